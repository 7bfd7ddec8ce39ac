namespace Meshgate.Planning.Scheduling;

/// <summary>
/// A price for a Mbit/s at each node and on each uplink of a zone. Any prices that are not negative limit what every
/// schedule can deliver, by weak duality: a solver's errors can loosen that limit but cannot make it false.
/// </summary>
/// <param name="Potentials">By direction and node, the price of carrying traffic from there; 0 at an unlimited gateway.</param>
/// <param name="Uplinks">By node; 0 unless it is a gateway with a limit.</param>
internal sealed record Prices(Zone Zone, double[][] Potentials, double[] Uplinks)
{
    /// <summary>What a link earns by sending all the time: its capacity times the fall in price along it.</summary>
    public double Worth(int link)
    {
        var fall = 0.0;
        for (var d = 0; d < Potentials.Length; d++)
        {
            var way = Zone.Directions[d];
            if (way.Uses[link]) fall = Math.Max(fall, Potentials[d][way.Tail(link)] - Potentials[d][way.Head(link)]);
        }

        return fall * Zone.Links[link].CapacityMbps;
    }

    public double[] RadioWorths() => [.. Enumerable.Range(0, Zone.RadioLinks).Select(Worth)];

    /// <summary>A limit on the share or, given a floor, on the total.</summary>
    /// <param name="airWorth">No less than the <see cref="Worth"/> of any links that can send together.</param>
    public double Bound(double airWorth, double? floor)
    {
        var earned = airWorth + Enumerable.Range(Zone.RadioLinks, Zone.Links.Length - Zone.RadioLinks).Sum(Worth) +
            Enumerable.Range(0, Uplinks.Length).Where(node => Zone.IsGateway[node] && !Zone.IsUnlimited(node))
                .Sum(node => UplinkPrice(node) * Zone.Nodes[node].UplinkMbps);
        var sources = from way in Zone.Directions.Index()
                      from node in way.Item.Sources
                      let price = Zone.IsGateway[node] ? UplinkPrice(node) : Potentials[way.Index][node]
                      select (Price: price, Demand: way.Item.DemandMbps[node], Most: way.Item.MostMbps[node]);
        if (floor is { } share)
            return Tolerances.Above(earned + sources.Sum(s => (1 - s.Price) * (s.Price < 1 ? s.Most : share * s.Demand)));
        var owed = sources.Sum(source => source.Price * source.Demand);
        return owed > 0 ? Math.Min(Zone.FullShare, Tolerances.Above(earned / owed)) : Zone.FullShare;
    }

    private double UplinkPrice(int gateway) => Math.Max(Uplinks[gateway], Potentials.Max(prices => prices[gateway]));
}
