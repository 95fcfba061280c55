namespace Islands.Search.Operators;

/// <summary>Makes a plan drivable, and as complete as greedy insertion can, from nothing or from given routes.</summary>
internal sealed class Construction(SearchContext context)
{
    private const int PlacesTried = 4;
    private const int HoldBackSteps = 10;
    private const double HoldBackStep = 0.02;
    private const int MostForHoldingBack = 20_000;
    private const int MostForFullSearch = 1500;
    private const int MostAlwaysFinished = 5000;
    private const int LongestChain = 100;

    private readonly Instance _instance = context.Instance;
    private readonly Solution _solution = context.Solution;

    /// <summary>A first plan. It keeps what it can of <paramref name="start"/>.</summary>
    public Candidate Build(StoredRoute[]? start)
    {
        bool savings = _instance is { HasWindows: false, HasOptional: false, HasPriorities: false, IsScheduled: false }
            && !_instance.Requests.HasGroups;
        context.Deferred.Loadings?.PackThoroughly(start ?? [], () => context.MustStop);
        context.Stop.IgnoresTime = AlwaysFinishes(_instance);
        _solution.Load(start ?? (savings ? new Savings(context).Build() : []));
        Candidate best = Complete();
        context.Stop.IgnoresTime = false;

        // Annealing seldom adds a route whose only use is to leave the others some room, so the start must have enough of them.
        for (int step = 1; start is null && HoldsBack(_instance) && step <= HoldBackSteps && !context.MustStop; step++)
        {
            _solution.Load(new Savings(context, fill: 1 - (step * HoldBackStep)).Build());
            Candidate roomier = Complete();
            best = roomier.RankBy(context.Costs.Weights).Beats(best.RankBy(context.Costs.Weights)) ? roomier : best;
        }

        return best;
    }

    /// <summary>Whether the first plan is finished even past the time limit.</summary>
    public static bool AlwaysFinishes(Instance instance) => instance.Problem.Customers.Count <= MostAlwaysFinished;

    /// <summary>Whether first plans are tried with several shares of capacity held back against random demands.</summary>
    public static bool HoldsBack(Instance instance) =>
        instance is { HasWindows: false, HasOptional: false, Problem.Uncertainty.Demand: not null, Servable.Length: <= MostForHoldingBack };

    /// <summary>Takes visits off the routes that break a rule, then places every unassigned visit where it breaks none.</summary>
    public Candidate Complete()
    {
        ByRule penalties = context.Costs.Penalties;
        context.Costs.Penalties = context.Costs.Strict;
        context.Inserter.RiskWeight = context.Deferred.Simulates ? 1 : 0;
        while (_solution.Violating.Count > 0)
        {
            WorkingRoute route = _solution[_solution.Violating.Items[0]];
            int length = context.MustStop ? route.Count : 1 + (route.Count / 10);
            _solution.Remove(route, route.Count - length + 1, length);
            _solution.ForceCommit();
        }

        int[] unassigned = _solution.UnassignedRequests();
        double[] keys = [.. unassigned.Select(Urgency)];
        Array.Sort(keys, unassigned);
        unassigned = _instance.HasPriorities ? [.. unassigned.OrderByDescending(node => _instance.Visits[node].Priority)] : unassigned;
        int placed = 0;
        for (; placed < unassigned.Length && !context.MustStop; placed++)
        {
            Place(unassigned[placed], unassigned.Length > MostForFullSearch ? Scope.Neighbours : Scope.Everywhere);
        }

        if (placed < unassigned.Length)
        {
            ChainTheRest();
        }

        context.Costs.Penalties = penalties;
        return context.Capture();
    }

    /// <summary>Within a priority, required visits come first, from the farthest; then optional ones, from the nearest.</summary>
    private double Urgency(int node) =>
        (_instance.Visits[node].Optional ? 1 : -1) * _instance.Nodes[node].RoundTrip * (1 + (0.2 * context.Rng.NextDouble()));

    /// <summary>One request to a trial, so that when simulation or packing rejects a place, the next can be tried.</summary>
    private void Place(int node, Scope scope)
    {
        Span<int> barred = stackalloc int[PlacesTried];
        for (int tried = 0; tried < PlacesTried; tried++)
        {
            Insertion place = context.Inserter.Find(node, scope, barred[..tried]);
            if (place.Route is null)
            {
                break;
            }

            barred[tried] = place.Route.Slot;
            if (TryAt(node, place))
            {
                return;
            }
        }

        PlaceAlone(node);
    }

    private void PlaceAlone(int node)
    {
        if (context.Inserter.FindAlone(node) is { Type: not null } place && !TryAt(node, place))
        {
            _ = Array.Exists(_instance.Types, type => _solution.CanOpen(type) && TryAt(node, null, type));
        }
    }

    /// <summary>When time is up: chains the remaining requests in spatial order, with no search for positions.</summary>
    private void ChainTheRest()
    {
        double perVehicle = _solution.Members.Length / _instance.Types.Sum(type => (double)type.Count);
        double longest = Math.Max(context.Deferred.IsNeeded ? 4 : LongestChain, perVehicle);
        int slot = Solution.Unassigned;
        foreach (int node in _instance.Neighbours.SpatialOrder.Where(_solution.MissingVisits.Contains).Select(_instance.Requests.First))
        {
            if (slot < 0 || _solution[slot].Count >= longest || !TryAt(node, _solution[slot], _solution[slot].Type))
            {
                PlaceAlone(node);
                slot = _solution.SlotOf(node);
            }
        }
    }

    /// <summary>At the end of a route, or on a new one.</summary>
    private bool TryAt(int node, WorkingRoute? route, VehicleType type) =>
        TryAt(node, new Insertion(0, route, route?.Count ?? 0, type));

    private bool TryAt(int node, in Insertion place) => _solution.CommitIf(context.Inserter.Apply(node, place) && _solution.IsWithin(0));
}
