namespace Islands.Search.Pricing;

/// <summary>The forward and backward passes over a route's hard windows, from which the scan tells where a visit fits.</summary>
internal class WindowCache : RouteCache
{
    /// <summary>The earliest time of leaving each position.</summary>
    public double[] Leaves = [];

    /// <summary>The latest arrival at each position that adds no time warp from there on.</summary>
    public double[] Latest = [];

    public override void Grow(int room)
    {
        Array.Resize(ref Leaves, room);
        Array.Resize(ref Latest, room);
    }

    public override void CopyFrom(RouteCache other, int positions)
    {
        for (int p = 0; p < positions; p += VectorCopy.Length)
        {
            VectorCopy.Copy(((WindowCache)other).Leaves, p, Leaves, p);
            VectorCopy.Copy(((WindowCache)other).Latest, p, Latest, p);
        }
    }

    public sealed override void Move(int from, int to)
    {
        VectorCopy.Copy(Leaves, from, Leaves, to);
        VectorCopy.Copy(Latest, from, Latest, to);
    }

    /// <summary>Returns the route's time warp. Call it before the route's value is brought up to date.</summary>
    public double Update(Node[] nodes, WorkingRoute route, int firstChanged, int lastChanged)
    {
        Backward(nodes, route, firstChanged, lastChanged);

        // A pass can stop where it meets the old times, unless time warp beyond that point has to be counted.
        bool wasLate = route.Value.Violation[Rule.Time] > 0;
        return Forward(nodes, route, wasLate ? 0 : firstChanged, wasLate ? int.MaxValue : lastChanged);
    }

    private double Forward(Node[] nodes, WorkingRoute route, int firstChanged, int lastChanged)
    {
        ReadOnlySpan<int> stops = route.Nodes.AsSpan(0, route.Count + 1);
        (double[] leaves, double[] legs, VehicleType type) = (Leaves, route.Legs, route.Type);
        leaves[0] = type.Opens;
        int first = Math.Max(firstChanged, 1);
        ref readonly Node previous = ref nodes[stops[first - 1]];
        double clock = leaves[first - 1] - previous.Service, timeWarp = 0;
        for (int p = first; p < stops.Length; p++)
        {
            ref readonly Node node = ref nodes[stops[p]];
            clock += type.Time(previous, node, legs[p - 1]);
            timeWarp += double.MaxNative(clock - node.Deadline, 0);
            clock = double.MinNative(double.MaxNative(clock, node.Ready), node.Deadline);
            if (leaves[p] == clock + node.Service && p > lastChanged)
            {
                return timeWarp;
            }

            leaves[p] = clock + node.Service;
            previous = ref node;
        }

        return timeWarp + double.MaxNative(clock + type.Time(previous, nodes[type.End], legs[route.Count]) - type.Deadline, 0);
    }

    private void Backward(Node[] nodes, WorkingRoute route, int firstChanged, int lastChanged)
    {
        (int[] stops, double[] latest, double[] legs, VehicleType type) = (route.Nodes, Latest, route.Legs, route.Type);
        latest[route.Count + 1] = type.Deadline;
        int last = Math.Min(lastChanged, route.Count);
        ref readonly Node next = ref nodes[stops[last + 1]];
        double clock = latest[last + 1];
        for (int p = last; p > 0; p--)
        {
            ref readonly Node node = ref nodes[stops[p]];
            clock = double.MaxNative(double.MinNative(clock - type.Time(node, next, legs[p]), node.Deadline), node.Ready);
            if (latest[p] == clock && p < firstChanged)
            {
                return;
            }

            latest[p] = clock;
            next = ref node;
        }
    }
}
