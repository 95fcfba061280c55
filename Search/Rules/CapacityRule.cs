namespace Islands.Search.Rules;

/// <summary><see cref="Rule.Capacity"/>: each kind of load fits on every leg. Overload is in units of the first kind.</summary>
internal sealed class CapacityRule(Instance instance)
{
    private readonly double[] _kindWeights = [.. instance.Scales.Demand.Select(demand => instance.Scales.Demand[0] / demand)];
    private readonly double[] _loads = new double[instance.LoadKinds];

    /// <summary>Null where stops may come in any order.</summary>
    public StopOrderRule? Order { get; } = instance.Features.HasFlag(Features.StopOrder) ? new(instance) : null;

    /// <summary>Summed over the route's trips.</summary>
    public double Violation(VehicleType type, ReadOnlySpan<int> stops)
    {
        double overload = 0;
        for (int first = 0; first < stops.Length; first++)
        {
            ReadOnlySpan<int> trip = instance.FirstTrip(stops[first..]);
            (overload, first) = (overload + OfTrip(type, trip) + (Order?.Violation(trip) ?? 0), first + trip.Length);
        }

        return overload;
    }

    /// <summary>For the most that is aboard of one kind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Violation(VehicleType type, int kind, double load) => _kindWeights[kind] * Excess.Over(load, type.TripCapacities[kind]);

    /// <summary>For a route's demands plus one node's. With <see cref="Features.Goods"/> it is only a lower bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Violation(VehicleType type, double[] loads, int added) =>
        loads.Length == 1 ? Excess.Over(loads[0] + instance.Nodes[added].Demand, type.Capacity) : OfAllKinds(type, loads, added);

    private double OfTrip(VehicleType type, ReadOnlySpan<int> trip)
    {
        Array.Clear(_loads);
        foreach (int stop in trip)
        {
            ReadOnlySpan<double> demands = instance.Demands(stop);
            for (int kind = 0; kind < demands.Length; kind++)
            {
                _loads[kind] += demands[kind];
            }
        }

        for (int kind = 0; instance.HasGoods && kind < _loads.Length; kind++)
        {
            double aboard = _loads[kind];
            foreach (int stop in trip)
            {
                aboard += instance.Collected(stop)[kind] - instance.Demands(stop)[kind];
                _loads[kind] = double.MaxNative(_loads[kind], aboard);
            }
        }

        double overload = 0;
        for (int kind = 0; kind < _loads.Length; kind++)
        {
            overload += Violation(type, kind, _loads[kind]);
        }

        return overload;
    }

    private double OfAllKinds(VehicleType type, double[] loads, int added)
    {
        double overload = 0;
        for (int kind = 0; kind < loads.Length; kind++)
        {
            overload += _kindWeights[kind] * Excess.Over(loads[kind] + instance.Demands(added)[kind], type.Capacities[kind]);
        }

        return overload;
    }
}
