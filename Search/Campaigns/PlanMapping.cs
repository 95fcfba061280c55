using Islands.Routing.Loading;

namespace Islands.Search.Campaigns;

/// <summary>Translates between users' plans, which name things, and the search's routes, which number them.</summary>
internal static class PlanMapping
{
    public static Plan ToPlan(StoredRoute[] routes, Instance instance)
    {
        var walk = new RouteWalk(instance);
        IReadOnlyList<Customer> customers = instance.Problem.Customers;

        // A route keeps its vehicle while that has a count left, and then takes another that was merged into the same type.
        IReadOnlyList<Vehicle> vehicles = instance.Problem.Vehicles;
        int[] left = [.. vehicles.Select(vehicle => vehicle.Count ?? int.MaxValue)];
        string Take(int own)
        {
            bool Idle(int other) => left[other] > 0 && instance.TypeOf[other] == instance.TypeOf[own];
            int taken = Enumerable.Range(0, left.Length).Prepend(own).FirstOrDefault(Idle, own);
            left[taken]--;
            return vehicles[taken].Id;
        }

        Placement ToPlacement(PlacedItem item) => new(customers[item.Customer].Id, item.Item, item.X, item.Y, item.Rotated);
        Route ToRoute(StoredRoute route)
        {
            (double departure, RouteBreak[]? breaks) = walk.Timetable(instance.TypeOf[route.Type], route.Stops);
            return new Route
            {
                Vehicle = Take(route.Type),
                Departure = departure,
                Breaks = breaks,
                Stops = ToStops(route.Stops, instance),
                Loading = route.Loading?.Select(ToPlacement).ToArray(),
            };
        }

        int FirstVisit(StoredRoute route) => route.Stops.Where(node => !instance.IsReload(node)).Min();
        return new Plan { Routes = [.. routes.OrderBy(route => (route.Type, FirstVisit(route))).Select(ToRoute)] };
    }

    /// <exception cref="InputException">A plan names a vehicle, customer or depot that the problem lacks.</exception>
    public static void Check(Result from, Problem problem)
    {
        HashSet<string> vehicles = [.. problem.Vehicles.Select(vehicle => vehicle.Id)];
        HashSet<string> customers = [.. problem.Customers.Select(customer => customer.Id)];
        HashSet<string?> depots = [null, .. problem.Depots.Select(depot => depot.Id)];
        foreach ((int number, Route route) in from.Days.SelectMany(plans => plans).SelectMany(plan => plan.Routes.Index()))
        {
            string? unknown = vehicles.Contains(route.Vehicle)
                ? route.Stops.Select(stop => stop.Customer).Where(id => !customers.Contains(id))
                    .Select(id => $"customer '{id}'")
                    .Concat(route.Stops.Where(stop => !depots.Contains(stop.ReloadBefore)).Select(stop => $"depot '{stop.ReloadBefore}'"))
                    .FirstOrDefault()
                : $"vehicle '{route.Vehicle}'";
            if (unknown is not null)
            {
                throw new InputException($"from: routes[{number}]", $"the problem has no {unknown}");
            }
        }
    }

    /// <summary>The first of the given plans for a day, without the visits that repeat or that the day does not have.</summary>
    public static StoredRoute[]? Starting(Result? from, SearchProblem problem, int day)
    {
        string? period = problem.Problem.Periods.ElementAtOrDefault(day)?.Id;
        IReadOnlyList<Plan>? plans = from?.Periods.FirstOrDefault(result => result.Id == period)?.Plans ?? from?.Plans;
        if (plans is not [var plan, ..])
        {
            return null;
        }

        Instance instance = problem.Day(day);
        var customers = instance.Problem.Customers.Index().ToDictionary(customer => customer.Item.Id, customer => customer.Index);
        var types = instance.Problem.Vehicles.Zip(instance.TypeOf).ToDictionary(pair => pair.First.Id, pair => pair.Second);
        HashSet<int> unplaced = [.. instance.Servable];
        int[] Reload(string? depot) =>
            instance.HasReloads && depot is not null ? [instance.ReloadAt(instance.Problem.IndexOfDepot(depot))] : [];
        IEnumerable<int> NodesOf(Stop stop) => Reload(stop.ReloadBefore).Concat(
            customers.TryGetValue(stop.Customer, out int customer) ? Take(stop, instance.VisitsOf(customer), unplaced, instance) : []);
        PlacedItem ToItem(Placement item) => new(customers[item.Customer], item.Item, item.X, item.Y, item.Rotated);
        StoredRoute ToStored(Route route)
        {
            VehicleType type = types[route.Vehicle];
            int[] stops = [.. route.Stops.SelectMany(NodesOf)];
            bool keepsLoading = instance.HasLoading && type.Vehicle.Floor is not null && route.Loading is not null
                && instance.CountVisits(stops) == route.Stops.Count
                && stops.Count(instance.IsReload) == route.Stops.Count(stop => stop.ReloadBefore is not null)
                && !LoadingRules.Violations(instance.Problem, type.Vehicle, route).Any();
            return new StoredRoute(type.Index, stops, keepsLoading ? [.. route.Loading!.Select(ToItem)] : null);
        }

        return [.. plan.Routes.Select(ToStored).Where(route => instance.CountVisits(route.Stops) > 0)];
    }

    /// <summary>Takes the unplaced visits that a stop names: those of its products, or as many pieces as its quantity holds.</summary>
    private static List<int> Take(Stop stop, IEnumerable<int> visits, HashSet<int> unplaced, Instance instance)
    {
        List<int> taken = [];
        double room = stop.Quantity?.Sum() + Excess.Tolerance ?? double.PositiveInfinity;
        foreach (int node in visits.OrderByDescending(node => stop.Quantity is null ? 0 : instance.Visits[node].Weight))
        {
            Visit visit = instance.Visits[node];
            bool fits = instance.Requests.PiecesOf(node).Length == 0 || visit.Weight <= room;
            if (fits && (visit.Product < 0 || stop.Products?.Contains(visit.Product) != false) && unplaced.Remove(node))
            {
                taken.Add(node);
                room -= visit.Weight;
            }
        }

        return taken;
    }

    private static List<Stop> ToStops(int[] nodes, Instance instance)
    {
        var stops = new List<Stop>(nodes.Length);
        for (int i = 0; i < nodes.Length; i++)
        {
            Visit visit = instance.Visits[nodes[i]];
            double[]? quantity = instance.Requests.PiecesOf(nodes[i]) is [] ? null
                : instance.Demands(nodes[i])[..instance.Problem.LoadKinds].ToArray();
            if (i > 0 && instance.SameStop(nodes[i - 1], nodes[i]))
            {
                stops[^1] = quantity is null ? stops[^1] with { Products = [.. stops[^1].Products!.Append(visit.Product).Order()] }
                    : stops[^1] with { Quantity = [.. stops[^1].Quantity!.Zip(quantity, (some, more) => some + more)] };
            }
            else if (!instance.IsReload(nodes[i]))
            {
                bool reloads = i > 0 && instance.IsReload(nodes[i - 1]);
                stops.Add(new Stop
                {
                    Customer = instance.Problem.Customers[visit.Customer].Id,
                    Products = visit.Product < 0 ? null : [visit.Product],
                    Quantity = quantity,
                    ReloadBefore = reloads ? instance.Problem.Depots[instance.DepotOf(nodes[i - 1])].Id : null,
                });
            }
        }

        return stops;
    }
}
