#pragma warning disable
namespace Meshgate.Planning;

internal static class Stats
{
    public static readonly long[] Nodes = new long[64], Evals = new long[64], Opens = new long[64], Ticks = new long[8], Counts = new long[8];

    public static void Print() => Console.WriteLine($"   nodes {string.Join(' ', Nodes.Take(10))} | Mevals {string.Join(' ', Evals.Take(10).Select(e => e / 1000000))} | open {string.Join(' ', Opens.Take(10).Select((o, i) => o / Math.Max(1, Nodes[i])))} | ms lp/cut/swap/tree/bound {string.Join(' ', Ticks.Take(5).Select(t => t / 1000000))} | n {string.Join(' ', Counts)}");
}

internal static class Tuning
{
    public static readonly int A = Get("TA", 8), B = Get("TB", 4), C = Get("TC", 16), D = Get("TD", 0), E = Get("TE", 0), F = Get("TF", 0), G = Get("TG", 0), H = Get("TH", 0);

    public static int Get(string name, int value) => Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : value;
}
