namespace Islands.Search.Operators;

/// <summary>Descends to a local optimum by moves between each visit and its nearest neighbours, at the present penalties.</summary>
internal sealed class LocalSearch(SearchContext context)
{
    private readonly Instance _instance = context.Instance;
    private readonly Solution _solution = context.Solution;
    private readonly LocalMoves _moves = new(context);
    private readonly SwapStar _swapStar = new(context);
    private readonly Positions _positions = new(context.Instance, context.Solution);

    // Move counts that tell which pairs have changed since they were last tried.
    private readonly long[] _visitTriedAt = new long[context.Instance.Nodes.Length];
    private readonly long[] _routeTriedAt = new long[context.Instance.MostSlots];
    private readonly long[] _routeChangedAt = new long[context.Instance.MostSlots];
    private readonly IndexSet _partners = new();
    private long _clock;

    /// <summary>Ends early, with a consistent solution, when the search must stop.</summary>
    public void Improve()
    {
        int[] order = [.. _solution.Members];
        context.Rng.Shuffle<int>(order);
        NoteMove(_solution.Active.Items);

        for (long before = 0; before != _clock;)
        {
            before = _clock;
            foreach (int node in order)
            {
                if (context.MustStop)
                {
                    return;
                }

                ImproveVisit(node);
            }

            for (int i = 0; i < _solution.Active.Count && !context.MustStop; i++)
            {
                ImproveRoute(_solution.Active.Items[i]);
            }
        }
    }

    private void ImproveVisit(int u)
    {
        if (_solution.SlotOf(u) == Solution.Unassigned)
        {
            context.Inserter.Insert(u, Scope.Neighbours);
            _ = _solution.Touched.Length > 0 && Keep();
            return;
        }

        long triedAt = _visitTriedAt[u];
        _visitTriedAt[u] = _clock;
        foreach (int v in _instance.Neighbours.Of(u, Parameters.Genetic.Granularity))
        {
            int uSlot = _solution.SlotOf(u), vSlot = _solution.SlotOf(v);
            if (vSlot >= 0 && Math.Max(_routeChangedAt[uSlot], _routeChangedAt[vSlot]) > triedAt
                && (uSlot == vSlot ? MoveWithin(uSlot, _positions.Of(u), _positions.Of(v)) : MoveBetween(u, v)))
            {
                NoteMove(uSlot, vSlot);
            }
        }

        int slot = _solution.SlotOf(u);
        if (_routeChangedAt[slot] > triedAt && MayPayToLeave(_solution[slot], u))
        {
            _solution.Remove(_solution[slot], _positions.Of(u), 1);
            context.Inserter.Apply(u, context.Inserter.FindAlone(u));
            Keep();
        }
    }

    /// <summary>Whether to try the visit on no route, or on one of its own.</summary>
    private bool MayPayToLeave(WorkingRoute route, int node)
    {
        int p = _positions.Of(node);
        double distance = route.Distance - route.Legs[p - 1] - route.Legs[p] + route.Type.Distance(route.Nodes[p - 1], route.Nodes[p + 1]);
        double without = context.Costs.Bound(route.Type, route.Count - 1, distance, route.Loads[0] - _instance.Nodes[node].Demand);
        double alone = context.Costs.Cheapest.Fixed + (context.Costs.Cheapest.LeastDistance * _instance.Nodes[node].RoundTrip);
        return _instance.Visits[node].Optional || without + alone < context.Rewriter.PriceToBeat(route);
    }

    // A trial that is undone swaps the route objects, so each move fetches them anew.
    private bool MoveWithin(int slot, int i, int j) =>
        _moves.Shift(_solution[slot], i, 1, j) || _moves.Shift(_solution[slot], i, 1, j - 1) || _moves.Shift(_solution[slot], i, 2, j)
        || _moves.Swap(_solution[slot], i, j) || _moves.Reverse(_solution[slot], Math.Min(i, j) + 1, Math.Max(i, j))
        || _moves.Reverse(_solution[slot], Math.Min(i, j), Math.Max(i, j) - 1);

    private bool MoveBetween(int u, int v)
    {
        int a = _solution.SlotOf(u), b = _solution.SlotOf(v), i = _positions.Of(u), j = _positions.Of(v);
        bool Exchange(int aCount, int at, int bCount, bool reversed = false) =>
            _moves.Exchange(_solution[a], i, aCount, _solution[b], at, bCount, reversed);
        bool SwapTails(int at, bool crossed) =>
            _moves.SwapTails(_solution[a], _positions.At(_solution[a], i), _solution[b], _positions.At(_solution[b], at), crossed);
        return Exchange(1, j + 1, 0) || Exchange(1, j, 0) || Exchange(2, j + 1, 0) || Exchange(2, j, 0, reversed: true)
            || Exchange(1, j, 1) || Exchange(2, j, 1) || Exchange(2, j, 2)
            || SwapTails(j - 1, crossed: false) || (!_instance.HasWindows && SwapTails(j, crossed: true));
    }

    private void ImproveRoute(int slot)
    {
        long triedAt = _routeTriedAt[slot];
        _routeTriedAt[slot] = _clock;
        if (_routeChangedAt[slot] > triedAt)
        {
            _ = context.FleetChoice.Retype(_solution[slot]) && Keep();
            if (_moves.Reverse(_solution[slot], 1, _solution[slot].Count))
            {
                NoteMove(slot);
            }
        }

        _partners.Clear();
        foreach (int node in _solution[slot].Stops)
        {
            foreach (int neighbour in _instance.Neighbours.Of(node, Parameters.Genetic.Granularity / 2))
            {
                if (_solution.SlotOf(neighbour) is var other && other > slot
                    && Math.Max(_routeChangedAt[slot], _routeChangedAt[other]) > triedAt)
                {
                    _partners.Set(other, true);
                }
            }
        }

        foreach (int other in _partners.Items)
        {
            _ = context.FleetChoice.Trade(_solution[slot], _solution[other]) && Keep();
            if (_swapStar.Improve(_solution[slot], _solution[other]))
            {
                NoteMove(slot, other);
            }
        }
    }

    private bool Keep()
    {
        Span<int> touched = stackalloc int[_solution.Touched.Length];
        _solution.Touched.CopyTo(touched);
        if (!_solution.CommitIfCheaper())
        {
            return false;
        }

        NoteMove(touched);
        return true;
    }

    private void NoteMove(params ReadOnlySpan<int> slots)
    {
        _clock++;
        foreach (int slot in slots)
        {
            _routeChangedAt[slot] = _clock;
            _positions.Index(_solution[slot]);
        }
    }
}
