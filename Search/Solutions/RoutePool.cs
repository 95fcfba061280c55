namespace Islands.Search.Solutions;

/// <summary>A drivable route that good plans have had.</summary>
/// <param name="Route">The cheapest order of its visits that was seen.</param>
/// <param name="Score">Of that order.</param>
/// <param name="Seen">In how many samples. Older ones count less.</param>
internal sealed record PooledRoute(StoredRoute Route, double Score, float Seen);

/// <summary>Counts routes by their vehicle type and set of stops. The longer an annealer stays with a route, the better it is.</summary>
internal sealed class RoutePool
{
    private readonly Dictionary<ulong, (StoredRoute Route, double Score, float Seen)> _routes = [];

    public void Add(WorkingRoute route)
    {
        ref (StoredRoute Route, double Score, float Seen) known = ref Find(route.Type.Index, route.Stops);
        known = Improves(route.Value.Score, known) ? (route.ToStored(), route.Value.Score, known.Seen) : known;
        known.Seen++;
    }

    public void Add(IEnumerable<PooledRoute> routes, float weight = 1)
    {
        foreach ((StoredRoute route, double score, float seen) in routes)
        {
            ref (StoredRoute Route, double Score, float Seen) known = ref Find(route.Type, route.Stops);
            known = Improves(score, known) ? (route, score, known.Seen) : known;
            known.Seen += weight * seen;
        }
    }

    /// <summary>Those seen most, in that order, up to a number of stops.</summary>
    public PooledRoute[] Best(int mostStops) => [.. _routes.Values.OrderByDescending(known => known.Seen)
        .TakeWhile(known => (mostStops -= known.Route.Stops.Length + Parameters.Breeding.StopsPerPooledRoute) >= 0)
        .Select(known => new PooledRoute(known.Route, known.Score, known.Seen))];

    private static bool Improves(double score, in (StoredRoute Route, double Score, float Seen) known) =>
        known.Route is null || score < known.Score - (1e-11 * Math.Abs(score));

    private ref (StoredRoute Route, double Score, float Seen) Find(int type, ReadOnlySpan<int> stops)
    {
        ulong key = (ulong)type;
        foreach (int stop in stops)
        {
            key += Rng.Mix((ulong)stop + 1);
        }

        return ref CollectionsMarshal.GetValueRefOrAddDefault(_routes, key, out _);
    }
}
