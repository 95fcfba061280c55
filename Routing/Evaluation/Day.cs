namespace Islands.Routing;

/// <summary>The plans given for one period, or for a problem that has no periods.</summary>
/// <param name="Id">The period's id; null without periods.</param>
/// <param name="Problem">The one-day problem.</param>
/// <param name="Plans">The plans as given.</param>
/// <param name="Path">Their JSON path.</param>
/// <param name="Absent">
/// Customers that the period does not name, and that are in <paramref name="Problem"/> only because a plan visits them
/// or the other end of their shipment.
/// </param>
internal sealed record Day(string? Id, Problem Problem, IReadOnlyList<Plan> Plans, string Path, IReadOnlySet<string> Absent)
{
    /// <summary>A period for which no plan is given gets an empty one, so that its customers show as unserved.</summary>
    public static Day[] Of(Problem problem, Result result)
    {
        if (problem.Periods.Count == 0)
        {
            return result.Periods.Count == 0
                ? [new(null, problem, result.Plans, "plans", new HashSet<string>())]
                : throw new InputException("periods", "the plans are for periods, but the problem has none");
        }

        if (result.Periods.Count == 0 && result.Plans.Count > 0)
        {
            return problem.Periods.Count == 1
                ? [InPeriod(problem, problem.Periods[0], result.Plans, "plans")]
                : throw new InputException("plans", $"the problem has {problem.Periods.Count} periods; "
                    + "give each one's plans under \"periods\"");
        }

        var given = new Dictionary<string, int>();
        for (int index = 0; index < result.Periods.Count; index++)
        {
            string id = result.Periods[index].Id;
            if (!problem.Periods.Any(period => period.Id == id))
            {
                string known = Wording.Some(problem.Periods.Select(period => period.Id));
                throw new InputException($"periods[{index}].id", $"unknown period \"{id}\"; the periods are {known}");
            }

            if (!given.TryAdd(id, index))
            {
                throw new InputException($"periods[{index}].id", $"period \"{id}\" is given twice");
            }
        }

        return [.. problem.Periods.Select(period => given.TryGetValue(period.Id, out int index)
            ? InPeriod(problem, period, result.Periods[index].Plans, $"periods[{index}].plans")
            : InPeriod(problem, period, [new Plan { Routes = [] }], "plans"))];
    }

    /// <summary>Puts each day's evaluated plans back into the shape of a result.</summary>
    public static Result Assemble(Problem problem, Result given, Day[] days, Plan[][] plans) => given with
    {
        Problem = problem.Name.Length > 0 ? problem.Name : given.Problem,
        Plans = days[0].Id is null ? plans[0] : [],
        Periods = days[0].Id is null ? [] : [.. days.Select((day, index) => new PeriodResult(day.Id!, plans[index]))],
    };

    public CheckedPlan[] Check(CancellationToken cancellation)
    {
        var verifier = new PlanVerifier(Problem, Absent);
        return [.. Plans.Select((plan, index) => verifier.Check(plan, $"{Path}[{index}]", cancellation))];
    }

    private static Day InPeriod(Problem problem, Period period, IReadOnlyList<Plan> plans, string path)
    {
        var absent = plans.SelectMany(plan => plan.Routes).SelectMany(route => route.Stops).Select(stop => stop.Customer)
            .Where(id => !period.Demands.ContainsKey(id)).ToHashSet();
        absent.UnionWith([.. problem.Shipments.Where(shipment => absent.Contains(shipment.Pickup) || absent.Contains(shipment.Delivery))
            .SelectMany(shipment => new[] { shipment.Pickup, shipment.Delivery })]);
        var demands = new Dictionary<string, IReadOnlyList<double>>(period.Demands);
        foreach (var customer in problem.Customers.Where(customer => absent.Contains(customer.Id)))
        {
            demands[customer.Id] = customer.Demand;
        }

        return new(period.Id, problem.InPeriod(period with { Demands = demands }), plans, path, absent);
    }
}
