using Meshgate.Model;
using Meshgate.Planning.Placement;

namespace Meshgate.Planning;

internal static class Coverage
{
    /// <summary>
    /// How many new gateways reach every router. The fixed and random schemes offer no choice, so the usual sites stand in.
    /// </summary>
    public static GatewayNeed Need(PlanJob job)
    {
        var request = job.Request with { Method = PlacementMethod.Search, Gateways = 0 };
        NetworkRules.Check(job.Network);
        return new CandidateNetwork(job.Network, GatewayOptions.For(job.Network, request)).Need();
    }
}
