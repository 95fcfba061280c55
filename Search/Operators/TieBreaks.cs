namespace Islands.Search.Operators;

/// <summary>Among plans that score the same, finds the one a planner would choose: each address in one go, on small vehicles.</summary>
internal sealed class TieBreaks(SearchContext context)
{
    private readonly Instance _instance = context.Instance;
    private readonly Solution _solution = context.Solution;

    /// <param name="trials">The most ruin-and-recreate trials to spend on joining the visits to one address.</param>
    public Candidate Apply(Candidate plan, int trials)
    {
        context.Costs.Penalties = context.Costs.Strict;
        StoredRoute[] routes = trials > 0 ? JoinAddresses(plan.Routes, trials) : plan.Routes;
        _solution.Load(routes);
        _solution.Changed.Clear();

        // The lightest routes choose first, and so free their vehicles for the others.
        var bySize = _instance.Types.OrderBy(type => type.Capacity).ThenBy(type => type.Capacities.Sum()).ToLookup(type => type.Start);
        foreach (int slot in _solution.Active.Items.ToArray().OrderBy(slot => _solution[slot].Loads[0]))
        {
            VehicleType own = _solution[slot].Type;
            foreach (VehicleType type in bySize[own.Start].TakeWhile(type => type != own && _solution[slot].Type == own)
                .Where(type => _solution.HasSpare(type) && Excess.Over(_solution[slot].Loads[0], type.Capacity) == 0))
            {
                _solution.Replace(_solution[slot], type, _solution[slot].Stops);
                _solution.CommitIf(IsTie());
            }
        }

        return routes == plan.Routes && _solution.Changed.Count == 0 ? plan : context.Capture();
    }

    /// <summary>A random walk over plans of the same score, towards fewer legs. Its second half may add two for a while.</summary>
    private StoredRoute[] JoinAddresses(StoredRoute[] best, int trials)
    {
        static double Legs(WorkingRoute route) => route.Count - route.Legs.AsSpan(0, route.Count).Count(0.0);
        _solution.Load(best);
        int[] split = SplitAddresses(best);
        for (double trial = 1, extra = 0; trial <= trials && split.Length > 0; trial++)
        {
            // Half of the trials start anywhere, since other ties may first have to make room.
            int[] seeds = trial % 2 == 0 ? split : _solution.Members;
            bool proposed = context.RuinAndRecreate.Propose(seeds[context.Rng.Next(seeds.Length)], context.Costs.LeastGain);
            double added = _solution.Change(Legs);
            extra += proposed && _solution.CommitIf(extra + added <= (2 * trial > trials ? 2 : 0) && IsTie()) ? added : 0;
            (best, extra) = extra < 0 ? (_solution.ToStored(), 0) : (best, extra);
            split = trial % 2000 == 0 ? SplitAddresses(best) : split;
        }

        return best;
    }

    private bool IsTie() => _solution.ServesAsBefore && _solution.IsWithin(context.Costs.LeastGain / 1000)
        && Math.Abs(_solution.RouteChange()) < context.Costs.LeastGain / 1000;

    /// <summary>The visits that begin a stay at an address where the plan stays more than once.</summary>
    private int[] SplitAddresses(StoredRoute[] routes)
    {
        HashSet<int> arrivals =
            [.. routes.SelectMany(route => route.Stops.Where((node, i) => i == 0 || _instance.Distance(route.Stops[i - 1], node) > 0))];
        IEnumerable<int> SameAddress(int node) =>
             _instance.Neighbours.Of(node).ToArray().TakeWhile(near => _instance.Distance(node, near) == 0);
        return [.. arrivals.Where(node => SameAddress(node).Any(arrivals.Contains))];
    }
}
