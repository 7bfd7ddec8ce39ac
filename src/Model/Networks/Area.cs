namespace Meshgate.Model;

/// <summary>The rectangle that a grid covers, from its south-west corner, in metres.</summary>
public sealed record Area(double X, double Y, double Width, double Height);
