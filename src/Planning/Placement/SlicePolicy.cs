namespace Meshgate.Planning.Placement;

/// <summary>Decides what the next slice does, and how long it is. It counts work, never time, so a run repeats.</summary>
internal sealed class SlicePolicy(PlacementProblem problem)
{
    private const long ShortestSlice = 4_000_000;
    private const long LongestSlice = 200_000_000;

    private long _granted;

    /// <summary>Whether every placement is scored, with no cuts: the paper's method, or a job with no choice to make.</summary>
    public bool ScoresAll { get; } = problem.K >= 0;

    public int OrdersPerLane => _granted < 8 * ShortestSlice ? 1 : 2;

    public SliceKind? Next(bool hasPlacement, bool hasShards, bool laneIsIdle, Func<double> openPart) => hasShards && ScoresAll ? SliceKind.Shards : null;

    public long Grant(SliceKind kind)
    {
        var effort = Math.Clamp(_granted / 16, ShortestSlice, LongestSlice);
        _granted += effort;
        return effort;
    }

    public void Record(SliceKind kind, SliceResult result, bool improved) => _granted += 0;
}
