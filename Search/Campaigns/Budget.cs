namespace Islands.Search.Campaigns;

/// <summary>One round's share of a campaign's budget.</summary>
/// <param name="Number">Round 0 constructs.</param>
/// <param name="From">The share of the budget used before it.</param>
/// <param name="To">The share used after it.</param>
/// <param name="Template">Its limits, as an assignment for any island.</param>
internal sealed record Round(int Number, double From, double To, Assignment Template);

/// <summary>Divides a time limit or an iteration count into rounds.</summary>
internal sealed class Budget(SolveOptions options, int islands, int visits, bool seeksFront)
{
    /// <summary>Iterations a second of a modest core, for as long as no island has reported.</summary>
    public const double GuessedSpeed = 2e5;

    // In seconds. Ending a round on grains takes about 3 ms, so a short run has fewer of them, down to the fewest.
    private const double CheapRound = 0.5;
    private const double LongestRound = 5;
    private const double FewestRounds = 60;

    /// <summary>How many iterations an island will roughly do.</summary>
    public double ExpectedIterations => options.Iterations ?? (GuessedSpeed * options.Time!.Value.TotalSeconds / IslandsPerThread);

    private double IslandsPerThread => Math.Max(1, (double)islands / options.Threads);

    public bool IsSpent(TimeSpan elapsed, long iterations) => elapsed >= options.Time || iterations >= options.Iterations;

    public double Used(TimeSpan elapsed, long iterations) =>
        Math.Min(1, Math.Max((elapsed / options.Time) ?? 0, ((double)iterations / options.Iterations) ?? 0));

    public Round Next(int number, TimeSpan elapsed, long iterations, bool patches)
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

        // Handing out and loading a plan takes about half a microsecond a visit, and must stay a small share of a round.
        TimeSpan time = options.Time!.Value;
        double shortest = Math.Max(0.02, 0.005 * IslandsPerThread) + (visits * 2e-5 * Math.Sqrt(IslandsPerThread));
        double wanted = Math.Min(time.TotalSeconds / rounds, LongestRound);
        wanted = seeksFront || patches ? wanted : Math.Max(wanted, Math.Min(time.TotalSeconds / FewestRounds, CheapRound));
        double seconds = Math.Max(shortest, wanted);
        TimeSpan duration = left!.Value.TotalSeconds < 1.5 * seconds ? left.Value : TimeSpan.FromSeconds(seconds);
        return new Round(number, Used(elapsed, 0), Used(elapsed + duration, 0),
            template with { Duration = duration, Slice = duration / (4 * IslandsPerThread) });
    }
}
