namespace Meshgate.Planning.Scheduling;

/// <summary>The best schedule found so far for one zone.</summary>
internal sealed class ZonePlan
{
    public ZonePlan(Zone zone, Timeline timeline)
    {
        Zone = zone;
        Routing = Fairest = Routing.ForShare(zone, timeline);
    }

    public Zone Zone { get; }

    /// <summary>The schedule with the largest share, routed for that share alone.</summary>
    public Routing Fairest { get; private set; }

    /// <summary>What is delivered.</summary>
    public Routing Routing { get; private set; }

    public double Share => Fairest.Traffic.Share;

    /// <summary>A proven limit on the request's objective in this zone.</summary>
    public double? Bound { get; set; }

    /// <summary>Keeps a timeline if it allows a larger share.</summary>
    public bool OfferForShare(Timeline timeline)
    {
        var routing = Routing.ForShare(Zone, timeline);
        if (Tolerances.AtLeast(Share, routing.Traffic.Share)) return false;
        Routing = Fairest = routing;
        return true;
    }

    /// <summary>Keeps a timeline if it carries as much or more with every router at the floor or above.</summary>
    public void OfferForTotal(Timeline timeline, double floor)
    {
        var routing = Routing.ForTotal(Zone, timeline, floor);
        if (Tolerances.AtLeast(routing.Traffic.Share, floor) && Tolerances.AtLeast(routing.Traffic.TotalMbps, Routing.Traffic.TotalMbps))
            Routing = routing;
    }
}
