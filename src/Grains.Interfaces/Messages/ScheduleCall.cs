namespace Meshgate.Grains.Interfaces;

/// <summary>The winning placement, on its way to the scheduler.</summary>
/// <param name="Outcome">A <see cref="Model.SearchOutcome"/>.</param>
/// <param name="Budget">What is left of the job's time limit; null for no limit.</param>
[GenerateSerializer, Immutable, Alias("schedule-call")]
internal sealed record ScheduleCall(string Job, Packed Outcome, TimeSpan? Budget, string? TraceParent);
