using System.Runtime.InteropServices;

namespace Meshgate.Planning.Scheduling;

/// <summary>Compares sets of links that are in the same order.</summary>
internal sealed class SameSendings : IEqualityComparer<Sending[]>
{
    public static SameSendings Instance { get; } = new();

    public bool Equals(Sending[]? x, Sending[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(Sending[] obj)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(obj.AsSpan()));
        return hash.ToHashCode();
    }
}
