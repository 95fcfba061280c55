namespace Islands.Routing;

/// <summary>
/// Results stored by release 1.0 give only each stop's arrival. This adds the start, leave and load, and changes no stored figure.
/// </summary>
internal static class StoredResult
{
    public static Result Completed(Result result, Problem problem)
    {
        Plan[] Complete(IReadOnlyList<Plan> plans, string? period)
        {
            var customers = new Lazy<Dictionary<string, Customer>>(() => problem.CustomersOn(period));
            return [.. plans.Select(plan => plan with { Routes = [.. plan.Routes.Select(route => Completed(route, problem, customers))] })];
        }

        return result with
        {
            Plans = Complete(result.Plans, period: null),
            Periods = [.. result.Periods.Select(period => period with { Plans = Complete(period.Plans, period.Id) })],
        };
    }

    /// <summary>A route through a customer that the problem does not have is left as it is.</summary>
    private static Route Completed(Route route, Problem problem, Lazy<Dictionary<string, Customer>> known)
    {
        if (route.Stops.All(stop => stop is { Start: not null, Leave: not null, Load: not null })
            || !route.Stops.All(stop => known.Value.ContainsKey(stop.Customer)))
        {
            return route;
        }

        Customer[] customers = [.. route.Stops.Select(stop => known.Value[stop.Customer])];
        var loads = new LoadProfile(problem, route.Stops, customers);
        Stop Complete(Stop stop, int position)
        {
            double start = Math.Max(stop.Arrival, customers[position].Ready);
            return stop with { Start = start, Leave = start + customers[position].Service, Load = loads.After(position) };
        }

        return route with { Stops = [.. route.Stops.Select(Complete)] };
    }
}
