using Islands.Routing.Loading;

namespace Islands.Search.Routes;

/// <summary>
/// A route while it is being worked on. Position 0 is the depot, 1 to <see cref="Count"/> are visits, and the next is the end.
/// Only the solution edits it, and its pricer keeps its value and its cache.
/// </summary>
internal sealed class WorkingRoute
{
    /// <summary>Spare entries at the end of each array, for vector loads and stores.</summary>
    public const int Padding = VectorCopy.Length;

    /// <summary>At mean values.</summary>
    public RouteValue Value;

    private readonly Instance _instance;

    public WorkingRoute(Instance instance, RouteCache? cache, int slot)
    {
        (_instance, Cache, Slot, Type) = (instance, cache, slot, instance.Types[0]);
        Loads = new double[instance.LoadKinds];
        Reserve(14);
    }

    /// <summary>Its place among the solution's routes, for as long as it has visits.</summary>
    public int Slot { get; set; }

    public VehicleType Type { get; private set; }

    public int Count { get; private set; }

    public int[] Nodes { get; private set; } = [];

    /// <summary>The distance from each position to the next.</summary>
    public double[] Legs { get; private set; } = [];

    public float[] X { get; private set; } = [];

    public float[] Y { get; private set; } = [];

    public double Distance { get; private set; }

    /// <summary>The sum of its visits' <see cref="Node.RoundTrip"/>.</summary>
    public double RoundTrips { get; private set; }

    /// <summary>The sum of its visits' <see cref="Node.Bulk"/>.</summary>
    public double Bulk { get; private set; }

    /// <summary>Fixed for the length of a trial, so that a visit which returns to its route pays what it was refunded.</summary>
    public Rent Rent { get; set; }

    /// <summary>The rent on <see cref="Returns"/>.</summary>
    public Rent ReturnsRent { get; set; }

    /// <summary>Of the first kind of load, where rent may be charged on them.</summary>
    public double Returns { get; set; }

    /// <summary>By kind of load.</summary>
    public double[] Loads { get; }

    /// <summary>What uncertainty adds to the score, once the route has been simulated.</summary>
    public double ExpectedExtra { get; set; }

    /// <summary>The violation of <see cref="Rule.Risk"/>, once the route has been simulated and packed.</summary>
    public double Risk { get; set; }

    public PlacedItem[]? Loading { get; set; }

    public RouteCache? Cache { get; }

    /// <summary>How many visits come before the place of the last removal, and no more than the route has now.</summary>
    public int LastGap { get => Math.Min(field, Count); private set; }

    public ReadOnlySpan<int> Stops => Nodes.AsSpan(1, Count);

    public bool Violates => Value.Violation.Any || Risk > 0;

    public int PositionOf(int node) => Stops.IndexOf(node) + 1;

    public StoredRoute ToStored() =>
        new(Type.Index, Stops.ToArray(), Loading, (float)Rent.Multiplier, _instance.HasGoods ? (float)ReturnsRent.Multiplier : null);

    /// <summary><paramref name="stops"/> may be the route's own.</summary>
    public void Fill(VehicleType type, ReadOnlySpan<int> stops)
    {
        Reserve(stops.Length);
        stops.CopyTo(Nodes.AsSpan(1));
        (Type, Count, Distance, RoundTrips, Bulk) = (type, stops.Length, 0, 0, 0);
        Array.Clear(Loads);
        Place(0, type.Start);
        Place(Count + 1, type.End);
        for (int p = 0; p <= Count; p++)
        {
            Distance += Legs[p] = Type.Distance(Nodes[p], Nodes[p + 1]);
            if (p > 0)
            {
                Place(p, Nodes[p]);
                AddLoad(Nodes[p], 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Insert(int node, int after)
    {
        Reserve(Count + 1);
        double legIn = Type.Distance(Nodes[after], node), legOut = Type.Distance(node, Nodes[after + 1]);
        Distance += legIn + legOut - Legs[after];
        for (int p = after + 1 + ((Count - after) & -VectorCopy.Length); p > after; p -= VectorCopy.Length)
        {
            CopyBlock(this, p, p + 1);
            Cache?.Move(p, p + 1);
        }

        Place(after + 1, node);
        (Legs[after], Legs[after + 1]) = (legIn, legOut);
        AddLoad(node, 1);
        Count++;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Remove(int first, int length)
    {
        double removed = Legs[first - 1];
        for (int p = first; p < first + length; p++)
        {
            removed += Legs[p];
            AddLoad(Nodes[p], -1);
        }

        for (int p = first + length; p <= Count + 1; p += VectorCopy.Length)
        {
            CopyBlock(this, p, p - length);
            Cache?.Move(p, p - length);
        }

        Legs[first - 1] = Type.Distance(Nodes[first - 1], Nodes[first]);
        Distance += Legs[first - 1] - removed;
        Count -= length;
        LastGap = first - 1;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void CopyFrom(WorkingRoute other)
    {
        Reserve(other.Count);
        int used = other.Count + 2;
        for (int p = 0; p < used; p += VectorCopy.Length)
        {
            CopyBlock(other, p, p);
        }

        for (int kind = 0; kind < Loads.Length; kind++)
        {
            Loads[kind] = other.Loads[kind];
        }

        Cache?.CopyFrom(other.Cache!, used);
        (Slot, Type, Count, Distance) = (other.Slot, other.Type, other.Count, other.Distance);
        (RoundTrips, Rent, ExpectedExtra, Risk, Loading) = (other.RoundTrips, other.Rent, other.ExpectedExtra, other.Risk, other.Loading);
        (Value, Returns, ReturnsRent, Bulk) = (other.Value, other.Returns, other.ReturnsRent, other.Bulk);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CopyBlock(WorkingRoute source, int from, int to)
    {
        VectorCopy.Copy(source.Nodes, from, Nodes, to);
        VectorCopy.Copy(source.Legs, from, Legs, to);
        VectorCopy.Copy(source.X, from, X, to);
        VectorCopy.Copy(source.Y, from, Y, to);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(int position, int node)
    {
        ref readonly Node at = ref _instance.Nodes[node];
        (Nodes[position], X[position], Y[position]) = (node, at.X, at.Y);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddLoad(int node, double sign)
    {
        RoundTrips += sign * _instance.Nodes[node].RoundTrip;
        Bulk += sign * _instance.Nodes[node].Bulk;
        Loads[0] += sign * _instance.Nodes[node].Demand;
        for (int kind = 1; kind < Loads.Length; kind++)
        {
            Loads[kind] += sign * _instance.Demands(node)[kind];
        }
    }

    private void Reserve(int visits)
    {
        if (visits + 2 + Padding > Nodes.Length)
        {
            Grow(visits + (visits / 2) + 2 + Padding);
        }
    }

    private void Grow(int room)
    {
        T[] Grown<T>(T[] values) => [.. values, .. new T[room - values.Length]];
        (Nodes, Legs, X, Y) = (Grown(Nodes), Grown(Legs), Grown(X), Grown(Y));
        Cache?.Grow(room);
    }
}
