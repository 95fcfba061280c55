using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Islands.Formats;
using Islands.Routing;
using static Islands.Benchmarks.ApiClient;

namespace Islands.Benchmarks;

/// <summary>Measures real silos, Redis and the API on loopback, from the outside.</summary>
internal static class ClusterBenchmark
{
    private const string Usage =
        "cluster FOLDER [all|startup|overhead|grains|threads|scaling|latency|crowd|coordinator|traffic|failover|freeze|million|chaos|soak] "
        + "[SECONDS [PROBLEM]], where FOLDER holds the published islands";

    private static readonly Problem Thousand = Scatter.Of(1000);

    public static int Run(string[] args)
    {
        int? seconds = args.Length < 3 ? null : int.TryParse(args[2], CultureInfo.InvariantCulture, out int given) ? given : 0;
        Problem Large() => args.Length > 3 ? ProblemFile.Load(args[3]) : Scatter.Of(30_000);
        Dictionary<string, Func<LocalCluster, Task>> parts = new()
        {
            ["startup"] = EmbeddedBenchmark.StartupAsync,
            ["overhead"] = cluster => EmbeddedBenchmark.OverheadAsync(cluster, seconds ?? 24),
            ["grains"] = cluster => EmbeddedBenchmark.GrainsAsync(cluster, seconds ?? 15),
            ["threads"] = cluster => EmbeddedBenchmark.ThreadsAsync(cluster, seconds ?? 15),
            ["scaling"] = cluster => ScalingAsync(cluster, seconds ?? 15),
            ["latency"] = cluster => LatencyAsync(cluster, seconds ?? 15),
            ["crowd"] = cluster => ScaleBenchmark.CrowdAsync(cluster, Large(), seconds ?? 60, args[0]),
            ["coordinator"] = cluster => ScaleBenchmark.CoordinatorAsync(cluster, Large()),
            ["traffic"] = cluster => TrafficAsync(cluster, seconds ?? 20),
            ["failover"] = FailoverAsync,
            ["freeze"] = cluster => FreezeAsync(cluster, Large()),
            ["million"] = cluster => ScaleBenchmark.MillionAsync(cluster, seconds ?? 180, args[0]),
            ["chaos"] = cluster => new Chaos(cluster, seed: 1).RunAsync(faults: seconds ?? 100),
            ["soak"] = cluster => Soak.RunAsync(cluster, TimeSpan.FromSeconds(seconds ?? 1200)),
        };
        string[] chosen = args.Length < 2 || args[1] == "all"
            ? [.. parts.Keys.Where(part => part is not ("million" or "chaos" or "soak"))]
            : args[1].Split(',');
        if (args.Length == 0 || !File.Exists(Path.Combine(args[0], "islands.dll")) || seconds <= 0 || !chosen.All(parts.ContainsKey))
        {
            throw new InputException("usage", Usage);
        }

        foreach (string part in chosen)
        {
            using LocalCluster cluster = new(args[0]);
            cluster.StartRedisAsync().GetAwaiter().GetResult();
            try
            {
                parts[part](cluster).GetAwaiter().GetResult();
            }
            finally
            {
                File.WriteAllText(Path.Combine(args[0], "cluster.log"), cluster.Output);
            }
        }

        return 0;
    }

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
                (double)Iterations(await api.EndAsync(await api.StartAsync(Thousand, seconds, Annealers(2)))) / seconds;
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
        using ApiClient api = (await cluster.StartAsync(silos: 2)).Api;
        string id = await api.StartAsync(Thousand, 3600, Annealers(4));
        await Poll.UntilAsync(() => api.StatusAsync(id), status => Iterations(status) > 0, "the search");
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

    /// <summary>What crosses the network and what is stored, in a campaign of a day with eight islands on two silos.</summary>
    private static async Task TrafficAsync(LocalCluster cluster, int seconds)
    {
        (SiloProcess[] silos, ApiClient client) = await cluster.StartAsync(silos: 2);
        using ApiClient api = client;
        foreach (int customers in new[] { 100, 1000, 10_000 })
        {
            string id = await api.StartAsync(Scatter.Of(customers), 86_400, [.. Annealers(6), "ga", "ga"]);
            await Poll.UntilAsync(() => api.StatusAsync(id), status => Iterations(status) > 0, "the search");
            Dictionary<string, double> before = await api.MetricsAsync(silos.Select(silo => silo.Http));
            await Task.Delay(TimeSpan.FromSeconds(seconds));
            Dictionary<string, double> after = await api.MetricsAsync(silos.Select(silo => silo.Http));
            await api.DeleteAsync(id);

            double Added(string name, string? kind = null) =>
                after.Sum($"islands_{name}_total", kind) - before.Sum($"islands_{name}_total", kind);
            string Size(string what, string kind) =>
                $"{Added($"{what}_bytes", kind) / Added($"{what}s", kind) / 1000:F1} kB, {Added($"{what}s", kind) / seconds:F2}/s";
            Console.WriteLine(
                $"traffic   {customers} customers: {Added("rounds") / seconds:F2} rounds/s; orders {Size("message", "OrderBatch")}; " +
                $"report {Size("message", "IslandReport")}; island checkpoint {Size("checkpoint", "IslandState")}; " +
                $"coordinator checkpoint {Size("checkpoint", "CampaignCheckpoint")}");
        }
    }

    private static async Task FailoverAsync(LocalCluster cluster)
    {
        (SiloProcess[] silos, ApiClient client) = await cluster.StartAsync(silos: 2);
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

    /// <summary>Freezes a silo that only has islands, and then the one that has the coordinator.</summary>
    private static async Task FreezeAsync(LocalCluster cluster, Problem problem)
    {
        (SiloProcess[] silos, ApiClient client) = await cluster.StartAsync(silos: 2);
        using ApiClient api = client;
        string id = await api.StartAsync(problem, 90, Annealers(2));
        double frozenAt = (double)(await api.UntilAsync(id, status => (double)status["elapsed"]! > 20, "the search"))["elapsed"]!;
        SiloProcess coordinator = silos.Single(silo => silo.HasCoordinated(id));

        await silos.Single(silo => silo != coordinator).Process.SignalAsync("STOP");
        Stopwatch clock = Stopwatch.StartNew();

        // A plan of the first second may be from a round that the worker still finished.
        await Poll.UntilAsync(
            () => api.GetAsync($"/v1/campaigns/{id}/improvements"),
            plans => plans.AsArray().Any(plan => (double)plan!["seconds"]! > frozenAt + 1),
            "a better plan");
        double better = clock.Elapsed.TotalSeconds;
        await AllOnAsync(coordinator);
        Console.WriteLine(
            $"freeze    a worker: a better plan after {better:F1} s, its island goes on after {clock.Elapsed.TotalSeconds:F1} s");

        SiloProcess spare = await cluster.StartSiloAsync();
        await api.UntilAsync(id, status => IslandsOf(status).Any(island => (string?)island["silo"] == spare.Name), "an island to move");
        await coordinator.Process.SignalAsync("STOP");
        clock.Restart();
        await api.UntilAsync(id, _ => true, "a status");
        double answered = clock.Elapsed.TotalSeconds;
        await AllOnAsync(spare);
        Console.WriteLine($"freeze    the coordinator: a status after {answered:F1} s, the search after {clock.Elapsed.TotalSeconds:F1} s");

        Task AllOnAsync(SiloProcess silo) =>
            api.UntilAsync(id, status => IslandsOf(status).All(island => (string?)island["silo"] == silo.Name), "the islands to move");
    }
}
