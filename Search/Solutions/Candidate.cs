using System.Text.Json.Serialization;

namespace Islands.Search.Solutions;

/// <summary>A stored plan, with its figures. It is never changed, so islands and archives share it.</summary>
/// <param name="Routes">Its routes.</param>
/// <param name="Figures">Its totals, prizes included.</param>
/// <param name="Violation">The rules that its routes break.</param>
/// <param name="Missing">How many required visits it leaves out, of those that can be made.</param>
/// <param name="Shortfall">How far its profit is under <c>minProfit</c>.</param>
/// <param name="MissedPriority">The sum of the priorities of the missing visits.</param>
internal sealed record Candidate(
    StoredRoute[] Routes, Figures Figures, ByRule Violation, int Missing, double Shortfall, double MissedPriority = 0)
{
    /// <summary>Whether every route can be driven. The plan may still be incomplete.</summary>
    [JsonIgnore]
    public bool IsDrivable => !Violation.Any;

    [JsonIgnore]
    public bool IsFeasible => IsDrivable && Missing == 0 && Shortfall == 0;

    /// <summary>The first of those that rank best.</summary>
    public static Candidate? Best(IEnumerable<Candidate?> plans, Weights weights) =>
        plans.OfType<Candidate>().Aggregate((Candidate?)null,
            (best, plan) => best is null || plan.RankBy(weights).Beats(best.RankBy(weights)) ? plan : best);

    /// <summary>The least cost of those that are feasible, if any is.</summary>
    public static double? Cheapest(IEnumerable<Candidate> plans) =>
        plans.Where(plan => plan.IsFeasible).Min(plan => (double?)plan.Figures.Cost());

    public Rank RankBy(Weights weights) => new(Missing, Shortfall, weights.Score(Figures), MissedPriority);

    /// <summary>All stops in driving order, without the ends of routes.</summary>
    public int[] GiantTour() => [.. Routes.SelectMany(route => route.Stops)];
}

/// <summary>Ranks drivable plans: serving more priority comes first, then more visits, then reaching the profit, then the score.</summary>
internal readonly record struct Rank(int Missing, double Shortfall, double Score, double MissedPriority = 0)
{
    public static Rank Worst { get; } = new(int.MaxValue, 0, 0);

    public bool Beats(in Rank other) =>
        Math.Abs(MissedPriority - other.MissedPriority) > Excess.Tolerance && Math.Max(Missing, other.Missing) < int.MaxValue
            ? MissedPriority < other.MissedPriority
        : Missing != other.Missing ? Missing < other.Missing
        : Math.Abs(Shortfall - other.Shortfall) > Excess.Tolerance ? Shortfall < other.Shortfall
        : Score < other.Score - (1e-11 * Math.Abs(other.Score));
}

/// <summary>The share of a plan that one island works on while others work on the rest.</summary>
/// <param name="Unassigned">Its visits that are on no route.</param>
/// <param name="Fleet">How many vehicles it may use, by <see cref="VehicleType.Index"/>.</param>
internal sealed record Part(int[] Unassigned, int[] Fleet)
{
    /// <summary>All of its visits, given its routes.</summary>
    public int[] Members(IEnumerable<StoredRoute> routes, Instance instance) => [.. routes.Visits(instance), .. Unassigned];
}
