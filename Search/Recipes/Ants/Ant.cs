namespace Islands.Search.Recipes.Ants;

/// <summary>Walks through visits route by route, choosing each step by pheromone times the square of visibility.</summary>
internal sealed class Ant(SearchContext context, Trails trails)
{
    // Checking a route's schedule at every step takes quadratic time. Past this length the split alone sees to it.
    private const int LongestChecked = 50;

    private readonly Instance _instance = context.Instance;
    private readonly Rng _rng = context.Rng;
    private readonly bool[] _waiting = new bool[context.Instance.Nodes.Length];
    private readonly VehicleType[] _types = [.. context.Instance.Types.Where(type => type.Count > 0)];
    private readonly List<int> _order = [];

    /// <summary>The visits in the order walked.</summary>
    public int[] Walk(int[] visits)
    {
        // Sorting by these keys draws the routes' first visits in proportion to their trails.
        int[] starts = [.. visits];
        Array.Sort(Array.ConvertAll(starts, node => -Math.Log(1 - _rng.NextDouble()) / trails.FromDepot(node)), starts);
        Array.ForEach(visits, node => _waiting[node] = true);
        _order.Clear();
        foreach (int start in starts.Where(node => _waiting[node]))
        {
            VehicleType type = _types[_rng.Next(_types.Length)];
            double load = 0;
            for (int node = start, first = _order.Count; node >= 0; node = Choose(node, type, load, first))
            {
                _order.Add(node);
                _waiting[node] = false;
                load += _instance.Nodes[node].Demand;
            }
        }

        return [.. _order];
    }

    /// <summary>The next visit of the route that began at <paramref name="first"/> in the order, or -1 to drive home.</summary>
    private int Choose(int from, VehicleType type, double load, int first)
    {
        ReadOnlySpan<int> near = _instance.Neighbours.Of(from, Trails.Candidates);
        Span<double> appeal = stackalloc double[near.Length + 1];
        for (int rank = 0; rank < near.Length; rank++)
        {
            bool open = _waiting[near[rank]] && load + _instance.Nodes[near[rank]].Demand <= type.Capacity + Excess.Tolerance;
            appeal[rank] = open ? Appeal(trails.ToNeighbour(from, rank), _instance.Distance(from, near[rank])) : 0;
        }

        // However far the depot is, the route has to go there, so it looks no farther than a typical leg.
        appeal[^1] = Appeal(trails.ToDepot(from), 2 * _instance.Scales.Leg);
        while (Selection.Spin(appeal, _rng) is var rank && rank < near.Length)
        {
            if (KeepsSchedule(type, first, near[rank]))
            {
                return near[rank];
            }

            appeal[rank] = 0;
        }

        return -1;
    }

    /// <summary>Visibility is one over the distance, which is padded because visits can share a place.</summary>
    private double Appeal(double trail, double distance)
    {
        double visibility = 1 / (0.2 + (distance / _instance.Scales.Leg));
        return trail * visibility * visibility;
    }

    private bool KeepsSchedule(VehicleType type, int first, int node)
    {
        if (_instance.Features == Features.None || _order.Count - first > LongestChecked)
        {
            return true;
        }

        _order.Add(node);
        bool keeps = !context.Pricer.Evaluate(type, CollectionsMarshal.AsSpan(_order)[first..]).Violation.Any;
        _order.RemoveAt(_order.Count - 1);
        return keeps;
    }
}
