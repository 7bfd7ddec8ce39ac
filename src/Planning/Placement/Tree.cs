using System.Runtime.CompilerServices;

namespace Meshgate.Planning.Placement;

/// <summary>Branch and bound over the cuts. An LP is solved only at a leaf that every cut lets through.</summary>
internal sealed unsafe class Tree(PlacementProblem problem, CutPool pool, Scorer scorer, Effort effort)
{
    private readonly FloatRows _levels = new(1, problem.Demands.Length);
    private readonly int[] _chosen = new int[problem.K];
    private readonly double[] _gains = new double[problem.Candidates.Length];
    private readonly double[] _top = new double[problem.K + 1];
    private readonly List<Shard> _left = [];

    /// <summary>Settles shards from the top of the stack until the effort is spent, and puts back what is left.</summary>
    public void Run(Stack<Shard> shards)
    {
        var t0 = System.Diagnostics.Stopwatch.GetTimestamp() - Stats.Ticks[0] - Stats.Ticks[1];
        while (!effort.IsOver && shards.TryPop(out var shard))
        {
            shard.Chosen.CopyTo(_chosen, 0);
            Visit(shard.Chosen.Length, [.. shard.Open], shard.Bound);
            for (var i = _left.Count - 1; i >= 0; i--) shards.Push(_left[i]);
            _left.Clear();
        }

        Stats.Ticks[3] += System.Diagnostics.Stopwatch.GetTimestamp() - Stats.Ticks[0] - Stats.Ticks[1] - t0;
    }

    private void Visit(int depth, Span<int> open, double bound)
    {
        var picks = problem.K - depth;
        Stats.Nodes[depth]++; Stats.Opens[depth] += open.Length;
        while (true)
        {
            var branches = Narrow(depth, ref open);
            if (branches == 0) return;
            if (picks == 1)
            {
                _chosen[depth] = open[0];
                scorer.Score([.. _chosen], scorer.Best);
                open = open[1..];
                if (!effort.IsOver) continue;
                if (open.Length > 0) _left.Add(new Shard(_chosen[..depth], [.. open], bound));
                return;
            }

            for (var i = 0; i < branches && open.Length - i >= picks; i++)
            {
                _chosen[depth] = open[i];
                if (effort.IsOver) _left.Add(new Shard(_chosen[..(depth + 1)], [.. open[(i + 1)..]], bound));
                else Visit(depth + 1, open[(i + 1)..].ToArray(), bound);
            }

            return;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Narrow(int depth, ref Span<int> open)
    {
        var picks = problem.K - depth;
        var chosen = _chosen.AsSpan(0, depth);
        var levels = _levels[0];
        var (fewest, bestCut) = (int.MaxValue, (Cut?)null);
        if (open.Length < picks) return 0;
        for (var position = 0; position < pool.Cuts.Count; position++)
        {
            var cut = pool.Cuts[position];
            if (!cut.HoldsFor(chosen) || (!cut.IsOnShare && scorer.Target.Total is null)) continue;
            var gap = Gains(cut, chosen, open, levels);
            if (gap < 0 && cut.Pay is null) continue;
            var top = _top.AsSpan(0, picks);
            top.Clear();
            for (var i = 0; i < open.Length; i++)
            {
                var gain = _gains[i];
                if (gain <= top[^1]) continue;
                var j = picks - 1;
                for (; j > 0 && top[j - 1] < gain; j--) top[j] = top[j - 1];
                top[j] = gain;
            }

            var need = gap;
            foreach (var gain in top[..^1]) need -= gain;
            var (kept, branches) = (0, 0);
            for (var i = 0; i < open.Length; i++)
            {
                if (_gains[i] > gap / picks) branches++;
                if (_gains[i] > need) open[kept++] = open[i];
            }

            if (kept < picks)
            {
                pool.Promote(position);
                return 0;
            }

            open = open[..kept];
            if (branches < fewest) (fewest, bestCut) = (branches, cut);
        }

        if (bestCut is null) return open.Length;
        var bar = Gains(bestCut, chosen, open, levels) / picks;
        var keys = _gains.AsSpan(0, open.Length);
        keys.Sort(open);
        open.Reverse();
        var count = 0;
        foreach (var gain in keys)
            if (gain > bar) count++;
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Gains(Cut cut, ReadOnlySpan<int> chosen, ReadOnlySpan<int> open, float* levels)
    {
        cut.Levels(chosen, levels);
        var (limit, payWeight) = cut.Test(scorer.Target);
        var gap = cut.Lowered(Kernels.SumOfMin(levels, levels, cut.Length)) - (payWeight * cut.PayOf(chosen)) - limit;
        for (var i = 0; i < open.Length; i++)
            _gains[i] = (Kernels.Saving(levels, cut[open[i]], cut.Length) * (1 + Kernels.Error)) + (cut.Pay is null ? 0 : payWeight * cut.Pay[open[i]]);
        effort.Spend((open.Length + chosen.Length + 4) * (4 + (cut.Length / 32)));
        Stats.Evals[chosen.Length] += open.Length;
        return gap;
    }
}
