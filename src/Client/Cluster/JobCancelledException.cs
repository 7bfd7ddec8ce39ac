namespace Meshgate.Client.Cluster;

/// <summary>The job was cancelled, from here or from elsewhere, before it had a placement: exit code 130.</summary>
internal sealed class JobCancelledException(string job)
    : OperationCanceledException($"Job {job} was cancelled before it had a plan.");
