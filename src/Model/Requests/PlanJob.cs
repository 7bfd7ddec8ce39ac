namespace Meshgate.Model;

/// <summary>Everything that a plan is made from.</summary>
internal sealed record PlanJob(Network Network, PlanRequest Request)
{
    /// <summary>What reading the network warned of; the plan repeats it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Capacities and demands that the input did not state; the plan repeats them.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];
}
