namespace Islands.Search.Pricing;

/// <summary>A route's trips and the load on each leg, from which an insertion's overload follows in constant time.</summary>
internal sealed class TripProfile(Instance instance, CapacityRule capacity)
{
    private readonly int _kinds = instance.LoadKinds;
    private readonly bool _hasReleases = instance.Features.HasFlag(Features.Releases);

    // By position and kind, for the leg that leaves the position.
    private LegLoad[] _loads = [];

    // By position, where there is a stop order: the stops of the trip up to it, and all of them.
    private StopCounts[] _met = [], _all = [];

    /// <summary>By position, where there are releases: the trip that the leg from it belongs to.</summary>
    public Trip[] Trips { get; private set; } = [];

    /// <summary>The violation of <see cref="Rule.Capacity"/>.</summary>
    public double Violation { get; private set; }

    public void Grow(int room)
    {
        Array.Resize(ref _loads, room * _kinds);
        Array.Resize(ref _met, capacity.Order is null ? 0 : room);
        Array.Resize(ref _all, _met.Length);
        Trips = _hasReleases ? [.. Trips, .. new Trip[room - Trips.Length]] : [];
    }

    public void CopyFrom(TripProfile other, int positions)
    {
        other._loads.AsSpan(0, positions * _kinds).CopyTo(_loads);
        other._met.AsSpan(0, capacity.Order is null ? 0 : positions).CopyTo(_met);
        other._all.AsSpan(0, capacity.Order is null ? 0 : positions).CopyTo(_all);
        other.Trips.AsSpan(0, _hasReleases ? positions : 0).CopyTo(Trips);
        Violation = other.Violation;
    }

    public void Update(WorkingRoute route)
    {
        Violation = 0;
        for (int start = 0; start <= route.Count; start++)
        {
            ReadOnlySpan<int> trip = instance.FirstTrip(route.Stops[start..]);
            for (int kind = 0; kind < _kinds; kind++)
            {
                double demand = trip.Length == route.Count ? route.Loads[kind] : Demand(trip, kind);
                Violation += capacity.Violation(route.Type, kind, UpdateLoads(trip, start, kind, demand));
            }

            if (capacity.Order is { } order)
            {
                _met[start] = default;
                Violation += order.Violation(trip, _met.AsSpan(start + 1, trip.Length));
                _all.AsSpan(start, trip.Length + 1).Fill(_met[start + trip.Length]);
            }

            if (_hasReleases)
            {
                Trips.AsSpan(start, trip.Length + 1).Fill(new Trip(start, instance.Release(trip)));
            }

            start += trip.Length;
        }
    }

    /// <summary>Of the first kind of load.</summary>
    public double AboardAtEnd(WorkingRoute route) => _loads[route.Count * _kinds].Aboard;

    /// <summary>What a visit adds to the violation. Its demand rides on the legs before it, and its returns on those after.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Increase(VehicleType type, int node, int after)
    {
        ReadOnlySpan<double> demands = instance.Demands(node), collected = instance.Collected(node);
        double increase = capacity.Order?.Increase(node, _met[after], _all[after]) ?? 0;
        for (int kind = 0; kind < demands.Length; kind++)
        {
            ref readonly LegLoad leg = ref _loads[(after * _kinds) + kind];
            increase += capacity.Violation(type, kind, double.MaxNative(leg.Before + demands[kind], leg.After + collected[kind]))
                - capacity.Violation(type, kind, double.MaxNative(leg.Before, leg.After));
        }

        return increase;
    }

    /// <summary>The same for a shipment, whose ends follow two positions of one trip.</summary>
    public double Increase(VehicleType type, int pickup, int after, int delivery, int deliveryAfter)
    {
        ReadOnlySpan<double> loaded = instance.Collected(pickup), unloaded = instance.Collected(delivery);
        double increase = capacity.Order is not { } order ? 0
            : order.Increase(pickup, _met[after], _all[after])
                + order.Increase(delivery, _met[deliveryAfter] + order.CountsOf(pickup), _all[after] + order.CountsOf(pickup));
        for (int kind = 0; kind < loaded.Length; kind++)
        {
            ref readonly LegLoad first = ref _loads[(after * _kinds) + kind];
            double peak = double.MaxNative(first.Before, first.After), left = loaded[kind] + unloaded[kind], ride = 0;
            if (first.After + double.MaxNative(loaded[kind], left) <= type.TripCapacities[kind])
            {
                continue;
            }

            for (int p = after; p <= deliveryAfter; p++)
            {
                ride = double.MaxNative(ride, _loads[(p * _kinds) + kind].Aboard);
            }

            double most = double.MaxNative(ride + loaded[kind], _loads[(deliveryAfter * _kinds) + kind].After + left);
            increase += capacity.Violation(type, kind, double.MaxNative(peak, most)) - capacity.Violation(type, kind, peak);
        }

        return increase;
    }

    /// <summary>The least that a shipment adds to the violation if it is aboard on the leg from a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LeastIncrease(VehicleType type, int pickup, int position)
    {
        ref readonly LegLoad leg = ref _loads[position * _kinds];
        double most = double.MaxNative(type.TripCapacities[0], double.MaxNative(leg.Before, leg.After));
        return Excess.Over(leg.Aboard + instance.LoadChanges[pickup * _kinds], most);
    }

    private double Demand(ReadOnlySpan<int> trip, int kind)
    {
        double demand = 0;
        foreach (int node in trip)
        {
            demand += instance.Demands(node)[kind];
        }

        return demand;
    }

    /// <summary>Returns the most that is aboard.</summary>
    private double UpdateLoads(ReadOnlySpan<int> trip, int start, int kind, double aboard)
    {
        (LegLoad[] loads, int kinds, int at, double peak) = (_loads, _kinds, (start * _kinds) + kind, aboard);
        ReadOnlySpan<double> changes = instance.LoadChanges;
        (loads[at].Aboard, loads[at].Before) = (aboard, aboard);
        foreach (int node in trip)
        {
            aboard += changes[(node * kinds) + kind];
            at += kinds;
            (loads[at].Aboard, loads[at].Before) = (aboard, peak = double.MaxNative(peak, aboard));
        }

        for (int p = trip.Length; p >= 0; p--, at -= kinds)
        {
            loads[at].After = aboard = double.MaxNative(aboard, loads[at].Aboard);
        }

        return peak;
    }

    /// <summary>The load on a leg, and the most on any leg of its trip up to it, and from it on.</summary>
    private struct LegLoad
    {
        public double Aboard, Before, After;
    }
}

/// <summary>One trip of a route.</summary>
/// <param name="Start">The position that it leaves from: 0, or a reload's.</param>
/// <param name="Release">The latest of its visits'.</param>
internal readonly record struct Trip(int Start, double Release);
