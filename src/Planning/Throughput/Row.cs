namespace Meshgate.Planning.Throughput;

/// <summary>The kinds of row in LP-2 and LP-3. Stored searches hold these numbers.</summary>
internal enum RowKind
{
    /// <summary>α(e) + Σ α(I₁(e)) ≤ C, indexed by e's arc.</summary>
    Neighbourhood = 0,

    /// <summary>One arc's own limit: α ≤ 1, a wire's capacity or an uplink's. Indexed by arc.</summary>
    Capacity = 1,

    /// <summary>The airtime on all of a node's links, indexed by node.</summary>
    Radios = 2,
}

/// <summary>A row of the score's LP, scaled so that its limit is 1.</summary>
internal readonly record struct Row(RowKind Kind, int Index);

/// <summary>A row's weight on a meter of the <see cref="FlowGraph"/>.</summary>
internal readonly record struct Term(int Meter, double Weight);

/// <summary>How full a row is; 1 is its limit.</summary>
internal readonly record struct RowLoad(Row Row, double Load);

/// <summary>A row's dual price: w or v in a cut.</summary>
internal readonly record struct RowPrice(Row Row, double Price);
