namespace Islands.Search.Operators;

/// <summary>Tries a request as a new trip of a route: before its first trip, between two, or after its last.</summary>
internal sealed class OwnTrips(Instance instance, CostModel costs, Pricer pricer)
{
    private readonly IGoodsPricer _times = (IGoodsPricer)pricer;
    private int[] _stops = [];

    public void Try(WorkingRoute route, int node, ref Insertion best)
    {
        VehicleType type = route.Type;
        if (type.MaxReloads == 0 || !type.MayServe(node))
        {
            return;
        }

        int last = instance.Requests.Partner(node) is > 0 and int partner ? partner : node;
        for (int after = 0; after < route.Count; after += instance.FirstTrip(route.Stops[after..]).Length + 1)
        {
            Try(route, node, last, after, ref best);
        }

        Try(route, node, last, route.Count, ref best);
    }

    private void Try(WorkingRoute route, int node, int last, int after, ref Insertion best)
    {
        (VehicleType type, int from, int to) = (route.Type, route.Nodes[after], route.Nodes[after + 1]);
        bool atEnd = after == route.Count;
        double detour = type.Distance(node, last) - route.Legs[after] + (atEnd ? type.Distance(last, to) : type.Distance(from, node));
        double relief = pricer.MissingRoadRelief(route);
        foreach (int reload in type.Reloads)
        {
            double viaDepot = type.Distance(atEnd ? from : last, reload) + type.Distance(reload, atEnd ? node : to);
            double bound = (costs.Rates[type.Index].LeastDistance * (detour + viaDepot)) - relief;
            if (bound < best.Price && bound + (costs.Penalties[Rule.Time] * LeastTimeWarp(route, node, after, reload)) < best.Price)
            {
                var place = new Insertion(0, route, after, type) { Reload = reload };
                double now = costs.Price(route.Value), cutoff = now + best.Price;
                double price = pricer.Price(type, place.Stops(node, last == node ? 0 : last, ref _stops), cutoff);
                best = price < cutoff ? place with { Price = price - now } : best;
            }
        }
    }

    /// <summary>It leaves out a shipment's delivery, the old trips' releases and all breaks.</summary>
    private double LeastTimeWarp(WorkingRoute route, int node, int after, int reload)
    {
        (VehicleType type, int[] stops) = (route.Type, route.Nodes);
        ref readonly Node visit = ref instance.Nodes[node];
        double Driving(int from, int to) =>
            type.Roads.Leg(instance.Nodes[from].Location, instance.Nodes[to].Location).Time * type.LeastTimeFactor;
        bool atEnd = after == route.Count;
        (int previous, int depot) = atEnd ? (after, reload) : (after - 1, stops[after]);
        double loaded = previous < 0 ? type.Opens
            : _times.Slack(route, previous).Earliest + Driving(stops[previous], depot) + type.Service(depot);
        double arrival = double.MaxNative(loaded, instance.Visits[node].Release) + Driving(depot, node);
        double onward = double.MaxNative(double.MinNative(arrival, visit.Deadline), visit.Ready) + type.Service(node)
            + (atEnd ? Driving(node, type.End) : Driving(node, reload) + type.Service(reload) + Driving(reload, stops[after + 1]));
        double timeWarp = Excess.Over(arrival, visit.Deadline) + Excess.Over(onward, _times.Slack(route, after + 1).Latest);
        return double.MaxNative(timeWarp - route.Value.Violation[Rule.Time], 0);
    }
}
