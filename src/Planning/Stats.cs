#pragma warning disable
namespace Meshgate.Planning;

internal static class Stats
{
    public static readonly long[] Nodes = new long[64], Evals = new long[64], Opens = new long[64], Ticks = new long[8], Counts = new long[8];

    public static void Print() => Console.WriteLine($"   nodes {string.Join(' ', Nodes.Take(10))} | Mevals {string.Join(' ', Evals.Take(10).Select(e => e / 1000000))} | open {string.Join(' ', Opens.Take(10).Select((o, i) => o / Math.Max(1, Nodes[i])))} | ms lp/cut/swap/tree/bound {string.Join(' ', Ticks.Take(5).Select(t => t / 1000000))} | n {string.Join(' ', Counts)}");
}
