using Islands.Routing;
using Islands.Routing.Loading;

namespace Islands.Search;

/// <summary>Translates between users' plans, which name things, and the search's tours, which number them.</summary>
internal static class PlanTours
{
    public static Plan ToPlan(Tour[] tours, Instance instance)
    {
        var schedule = new Schedule(instance);
        IReadOnlyList<Customer> customers = instance.Problem.Customers;
        return new Plan
        {
            Routes = [.. tours.OrderBy(tour => tour.Type).ThenBy(tour => tour.Stops.Min()).Select(tour => new Route
            {
                Vehicle = instance.Types[tour.Type].Vehicle.Id,
                Departure = schedule.Departure(instance.Types[tour.Type], tour.Stops),
                Stops = ToStops(tour.Stops, instance),
                Loading = tour.Loading?.Select(item => new Placement(customers[item.Customer].Id, item.Item, item.X, item.Y, item.Rotated))
                    .ToArray(),
            })],
        };
    }

    /// <exception cref="InputException">A plan names a vehicle or customer that the problem lacks.</exception>
    public static void Check(Result from, Problem problem)
    {
        HashSet<string> vehicles = [.. problem.Vehicles.Select(vehicle => vehicle.Id)],
            customers = [.. problem.Customers.Select(customer => customer.Id)];
        foreach ((int number, Route route) in from.Days.SelectMany(plans => plans).SelectMany(plan => plan.Routes.Index()))
        {
            string? unknown = !vehicles.Contains(route.Vehicle) ? $"vehicle '{route.Vehicle}'"
                : route.Stops.Where(stop => !customers.Contains(stop.Customer))
                .Select(stop => $"customer '{stop.Customer}'").FirstOrDefault();
            if (unknown is not null)
            {
                throw new InputException($"from: routes[{number}]", $"the problem has no {unknown}");
            }
        }
    }

    /// <summary>The first of the given plans for a day, without the visits that repeat or that the day does not have.</summary>
    public static Tour[]? Starting(Result? from, SearchProblem problem, int day)
    {
        string? period = problem.Problem.Periods.ElementAtOrDefault(day)?.Id;
        IReadOnlyList<Plan>? plans = from?.Periods.FirstOrDefault(result => result.Id == period)?.Plans ?? from?.Plans;
        if (plans is not [var plan, ..])
        {
            return null;
        }

        Instance instance = problem.Day(day);
        Dictionary<string, int> customers = instance.Problem.Customers.Index()
            .ToDictionary(customer => customer.Item.Id, customer => customer.Index);
        HashSet<int> unplaced = [.. instance.Servable];
        return [.. plan.Routes.Select(route =>
        {
            VehicleType type = instance.Types.First(type => type.Vehicle.Id == route.Vehicle);
            int[] stops = [.. route.Stops.Where(stop => customers.ContainsKey(stop.Customer))
                .SelectMany(stop => instance.VisitsOf(customers[stop.Customer])
                .Where(node => instance.Visits[node].Product < 0 || stop.Products?.Contains(instance.Visits[node].Product) != false))
                .Where(unplaced.Remove)];
            bool keepsLoading = instance.HasLoading && type.Vehicle.Floor is not null && route.Loading is not null
                && stops.Length == route.Stops.Count && !LoadingRules.Violations(instance.Problem, type.Vehicle, route).Any();
            return new Tour(
                type.Index, stops,
                    keepsLoading ? [.. route.Loading!.Select(item =>
                    new PlacedItem(customers[item.Customer], item.Item, item.X, item.Y, item.Rotated))] : null);
        }).Where(tour => tour.Stops.Length > 0)];
    }

    private static List<Stop> ToStops(int[] nodes, Instance instance)
    {
        var stops = new List<Stop>(nodes.Length);
        for (int i = 0; i < nodes.Length; i++)
        {
            Visit visit = instance.Visits[nodes[i]];
            if (i > 0 && instance.SameStop(nodes[i - 1], nodes[i]))
            {
                stops[^1] = stops[^1] with { Products = [.. stops[^1].Products!.Append(visit.Product).Order()] };
            }
            else
            {
                stops.Add(new Stop
                {
                    Customer = instance.Problem.Customers[visit.Customer].Id,
                    Products = visit.Product < 0 ? null : [visit.Product]
                });
            }
        }

        return stops;
    }
}
