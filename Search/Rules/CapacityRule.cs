namespace Islands.Search.Rules;

/// <summary><see cref="Rule.Capacity"/>: each kind of load fits. Overload is in units of the first kind, by their mean demands.</summary>
internal sealed class CapacityRule(Instance instance)
{
    private readonly double[] _kindWeights = [.. instance.Scales.Demand.Select(demand => instance.Scales.Demand[0] / demand)];
    private readonly double[] _loads = new double[instance.LoadKinds];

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

        return Violation(type, _loads, type.Start);
    }

    /// <summary>For known loads plus one node's demands. A depot adds none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Violation(VehicleType type, double[] loads, int added) =>
        loads.Length == 1 ? Excess.Over(loads[0] + instance.Nodes[added].Demand, type.Capacity) : OfAllKinds(type, loads, added);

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
