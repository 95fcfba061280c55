namespace Islands.Search.Pricing;

/// <summary>
/// The fallback, which supports every feature. The legs, the load peaks and <see cref="BreakPasses"/> price a position in constant
/// time. That is exact where time is only a hard limit and the visit fits. Otherwise it is an estimate, to which
/// <see cref="FrozenSchedule"/> adds the costs of time, and the walk decides among the few best positions.
/// </summary>
internal sealed partial class SchedulePricer : Pricer
{
    private const Features Estimated =
        Features.MaxDuration | Features.ScheduleCosts | Features.Wages | Features.Rests | Features.Traffic | Features.PricedDuration;

    private readonly ScheduleStep[] _terms;
    private readonly ScheduledWalk _walk;
    private readonly FrozenSchedule? _frozen;
    private readonly Rng _rng;
    private readonly int _states;

    // Whether the legs and the passes alone give the price of a route that fits.
    private readonly bool _passesDecide;
    private readonly Timed[] _atVisit, _atNext, _onRide, _onRideSpare, _released, _releasedSpare;
    private readonly Finalist[] _finalists;
    private int _found;
    private int[] _stops = [];

    public SchedulePricer(Instance instance, CostModel costs, RouteWalk walk, Rng rng)
        : base(instance, costs, walk, rng)
    {
        (_terms, _walk, _rng) = (instance.StopTimes!.Terms, walk.Scheduled!, rng);
        _frozen = (instance.Features & Estimated) != 0 ? new FrozenSchedule(instance, costs, _walk.Scheduler) : null;
        _states = 1 + instance.Types.Max(type => type.Breaks.Length);
        _passesDecide = _frozen is null && (instance.Features & (Features.RideLimits | Features.Releases)) == 0;
        Timed[] Times() => new Timed[_states];
        (_atVisit, _atNext, _onRide, _onRideSpare, _released, _releasedSpare) = (Times(), Times(), Times(), Times(), Times(), Times());
        _finalists = new Finalist[_passesDecide ? 1 : Parameters.Recreate.MostWalked];
    }

    public override RouteCache NewCache() =>
        new ScheduleCache(_states, Instance.HasGoods ? new TripProfile(Instance, Walk.Capacity) : null, _frozen is not null);

    public override double InsertionPrice(WorkingRoute route, int node, int after, double cutoff) => WalkedPrice(route, node, after);

    protected override double PriceWithCutoff(VehicleType type, ReadOnlySpan<int> stops, double cutoff)
    {
        ByRule violation = default;
        violation[Rule.Capacity] = Walk.Capacity.Violation(type, stops);
        Walk.CheckAssignment(type, stops, ref violation);
        ref readonly VehicleRates rates = ref Costs.Rates[type.Index];
        double bound = rates.Fixed + Costs.Penalties.Of(violation);
        if (stops.IsEmpty || bound >= cutoff)
        {
            return stops.IsEmpty ? 0 : bound;
        }

        LegTotals legs = _walk.Load(type, stops);
        bound += _frozen is null ? LegPrice(rates, legs.Distance, legs.Driving, legs.Work, legs.Tolls)
            : (rates.LeastDistance * legs.Distance) + ((rates.Work + rates.Duration) * legs.Work);
        return bound >= cutoff ? bound : Costs.Price(Value(type, stops, legs, _walk.Time(type, stops)));
    }

    public override void Choose(Span<Offer> offers, WorkingRoute[] routes, int node, ref Insertion best)
    {
        _found = 0;
        foreach (ref readonly Offer offer in offers)
        {
            Survey(offer, routes[offer.Slot], node, ref best);
        }

        WalkFinalists(node, ref best);
    }

    protected override void Update(WorkingRoute route, int firstChanged, int lastChanged)
    {
        (var cache, VehicleType type) = ((ScheduleCache)route.Cache!, route.Type);
        ref readonly VehicleRates rates = ref Costs.Rates[type.Index];
        cache.Shift(lastChanged, route.Count);
        for (int p = Math.Max(firstChanged, 1); p <= Math.Min(lastChanged, route.Count) + 1; p++)
        {
            Hop hop = cache.Hops[p] = type.Hop(route.Nodes[p - 1], route.Nodes[p]);
            cache.Gaps[p - 1].Saving = Gap.SavingOf(Costs, type, hop, route.Nodes[p], hop.Driving);
            cache.Gaps[p - 1].NextLocation = Instance.Nodes[route.Nodes[p]].Location;
        }

        LegTotals totals = default;
        foreach (ref readonly Hop hop in cache.Hops.AsSpan(1, route.Count + 1))
        {
            totals.Add(hop);
        }

        cache.Driving = totals.Driving;
        cache.Profile?.Update(route);
        UpdatePasses(route, cache, firstChanged, lastChanged);
        if (_passesDecide && cache.TimeWarp == 0)
        {
            route.Value.Score = rates.Fixed + LegPrice(rates, totals.Distance, totals.Driving, totals.Work, totals.Tolls);
            route.Value.Violation[Rule.Time] = Excess.Over(totals.Driving, type.Terms.MaxDriving);
            route.Value.Violation[Rule.Distance] = DistanceRule.Violation(type, totals.Distance);
            route.Value.Violation[Rule.Capacity] = cache.Profile?.Violation ?? 0;
            return;
        }

        LegTotals legs = _walk.Load(type, route.Stops);
        Schedule schedule = _walk.Time(type, route.Stops);
        route.Value = Value(type, route.Stops, legs, schedule);
        _frozen?.Freeze(route, cache, schedule.Departure);
    }

    private void WalkFinalists(int node, ref Insertion best)
    {
        for (int i = 0; i < _found && _finalists[i].Place.Price < best.Price; i++)
        {
            (Insertion place, double surcharge) = _finalists[i];
            double price = surcharge + WalkedPrice(place.Route!, place.Stops(node, Instance.Requests.Partner(node), ref _stops));
            best = price < best.Price ? place with { Price = price } : best;
            if (price < place.Price + Costs.Unit)
            {
                return;
            }
        }
    }

    private RouteValue Value(VehicleType type, ReadOnlySpan<int> stops, in LegTotals legs, in Schedule schedule)
    {
        (Figures figures, ByRule violation) = Walk.Judge(type, stops, legs, schedule);
        return new RouteValue(Costs.Score(figures, Instance.CountVisits(stops)), violation);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LegPrice(in VehicleRates rates, double distance, double driving, double work, double tolls) =>
        (rates.Distance * distance) + (rates.Driving * driving) + (rates.Work * work) + (Costs.Weights.Operating * tolls);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref readonly ScheduleStep TermsAt(int previous, int node) =>
        ref Instance.SplitsProducts && _walk.Continues(previous, node) ? ref StopTimes.AnyTime : ref _terms[node];

    /// <summary>Passes over the positions that are at the wrong time of day or too far.</summary>
    private void Survey(in Offer offer, WorkingRoute route, int node, ref Insertion best)
    {
        var probe = new GapProbe(Instance, Costs, route, node);
        double ceiling = Ceiling(best) - offer.Surcharge - probe.Sure;
        ReadOnlySpan<Gap> gaps = ((ScheduleCache)route.Cache!).Gaps.AsSpan(0, route.Count + 1);
        for (int after = 0, from = Instance.Nodes[route.Type.Start].Location; after < gaps.Length; from = gaps[after++].NextLocation)
        {
            if (probe.Bound(gaps[after], from, ceiling) < ceiling && !(Scan.Blinks && _rng.Chance(Parameters.Recreate.BlinkRate)))
            {
                Consider(offer, route, node, after, ref best);
                ceiling = Ceiling(best) - offer.Surcharge - probe.Sure;
            }
        }
    }

    /// <summary>Takes a position whose price is exact into <paramref name="best"/>, and lists the best of the others.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Consider(in Offer offer, WorkingRoute route, int node, int after, ref Insertion best)
    {
        (var cache, VehicleType type) = ((ScheduleCache)route.Cache!, route.Type);
        (int previous, int next, double ceiling) = (route.Nodes[after], route.Nodes[after + 1], Ceiling(best));
        double surcharge = offer.Surcharge
            + (cache.Profile is { } loads ? Unsummed(offer, route, node, loads.Increase(type, node, after)) : 0);
        Hop way = type.Hop(previous, node), onward = type.Hop(node, next);
        LegTotals added = default;
        added.Replace(cache.Hops[after + 1], way, onward);
        double price = surcharge + DetourPrice(route, added) + (_frozen?.Estimate(route, cache, node, after, way, onward) ?? 0);
        if (price >= ceiling)
        {
            return;
        }

        ReadOnlySpan<Timed> leaves = _passesDecide ? cache.Earliest(after) : Released(route, cache, after, Instance.Visits[node].Release);
        BreakPasses.Forward(leaves, _atVisit, type.Breaks, way, TermsAt(previous, node), isEnd: false);
        price += Costs.Penalties[Rule.Time] * OverRides(cache, after, added);
        Judge(new Insertion(price, route, after, Instance.TypeOf[offer.Type]), surcharge, node, after, onward, ref best);
    }

    /// <summary>Adds the time warp to a place's price. <see cref="_atVisit"/> holds the times of leaving its last new visit.</summary>
    private void Judge(Insertion place, double surcharge, int node, int after, in Hop onward, ref Insertion best)
    {
        (WorkingRoute route, double ceiling) = (place.Route!, Ceiling(best));
        (var cache, BreakTerms[] breaks) = ((ScheduleCache)route.Cache!, route.Type.Breaks);
        BreakPasses.Forward(_atVisit, _atNext, breaks, onward, TermsAt(node, route.Nodes[after + 1]), isEnd: after == route.Count);
        double timeWarp = BreakPasses.Join(_atNext, cache.Latest(after + 1), breaks.Length);
        place.Price += Costs.Penalties[Rule.Time] * Excess.Over(timeWarp, cache.TimeWarp);
        if (place.Price < ceiling && _passesDecide && timeWarp + route.Value.Violation[Rule.Time] == 0)
        {
            best = place;
        }
        else if (place.Price < ceiling)
        {
            List(new Finalist(place, surcharge));
        }
    }

    /// <summary>The price of what an insertion adds to the legs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double DetourPrice(WorkingRoute route, in LegTotals added)
    {
        ref readonly VehicleRates rates = ref Costs.Rates[route.Type.Index];
        return (rates.LoadDistance * route.Type.TripCapacities[0] / 2 * added.Distance)
            + LegPrice(rates, added.Distance, added.Driving, added.Work, added.Tolls) + DistancePenalty(route, added.Distance)
            + (Costs.Penalties[Rule.Time] * MoreOverDriving(route.Type, (ScheduleCache)route.Cache!, added.Driving));
    }

    /// <summary>The price of the added overload that an offer's surcharge has not counted. A larger vehicle may take that too.</summary>
    private double Unsummed(in Offer offer, WorkingRoute route, int node, double increase) => offer.Type != route.Type.Index ? 0
        : Costs.Penalties[Rule.Capacity]
            * (increase + route.Value.Violation[Rule.Capacity] - Walk.Capacity.Violation(route.Type, route.Loads, node));

    /// <summary>In traffic the time at normal speed is no bound, so the walk alone judges the limit.</summary>
    private static double MoreOverDriving(VehicleType type, ScheduleCache cache, double driving) => type.Terms.HasTraffic ? 0
        : Excess.Over(cache.Driving + driving, type.Terms.MaxDriving) - Excess.Over(cache.Driving, type.Terms.MaxDriving);

    public double Ceiling(in Insertion best) =>
        _found == _finalists.Length ? double.MinNative(best.Price, _finalists[^1].Place.Price) : best.Price;

    private void List(in Finalist finalist)
    {
        int at = _found < _finalists.Length ? _found++ : _found - 1;
        for (; at > 0 && _finalists[at - 1].Place.Price > finalist.Place.Price; at--)
        {
            _finalists[at] = _finalists[at - 1];
        }

        _finalists[at] = finalist;
    }

    private void UpdatePasses(WorkingRoute route, ScheduleCache cache, int firstChanged, int lastChanged)
    {
        (VehicleType type, int[] nodes, int end) = (route.Type, route.Nodes, route.Count + 1);
        (BreakTerms[] breaks, Trip[] trips) = (type.Breaks, cache.Profile?.Trips ?? []);

        // A visit's release holds back the whole of its trip.
        firstChanged = trips.Length > 0 ? 0 : firstChanged;
        if (firstChanged == 0)
        {
            BreakPasses.Start(type, cache.Earliest(0));
            BreakPasses.End(type, cache.Latest(end));
            cache.Gaps[0].Earliest = double.MaxNative(type.Opens, trips.Length > 0 ? trips[0].Release : 0);
            BreakPasses.Hold(cache.Earliest(0), cache.Gaps[0].Earliest);
        }

        for (int p = Math.Max(firstChanged, 1); p <= end; p++)
        {
            Span<Timed> times = cache.Earliest(p);
            BreakPasses.Forward(cache.Earliest(p - 1), times, breaks, cache.Hops[p], TermsAt(nodes[p - 1], nodes[p]), p == end);
            if (trips.Length > 0 && p < end && trips[p].Start == p)
            {
                BreakPasses.Hold(times, trips[p].Release);
            }

            double earliest = double.PositiveInfinity;
            foreach (Timed time in times[..(breaks.Length + 1)])
            {
                earliest = double.MinNative(earliest, time.Clock + time.TimeWarp);
            }

            cache.Gaps[p].Earliest = earliest;
        }

        for (int p = Math.Min(lastChanged + 1, end); p > 0; p--)
        {
            Span<Timed> times = cache.Latest(p);
            if (p <= Math.Min(lastChanged, route.Count))
            {
                BreakPasses.Backward(cache.Latest(p + 1), times, breaks, cache.Hops[p + 1], TermsAt(nodes[p], nodes[p + 1]));
            }

            double latest = double.NegativeInfinity;
            foreach (Timed time in times[..(breaks.Length + 1)])
            {
                latest = time.TimeWarp < double.PositiveInfinity ? double.MaxNative(latest, time.Clock - time.TimeWarp) : latest;
            }

            cache.Gaps[p - 1].Latest = latest - type.Service(nodes[p]);
        }

        cache.TimeWarp = BreakPasses.Join(cache.Earliest(end), cache.Latest(end), breaks.Length);
        if (Instance.Features.HasFlag(Features.RideLimits))
        {
            UpdateRides(route, cache);
        }
    }

    /// <summary>A place for the walk to price, at its estimate. The surcharge is all that the walk's price leaves out.</summary>
    private readonly record struct Finalist(Insertion Place, double Surcharge);
}
