using Meshgate.Model;
using Meshgate.Planning.Placement;
using Meshgate.Support;

namespace Meshgate.Planning.Tests.Placement;

public sealed class LedgerTests
{
    /// <summary>From an independent solver.</summary>
    private const double Optimum = 0.0176374;

    private static readonly PlanJob Job = new(
        Repository.Network("random-100"), new() { Gateways = 6, Grid = new GridSize(10, 10) });
    private static readonly PlacementProblem Problem = new(Job);

    [Fact]
    public void Summary_AtEveryStep_BracketsTheOptimum()
    {
        var (ledger, worker) = (new SearchLedger(Problem), new SliceWorker(Problem));
        var (orders, steps) = (new Queue<SliceOrder>(ledger.Issue(1)), new List<SearchSummary>());
        while (!ledger.IsFinished)
        {
            var order = orders.Dequeue();
            ledger.Merge(order.Number, worker.Run(order.Payload, CancellationToken.None).Payload, steps.Count);
            foreach (var issued in ledger.Issue(1)) orders.Enqueue(issued);
            steps.Add(ledger.Summary(steps.Count));
        }

        Assert.All(steps, step => Assert.InRange(Optimum, step.Value!.Value * (1 - 1e-4), step.Bound!.Value * (1 + 1e-5)));
        Assert.Equal(steps.Select(step => step.Value).Order(), steps.Select(step => step.Value));
        Assert.Equal(SearchStatus.Stopped, steps[0].Status);
        Assert.Equal((SearchStatus.Optimal, 1, 1_192_052_400), (steps[^1].Status, steps[^1].RuledOut, steps[^1].Placements));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    [InlineData(14)]
    public void Restore_WithSlicesInFlight_StillProvesTheOptimum(int reports)
    {
        var before = Searches.Advance(Problem, new SearchLedger(Problem), lanes: 3, reports);
        before.Issue(3);
        var restored = SearchLedger.Restore(Problem, before.Save());
        Assert.False(restored.IsFinished);
        Assert.Equal((before.Summary(0).Value, before.OpenShards), (restored.Summary(0).Value, restored.OpenShards));

        var search = Searches.Advance(Problem, restored, lanes: 2).Summary(0);

        Assert.Equal(SearchStatus.Optimal, search.Status);
        Close.Equal(Optimum, search.Value, 1e-4);
    }

    [Fact]
    public void Restore_OfALaterFormat_IsRefused()
    {
        var saved = new SearchLedger(Problem).Save();
        saved[0] = byte.MaxValue;

        Assert.Throws<InvalidDataException>(() => SearchLedger.Restore(Problem, saved));
    }

    [Fact]
    public void Merge_OfRepeatedAndStoppedSlicesOnFreshWorkers_StillProvesTheOptimum()
    {
        var problem = new PlacementProblem(
            new(Repository.Network("random-60"), new() { Gateways = 6, Grid = new GridSize(3, 4) }));
        var (ledger, orders) = (new SearchLedger(problem), new Stack<SliceOrder>());
        while (!ledger.IsFinished)
        {
            foreach (var issued in ledger.Issue(2)) orders.Push(issued);
            var order = orders.Pop();
            var report = new SliceWorker(problem).Run(order.Payload, new CancellationToken(order.Number % 3 == 1)).Payload;
            ledger.Merge(order.Number, report, 0);
            var once = ledger.Save();
            ledger.Merge(order.Number, report, 0);
            Assert.Equal(once, ledger.Save());
        }

        Close.Equal(0.02263421, ledger.Summary(0).Value, 1e-4);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Search_RunTwice_TakesTheSameCourse(int lanes)
    {
        Assert.Equal(Course(), Course());

        byte[] Course() => Searches.Advance(Problem, new SearchLedger(Problem), lanes).Save();
    }

    [Fact]
    public void Search_WithAWideGap_EndsWithinIt()
    {
        var search = Searches.Run(Job with { Request = Job.Request with { Gap = 0.2 } }).Search;

        Assert.Equal(SearchStatus.Optimal, search.Status);
        Assert.InRange(search.Bound!.Value, Optimum, search.Value!.Value * 1.2);
    }
}
