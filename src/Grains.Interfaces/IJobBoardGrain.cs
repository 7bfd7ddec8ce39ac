namespace Meshgate.Grains.Interfaces;

/// <summary>
/// The cluster's one list of jobs. It admits them, starts them in turn, resumes them after a crash and expires them.
/// </summary>
/// <remarks>Every call is safe to repeat.</remarks>
[Alias("job-board")]
internal interface IJobBoardGrain : IGrainWithIntegerKey
{
    /// <summary>Checks, stores and queues a <see cref="Model.PlanJob"/> under an id that the client chose.</summary>
    [Alias("submit")]
    Task SubmitAsync(string job, Packed input, string? traceParent);

    /// <summary>The jobs' ids, oldest first.</summary>
    [Alias("list")]
    Task<string[]> ListAsync();

    /// <summary>Gives the job's turn to the next in the queue.</summary>
    [Alias("finished")]
    Task FinishedAsync(string job);

    /// <summary>Deletes a finished job before it expires.</summary>
    [Alias("forget")]
    Task ForgetAsync(string job);

    /// <summary>Each silo calls this every second, which keeps the board awake with no client attached.</summary>
    [Alias("check-in")]
    Task CheckInAsync(SiloWorkers silo);
}
