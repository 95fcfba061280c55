using Islands.Routing;

namespace Islands.Formats;

/// <summary>A result joined with its problem, as tables and maps show it.</summary>
internal static class Itinerary
{
    /// <summary>Every plan of every period.</summary>
    public static PlanView[] Of(Result result, Problem problem)
    {
        result = StoredResult.Completed(result, problem);
        return result.Periods.Count > 0
            ? [.. result.Periods.SelectMany(period => Day(problem, period.Id, period.Plans))]
            : [.. Day(problem, period: null, result.Plans)];
    }

    private static IEnumerable<PlanView> Day(Problem problem, string? period, IReadOnlyList<Plan> plans)
    {
        var vehicles = problem.Vehicles.ToDictionary(vehicle => vehicle.Id);
        var customers = problem.CustomersOn(period);

        StopView ViewStop(Stop stop, int index)
        {
            Customer customer = Known(customers, stop.Customer, "customer");
            return new StopView(index + 1, stop, customer, LoadProfile.Quantity(problem, customer, stop));
        }

        RouteView ViewRoute(Route route, int index)
        {
            Vehicle vehicle = Known(vehicles, route.Vehicle, "vehicle");
            Depot? start = vehicle.OpenStart ? null : problem.Depots[problem.DepotOf(vehicle)];
            Depot? end = vehicle.OpenEnd ? null : problem.Depots[problem.EndDepotOf(vehicle)];
            return new RouteView(index + 1, route, vehicle, start, end, [.. route.Stops.Select(ViewStop)]);
        }

        foreach ((int index, Plan plan) in plans.Index())
        {
            RouteView[] routes = [.. plan.Routes.Where(route => route.Stops.Count > 0).Select(ViewRoute)];
            var unserved = plan.Unserved.Select(left => (Known(customers, left.Customer, "customer"), left.Reason));
            yield return new PlanView(period, index + 1, plan, routes, [.. unserved]);
        }
    }

    private static T Known<T>(Dictionary<string, T> entries, string id, string what) =>
        entries.TryGetValue(id, out T? entry)
            ? entry
            : throw new InputException("", $"the plan names the unknown {what} {SafeText.Quote(id)}");
}

/// <summary>One plan, numbered from 1 within its period's front.</summary>
internal sealed record PlanView(string? Period, int Number, Plan Plan, RouteView[] Routes, (Customer Customer, string Reason)[] Unserved);

/// <summary>One route, numbered from 1 within its plan. It has no depot at an open start or end.</summary>
internal sealed record RouteView(int Number, Route Route, Vehicle Vehicle, Depot? Depot, Depot? EndDepot, StopView[] Stops)
{
    /// <summary>Its stops and breaks in the order in which they begin. Each entry is one of the two.</summary>
    public IEnumerable<(StopView? Stop, RouteBreak? Break)> Steps()
    {
        ILookup<int, RouteBreak> breaks = (Route.Breaks ?? []).OrderBy(pause => pause.Start)
            .ToLookup(pause => Math.Clamp(pause.StopsBefore ?? Stops.Length, 0, Stops.Length));
        for (int served = 0; served <= Stops.Length; served++)
        {
            foreach (RouteBreak pause in breaks[served])
            {
                yield return (null, pause);
            }

            if (served < Stops.Length)
            {
                yield return (Stops[served], null);
            }
        }
    }
}

/// <summary>One stop, numbered from 1 within its route. Its quantity is what changes hands there, per kind of load.</summary>
internal sealed record StopView(int Number, Stop Stop, Customer Customer, double[] Quantity)
{
    public double Lateness => Stop.Start - Customer.Due is > PlanVerifier.Slack and var late ? late : 0;

    /// <summary>Of several windows, the one in which service starts, or the last where it is late.</summary>
    public TimeWindow? Window => Customer.Windows.Count == 0
        ? Customer.Window
        : Customer.Windows.OrderBy(window => window.Due).FirstOrDefault(
            window => Stop.Start <= window.Due + PlanVerifier.Slack, Customer.Windows.MaxBy(window => window.Due));
}
