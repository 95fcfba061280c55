using Islands.Routing.Loading;

namespace Islands.Search.Loading;

/// <summary>Gives each trip of a route a loading of its own. A route's loading lists those of its trips.</summary>
internal sealed class RouteLoadings(Instance instance)
{
    public LoadingCache Trips { get; } = new(instance);

    /// <summary>Where the route's items stand, or null if no way was found. Only for a type with a floor.</summary>
    /// <param name="before">A route whose loading will do for a trip that is one of its own less some visits.</param>
    public PlacedItem[]? Pack(VehicleType type, ReadOnlySpan<int> stops, WorkingRoute? before = null)
    {
        ReadOnlySpan<int> trip = instance.FirstTrip(stops);
        PlacedItem[]? loading = Trips.Pack(type, trip, before);
        return loading is null || trip.Length == stops.Length ? loading
            : Pack(type, stops[(trip.Length + 1)..], before) is { } later ? [.. loading, .. later]
            : null;
    }

    /// <summary>Whether one of the route's trips has failed before.</summary>
    public bool Refuses(VehicleType type, ReadOnlySpan<int> stops)
    {
        ReadOnlySpan<int> trip = instance.FirstTrip(stops);
        return Trips.Refuses(type, trip) || (trip.Length < stops.Length && Refuses(type, stops[(trip.Length + 1)..]));
    }

    /// <summary>Takes note of the loading that came with a route.</summary>
    public void Remember(StoredRoute route)
    {
        foreach (int[] trip in route.Loading is null ? [] : TripsOf(route))
        {
            bool IsAboard(PlacedItem item) => Array.Exists(trip, node => instance.Visits[node].Customer == item.Customer);
            PlacedItem[] loading = trip.Length == route.Stops.Length ? route.Loading! : Array.FindAll(route.Loading!, IsAboard);
            Trips.Remember(instance.TypeOf[route.Type], trip, loading);
        }
    }

    /// <summary>Packs thoroughly those of a user's routes that lack a loading, since a failure would break them up.</summary>
    public void PackThoroughly(StoredRoute[] routes, Func<bool> mustStop) => Trips.PackThoroughly(
        [.. routes.Where(route => route.Loading is null).SelectMany(route => TripsOf(route).Select(trip => route with { Stops = trip }))],
        mustStop);

    private List<int[]> TripsOf(StoredRoute route)
    {
        List<int[]> trips = [];
        for (int first = 0; first < route.Stops.Length; first += trips[^1].Length + 1)
        {
            trips.Add([.. instance.FirstTrip(route.Stops.AsSpan(first))]);
        }

        return trips;
    }
}
