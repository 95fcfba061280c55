namespace Islands.Routing;

/// <summary>A plan whose rules are judged. Its figures are at mean values until <see cref="With"/> replaces them.</summary>
internal sealed record CheckedPlan(Plan Given, CheckedRoute[] Routes, Coverage Coverage, IReadOnlyList<string> Violations)
{
    public Plan AtMeanValues => With(Routes, []);

    /// <summary>The plan with these routes' figures added up.</summary>
    public Plan With(CheckedRoute[] routes, IReadOnlyList<string> moreViolations)
    {
        double Sum(Func<RouteTotals, double> figure) => routes.Sum(route => figure(route.Totals));

        var costs = new CostBreakdown
        {
            Fixed = Sum(route => route.Vehicle.FixedCost),
            Distance = Sum(route => route.DistanceCost),
            Fuel = Sum(route => route.FuelCost),
            Waiting = Sum(route => route.WaitCost),
            Lateness = Sum(route => route.LateCost),
            Duration = Sum(route => route.DurationCost),
            Driving = Sum(route => route.DrivingCost),
            Service = Sum(route => route.ServiceCost),
            Tolls = Sum(route => route.Tolls),
            Overtime = Sum(route => route.OvertimeCost),
            Failures = Sum(route => route.FailureCost),
            MissedPrizes = Coverage.MissedPrizes,
        };
        double cost = Sum(route => route.Cost) + costs.MissedPrizes;
        return Given with
        {
            Routes = [.. routes.Select(route => route.Route with { Distance = route.Totals.Distance, Cost = route.Totals.Cost })],
            Feasible = Violations.Count + moreViolations.Count == 0,
            Totals = new Totals
            {
                Cost = cost,
                OperatingCost = cost - costs.Fuel,
                Distance = Sum(route => route.Distance),
                Fuel = Sum(route => route.Fuel),
                Co2 = Sum(route => route.Fuel * (route.Vehicle.Fuel?.Co2 ?? 0)),
                Lateness = Sum(route => route.Lateness),
                OnTime = Sum(route => route.OnTime),
                Profit = Coverage.Profit,
                Vehicles = routes.Length,
                LongestRoute = routes.Select(route => route.Route.End - route.Route.Departure!.Value).DefaultIfEmpty().Max(),
                Duration = Sum(route => route.Duration),
                Driving = Sum(route => route.Driving),
                Working = Sum(route => route.Working),
                Waiting = Sum(route => route.Waiting),
                Priority = Coverage.Priority,
            },
            Costs = costs,
            StandardErrors = null,
            Risk = null,
            Unserved = Coverage.Unserved,
            Violations = [.. Violations, .. moreViolations],
        };
    }
}

/// <summary>A route with its ids resolved, its gaps filled and its figures worked out.</summary>
/// <param name="Route">The route as it is reported.</param>
/// <param name="Vehicle">The index of its type.</param>
/// <param name="Customers">The index of each stop's customer.</param>
/// <param name="Loads">The mean demand that is met at each stop, all kinds together.</param>
/// <param name="Totals">Its figures.</param>
internal sealed record CheckedRoute(Route Route, int Vehicle, int[] Customers, double[] Loads, RouteTotals Totals)
{
    /// <summary>The route as <see cref="Timeline.SetRoute"/> takes it.</summary>
    public static int[] WithReloads(Problem problem, Route route, int[] customers) =>
        WithReloads(route, customers, depot => ~problem.IndexOfDepot(depot));

    /// <summary>One value for each stop, with one more before each stop that follows a reload.</summary>
    public static T[] WithReloads<T>(Route route, T[] byStop, Func<string, T> ofDepot) =>
        route.Stops.All(stop => stop.ReloadBefore is null) ? byStop
        : [.. route.Stops.SelectMany((stop, index) =>
            stop.ReloadBefore is { } id ? new[] { ofDepot(id), byStop[index] } : [byStop[index]])];
}
