using Meshgate.Grains.Interfaces;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OpenTelemetry;
using OpenTelemetry.Resources;

namespace Meshgate.Client.Cluster;

/// <summary>A host inside a command: it reads no settings file, prints nothing and leaves Ctrl-C to the command.</summary>
internal static class QuietHost
{
    public static IHost Build(Action<HostApplicationBuilder> configure)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, NoSignals>();
        if (Setting.Variable(Tracing.EndpointVariable) is not null) ExportTelemetry(builder);
        configure(builder);
        return builder.Build();
    }

    private static void ExportTelemetry(HostApplicationBuilder builder)
    {
        builder.Configuration.AddEnvironmentVariables();
        builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("meshgate-client").AddEnvironmentVariableDetector())
            .WithTracing(tracing => tracing.AddSource(Tracing.Source))
            .WithMetrics(metrics => metrics.AddMeter(Tracing.Source))
            .UseOtlpExporter();
    }

    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
