namespace Islands.Search.Recipes.Inheritance;

/// <summary>
/// Changes to the solution's routes that are kept whatever they cost, provided that they break no rule. They need strict
/// penalties, and answer whether they found such a change.
/// </summary>
internal sealed class RouteMutations(SearchContext context)
{
    private const int Attempts = 20;

    private readonly Instance _instance = context.Instance;
    private readonly Solution _solution = context.Solution;
    private readonly Rng _rng = context.Rng;

    /// <summary>Shares the visits of the route with the most room among the others, largest first.</summary>
    public bool Reduce()
    {
        if (_solution.RouteCount < 2)
        {
            return false;
        }

        WorkingRoute emptiest = _solution.Active.Items.ToArray().Select(slot => _solution[slot])
            .MaxBy(route => route.Type.Capacity - route.Loads[0])!;
        int[] visits = [.. emptiest.Stops.ToArray().OrderByDescending(node => _instance.Nodes[node].Demand)];
        _solution.Remove(emptiest, 1, emptiest.Count);
        _solution.MostRoutes = _solution.RouteCount;
        bool placed = Array.TrueForAll(visits, node => context.Inserter.Insert(node, Scope.Everywhere) || _instance.Visits[node].Optional);
        _solution.MostRoutes = int.MaxValue;
        if (!placed)
        {
            _solution.Rollback();
        }

        return placed && Keep();
    }

    /// <summary>Exchanges a run of visits with one as long from another route: a node for length 1, an arc for 2.</summary>
    public bool Exchange(int length) => Attempt(length, length);

    /// <summary>Moves a run of visits to another route, or along its own.</summary>
    public bool Transfer(int length) => Attempt(length, 0);

    private bool Attempt(int given, int taken)
    {
        for (int attempt = 0; attempt < Attempts && !context.MustStop; attempt++)
        {
            // The second route is that of a visit nearby: on a large problem, any other would be a waste.
            int u = _solution.Members[_rng.Next(_solution.Members.Length)];
            ReadOnlySpan<int> near = _instance.Neighbours.Of(u);
            int v = near.IsEmpty ? u : near[Math.Min(_rng.Next(near.Length), _rng.Next(near.Length))];
            if (u == v || _solution.SlotOf(u) < 0 || _solution.SlotOf(v) < 0)
            {
                continue;
            }

            WorkingRoute a = _solution[_solution.SlotOf(u)], b = _solution[_solution.SlotOf(v)];
            int i = a.PositionOf(u) - 1, j = b.PositionOf(v) - 1 + (taken == 0 ? _rng.Next(2) : 0);
            if (i + given <= a.Count && j + taken <= b.Count
                && (a == b ? MoveWithin(a, i, given, j, taken) : MoveBetween(a, i, given, b, j, taken)))
            {
                return true;
            }
        }

        return false;
    }

    private bool MoveBetween(WorkingRoute a, int i, int given, WorkingRoute b, int j, int taken)
    {
        double moved = _instance.Demand(a.Stops.Slice(i, given)) - _instance.Demand(b.Stops.Slice(j, taken));
        if (Excess.Over(b.Loads[0] + moved, b.Type.Capacity) + Excess.Over(a.Loads[0] - moved, a.Type.Capacity) > 0)
        {
            return false;
        }

        int[] first = [.. a.Stops[..i], .. b.Stops.Slice(j, taken), .. a.Stops[(i + given)..]];
        int[] second = [.. b.Stops[..j], .. a.Stops.Slice(i, given), .. b.Stops[(j + taken)..]];
        _solution.Replace(a, a.Type, first);
        _solution.Replace(b, b.Type, second);
        return Keep();
    }

    private bool MoveWithin(WorkingRoute route, int i, int iLength, int j, int jLength)
    {
        if (i >= j)
        {
            (i, iLength, j, jLength) = (j, jLength, i, iLength);
        }

        // Exchanges are between routes, unless there is only one.
        if (i + iLength > j || (iLength == jLength && _solution.RouteCount > 1))
        {
            return false;
        }

        ReadOnlySpan<int> old = route.Stops;
        int[] stops = [.. old[..i], .. old.Slice(j, jLength), .. old[(i + iLength)..j], .. old.Slice(i, iLength), .. old[(j + jLength)..]];
        if (old.SequenceEqual(stops))
        {
            return false;
        }

        _solution.Replace(route, route.Type, stops);
        return Keep();
    }

    /// <summary>At strict penalties, any broken rule costs more than this allowance, and nothing else does.</summary>
    private bool Keep() => _solution.CommitIfWithin(context.Costs.Unserved / 2);
}
