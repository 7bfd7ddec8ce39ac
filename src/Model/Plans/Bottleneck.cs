namespace Meshgate.Model;

public enum BottleneckKind
{
    /// <summary>The airtime around the first of the nodes; the others are the busiest senders there.</summary>
    Neighbourhood,

    /// <summary>The link from the first node to the second.</summary>
    Link,

    /// <summary>The uplinks of the nodes.</summary>
    Uplink,
}

/// <summary>What limits a plan.</summary>
/// <param name="Nodes">Ids of routers and gateways.</param>
/// <param name="Description">One sentence, with the nodes' names.</param>
public sealed record Bottleneck(BottleneckKind Kind, IReadOnlyList<string> Nodes, string Description);
