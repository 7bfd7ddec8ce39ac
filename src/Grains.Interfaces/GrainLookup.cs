namespace Meshgate.Grains.Interfaces;

/// <summary>The grains that have well-known keys.</summary>
internal static class GrainLookup
{
    public static IJobBoardGrain Board(this IGrainFactory grains) => grains.GetGrain<IJobBoardGrain>(0);

    /// <exception cref="JobException">No job can have that id.</exception>
    public static ICoordinatorGrain Coordinator(this IGrainFactory grains, string job) =>
        JobIds.IsValid(job) ? grains.GetGrain<ICoordinatorGrain>(job) : throw JobException.Unknown(job);
}
