namespace Meshgate.Planning.Placement;

/// <summary>A part of the network whose score does not depend on the gateways elsewhere.</summary>
/// <param name="Problem">The part by itself, with the most gateways that it can get.</param>
/// <param name="Candidates">For each of its candidates, the index among the whole problem's.</param>
/// <param name="Fewest">The fewest gateways that it can get.</param>
internal sealed record SearchZone(PlacementProblem Problem, int[] Candidates, int Fewest)
{
    public static SearchZone[] Undivided(PlacementProblem whole) =>
        [new(whole, [.. Enumerable.Range(0, whole.Candidates.Length)], whole.K)];

    /// <summary>The size of one of its cuts, which is also a measure of its search.</summary>
    public double Weight => (1.0 + Candidates.Length) * (1 + Problem.Demands.Length);
}
