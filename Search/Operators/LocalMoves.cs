namespace Islands.Search.Operators;

/// <summary>The classic local moves, by position. Each applies itself and answers true only if it lowers the plan's price.</summary>
internal sealed class LocalMoves(SearchContext context)
{
    private readonly Instance _instance = context.Instance;
    private readonly CostModel _costs = context.Costs;
    private readonly RouteRewriter _rewriter = context.Rewriter;

    /// <summary>Exchanges up to two visits of one route, from position i, with up to two of another, from position j.</summary>
    public bool Exchange(WorkingRoute a, int i, int aCount, WorkingRoute b, int j, int bCount, bool reverseA = false)
    {
        if (i + aCount - 1 > a.Count || j + bCount - 1 > b.Count)
        {
            return false;
        }

        double moved = _instance.Demand(a.Nodes.AsSpan(i, aCount)) - _instance.Demand(b.Nodes.AsSpan(j, bCount));
        double aDistance = DistanceWith(a, i, aCount, b, j, bCount, false), bDistance = DistanceWith(b, j, bCount, a, i, aCount, reverseA);
        double bound = _costs.Bound(a.Type, a.Count - aCount + bCount, aDistance, a.Loads[0] - moved)
            + _costs.Bound(b.Type, b.Count - bCount + aCount, bDistance, b.Loads[0] + moved);
        if (bound >= _rewriter.PriceToBeat(a, b))
        {
            return false;
        }

        _rewriter.Clear();
        Splice(_rewriter.First, a, i, aCount, b.Nodes.AsSpan(j, bCount));
        Splice(_rewriter.Second, b, j, bCount, a.Nodes.AsSpan(i, aCount));
        _rewriter.Second.Reverse(j - 1, reverseA ? aCount : 0);
        return _rewriter.ApplyIfCheaper(a, b);
    }

    public bool SwapTails(WorkingRoute a, in Cut i, WorkingRoute b, in Cut j, bool crossed)
    {
        if (TailExchange.Bound(_costs, a, i, b, j, crossed) >= _rewriter.PriceToBeat(a, b))
        {
            return false;
        }

        TailExchange.Write(_rewriter, a.Stops, i.Position, b.Stops, j.Position, crossed);
        return _rewriter.ApplyIfCheaper(a, b);
    }

    /// <summary>Moves a run of visits, from position i, to after another position of the same route.</summary>
    public bool Shift(WorkingRoute route, int i, int count, int after)
    {
        int last = i + count - 1;
        if (last > route.Count || (after >= i - 1 && after <= last))
        {
            return false;
        }

        int[] nodes = route.Nodes;
        double change = route.Type.Distance(nodes[i - 1], nodes[last + 1]) + route.Type.Distance(nodes[after], nodes[i])
            + route.Type.Distance(nodes[last], nodes[after + 1]) - route.Legs[i - 1] - route.Legs[last] - route.Legs[after];
        if (!MayPay(route, change))
        {
            return false;
        }

        _rewriter.Copy(route).RemoveRange(i - 1, count);
        _rewriter.First.InsertRange(after < i ? after : after - count, nodes.AsSpan(i, count));
        return _rewriter.ApplyIfCheaper(route);
    }

    /// <summary>Exchanges two visits of one route that are not next to each other.</summary>
    public bool Swap(WorkingRoute route, int i, int j)
    {
        double Change(int at, int from) => DistanceWith(route, at, 1, route, from, 1, false) - route.Distance;
        if (Math.Abs(i - j) < 2 || !MayPay(route, Change(i, j) + Change(j, i)))
        {
            return false;
        }

        List<int> stops = _rewriter.Copy(route);
        (stops[i - 1], stops[j - 1]) = (route.Nodes[j], route.Nodes[i]);
        return _rewriter.ApplyIfCheaper(route);
    }

    /// <summary>Reverses the visits from one position to another. The bound takes the run to be as long either way.</summary>
    public bool Reverse(WorkingRoute route, int first, int last)
    {
        double Change() => route.Type.Distance(route.Nodes[first - 1], route.Nodes[last])
            + route.Type.Distance(route.Nodes[first], route.Nodes[last + 1]) - route.Legs[first - 1] - route.Legs[last];
        if (first >= last || !MayPay(route, Change()))
        {
            return false;
        }

        _rewriter.Copy(route).Reverse(first - 1, last - first + 1);
        return _rewriter.ApplyIfCheaper(route);
    }

    private static void Splice(List<int> stops, WorkingRoute route, int at, int removed, ReadOnlySpan<int> added)
    {
        stops.AddRange(route.Stops[..(at - 1)]);
        stops.AddRange(added);
        stops.AddRange(route.Stops[(at - 1 + removed)..]);
    }

    private bool MayPay(WorkingRoute route, double distanceChange) =>
        _costs.Bound(route.Type, route.Count, route.Distance + distanceChange, route.Loads[0]) < _rewriter.PriceToBeat(route);

    ///  <summary>A route's distance with a run of its visits replaced by a run from another.</summary>
    private static double DistanceWith(WorkingRoute route, int at, int removed, WorkingRoute source, int from, int added, bool reversed)
    {
        double distance = route.Distance - route.Legs[at - 1] - (removed > 0 ? route.Legs[at] : 0) - (removed > 1 ? route.Legs[at + 1] : 0);
        int before = route.Nodes[at - 1], after = route.Nodes[at + removed];
        if (added == 0)
        {
            return distance + route.Type.Distance(before, after);
        }

        int first = source.Nodes[reversed ? from + added - 1 : from], last = source.Nodes[reversed ? from : from + added - 1];
        return distance + route.Type.Distance(before, first) + (added > 1 ? source.Legs[from] : 0) + route.Type.Distance(last, after);
    }
}
