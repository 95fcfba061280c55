namespace Islands.Search.Routes;

/// <summary>The walk of a problem with <see cref="Features.Scheduled"/>: it adds up the legs, and the scheduler times them.</summary>
internal sealed class ScheduledWalk(Instance instance)
{
    private const int CachedRoutes = 1 << 14;

    private readonly ScheduleStep[] _terms = instance.StopTimes!.Terms;

    // The search meets the same routes again and again, and choosing a departure takes several walks.
    private (ulong Key, Schedule Schedule)[]? _schedules;

    public Scheduler Scheduler { get; } = new(instance.Problem);

    /// <summary>Adds up a route's legs, and hands them to the scheduler.</summary>
    public LegTotals Load(VehicleType type, ReadOnlySpan<int> stops)
    {
        int count = stops.Length;
        for (int i = 1; instance.SplitsProducts && i < stops.Length; i++)
        {
            count -= instance.SameStop(stops[i - 1], stops[i]) ? 1 : 0;
        }

        Span<ScheduleStep> steps = Scheduler.Begin(count);
        var totals = new LegTotals { Stops = count };
        double weight = 0, outward = 0, returned = 0, returnedOutward = 0;
        for (int i = 0, at = 0, previous = type.Start; i <= stops.Length; i++)
        {
            int node = i < stops.Length ? stops[i] : type.End;
            if (i == stops.Length || !instance.SameStop(previous, node))
            {
                Hop hop = type.Hop(previous, node);
                ref ScheduleStep step = ref steps[at++];
                step = _terms[node];
                (step.Driving, step.Speeds, step.Work) = (hop.Driving, hop.Speeds, hop.Work);
                totals.Add(hop);
            }

            ref readonly Visit visit = ref instance.Visits[node];
            (weight, outward) = (weight + visit.Weight, outward + (visit.Weight * totals.Distance));
            (returned, returnedOutward) = (returned + visit.ReturnedWeight, returnedOutward + (visit.ReturnedWeight * totals.Distance));
            previous = node;
        }

        totals.LoadDistance = type.LoadDistance(weight, totals.Distance, outward) + (returned * totals.Distance) - returnedOutward;
        return totals;
    }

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
}
