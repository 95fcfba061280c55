namespace Islands.Search.Operators;

/// <summary>Clarke and Wright's savings method on neighbour lists: without windows, a far better start than insertion.</summary>
/// <param name="context">The island's parts.</param>
/// <param name="fill">The share of each vehicle's capacity to use.</param>
internal sealed class Savings(SearchContext context, double fill = 1)
{
    private const int NeighboursTried = 40;
    private const double Full = 0.98;

    private readonly Instance _instance = context.Instance;

    // By visit, at the two ends of each chain that may still grow.
    private readonly Chain?[] _chains = new Chain[context.Instance.Nodes.Length];
    private readonly List<int> _joined = [];

    private IEnumerable<Chain> Chains => _chains.OfType<Chain>().Distinct();

    /// <summary>Routes on each visit's best large vehicle, perhaps more than the fleet has.</summary>
    public StoredRoute[] Build()
    {
        foreach (int node in _instance.Servable)
        {
            _chains[node] = new Chain(BestType(node), [node], _instance.Nodes[node].Demand);
        }

        if (!JoinPairs(Ends(), node => _instance.Neighbours.Of(node, NeighboursTried), limited: true) && context.MustStop)
        {
            return [];
        }

        JoinEnds(limited: true);
        if (fill < 1)
        {
            return [.. Chains.OrderByDescending(chain => chain.Load).Select(chain => chain.ToStored())];
        }

        Chain[] full = [.. Chains.Where(chain => chain.Load >= Full * chain.Type.Capacity)];
        StoredRoute[] rest = [.. Chains.Except(full).Select(chain => chain.ToStored())];

        // Far from the depot, unused capacity costs more than any detour. So the routes with room are also joined into one
        // giant tour and split again, which fills them.
        Array.ForEach(full, chain => _chains[chain.Stops[0]] = _chains[chain.Stops[^1]] = null);
        JoinEnds(limited: false);
        ByRule penalties = context.Costs.Penalties;
        context.Costs.Penalties = context.Costs.Strict;
        StoredRoute[] recut = [.. context.Split.Cut([.. Chains.SelectMany(chain => chain.Stops)])];
        bool better = recut.Sum(route => route.Stops.Length) == rest.Sum(route => route.Stops.Length) && Price(recut) < Price(rest);
        context.Costs.Penalties = penalties;
        return [.. full.Select(chain => chain.ToStored()), .. (better ? recut : rest).OrderByDescending(route => route.Stops.Length)];
    }

    /// <summary>In spatial order, so that on a large problem the neighbours of one are still in the cache for the next.</summary>
    private int[] Ends() => [.. _instance.Neighbours.SpatialOrder.Where(node => _chains[node] is not null)];

    private double Price(StoredRoute[] routes) =>
        routes.Sum(route => context.Costs.Price(context.Pricer.Evaluate(_instance.TypeOf[route.Type], route.Stops)));

    /// <summary>The type that would carry a full load of such visits most cheaply per unit.</summary>
    private VehicleType BestType(int node) => _instance.Types.Length == 1 ? _instance.Types[0] : _instance.Types
        .Where(type => type.Count > 0)
        .MinBy(type => context.Costs.Price(context.Pricer.Evaluate(type, [node])) / Math.Max(type.Capacity, _instance.Scales.Demand[0]))!;

    /// <summary>In a dense cluster, all of an end's listed neighbours are soon inside chains. This looks among the ends alone.</summary>
    private void JoinEnds(bool limited)
    {
        int[] ends;
        Neighbours nearEnds;
        do
        {
            ends = Ends();
            nearEnds = new Neighbours(_instance, ends, NeighboursTried);
        }
        while (JoinPairs(ends, nearEnds.Of, limited));
    }

    /// <summary>Joins ends in order of their savings; without limits, in order of their distance. False if none were joined.</summary>
    private bool JoinPairs(int[] ends, Func<int, ReadOnlySpan<int>> near, bool limited)
    {
        var pairs = new (int From, int To)[ends.Length * NeighboursTried];
        float[] losses = new float[pairs.Length];
        int count = 0;
        foreach (int from in ends)
        {
            if (context.MustStop)
            {
                return false;
            }

            VehicleType type = _chains[from]!.Type;
            foreach (int to in near(from))
            {
                if (_chains[to]?.Type == type && (from < to || !_instance.Roads.IsSymmetric || !near(to).Contains(from)))
                {
                    pairs[count] = (from, to);
                    losses[count++] =
                        (float)(type.Distance(from, to) - (limited ? type.Distance(from, type.End) + type.Distance(type.Start, to) : 0));
                }
            }
        }

        Array.Sort(losses, pairs, 0, count);
        bool any = false;
        for (int i = 0; i < count && (i % 1024 != 0 || !context.MustStop); i++)
        {
            any |= Join(pairs[i].From, pairs[i].To, limited);
        }

        return any;
    }

    private bool Join(int from, int to, bool limited)
    {
        if (_chains[from] is not { } head || _chains[to] is not { } tail || head == tail
            || (limited && head.Load + tail.Load > (fill * head.Type.Capacity) + Excess.Tolerance))
        {
            return false;
        }

        bool turnHead = head.Stops[^1] != from, turnTail = tail.Stops[0] != to;
        if ((turnHead || turnTail) && !_instance.Roads.IsSymmetric)
        {
            return false;
        }

        _joined.Clear();
        _joined.AddRange(head.Stops);
        _joined.AddRange(tail.Stops);
        _joined.Reverse(0, turnHead ? head.Stops.Count : 0);
        _joined.Reverse(head.Stops.Count, turnTail ? tail.Stops.Count : 0);
        bool loadIsAll = _instance.Features == Features.None;
        if (limited && !loadIsAll && context.Pricer.Evaluate(head.Type, CollectionsMarshal.AsSpan(_joined)).Violation.Any)
        {
            return false;
        }

        head.Stops.Clear();
        head.Stops.AddRange(_joined);
        head.Load += tail.Load;
        _chains[from] = _chains[to] = null;
        _chains[_joined[0]] = _chains[_joined[^1]] = head;
        return true;
    }

    private sealed class Chain(VehicleType type, List<int> stops, double load)
    {
        public VehicleType Type => type;

        public List<int> Stops => stops;

        public double Load { get; set; } = load;

        public StoredRoute ToStored() => new(type.Index, [.. stops]);
    }
}
