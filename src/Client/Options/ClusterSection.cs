using Meshgate.Client.Cluster;

namespace Meshgate.Client.Options;

internal static class ClusterSection
{
    /// <summary>Adds the cluster's options to a command, under a heading of their own.</summary>
    public static ClusterOptions Of(Verb verb)
    {
        verb.Heading("On a cluster");
        return new ClusterOptions(verb);
    }
}
