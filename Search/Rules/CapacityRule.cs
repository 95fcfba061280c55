namespace Islands.Search.Rules;

/// <summary><see cref="Rule.Capacity"/>: each kind of load fits on every leg. Overload is in units of the first kind.</summary>
internal sealed class CapacityRule(Instance instance)
{
    private readonly double[] _kindWeights = [.. instance.Scales.Demand.Select(demand => instance.Scales.Demand[0] / demand)];
    private readonly double[] _loads = new double[instance.LoadKinds];
    private readonly bool _hasReturns = instance.Features.HasFlag(Features.Returns);

    public double Violation(VehicleType type, ReadOnlySpan<int> stops)
    {
        Array.Clear(_loads);
        foreach (int stop in stops)
        {
            ReadOnlySpan<double> demands = instance.Demands(stop);
            for (int kind = 0; kind < demands.Length; kind++)
            {
                _loads[kind] += demands[kind];
            }
        }

        for (int kind = 0; _hasReturns && kind < _loads.Length; kind++)
        {
            double aboard = _loads[kind];
            foreach (int stop in stops)
            {
                aboard += instance.Returns(stop)[kind] - instance.Demands(stop)[kind];
                _loads[kind] = double.MaxNative(_loads[kind], aboard);
            }
        }

        return Violation(type, _loads, type.Start);
    }

    /// <summary>For the most that is aboard of one kind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Violation(VehicleType type, int kind, double load) => _kindWeights[kind] * Excess.Over(load, type.Capacities[kind]);

    /// <summary>For known loads plus one node's demands. A depot adds none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Violation(VehicleType type, double[] loads, int added) =>
        loads.Length == 1 ? Excess.Over(loads[0] + instance.Nodes[added].Demand, type.Capacity) : OfAllKinds(type, loads, added);

    private double OfAllKinds(VehicleType type, double[] loads, int added)
    {
        double overload = 0;
        for (int kind = 0; kind < loads.Length; kind++)
        {
            overload += Violation(type, kind, loads[kind] + instance.Demands(added)[kind]);
        }

        return overload;
    }
}
