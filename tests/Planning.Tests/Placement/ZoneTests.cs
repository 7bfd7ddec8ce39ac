using Meshgate.Model;
using Meshgate.Planning.Placement;
using Meshgate.Support;

namespace Meshgate.Planning.Tests.Placement;

/// <summary>The search by zones, against the exhaustive method, which scores the whole network in one LP.</summary>
public sealed class ZoneTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 150)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Search_OfIslands_EqualsExhaustive(int seed)
    {
        var job = RandomJobs.Islands(seed);
        var expected = Searches.Try(job with { Request = job.Request with { Method = PlacementMethod.Exhaustive } });
        var actual = Searches.Try(job, lanes: 1 + (seed % 3));

        Assert.Equal(expected.Refusal, actual.Refusal);
        Close.Equal(expected.Value, actual.Value);
        if (actual.Refusal is not null) return;

        var (problem, chosen) = (new PlacementProblem(job), Searches.Run(job).Chosen.ToArray());
        var scored = new Enumeration(problem, new Effort()).Run(new([new Shard(chosen, [], double.PositiveInfinity)]), best: null);
        Assert.Equal(job.Request.Gateways, chosen.Distinct().Count());
        Close.Equal(expected.Value, scored!.Value);
    }
}
