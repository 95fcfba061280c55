namespace Islands.Search.Pricing;

/// <summary>
/// For hard windows and distance limits. A route keeps the earliest time of leaving and the latest time of reaching each
/// position, so an insertion is priced at the junction alone.
/// </summary>
internal class WindowPricer(Instance instance, CostModel costs, RouteWalk walk, Rng rng) : Pricer(instance, costs, walk, rng)
{
    public const Features Supports = Features.Deadlines | Features.MaxDistance;

    public override RouteCache NewCache() => new WindowCache();

    public override double InsertionPrice(WorkingRoute route, int node, int after, double cutoff)
    {
        var cache = (WindowCache)route.Cache!;
        return InsertionPrice(route, node, after, cache.Leaves[after], cache);
    }

    /// <summary>For a vehicle that leaves the position at a given time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected double InsertionPrice(WorkingRoute route, int node, int after, double leaves, WindowCache cache)
    {
        VehicleType type = route.Type;
        ref readonly Node previous = ref Instance.Nodes[route.Nodes[after]], next = ref Instance.Nodes[route.Nodes[after + 1]];
        ref readonly Node visit = ref Instance.Nodes[node];
        double legIn = type.Roads.Distance(previous.Location, visit.Location), legOut = type.Roads.Distance(visit.Location, next.Location);
        double start = cache.Leaves[after] - previous.Service, latest = cache.Latest[after + 1];
        double clock = leaves - previous.Service + type.Time(previous, visit, legIn);
        double timeWarp = TimeRule.Arrive(ref clock, visit.Ready, visit.Deadline, visit.Deadline).TimeWarp
            + Excess.Over(clock + type.Time(visit, next, legOut), latest)
            - Excess.Over(start + type.Time(previous, next, route.Legs[after]), latest);
        return DetourPrice(route, legIn + legOut - route.Legs[after]) + (Costs.Penalties[Rule.Time] * timeWarp);
    }

    protected override void Update(WorkingRoute route, int firstChanged, int lastChanged)
    {
        double timeWarp = ((WindowCache)route.Cache!).Update(Instance.Nodes, route, firstChanged, lastChanged);
        Set(ref route.Value, route.Type, route.Distance, Excess.Over(timeWarp, 0));
    }

    protected override void Measure(VehicleType type, ReadOnlySpan<int> stops, ref RouteValue value)
    {
        Node[] nodes = Instance.Nodes;
        Segment timing = Segment.StartOf(type);
        double distance = 0, load = 0;
        int previous = type.Start;
        foreach (int stop in stops)
        {
            double leg = type.Distance(previous, stop);
            timing = timing.Then(type.Time(nodes[previous], nodes[stop], leg), Segment.At(nodes[stop]));
            (distance, load, previous) = (distance + leg, load + nodes[stop].Demand, stop);
        }

        double home = type.Distance(previous, type.End);
        timing = timing.Then(type.Time(nodes[previous], nodes[type.End], home), Segment.EndOf(type));
        value.Violation[Rule.Capacity] = Excess.Over(load, type.Capacity);
        Set(ref value, type, distance + home, TimeRule.Violation(type, timing.TimeWarp, timing.Elapsed));
        value.Score += Costs.Rates[type.Index].Duration * timing.Elapsed;
    }

    protected override ClockRates ClockRates(int node) => new(Costs.Penalties[Rule.Time]);

    protected double DetourPrice(WorkingRoute route, double detour) =>
        (Costs.Rates[route.Type.Index].Distance * detour) + DistancePenalty(route, detour);

    protected void Set(ref RouteValue value, VehicleType type, double distance, double timeViolation)
    {
        value.Score = Costs.Score(type, distance);
        (value.Violation[Rule.Time], value.Violation[Rule.Distance]) = (timeViolation, DistanceRule.Violation(type, distance));
    }
}
