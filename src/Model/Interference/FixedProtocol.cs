namespace Meshgate.Model;

/// <summary>fPrIM: a sender spoils reception at every node that it reaches.</summary>
internal sealed class FixedProtocol : InterferenceModel
{
    public override string Name => "fprim";

    public override bool IsByNode => true;

    public override bool Disturbs(Topology topology, Link link, Link victim) => topology.Reaches(link.From, victim.To);
}
