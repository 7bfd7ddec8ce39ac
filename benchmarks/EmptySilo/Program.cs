using Meshgate.Standalone;
using Microsoft.Extensions.Hosting;

// The least that any program on an in-process silo pays: no grain, no port, no logging, and no orderly stop.
var builder = Host.CreateEmptyApplicationBuilder(null);
builder.UseOrleans(silo => NoListener.Replace(silo.UseLocalhostClustering(gatewayPort: 0).Services));
await builder.Build().StartAsync();
