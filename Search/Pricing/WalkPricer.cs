namespace Islands.Search.Pricing;

/// <summary>For all that the plain walk knows: the scan bounds all positions, and the walk prices those that remain.</summary>
internal class WalkPricer(Instance instance, CostModel costs, RouteWalk walk, Rng rng) : Pricer(instance, costs, walk, rng)
{
    public const Features Supports = ~Features.Scheduled;

    private readonly double _leastLateCost = instance.Problem.Customers.Min(customer => customer.LateCost) ?? 0;

    public override bool HasRelief => true;

    public override RouteCache NewCache() => new WindowCache();

    public override double InsertionPrice(WorkingRoute route, int node, int after, double cutoff) => WalkedPrice(route, node, after);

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
