namespace Meshgate.Planning.Placement;

/// <summary>Works on one slice at a time. It keeps its cuts between slices; a fresh worker is as correct, only slower.</summary>
internal sealed class SliceWorker(PlacementProblem problem) : IDisposable
{
    private readonly Effort _effort = new();

    /// <param name="stop">Ends the slice early, with a valid report.</param>
    public SliceReport Run(byte[] payload, CancellationToken stop)
    {
        var work = Wire.UnpackWork(payload);
        _effort.Start(work.Effort, stop);
        var shards = new Stack<Shard>(work.Shards);
        var best = new Enumeration(problem, _effort).Run(shards, work.Best);
        var result = new SliceResult(best, [], [.. shards.Reverse()], double.PositiveInfinity, _effort.Spent, _effort.LpSolves);
        return new SliceReport(Wire.Pack(result), result.LpSolves);
    }

    public void Dispose()
    {
    }
}
