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
        var depots = problem.Depots.ToDictionary(depot => depot.Id);
        var links = new GoodsLinks(problem, period);

        StopView ViewStop(Stop stop, int number, int trip)
        {
            Customer customer = Known(customers, stop.Customer, "customer");
            Depot? reload = number > 1 && stop.ReloadBefore is { } depot ? depots.GetValueOrDefault(depot) : null;
            return new StopView(number, stop, customer, LoadProfile.Quantity(problem, customer, stop))
            {
                Trip = trip,
                Reload = reload is null ? null : new ReloadView(reload, stop.Reload, trip),
                End = links.EndAt(customer.Id),
                InsteadOf = links.AlternativesTo(customer.Id),
            };
        }

        StopView[] ViewStops(IReadOnlyList<Stop> stops)
        {
            var views = new StopView[stops.Count];
            Dictionary<string, StopView> ends = [];
            foreach ((int earlier, Range positions) in Trips.Of(stops).Index())
            {
                for (int index = positions.Start.Value; index < positions.End.Value; index++)
                {
                    StopView view = views[index] = ViewStop(stops[index], index + 1, earlier + 1);
                    if (view.End is { } end && ends.TryAdd(view.Customer.Id, view) && ends.TryGetValue(end.Other, out StopView? other))
                    {
                        (view.OtherEnd, other.OtherEnd) = (other, view);
                    }
                }
            }

            return views;
        }

        RouteView ViewRoute(Route route, int index)
        {
            Vehicle vehicle = Known(vehicles, route.Vehicle, "vehicle");
            Depot? start = vehicle.OpenStart ? null : problem.Depots[problem.DepotOf(vehicle)];
            Depot? end = vehicle.OpenEnd ? null : problem.Depots[problem.EndDepotOf(vehicle)];
            return new RouteView(index + 1, route, vehicle, start, end, ViewStops(route.Stops));
        }

        foreach ((int index, Plan plan) in plans.Index())
        {
            RouteView[] routes = [.. plan.Routes.Where(route => route.Stops.Count > 0).Select(ViewRoute)];
            var unserved = plan.Unserved.Select(left =>
                new UnservedView(Known(customers, left.Customer, "customer"), left.Reason, links.EndAt(left.Customer)));
            yield return new PlanView(period, index + 1, plan, routes, [.. unserved]);
        }
    }

    private static T Known<T>(Dictionary<string, T> entries, string id, string what) =>
        entries.TryGetValue(id, out T? entry)
            ? entry
            : throw new InputException("", $"the plan names the unknown {what} {SafeText.Quote(id)}");
}
