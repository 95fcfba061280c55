namespace Islands.Search.Pricing;

/// <summary>What <see cref="GoodsPricer"/> keeps for each position of a route.</summary>
internal sealed class GoodsCache(TripProfile profile, bool hasReleases) : WindowCache
{
    /// <summary>Where there are releases: the driving and service from the trip's departure until leaving each position.</summary>
    public double[] Busy = [];

    public TripProfile Profile => profile;

    public override void Grow(int room)
    {
        base.Grow(room);
        profile.Grow(room);
        Array.Resize(ref Busy, hasReleases ? room : 0);
    }

    public override void CopyFrom(RouteCache other, int positions)
    {
        base.CopyFrom(other, positions);
        profile.CopyFrom(((GoodsCache)other).Profile, positions);
        ((GoodsCache)other).Busy.AsSpan(0, hasReleases ? positions : 0).CopyTo(Busy);
    }

    /// <summary>Both passes over the whole route, with each trip held until its release. Returns the time warp.</summary>
    public double UpdateWithReleases(Node[] nodes, WorkingRoute route)
    {
        (int[] stops, double[] legs, VehicleType type, Trip[] trips) = (route.Nodes, route.Legs, route.Type, profile.Trips);
        double clock = Leaves[0] = double.MaxNative(type.Opens, trips[0].Release), timeWarp = 0, busy = Busy[0] = 0;
        for (int p = 1; p <= route.Count; p++)
        {
            ref readonly Node previous = ref nodes[stops[p - 1]], node = ref nodes[stops[p]];
            double time = type.Time(previous, node, legs[p - 1]) - previous.Service;
            timeWarp += double.MaxNative(clock + time - node.Deadline, 0);
            clock = double.MinNative(double.MaxNative(clock + time, node.Ready), node.Deadline) + node.Service;
            (clock, busy) = trips[p].Start == p ? (double.MaxNative(clock, trips[p].Release), 0) : (clock, busy + time + node.Service);
            (Leaves[p], Busy[p]) = (clock, busy);
        }

        ref readonly Node last = ref nodes[stops[route.Count]];
        timeWarp += double.MaxNative(clock - last.Service + type.Time(last, nodes[type.End], legs[route.Count]) - type.Deadline, 0);
        clock = Latest[route.Count + 1] = type.Deadline;
        for (int p = route.Count; p > 0; p--)
        {
            ref readonly Node node = ref nodes[stops[p]];
            clock -= type.Time(node, nodes[stops[p + 1]], legs[p]);
            clock = trips[p].Start == p ? double.MaxNative(clock, trips[p].Release - node.Service) : clock;
            Latest[p] = clock = double.MaxNative(double.MinNative(clock, node.Deadline), node.Ready);
        }

        return timeWarp;
    }
}
