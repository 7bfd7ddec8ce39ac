namespace Meshgate.Model;

/// <summary>No placement meets the request. The message says what is possible instead.</summary>
public sealed class InfeasibleException(string message) : Exception(message);
