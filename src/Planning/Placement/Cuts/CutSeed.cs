using Meshgate.Model;
using Meshgate.Planning.Throughput;

namespace Meshgate.Planning.Placement;

/// <summary>A cut as it travels and is stored: sparse prices, from which any worker builds the same cut.</summary>
/// <param name="Placement">Where the prices came from. The cut is made strongest around it, and holds everywhere.</param>
internal sealed record CutSeed(Objective Objective, int[] Placement, RowPrice[] Prices);
