namespace Islands.Search.Campaigns;

/// <summary>One round's share of a campaign's budget.</summary>
/// <param name="Number">Round 0 constructs.</param>
/// <param name="From">The share of the budget used before it.</param>
/// <param name="To">The share used after it.</param>
/// <param name="Template">Its limits, as an assignment for any island.</param>
internal sealed record Round(int Number, double From, double To, Assignment Template);

/// <summary>Divides a time limit or an iteration count into rounds.</summary>
/// <param name="islands">How many work in a round.</param>
internal sealed class Budget(SolveOptions options, int islands, int visits, bool seeksFront)
{
    /// <summary>Iterations a second of a modest core, for as long as no island has reported.</summary>
    public const double GuessedSpeed = 2e5;

    // In seconds. Ending a round on grains takes about 3 ms, so a short run has fewer of them, down to the fewest.
    private const double ShortestRound = 0.02;
    private const double CheapRound = 0.5;
    private const double LongestRound = 5;
    private const double FewestRounds = 60;

    // In seconds of a round, so that handing out and merging stay under 2% of it: for each visit, and for each island.
    private const double PerVisit = 2e-5;
    private const double PerIsland = 5e-3;

    /// <summary>How many iterations an island will roughly do.</summary>
    public double ExpectedIterations => options.Iterations ?? (GuessedSpeed * options.Time!.Value.TotalSeconds / IslandsPerThread);

    private double IslandsPerThread => Math.Max(1, (double)islands / options.Threads);

    public bool IsSpent(TimeSpan elapsed, long iterations) => elapsed >= options.Time || iterations >= options.Iterations;

    public double Used(TimeSpan elapsed, long iterations) =>
        Math.Min(1, Math.Max((elapsed / options.Time) ?? 0, ((double)iterations / options.Iterations) ?? 0));

    /// <param name="plans">How many whole plans the islands work on.</param>
    public Round Next(int number, TimeSpan elapsed, long iterations, bool patches, int plans)
    {
        // Enough for regrouping and migration, and few enough for their overhead not to matter. Patches collide less in short rounds.
        double rounds = patches ? Parameters.Patching.Rounds : seeksFront ? 300 : 150;
        TimeSpan? left = options.Time - elapsed is { Ticks: < 1 } ? TimeSpan.FromTicks(1) : options.Time - elapsed;
        var template = new Assignment(number, 0, left) { TimeLeft = left };
        if (number == 0)
        {
            return new Round(0, 0, 0, template);
        }

        if (options.Iterations is { } total)
        {
            long until = Math.Min(total, iterations + (long)Math.Clamp(total / rounds, 100, 50_000));

            // The clock steers only a run that is far behind it, so a generous time limit leaves a run repeatable.
            double behind = (((elapsed / options.Time) ?? 0) - 0.2) / 0.8;
            double from = Math.Max(behind, (double)iterations / total), to = Math.Max(behind + (1 / rounds), (double)until / total);
            return new Round(number, from, to, template with { UntilIterations = until });
        }

        TimeSpan time = options.Time!.Value;

        // Patched routes must be priced again, which doubles the work for each visit.
        double copies = (patches ? 2 : 1) * Math.Sqrt(Math.Max(1, (double)plans / options.Threads));
        double shortest = Math.Max(ShortestRound, islands * PerIsland) + (visits * PerVisit * copies);
        double wanted = Math.Min(time.TotalSeconds / rounds, LongestRound);
        wanted = seeksFront || patches ? wanted : Math.Max(wanted, Math.Min(time.TotalSeconds / FewestRounds, CheapRound));
        double seconds = Math.Max(shortest, wanted);
        TimeSpan duration = left!.Value.TotalSeconds < 1.5 * seconds ? left.Value : TimeSpan.FromSeconds(seconds);
        return new Round(number, Used(elapsed, 0), Used(elapsed + duration, 0),
            template with { Duration = duration, Slice = duration / (4 * IslandsPerThread) });
    }
}
