using Meshgate.Grains.Interfaces;
using Meshgate.Grains.Workers;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using StackExchange.Redis;

namespace Meshgate.Silo;

/// <summary>
/// Keeps a silo in the cluster. One that its peers gave up on, after a pause or a broken network, joins afresh.
/// </summary>
internal sealed class Membership(SiloSettings settings, ILoggerFactory logs)
{
    private const string NotJoined = "The silo is not in the cluster.";

    private static readonly TimeSpan FirstContactPatience = TimeSpan.FromSeconds(6);
    private static readonly TimeSpan WatchPeriod = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LeaveTime = TimeSpan.FromSeconds(6);

    private readonly ILogger _log = logs.CreateLogger<Membership>();

    /// <summary>Why the silo is not ready; null when it is.</summary>
    public string? Trouble { get; private set; } = NotJoined;

    /// <exception cref="JobException">Redis cannot be reached at the start.</exception>
    public async Task KeepAsync(CancellationToken stop)
    {
        try
        {
            settings.Redis.Options.AllowAdmin = true;
            await using var redis = await Retry.RunAsync(settings.Redis.ConnectAsync, FirstContactPatience, stop);
            if (await RedisWatch.DurabilityFaultAsync(redis) is { } fault) _log.NotDurable(fault);
            while (true)
            {
                _log.JoiningAgain(await StayAsync(redis, stop));
                await Task.Delay(WatchPeriod, stop);
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            _log.Left();
        }
    }

    /// <summary>Joins, and stays for as long as it can.</summary>
    /// <returns>Why it could not.</returns>
    private async Task<string> StayAsync(IConnectionMultiplexer redis, CancellationToken stop)
    {
        var expelled = new Expulsion();
        var host = ClusterSilo.Build(settings, redis, logs, expelled);
        try
        {
            await host.StartAsync(stop).WaitAsync(stop);
            var endpoints = settings.Endpoints;
            _log.Joined(
                settings.Planning.Workers, endpoints.Advertised, endpoints.SiloPort, endpoints.GatewayPort, endpoints.HttpPort);
            return await WatchAsync(new RedisWatch(redis), host.Services.GetRequiredService<Workforce>(), expelled, stop);
        }
        catch (Exception error) when (!stop.IsCancellationRequested)
        {
            return $"It could not join: {error.Message}";
        }
        finally
        {
            Trouble = NotJoined;
            using var leaving = new CancellationTokenSource(stop.IsCancellationRequested ? LeaveTime : WatchPeriod);
            await host.StopAsync(leaving.Token).WaitAsync(LeaveTime + WatchPeriod, CancellationToken.None).QuietlyAsync();
            await ((IAsyncDisposable)host).DisposeAsync().AsTask().EndsWithinAsync(WatchPeriod);
        }
    }

    private async Task<string> WatchAsync(RedisWatch watch, Workforce workforce, Expulsion expelled, CancellationToken stop)
    {
        for (var silos = 1; !expelled.Reason.IsCompleted; await expelled.Reason.WaitAsync(WatchPeriod, stop).QuietlyAsync())
        {
            stop.ThrowIfCancellationRequested();
            var health = await watch.CheckAsync().WaitAsync(stop);
            if (health == RedisHealth.LostData)
                return "Redis came back without its latest data, so jobs may be lost. Turn on appendonly.";
            var trouble = health == RedisHealth.Away ? $"Redis at {settings.Redis} does not answer." : null;
            if (trouble != Trouble && Trouble != NotJoined) _log.RedisChanged(trouble ?? "Redis answers again.");
            Trouble = trouble;
            if (silos != workforce.LivingSilos) _log.Silos(silos = workforce.LivingSilos);
        }

        return await expelled.Reason;
    }

    /// <summary>Takes the place of Orleans's own handler, which ends the process.</summary>
    private sealed class Expulsion : IFatalErrorHandler
    {
        private readonly TaskCompletionSource<string> _reason = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task<string> Reason => _reason.Task;

        public bool IsUnexpected(Exception exception) => true;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) =>
            _reason.TrySetResult(context ?? exception?.Message ?? "Its peers declared it dead.");
    }
}
