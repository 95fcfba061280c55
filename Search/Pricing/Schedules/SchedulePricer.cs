namespace Islands.Search.Pricing;

/// <summary>
/// The fallback, which supports every feature. The legs, the load peaks and <see cref="BreakPasses"/> price a position in constant
/// time. That is exact where time is only a hard limit and the visit fits. Otherwise it is an estimate, to which
/// <see cref="FrozenSchedule"/> adds the costs of time, and the walk decides among the few best positions.
/// </summary>
internal sealed class SchedulePricer : Pricer
{
    private const Features Estimated =
        Features.MaxDuration | Features.ScheduleCosts | Features.Wages | Features.Rests | Features.Traffic | Features.PricedDuration;

    private readonly ScheduleStep[] _terms;
    private readonly ScheduledWalk _walk;
    private readonly FrozenSchedule? _frozen;
    private readonly Rng _rng;
    private readonly int _states, _kinds;
    private readonly Timed[] _atVisit, _atNext;
    private readonly Finalist[] _finalists;
    private int _found;

    public SchedulePricer(Instance instance, CostModel costs, RouteWalk walk, Rng rng)
        : base(instance, costs, walk, rng)
    {
        (_terms, _walk, _rng) = (instance.StopTimes!.Terms, walk.Scheduled!, rng);
        _frozen = (instance.Features & Estimated) != 0 ? new FrozenSchedule(instance, costs, _walk.Scheduler) : null;
        _states = 1 + instance.Types.Max(type => type.Breaks.Length);
        _kinds = instance.Features.HasFlag(Features.Returns) ? instance.LoadKinds : 0;
        (_atVisit, _atNext) = (new Timed[_states], new Timed[_states]);
        _finalists = new Finalist[_frozen is null ? 1 : Parameters.Recreate.MostWalked];
    }

    public override RouteCache NewCache() => new ScheduleCache(_states, _kinds, _frozen is not null);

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

        for (int i = 0; i < _found && _finalists[i].Estimate < best.Price; i++)
        {
            (double estimate, double surcharge, WorkingRoute route, int after, VehicleType type) = _finalists[i];
            double price = surcharge + WalkedPrice(route, node, after);
            best = price < best.Price ? new Insertion(price, route, after, type) : best;
            if (price < estimate + Costs.Unit)
            {
                return;
            }
        }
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

        cache.Totals = totals;
        UpdatePasses(route, cache, firstChanged, lastChanged);
        double overload = UpdatePeaks(route, cache);
        if (_frozen is null && cache.TimeWarp == 0)
        {
            route.Value.Score = rates.Fixed + LegPrice(rates, totals.Distance, totals.Driving, totals.Work, totals.Tolls);
            route.Value.Violation[Rule.Time] = Excess.Over(totals.Driving, type.Terms.MaxDriving);
            route.Value.Violation[Rule.Distance] = DistanceRule.Violation(type, totals.Distance);
            route.Value.Violation[Rule.Capacity] = overload;
            return;
        }

        LegTotals legs = _walk.Load(type, route.Stops);
        Schedule schedule = _walk.Time(type, route.Stops);
        route.Value = Value(type, route.Stops, legs, schedule);
        _frozen?.Freeze(route, cache, schedule.Departure);
    }

    private RouteValue Value(VehicleType type, ReadOnlySpan<int> stops, in LegTotals legs, in Schedule schedule)
    {
        (Figures figures, ByRule violation) = Walk.Judge(type, stops, legs, schedule);
        return new RouteValue(Costs.Score(figures, stops.Length), violation);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LegPrice(in VehicleRates rates, double distance, double driving, double work, double tolls) =>
        (rates.Distance * distance) + (rates.Driving * driving) + (rates.Work * work) + (Costs.Weights.Operating * tolls);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref readonly ScheduleStep TermsAt(int previous, int node) =>
        ref Instance.SplitsProducts && Instance.SameStop(previous, node) ? ref StopTimes.AnyTime : ref _terms[node];

    /// <summary>Passes over the positions that are at the wrong time of day or too far, judged in single precision.</summary>
    private void Survey(in Offer offer, WorkingRoute route, int node, ref Insertion best)
    {
        (var cache, VehicleType type, Roads roads) = ((ScheduleCache)route.Cache!, route.Type, route.Type.Roads);
        ref readonly VehicleRates rates = ref Costs.Rates[type.Index];
        ref readonly Node visit = ref Instance.Nodes[node];
        double service = type.Service(node), factor = type.LeastTimeFactor * Gap.Shrink, timePenalty = Costs.Penalties[Rule.Time];
        double perDistance = rates.Distance * Gap.Shrink, perTime = (rates.Driving + rates.Duration) * factor;
        double sure = (rates.Work * service) + (rates.Duration * (service - cache.Waiting)) - (rates.Wait * cache.Waiting);

        // Products that share a stop share its time, and a detour may lift a penalty. Then every position is priced.
        sure = Instance.SplitsProducts || route.Value.Violation[Rule.Distance] > 0 ? double.NegativeInfinity : sure;
        LegPair[]? pairs = roads.PairsOf(visit.Location);
        double ceiling = Ceiling(best) - offer.Surcharge - sure, allowed = cache.TimeWarp + Excess.Tolerance;
        ReadOnlySpan<Gap> gaps = cache.Gaps.AsSpan(0, route.Count + 1);
        for (int after = 0, from = Instance.Nodes[type.Start].Location; after < gaps.Length; from = gaps[after++].NextLocation)
        {
            ref readonly Gap gap = ref gaps[after];
            double missed = double.MaxNative(gap.Earliest - visit.Deadline, visit.Ready + service - gap.Latest) - allowed;
            if (missed > 0 && (timePenalty * missed) - gap.Saving >= ceiling)
            {
                continue;
            }

            LegPair legs = pairs is null ? roads.Through(from, visit.Location, gap.NextLocation)
                : pairs[from] with { DistanceOut = pairs[gap.NextLocation].DistanceOut, TimeOut = pairs[gap.NextLocation].TimeOut };
            double arrival = gap.Earliest + (factor * legs.TimeIn);
            double onward = double.MaxNative(arrival, visit.Ready) + service + (factor * legs.TimeOut);
            missed = double.MaxNative(double.MaxNative(arrival - visit.Deadline, onward - gap.Latest) - allowed, 0);
            double bound = (perDistance * (legs.DistanceIn + legs.DistanceOut)) + (perTime * (legs.TimeIn + legs.TimeOut));
            if (bound - gap.Saving + (timePenalty * missed) < ceiling && !(Scan.Blinks && _rng.Chance(Parameters.Recreate.BlinkRate)))
            {
                Consider(offer, route, node, after, ref best);
                ceiling = Ceiling(best) - offer.Surcharge - sure;
            }
        }
    }

    /// <summary>Takes a position whose price is exact into <paramref name="best"/>, and lists the best of the others.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Consider(in Offer offer, WorkingRoute route, int node, int after, ref Insertion best)
    {
        (var cache, VehicleType type, VehicleType offered) = ((ScheduleCache)route.Cache!, route.Type, Instance.TypeOf[offer.Type]);
        ref readonly VehicleRates rates = ref Costs.Rates[type.Index];
        (int previous, int next, double ceiling) = (route.Nodes[after], route.Nodes[after + 1], Ceiling(best));
        double peaks = _kinds == 0 ? 0 : Costs.Penalties[Rule.Capacity]
            * (Overload(offered, cache, node, after) - Walk.Capacity.Violation(offered, route.Loads, node));
        Hop way = type.Hop(previous, node), onward = type.Hop(node, next);
        ref readonly Hop old = ref cache.Hops[after + 1];
        double detour = way.Distance + onward.Distance - old.Distance, driving = way.Driving + onward.Driving - old.Driving;
        double price = offer.Surcharge + peaks + (rates.LoadDistance * type.Capacity / 2 * detour)
            + LegPrice(rates, detour, driving, way.Work + onward.Work - old.Work, way.Toll + onward.Toll - old.Toll)
            + DistancePenalty(route, detour) + (Costs.Penalties[Rule.Time] * MoreOverDriving(type, cache, driving));
        price += _frozen?.Estimate(route, cache, node, after, way, onward) ?? 0;
        if (price >= ceiling)
        {
            return;
        }

        BreakPasses.Forward(cache.Earliest(after), _atVisit, type.Breaks, way, TermsAt(previous, node), isEnd: false);
        BreakPasses.Forward(_atVisit, _atNext, type.Breaks, onward, TermsAt(node, next), isEnd: after == route.Count);
        double timeWarp = BreakPasses.Join(_atNext, cache.Latest(after + 1), type.Breaks.Length);
        price += Costs.Penalties[Rule.Time] * Excess.Over(timeWarp, cache.TimeWarp);
        if (price < ceiling && _frozen is null && timeWarp + route.Value.Violation[Rule.Time] == 0)
        {
            best = new Insertion(price, route, after, offered);
        }
        else if (price < ceiling)
        {
            List(new Finalist(price, offer.Surcharge + peaks, route, after, offered));
        }
    }

    /// <summary>In traffic the time at normal speed is no bound, so the walk alone judges the limit.</summary>
    private static double MoreOverDriving(VehicleType type, ScheduleCache cache, double driving) => type.Terms.HasTraffic ? 0
        : Excess.Over(cache.Totals.Driving + driving, type.Terms.MaxDriving) - Excess.Over(cache.Totals.Driving, type.Terms.MaxDriving);

    private double Ceiling(in Insertion best) =>
        _found == _finalists.Length ? double.MinNative(best.Price, _finalists[^1].Estimate) : best.Price;

    private void List(in Finalist finalist)
    {
        int at = _found < _finalists.Length ? _found++ : _found - 1;
        for (; at > 0 && _finalists[at - 1].Estimate > finalist.Estimate; at--)
        {
            _finalists[at] = _finalists[at - 1];
        }

        _finalists[at] = finalist;
    }

    /// <summary>A visit's demand rides on the legs before it, and its returns on those after.</summary>
    private double Overload(VehicleType type, ScheduleCache cache, int node, int after)
    {
        ReadOnlySpan<double> demands = Instance.Demands(node), returns = Instance.Returns(node);
        double overload = 0;
        for (int kind = 0; kind < _kinds; kind++)
        {
            (double before, double later) = cache.Peaks[(after * _kinds) + kind];
            overload += Walk.Capacity.Violation(type, kind, double.MaxNative(before + demands[kind], later + returns[kind]));
        }

        return overload;
    }

    /// <summary>Returns the route's overload, where there are returns.</summary>
    private double UpdatePeaks(WorkingRoute route, ScheduleCache cache)
    {
        double overload = 0;
        for (int kind = 0; kind < _kinds; kind++)
        {
            double aboard = route.Loads[kind], peak = aboard;
            for (int p = 0; p <= route.Count; p++)
            {
                aboard += Instance.Returns(route.Nodes[p])[kind] - Instance.Demands(route.Nodes[p])[kind];
                cache.Peaks[(p * _kinds) + kind] = (peak = double.MaxNative(peak, aboard), aboard);
            }

            overload += Walk.Capacity.Violation(route.Type, kind, peak);
            for (int p = route.Count; p >= 0; p--)
            {
                ref double later = ref cache.Peaks[(p * _kinds) + kind].After;
                later = aboard = double.MaxNative(aboard, later);
            }
        }

        return overload;
    }

    private void UpdatePasses(WorkingRoute route, ScheduleCache cache, int firstChanged, int lastChanged)
    {
        (VehicleType type, int[] nodes, int end) = (route.Type, route.Nodes, route.Count + 1);
        BreakTerms[] breaks = type.Breaks;
        if (firstChanged == 0)
        {
            BreakPasses.Start(type, cache.Earliest(0));
            BreakPasses.End(type, cache.Latest(end));
            cache.Gaps[0].Earliest = type.Opens;
        }

        for (int p = Math.Max(firstChanged, 1); p <= end; p++)
        {
            Span<Timed> times = cache.Earliest(p);
            BreakPasses.Forward(cache.Earliest(p - 1), times, breaks, cache.Hops[p], TermsAt(nodes[p - 1], nodes[p]), p == end);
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
    }

    /// <summary>A position for the walk to price. The surcharge is all that the walk's price leaves out.</summary>
    private readonly record struct Finalist(double Estimate, double Surcharge, WorkingRoute Route, int After, VehicleType Type);
}
