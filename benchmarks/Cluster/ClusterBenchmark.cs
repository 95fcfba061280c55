using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Islands.Routing;

namespace Islands.Benchmarks;

/// <summary>Measures real silos, Redis and the API on loopback, from the outside.</summary>
internal static class ClusterBenchmark
{
    private const string Usage =
        "cluster FOLDER [all|startup|overhead|grains|threads|scaling|latency|crowd|traffic|failover|soak] [SECONDS], "
        + "where FOLDER holds the published islands";

    private static readonly Problem Thousand = Scatter.Of(1000);

    public static int Run(string[] args)
    {
        int? seconds = args.Length < 3 ? null : int.TryParse(args[2], CultureInfo.InvariantCulture, out int given) ? given : 0;
        Dictionary<string, Func<LocalCluster, Task>> parts = new()
        {
            ["startup"] = EmbeddedBenchmark.StartupAsync,
            ["overhead"] = cluster => EmbeddedBenchmark.OverheadAsync(cluster, seconds ?? 24),
            ["grains"] = cluster => EmbeddedBenchmark.GrainsAsync(cluster, seconds ?? 15),
            ["threads"] = cluster => EmbeddedBenchmark.ThreadsAsync(cluster, seconds ?? 15),
            ["scaling"] = cluster => ScalingAsync(cluster, seconds ?? 15),
            ["latency"] = cluster => LatencyAsync(cluster, seconds ?? 15),
            ["crowd"] = cluster => ManyIslandsAsync(cluster, seconds ?? 20),
            ["traffic"] = cluster => TrafficAsync(cluster, seconds ?? 20),
            ["failover"] = FailoverAsync,
            ["soak"] = cluster => Soak.RunAsync(cluster, TimeSpan.FromSeconds(seconds ?? 1200)),
        };
        string[] chosen = args.Length < 2 || args[1] == "all" ? [.. parts.Keys.Where(part => part != "soak")] : args[1].Split(',');
        if (args.Length == 0 || !File.Exists(Path.Combine(args[0], "islands.dll")) || seconds <= 0 || !chosen.All(parts.ContainsKey))
        {
            throw new InputException("usage", Usage);
        }

        foreach (string part in chosen)
        {
            using LocalCluster cluster = new(args[0]);
            cluster.StartRedisAsync().GetAwaiter().GetResult();
            parts[part](cluster).GetAwaiter().GetResult();
        }

        return 0;
    }

    private static IEnumerable<string> Annealers(int count) => Enumerable.Repeat("ils", count);

    private static async Task<(SiloProcess[] Silos, ApiClient Api)> TwoSilosAsync(LocalCluster cluster) =>
        ([await cluster.StartSiloAsync(), await cluster.StartSiloAsync()], new ApiClient((await cluster.StartApiAsync()).Url));

    /// <summary>The same two islands and the same evaluation on one silo, and then on two.</summary>
    private static async Task ScalingAsync(LocalCluster cluster, int seconds)
    {
        (Problem uncertain, Result plan) = Scatter.Uncertain(100);
        await cluster.StartSiloAsync();
        using ApiClient api = new((await cluster.StartApiAsync()).Url);
        (double Iterations, double Scenarios) one = await MeasureAsync();
        await cluster.StartSiloAsync();
        (double Iterations, double Scenarios) two = await MeasureAsync();
        Console.WriteLine(
            $"scaling   iterations/s: {one.Iterations:N0} on one silo, {two.Iterations:N0} on two, " +
            $"{two.Iterations / one.Iterations:F2} times");
        Console.WriteLine(
            $"scaling   scenarios/s: {one.Scenarios:N0} on one silo, {two.Scenarios:N0} on two, {two.Scenarios / one.Scenarios:F2} times");

        // A short run of each comes first, in which a new silo compiles its code.
        async Task<(double, double)> MeasureAsync()
        {
            await api.EndAsync(await api.StartAsync(Thousand, 5, Annealers(2)));
            double iterations =
                (double)ApiClient.Iterations(await api.EndAsync(await api.StartAsync(Thousand, seconds, Annealers(2)))) / seconds;
            double pace = await ScenariosPerSecondAsync((long)(await ScenariosPerSecondAsync(500_000) * 3));
            return (iterations, await ScenariosPerSecondAsync((long)(pace * seconds)));
        }

        async Task<double> ScenariosPerSecondAsync(long scenarios)
        {
            Stopwatch clock = Stopwatch.StartNew();
            await api.EvaluateAsync(uncertain, plan, scenarios);
            return scenarios / clock.Elapsed.TotalSeconds;
        }
    }

    private static async Task LatencyAsync(LocalCluster cluster, int seconds)
    {
        using ApiClient api = (await TwoSilosAsync(cluster)).Api;
        string id = await api.StartAsync(Thousand, 3600, Annealers(4));
        await Poll.UntilAsync(() => api.StatusAsync(id), status => ApiClient.Iterations(status) > 0, "the search");
        List<double> times = [];
        for (Stopwatch clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < seconds; await Task.Delay(10))
        {
            long start = Stopwatch.GetTimestamp();
            await api.StatusAsync(id);
            times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }

        times.Sort();
        Console.WriteLine(
            $"latency   {times.Count} status calls: median {times[times.Count / 2]:F1} ms, " +
            $"p99 {times[times.Count * 99 / 100]:F1} ms, most {times[^1]:F1} ms");
    }

    private static async Task ManyIslandsAsync(LocalCluster cluster, int seconds)
    {
        using ApiClient api = (await TwoSilosAsync(cluster)).Api;
        await api.EndAsync(await api.StartAsync(Thousand, 2, Annealers(2)));
        Stopwatch clock = Stopwatch.StartNew();
        JsonNode status = await api.EndAsync(await api.StartAsync(Thousand, seconds, Annealers(64)));
        long[] iterations = [.. ApiClient.IslandsOf(status).Select(island => (long)island["iterations"]!)];
        Console.WriteLine(
            $"crowd     64 islands, {seconds} s: {status["state"]} after {clock.Elapsed.TotalSeconds:F2} s, " +
            $"{iterations.Min():N0} to {iterations.Max():N0} iterations each");
    }

    /// <summary>What crosses the network and what is stored, in a campaign of a day with eight islands on two silos.</summary>
    private static async Task TrafficAsync(LocalCluster cluster, int seconds)
    {
        (SiloProcess[] silos, ApiClient client) = await TwoSilosAsync(cluster);
        using ApiClient api = client;
        foreach (int customers in new[] { 100, 1000, 10_000 })
        {
            string id = await api.StartAsync(Scatter.Of(customers), 86_400, [.. Annealers(6), "ga", "ga"]);
            await Poll.UntilAsync(() => api.StatusAsync(id), status => ApiClient.Iterations(status) > 0, "the search");
            Dictionary<string, double> before = await api.MetricsAsync(silos.Select(silo => silo.Http));
            await Task.Delay(TimeSpan.FromSeconds(seconds));
            Dictionary<string, double> after = await api.MetricsAsync(silos.Select(silo => silo.Http));
            await api.DeleteAsync(id);

            double Added(string name, string? kind = null) =>
                after.Sum($"islands_{name}_total", kind) - before.Sum($"islands_{name}_total", kind);
            string Size(string what, string kind) =>
                $"{Added($"{what}_bytes", kind) / Added($"{what}s", kind) / 1000:F1} kB, {Added($"{what}s", kind) / seconds:F2}/s";
            Console.WriteLine(
                $"traffic   {customers} customers: {Added("rounds") / seconds:F2} rounds/s; assignment {Size("message", "IslandOrder")}; " +
                $"report {Size("message", "IslandReport")}; island checkpoint {Size("checkpoint", "IslandState")}; " +
                $"coordinator checkpoint {Size("checkpoint", "CampaignCheckpoint")}");
        }
    }

    private static async Task FailoverAsync(LocalCluster cluster)
    {
        (SiloProcess[] silos, ApiClient client) = await TwoSilosAsync(cluster);
        using ApiClient api = client;
        string id = await api.StartAsync(Thousand, 600, Annealers(4));
        await Task.Delay(TimeSpan.FromSeconds(8));

        Stopwatch clock = Stopwatch.StartNew();
        silos[0].Process.Kill();
        await HostsAllAsync(silos[1]);
        Console.WriteLine($"failover  one of two silos killed: its islands go on after {clock.Elapsed.TotalSeconds:F1} s");

        clock.Restart();
        silos[1].Process.Kill();
        await HostsAllAsync(await cluster.StartSiloAsync());
        Console.WriteLine(
            $"failover  all silos killed, a new one started at once: the islands go on after {clock.Elapsed.TotalSeconds:F1} s");
        await api.DeleteAsync(id);

        Task HostsAllAsync(SiloProcess silo) =>
            Poll.UntilAsync(() => api.MetricsAsync(silo.Http), metrics => metrics.Sum("islands_hosted") == 4, "four islands");
    }
}
