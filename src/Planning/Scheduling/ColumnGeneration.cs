using Meshgate.Model;

namespace Meshgate.Planning.Scheduling;

/// <summary>Solves the paper's LP-1 for one zone and one goal, by adding to a <see cref="Master"/> the columns that pay.</summary>
internal sealed class ColumnGeneration
{
    private const int MostRounds = 400;

    /// <summary>The search has stalled once its gap averages <see cref="StallGap"/> over this many rounds.</summary>
    private const int StallRounds = 10;
    private const double StallGap = 1e-3;

    /// <summary>Above this gap, plain local search finds columns enough.</summary>
    private const double KickGap = 0.02;
    private const int Kicks = 10;

    /// <summary>Below this gap, prices are good enough to be worth a proof.</summary>
    private const double ProofGap = 2e-3;
    private const long ProofWork = 1_000_000_000;

    /// <summary>A link in use counts for this part of the time's price even if it has none, which keeps columns full.</summary>
    private const double FillWorth = 1e-5;

    /// <summary>A column must be worth this much more than its time costs, relatively.</summary>
    private const double LeastProfit = 1e-6;

    private readonly Zone _zone;
    private readonly Goal _goal;
    private readonly SeededRandom _random;

    /// <summary>By round, how far the master's gain was from the limit that the best column found implies, relatively.</summary>
    private readonly List<double> _gaps = [];
    private long _proofWork = ProofWork;
    private Sending[] _best = [];

    /// <param name="scale">About as large as the optimum, and positive.</param>
    public ColumnGeneration(IEnumerable<Column> start, Zone zone, Goal goal, double scale)
    {
        (_zone, _goal, _random) = (zone, goal, new SeededRandom(zone.Placed.Request.Seed));
        Master = new Master(zone, goal, scale);
        foreach (var column in start) Master.Add(column);
    }

    public Master Master { get; }

    /// <summary>The least limit on the goal, under any schedule, that has been proven.</summary>
    public double? Bound { get; private set; }

    /// <summary>Goes on until no column pays, the search stalls or the gain is enough.</summary>
    public void Run(double enough, Deadline deadline)
    {
        while (_gaps.Count < MostRounds && !deadline.Passed)
        {
            Master.Solve(_random, deadline);
            Master.DropStale();
            var added = Price(deadline);
            var settled = Master.IsExact || _gaps.Count >= StallRounds;
            if (settled && Master.Gain >= enough) break;
            if (Master.IsExact ? added == 0 || _gaps[^1] < 1e-6 : settled && _gaps.TakeLast(StallRounds).Average() < StallGap) break;
        }

        Master.Settle(_random, deadline with { At = double.PositiveInfinity });
    }

    /// <summary>Tries for a bound at the prices as they stand, if the search never came near enough to try.</summary>
    public void Prove(Deadline deadline)
    {
        if (Bound is null) PriceExactly(Master.Flows.Prices(), deadline);
    }

    /// <returns>How many columns were added.</returns>
    private int Price(Deadline deadline)
    {
        var (prices, gain) = (Master.Flows.Prices(), Master.Gain);
        var added = PriceQuickly(prices, deadline).Count(links => Offer(links, prices));
        if (Excess() < ProofGap && _goal.MayExceed is null || (Master.IsExact && added == 0))
        {
            PriceExactly(prices, deadline);
            if (Offer(_best, prices)) added++;
        }

        _gaps.Add(Math.Abs(Excess()));
        return added;

        double Excess() => (Math.Min(Bound ?? double.PositiveInfinity, prices.Bound(prices.WorthOf(_best), _goal)) - gain) / Master.Scale;
    }

    /// <summary>Improves some of the columns in use, and then the best set yet at greater length.</summary>
    private List<Sending[]> PriceQuickly(Prices prices, Deadline deadline)
    {
        var (columns, worths) = (_random.Shuffled(Master.Columns), prices.Worths.ToArray());
        foreach (var column in columns)
            foreach (var sending in column.Links) worths[sending.Link] = prices.Worths[sending.Link] + (FillWorth * Master.TimePrice);

        var search = new SetSearch(_zone, worths, _random);
        var (tries, found) = (20 + (_zone.Nodes.Length / 10), new List<Sending[]>());
        var kicks = _gaps.Count > 0 && _gaps[^1] < KickGap ? Kicks : 0;
        for (var i = 0; i < tries && !deadline.Passed; i++) found.Add(search.Improve(i < columns.Length ? columns[i].Links : [], kicks));
        found.Add(_best = search.Improve(found.Append(_best).MaxBy(prices.WorthOf)!, deadline.Passed ? 0 : (1 + kicks) * tries / 4));
        return found;
    }

    private void PriceExactly(Prices prices, Deadline deadline)
    {
        if (_proofWork <= 0) return;
        (_best, var proven) = ExactSearch.Best(_zone, prices.Worths, _best, ref _proofWork, deadline);
        if (proven) Bound = Math.Min(Bound ?? double.PositiveInfinity, prices.Bound(prices.WorthOf(_best), _goal));
    }

    private bool Offer(Sending[] links, Prices prices) =>
        prices.WorthOf(links) > Master.TimePrice * (1 + LeastProfit) && Master.Add(new Column(links, 0));
}
