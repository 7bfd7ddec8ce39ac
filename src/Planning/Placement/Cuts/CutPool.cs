namespace Meshgate.Planning.Placement;

/// <summary>A worker's cuts, the most lately useful first. When they outgrow their memory, the last ones go.</summary>
internal sealed class CutPool(PlacementProblem problem, Effort effort)
{
    private const long MostBytes = 96 << 20;
    private const int FewestCuts = 4;
    private const int MostCuts = 400;

    private readonly Lazy<CutBuilder> _builder = new(() => new CutBuilder(problem, effort));
    private readonly List<CutSeed> _found = [];
    private long _bytes;

    public List<Cut> Cuts { get; } = [];

    /// <summary>Adds a cut that this worker found, to be passed on to the others.</summary>
    public Cut Add(CutSeed seed)
    {
        _found.Add(seed);
        return Adopt(seed);
    }

    /// <summary>Builds a cut without keeping it.</summary>
    public Cut Build(CutSeed seed) => _builder.Value.Build(seed);

    public Cut Adopt(CutSeed seed)
    {
        var cut = Build(seed);
        Cuts.Insert(0, cut);
        _bytes += cut.Bytes;
        while (Cuts.Count > FewestCuts && (Cuts.Count > MostCuts || _bytes > MostBytes))
        {
            _bytes -= Cuts[^1].Bytes;
            Cuts.RemoveAt(Cuts.Count - 1);
        }

        return cut;
    }

    /// <summary>Moves a cut that has just been useful halfway to the front.</summary>
    public void Promote(int position)
    {
        var cut = Cuts[position];
        for (var i = position; i > position / 2; i--) Cuts[i] = Cuts[i - 1];
        Cuts[position / 2] = cut;
    }

    /// <summary>The cuts found since the last call.</summary>
    public CutSeed[] TakeFound()
    {
        CutSeed[] found = [.. _found];
        _found.Clear();
        return found;
    }
}
