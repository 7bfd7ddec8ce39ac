namespace Meshgate.Client.Cluster;

/// <summary>The cluster cannot be reached, or the job is unknown, refused or failed: exit code 4.</summary>
internal sealed class ClusterException(string message, Exception? cause = null) : Exception(message, cause);
