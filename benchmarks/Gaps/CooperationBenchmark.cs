using Islands.Formats;
using Islands.Routing;
using static Islands.Benchmarks.KnownSolutions;

namespace Islands.Benchmarks;

/// <summary>Compares island counts and topologies at fixed iterations. It runs what its CSV file lacks, and shows it all.</summary>
internal static class CooperationBenchmark
{
    /// <summary>Returns 1 if a run gave no feasible plan.</summary>
    public static int Run(string[] args)
    {
        CooperationSettings settings = new(args);
        RunLog log = new(settings.Csv);
        try
        {
            bool allFeasible = settings.Instances.Length == 0 || RunMissing(settings, log);
            LoggedRun[] runs = log.Read();
            if (runs.Length > 0)
            {
                Show(runs, settings);
            }
            else if (allFeasible)
            {
                throw new InputException(settings.Csv, "holds no runs; name some instances to run");
            }

            return allFeasible ? 0 : 1;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException("", error.Message, error);
        }
    }

    /// <summary>Seed by seed, so that a file cut short still compares every setting.</summary>
    private static bool RunMissing(CooperationSettings settings, RunLog log)
    {
        Benchmarked[] instances = [.. settings.Instances.Select(path => Load(path, settings))];
        var done = log.Read().Select(run => (run.Instance, run.Setting, run.Seed)).ToHashSet();
        var missing = (from seed in settings.Seeds
                       from setting in settings.Compared
                       from instance in instances
                       where !done.Contains((instance.Name, setting, seed))
                       select (instance, setting, seed)).ToList();
        log.Open();
        bool allFeasible = true;
        DirectoryInfo folder = Directory.CreateTempSubdirectory("islands-gaps-");
        try
        {
            foreach ((int index, (Benchmarked instance, IslandSetting setting, int seed)) in missing.Index())
            {
                Contender solver = settings.SolverFor(setting);
                string output = Path.Combine(folder.FullName, $"plan{solver.Extension}");
                Attempt attempt = solver.Run(instance.Path, instance.Problem, double.PositiveInfinity, seed, output);
                double? gap = Gap(attempt.Cost, instance.KnownCost);
                if (gap is not null)
                {
                    log.Add(new LoggedRun(instance.Name, setting, seed, attempt.Cost!.Value, gap.Value, attempt.CpuSeconds));
                }

                allFeasible &= gap is not null;
                Console.Error.WriteLine(SafeText.Clean(
                    $"{index + 1} of {missing.Count}: {instance.Name}, {solver.Name}, seed {seed}: {attempt.Fault ?? $"gap {gap:F2}%"}"));
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        return allFeasible;
    }

    private static Benchmarked Load(string path, CooperationSettings settings)
    {
        string name = NameOf(path);
        if (name.Contains(',', StringComparison.Ordinal) || settings.Instances.Count(other => NameOf(other) == name) > 1)
        {
            throw new InputException(path, "needs a name without a comma that no other instance has, since the CSV file knows it by name");
        }

        Problem problem = ProblemFile.Load(path, new ReadOptions { Rounding = settings.Rounding });
        return Known(path, problem) is { Cost: > 0 } known
            ? new Benchmarked(path, name, problem, known.Cost)
            : throw new InputException(path, $"has no known solution to measure a gap to; put {name}.sol or {name}.plan.json beside it");
    }

    private static void Show(LoggedRun[] runs, CooperationSettings settings)
    {
        string[] instances = [.. runs.Select(run => run.Instance).Distinct()];
        Console.WriteLine($"Means over {string.Join(", ", instances)}. Gaps are percentages.\n");
        Console.WriteLine("| Islands | Iterations each | Topology | Runs | Mean gap | Processor time a run, s |");
        Console.WriteLine("|---:|---:|---|---:|---:|---:|");
        Dictionary<IslandSetting, double> gaps = [];
        foreach (var own in runs.GroupBy(run => run.Setting)
            .OrderBy(own => (own.Key.Islands * own.Key.Iterations, own.Key.Iterations))
            .ThenBy(own => own.Key.Topology, StringComparer.Ordinal))
        {
            // Each instance weighs the same, however many of its seeds have run. A mean that lacks one cannot be compared.
            ILookup<string, LoggedRun> byInstance = own.ToLookup(run => run.Instance);
            double Mean(Func<LoggedRun, double> figure) => byInstance.Average(seeds => seeds.Average(figure));
            string figures = $"lacks {string.Join(", ", instances.Where(name => !byInstance.Contains(name)))} |";
            if (byInstance.Count == instances.Length)
            {
                gaps[own.Key] = Mean(run => run.Gap);
                figures = $"{gaps[own.Key]:F3} | {Mean(run => run.CpuSeconds):F1}";
            }

            Console.WriteLine($"| {own.Key.Islands} | {own.Key.Iterations:N0} | {own.Key.Topology} | {own.Count()} | {figures} |");
        }

        if (settings.Plot is { } path)
        {
            File.WriteAllText(path, GapPlot.Draw(gaps, settings.Iterations ?? IterationsOf(runs)));
        }
    }

    /// <summary>The iterations per island that the file compares at. Only the pairs have others.</summary>
    private static long IterationsOf(LoggedRun[] runs) => runs.Select(run => run.Setting)
        .Where(setting => setting != IslandSetting.Pair(2, setting.Iterations))
        .Select(setting => setting.Iterations).Distinct().ToArray() switch
    {
        [] => runs.Min(run => run.Setting.Iterations),
        [var only] => only,
        var several => throw new InputException("--iterations", $"must say which to plot: the file has {string.Join(", ", several)}"),
    };

    private sealed record Benchmarked(string Path, string Name, Problem Problem, double KnownCost);
}
