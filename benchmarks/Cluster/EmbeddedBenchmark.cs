using System.Diagnostics;
using System.Globalization;
using Islands.Formats;
using Islands.Routing;
using Islands.Search;

namespace Islands.Benchmarks;

/// <summary>What running on grains costs a single machine.</summary>
internal static class EmbeddedBenchmark
{
    private const int Pairs = 3;

    private static int Cores => Environment.ProcessorCount;

    /// <summary>
    /// The search begins between the campaign's start, which the command announces, and the end of a run of one iteration.
    /// </summary>
    public static async Task StartupAsync(LocalCluster cluster)
    {
        string problem = Saved(cluster, 100);
        List<(double Searching, double Ended)> runs = [];
        for (int run = 0; run < 7; run++)
        {
            Stopwatch clock = Stopwatch.StartNew();
            ChildProcess solve = cluster.Run("islands", "solve", problem, "--iterations", "1");
            await solve.ExitAsync();
            runs.Add((solve.TimeOf("Searching for").TotalSeconds, clock.Elapsed.TotalSeconds));
        }

        double Median(IEnumerable<double> times) => times.Order().ElementAt(runs.Count / 2);
        Console.WriteLine($"startup   100 customers, median of {runs.Count}: campaign started after "
            + $"{Median(runs.Select(run => run.Searching)):F2} s, "
            + $"one iteration verified after {Median(runs.Select(run => run.Ended)):F2} s");
    }

    /// <summary>The share of the cores that the search threads get in a run with checkpoints, once it is under way.</summary>
    public static async Task OverheadAsync(LocalCluster cluster, int seconds)
    {
        TimeSpan margin = TimeSpan.FromSeconds(3);
        ChildProcess solve = cluster.Run("islands", "solve", Saved(cluster, 1000), "--time", $"{seconds + (2 * margin.TotalSeconds)}s",
            "--state", Path.Combine(cluster.Folder, "state"));
        await Task.Delay(margin);
        Dictionary<int, TimeSpan> before = solve.ThreadTimes();
        Stopwatch clock = Stopwatch.StartNew();
        await Task.Delay(TimeSpan.FromSeconds(seconds));
        double[] shares = [.. solve.ThreadTimes()
            .Select(thread => (thread.Value - before.GetValueOrDefault(thread.Key)) / clock.Elapsed / Cores).OrderDescending()];
        await solve.ExitAsync();
        Console.WriteLine($"overhead  of the cores' time, search threads have {shares[..Cores].Sum():P1} "
            + $"and all other threads {shares[Cores..].Sum():P1}");
    }

    /// <summary>The same search through the library, and through grains with checkpoints in SQLite. Each is warmed up first.</summary>
    public static async Task GrainsAsync(LocalCluster cluster, int seconds)
    {
        Problem problem = Scatter.Of(1000);
        string[] islands = [.. Enumerable.Repeat("ils", Cores)];
        using ApiClient api = new((await cluster.StartApiAsync(embedded: true)).Url);
        await LibraryAsync(5);
        await ServerAsync(5);
        string ratio = await CompareAsync(() => ServerAsync(seconds), () => LibraryAsync(seconds));
        Console.WriteLine($"grains    {ratio} the library's iterations");

        async Task<double> ServerAsync(int time)
        {
            string id = await api.StartAsync(problem, time, islands);
            await Task.Delay(TimeSpan.FromSeconds(time));
            return ApiClient.Iterations(await api.EndAsync(id));
        }

        async Task<double> LibraryAsync(int time)
        {
            LastProgress progress = new();
            await Solver.SolveAsync(problem, new SolveOptions { Time = TimeSpan.FromSeconds(time), Islands = islands }, progress);
            return progress.Value.Islands.Sum(island => island.Iterations);
        }
    }

    public static async Task ThreadsAsync(LocalCluster cluster, int seconds)
    {
        string problem = Saved(cluster, 1000), plan = Path.Combine(cluster.Folder, "plan.json");
        Task<double> OnAsync(int threads) => IterationsAsync(
            cluster.Run("islands", "solve", problem, "--time", $"{seconds}s", "--threads", $"{threads}", "--out", plan));
        Console.WriteLine($"threads   two do {await CompareAsync(() => OnAsync(2), () => OnAsync(1))} the iterations of one");
    }

    private static string Saved(LocalCluster cluster, int customers)
    {
        string path = Path.Combine(cluster.Folder, "problem.json");
        ProblemFile.Save(Scatter.Of(customers), path);
        return path;
    }

    private static async Task<double> IterationsAsync(ChildProcess solve)
    {
        await solve.ExitAsync();
        return double.Parse((await solve.SaysAsync(@"after .* and ([\d,]+) iterations"))[1].Value, CultureInfo.InvariantCulture);
    }

    /// <summary>The two take turns, since a shared machine's speed drifts by more than they differ.</summary>
    private static async Task<string> CompareAsync(Func<Task<double>> measured, Func<Task<double>> baseline)
    {
        List<(double Measured, double Baseline)> pairs = [];
        for (int pair = 0; pair < Pairs; pair++)
        {
            pairs.Add((await measured(), await baseline()));
        }

        return $"{pairs.Sum(pair => pair.Measured) / pairs.Sum(pair => pair.Baseline):F3} times "
            + $"({string.Join(", ", pairs.Select(pair => $"{pair.Measured / pair.Baseline:F2}"))})";
    }

    private sealed class LastProgress : IProgress<SolveProgress>
    {
        public SolveProgress Value { get; private set; } = new();

        public void Report(SolveProgress value) => Value = value;
    }
}
