namespace Meshgate.Planning.Scheduling;

/// <summary>Improves the greedy plans of all zones, first the share and then the total, and divides the time among them.</summary>
internal static class BestScheduler
{
    /// <summary>The part of the time that the share may take. The total gets whatever is left.</summary>
    private const double TimeForShare = 0.85;

    /// <summary>The same when the share only has to reach a floor.</summary>
    private const double TimeForFloor = 0.5;

    /// <summary>A floor is aimed past by this much, so that the search for the total has a schedule with room to fall back on.</summary>
    private const double FloorRoom = 1.02;

    public static void Improve(ZonePlan[] plans, double? floor, Deadline deadline)
    {
        var limits = RaiseShares(plans, floor * FloorRoom ?? double.PositiveInfinity, deadline.Part(floor is null ? TimeForShare : TimeForFloor));

        // A zone that limits the share may give up a sliver of it, so it goes first. Small zones pass their time on to large ones.
        var waiting = plans.OrderBy(plan => limits[plan] is null).ThenBy(plan => plan.Zone.Links.Length).ToList();
        for (var i = 0; i < waiting.Count; i++)
            TotalSearch.Run(waiting[i], ZonePlan.FloorOf(plans, floor), limits[waiting[i]], deadline.Part(TimeFor(waiting[i..])));
    }

    /// <summary>Worst zone first, since no other needs to do better than the worst can.</summary>
    private static Dictionary<ZonePlan, Prices?> RaiseShares(ZonePlan[] plans, double goal, Deadline deadline)
    {
        var limits = plans.ToDictionary(plan => plan, _ => (Prices?)null);
        var waiting = plans.OrderBy(plan => plan.Share).ToList();
        while (waiting.RemoveAll(plan => plan.Share > goal) >= 0 && waiting.Count > 0)
        {
            limits[waiting[0]] = ShareSearch.Run(waiting[0], goal, deadline.Part(TimeFor(waiting)));
            goal = Math.Min(goal, waiting[0].Share);
            waiting.RemoveAt(0);
        }

        return limits;
    }

    /// <summary>The part of the time left that the first of the waiting zones may take.</summary>
    private static double TimeFor(List<ZonePlan> waiting) =>
        Math.Max(1.0 / waiting.Count, (1.0 + waiting[0].Zone.Links.Length) / waiting.Sum(plan => 1.0 + plan.Zone.Links.Length));
}
