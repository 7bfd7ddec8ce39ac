namespace Meshgate.Planning.Placement;

/// <summary>Decides what the next slice does, and how long it is. It counts work, never time, so a run repeats.</summary>
internal sealed class SlicePolicy(PlacementProblem problem)
{
    private const long ShortestSlice = 4_000_000;
    private const long LongestSlice = 100_000_000;

    private readonly long[] _granted = new long[3];

    public int OrdersPerLane => Granted < 8 * ShortestSlice ? 1 : 2;

    private long Granted => _granted.Sum();

    public SliceKind? Next(bool hasPlacement, bool hasShards, bool laneIsIdle, Func<double> openPart)
    {
        if (problem.ScoresAll) return hasShards ? SliceKind.Shards : null;
        if (!hasPlacement) return laneIsIdle ? SliceKind.Swaps : null;
        var swaps = _granted[(int)SliceKind.Swaps];
        if (swaps < 1_000_000L * Throughput.Paths.Tuning.Get("SW", 20) || swaps < Granted * (Granted > 2e9 && openPart() > 0.99 ? 0.9 : 0.05)) return SliceKind.Swaps;
        return hasShards ? SliceKind.Shards : laneIsIdle ? SliceKind.Swaps : null;
    }

    public long Grant(SliceKind kind)
    {
        var effort = Math.Clamp(Granted / 16, ShortestSlice, LongestSlice);
        _granted[(int)kind] += effort;
        return effort;
    }

    /// <summary>Corrects a slice's grant to what it spent.</summary>
    public void Record(SliceKind kind, long granted, long spent) => _granted[(int)kind] += spent - granted;
}
