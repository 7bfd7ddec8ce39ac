using Meshgate.Model;
using Meshgate.Support;

namespace Meshgate.Benchmarks;

/// <param name="Seeds">How many generated networks stand beside the reference one.</param>
/// <param name="CapSeconds">The peer's time for one case.</param>
internal sealed record Settings(int Seeds, double CapSeconds, string Solver)
{
    public static string Folder { get; } = Path.Combine(Repository.Root, "artifacts", "benchmarks");

    /// <summary>The files of the 100-router networks.</summary>
    public IEnumerable<string> Networks =>
        Enumerable.Range(1, Seeds).Select(Generate).Prepend(Repository.NetworkPath("random-100"));

    public static string NameOf(string file) => Path.GetFileNameWithoutExtension(file);

    private static string Generate(int seed)
    {
        var file = Path.Combine(Folder, $"seed-{seed}.json");
        File.WriteAllBytes(file, ModelJson.ToBytes(RandomNetwork.Generate(100, seed)));
        return file;
    }
}
