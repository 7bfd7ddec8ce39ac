using Meshgate.Model;

namespace Meshgate.Planning.Scheduling;

/// <summary>Raises the total of one zone's plan, and keeps its share at a floor.</summary>
internal sealed class TotalSearch
{
    /// <summary>The part of the best share that must be kept when the slots are rounded afresh for a much larger total.</summary>
    private const double ShareKept = 0.998;

    /// <summary>A router whose price is below this part of the mean is clear of what limits the share.</summary>
    private const double ClearPrice = 0.02;

    /// <summary>A total that is this near to a bound is not searched past.</summary>
    private const double NearEnough = 1.01;

    /// <summary>Where rounding up overfills a neighbourhood, the floor is raised by so many slots in a period to make room.</summary>
    private static readonly int[] RoomSlots = [20, 200];

    private readonly ZonePlan _plan;
    private readonly Zone _zone;
    private readonly double _floor;
    private readonly double _leastShare;
    private readonly Goal _goal;

    private TotalSearch(ZonePlan plan, double floor, Prices? limits)
    {
        (_plan, _zone, _floor) = (plan, plan.Zone, floor);
        var isTight = !IsObjective && limits is not null && plan.Share * ShareKept <= floor;
        _leastShare = isTight ? Math.Clamp(plan.Greedy.Traffic.Share, floor * ShareKept, floor) : floor;
        _goal = new Goal(floor, isTight && floor > 0 ? ClearOf(limits!) : null);
    }

    private bool IsObjective => _zone.Placed.Request.Fairness.Objective == Objective.Total;

    private double Scale => _plan.TotalMbps > 0 ? _plan.TotalMbps : _zone.Links.Min(link => link.CapacityMbps);

    /// <param name="limits">The prices of what limits the zone's share, if known.</param>
    public static void Run(ZonePlan plan, double floor, Prices? limits, Deadline deadline)
    {
        plan.Route(floor);
        if (plan.Fairest != plan.Greedy && plan.Greedy.Traffic.Share >= floor) plan.OfferForTotal(plan.Greedy.Timeline, floor, floor);
        new TotalSearch(plan, floor, limits).Run(deadline);
    }

    private void Run(Deadline deadline)
    {
        var most = _zone.Directions.Index().Sum(way => way.Item.Sources.Sum(node => _goal.Range(_zone, way.Index, node).Most));
        if (Tolerances.AtLeast(_plan.TotalMbps, most)) Limit(Tolerances.Above(most));
        else if (!deadline.Passed && !(_zone.IsSparse && Relax(deadline.Part(0.6)))) Generate(deadline);
    }

    /// <returns>Whether the total came so near to the relaxation's that columns have little to add.</returns>
    private bool Relax(Deadline deadline)
    {
        var relaxation = new Relaxation(_zone, _goal, Scale, deadline.Part(0.5));
        if (relaxation.Bound is not { } bound) return false;
        Limit(bound);
        if (_plan.TotalMbps * NearEnough < bound) Offer(new Rounding(_zone, relaxation.Flows, []), deadline);
        return _plan.TotalMbps * NearEnough >= bound;
    }

    private void Generate(Deadline deadline)
    {
        if (deadline.Passed) return;
        var generation = new ColumnGeneration(_plan.Fairest.Timeline.Columns(_zone), _zone, _goal, Scale);
        var fitted = Round(generation, deadline);
        foreach (var slots in RoomSlots.TakeWhile(_ => !fitted && _goal.MayExceed is null && !deadline.Passed))
        {
            var raised = new Goal(_floor * (1 + ((double)slots / _zone.Period)));
            fitted = Round(new ColumnGeneration(generation.Master.Columns, _zone, raised, Scale), deadline);
        }

        if (!IsObjective) return;
        generation.Prove(deadline.Part(0.2));
        Limit(generation.Bound ?? (_zone.IsSparse ? null : new Relaxation(_zone, _goal, Scale, deadline).Bound));
    }

    private bool Round(ColumnGeneration generation, Deadline deadline)
    {
        generation.Run(double.PositiveInfinity, deadline.Part(0.7));
        return Offer(new Rounding(_zone, generation.Master.Flows, generation.Master.Columns), deadline.Part(0.6));
    }

    /// <returns>Whether the solution's own routes were made to keep the share.</returns>
    private bool Offer(Rounding rounding, Deadline deadline)
    {
        var timeline = new[] { _floor, _leastShare }.Distinct()
            .Select(share => rounding.ForTotal(share, deadline.Part(0.5))).FirstOrDefault(found => found is not null);
        _plan.OfferForTotal(timeline ?? rounding.Around(_plan.Fairest, Math.Min(_floor, _plan.Share), deadline), _floor, _leastShare);
        return timeline is not null;
    }

    /// <summary>At the best share, a router can get more only if its traffic has a way that costs the share nothing.</summary>
    private Func<int, int, bool> ClearOf(Prices limits)
    {
        var mean = _zone.Directions.Index().SelectMany(way => way.Item.Sources.Select(node => limits.At(way.Index, node))).Average();
        return (direction, node) => limits.At(direction, node) <= ClearPrice * mean;
    }

    private void Limit(double? bound) => _plan.Limit(IsObjective ? bound : null);
}
