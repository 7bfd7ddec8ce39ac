using Meshgate.Client;
using Meshgate.Client.Cluster;
using Meshgate.Standalone;

return await CommandLine.RunAsync(args, new Connector(InProcessSilo.StartAsync));
