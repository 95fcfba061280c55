namespace Islands.Search.Pricing;

/// <summary>Bounds what one visit adds to one route at each <see cref="Gap"/>, in single precision.</summary>
internal readonly struct GapProbe
{
    // Stands for no bound. Two of them still add up to a number.
    private const double Unbounded = -1e30;

    private readonly Roads _roads;
    private readonly LegPair[]? _pairs;
    private readonly int _location;
    private readonly double _ready, _deadline, _service, _factor, _perDistance, _perTime, _timePenalty, _allowed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public GapProbe(Instance instance, CostModel costs, WorkingRoute route, int node)
    {
        (var cache, VehicleType type) = ((ScheduleCache)route.Cache!, route.Type);
        ref readonly VehicleRates rates = ref costs.Rates[type.Index];
        ref readonly Node visit = ref instance.Nodes[node];
        (_roads, _pairs, _location) = (type.Roads, type.Roads.PairsOf(visit.Location), visit.Location);
        (_ready, _deadline, _service, _factor) = (visit.Ready, visit.Deadline, type.Service(node), type.LeastTimeFactor * Gap.Shrink);
        (_perDistance, _perTime) = (rates.Distance * Gap.Shrink, (rates.Driving + rates.Duration) * _factor);
        (_timePenalty, _allowed) = (costs.Penalties[Rule.Time], cache.TimeWarp + Excess.Tolerance);

        // Products that share a stop share its time, and a detour may lift a penalty. Then every position is priced.
        Sure = instance.SplitsProducts || route.Value.Violation[Rule.Distance] > 0 ? Unbounded
            : (rates.Work * _service) + (rates.Duration * (_service - cache.Waiting)) - (rates.Wait * cache.Waiting);
    }

    /// <summary>What the visit adds at any position.</summary>
    public double Sure { get; }

    /// <summary>Beyond <see cref="Sure"/>. A result of <paramref name="ceiling"/> or more only means that it is no less.</summary>
    /// <param name="from">The location that the gap's leg leaves.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Bound(in Gap gap, int from, double ceiling)
    {
        double missed = double.MaxNative(gap.Earliest - _deadline, _ready + _service - gap.Latest) - _allowed;
        if (missed > 0 && (_timePenalty * missed) - gap.Saving >= ceiling)
        {
            return ceiling;
        }

        LegPair legs = _pairs is null ? _roads.Through(from, _location, gap.NextLocation)
            : _pairs[from] with { DistanceOut = _pairs[gap.NextLocation].DistanceOut, TimeOut = _pairs[gap.NextLocation].TimeOut };
        double arrival = gap.Earliest + (_factor * legs.TimeIn);
        double onward = double.MaxNative(arrival, _ready) + _service + (_factor * legs.TimeOut);
        missed = double.MaxNative(double.MaxNative(arrival - _deadline, onward - gap.Latest) - _allowed, 0);
        return (_perDistance * (legs.DistanceIn + legs.DistanceOut)) + (_perTime * (legs.TimeIn + legs.TimeOut)) - gap.Saving
            + (_timePenalty * missed);
    }
}
