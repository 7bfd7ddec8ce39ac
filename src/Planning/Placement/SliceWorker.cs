using Meshgate.Model;

namespace Meshgate.Planning.Placement;

/// <summary>Works on one slice at a time. It keeps its cuts between slices; a fresh worker is as correct, only slower.</summary>
internal sealed class SliceWorker
{
    /// <summary>During these, the best placement still changes, and the newest cuts are the best.</summary>
    private const int OpeningSlices = 30;

    private readonly PlacementProblem _problem;
    private readonly Effort _effort = new();
    private readonly CutPool _pool;
    private readonly Scorer _scorer;
    private readonly Swaps _swaps;
    private readonly Tree _tree;
    private readonly Narrowing _narrowing;

    public SliceWorker(PlacementProblem problem)
    {
        (_problem, _pool) = (problem, new CutPool(problem, _effort));
        _scorer = new Scorer(problem, _pool, _effort);
        _swaps = new Swaps(problem, _pool, _scorer, _effort);
        _narrowing = new Narrowing(problem, _pool, _scorer, _effort);
        _tree = new Tree(problem, _narrowing, _scorer, _effort);
    }

    /// <param name="stop">Ends the slice early, with a valid report.</param>
    public SliceReport Run(byte[] payload, CancellationToken stop)
    {
        var work = Wire.UnpackWork(payload);
        _effort.Start(work.Effort, stop);
        _scorer.Offer(work.Best);
        _pool.KeepsFront = work.Number > OpeningSlices;
        foreach (var seed in work.Cuts.TakeWhile(_ => !stop.IsCancellationRequested)) _pool.Adopt(seed);
        _pool.KeepsFront &= work.Kind == SliceKind.Swaps;
        _effort.Start(work.Effort, stop);

        var shards = new Stack<Shard>(work.Shards);
        var (bound, random) = (double.PositiveInfinity, new SeededRandom(_problem.Request.Seed, (int)work.Number));
        if (_problem.ScoresAll) _scorer.Offer(new Enumeration(_problem, _effort).Run(shards, _scorer.Best));
        else if (work.Kind == SliceKind.Swaps) _swaps.Run(random);
        else if (work.Kind == SliceKind.Bound) bound = BoundAll(random);
        else _tree.Run(shards);

        var result = new SliceResult(
            _scorer.Best, _pool.TakeFound(), [.. shards.Reverse()], bound, _effort.Spent, _effort.LpSolves);
        return new SliceReport(Wire.Pack(result), result.LpSolves);
    }

    private double BoundAll(SeededRandom random)
    {
        const int Cuts = 4, Steps = 300;
        if (_scorer.Target.Objective == Objective.Share)
            new PriceAscent(_problem, _pool, _effort).Run(_scorer.Best!.Placement, random);
        return _pool.Cuts.Take(Cuts).Select(cut => _narrowing.BoundOnAll(cut, Steps)).Append(double.PositiveInfinity).Min();
    }
}
