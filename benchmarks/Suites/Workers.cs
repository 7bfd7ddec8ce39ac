using Meshgate.Support;

namespace Meshgate.Benchmarks;

/// <summary>What a second worker and a second silo gain on long searches, and what the coordinator costs.</summary>
internal static class Workers
{
    /// <summary>Each runs with several seeds: a tree's size changes by chance with the seed and the number of workers.</summary>
    private static readonly string[] Jobs = ["--grid 22x22 -k 11", "--grid 25x25 -k 10", "--grid 30x30 -k 9"];

    public static void Run(Settings settings)
    {
        Table.Start(
            "Search time on `random-100.json`, in one process and on one-worker silos",
            "case", "one worker", "two", "ratio", "one silo", "two", "ratio");
        var (sums, costs) = (new double[4], new List<Costs>());
        foreach (var job in Jobs.SelectMany(job => Enumerable.Range(1, settings.Seeds + 1).Select(n => $"{job} --seed {n}")))
        {
            double[] seconds =
                [Search($"{job} --workers 1"), Search($"{job} --workers 2"), OnCluster(job, 1, []), OnCluster(job, 2, costs)];
            Row($"`{job}`", seconds);
            sums = [.. sums.Zip(seconds, (sum, more) => sum + more)];
        }

        Row("all", sums);
        var (slices, working, coordinating) =
            (costs.Sum(cost => cost.Slices), costs.Sum(cost => cost.Working), costs.Sum(cost => cost.Coordinating));
        Table.Start(
            "For each slice, on two silos",
            "slices", "worker", "coordinator", "order and report", "workers one job can feed (estimate)", "workers' busy time");
        Table.Row(
            slices, $"{1000 * working / slices:0.0} ms", $"{1000 * coordinating / slices:0.00} ms",
            $"{costs.Sum(cost => cost.Bytes) / slices / 1000:0.0} kB", $"{working / coordinating:0}",
            Table.Percent(working / (2 * sums[3])));
    }

    private static void Row(string name, double[] seconds) => Table.Row(
        name, $"{seconds[0]:0.0} s", $"{seconds[1]:0.0} s", Table.Times(seconds[0] / seconds[1]),
        $"{seconds[2]:0.0} s", $"{seconds[3]:0.0} s", Table.Times(seconds[2] / seconds[3]));

    private static double Search(string options) =>
        Planned.Run(Repository.NetworkPath("random-100"), $"{options} --scheduler greedy --time-limit none").Search.Seconds;

    private static double OnCluster(string job, int silos, List<Costs> costs)
    {
        using var cluster = new LocalCluster();
        cluster.Start(silos);
        var seconds = Search($"{job} --cluster {cluster.Redis}");
        costs.Add(new Costs(
            cluster.Metric("meshgate_coordinator_slices_total"),
            cluster.Metric("meshgate_worker_time_seconds_total"),
            cluster.Metric("meshgate_coordinator_time_seconds_total"),
            cluster.Metric("meshgate_coordinator_traffic_bytes_total")));
        return seconds;
    }

    private sealed record Costs(double Slices, double Working, double Coordinating, double Bytes);
}
