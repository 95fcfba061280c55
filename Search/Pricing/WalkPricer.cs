namespace Islands.Search.Pricing;

/// <summary>The fallback, which supports every feature: the scan bounds all positions, and the walk prices those that remain.</summary>
internal class WalkPricer(Instance instance, CostModel costs, RouteWalk walk, Rng rng) : Pricer(instance, costs, walk, rng)
{
    private readonly double _leastLateCost = instance.Problem.Customers.Min(customer => customer.LateCost) ?? 0;
    private int[] _stops = [];

    public override bool HasRelief => true;

    public override RouteCache NewCache() => new WindowCache();

    public override double InsertionPrice(WorkingRoute route, int node, int after, double cutoff)
    {
        RouteValue value = Evaluate(route.Type, route.StopsWith(node, after, ref _stops));
        ref readonly ByRule before = ref route.Value.Violation;

        // What does not depend on the position is in the route's surcharge.
        value.Violation[Rule.Capacity] = before[Rule.Capacity];
        foreach (AssignmentRule rule in Walk.AssignmentRules)
        {
            value.Violation[rule.Name] = before[rule.Name];
        }

        return value.Score - route.Value.Score + Costs.Penalties.Of(value.Violation) - Costs.Penalties.Of(before);
    }

    public override (double Rate, double Relief) Floor(WorkingRoute route, int node)
    {
        ref readonly VehicleRates rates = ref Costs.Rates[route.Type.Index];
        double relief = (Math.Max(0, -rates.LoadDistance) * Instance.Visits[node].Weight * route.Distance) + MissingRoadRelief(route);
        if (rates.Wait == 0 || !Instance.HasWindows)
        {
            return (rates.LeastDistance, relief);
        }

        // Time on a detour and at the stop may replace waiting, but no more waiting than there is. Take the tighter of the two.
        double scheduleScore = route.Value.Score - rates.Fixed - (rates.LeastDistance * route.Distance);
        double rate = rates.LeastDistance - (rates.Wait * route.Type.Roads.Pace);
        return rate <= 0 || route.Type.Roads.HasShortcuts || scheduleScore < 2 * rates.Wait * Instance.Scales.LegTime
            ? (rates.LeastDistance, relief + scheduleScore)
            : (rate, relief + (rates.Wait * Instance.Nodes[node].Service));
    }

    protected override void Update(WorkingRoute route, int firstChanged, int lastChanged)
    {
        ((WindowCache)route.Cache!).Update(Instance.Nodes, route, firstChanged, lastChanged);
        route.Value = Evaluate(route.Type, route.Stops);
    }

    protected override ClockRates ClockRates(int node) => !Instance.HasWindows ? default : new(
        TimeWarp: Costs.Penalties[Rule.Time],
        Late: LateRate(Instance.Visits[node].LateCost),
        Missed: Costs.Weights.OnTime,
        LeastLate: LateRate(_leastLateCost),
        Soft: true);

    protected double LateRate(double lateCost) => (Costs.Weights.Operating * lateCost) + Costs.Weights.Lateness;
}
