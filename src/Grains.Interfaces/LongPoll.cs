namespace Meshgate.Grains.Interfaces;

/// <summary>
/// Work can outlast any call's timeout, and a long call holds up its silo's shutdown. So a call answers the moment that its
/// work ends, or else with "not yet" after a short wait, and is then repeated.
/// </summary>
internal static class LongPoll
{
    public static readonly TimeSpan Window = TimeSpan.FromMilliseconds(500);

    /// <summary>Whether the work ended, in any way, within <paramref name="wait"/>.</summary>
    public static async Task<bool> EndsWithinAsync(this Task work, TimeSpan wait)
    {
        await work.WaitAsync(wait).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        return work.IsCompleted;
    }

    /// <summary>The work's result, or null when it has none within the <see cref="Window"/>.</summary>
    public static async Task<T?> OrNotYetAsync<T>(this Task<T> work) where T : class =>
        await work.EndsWithinAsync(Window) ? await work : null;
}
