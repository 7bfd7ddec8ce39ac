namespace Meshgate.Client;

/// <summary>Scripts rely on these.</summary>
internal static class ExitCode
{
    public const int Done = 0;
    public const int FaultFound = 1;
    public const int BadInput = 2;
    public const int Infeasible = 3;
    public const int ClusterFailed = 4;

    /// <summary>A fault in meshgate itself: EX_SOFTWARE.</summary>
    public const int Bug = 70;

    public const int Interrupted = 130;
}
