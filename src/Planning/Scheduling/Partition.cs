using Meshgate.Model;

namespace Meshgate.Planning.Scheduling;

/// <summary>Cuts a network into zones: its islands, joined wherever a link of one conflicts with a link of another.</summary>
internal sealed class Partition
{
    private readonly PlacedNetwork _placed;
    private readonly int[] _parent;

    private Partition(PlacedNetwork placed) =>
        (_placed, _parent) = (placed, [.. Enumerable.Range(0, placed.Topology.Nodes.Length)]);

    /// <summary>The zones that have demand.</summary>
    public static Zone[] Zones(PlacedNetwork placed)
    {
        var (links, useful, parts) = (placed.Topology.Links, UsefulLinks.Of(placed), new Partition(placed));
        var ids = Enumerable.Range(0, links.Length).Where(link => useful.Upload[link] || useful.Download[link]).ToList();
        foreach (var id in ids) parts.Join(links[id].From, links[id].To);

        Link[] radio = [.. ids.Select(id => links[id]).Where(link => !link.Wired)];
        if (placed.Interference.IsByNode) parts.JoinByReach(radio);
        else parts.JoinByConflict(radio);

        var linksOf = ids.ToLookup(id => parts.Root(links[id].From));
        return [.. from node in Enumerable.Range(0, placed.Reached.Length)
                   group node by parts.Root(node) into part
                   where part.Any(node => placed.Reached[node] && placed.Topology.Nodes[node].DemandMbps > 0)
                   select new Zone(placed, [.. part], linksOf[part.Key], useful)];
    }

    private void JoinByReach(Link[] radio)
    {
        var receivers = radio.Select(link => link.To).ToHashSet();
        foreach (var sender in radio.Select(link => link.From).Distinct())
            foreach (var receiver in _placed.Topology.ReachedBy(sender).Where(receivers.Contains)) Join(sender, receiver);
    }

    private void JoinByConflict(Link[] radio)
    {
        var islands = radio.GroupBy(link => Root(link.From), (_, links) => links.ToArray()).ToList();
        for (var i = 0; i < islands.Count; i++)
        {
            for (var j = 0; j < i; j++)
            {
                var (one, other) = (islands[i][0].From, islands[j][0].From);
                if (Root(one) != Root(other) && AnyConflict(islands[i], islands[j])) Join(one, other);
            }
        }
    }

    private bool AnyConflict(Link[] some, Link[] others)
    {
        foreach (var link in some)
        {
            foreach (var other in others)
                if (_placed.Interference.Conflict(_placed.Topology, link, other)) return true;
        }

        return false;
    }

    private void Join(int one, int other) => _parent[Root(one)] = Root(other);

    private int Root(int node)
    {
        for (; _parent[node] != node; node = _parent[node]) _parent[node] = _parent[_parent[node]];
        return node;
    }
}
