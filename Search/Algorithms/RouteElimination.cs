namespace Islands.Search.Algorithms;

/// <summary>Makes an annealer do with fewer routes: it empties one into a <see cref="RequestBank"/> whenever that is empty.</summary>
internal static class RouteElimination
{
    private static EliminationParameters Tuned => Parameters.Elimination;

    /// <summary>Where it pays: windows limit the routes, and vehicles are dear and cost about the same.</summary>
    /// <remarks>Outside the scheduler, annealing is quick enough to do without a route unless vehicles are far dearer.</remarks>
    public static bool Suits(Instance instance) =>
        instance is { HasWindows: true, HasOptional: false, Scenarios: null, Problem.Objectives: [Objective.Cost] }
        && Outweighs(instance, instance is { IsScheduled: true, Types.Length: 1 } ? Tuned.LeastFixedCost : Tuned.RulingFixedCost)
        && instance.Types.Max(type => type.Vehicle.FixedCost) <= Tuned.MostSpread * instance.Types.Min(type => type.Vehicle.FixedCost);

    /// <summary>Whether every vehicle's fixed cost is at least that of driving so many typical legs.</summary>
    public static bool Outweighs(Instance instance, double legs) => Array.TrueForAll(
        instance.Types,
        type => type.Vehicle.FixedCost >= legs * instance.Scales.CostPerDistance * instance.Scales.Leg * instance.Scales.Stride);

    /// <summary>No plan has fewer routes, by load and by service time.</summary>
    public static int LeastRoutes(Instance instance)
    {
        int[] visits = Array.FindAll(instance.Servable, node => instance.Requests.AlternativesOf(node) is []);
        double room = instance.Types.Max(type => type.Capacity), byLoad = room > 0 ? instance.Demand(visits) / room : 0;
        double Service(int node) => instance.IsScheduled ? instance.Types.Min(type => type.Service(node)) : instance.Nodes[node].Service;
        double work = instance.SplitsProducts ? 0 : visits.Sum(Service);
        double byTime = work / Math.Max(1e-9, instance.Types.Max(type => Math.Min(type.Deadline - type.Opens, type.MaxDuration)));
        return (int)Math.Ceiling(Math.Max(1, Math.Max(byLoad, byTime)) - 1e-9);
    }

    /// <summary>Call before each trial.</summary>
    public static void Step(Solution solution)
    {
        if (solution.MissingVisits.Count == 0 && solution.RouteCount > 1)
        {
            WorkingRoute shortest = solution.Active.Items.ToArray().Select(slot => solution[slot]).MinBy(route => route.Count)!;
            solution.Remove(shortest, 1, shortest.Count);
            solution.ForceCommit();
        }

        solution.MostRoutes = solution.RouteCount;
    }
}
