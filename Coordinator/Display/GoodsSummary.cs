using static Islands.Coordinator.Words;

namespace Islands.Coordinator;

/// <summary>What a summary says of trips, shipments, divided orders and alternatives.</summary>
internal sealed class GoodsSummary(Problem problem, Plan plan)
{
    private readonly GoodsLinks _links = new(problem, period: null);

    private IEnumerable<Stop> Stops => plan.Routes.SelectMany(route => route.Stops);

    public IEnumerable<(string, string)> Figures()
    {
        if (problem.Vehicles.Any(type => type.Reloads))
        {
            int[] trips = [.. plan.Routes.Select(route => Trips.Of(route.Stops).Count())];
            yield return ("Trips", $"{trips.Sum():N0} ({Count(trips.Sum(count => Math.Max(0, count - 1)), "reload")})");
        }

        if (problem.Shipments.Count > 0)
        {
            RouteView[] routes = Itinerary.Of(new Result { Plans = [plan] }, problem)[0].Routes;
            double[] rides = [.. routes.SelectMany(route => route.Stops).Select(stop => stop.Ride).OfType<double>()];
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
}
