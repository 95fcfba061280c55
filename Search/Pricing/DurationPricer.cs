namespace Islands.Search.Pricing;

/// <summary>For hard windows with a limit or a price on duration, which depends on the departure. An insertion joins segments.</summary>
internal sealed class DurationPricer(Instance instance, CostModel costs, RouteWalk walk, Rng rng) : WindowPricer(instance, costs, walk, rng)
{
    public new const Features Supports = WindowPricer.Supports | Features.MaxDuration | Features.Wages;

    public override RouteCache NewCache() => new SegmentCache();

    public override double InsertionPrice(WorkingRoute route, int node, int after, double cutoff)
    {
        (VehicleType type, var segments) = (route.Type, ((SegmentCache)route.Cache!).Segments);
        ref readonly Node previous = ref Instance.Nodes[route.Nodes[after]], next = ref Instance.Nodes[route.Nodes[after + 1]];
        ref readonly Node visit = ref Instance.Nodes[node];
        double legIn = type.Roads.Distance(previous.Location, visit.Location), legOut = type.Roads.Distance(visit.Location, next.Location);
        Segment whole = segments[after].Head
            .Then(type.Time(previous, visit, legIn), Segment.At(visit))
            .Then(type.Time(visit, next, legOut), segments[after + 1].Tail);
        double added = TimeRule.Violation(type, whole.TimeWarp, whole.Elapsed) - route.Value.Violation[Rule.Time];
        return DetourPrice(route, legIn + legOut - route.Legs[after]) + (Costs.Penalties[Rule.Time] * added)
            + (Costs.Rates[type.Index].Duration * (whole.Elapsed - ((SegmentCache)route.Cache!).Elapsed));
    }

    protected override void Update(WorkingRoute route, int firstChanged, int lastChanged)
    {
        (Node[] nodes, VehicleType type, var cache) = (Instance.Nodes, route.Type, (SegmentCache)route.Cache!);
        (int[] stops, double[] legs, double[] leaves, double[] latest) = (route.Nodes, route.Legs, cache.Leaves, cache.Latest);
        Span<(Segment Head, Segment Tail)> segments = cache.Segments.AsSpan(0, route.Count + 2);
        Segment head = Segment.StartOf(type), tail = Segment.EndOf(type);
        (segments[0].Head, leaves[0], segments[^1].Tail, latest[route.Count + 1]) = (head, head.Earliest, tail, tail.Latest);

        // The two chains do not depend on each other, so in one loop they take the time of one.
        for (int p = 1, q = route.Count; q > 0; p++, q--)
        {
            ref readonly Node early = ref nodes[stops[p]], late = ref nodes[stops[q]];
            segments[p].Head = head = head.Then(type.Time(nodes[stops[p - 1]], early, legs[p - 1]), Segment.At(early));
            segments[q].Tail = tail = Segment.At(late).Then(type.Time(late, nodes[stops[q + 1]], legs[q]), tail);
            (leaves[p], latest[q]) = (head.Earliest + head.Elapsed + early.Service, tail.Latest);
        }

        Segment whole = head.Then(type.Time(nodes[stops[route.Count]], nodes[type.End], legs[route.Count]), segments[^1].Tail);
        Set(ref route.Value, type, route.Distance, TimeRule.Violation(type, whole.TimeWarp, whole.Elapsed));
        route.Value.Score += Costs.Rates[type.Index].Duration * (cache.Elapsed = whole.Elapsed);
    }

    private sealed class SegmentCache : WindowCache
    {
        /// <summary>The timing up to and from each position.</summary>
        public (Segment Head, Segment Tail)[] Segments = [];

        public double Elapsed;

        public override void Grow(int room)
        {
            base.Grow(room);
            Array.Resize(ref Segments, room);
        }

        public override void CopyFrom(RouteCache other, int positions)
        {
            base.CopyFrom(other, positions);
            ((SegmentCache)other).Segments.AsSpan(0, positions).CopyTo(Segments);
            Elapsed = ((SegmentCache)other).Elapsed;
        }
    }
}
