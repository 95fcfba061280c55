namespace Islands.Search.Algorithms;

/// <summary>
/// Makes an annealer do with a route fewer (Christiaens and Vanden Berghe, 2020). It empties a route, and then each trial that a
/// visit spends on no route raises the price of leaving that visit out. So the hard ones get placed, and easier ones take their turn.
/// </summary>
internal sealed class RouteElimination(SearchContext context)
{
    private readonly Solution _solution = context.Solution;
    private readonly double[] _prices = new double[context.Instance.Nodes.Length];

    private static EliminationParameters Tuned => Parameters.Elimination;

    /// <summary>Where it pays: one type of vehicle, whose fixed cost rules, and time that limits the routes.</summary>
    public static bool Suits(Instance instance) =>
        instance is { IsScheduled: true, HasWindows: true, HasOptional: false, Scenarios: null, Types: [var type] }
        && instance.Problem.Objectives is [Objective.Cost]
        && type.Vehicle.FixedCost >= Tuned.LeastFixedCost * instance.Scales.CostPerDistance * instance.Scales.Leg;

    /// <summary>No plan has fewer routes, by load and by service time.</summary>
    public static int LeastRoutes(Instance instance)
    {
        VehicleType type = instance.Types[0];
        double byLoad = type.Capacity > 0 ? instance.Demand(instance.Servable) / type.Capacity : 0;
        double byTime = instance.Servable.Sum(type.Service) / Math.Max(1e-9, Math.Min(type.Deadline - type.Opens, type.MaxDuration));
        return (int)Math.Ceiling(Math.Max(1, Math.Max(byLoad, byTime)) - 1e-9);
    }

    /// <summary>The prices to load the plan at.</summary>
    public double[] Begin()
    {
        Array.Fill(_prices, Tuned.FirstPrice * context.Costs.Unit);
        return _prices;
    }

    /// <summary>Call before each trial.</summary>
    public void Step()
    {
        if (_solution.MissingVisits.Count == 0 && _solution.RouteCount > 1)
        {
            WorkingRoute shortest = _solution.Active.Items.ToArray().Select(slot => _solution[slot]).MinBy(route => route.Count)!;
            _solution.Remove(shortest, 1, shortest.Count);
            _solution.ForceCommit();
        }

        _solution.MostRoutes = _solution.RouteCount;
        foreach (int node in _solution.MissingVisits.Items)
        {
            _prices[node] += Tuned.PriceStep * context.Costs.Unit;
        }
    }
}
