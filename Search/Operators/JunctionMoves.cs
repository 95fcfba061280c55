namespace Islands.Search.Operators;

/// <summary>Under a stop order, moves the junction at which a ruined route turns from delivering to collecting.</summary>
internal sealed class JunctionMoves(SearchContext context)
{
    private readonly Instance _instance = context.Instance;
    private readonly Solution _solution = context.Solution;
    private readonly RouteRewriter _rewriter = context.Rewriter;

    /// <summary>
    /// Exchanges the route's collections with those of the near route that suits best. Mostly it first reverses the stops between
    /// the gap and the junction, and then exchanges only if that is shorter.
    /// </summary>
    public void Apply(WorkingRoute route)
    {
        if (route.Count == 0)
        {
            return;
        }

        (int junction, int gap) = (JunctionOf(route), route.LastGap);
        bool reverses = context.Rng.Chance(Parameters.Ruin.JunctionReverseRate);
        if (reverses)
        {
            int from = context.Rng.Chance(Parameters.Ruin.WholeSideRate) ? (gap < junction ? 0 : route.Count) : gap;
            _rewriter.Copy(route).Reverse(Math.Min(from, junction), Math.Abs(junction - from));
            _rewriter.Apply(route);
            junction = Math.Min(junction, route.Count);
        }

        (WorkingRoute? best, double least) = (null, reverses ? 0 : double.PositiveInfinity);
        int end = junction == 0 || (junction < route.Count && context.Rng.Chance(0.5)) ? junction + 1 : junction;
        foreach (int neighbour in _instance.IsReload(route.Nodes[end]) ? [] : _instance.Neighbours.Of(route.Nodes[end]))
        {
            if (_solution.SlotOf(neighbour) is >= 0 and int slot && slot != route.Slot && _solution[slot] is var other && other != best)
            {
                int at = JunctionOf(other);
                double change = _instance.Distance(route.Nodes[junction], other.Nodes[at + 1])
                    + _instance.Distance(other.Nodes[at], route.Nodes[junction + 1]) - route.Legs[junction] - other.Legs[at];
                (best, least) = change < least ? (other, change) : (best, least);
            }
        }

        if (best is not null)
        {
            TailExchange.Write(_rewriter, route.Stops, junction, best.Stops, JunctionOf(best), crossed: false);
            _rewriter.Apply(route, best);
        }
    }

    /// <summary>How many stops come before the last run of those with returns.</summary>
    private int JunctionOf(WorkingRoute route)
    {
        int junction = route.Count;
        while (junction > 0 && _instance.Visits[route.Nodes[junction]].HasReturns)
        {
            junction--;
        }

        return junction;
    }
}
