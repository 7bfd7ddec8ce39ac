using Meshgate.Model;

namespace Meshgate.Planning.Scheduling;

/// <summary>Which of some radio links must not share a channel and a slot. A link's row is worked out when first asked for.</summary>
internal sealed class ConflictGraph
{
    private readonly PlacedNetwork _placed;
    private readonly Link[] _links;
    private readonly ulong[]?[] _rows;
    private readonly Lazy<NodeIndex> _byNode;

    /// <param name="links">Indices into the topology's links. The graph knows each by its place in this list.</param>
    public ConflictGraph(PlacedNetwork placed, IEnumerable<int> links)
    {
        _placed = placed;
        _links = [.. links.Select(link => placed.Topology.Links[link])];
        _rows = new ulong[_links.Length][];
        _byNode = new(IndexNodes);
    }

    public int Count => _links.Length;

    /// <summary>The <see cref="Bits"/> of the links that conflict with this one, itself included. Not to be changed.</summary>
    public ulong[] Row(int link) => _rows[link] ??= _placed.Interference.IsByNode ? RowByNode(_links[link]) : RowByPair(link);

    /// <summary>Whether <paramref name="link"/> is in I₁(<paramref name="victim"/>).</summary>
    public bool Disturbs(int link, int victim) => _placed.Interference.Disturbs(_placed.Topology, _links[link], _links[victim]);

    private ulong[] RowByPair(int link)
    {
        var row = Bits.Empty(Count);
        for (var other = 0; other < Count; other++)
            if (_rows[other]?.Has(link) ?? (Disturbs(link, other) || Disturbs(other, link))) row.Set(other);
        return row;
    }

    private ulong[] RowByNode(Link link)
    {
        var (row, index) = (Bits.Empty(Count), _byNode.Value);
        foreach (var receiver in _placed.Topology.ReachedBy(link.From))
            foreach (var other in index.Into.GetValueOrDefault(receiver, [])) row.Set(other);
        foreach (var sender in index.HeardAt[link.To])
            foreach (var other in index.OutOf[sender]) row.Set(other);
        return row;
    }

    private NodeIndex IndexNodes()
    {
        var (into, outOf) = (By(link => link.To), By(link => link.From));
        var heardAt = into.Keys.ToDictionary(receiver => receiver, _ => new List<int>());
        foreach (var sender in outOf.Keys)
            foreach (var node in _placed.Topology.ReachedBy(sender)) heardAt.GetValueOrDefault(node)?.Add(sender);
        return new NodeIndex(into, outOf, heardAt);

        Dictionary<int, int[]> By(Func<Link, int> end) =>
            Enumerable.Range(0, Count).GroupBy(link => end(_links[link])).ToDictionary(group => group.Key, group => group.ToArray());
    }

    private sealed record NodeIndex(Dictionary<int, int[]> Into, Dictionary<int, int[]> OutOf, Dictionary<int, List<int>> HeardAt);
}
