namespace Islands.Search.Rules;

/// <summary><see cref="Rule.MaxStops"/>: the stops over a vehicle's limit. Products delivered one after another are one stop.</summary>
internal sealed class MaxStopsRule(Instance instance) : AssignmentRule(Rule.MaxStops)
{
    public override double Violation(VehicleType type, ReadOnlySpan<int> stops) => Over(type, Count(stops));

    public override double Increase(VehicleType type, ReadOnlySpan<int> stops, int node)
    {
        for (int i = 0; instance.SplitsProducts && i < stops.Length; i++)
        {
            if (instance.SameStop(stops[i], node))
            {
                return 0;
            }
        }

        return Over(type, Count(stops) + 1) > 0 ? 1 : 0;
    }

    private static int Over(VehicleType type, int count) => Math.Max(0, count - (type.Vehicle.MaxStops ?? int.MaxValue));

    private int Count(ReadOnlySpan<int> stops)
    {
        int count = stops.Length;
        for (int i = 1; instance.SplitsProducts && i < stops.Length; i++)
        {
            count -= instance.SameStop(stops[i - 1], stops[i]) ? 1 : 0;
        }

        return count;
    }
}
