namespace Islands.Search.Operators;

/// <summary>Exchanges two visits between two routes, each going to its best position rather than to the other's (Vidal, 2022).</summary>
internal sealed class SwapStar(SearchContext context)
{
    // A removal spoils at most two positions, so one of the three cheapest is still the best.
    private const int Kept = 3;

    private readonly Instance _instance = context.Instance;
    private readonly RouteRewriter _rewriter = context.Rewriter;
    private readonly (double Detour, int After)[] _cheapest = new (double, int)[Kept * context.Instance.Nodes.Length];
    private readonly double[] _gap = new double[context.Instance.Nodes.Length];

    public bool Improve(WorkingRoute a, WorkingRoute b)
    {
        RankPositions(a, b);
        RankPositions(b, a);
        double least = _rewriter.PriceToBeat(a, b);
        (int I, int J, int AfterInA, int AfterInB) best = default;
        for (int i = 1; i <= a.Count; i++)
        {
            int u = a.Nodes[i];
            double aWithout = a.Distance + _gap[u] - a.Legs[i - 1] - a.Legs[i];
            for (int j = 1; j <= b.Count; j++)
            {
                int v = b.Nodes[j];
                double moved = _instance.Nodes[u].Demand - _instance.Nodes[v].Demand;
                double bWithout = b.Distance + _gap[v] - b.Legs[j - 1] - b.Legs[j];
                double Bound(double aDetour, double bDetour) =>
                    context.Costs.Bound(a.Type, a.Count, aWithout + aDetour, a.Loads[0] - moved)
                    + context.Costs.Bound(b.Type, b.Count, bWithout + bDetour, b.Loads[0] + moved);
                if (Bound(0, 0) >= least || _instance.IsReload(u) || _instance.IsReload(v))
                {
                    continue;
                }

                (double Detour, int After) inA = BestPosition(v, a, i), inB = BestPosition(u, b, j);
                if (Bound(inA.Detour, inB.Detour) is var bound && bound < least)
                {
                    (least, best) = (bound, (i, j, inA.After, inB.After));
                }
            }
        }

        if (best.I == 0)
        {
            return false;
        }

        _rewriter.Clear();
        Write(_rewriter.First, a, best.I, b.Nodes[best.J], best.AfterInA);
        Write(_rewriter.Second, b, best.J, a.Nodes[best.I], best.AfterInB);
        return _rewriter.ApplyIfCheaper(a, b);
    }

    private static void Write(List<int> stops, WorkingRoute route, int removed, int node, int after)
    {
        stops.AddRange(route.Stops);
        stops.Insert(after, node);
        stops.RemoveAt(after < removed ? removed : removed - 1);
    }

    private (double Detour, int After) BestPosition(int node, WorkingRoute route, int removed)
    {
        double inPlace = route.Type.Distance(route.Nodes[removed - 1], node) + route.Type.Distance(node, route.Nodes[removed + 1])
            - _gap[route.Nodes[removed]];
        foreach ((double detour, int after) in _cheapest.AsSpan(Kept * node, Kept))
        {
            if (after != removed && after != removed - 1)
            {
                return detour < inPlace ? (detour, after) : (inPlace, removed);
            }
        }

        return (inPlace, removed);
    }

    private void RankPositions(WorkingRoute from, WorkingRoute to)
    {
        for (int i = 1; i <= from.Count; i++)
        {
            int node = from.Nodes[i];
            _gap[node] = from.Type.Distance(from.Nodes[i - 1], from.Nodes[i + 1]);
            Span<(double Detour, int After)> cheapest = _cheapest.AsSpan(Kept * node, Kept);
            cheapest.Fill((double.PositiveInfinity, -1));
            for (int after = 0; after <= to.Count; after++)
            {
                double detour = to.Type.Distance(to.Nodes[after], node) + to.Type.Distance(node, to.Nodes[after + 1]) - to.Legs[after];
                for (int rank = Kept - 1; rank >= 0 && detour < cheapest[rank].Detour; rank--)
                {
                    if (rank < Kept - 1)
                    {
                        cheapest[rank + 1] = cheapest[rank];
                    }

                    cheapest[rank] = (detour, after);
                }
            }
        }
    }
}
