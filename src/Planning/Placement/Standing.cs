namespace Meshgate.Planning.Placement;

/// <summary>A placement with its exact score.</summary>
/// <param name="Placement">Indices into the candidates, ascending.</param>
/// <param name="MeetsFloor">
/// False when there is a fairness floor and it cannot be met. The value is then the share that can.
/// </param>
internal sealed record Standing(int[] Placement, double Value, bool MeetsFloor)
{
    /// <summary>Scores this close, relatively, are a tie, which the earlier placement wins.</summary>
    private const double Tie = 1e-9;

    /// <summary>The first of the two, unless the second beats it.</summary>
    public static Standing? Higher(Standing? first, Standing? second) => second?.Beats(first) == true ? second : first;

    /// <param name="factor">How many times the other's score it must exceed.</param>
    public bool Beats(Standing? other, double factor = 1) =>
        other is null || (MeetsFloor != other.MeetsFloor ? MeetsFloor : Value > other.Value * factor * (1 + Tie));
}
