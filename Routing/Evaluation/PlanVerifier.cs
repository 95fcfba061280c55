using Islands.Routing.Loading;
using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Judges plans for one day's problem by every rule that holds at mean values.</summary>
internal sealed class PlanVerifier
{
    /// <summary>A limit counts as kept when it is passed by no more than this.</summary>
    public const double Slack = 1e-6;

    private readonly Problem _problem;
    private readonly IReadOnlySet<string> _absent;
    private readonly VehicleView[] _fleet;
    private readonly RouteVerifier _routes;
    private readonly Serviceability _serviceability;
    private readonly Dictionary<string, int> _customers;
    private readonly Dictionary<string, int> _vehicles;
    private Packer? _packer;

    public PlanVerifier(Problem problem, IReadOnlySet<string> absent)
    {
        _problem = problem;
        _absent = absent;
        var network = new Network(problem);
        _fleet = VehicleView.All(problem, network);
        _serviceability = new Serviceability(problem, network);
        _routes = new RouteVerifier(problem, _fleet, _serviceability.Orders);
        _customers = problem.Customers.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        _vehicles = problem.Vehicles.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
    }

    /// <summary>How messages name a route. Routes without stops are dropped, and not counted.</summary>
    public static string Label(int index, Route route) => $"route {index + 1} (vehicle {route.Vehicle})";

    public CheckedPlan Check(Plan plan, string path, CancellationToken cancellation)
    {
        var routes = new List<CheckedRoute>();
        var violations = new List<string>();
        var faults = new List<string>();
        string routesPath = $"{path}.routes";
        foreach (var (index, given) in plan.Routes.Index().Where(entry => entry.Item.Stops.Count > 0))
        {
            cancellation.ThrowIfCancellationRequested();
            var (vehicle, customers) = Resolve(given, new Field(routesPath, index));
            faults.Clear();
            var route = _routes.Check(given, vehicle, customers, faults);
            route = route with { Route = CheckLoading(route, faults) };
            violations.AddRange(faults.Select(fault => $"{Label(routes.Count, given)}: {fault}"));
            routes.Add(route);
        }

        foreach (var (vehicle, used) in routes.CountBy(route => route.Vehicle))
        {
            if (_problem.Vehicles[vehicle] is { Count: { } count } type && used > count)
            {
                violations.Add($"the plan has {Count(used, "route")} for vehicle {type.Id}, but the fleet has {count} of that type");
            }
        }

        TogetherRule.Check(_problem, routes, violations);
        QuantityRule.Check(_problem, _serviceability.Orders, routes, violations);
        var coverage = Coverage.Of(_problem, routes, _absent, _serviceability, violations);
        return new(plan, [.. routes], coverage, violations);
    }

    private static void CheckBreakIds(Route route, VehicleView vehicle, Field field)
    {
        foreach (var (index, pause) in (route.Breaks ?? []).Index())
        {
            if (vehicle.LengthOf(pause.Id) is null)
            {
                var known = vehicle.Type.Breaks.Select(one => one.Id).Concat(vehicle.Type.Rest is null ? [] : [Rest.Id]);
                throw field.Error($"breaks[{index}].id",
                    $"unknown break \"{pause.Id}\"; vehicle {vehicle.Type.Id} has {(vehicle.HasBreaksOrRest ? Some(known) : "none")}");
            }

            field.Finite($"breaks[{index}].start", pause.Start);
        }
    }

    private (int Vehicle, int[] Customers) Resolve(Route route, Field field)
    {
        if (!_vehicles.TryGetValue(route.Vehicle, out int vehicle))
        {
            throw field.Error("vehicle", $"unknown vehicle \"{route.Vehicle}\"; the types are {Some(_vehicles.Keys)}");
        }

        field.Finite("departure", route.Departure);
        int[] customers = new int[route.Stops.Count];
        foreach (var (index, stop) in route.Stops.Index())
        {
            if (!_customers.TryGetValue(stop.Customer, out customers[index]))
            {
                throw field.Error($"stops[{index}].customer", $"unknown customer \"{stop.Customer}\"");
            }

            if (stop.Products is { } products
                && (products.Any(product => product < 0 || product >= _problem.LoadKinds) || products.Distinct().Count() < products.Count))
            {
                throw field.Error($"stops[{index}].products", $"must list products from 0 to {_problem.LoadKinds - 1}, each at most once");
            }

            CheckGoods(stop, index, field);
        }

        CheckBreakIds(route, _fleet[vehicle], field);
        foreach (var (index, placement) in (route.Loading ?? []).Index())
        {
            if (!_customers.ContainsKey(placement.Customer))
            {
                throw field.Error($"loading[{index}].customer", $"unknown customer \"{placement.Customer}\"");
            }

            field.Finite($"loading[{index}].x", placement.X);
            field.Finite($"loading[{index}].y", placement.Y);
        }

        return (vehicle, customers);
    }

    private void CheckGoods(Stop stop, int index, Field field)
    {
        if (stop.ReloadBefore is { } id && !_problem.Depots.Any(depot => depot.Id == id))
        {
            throw field.Unknown($"stops[{index}].reloadBefore", "depot", id, _problem.Depots.Select(depot => depot.Id));
        }

        if (stop.ReloadBefore is not null && _problem.Uncertainty?.Demand is not null)
        {
            throw field.Error($"stops[{index}].reloadBefore", "reloads cannot be combined with random demands");
        }

        if (stop.Quantity is { } quantity)
        {
            field.Amounts($"stops[{index}].quantity", quantity);
            if (quantity.Count != _problem.LoadKinds)
            {
                throw field.Error($"stops[{index}].quantity",
                    $"has {Entries(quantity)}, but the problem has {Count(_problem.LoadKinds, "kind")} of load");
            }
        }
    }

    private Route CheckLoading(CheckedRoute check, List<string> faults)
    {
        var route = check.Route;
        if (_problem.Vehicles[check.Vehicle].Floor is null)
        {
            return route with { Loading = null };
        }

        if (route.Loading is null)
        {
            _packer ??= new Packer(_problem);
            var items = new List<PlacedItem>();
            Range[] trips = [.. Trips.Of(route.Stops)];
            foreach (var (index, trip) in trips.Index())
            {
                if (_packer.Pack(check.Vehicle, [.. check.Customers[trip].Distinct()], Packer.Thorough, seed: 1) is not { } placed)
                {
                    string what = trips.Length > 1 ? $"the items of trip {index + 1}" : "its items";
                    faults.Add($"no way was found to load {what} so that they come off in order");
                    return route;
                }

                items.AddRange(placed);
            }

            Placement Named(PlacedItem item) => new(_problem.Customers[item.Customer].Id, item.Item, item.X, item.Y, item.Rotated);
            route = route with { Loading = [.. items.Select(Named)] };
        }

        faults.AddRange(LoadingRules.Violations(_problem, _problem.Vehicles[check.Vehicle], route));
        return route;
    }
}
