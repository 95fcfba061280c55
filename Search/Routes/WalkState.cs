namespace Islands.Search.Routes;

/// <summary>Where a vehicle is on its route at mean values, and what it has run up so far.</summary>
internal struct WalkState(Instance instance, VehicleType type, double departure)
{
    public int Node = type.Start;

    /// <summary>When service started at the node.</summary>
    public double Clock = departure;

    /// <summary>The load handed over, and the sum of each stop's load times the distance driven up to it.</summary>
    public double Weight, LoadDistance;

    public double Distance, TimeWarp, Waiting, Lateness, LateCost, OnTime;

    /// <summary>Drives to a visit and starts its service. Another product for the same stop only adds its load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Arrival Step(int next)
    {
        ref readonly Node node = ref instance.Nodes[next];
        ref readonly Visit visit = ref instance.Visits[next];
        bool sameStop = instance.SameStop(Node, next);
        Drive(next);
        (Weight, LoadDistance) = (Weight + visit.Weight, LoadDistance + (visit.Weight * Distance));
        if (sameStop)
        {
            return default;
        }

        Arrival arrival = TimeRule.Arrive(ref Clock, node.Ready, visit.Due, node.Deadline);
        (TimeWarp, Waiting) = (TimeWarp + arrival.TimeWarp, Waiting + arrival.Waiting);
        (Lateness, LateCost) = (Lateness + arrival.Lateness, LateCost + (arrival.Lateness * visit.LateCost));
        OnTime += arrival.IsLate ? 0 : 1;
        return arrival;
    }

    /// <summary>Drives to the route's end, and returns the overtime.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Finish()
    {
        Drive(type.End);
        Arrival arrival = TimeRule.Arrive(ref Clock, type.Opens, type.Closes, type.Deadline);
        TimeWarp += arrival.TimeWarp;
        return arrival.Lateness;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Drive(int next)
    {
        double leg = type.Distance(Node, next);
        Clock += type.Time(instance.Nodes[Node], instance.Nodes[next], leg);
        (Distance, Node) = (Distance + leg, next);
    }
}
