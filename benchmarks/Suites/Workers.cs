using Meshgate.Support;

namespace Meshgate.Benchmarks;

/// <summary>What a second worker and a second silo gain on a long search, and what the coordinator costs.</summary>
internal static class Workers
{
    private const string Job = "--grid 20x20 -k 8";
    private const string Options = Job + " --scheduler greedy --time-limit none";

    public static void Run(Settings _)
    {
        var network = Repository.NetworkPath("random-100");
        Table.Start($"Workers and silos: `random-100.json {Job}`", "on", "one", "two", "ratio");
        Row("workers in one process", InProcess(network, 1), InProcess(network, 2));
        var (one, two) = (OnCluster(network, 1), OnCluster(network, 2));
        Row("one-worker silos", one.Run, two.Run);

        Table.Start(
            "For each slice, on two silos",
            "slices", "worker", "coordinator", "order and report", "workers kept busy (estimate)");
        Table.Row(
            two.Slices, $"{1000 * two.Working / two.Slices:0.0} ms", $"{1000 * two.Coordinating / two.Slices:0.00} ms",
            $"{two.Bytes / two.Slices / 1000:0.0} kB", $"{two.Working / two.Coordinating:0}");
    }

    private static void Row(string on, Planned one, Planned two) => Table.Row(
        on, $"{one.Search.Seconds:0.0} s", $"{two.Search.Seconds:0.0} s", Table.Times(one.Search.Seconds / two.Search.Seconds));

    private static Planned InProcess(string network, int workers) => Planned.Run(network, $"{Options} --workers {workers}");

    private static (Planned Run, double Slices, double Working, double Coordinating, double Bytes) OnCluster(
        string network, int silos)
    {
        using var cluster = new LocalCluster();
        cluster.Start(silos);
        var run = Planned.Run(network, $"{Options} --cluster {cluster.Redis}");
        return (
            run,
            cluster.Metric("meshgate_coordinator_slices_total"),
            cluster.Metric("meshgate_worker_time_seconds_total"),
            cluster.Metric("meshgate_coordinator_time_seconds_total"),
            cluster.Metric("meshgate_coordinator_traffic_bytes_total"));
    }
}
