namespace Meshgate.Model;

/// <summary>What a search hands to the scheduler.</summary>
/// <param name="Chosen">Indices into the candidates of the job's <see cref="GatewayOptions"/>.</param>
internal sealed record SearchOutcome(IReadOnlyList<int> Chosen, SearchSummary Search)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
