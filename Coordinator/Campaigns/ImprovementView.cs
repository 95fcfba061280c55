using System.ComponentModel;

namespace Islands.Coordinator;

/// <summary>A new best plan, as the HTTP API gives it.</summary>
internal sealed record ImprovementView(
    [property: Description("Seconds searched when it was found.")] double Seconds,
    [property: Description("The period that it plans, where the problem has periods.")] string? Period,
    [property: Description(SourceView.Meaning)] string Source,
    [property: Description("The cost of the period's cheapest feasible plan afterwards. Null until there is one.")] double? Cost)
{
    public static IEnumerable<ImprovementView> Of(CampaignImprovements improvements) =>
        improvements.Latest.Select(plan => new ImprovementView(plan.Seconds, improvements.Periods[plan.Period], plan.Source, plan.Cost));
}

/// <summary>The new best plans of one source, over all periods.</summary>
internal sealed record SourceView(
    [property: Description(SourceView.Meaning)] string Source,
    long Plans,
    [property: Description("What they took off the cost of the cheapest feasible plan.")] double Saving)
{
    public const string Meaning = "A kind of cooperation, such as parts or recombination, or an island's kind. More names may come.";
}
