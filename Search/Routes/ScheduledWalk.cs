namespace Islands.Search.Routes;

/// <summary>The walk of a problem with <see cref="Features.Scheduled"/>: it adds up the legs, and the scheduler times them.</summary>
internal sealed class ScheduledWalk(Instance instance)
{
    private const int CachedRoutes = 1 << 14;

    private readonly ScheduleStep[] _terms = instance.StopTimes!.Terms;

    // The search meets the same routes again and again, and choosing a departure takes several walks.
    private (ulong Key, Schedule Schedule)[]? _schedules;

    // By node, where rides are limited: its step in the route that was last loaded, counted from 1.
    private readonly int[]? _stepOf = instance.Features.HasFlag(Features.RideLimits) ? new int[instance.Nodes.Length] : null;
    private readonly bool _hasReleases = instance.Features.HasFlag(Features.Releases);

    public Scheduler Scheduler { get; } = new(instance.Problem);

    /// <summary>Adds up a route's legs, and hands them to the scheduler.</summary>
    public LegTotals Load(VehicleType type, ReadOnlySpan<int> stops)
    {
        int visits = instance.CountVisits(stops), reloads = stops.Length - visits;
        for (int i = 1; instance.SplitsProducts && i < stops.Length; i++)
        {
            visits -= Continues(stops[i - 1], stops[i]) ? 1 : 0;
        }

        Span<ScheduleStep> steps = Scheduler.Begin(visits + (2 * reloads), Release(stops));
        var totals = new LegTotals { Stops = visits };
        var trip = new TripLoad();
        for (int i = 0, at = 0, previous = type.Start; i <= stops.Length; i++)
        {
            int node = i < stops.Length ? stops[i] : type.End;
            if (!Continues(previous, node))
            {
                Hop hop = type.Hop(previous, node);
                ref ScheduleStep step = ref steps[at++];
                step = _terms[node];
                (step.Driving, step.Speeds, step.Work) = (hop.Driving, hop.Speeds, hop.Work);
                totals.Add(hop);
                trip.Distance += hop.Distance;
                if (_stepOf is not null)
                {
                    LimitRide(node, at, ref step, stops[..i]);
                }
            }

            trip.Serve(instance.Visits[previous = node]);
            if (node < instance.FirstVisit)
            {
                (totals.LoadDistance, trip) = (totals.LoadDistance + trip.LoadDistance(type), default);
                if (i < stops.Length)
                {
                    steps[at++] = StopTimes.AnyTime with { Ready = Release(stops[(i + 1)..]) };
                }
            }
        }

        return totals;
    }

    /// <summary>Whether a node is another product or piece for the stop before it.</summary>
    public bool Continues(int previous, int node) => instance.SameStop(previous, node) && node >= instance.FirstVisit;

    /// <summary>The best schedule of the route that was last loaded, for its price.</summary>
    public Schedule Time(VehicleType type, ReadOnlySpan<int> stops)
    {
        ulong key = RouteKey.Of(type.Index, stops);
        ref (ulong Key, Schedule Schedule) cached = ref (_schedules ??= new (ulong, Schedule)[CachedRoutes])[key % CachedRoutes];
        if (cached.Key != key)
        {
            cached = (key, Scheduler.Best(type.Terms, forPrice: true));
        }

        return cached.Schedule;
    }

    /// <summary>When a route leaves and takes its breaks. The breaks are null for a vehicle that has none to take.</summary>
    public (double Departure, RouteBreak[]? Breaks) Timetable(VehicleType type, ReadOnlySpan<int> stops)
    {
        Load(type, stops);
        double departure = Scheduler.Best(type.Terms).Departure;
        return (departure, type.Terms.NeedsScheduler ? Scheduler.Breaks(Scheduler.At(type.Terms, departure)) : null);
    }

    public static Figures FiguresOf(VehicleType type, in LegTotals legs, in Schedule schedule)
    {
        Vehicle vehicle = type.Vehicle;
        double litres = (type.LitresPerDistance * legs.Distance) + (type.LitresPerLoadDistance * legs.LoadDistance);
        double operating = vehicle.FixedCost + (vehicle.DistanceCost * legs.Distance) + legs.Tolls + (vehicle.ServiceCost * legs.Work)
            + schedule.TimeCost(vehicle) + schedule.LateCost;
        return Figures.OfRoute(vehicle, operating, litres, schedule.Lateness, legs.Stops - schedule.LateStops) with
        {
            Longest = schedule.Duration,
        };
    }

    /// <summary>Of the first trip.</summary>
    private double Release(ReadOnlySpan<int> stops) => _hasReleases ? instance.Release(instance.FirstTrip(stops)) : 0;

    /// <summary>While a trial has parted a delivery from its pickup, it has no ride.</summary>
    private void LimitRide(int node, int at, ref ScheduleStep step, ReadOnlySpan<int> earlier)
    {
        _stepOf![node] = at;
        if (instance.Requests.MaxRide(node) is < double.PositiveInfinity and double limit
            && earlier.Contains(instance.Requests.Partner(node)))
        {
            (step.RideSteps, step.MaxRide) = (at - _stepOf[instance.Requests.Partner(node)], limit);
        }
    }

    /// <summary>The sums over a trip from which its load aboard times distance follows.</summary>
    private struct TripLoad
    {
        public double Distance;

        private double _weight, _outward, _collected, _collectedOutward;

        public void Serve(in Visit visit)
        {
            (_weight, _outward) = (_weight + visit.Weight, _outward + (visit.Weight * Distance));
            (_collected, _collectedOutward) = (_collected + visit.CollectedWeight, _collectedOutward + (visit.CollectedWeight * Distance));
        }

        public readonly double LoadDistance(VehicleType type) =>
            type.LoadDistance(_weight, Distance, _outward) + (_collected * Distance) - _collectedOutward;
    }
}

/// <summary>What a route's legs come to, whenever they are driven.</summary>
internal struct LegTotals
{
    public int Stops;

    /// <summary>Driving is at normal speed.</summary>
    public double Distance, Driving, Work, Tolls;

    /// <summary>Load aboard times distance.</summary>
    public double LoadDistance;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Hop hop) =>
        (Distance, Driving, Work, Tolls) = (Distance + hop.Distance, Driving + hop.Driving, Work + hop.Work, Tolls + hop.Toll);

    /// <summary>Counts two legs in place of one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Replace(in Hop old, in Hop first, in Hop second)
    {
        Distance += first.Distance + second.Distance - old.Distance;
        Driving += first.Driving + second.Driving - old.Driving;
        Work += first.Work + second.Work - old.Work;
        Tolls += first.Toll + second.Toll - old.Toll;
    }
}
