namespace Meshgate.Model;

/// <summary>Input that cannot be used. The message names the place, the cause and the way out.</summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
