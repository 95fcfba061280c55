namespace Islands.Search.Recipes.Ants;

/// <summary>
/// Ants and their trails. An ant keeps the leader's routes outside one region and walks that region anew; local search then
/// improves its plan. That search may cross broken rules at a price, which the colony adapts.
/// </summary>
internal sealed class Colony(SearchContext context, ChildBuilder builder, ColonyMemory? memory)
{
    private const double Evaporation = 0.5;
    private const int RankedAnts = 5;
    private const int SmallestRegion = 10;
    private const int LargestRegion = 100;

    private readonly Trails _trails =
        new(context.Instance, twoWay: context.Instance is { HasSchedule: false, Roads.IsSymmetric: true }, memory?.Trails);
    private readonly PenaltyControl _control = new(context.Costs, tolerated: 1, gain: 0.01, patience: 10, memory?.Streaks);
    private ByRule _penalties = memory?.Penalties ?? context.Costs.Moderate;

    private Ant Ant => field ??= new Ant(context, _trails);

    public ColonyMemory Save() => new(_trails.Save(), _penalties, _control.Streaks);

    public void Forget() => _trails.Clear();

    /// <summary>Lays the trail of a plan that the ants should follow: a leader or a migrant.</summary>
    public void Follow(Candidate plan) => _trails.Lay(plan, Evaporation);

    /// <summary>Evaporates the trails, then lets the best ants add to them, more for a better rank.</summary>
    public void Learn(IEnumerable<Candidate> ants)
    {
        _trails.Evaporate(Evaporation);
        foreach ((int rank, Candidate ant) in Replacement.BestDistinct(ants, RankedAnts, context.Costs.Weights).Index())
        {
            _trails.Lay(ant, Evaporation * (RankedAnts - rank) / (RankedAnts * RankedAnts));
        }
    }

    /// <summary>One ant's plan. Without a leader it walks everywhere, or on a large problem follows a greedy plan.</summary>
    public Candidate Send(Candidate? leader)
    {
        CostModel costs = context.Costs;
        leader ??= builder.IsLarge ? context.Construction.Build(null) : null;
        (StoredRoute[] kept, int[] region) = leader is null ? ([], context.Instance.Servable) : Divide(leader);
        int[] order = Ant.Walk(region);

        // Where the fleet cannot serve everyone, only a search that breaks no rule learns whom to leave out.
        if (leader is { IsFeasible: false } && context.Rng.Chance(0.5))
        {
            builder.Decode(order, kept);
            return builder.Finish();
        }

        // On a large problem, local search sees only the region. A floor on profit cannot be divided that way.
        bool apart = builder.IsLarge && context.Instance.Problem.MinProfit is null;
        costs.Penalties = _penalties;
        builder.Decode(order, apart ? [] : kept, apart ? new Part(region, IdleVehicles(kept)) : null);
        builder.Descend();
        _control.Observe(context.Solution);
        _penalties = costs.Penalties;
        builder.Repair();
        if (apart)
        {
            builder.Load([.. kept, .. context.Solution.ToStored()]);
        }

        return builder.Finish();
    }

    private int[] IdleVehicles(StoredRoute[] routes) =>
        [.. context.Instance.TypeOf.Select(type => type.Count - routes.Count(route => context.Instance.TypeOf[route.Type] == type))];

    /// <summary>The routes to keep, and the visits to walk: those of the routes near a random visit, and unserved ones.</summary>
    private (StoredRoute[] Kept, int[] Region) Divide(Candidate leader)
    {
        Instance instance = context.Instance;
        int centre = instance.Servable[context.Rng.Next(instance.Servable.Length)];
        int wanted = SmallestRegion + context.Rng.Next(Math.Min(LargestRegion, instance.Servable.Length / 2));
        StoredRoute[] nearest = [.. leader.Routes.OrderBy(route => route.Stops.Min(node => instance.Distance(centre, node)))];
        var region = new List<int>();
        int taken = 0;
        while (taken < nearest.Length && (taken < 2 || region.Count < wanted))
        {
            region.AddRange(nearest[taken++].Stops);
        }

        bool[] served = Crossovers.Marks(leader.GiantTour(), instance.Nodes.Length);
        region.AddRange(instance.Servable.Where(node => !served[node]).OrderBy(node => instance.Distance(centre, node))
            .Take(context.Rng.Next(wanted)));
        return (nearest[taken..], [.. region]);
    }
}
