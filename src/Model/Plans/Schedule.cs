namespace Meshgate.Model;

/// <summary>Rounds that follow each other in time; their slots sum to at most the period.</summary>
public sealed record Schedule(int Period, IReadOnlyList<Round> Rounds);

/// <summary>Consecutive slots in which the same links send.</summary>
public sealed record Round(int Slots, IReadOnlyList<Transmission> Links);

public sealed record Transmission(string From, string To, int Channel);
