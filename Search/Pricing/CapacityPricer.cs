namespace Islands.Search.Pricing;

/// <summary>For problems where the order of a route's visits only decides its distance.</summary>
internal sealed class CapacityPricer(Instance instance, CostModel costs, RouteWalk walk, Rng rng)
    : Pricer(instance, costs, walk, rng, scanIsExact: true)
{
    public const Features Supports = Features.None;

    public override double InsertionPrice(WorkingRoute route, int node, int after, double cutoff) =>
        Costs.Rates[route.Type.Index].Distance
        * (route.Type.Distance(route.Nodes[after], node) + route.Type.Distance(node, route.Nodes[after + 1]) - route.Legs[after]);

    protected override void Update(WorkingRoute route, int firstChanged, int lastChanged) =>
        route.Value.Score = Costs.Score(route.Type, route.Distance);

    protected override void Measure(VehicleType type, ReadOnlySpan<int> stops, ref RouteValue value)
    {
        double distance = type.Distance(type.Start, stops[0]), load = 0;
        for (int i = 0; i < stops.Length; i++)
        {
            distance += type.Distance(stops[i], i + 1 < stops.Length ? stops[i + 1] : type.End);
            load += Instance.Nodes[stops[i]].Demand;
        }

        (value.Score, value.Violation[Rule.Capacity]) = (Costs.Score(type, distance), Excess.Over(load, type.Capacity));
    }
}
