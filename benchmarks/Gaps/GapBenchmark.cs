using Islands.Formats;
using Islands.Routing;
using static Islands.Benchmarks.KnownSolutions;

namespace Islands.Benchmarks;

/// <summary>
/// Runs solvers one at a time over instances and seeds, and prints their gaps to the known solutions as a Markdown table.
/// </summary>
internal static class GapBenchmark
{
    /// <summary>Returns 1 if a run gave no feasible plan.</summary>
    public static int Run(string[] args)
    {
        var settings = GapSettings.Parse(args);
        DirectoryInfo folder = settings.Keep is { } keep
            ? Directory.CreateDirectory(keep)
            : Directory.CreateTempSubdirectory("islands-gaps-");
        try
        {
            return Compare(settings, folder.FullName) ? 0 : 1;
        }
        finally
        {
            if (settings.Keep is null)
            {
                folder.Delete(recursive: true);
            }
        }
    }

    /// <summary>Prints what each known solution costs, beside the figure that its file states.</summary>
    public static int RunReferences(string[] args)
    {
        var settings = GapSettings.Parse(args);
        Console.WriteLine("| Instance | Rounding | Evaluated | Stated | Broken rules |\n|---|---|---:|---|---|");
        foreach (string instance in settings.Instances.Where(instance => SolutionOf(instance) is not null))
        {
            Problem problem = settings.Load(instance);
            Result known = Known(instance, problem)!;
            string? stated = File.ReadLines(SolutionOf(instance)!).LastOrDefault(line => line.StartsWith("Cost", StringComparison.Ordinal));
            int broken = known.Days.Sum(plans => plans.Sum(plan => plan.Violations.Count));
            Console.WriteLine($"| {NameOf(instance)} | {problem.Travel.Rounding} | {known.Cost:0.###} | {stated?.Trim()} | {broken} |");
        }

        return 0;
    }

    private static bool Compare(GapSettings settings, string folder)
    {
        Console.WriteLine($"{settings.Seconds} s a run; seeds {string.Join(", ", settings.Seeds)}; {Environment.ProcessorCount} cores.");
        Console.WriteLine("Gaps are percentages.\n");
        Console.WriteLine("| Instance | Known | Solver | Best cost | Best gap | Mean gap | Worst gap | Failed | Longest, s | Peak, MB |");
        Console.WriteLine("|---|---:|---|---:|---:|---:|---:|---:|---:|---:|");
        List<(Contender Solver, double? Best, double? Mean, double? Worst, int Failed)> rows = [];
        foreach (string instance in settings.Instances)
        {
            Problem problem = settings.Load(instance);
            double? known = Known(instance, problem)?.Cost;
            foreach ((int index, Contender solver) in settings.Contenders.Index())
            {
                string PlanPath(int seed) => Path.Combine(folder, $"{NameOf(instance)}.{index}.{seed}{solver.Extension}");

                Attempt[] attempts =
                    [.. settings.Seeds.Select(seed => solver.Run(instance, problem, settings.Seconds, seed, PlanPath(seed)))];
                foreach ((int seed, Attempt attempt) in settings.Seeds.Zip(attempts).Where(run => run.Second.Fault is not null))
                {
                    Console.Error.WriteLine(SafeText.Clean($"{solver.Name} on {NameOf(instance)}, seed {seed}: {attempt.Fault}"));
                }

                double?[] gaps = [.. attempts.Select(attempt => Gap(attempt.Cost, known))];
                int failed = attempts.Count(attempt => attempt.Cost is null);
                rows.Add((solver, gaps.Min(), gaps.Average(), gaps.Max(), failed));
                Console.WriteLine($"| {NameOf(instance)} | {known:0.##} | {solver.Name} | {attempts.Min(attempt => attempt.Cost):0.##} "
                    + $"| {gaps.Min():F2} | {gaps.Average():F2} | {gaps.Max():F2} | {failed} "
                    + $"| {attempts.Max(attempt => attempt.Seconds):F1} | {attempts.Max(attempt => attempt.Megabytes):F0} |");
            }
        }

        foreach (var solver in rows.GroupBy(row => row.Solver))
        {
            Console.WriteLine($"| Mean | | {solver.Key.Name} | | {solver.Average(row => row.Best):F2} "
                + $"| {solver.Average(row => row.Mean):F2} | {solver.Average(row => row.Worst):F2} "
                + $"| {solver.Sum(row => row.Failed)} | | |");
        }

        return rows.All(row => row.Failed == 0);
    }
}
