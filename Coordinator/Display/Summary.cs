using static Islands.Coordinator.Words;
using Route = Islands.Routing.Route;

namespace Islands.Coordinator;

/// <summary>A result in a screenful of text.</summary>
internal sealed class Summary(Problem problem, Screen screen)
{
    private const int MostListed = 12;

    private readonly TimeDisplay _time = new(problem);

    public void Show(Result result)
    {
        if (result.Periods.Count == 0)
        {
            ShowDay(result.Plans, period: null);
        }
        else if (result.Periods.All(period => period.Plans.Count == 1))
        {
            string verdict = result.Feasible ? "Feasible plans for" : "Not feasible in all of";
            screen.Heading($"{verdict} {Count(result.Periods.Count, "period")}: cost {Figure(result.Cost)}", ToneOf(result.Feasible));
            screen.Table(Compare("Period", [.. result.Periods.Select(period => (period.Id, period.Plans[0]))]));
            ShowFaults([.. result.Periods.Select(period => ($"period {period.Id}: ", period.Plans[0]))]);
        }
        else
        {
            foreach (PeriodResult period in result.Periods)
            {
                screen.Heading($"Period {period.Id}");
                ShowDay(period.Plans, period.Id);
            }

            screen.Heading($"Cost of all periods: {Figure(result.Cost)}");
        }
    }

    private void ShowDay(IReadOnlyList<Plan> plans, string? period)
    {
        switch (plans.Count)
        {
            case 0:
                screen.Heading("No plan yet", Tone.Bad);
                break;
            case 1:
                ShowPlan(plans[0], period);
                break;
            default:
                ShowFront(plans);
                break;
        }
    }

    private void ShowPlan(Plan plan, string? period)
    {
        var goods = new GoodsSummary(period is null ? problem : problem.InPeriod(problem.Periods.First(day => day.Id == period)), plan);
        string cost = $"{(plan.Risk is null ? "cost" : "expected cost")} {Estimate(plan.Totals.Cost, plan.StandardErrors?.Cost)}";
        screen.Heading(plan.Feasible ? $"Feasible plan: {cost}" : $"Not feasible: {cost}", ToneOf(plan.Feasible));
        screen.Facts([.. Figures(plan, goods), .. Risks(plan)]);
        ShowRoutes(plan);
        screen.List("Divided orders", First(MostListed, goods.Divided()));
        screen.List("Alternatives chosen", First(MostListed, goods.Chosen()));
        ShowFreeWaiting(plan);
        ShowFaults([("", plan)]);
    }

    private void ShowFaults(IReadOnlyList<(string Label, Plan Plan)> plans)
    {
        IEnumerable<string> Listed(Func<Plan, IEnumerable<string>> faults) =>
            First(MostListed, [.. plans.SelectMany(row => faults(row.Plan).Select(fault => row.Label + fault))]);

        screen.List("Broken rules", Listed(plan => plan.Violations), Tone.Bad);
        screen.List("Not served", Listed(plan => new GoodsSummary(problem, plan).Unserved()));
    }

    private void ShowFront(IReadOnlyList<Plan> front)
    {
        string objectives = string.Join(" against ", problem.Objectives.Select(JsonNames.Of));
        screen.Heading($"A front of {front.Count} plans: {objectives}", ToneOf(front.All(plan => plan.Feasible)));
        IReadOnlyList<Choice> choices = FrontChoices.Of(front, problem.Objectives);
        screen.Table(Compare("Plan", [.. choices.Select(choice => ($"{choice.Name} (no. {choice.Index + 1})", front[choice.Index]))]));
        if (front[choices[0].Index] is { Risk: not null } cheapest)
        {
            screen.Heading("The cheapest plan");
            screen.Facts([.. Risks(cheapest)]);
        }

        ShowFaults([.. front.Index().Where(row => !row.Item.Feasible).Select(row => ($"plan {row.Index + 1}: ", row.Item))]);
    }

    private IEnumerable<(string, string)> Figures(Plan plan, GoodsSummary goods)
    {
        (Totals totals, StandardErrors? errors) = (plan.Totals, plan.StandardErrors);
        int stops = plan.Routes.Sum(route => route.Stops.Count);
        string types = problem.Vehicles.Count > 1 && stops > 0 ? $" ({Tally(plan.Routes.Select(route => route.Vehicle))})" : "";
        yield return ("Vehicles", $"{totals.Vehicles}{types}");
        yield return ("Distance", Estimate(totals.Distance, errors?.Distance) + (IsGeographic ? " km" : ""));
        yield return HasWindows
            ? ("On time", $"{Estimate(totals.OnTime, errors?.OnTime)} of {Count(stops, "stop")}")
            : ("Stops", $"{stops:N0}");
        foreach ((string, string) figure in goods.Figures())
        {
            yield return figure;
        }

        if (totals.Lateness > 0)
        {
            string unit = problem.InSeconds ? " s" : problem.ShowsClock ? " min" : "";
            yield return ("Lateness", Estimate(totals.Lateness, errors?.Lateness) + unit);
        }

        if (PriorityOnOffer() is > 0 and var priority)
        {
            yield return ("Priority", Figure(totals.Priority) + (problem.Periods.Count == 0 ? $" of {Figure(priority)} served" : ""));
        }

        // On a plane without service times or windows, time is only distance again.
        if (stops > 0 && (_time.HasUnit || totals.Duration > totals.Driving + PlanVerifier.Slack))
        {
            double breaks = plan.Routes.SelectMany(route => route.Breaks ?? []).Sum(pause => pause.End - pause.Start ?? 0);
            yield return ("Time", $"driving {_time.Span(totals.Driving)}, working {_time.Span(totals.Working)}, "
                + $"waiting {_time.Span(totals.Waiting)}{(breaks > 0 ? $", breaks {_time.Span(breaks)}" : "")}");
            yield return ("Longest route", _time.Span(totals.LongestRoute));
        }

        if (totals.Fuel > 0)
        {
            yield return ("Fuel", $"{Estimate(totals.Fuel, errors?.Fuel)} litres, {Figure(totals.Co2)} kg of CO2");
        }

        if (totals.Profit > 0)
        {
            yield return ("Profit", Figure(totals.Profit));
        }

        CostBreakdown costs = plan.Costs;
        (string Name, double Cost)[] parts =
        [
            ("vehicles", costs.Fixed), ("distance", costs.Distance), ("fuel", costs.Fuel), ("tolls", costs.Tolls),
            ("duration", costs.Duration), ("driving", costs.Driving), ("service", costs.Service), ("waiting", costs.Waiting),
            ("lateness", costs.Lateness), ("overtime", costs.Overtime), ("failures", costs.Failures), ("missed prizes", costs.MissedPrizes),
        ];
        if (parts.Where(part => part.Cost >= 0.005).ToArray() is { Length: > 1 } paid)
        {
            yield return ("Cost of", string.Join(", ", paid.Select(part => $"{part.Name} {Figure(part.Cost)}")));
        }
    }

    /// <summary>A shipment counts for each end, and a list of alternatives with its best.</summary>
    private double PriorityOnOffer()
    {
        var orders = new Orders(problem);
        IEnumerable<int> unlisted = Enumerable.Range(0, problem.Customers.Count).Where(customer => orders.AlternativesOf(customer) is null);
        return unlisted.Sum(orders.PriorityOf) + orders.Alternatives.Sum(list => list.Max(orders.PriorityOf));
    }

    private static IEnumerable<(string, string)> Risks(Plan plan)
    {
        if (plan.Risk is not { } risk)
        {
            yield break;
        }

        yield return ("95th percentile", $"{Figure(risk.Cost95)}: 19 days in 20 cost no more");
        if (risk.SavingOverMeanPlan is { } saving)
        {
            yield return ("Saving",
                $"{Figure(saving)} ({Percent(saving / Math.Max(plan.Totals.Cost + saving, 1e-9))}) against planning on mean values");
        }

        Stop? weakest = plan.Routes.SelectMany(route => route.Stops).MinBy(stop => stop.OnTimeProbability ?? 1);
        if (weakest is { OnTimeProbability: < 0.9995 })
        {
            yield return ("Riskiest stop", $"{weakest.Customer}, on time on {Percent(weakest.OnTimeProbability.Value)} of days");
        }

        yield return ("Simulated", Count(risk.Scenarios, "day") + (plan.StandardErrors is null ? "" : "; ± is one standard error"));
    }

    private void ShowRoutes(Plan plan)
    {
        if (plan.Routes.Count is 0 or > MostListed)
        {
            return;
        }

        bool timed = HasWindows || problem.Vehicles.Any(type => type.Shift is not null || type.Breaks.Count > 0 || type.Rest is not null);
        string Breaks(Route route) => string.Join(", ", First(2, [.. (route.Breaks ?? []).Select(pause => _time.Time(pause.Start))]));
        screen.Table(TextTable.Of<(int Index, Route Route)>(
            plan.Routes.Index(),
            new("Route", row => $"{row.Index + 1}"),
            new("Vehicle", row => row.Route.Vehicle),
            new("Stops", row => $"{row.Route.Stops.Count}"),
            new("Trips", row => $"{Trips.Of(row.Route.Stops).Count()}", plan.Routes.Any(route => Trips.Of(route.Stops).Count() > 1)),
            new("Load", row => Amounts(row.Route.Load), plan.Routes.Any(route => route.Load.Any(load => load > 0))),
            new("Distance", row => $"{row.Route.Distance:0.00}"),
            new("Leaves", row => _time.Time(row.Route.Departure ?? 0), timed),
            new("Breaks", row => Breaks(row.Route), plan.Routes.Any(route => route.Breaks is { Count: > 0 })),
            new("Ends", row => _time.Time(row.Route.End), timed),
            new("Cost", row => $"{row.Route.Cost:0.00}"),
            new("Fails", row => Percent(row.Route.FailureProbability ?? 0),
                plan.Routes.Any(route => route.FailureProbability is not null))));
    }

    /// <summary>Where waiting has no price, the search has no reason to avoid it.</summary>
    private void ShowFreeWaiting(Plan plan)
    {
        if (_time.HasUnit && _time.Minutes(plan.Totals.Waiting) >= 60 && plan.Totals.Waiting >= plan.Totals.Duration / 10
            && problem.Vehicles.All(type => type is { DurationCost: 0, WaitCost: 0 }))
        {
            const string Advice = "For shorter days, give the vehicles a durationCost, or the fleet's sheet a column \"Wage per hour\".";
            screen.List("Waiting costs nothing here", [Advice]);
        }
    }

    private TextTable Compare(string title, IReadOnlyList<(string Name, Plan Plan)> plans)
    {
        bool Judged(Objective objective) => problem.Objectives.Contains(objective);
        bool Any(Func<Totals, double> figure) => plans.Any(row => figure(row.Plan.Totals) > 0);
        bool random = plans.Any(row => row.Plan.Risk is not null);
        return TextTable.Of(
            plans,
            new(title, row => row.Name),
            new("Cost", row => Estimate(row.Plan.Totals.Cost, row.Plan.StandardErrors?.Cost)),
            new("95th pct", row => Figure(row.Plan.Risk?.Cost95), random),
            new("Operating", row => Figure(row.Plan.Totals.OperatingCost), Judged(Objective.OperatingCost)),
            new("Vehicles", row => $"{row.Plan.Totals.Vehicles}"),
            new("Distance", row => Figure(row.Plan.Totals.Distance), !random),
            new("Longest route", row => _time.Span(row.Plan.Totals.LongestRoute), Judged(Objective.LongestRoute)),
            new("Priority", row => Figure(row.Plan.Totals.Priority), plans.DistinctBy(row => row.Plan.Totals.Priority).Count() > 1),
            new("Fuel", row => Figure(row.Plan.Totals.Fuel), Judged(Objective.Fuel)),
            new("CO2", row => Figure(row.Plan.Totals.Co2), Judged(Objective.Co2)),
            new("Lateness", row => Estimate(row.Plan.Totals.Lateness, row.Plan.StandardErrors?.Lateness),
                Judged(Objective.Lateness) || (!random && Any(totals => totals.Lateness))),
            new("On time", row => Estimate(row.Plan.Totals.OnTime, row.Plan.StandardErrors?.OnTime),
                HasWindows || Judged(Objective.OnTime)),
            new("Profit", row => Figure(row.Plan.Totals.Profit), Judged(Objective.Profit) || Any(totals => totals.Profit)),
            new("Feasible", row => row.Plan.Feasible ? "yes" : "no", plans.Any(row => !row.Plan.Feasible)));
    }

    private static Tone ToneOf(bool feasible) => feasible ? Tone.Good : Tone.Bad;

    private static string Estimate(double value, double? error) => error >= 0.0005 ? $"{Figure(value)} ± {Figure(error)}" : Figure(value);

    private bool IsGeographic => problem.Depots[0].Lat is not null;

    private bool HasWindows => problem.Customers.Any(customer => customer.HasWindow);
}
