namespace Meshgate.Planning.Placement;

/// <summary>
/// A cut's test: a placement can beat the target only if its cost − <c>PayWeight</c> · pay is below <c>Limit</c>.
/// </summary>
internal readonly record struct Hurdle(double Limit, double PayWeight);
