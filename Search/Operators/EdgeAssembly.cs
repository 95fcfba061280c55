namespace Islands.Search.Operators;

/// <summary>
/// Edge assembly (Nagata and Bräysy, 2009). The edges that only one of two plans has fall into cycles that alternate between the
/// plans. Exchanging the edges of such a cycle leaves every visit with two neighbours. Node 0 stands for every depot.
/// </summary>
internal sealed class EdgeAssembly(Instance instance, Rng rng)
{
    private const int NeighboursTried = 10;

    // Where direction matters, an edge runs from a node's number plus this. A cycle then follows the other plan's edges backwards.
    private readonly int _outgoing =
        instance.HasSchedule || instance.Types.Any(type => type.End != type.Start || !type.Roads.IsSymmetric) ? instance.Nodes.Length : 0;

    /// <summary>Whether all feasible plans make the same stops, and any of them may be on any route.</summary>
    public static bool Suits(Instance instance) => instance is { HasOptional: false, HasReloads: false, Requests.CanSplit: false };

    /// <summary>Each cycle lists ends of edges. Those from its even places are the first plan's, and the others the second's.</summary>
    public List<int[]> Cycles(StoredRoute[] first, StoredRoute[] second)
    {
        Edges[] own = [new(), EdgesOf(second)];
        foreach ((int from, int to) in first.SelectMany(Legs).Where(leg => !own[1].Remove(leg.From, leg.To)))
        {
            own[0].Add(from, to);
        }

        // The plan with fewer routes gets empty ones.
        for (int more = Math.Abs(first.Length - second.Length); more > 0; more--)
        {
            own[first.Length < second.Length ? 0 : 1].Add(_outgoing, 0);
        }

        List<int[]> cycles = [];
        int[] starts = [.. own[0].Ends];
        rng.Shuffle<int>(starts);
        foreach (int start in starts)
        {
            List<int> path = [start];
            while (own[(path.Count - 1) % 2] is var edges && edges.At(path[^1]) is { Count: > 0 } open)
            {
                int next = open[rng.Next(open.Count)], earlier = path.Count - 2;
                edges.Remove(path[^1], next);
                while (earlier >= 0 && path[earlier] != next)
                {
                    earlier -= 2;
                }

                path.Add(next);
                if (earlier >= 0)
                {
                    cycles.Add([.. path.Skip(earlier + (earlier % 2)).Take(path.Count - 1 - earlier)]);
                    path.RemoveRange(earlier + 1, path.Count - earlier - 1);
                }
            }
        }

        return cycles;
    }

    public int[] VisitsOf(int[] cycle) => [.. cycle.Select(end => end % instance.Nodes.Length).Where(node => node > 0).Distinct()];

    /// <summary>What becomes of the first plan's routes that hold a cycle's visits. They may then break any rule.</summary>
    public StoredRoute[] Exchange(StoredRoute[] routes, int[] cycle)
    {
        Edges edges = EdgesOf(routes);
        for (int i = 0; i < cycle.Length; i += 2)
        {
            edges.Remove(cycle[i], cycle[i + 1]);
            edges.Add(cycle[i + 1], cycle[(i + 2) % cycle.Length]);
        }

        List<int> Follow(int from)
        {
            List<int> stops = [];
            for (int at = from; edges.At(at + _outgoing) is [int next, ..] && (stops.Count == 0 || at != from); at = next)
            {
                edges.Remove(at + _outgoing, next);
                stops.Add(next);
            }

            return stops;
        }

        List<List<int>> paths = [];
        while (edges.At(_outgoing).Count > 0)
        {
            paths.Add(Follow(0)[..^1]);
        }

        foreach (int node in routes.SelectMany(route => route.Stops).Where(node => edges.At(node + _outgoing).Count > 0))
        {
            Splice(Follow(node), paths);
        }

        StoredRoute Heir(List<int> stops) => Array.Find(routes, route => route.Stops.Contains(stops[stops.Count / 2]))!;
        return [.. paths.Where(stops => stops.Count > 0).Select(stops => Heir(stops) with { Stops = [.. stops], Loading = null })];
    }

    /// <summary>Opens a loop that misses the depot, and puts it into the route where that adds least distance.</summary>
    private void Splice(List<int> loop, List<List<int>> paths)
    {
        if (paths.Count == 0)
        {
            paths.Add([]);
        }

        (double Added, List<int> Path, int At, int Cut, bool Reversed) best = (double.PositiveInfinity, paths[0], 0, 0, false);
        for (int cut = 0; cut < loop.Count; cut++)
        {
            int head = loop[cut], tail = loop[(cut + loop.Count - 1) % loop.Count];
            int[] near = instance.Neighbours.Of(head, NeighboursTried).ToArray();
            foreach (List<int> path in paths)
            {
                IEnumerable<int> places = near.Select(node => path.IndexOf(node) + 1).Where(place => place > 0);
                foreach (int at in places.SelectMany(place => (int[])[place - 1, place]).Append(0).Distinct())
                {
                    int before = at == 0 ? 0 : path[at - 1], after = at == path.Count ? 0 : path[at];
                    double straight = instance.Distance(before, head) + instance.Distance(tail, after);
                    double reversed = _outgoing > 0 ? straight : instance.Distance(before, tail) + instance.Distance(head, after);
                    double added = Math.Min(straight, reversed) - instance.Distance(before, after) - instance.Distance(tail, head);
                    best = added < best.Added ? (added, path, at, cut, reversed < straight) : best;
                }
            }
        }

        IEnumerable<int> opened = loop.Skip(best.Cut).Concat(loop.Take(best.Cut));
        best.Path.InsertRange(best.At, best.Reversed ? opened.Reverse() : opened);
    }

    private IEnumerable<(int From, int To)> Legs(StoredRoute route) =>
        route.Stops.Prepend(0).Zip(route.Stops.Append(0), (from, to) => (from + _outgoing, to));

    private Edges EdgesOf(StoredRoute[] routes)
    {
        var edges = new Edges();
        foreach ((int from, int to) in routes.SelectMany(Legs))
        {
            edges.Add(from, to);
        }

        return edges;
    }

    /// <summary>A graph in which an edge may occur twice.</summary>
    private sealed class Edges
    {
        private readonly Dictionary<int, List<int>> _at = [];

        public IEnumerable<int> Ends => _at.Keys;

        public List<int> At(int end) => CollectionsMarshal.GetValueRefOrAddDefault(_at, end, out _) ??= [];

        public void Add(int from, int to)
        {
            At(from).Add(to);
            At(to).Add(from);
        }

        public bool Remove(int from, int to) => At(from).Remove(to) && At(to).Remove(from);
    }
}
