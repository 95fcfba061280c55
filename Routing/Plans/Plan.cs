using System.Collections.ObjectModel;

namespace Islands.Routing;

/// <summary>Routes for one day. As input it needs only each route's vehicle and customers; evaluation fills in the rest.</summary>
public sealed record Plan
{
    /// <summary>One route per vehicle used.</summary>
    public required IReadOnlyList<Route> Routes { get; init; }

    /// <summary>True once evaluation has found no broken rule.</summary>
    public bool Feasible { get; init; }

    /// <summary>The plan's figures; expectations under uncertainty.</summary>
    public Totals Totals { get; init; } = new();

    /// <summary>What the total cost is made of.</summary>
    public CostBreakdown Costs { get; init; } = new();

    /// <summary>Present where totals are estimated from scenarios.</summary>
    public StandardErrors? StandardErrors { get; init; }

    /// <summary>Present under uncertainty.</summary>
    public PlanRisk? Risk { get; init; }

    /// <summary>Customers that are left out, optional ones too.</summary>
    public IReadOnlyList<Unserved> Unserved { get; init; } = [];

    /// <summary>The rules that the plan breaks, in words.</summary>
    public IReadOnlyList<string> Violations { get; init; } = [];
}

/// <summary>A customer that a plan leaves out.</summary>
/// <param name="Customer">Its id.</param>
/// <param name="Reason">Why.</param>
public sealed record Unserved(string Customer, string Reason)
{
    /// <summary>The customer's notes, which evaluation copies from the problem.</summary>
    public IReadOnlyDictionary<string, string> Notes { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}

/// <summary>How a plan fares over random days.</summary>
/// <param name="Scenarios">How many days were simulated.</param>
/// <param name="Cost95">The cost that 95% of days stay within.</param>
public sealed record PlanRisk(long Scenarios, double Cost95)
{
    /// <summary>Expected cost of the best plan found for mean values, less this plan's.</summary>
    public double? SavingOverMeanPlan { get; init; }
}
