namespace Meshgate.Planning.Throughput;

/// <summary>An optimum of a <see cref="Scenario"/>.</summary>
/// <param name="Value">The share or the total.</param>
/// <param name="Prices">The dual prices above 0. For the total, a route that costs 1 just pays its way.</param>
/// <param name="Meters">The readings of the <see cref="FlowGraph"/>'s meters, which begin with each arc's α.</param>
internal sealed record Solution(double Value, RowPrice[] Prices, double[] Meters);
