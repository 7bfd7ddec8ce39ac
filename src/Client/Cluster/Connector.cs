namespace Meshgate.Client.Cluster;

/// <summary>Opens the silo that runs a command's jobs.</summary>
internal sealed class Connector;
