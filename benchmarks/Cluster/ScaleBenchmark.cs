using System.Diagnostics;
using System.Text.Json.Nodes;
using Islands.Formats;
using Islands.Routing;
using Islands.Search;
using Islands.Search.Campaigns;
using static Islands.Benchmarks.ApiClient;

namespace Islands.Benchmarks;

/// <summary>The cluster with a thousand islands, and with a million customers.</summary>
internal static class ScaleBenchmark
{
    private const int RoundsMeasured = 8;

    /// <summary>Two islands and then a thousand, in the same time. The last result is left in <paramref name="folder"/>.</summary>
    public static async Task CrowdAsync(LocalCluster cluster, Problem problem, int seconds, string folder)
    {
        (SiloProcess[] silos, ApiClient client) = await cluster.StartAsync(silos: 2);
        using ApiClient api = client;
        foreach (int islands in new[] { 2, 1000 })
        {
            Stopwatch clock = Stopwatch.StartNew();
            string id = await api.StartAsync(problem, seconds, Annealers(islands));
            JsonNode status = await api.EndAsync(id);
            double ended = clock.Elapsed.TotalSeconds;
            await File.WriteAllBytesAsync(Path.Combine(folder, "crowd.json"), await api.ResultAsync(id));
            double fetching = clock.Elapsed.TotalSeconds - ended;
            double checkpoint = long.Parse(await cluster.AskRedisAsync("HSTRLEN", $"islands/campaigns/{id}", "coordinator"), null) / 1e6;
            Console.WriteLine(
                $"crowd     {islands} islands, {IslandsOf(status).Count(island => (long)island["iterations"]! > 0)} of which searched: " +
                $"{status["state"]} after {ended:F1} s at {status["bestCost"]}; result in {fetching:F2} s; " +
                $"checkpoint {checkpoint:F2} MB; peaks of {Peaks(silos)} MB");
        }
    }

    /// <summary>
    /// The serial work of a round in which every island works, which an iteration limit ensures. Three in four islands are on another
    /// silo than the coordinator.
    /// </summary>
    public static async Task CoordinatorAsync(LocalCluster cluster, Problem problem)
    {
        (SiloProcess[] silos, ApiClient client) = await cluster.StartAsync(silos: 4);
        using ApiClient api = client;

        // The first run only lets the silos compile their code.
        foreach ((int run, int islands) in ((int[])[100, 10, 100, 1000]).Index())
        {
            string id = await api.StartAsync(problem, new { iterations = 500_000, islands = Annealers(islands) });
            Dictionary<string, double> before = await AfterRoundsAsync(await AfterRoundsAsync([], 0), 3);
            Dictionary<string, double> after = await AfterRoundsAsync(before, run == 0 ? 5 * RoundsMeasured : RoundsMeasured);
            await api.DeleteAsync(id);

            double Added(string name) => after.Sum($"islands_{name}_total") - before.Sum($"islands_{name}_total");
            if (run > 0)
            {
                double busy = Added("coordinator_busy_seconds") / Added("rounds"), round = RoundSeconds(problem, islands);
                Console.WriteLine(
                    $"coordinator  {islands} islands: {1000 * busy:F1} ms and {Added("message_bytes") / Added("rounds") / 1e6:F2} MB of " +
                    $"messages a round; that is {busy / round:P1} of the {round:F2} s of a round with a core each");
            }
        }

        Task<Dictionary<string, double>> AfterRoundsAsync(Dictionary<string, double> start, int rounds) => Poll.UntilAsync(
            () => api.MetricsAsync(silos.Select(silo => silo.Http)),
            metrics => metrics.Sum("islands_rounds_total") >= start.Sum("islands_rounds_total") + rounds,
            "rounds");
    }

    /// <summary><c>islands solve --cluster</c> with 200 islands, whose coordinator's silo is killed after a better plan.</summary>
    public static async Task MillionAsync(LocalCluster cluster, int seconds, string folder)
    {
        (string problem, string plan) = (Path.Combine(folder, "million.json"), Path.Combine(folder, "million.plan.json"));
        ProblemFile.Save(Scatter.Of(1_000_000, side: 100_000, capacity: 250), problem);
        SiloProcess[] silos = [await cluster.StartSiloAsync(), await cluster.StartSiloAsync()];
        (ChildProcess server, Uri url) = await cluster.StartApiAsync();
        using ApiClient api = new(url);

        Stopwatch clock = Stopwatch.StartNew();
        ChildProcess solve = cluster.Run(
            "islands", "solve", problem, "--cluster", $"{url}", "--time", $"{seconds}s", "--out", plan,
            "--islands", string.Join(',', Annealers(200)));
        string id = (await solve.SaysAsync(@"Campaign (\w+) on"))[1].Value;
        Say("stored");
        double best = await BetterAsync(double.MaxValue, "a first plan");
        best = await BetterAsync(best, "a better plan");

        SiloProcess victim = silos.Single(silo => silo.HasCoordinated(id));
        Say($"peaks of {Peaks(silos)} MB; killing the coordinator's silo");
        victim.Process.Kill();
        await BetterAsync(best, "a better plan after the failover");
        JsonNode ended = await api.EndAsync(id);
        Say($"{ended["state"]} at {(double)ended["bestCost"]!:F0}");
        int status = await solve.ExitAsync();
        Say($"the command wrote {new FileInfo(plan).Length / 1e6:F0} MB and ended with {status}; " +
            $"peaks of {Peaks(silos.Where(silo => silo != victim))} MB in the other silo and {server.PeakMegabytes:F0} MB in the API");

        void Say(string text) => Console.WriteLine($"million   {clock.Elapsed.TotalSeconds,5:F1} s: {text}");

        async Task<double> BetterAsync(double than, string what)
        {
            double cost = (double)(await api.UntilAsync(id, now => (double?)now["bestCost"] < than, what))["bestCost"]!;
            Say($"{what}, of {cost:F0}");
            return cost;
        }
    }

    /// <summary>In a campaign of one minute. Longer ones have longer rounds.</summary>
    private static double RoundSeconds(Problem problem, int islands)
    {
        SearchProblem prepared = new(problem, seed: 1);
        SolveOptions options = new() { Time = TimeSpan.FromMinutes(1), Threads = islands, Islands = [.. Annealers(islands)] };
        Campaign campaign = new(prepared, options, new Campaign(prepared, options).Save() with { Round = 1 });
        return campaign.NextRound(TimeSpan.Zero)[^1].Duration!.Value.TotalSeconds;
    }

    private static string Peaks(IEnumerable<SiloProcess> silos) =>
        string.Join(" and ", silos.Select(silo => $"{silo.Process.PeakMegabytes:F0}"));
}
