namespace Islands.Search.Operators;

/// <summary>Chooses all of a route's alternatives at once, for its order of lists, by a shortest path (Fischetti et al., 1997).</summary>
internal sealed class AlternativeChoice(SearchContext context)
{
    private readonly List<(int Node, double Distance, int From)> _labels = [];

    /// <summary>Changes the route only if that lowers its price, and leaves the trial open.</summary>
    public void Improve(WorkingRoute route)
    {
        _labels.Clear();
        _labels.Add((route.Nodes[0], 0, -1));
        for (int p = 1, first = 0; p <= route.Count + 1; p++)
        {
            int end = _labels.Count;
            foreach (int node in context.Instance.Requests.AlternativesOf(route.Nodes[p]) is [_, ..] list ? list : route.Nodes.AsSpan(p, 1))
            {
                (double least, int from) = (double.PositiveInfinity, first);
                for (int at = first; at < end; at++)
                {
                    double distance = _labels[at].Distance + route.Type.Distance(_labels[at].Node, node);
                    (least, from) = distance < least ? (distance, at) : (least, from);
                }

                _labels.Add((node, least, from));
            }

            first = end;
        }

        if (route.Count == 0 || _labels[^1].Distance > route.Distance * (1 - 1e-9))
        {
            return;
        }

        List<int> stops = context.Rewriter.Copy(route);
        for (int p = route.Count, at = _labels[^1].From; p > 0; p--, at = _labels[at].From)
        {
            stops[p - 1] = _labels[at].Node;
        }

        if (context.Rewriter.Price(route.Type, stops) < context.Costs.Price(route.Value))
        {
            context.Rewriter.Apply(route);
        }
    }
}
