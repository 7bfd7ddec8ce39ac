namespace Meshgate.Grains.Interfaces;

/// <summary>A silo, and how many slices it runs at once.</summary>
[GenerateSerializer, Immutable, Alias("silo-workers")]
internal sealed record SiloWorkers(SiloAddress Silo, int Workers);
