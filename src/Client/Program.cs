using Meshgate.Client;
using Meshgate.Client.Cluster;

return await CommandLine.RunAsync(args, new Connector());
