using Meshgate.Model;

namespace Meshgate.Planning.Scheduling;

/// <summary>Says what keeps a plan from delivering more, in the user's names.</summary>
internal sealed class Bottlenecks
{
    private const int MostNames = 3;

    /// <summary>A link or a node's radios are the limit by themselves when they are busy for this part of the time.</summary>
    private const double Saturated = 0.9;

    private readonly Zone _zone;
    private readonly Routing _routing;

    /// <summary>By radio link, the part of the period that its traffic takes.</summary>
    private readonly double[] _airtimes;

    private Bottlenecks(Zone zone, Routing routing)
    {
        (_zone, _routing) = (zone, routing);
        _airtimes = [.. Enumerable.Range(0, zone.RadioLinks).Select(link => routing.Traffic.LinkMbps(link) / zone.Links[link].CapacityMbps)];
    }

    /// <param name="forShare">Whether to explain the share, in the zone with the least; else the total, where most is missing.</param>
    /// <returns>Null when all demand is met or nothing is carried.</returns>
    public static Bottleneck? Of(ZonePlan[] plans, bool forShare)
    {
        var worst = forShare ? plans.MinBy(plan => plan.Share) : null;
        if (worst is { Share: > 0 } && !Tolerances.AtLeast(worst.Share, worst.Zone.FullShare)) return new Bottlenecks(worst.Zone, worst.Fairest).Find();
        worst = plans.Where(plan => plan.TotalMbps > 0 && !Tolerances.AtLeast(plan.TotalMbps, plan.Zone.MostMbps))
            .MaxBy(plan => plan.Zone.MostMbps - plan.TotalMbps);
        return worst is null ? null : new Bottlenecks(worst.Zone, worst.Routing).Find();
    }

    /// <summary>The routing's prices tell how much of the objective hangs on uplinks, on wires and on slots.</summary>
    private Bottleneck? Find()
    {
        var uplinks = Enumerable.Range(0, _zone.Nodes.Length).Where(node => _routing.Program.UplinkPrice(node) > 0).ToList();
        var onUplinks = uplinks.Sum(node => _routing.Program.UplinkPrice(node) * _zone.Nodes[node].UplinkMbps);
        var onLinks = _zone.Links.Select((_, link) => _routing.Program.LinkPrice(link) * _routing.Traffic.LinkMbps(link)).ToArray();
        var (onSlots, onWires) = (onLinks[.._zone.RadioLinks].Sum(), onLinks[_zone.RadioLinks..].Sum());
        if (onUplinks > 0 && onUplinks >= Math.Max(onSlots, onWires)) return Uplinks(uplinks);
        if (onWires > onSlots) return Link(Enumerable.Range(_zone.RadioLinks, onLinks.Length - _zone.RadioLinks).MaxBy(link => onLinks[link]));
        var busy = Enumerable.Range(0, _zone.RadioLinks).Where(link => _airtimes[link] > 0).ToList();
        if (busy.Count == 0) return null;
        var busiest = busy.MaxBy(link => _airtimes[link]);
        return _airtimes[busiest] >= Saturated ? Link(busiest) : Radios() ?? Neighbourhood(busy);
    }

    private Bottleneck Uplinks(List<int> gateways)
    {
        var mbps = Prose.Figure(gateways.Sum(node => _zone.Nodes[node].UplinkMbps));
        return Named(BottleneckKind.Uplink, gateways, gateways.Count == 1
            ? $"The uplink of {Names(gateways)} is full, at {mbps} Mbit/s."
            : $"The uplinks of {Names(gateways)} are full, at {mbps} Mbit/s together.");
    }

    private Bottleneck Link(int index)
    {
        var link = _zone.Links[index];
        var (ends, mbps) = ($"from {Names([link.From])} to {Names([link.To])}", Prose.Figure(link.CapacityMbps));
        return Named(BottleneckKind.Link, [link.From, link.To], link.Wired
            ? $"The wire {ends} is full, at {mbps} Mbit/s."
            : $"The {mbps} Mbit/s link {ends} sends {Prose.Percent(_airtimes[index])} of the time.");
    }

    private Bottleneck? Radios()
    {
        var (node, crowd) = Crowds.AtNodes(_zone).Index().MaxBy(entry => entry.Item.Load(_airtimes));
        if (crowd.Load(_airtimes) < Saturated) return null;
        var partners = Busiest(crowd.Links, link => link.From == node ? link.To : link.From);
        return Named(BottleneckKind.Neighbourhood, [node, .. partners],
            $"The {(crowd.Most == 1 ? "radio" : "radios")} of {Names([node])} {(crowd.Most == 1 ? "is" : "are")} busy " +
            $"{Prose.Percent(crowd.Load(_airtimes))} of the time, most of all with {Names(partners)}.");
    }

    /// <summary>Around the receiver of the link whose disturbers, with itself, send the most.</summary>
    private Bottleneck Neighbourhood(List<int> busy)
    {
        var graph = new ConflictGraph(_zone.Placed, busy.Select(link => _zone.LinkIds[link]));
        var (centre, around) = busy
            .Select((link, i) => (_zone.Links[link].To, Links: graph.Row(i).Items().Where(j => graph.Disturbs(j, i)).Select(j => busy[j]).ToArray()))
            .MaxBy(place => place.Links.Sum(link => _airtimes[link]));
        var senders = Busiest(around.Where(link => _zone.Links[link].From != centre), link => link.From);
        return Named(BottleneckKind.Neighbourhood, [centre, .. senders],
            $"The air is busiest around {Names([centre])}, where {Names(senders)} {(senders.Count == 1 ? "sends" : "send")} the most.");
    }

    private List<int> Busiest(IEnumerable<int> links, Func<Link, int> nodeOf) =>
    [
        .. links.Where(link => _airtimes[link] > 0).GroupBy(link => nodeOf(_zone.Links[link]))
            .OrderByDescending(group => group.Sum(link => _airtimes[link])).Take(MostNames).Select(group => group.Key),
    ];

    private string Names(List<int> nodes) => Prose.Some(nodes.ConvertAll(node => _zone.Nodes[node].Label));

    private Bottleneck Named(BottleneckKind kind, List<int> nodes, string description) =>
        new(kind, nodes.ConvertAll(node => _zone.Nodes[node].Id), description);
}
