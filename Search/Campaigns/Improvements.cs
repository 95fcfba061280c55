namespace Islands.Search.Campaigns;

/// <summary>What can make a new best plan. A population's plans carry its kind instead. Routes and metrics show these names.</summary>
internal static class Sources
{
    /// <summary>The first plan.</summary>
    public const string Construction = "construction";

    /// <summary>One annealer with the whole plan.</summary>
    public const string Annealing = "annealing";

    /// <summary>Annealers with a part of the plan each.</summary>
    public const string Parts = "parts";

    /// <summary>Annealers that share routes, and whose changes are merged.</summary>
    public const string Patching = "patching";

    /// <summary>The better routes of two plans, region by region.</summary>
    public const string Recombination = "recombination";

    /// <summary>Set partitioning over the pool of routes.</summary>
    public const string Pool = "pool";

    /// <summary>Edge assembly of two finished plans.</summary>
    public const string Crossover = "crossover";
}

/// <summary>A change to the archive.</summary>
/// <param name="Seconds">Into the campaign.</param>
/// <param name="Period">The index of the day.</param>
/// <param name="Source">One of <see cref="Sources"/>, or an island's kind.</param>
/// <param name="Cost">Of the day's cheapest feasible plan afterwards, if it has one.</param>
internal sealed record Improvement(double Seconds, int Period, string Source, double? Cost);

/// <summary>How often one source has improved the archive, and what that took off the cost of the cheapest feasible plan.</summary>
internal sealed record SourceTotal(string Source, long Plans, double Saving);

/// <summary>Which kind of cooperation made each new best plan.</summary>
/// <param name="Latest">In order of time. Where there are too many, those that lowered the cost least are left out.</param>
/// <param name="Totals">Of all there have been.</param>
internal sealed record Improvements(Improvement[] Latest, SourceTotal[] Totals)
{
    private const int MostListed = 400;

    public static Improvements None { get; } = new([], []);

    public Improvements With(Improvement next, double saving)
    {
        SourceTotal[] totals = Array.Exists(Totals, total => total.Source == next.Source) ? Totals : [.. Totals, new(next.Source, 0, 0)];
        return new(
            Thinned([.. Latest, next]),
            [.. totals.Select(total => total.Source == next.Source ? new(total.Source, total.Plans + 1, total.Saving + saving) : total)]);
    }

    /// <summary>The first and the last of each period stay.</summary>
    private static Improvement[] Thinned(Improvement[] all)
    {
        Improvement? least = all.Length <= MostListed ? null : all.GroupBy(one => one.Period)
            .SelectMany(period => period.Zip(period.Skip(1).SkipLast(1), (before, one) => (One: one, Saving: before.Cost - one.Cost)))
            .DefaultIfEmpty().MinBy(step => step.Saving ?? (step.One?.Cost is null ? 0 : double.MaxValue)).One;
        return [.. all.Where(one => !ReferenceEquals(one, least))];
    }
}
