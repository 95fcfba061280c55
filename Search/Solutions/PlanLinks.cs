namespace Islands.Search.Solutions;

/// <summary>Each visit's neighbours on its route, for telling how much two plans differ.</summary>
internal sealed class PlanLinks
{
    // By node. 0 is a depot, and a next one of -1 marks a visit on no route.
    private readonly int[] _next;
    private readonly int[] _previous;

    public PlanLinks(Candidate plan, Instance instance)
    {
        (_next, _previous) = (new int[instance.Nodes.Length], new int[instance.Nodes.Length]);
        Array.Fill(_next, -1);
        foreach (int[] stops in plan.Routes.Select(route => route.Stops))
        {
            for (int i = 0; i < stops.Length; i++)
            {
                (_previous[stops[i]], _next[stops[i]]) = (i == 0 ? 0 : stops[i - 1], i + 1 == stops.Length ? 0 : stops[i + 1]);
            }
        }
    }

    /// <summary>How many visits have a neighbour in one plan that they lack in the other.</summary>
    public int DistanceTo(PlanLinks other)
    {
        int broken = 0;
        for (int node = 0; node < _next.Length; node++)
        {
            bool same = _next[node] == other._next[node] && _previous[node] == other._previous[node];
            bool mirrored = _next[node] == other._previous[node] && _previous[node] == other._next[node];
            broken += same | mirrored ? 0 : 1;
        }

        return broken;
    }
}
