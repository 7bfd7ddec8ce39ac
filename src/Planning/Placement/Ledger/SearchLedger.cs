using Meshgate.Model;

namespace Meshgate.Planning.Placement;

/// <summary>
/// The coordinator's books: the best placement, the cuts and the open shards. A shard leaves them only when a report
/// accounts for it, so a lost or repeated slice costs time and never correctness. Not safe for several threads.
/// </summary>
internal sealed class SearchLedger
{
    /// <summary>A placement that gains less than this is no sign that better ones are near.</summary>
    private const double ClearGain = 1.001;

    private readonly PlacementProblem _problem;
    private readonly SlicePolicy _policy;
    private readonly CutArchive _cuts = new();
    private readonly SearchHistory _history = new();
    private readonly ShardStack _open;
    private readonly List<(SliceOrder Order, SliceKind Kind, long Likely, Shard[] Shards)> _inFlight = [];
    private Standing? _best;
    private double _bound;
    private long _nextNumber;
    private long _lpSolves;

    /// <summary>The latest <see cref="SliceOrder.Due"/> that was merged.</summary>
    private long _now;

    public SearchLedger(PlacementProblem problem)
        : this(problem, [new Shard([], [.. Enumerable.Range(0, problem.Candidates.Length)], double.PositiveInfinity)])
    {
    }

    private SearchLedger(PlacementProblem problem, Shard[] open)
    {
        (_problem, _bound, _policy) = (problem, problem.Ceiling, new SlicePolicy(problem));
        _open = new ShardStack(problem.Candidates.Length, problem.K);
        _open.Push(open);
    }

    public bool HasPlacement => _best is not null;

    public int OpenShards => _open.Count + _inFlight.Sum(slice => slice.Shards.Length);

    public bool IsFinished => OpenShards == 0 || _bound <= Goal;

    private IEnumerable<Shard> ShardsInFlight => _inFlight.SelectMany(slice => slice.Shards);

    /// <summary>
    /// The score that a placement must exceed to matter. Only the tree leaves out any that beat the best by less.
    /// </summary>
    private double Goal => _best is not { MeetsFloor: true } ? double.NegativeInfinity
        : _problem.ScoresAll ? _best.Value : Target.Above(_best, _problem.Request).Value;

    public static SearchLedger Restore(PlacementProblem problem, byte[] saved)
    {
        using var reader = Wire.Open(saved);
        var ledger = new SearchLedger(problem, Wire.ReadAll(reader, Wire.ReadShard))
        {
            _best = Wire.ReadStanding(reader),
            _bound = reader.ReadDouble(),
            _nextNumber = reader.ReadInt64(),
            _lpSolves = reader.ReadInt64(),
        };
        ledger._cuts.Add(Wire.ReadAll(reader, Wire.ReadCut), lane: -1);
        ledger._history.Read(reader);
        return ledger;
    }

    public byte[] Save() => Wire.Pack(writer =>
    {
        Wire.WriteAll(writer, [.. _open.All, .. ShardsInFlight], Wire.Write);
        Wire.Write(writer, _best);
        writer.Write(_bound);
        writer.Write(_nextNumber);
        writer.Write(_lpSolves);
        Wire.WriteAll(writer, _cuts.Recent, Wire.Write);
        _history.Write(writer);
    });

    /// <summary>The orders to start now. Call it at the start and after every <see cref="Merge"/>.</summary>
    public IReadOnlyList<SliceOrder> Issue(int lanes)
    {
        var orders = new List<SliceOrder>();
        var queued = new int[lanes];
        foreach (var slice in _inFlight.Where(slice => slice.Order.Lane < lanes)) queued[slice.Order.Lane]++;
        while (!IsFinished && queued.Min() is var fewest && fewest < _policy.OrdersPerLane)
        {
            var lane = Array.IndexOf(queued, fewest);
            if (_policy.Next(HasPlacement, _open.Count > 0, laneIsIdle: fewest == 0, OpenPart) is not { } kind) break;
            var shards = kind == SliceKind.Shards ? _open.Pop(lanes, Goal) : [];
            var (allowed, likely) = _policy.Grant(kind);
            var work = new SliceWork(kind, _nextNumber++, allowed, _best, _cuts.NewTo(lane), shards);
            var start = _inFlight.Where(slice => slice.Order.Lane == lane).Select(slice => slice.Order.Due).Append(_now).Max();
            orders.Add(new SliceOrder(work.Number, lane, start + likely, Wire.Pack(work)));
            _inFlight.Add((orders[^1], kind, likely, shards));
            queued[lane]++;
        }

        return orders;
    }

    /// <summary>Takes in a report. One that was merged before, or never asked for, is ignored.</summary>
    /// <param name="seconds">How long the search has run.</param>
    public void Merge(long number, byte[] report, double seconds)
    {
        if (_inFlight.FindIndex(slice => slice.Order.Number == number) is not (>= 0 and var index)) return;
        var result = Wire.UnpackResult(report);
        var (order, kind, likely, _) = _inFlight[index];
        _inFlight.RemoveAt(index);
        _now = Math.Max(_now, order.Due);
        var improved = result.Best?.Beats(_best, ClearGain) == true;
        if (result.Best?.Beats(_best) == true) _best = result.Best;
        _open.Push(result.Shards);
        _cuts.Add(result.Cuts, order.Lane);
        _lpSolves += result.LpSolves;
        _policy.Record(kind, likely, result.Effort, improved);
        _bound = Math.Min(Math.Min(_bound, result.Bound), ShardsInFlight.Select(shard => shard.Bound).Append(_open.Bound).Max());
        var summary = Figures(seconds);
        _history.Add(new SearchMoment(seconds, summary.Value, summary.Bound));
    }

    public SearchSummary Summary(double seconds) => Figures(seconds) with
    {
        Placements = Shard.Ways(_problem.Candidates.Length, _problem.K),
        RuledOut = IsFinished ? 1 : Math.Clamp(1 - OpenPart(), 0, 1),
        History = _history.Moments,
    };

    /// <exception cref="InfeasibleException">No placement that was scored meets the fairness floor.</exception>
    public SearchOutcome Outcome(double seconds)
    {
        var best = _best ?? throw new InvalidOperationException("No placement has been scored yet.");
        if (!best.MeetsFloor) throw Shortfall.BelowFloor(_problem.Request, best.Value, IsFinished);
        return new SearchOutcome(best.Placement, Summary(seconds))
        {
            Warnings = _problem.CoverIsProven
                ? []
                : ["Other gateways might reach more demand: the choice of routers to serve is not proven."],
        };
    }

    private double OpenPart() => _open.Part + ShardsInFlight.Sum(_open.PartOf);

    private SearchSummary Figures(double seconds) => new()
    {
        Status = !IsFinished ? SearchStatus.Stopped
            : _problem.IsGiven ? SearchStatus.Given
            : _problem.CoverIsProven ? SearchStatus.Optimal : SearchStatus.Stopped,
        Objective = _problem.Request.Fairness.Objective,
        Value = _best is { MeetsFloor: true } ? _best.Value : null,
        Bound = _best is { MeetsFloor: true } ? Math.Max(_best.Value, Math.Min(_problem.Ceiling, Math.Max(_bound, Goal))) : null,
        LpSolves = _lpSolves,
        Seconds = seconds,
    };
}
