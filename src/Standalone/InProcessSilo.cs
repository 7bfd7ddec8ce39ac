using Meshgate.Client.Cluster;
using Microsoft.Extensions.Hosting;

namespace Meshgate.Standalone;

/// <summary>A cluster of one silo inside this process, with no port and no Redis.</summary>
internal static class InProcessSilo
{
    public static async Task<PlannerConnection> StartAsync()
    {
        var host = QuietHost.Build(builder => builder.UseOrleans(Configure));
        await host.StartAsync();
        return new PlannerConnection(host, isRemote: false);
    }

    private static void Configure(ISiloBuilder silo)
    {
        silo.UseLocalhostClustering(gatewayPort: 0);
        NoListener.Replace(silo.Services);
    }
}
