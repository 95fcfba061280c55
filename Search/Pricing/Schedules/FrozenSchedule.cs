namespace Islands.Search.Pricing;

/// <summary>One position of a frozen schedule.</summary>
internal struct FrozenStop
{
    public double Leaves;

    /// <summary>On the way in: the time spent driving in the traffic of the moment, and on breaks and rests.</summary>
    public double Driving, Pauses;

    /// <summary>The timing of this stop alone, of the route up to its end, and of the route from its start.</summary>
    public Segment Own, Head, Tail;
}

/// <summary>
/// Estimates what a visit adds to the costs of time. It freezes a route's best schedule: each leg keeps its driving time and its
/// pauses, and each stop its window. What is left has plain windows, so three segments time an insertion. A soft window counts as a
/// hard one whose time warp has the price of lateness.
/// </summary>
internal sealed class FrozenSchedule(Instance instance, CostModel costs, Scheduler scheduler)
{
    private readonly ScheduleStep[] _terms = instance.StopTimes!.Terms;
    private readonly double? _meanLateCost = instance.Problem.Customers.Average(customer => customer.LateCost);

    /// <summary>The scheduler must hold the route's steps.</summary>
    public void Freeze(WorkingRoute route, ScheduleCache cache, double departure)
    {
        VehicleType type = route.Type;
        Span<FrozenStop> stops = cache.Frozen.AsSpan(0, route.Count + 2);
        foreach (ref FrozenStop stop in stops)
        {
            stop.Pauses = 0;
        }

        if (type.Terms.NeedsScheduler)
        {
            foreach (Pause pause in scheduler.Pauses(scheduler.At(type.Terms, departure)))
            {
                stops[PositionOf(route, pause.Step)].Pauses += pause.Duration;
            }
        }

        (Trip[] trips, double busy) = (cache.Profile?.Trips ?? [], 0);
        (stops[0].Leaves, stops[0].Head) = (departure, Segment.StartOf(type, cache.Gaps[0].Earliest));
        for (int p = 1; p < stops.Length; p++)
        {
            ref FrozenStop stop = ref stops[p];
            ref readonly Hop hop = ref cache.Hops[p];
            double arrival = hop.Arrival(stops[p - 1].Leaves);
            TimeWindow window = p > route.Count ? new(type.Opens, type.Closes)
                : instance.SameStop(route.Nodes[p - 1], route.Nodes[p]) ? new(type.Opens, double.PositiveInfinity)
                : _terms[route.Nodes[p]].WindowAt(arrival + stop.Pauses);
            window = trips.Length > 0 && p <= route.Count && trips[p].Start == p
                ? new(double.MaxNative(window.Ready, trips[p].Release - hop.Work), double.MaxNative(window.Due, trips[p].Release))
                : window;
            (stop.Driving, stop.Own) = (arrival - stops[p - 1].Leaves, new Segment(hop.Work, 0, window.Ready, window.Due));
            stop.Leaves = double.MaxNative(arrival + stop.Pauses, window.Ready) + hop.Work;
            stop.Head = stops[p - 1].Head.Then(stop.Driving + stop.Pauses, stop.Own);
            busy += stop.Driving + stop.Pauses + hop.Work;
            if (hop.Speeds is not null)
            {
                cache.Gaps[p - 1].Saving = Gap.SavingOf(costs, type, hop, route.Nodes[p], stop.Driving);
            }
        }

        stops[^1].Tail = stops[^1].Own;
        cache.Waiting = stops[^1].Head.Elapsed + stops[^1].Head.TimeWarp - busy;
        for (int p = route.Count; p > 0; p--)
        {
            stops[p].Tail = stops[p].Own.Then(stops[p + 1].Driving + stops[p + 1].Pauses, stops[p + 1].Tail);
        }
    }

    /// <summary>Beyond the price of the legs at normal speed.</summary>
    public double Estimate(WorkingRoute route, ScheduleCache cache, int node, int after, in Hop way, in Hop onward)
    {
        VehicleType type = route.Type;
        ref readonly VehicleRates rates = ref costs.Rates[type.Index];
        ref readonly FrozenStop previous = ref cache.Frozen[after], next = ref cache.Frozen[after + 1];
        ref readonly Segment before = ref cache.Frozen[route.Count + 1].Head;
        ref readonly Hop old = ref cache.Hops[after + 1];
        ref readonly ScheduleStep stop = ref _terms[node];
        double timeRate = rates.Duration + rates.Wait, moreWork = onward.Work - old.Work, least = double.PositiveInfinity;

        // Where the passes find that the visit fits, time warp stands for a schedule that has to change, and so for more time.
        double warpRate = (2 * timeRate) + rates.Overtime + (_meanLateCost is { } mean ? LateRate(stop.IsHard ? mean : stop.LateCost) : 0);
        for (int at = 0; at < (stop.Windows?.Length ?? 1); at++)
        {
            TimeWindow window = stop.Windows?[at] ?? new(stop.Ready, stop.Due);
            double leaves = double.MinNative(previous.Leaves, window.Due - way.Driving), arrival = way.Arrival(leaves);
            double done = double.MaxNative(arrival, window.Ready) + way.Work, drivingOn = onward.Arrival(done) - done;
            Segment whole = previous.Head.Then(arrival - leaves, new Segment(way.Work, 0, window.Ready, window.Due))
                .Then(drivingOn + next.Pauses + moreWork, next.Tail);
            double moreDriving = arrival - leaves + drivingOn - next.Driving;
            double price = (timeRate * (whole.Elapsed - before.Elapsed)) - (rates.Wait * (moreDriving + way.Work + moreWork))
                + (rates.Driving * (moreDriving - way.Driving - onward.Driving + old.Driving))
                + (warpRate * (whole.TimeWarp - before.TimeWarp))
                + DurationPrice(type, whole.Elapsed + whole.TimeWarp) - DurationPrice(type, before.Elapsed + before.TimeWarp);
            least = double.MinNative(least, price);
        }

        return least;
    }

    /// <summary>A reload has a second step, for the wait until the release.</summary>
    private int PositionOf(WorkingRoute route, int step)
    {
        int p = 1;
        while (p <= route.Count && (step -= instance.IsReload(route.Nodes[p]) ? 2 : 1) >= 0)
        {
            p++;
        }

        return p;
    }

    private double LateRate(double lateCost) =>
        (costs.Weights.Operating * lateCost) + costs.Weights.Lateness + (costs.Weights.OnTime / instance.Scales.LegTime);

    /// <summary>An estimate may be a little long, so the limit's penalty is capped where it would rule a position out unseen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double DurationPrice(VehicleType type, double duration) =>
        (double.MinNative(costs.Penalties[Rule.Time], 30 * costs.Moderate[Rule.Time]) * Excess.Over(duration, type.MaxDuration))
        + (costs.Weights.Longest > 0 ? costs.Weights.Longest * costs.LongestShare(duration) : 0);
}
