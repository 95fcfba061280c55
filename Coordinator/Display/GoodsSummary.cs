using static Islands.Coordinator.Words;
using Route = Islands.Routing.Route;

namespace Islands.Coordinator;

/// <summary>What a summary says of trips, shipments, divided orders and alternatives.</summary>
internal sealed class GoodsSummary(Problem problem, Plan plan)
{
    private readonly GoodsLinks _links = new(problem, period: null);

    private IEnumerable<Stop> Stops => plan.Routes.SelectMany(route => route.Stops);

    public static int Trips(Route route) => route.Stops.Where((stop, index) => index == 0 || stop.ReloadBefore is not null).Count();

    public IEnumerable<(string, string)> Figures()
    {
        if (problem.Vehicles.Any(type => type.Reloads))
        {
            int reloads = plan.Routes.Sum(route => Math.Max(0, Trips(route) - 1));
            yield return ("Trips", $"{plan.Routes.Sum(Trips):N0} ({Count(reloads, "reload")})");
        }

        if (problem.Shipments.Count > 0)
        {
            double[] rides = [.. plan.Routes.SelectMany(Rides)];
            string longest = rides.Length > 0 ? $", longest ride {new TimeDisplay(problem).Span(rides.Max())}" : "";
            yield return ("Shipments", $"{rides.Length:N0} of {problem.Shipments.Count:N0} carried{longest}");
        }
    }

    /// <summary>"Site: 12 + 12 + 6".</summary>
    public string[] Divided() =>
    [
        .. Stops.Where(stop => stop.Quantity is not null).GroupBy(stop => stop.Customer, stop => Amounts(stop.Quantity!))
            .Select(parts => $"{parts.Key}: {string.Join(" + ", First(8, [.. parts]))}"),
    ];

    /// <summary>"Locker, instead of Home".</summary>
    public string[] Chosen() =>
    [
        .. from stop in Stops
           let others = _links.AlternativesTo(stop.Customer)
           where others.Length > 0
           select $"{stop.Customer}, instead of {string.Join(", ", First(3, others))}",
    ];

    /// <summary>A line for each customer left out, and one for both ends of a shipment.</summary>
    public IEnumerable<string> Unserved()
    {
        HashSet<string> left = [.. plan.Unserved.Select(entry => entry.Customer)];
        foreach (Unserved entry in plan.Unserved)
        {
            if (_links.EndAt(entry.Customer) is not { } end || !left.Contains(end.Other))
            {
                yield return $"{entry.Customer}: {entry.Reason}";
            }
            else if (end.IsPickup)
            {
                yield return $"{entry.Customer} to {end.Other}: {entry.Reason}";
            }
        }
    }

    private IEnumerable<double> Rides(Route route)
    {
        Dictionary<string, Stop> passed = [];
        foreach (Stop stop in route.Stops)
        {
            passed[stop.Customer] = stop;
            if (_links.EndAt(stop.Customer) is { IsPickup: false } end && passed.TryGetValue(end.Other, out Stop? pickup))
            {
                yield return stop.Start - pickup.Leave ?? 0;
            }
        }
    }
}
