using Meshgate.Model;
using Orleans.Storage;

namespace Meshgate.Grains.Storage;

/// <summary>All that is ever stored. The names become keys, so they are a format.</summary>
internal sealed class JobStore(IGrainStorage storage)
{
    public Stored<BoardEntry[]> Board(Action onConflict) => new(storage, "board", "jobs", onConflict);

    /// <summary>Written once, and deleted when the job is over.</summary>
    public Stored<PlanJob> Input(string job) => new(storage, "input", job);

    public Stored<JobRecord> Record(string job, Action onConflict) => new(storage, "job", job, onConflict);

    public Stored<Plan> Plan(string job) => new(storage, "plan", job);
}
