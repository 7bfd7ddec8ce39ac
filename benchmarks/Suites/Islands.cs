using System.Diagnostics;
using Meshgate.Model;
using Meshgate.Planning;
using Meshgate.Planning.Tests.Placement;
using Meshgate.Support;

namespace Meshgate.Benchmarks;

/// <summary>
/// Islands planned as one network, beside each planned by itself with the gateways that it got. All run in this process, on
/// one worker, because a start-up for each island would flatter the joint run.
/// </summary>
internal static class Islands
{
    private const int Runs = 3;

    public static void Run(Settings _)
    {
        Table.Start(
            "Islands together and apart",
            "islands × routers", "sites", "options", "search together", "apart", "ratio", "plan together", "apart", "ratio");
        foreach (var (count, routers, grid, k, floor) in new (int, int, int, int, double?)[]
        {
            (4, 60, 0, 8, null), (8, 100, 10, 48, null), (3, 200, 0, 9, null), (40, 20, 0, 80, null), (300, 5, 0, 500, null),
            (6, 60, 7, 24, 0.005), (4, 100, 10, 16, 0), (200, 10, 0, 500, 0.01),
        })
        {
            var islands = Archipelago.Generate(Enumerable.Repeat(routers, count), grid);
            var request = new PlanRequest
            {
                Gateways = k,
                Sites = grid == 0 ? SiteSource.Routers : SiteSource.Listed,
                Fairness = new Fairness(floor),
                TimeLimitSeconds = null,
            };
            Compare(islands, request, $"{count} × {routers}", grid == 0 ? "routers" : $"{grid}x{grid} each");
        }
    }

    private static void Compare(Archipelago islands, PlanRequest request, string name, string sites)
    {
        var together = Time(islands.Whole, request);
        var split = islands.Split(together.Plan.Gateways.Select(gateway => gateway.Id));
        var apart = islands.Islands.Zip(split, (island, k) => Time(island, request with { Gateways = k })).ToList();
        var scores = apart.Select(run => run.Plan.Search.Value!.Value);
        var (joint, single) = (together.Plan.Search.Value!.Value, request.Fairness.Floor is null ? scores.Min() : scores.Sum());
        if (Math.Abs((single / joint) - 1) > 2 * request.Gap)
            throw new InvalidOperationException($"{name} scores {joint} together, but {single} apart.");

        var (search, whole) = (apart.Sum(run => run.SearchSeconds), apart.Sum(run => run.Seconds));
        Table.Row(
            name, sites, $"`-k {request.Gateways}{(request.Fairness.Floor is { } floor ? $" --fairness {floor}" : "")}`",
            Table.Seconds(together.SearchSeconds), Table.Seconds(search), Table.Times(search / together.SearchSeconds),
            Table.Seconds(together.Seconds), Table.Seconds(whole), Table.Times(whole / together.Seconds));
    }

    private static Timed Time(Network network, PlanRequest request) => Measured.Median(Runs, () =>
    {
        var (job, clock) = (new PlanJob(network, request), Stopwatch.StartNew());
        var (outcome, searched) = (Searches.Run(job), clock.Elapsed.TotalSeconds);
        var run = new Timed(PlanBuilder.Build(job, outcome, budget: null, CancellationToken.None), searched, clock.Elapsed.TotalSeconds);
        return PlanChecker.Check(run.Plan) is [var fault, ..] ? throw new InvalidOperationException($"A plan fails: {fault}") : run;
    }, run => run.Seconds);

    private sealed record Timed(Plan Plan, double SearchSeconds, double Seconds);
}
