using System.Globalization;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>
/// CVRPLIB solutions. Locations count from 0, depots first. Route k is driven by vehicle k, and a depot within it is a reload.
/// </summary>
internal static class SolFormat
{
    public static void CheckHolds(Problem problem)
    {
        string? misfit = problem switch
        {
            { Periods.Count: > 0 } => "periods",
            { Objectives.Count: > 1 } => "a front, which several objectives give",
            { SplitProducts: true } => "the products of each stop (splitProducts)",
            _ when problem.Customers.Any(customer => customer.Items.Count > 0) => "the loading of items",
            _ when problem.Vehicles.Any(type => type.Breaks.Count > 0 || type.Rest is not null) => "the times of breaks and rests",
            _ when problem.Customers.Any(problem.Divides) => "the quantities of a divisible demand",
            _ => null,
        };
        if (misfit is not null)
        {
            throw new InputException("", $"a .sol file cannot hold {misfit}; use .json");
        }

        _ = Numbering(problem);
    }

    public static Result Read(string text, Problem problem)
    {
        if (problem.Periods.Count > 0)
        {
            throw new InputException("", "a .sol file cannot hold periods; give the plan as JSON");
        }

        IReadOnlyList<string>? fleet = Numbering(problem);
        var types = problem.Vehicles.ToDictionary(type => type.Id);
        var lines = new LineReader(text);
        List<Route> routes = [];
        HashSet<int> numbers = [];
        bool costed = false;
        while (lines.NextLine())
        {
            if (!lines.Rest.StartsWith("Route", StringComparison.OrdinalIgnoreCase))
            {
                // Solvers add lines of their own, such as the time taken. Bare numbers would be lost stops.
                costed |= lines.Rest.StartsWith("Cost", StringComparison.OrdinalIgnoreCase);
                if (lines.StartsWithNumber)
                {
                    throw lines.Error("numbers stand outside any \"Route #k:\" line");
                }

                continue;
            }

            int number = ReadRouteNumber(lines);
            if (!numbers.Add(number))
            {
                throw lines.Error($"route {number} is given twice");
            }

            if (!lines.HasWord)
            {
                continue;
            }

            Vehicle vehicle = fleet is null ? problem.Vehicles[0]
                : number <= fleet.Count ? types[fleet[number - 1]]
                : throw lines.Error($"route {number} needs vehicle {number}, but the fleet has {fleet.Count}");
            if (ReadStops(lines, problem, vehicle) is { Count: > 0 } stops)
            {
                routes.Add(new Route { Vehicle = vehicle.Id, Stops = stops });
            }
        }

        return numbers.Count > 0 || costed
            ? new Result { Problem = problem.Name, Plans = [new Plan { Routes = routes }] }
            : throw new InputException("line 1", "this is neither a JSON result nor a .sol file with \"Route #k:\" lines");
    }

    public static void Write(Result result, Problem problem, Stream stream)
    {
        Plan plan = result.Plans is [var only]
            ? only
            : throw new InputException("", $"a .sol file holds one plan, not {result.Plans.Count}; use .json");
        var locations =
            problem.Customers.Index().ToDictionary(customer => customer.Item.Id, customer => customer.Index + problem.Depots.Count);
        var depots = problem.Depots.Index().ToDictionary(depot => depot.Item.Id, depot => depot.Index);
        static string Number(Dictionary<string, int> known, string kind, string? id) => id is null ? ""
            : known.TryGetValue(id, out int location) ? $" {location}"
            : throw new InputException("", $"a .sol file cannot hold the unknown {kind} {SafeText.Quote(id)}");

        List<Route?> routes = ByVehicle([.. plan.Routes.Where(route => route.Stops.Count > 0)], Numbering(problem));
        using StreamWriter text = TextDecoder.Writer(stream);
        for (int index = 0; index < routes.Count; index++)
        {
            IEnumerable<string> visits = (routes[index]?.Stops ?? [])
                .Select(stop => Number(depots, "depot", stop.ReloadBefore) + Number(locations, "customer", stop.Customer));
            text.WriteLine($"Route #{index + 1}:{string.Concat(visits)}");
        }

        // Fifteen digits leave out the rounding error of a sum of tenths.
        text.WriteLine($"Cost {plan.Totals.Cost.ToString("G15", CultureInfo.InvariantCulture)}");
    }

    private static IReadOnlyList<string>? Numbering(Problem problem) => problem.Vehicles.Count > 1 ? FleetNumbering.Of(problem) : null;

    /// <summary>Each route at the first free vehicle of its type, with null for the vehicles that stay at home.</summary>
    private static List<Route?> ByVehicle(List<Route> routes, IReadOnlyList<string>? fleet)
    {
        if (fleet is null)
        {
            return [.. routes];
        }

        var waiting = routes.GroupBy(route => route.Vehicle).ToDictionary(group => group.Key, group => new Queue<Route>(group));
        List<Route?> numbered =
            [.. fleet.Select(type => waiting.TryGetValue(type, out Queue<Route>? queue) && queue.Count > 0 ? queue.Dequeue() : null)];
        return waiting.Values.FirstOrDefault(queue => queue.Count > 0) is { } surplus
            ? throw new InputException(
                "", $"a .sol file cannot hold more routes of vehicle {SafeText.Quote(surplus.Peek().Vehicle)} than the fleet has")
            : numbered[..(numbered.FindLastIndex(route => route is not null) + 1)];
    }

    private static int ReadRouteNumber(LineReader lines)
    {
        ReadOnlySpan<char> label = lines.Rest["Route".Length..];
        return label.IndexOf(':') is >= 0 and var colon
            && int.TryParse(label[..colon].Trim().TrimStart('#'), NumberStyles.Integer, CultureInfo.InvariantCulture, out int number)
            && number >= 1
            && lines.SkipPast(':')
            ? number
            : throw lines.Error($"a route begins \"Route #k:\" with k from 1, not {SafeText.Quote(lines.Rest)}");
    }

    private static List<Stop> ReadStops(LineReader lines, Problem problem, Vehicle vehicle)
    {
        List<int> locations = [];
        while (lines.HasWord)
        {
            locations.Add(lines.ReadWhole("a location"));
        }

        int first = problem.Depots.Count, last = first + problem.Customers.Count - 1;
        locations = vehicle.Reloads ? WithoutEmptyTrips(locations, problem, vehicle) : locations;
        List<Stop> stops = [];
        string? reload = null;
        foreach ((int position, int location) in locations.Index())
        {
            if (location >= first && location <= last)
            {
                stops.Add(new Stop { Customer = problem.Customers[location - first].Id, ReloadBefore = reload });
                reload = null;
            }
            else if (location < first && reload is null && position > 0 && position < locations.Count - 1)
            {
                reload = problem.Depots[location].Id;
            }
            else
            {
                string hint = location < first ? ", and a depot stands only between two of them, as a reload" : "";
                throw lines.Error($"location {location} is not a customer; those are {first} to {last}{hint}");
            }
        }

        return stops;
    }

    /// <summary>Published solutions have trips that go nowhere, as in <c>0 5 0 0 7 0</c>, which is <c>5 0 7</c>.</summary>
    private static List<int> WithoutEmptyTrips(List<int> locations, Problem problem, Vehicle vehicle)
    {
        int? start = vehicle.OpenStart ? null : problem.DepotOf(vehicle), end = vehicle.OpenEnd ? null : problem.EndDepotOf(vehicle);
        List<int> kept = [.. locations.Where((location, position) =>
            location >= problem.Depots.Count || location != (position == 0 ? start : locations[position - 1]))];
        return kept is [.. var before, var last] && last == end ? before : kept;
    }
}
