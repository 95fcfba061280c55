namespace Islands.Search.Rules;

/// <summary>
/// <see cref="Rule.MaxStops"/>: the stops and the reloads over a vehicle's limits. Products delivered one after another are one stop.
/// </summary>
internal sealed class MaxStopsRule(Instance instance) : AssignmentRule(Rule.MaxStops)
{
    public override double Violation(VehicleType type, ReadOnlySpan<int> stops) =>
        Over(type, Count(stops)) + Math.Max(0, stops.Length - instance.CountVisits(stops) - type.MaxReloads);

    public override double Increase(VehicleType type, ReadOnlySpan<int> stops, int node)
    {
        for (int i = 0; instance.SplitsProducts && i < stops.Length; i++)
        {
            if (instance.SameStop(stops[i], node))
            {
                return 0;
            }
        }

        int added = instance.Requests.Partner(node) > 0 ? 2 : 1;
        return Math.Min(Over(type, Count(stops) + added), added);
    }

    private static int Over(VehicleType type, int count) => Math.Max(0, count - (type.Vehicle.MaxStops ?? int.MaxValue));

    private int Count(ReadOnlySpan<int> stops)
    {
        int count = instance.CountVisits(stops);
        for (int i = 1; instance.SplitsProducts && i < stops.Length; i++)
        {
            count -= instance.SameStop(stops[i - 1], stops[i]) ? 1 : 0;
        }

        return count;
    }
}
