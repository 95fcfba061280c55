namespace Islands.Search.Campaigns;

/// <summary>Checks a user's options and chooses what they leave open.</summary>
internal static class Defaults
{
    public const int MostIslands = 4096;

    private const int MostCustomersForPopulations = 150;
    private static readonly TimeSpan LongestTime = TimeSpan.FromDays(365);

    public static SolveOptions Apply(Problem problem, SolveOptions options)
    {
        Require(options.Time is null || (options.Time > TimeSpan.Zero && options.Time <= LongestTime),
            "time", "must be more than 0 and at most 365 days");
        Require(options.Iterations is null or > 0, "iterations", "must be at least 1");
        Require(options.Threads > 0, "threads", "must be at least 1");
        Require(Enum.IsDefined(options.Topology), "topology", "must be ring, complete or none");
        foreach (string kind in options.Islands)
        {
            Require(IslandKinds.Names.Contains(kind), "islands",
                $"there is no kind '{kind}'; the kinds are {string.Join(", ", IslandKinds.Names)}");
            Require(kind is IslandKinds.Annealing or IslandKinds.Genetic || BeyondRecipes(problem) is null, "islands",
                $"the recipe '{kind}' does not plan {BeyondRecipes(problem)}; use {IslandKinds.Annealing} or {IslandKinds.Genetic}");
        }

        int days = Math.Max(1, problem.Periods.Count);
        Require((long)options.Islands.Count * days <= MostIslands, "islands",
            $"at most {MostIslands} islands are allowed, over all periods");
        if (options.From is not null)
        {
            PlanMapping.Check(options.From, problem);
        }

        return options with
        {
            Time = options.Time ?? (options.Iterations is null ? TimeFor(problem) : null),
            Islands = options.Islands.Count > 0 ? options.Islands : MixFor(problem, options.Threads, days),
        };
    }

    /// <summary>What the problem has that the papers' recipes cannot express, since they order a fixed set of visits; or null.</summary>
    private static string? BeyondRecipes(Problem problem) => problem.Vehicles.Any(vehicle => vehicle.Reloads) ? "reloads"
        : problem.Alternatives.Count > 0 ? "alternatives"
        : problem.Customers.Any(problem.Divides) ? "divided orders"
        : null;

    private static TimeSpan TimeFor(Problem problem)
    {
        int seconds = problem.Customers.Count switch { <= 20 => 3, <= 100 => 10, <= 1000 => 30, <= 10_000 => 60, _ => 180 };
        bool harder = problem.Objectives.Count > 1 || problem.Uncertainty is not null || problem.Periods.Count > 1;
        return TimeSpan.FromSeconds(harder ? 2 * seconds : seconds);
    }

    /// <summary>
    /// An annealer per core, and at least two so that one core and two agree. Small problems add populations, except under the
    /// scheduler: their local search prices whole routes, which is too slow there.
    /// </summary>
    private static string[] MixFor(Problem problem, int threads, int days)
    {
        int annealers = Math.Clamp((Math.Max(2, threads) + days - 1) / days, 1, Math.Max(1, MostIslands / 2 / days));
        string? breeder = problem.Objectives.Count > 1 ? "spea" : IslandKinds.Genetic;
        breeder = problem.Customers.Count <= MostCustomersForPopulations && FeatureDetection.Scheduled(problem) == Features.None
            && BeyondRecipes(problem) is null
            ? breeder
            : null;
        return [.. Enumerable.Repeat(IslandKinds.Annealing, annealers),
            .. breeder is null ? [] : Enumerable.Repeat(breeder, (annealers + 3) / 4)];
    }

    private static void Require(bool holds, string option, string cause)
    {
        if (!holds)
        {
            throw new InputException(option, cause);
        }
    }
}
