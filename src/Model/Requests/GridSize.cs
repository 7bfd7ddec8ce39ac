namespace Meshgate.Model;

/// <summary>A grid of candidate sites: a×b in the paper.</summary>
public readonly record struct GridSize(int Columns, int Rows)
{
    public override string ToString() => FormattableString.Invariant($"{Columns}x{Rows}");
}
