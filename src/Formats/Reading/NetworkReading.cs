using Meshgate.Model;

namespace Meshgate.Formats;

/// <summary>A network, with all that had to be dropped or assumed to read it.</summary>
public sealed record NetworkReading
{
    public required Network Network { get; init; }

    /// <summary>The format of the network file, by its usual name: "CSV", "GeoJSON".</summary>
    public required string Format { get; init; }

    /// <summary>One sentence for each kind of fault in the data.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>One sentence for each capacity, demand or range that the input did not state.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    /// <summary>The warnings about what is not in the network, each as a count and a cause.</summary>
    internal IReadOnlyList<string> Dropped { get; init; } = [];

    /// <summary>The columns or properties that were read, as the files spell them.</summary>
    internal IReadOnlyList<string> ColumnsRead { get; init; } = [];

    internal IReadOnlyList<string> ColumnsIgnored { get; init; } = [];
}
