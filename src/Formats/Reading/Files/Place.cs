using Meshgate.Model;
using static System.FormattableString;

namespace Meshgate.Formats.Reading;

/// <summary>Where something stands in a file.</summary>
/// <param name="Source">The file, and the sheet if it is a workbook.</param>
/// <param name="Column">Given only on a line so long that its number is no help.</param>
internal readonly record struct Place(string Source, int Line, int Column = 0, bool InSheet = false)
{
    /// <summary>"line 14".</summary>
    public string Within =>
        Invariant($"{(InSheet ? "row" : "line")} {Line}") + (Column > 0 ? Invariant($", column {Column}") : "");

    public InputException Error(string message) => new($"{this}: {message}");

    public override string ToString() => $"{Source}, {Within}";
}
