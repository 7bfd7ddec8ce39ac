using Meshgate.Model;

namespace Meshgate.Formats.Reading;

/// <summary>Warns of positions that will spoil a plan: missing ones, stray ones, and those too far apart for the range.</summary>
internal static class PositionAdvice
{
    private const double FarM = 100_000;

    /// <summary>Devices this close share a roof, and are no mesh by themselves.</summary>
    private const double RoofM = 15;

    private const int Samples = 100;

    public static void Give(Network network, Draft draft)
    {
        var linked = (network.Links ?? []).SelectMany(link => new[] { link.From, link.To }).ToHashSet();
        var anyPosition = network.Routers.Any(router => router.Position is not null);
        foreach (var router in network.Routers)
        {
            if (router.Position is { } position)
            {
                if (network.Origin is not null && position.DistanceTo(default) > FarM) draft.Notes.Count(Fault.FarAway, router.Label);
            }
            else if (!linked.Contains(router.Id) && !router.Gateway)
            {
                draft.Notes.Count(Fault.LeftOut, router.Label);
            }
            else if (linked.Contains(router.Id) && anyPosition)
            {
                draft.Notes.Count(Fault.LinkedOnly, router.Label);
            }
        }

        if (network.Links is null) CheckRange(network, draft.Notes);
    }

    private static void CheckRange(Network network, Notes notes)
    {
        var rangeM = network.RangeOf(null);
        var roofM = Math.Min(RoofM, rangeM / 6);
        var points = network.Routers.Select(router => router.Position).OfType<Point>().ToList();

        // The routers' order decides nothing, and the work grows no faster than their number.
        var sample = points.OrderBy(point => (point.X, point.Y)).Where((_, i) => i % ((points.Count / Samples) + 1) == 0);
        var gaps = sample.Select(here => NearestM(here, points, roofM)).Order().ToList();
        if (gaps.Count == 0 || gaps[gaps.Count / 2] <= rangeM || double.IsInfinity(gaps[gaps.Count / 2]) || gaps.Count(gap => gap > rangeM) * 2 <= gaps.Count) return;
        notes.Warn($"Most routers have no neighbour within the range of {Prose.Figure(rangeM)} m, other than on their own roof. If the radios reach further, " +
            FormattableString.Invariant($"set the range: --range {RoundUp(gaps[gaps.Count * 3 / 4]):0} gives three in four a neighbour. Or list the links with --links."));
    }

    private static double NearestM(Point here, List<Point> points, double roofM)
    {
        var nearestM = double.PositiveInfinity;
        foreach (var point in points)
            if (here.DistanceTo(point) is var distanceM && distanceM > roofM) nearestM = Math.Min(nearestM, distanceM);
        return nearestM;
    }

    private static double RoundUp(double metres)
    {
        var step = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(metres)) - 1));
        return Math.Ceiling(metres / step) * step;
    }
}
