namespace Islands.Search.Pricing;

/// <summary>
/// For returns, shipments and trips under hard windows. The scan bounds each position by its distance and time. Those that survive
/// are priced at their junctions, with the overload that the <see cref="TripProfile"/> gives.
/// </summary>
internal sealed class GoodsPricer(Instance instance, CostModel costs, RouteWalk walk, Rng rng)
    : WindowPricer(instance, costs, walk, rng), IGoodsPricer
{
    public new const Features Supports = WindowPricer.Supports | Features.Goods;

    private readonly bool _isTimed = instance.Features.HasFlag(Features.Deadlines);
    private readonly bool _hasReleases = instance.Features.HasFlag(Features.Releases);
    private readonly bool _boundsReturns = instance is { LoadKinds: 1, Types.Length: 1, HasReloads: false, Requests.HasPairs: false };

    private PairSearch Pairs => field ??= new(Instance, this);

    public override RouteCache NewCache() => new GoodsCache(new TripProfile(Instance, Walk.Capacity), _hasReleases);

    public override bool HasRelief => base.HasRelief || _boundsReturns;

    /// <summary>Returns need room at the route's end, wherever they are collected.</summary>
    public override (double Rate, double Relief) Floor(WorkingRoute route, int node)
    {
        (double rate, double relief) = base.Floor(route, node);
        double capacity = route.Type.Capacity, overload = Excess.Over(route.Returns + Instance.Collected(node)[0], capacity)
            - Excess.Over(route.Loads[0] + Instance.Nodes[node].Demand, capacity);
        double least = (Costs.Penalties[Rule.Capacity] * double.MaxNative(overload, 0)) + UnsummedRent(route, node);
        return (rate, _boundsReturns ? relief - least : relief);
    }

    /// <summary>With the overload that the route's summed demands do not show.</summary>
    public override double InsertionPrice(WorkingRoute route, int node, int after, double cutoff)
    {
        var cache = (GoodsCache)route.Cache!;
        double overload = (Costs.Penalties[Rule.Capacity] * (cache.Profile.Increase(route.Type, node, after) - SummedOverload(route, node)))
            + UnsummedRent(route, node);
        if (overload >= cutoff && !Instance.Roads.HasShortcuts)
        {
            return overload;
        }

        (double leaves, double timeWarp) = Released(route, cache, after, Instance.Visits[node].Release);
        return overload + (Costs.Penalties[Rule.Time] * timeWarp) + InsertionPrice(route, node, after, leaves, cache);
    }

    public void ChoosePair(Span<Offer> offers, WorkingRoute[] routes, int pickup, ref Insertion best) =>
        Pairs.Run(offers, routes, pickup, ref best);

    public double Ceiling(in Insertion best) => best.Price;

    public (double Earliest, double Latest) Slack(WorkingRoute route, int position) =>
        (((GoodsCache)route.Cache!).Leaves[position], ((GoodsCache)route.Cache!).Latest[position]);

    protected override void Update(WorkingRoute route, int firstChanged, int lastChanged)
    {
        var cache = (GoodsCache)route.Cache!;
        cache.Profile.Update(route);
        double timeWarp = !_isTimed ? 0
            : _hasReleases ? cache.UpdateWithReleases(Instance.Nodes, route)
            : cache.Update(Instance.Nodes, route, firstChanged, lastChanged);
        Set(ref route.Value, route.Type, route.Distance, Excess.Over(timeWarp, 0));
        (route.Value.Violation[Rule.Capacity], route.Returns) = (cache.Profile.Violation, cache.Profile.AboardAtEnd(route));
        if (!_isTimed)
        {
            cache.Latest.AsSpan(0, route.Count + 2).Fill(double.PositiveInfinity);
        }
    }

    protected override void Measure(VehicleType type, ReadOnlySpan<int> stops, ref RouteValue value)
    {
        Node[] nodes = Instance.Nodes;
        double distance = 0, timeWarp = 0, clock = type.Opens;
        for (int i = 0, previous = type.Start; i <= stops.Length; i++)
        {
            if (_hasReleases && previous < Instance.FirstVisit)
            {
                clock = double.MaxNative(clock, Instance.Release(Instance.FirstTrip(stops[i..])) - nodes[previous].Service);
            }

            int node = i < stops.Length ? stops[i] : type.End;
            double leg = type.Distance(previous, node), deadline = i < stops.Length ? nodes[node].Deadline : type.Deadline;
            clock += Time(type, previous, node, leg);
            timeWarp += TimeRule.Arrive(ref clock, nodes[node].Ready, deadline, deadline).TimeWarp;
            (distance, previous) = (distance + leg, node);
        }

        value.Violation[Rule.Capacity] = Walk.Capacity.Violation(type, stops);
        Set(ref value, type, distance, Excess.Over(timeWarp, 0));
    }

    protected override ClockRates ClockRates(int node) => _isTimed ? base.ClockRates(node) : default;

    public float Bound(in Offer offer, WorkingRoute[] routes, int node, double ceiling, Span<float> bounds)
    {
        Span<Offer> alone = [offer with { Offset = (float)(offer.Offset - offer.Surcharge) }];
        float least = Scan.Scan(alone, routes, node, ClockRates(node)).Bound;
        Scan.Bounds.CopyTo(bounds);
        return least;
    }

    public void TryDeliveries(in Offer offer, WorkingRoute route, in PairBounds pair, int after, ref Insertion best)
    {
        (VehicleType type, var cache, Node[] nodes, int[] stops) = (route.Type, (GoodsCache)route.Cache!, Instance.Nodes, route.Nodes);
        (int pickup, int delivery) = (pair.Pickup, pair.Delivery);
        double timePenalty = Costs.Penalties[Rule.Time], summed = SummedOverload(route, pickup);
        (double clock, double timeWarp) =
            Released(route, cache, after, double.MaxNative(Instance.Visits[pickup].Release, Instance.Visits[delivery].Release));

        // The clock is the start of service at the last stop before the delivery, and the detour is up to there.
        double detour = type.Distance(stops[after], pickup);
        clock += Time(type, stops[after], pickup, detour) - nodes[stops[after]].Service;
        timeWarp += Arrive(ref clock, nodes[pickup]);
        for (int p = after, last = pickup; ; last = stops[++p])
        {
            int next = stops[p + 1];
            if (offer.Surcharge + (Costs.Penalties[Rule.Capacity] * cache.Profile.LeastIncrease(type, pickup, p)) >= best.Price)
            {
                return;
            }

            double arrivedBefore = cache.Leaves[p] - nodes[stops[p]].Service + Time(type, stops[p], next, route.Legs[p]);
            if (pair.At(after, p) < best.Price - offer.Surcharge)
            {
                double legIn = type.Distance(last, delivery), legOut = type.Distance(delivery, next), latest = cache.Latest[p + 1];
                double start = clock + Time(type, last, delivery, legIn), late = timeWarp + Arrive(ref start, nodes[delivery]);
                late += Excess.Over(start + Time(type, delivery, next, legOut), latest) - Excess.Over(arrivedBefore, latest);
                double price = offer.Surcharge + DetourPrice(route, detour + legIn + legOut - route.Legs[p]) + (timePenalty * late);
                price += price >= best.Price ? 0
                    : Costs.Penalties[Rule.Capacity] * (cache.Profile.Increase(type, pickup, after, delivery, p) - summed);
                best = price < best.Price ? new(price, route, after, Instance.TypeOf[offer.Type]) { DeliveryAfter = p } : best;
            }

            double sure = offer.Surcharge + (timePenalty * (timeWarp + Excess.Over(clock, nodes[delivery].Deadline)));
            if (next < Instance.FirstVisit || pair.After(after, p) >= best.Price - offer.Surcharge || sure >= best.Price)
            {
                return;
            }

            double leg = p == after ? type.Distance(pickup, next) : route.Legs[p];
            (detour, clock) = (detour + leg - route.Legs[p], clock + Time(type, last, next, leg));
            timeWarp += Arrive(ref clock, nodes[next]) - Excess.Over(arrivedBefore, nodes[next].Deadline);
        }
    }

    /// <summary>Moves the clock from the arrival to the start of service, and returns the time warp.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Arrive(ref double clock, in Node node) =>
        TimeRule.Arrive(ref clock, node.Ready, node.Deadline, node.Deadline).TimeWarp;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Time(VehicleType type, int from, int to, double distance) =>
        type.Time(Instance.Nodes[from], Instance.Nodes[to], distance);

    /// <summary>What an offer's surcharge has counted already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SummedOverload(WorkingRoute route, int node) =>
        Walk.Capacity.Violation(route.Type, route.Loads, node) - route.Value.Violation[Rule.Capacity];

    /// <summary>The rent on a visit's returns. A surcharge also takes all of the route's overload to be that of its demands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double UnsummedRent(WorkingRoute route, int node)
    {
        (Rent rent, double capacity, double returns) = (route.ReturnsRent, route.Type.Capacity, Instance.Collected(node)[0]);
        return (rent.Rate * returns)
            + (rent.OverloadRate * (Excess.Over(route.Returns + returns, capacity) - Excess.Over(route.Returns, capacity)))
            + (route.Rent.OverloadRate * (route.Value.Violation[Rule.Capacity] - Excess.Over(route.Loads[0], capacity)));
    }

    /// <summary>When the vehicle leaves a position if its trip waits for this release, and the time warp that this adds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Leaves, double TimeWarp) Released(WorkingRoute route, GoodsCache cache, int after, double release)
    {
        int start = _hasReleases && _isTimed ? cache.Profile.Trips[after].Start : after;
        if (start == after || release <= cache.Leaves[start])
        {
            return (double.MaxNative(cache.Leaves[after], release), 0);
        }

        double first = cache.Busy[start + 1] - Instance.Nodes[route.Nodes[start + 1]].Service;
        double timeWarp = Excess.Over(release + first, double.MaxNative(cache.Latest[start + 1], cache.Leaves[start] + first));
        return (double.MaxNative(cache.Leaves[after], release - timeWarp + cache.Busy[after]), timeWarp);
    }
}
