namespace Meshgate.Planning.Scheduling;

/// <summary>What a program over a zone's traffic maximises.</summary>
/// <param name="Floor">Null for the share; else the total, with every router at this share or above.</param>
/// <param name="MayExceed">By direction and node, whether it may get more than the floor; all may when this is null.</param>
internal sealed record Goal(double? Floor, Func<int, int, bool>? MayExceed = null)
{
    public static Goal Share { get; } = new(Floor: null);

    /// <summary>The Mbit/s that a node may get in a direction.</summary>
    public (double Least, double Most) Range(Zone zone, int direction, int node)
    {
        var way = zone.Directions[direction];
        var least = Math.Min((Floor ?? 0) * way.DemandMbps[node], way.MostMbps[node]);
        return (least, MayExceed?.Invoke(direction, node) == false ? least : way.MostMbps[node]);
    }
}
