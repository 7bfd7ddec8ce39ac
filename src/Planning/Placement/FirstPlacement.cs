using Meshgate.Model;
using Meshgate.Planning.Throughput;

namespace Meshgate.Planning.Placement;

/// <summary>A placement to start from: it reaches the served set, and keeps routes cheap when all airtime costs the same.</summary>
internal static unsafe class FirstPlacement
{
    public static int[] Of(PlacementProblem problem, CutPool pool, SeededRandom random)
    {
        var placement = problem.Cover.ToList();
        while (placement.Count < problem.K)
            if (random.Next(problem.Candidates.Length) is var candidate && !placement.Contains(candidate)) placement.Add(candidate);
        int[] chosen = [.. placement];
        if (problem.Demands.Length == 0) return chosen;

        var cut = pool.Add(new CutSeed(Objective.Share, [.. chosen], EvenPrices(problem)));
        var levels = new FloatRows(1, cut.Length);
        for (var (position, unmoved) = (0, 0); unmoved < chosen.Length; position = (position + 1) % chosen.Length)
        {
            cut.Levels([.. chosen[..position], .. chosen[(position + 1)..]], levels[0]);
            var (held, least) = (chosen[position], Kernels.SumOfMin(levels[0], cut[chosen[position]], cut.Length));
            for (var candidate = 0; candidate < problem.Candidates.Length; candidate++)
            {
                var cost = Kernels.SumOfMin(levels[0], cut[candidate], cut.Length);
                if (cost < least && !chosen.Contains(candidate)) (chosen[position], least) = (candidate, cost);
            }

            unmoved = chosen[position] == held ? unmoved + 1 : 1;
        }

        GC.KeepAlive(levels);
        return !problem.MustReachAll || new Scenarios(problem).Of(chosen) is not null ? chosen : [.. placement];
    }

    private static RowPrice[] EvenPrices(PlacementProblem problem) =>
    [
        .. Enumerable.Range(0, problem.Graph.FirstOptional)
            .SelectMany(node => problem.Rows.NeighbourhoodsAt(node).Where(row => problem.Rows.ConditionOf(row) == Arc.None).Take(1))
            .Select(row => new RowPrice(row, 1)),
    ];
}
