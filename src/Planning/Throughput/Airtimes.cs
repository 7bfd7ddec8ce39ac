namespace Meshgate.Planning.Throughput;

/// <summary>The α of LP-2 or LP-3 for a placed network, from which the greedy schedule starts.</summary>
internal static class Airtimes
{
    /// <summary>The second objective gets this sliver of the best share, so that rounding cannot make it infeasible.</summary>
    private const double ShareKept = 1 - 1e-6;

    /// <summary>With up to this many nodes, leaving out an LP saves too little time to be worth a poorer schedule.</summary>
    private const int AlwaysQuick = 300;

    private const double Dust = 1e-12;

    /// <param name="isLate">Asked after the share is solved. If so, the largest total that keeps it is not looked for.</param>
    public static IReadOnlyList<Airtime> Of(PlacedNetwork placed, Func<bool>? isLate = null)
    {
        var graph = new FlowGraph(placed.Topology, placed.Interference, placed.Topology.Nodes.Length);
        var rows = new Constraints(graph, placed.Request.Constant);
        var scenario = new Scenario(graph, placed.Gateways, Demand.Of(rows, placed.Reached, placed.Request.Uncapped));
        if (ArcProgram.Solve(rows, scenario) is not { } fairest) return [];
        var floor = Math.Min(placed.Request.Fairness.Floor ?? double.PositiveInfinity, fairest.Value * ShareKept);
        var skipsTotal = placed.Request.Fairness.Floor is null && graph.NodeCount > AlwaysQuick && isLate?.Invoke() == true;
        var meters = (skipsTotal ? fairest : ArcProgram.Solve(rows, scenario with { Floor = floor }) ?? fairest).Meters;
        return [.. from arc in graph.Arcs.Index()
                   where arc.Item.IsRadio && meters[arc.Index] > Dust
                   let channels = graph.ChannelGroups[arc.Item.Group]
                   from channel in channels
                   select new Airtime(arc.Item.Link, channel, meters[arc.Index] / channels.Length)];
    }
}
