namespace Islands.Search.Operators;

/// <summary>Where each served visit is on its route, with the distance and load up to it.</summary>
internal sealed class Positions(Instance instance, Solution solution)
{
    private readonly Cut[] _cuts = new Cut[instance.Nodes.Length];

    public int Of(int node) => _cuts[node].Position;

    /// <summary>The cut after a position. Depots are never indexed, so position 0 gives an empty head.</summary>
    public Cut At(WorkingRoute route, int position) => position > 0 && instance.IsReload(route.Nodes[position])
        && _cuts[route.Nodes[position - 1]] is var before
        ? new Cut(position, before.Distance + route.Legs[position - 1], before.Load)
        : _cuts[route.Nodes[position]];

    public void Index(WorkingRoute route)
    {
        Cut cut = default;
        for (int p = 1; p <= route.Count; p++)
        {
            _cuts[route.Nodes[p]] = cut = new Cut(p, cut.Distance + route.Legs[p - 1], cut.Load + instance.Nodes[route.Nodes[p]].Demand);
        }
    }

    /// <summary>Indexes the solution's changed routes, and clears that set.</summary>
    public void Update()
    {
        foreach (int slot in solution.Changed.Items)
        {
            Index(solution[slot]);
        }

        solution.Changed.Clear();
    }
}
