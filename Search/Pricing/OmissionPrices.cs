namespace Islands.Search.Pricing;

/// <summary>
/// Finite prices for leaving out required visits, where not all of them fit. At the true price no visit would ever make way for a
/// while, and all choices of the same number would look alike. These let an annealer drop visits while it is hot, and steer it to
/// leave out those that take the most time or room.
/// </summary>
internal static class OmissionPrices
{
    /// <summary>By node; 0 for optional visits, whose prizes count as ever.</summary>
    public static double[] For(Instance instance, CostModel costs)
    {
        SelectionParameters tuned = Parameters.Selection;
        Scales scales = instance.Scales;
        bool timed = (instance.Features & (Features.Deadlines | Features.MaxDuration)) != 0;
        double perTime = timed ? costs.Unit / (scales.Leg * scales.Selectivity * scales.Stride * scales.Pace) : 0;

        // Room counts only where the fleet lacks it, at about the driving that a vehicle's load causes.
        double room = instance.Types.Sum(type => type.Capacity * type.Count);
        double perLoad = instance.Demand(instance.Servable) > room ? tuned.Worth * costs.Unit / (2 * scales.Demand[0]) : 0;
        double Use(int node) => (perTime * instance.Nodes[node].Service) + (perLoad * instance.Nodes[node].Demand);

        // Any visit must be worth a route of its own.
        double ownRoute = instance.Types.Max(type => costs.Rates[type.Index].Fixed);
        double most = instance.Servable.Select(Use).DefaultIfEmpty().Max() + (tuned.Worth * costs.Unit) + ownRoute;
        double[] prices = new double[instance.Nodes.Length];
        foreach (int node in instance.Servable.Where(node => !instance.Visits[node].Optional))
        {
            prices[node] = (most * (1 + (tuned.PriorityFactor * instance.Visits[node].Priority / scales.LeastPriority))) - Use(node);
        }

        return prices;
    }
}
