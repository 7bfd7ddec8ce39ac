using Meshgate.Model;

namespace Meshgate.Planning.Scheduling;

/// <summary>Raises the share of one zone's plan.</summary>
internal sealed class ShareSearch
{
    /// <summary>How far above a goal a fractional share must be, so that it is still above it after rounding.</summary>
    private const double RoundingRoom = 1.1;

    /// <summary>A share that is this near to the most that whole slots allow is not searched past.</summary>
    private const double NearEnough = 1.003;

    /// <summary>A bound that is further than this above the share is worth a second try by other means.</summary>
    private const double LooseBound = 1.05;

    private readonly ZonePlan _plan;
    private readonly Zone _zone;
    private readonly double _goal;
    private Prices? _prices;

    private ShareSearch(ZonePlan plan, double goal) => (_plan, _zone, _goal) = (plan, plan.Zone, Math.Min(goal, plan.Zone.FullShare));

    private bool IsMet => Tolerances.AtLeast(_plan.Share, _goal);

    private bool IsObjective => _zone.Placed.Request.Fairness.Objective == Objective.Share;

    private double Scale => _plan.Share > 0 ? _plan.Share : 1.0 / _zone.Period;

    /// <param name="goal">A share that is enough, because it is the floor or because another zone can do no better.</param>
    /// <returns>The prices of what holds the share below the goal; null if nothing does, or if there was no time.</returns>
    public static Prices? Run(ZonePlan plan, double goal, Deadline deadline)
    {
        var search = new ShareSearch(plan, goal);
        search.Limit(Tolerances.AtLeast(plan.Share, plan.Zone.FullShare) ? plan.Zone.FullShare : null);
        if (search.IsMet || deadline.Passed) return null;
        if (!plan.Zone.IsSparse || !search.Relax(deadline.Part(0.6))) search.Generate(deadline);
        search.Limit(Tolerances.AtLeast(plan.Share, plan.Zone.FullShare) ? plan.Zone.FullShare : null);
        return search.IsMet ? null : search._prices;
    }

    /// <returns>Whether the relaxation's own routes did so well that columns have nothing to add.</returns>
    private bool Relax(Deadline deadline)
    {
        var relaxation = new Relaxation(_zone, Goal.Share, Scale, deadline.Part(0.5));
        if (relaxation.Bound is not { } bound) return false;
        Limit(bound);
        _prices = relaxation.Prices;
        var rounding = new Rounding(_zone, relaxation.Flows, []);
        _plan.OfferForShare(rounding.ForShare(Math.Min(bound, _goal * RoundingRoom), deadline));
        return IsMet || _plan.Share * NearEnough >= bound || !relaxation.Admits(rounding.Needed(_plan.Share * NearEnough));
    }

    private void Generate(Deadline deadline)
    {
        if (deadline.Passed) return;
        var generation = new ColumnGeneration(_plan.Fairest.Timeline.Columns(_zone), _zone, Goal.Share, Scale);
        var enough = Math.Min(_goal * RoundingRoom, _zone.FullShare);
        if (Round(generation, enough, deadline) >= enough && !IsMet) Round(generation, double.PositiveInfinity, deadline);
        _prices = generation.Master.Flows.Prices();
        if (IsMet || !IsObjective) return;
        generation.Prove(deadline.Part(0.2));
        Limit(generation.Bound);
        if (!_zone.IsSparse && !(generation.Bound <= generation.Master.Gain * LooseBound))
            Limit(new Relaxation(_zone, Goal.Share, Scale, deadline).Bound);
    }

    /// <returns>The fractional share.</returns>
    private double Round(ColumnGeneration generation, double enough, Deadline deadline)
    {
        generation.Run(enough, deadline.Part(0.75));
        var master = generation.Master;
        if (master.Gain > 0) _plan.OfferForShare(new Rounding(_zone, master.Flows, master.Columns).ForShare(master.Gain, deadline.Part(0.5)));
        return master.Gain;
    }

    private void Limit(double? bound) => _plan.Limit(IsObjective ? bound : null);
}
