using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Islands.Routing.Loading;

namespace Islands.Search;

/// <summary>
/// A route while it is being worked on. Position 0 is the depot, 1 to <see cref="Count"/> are visits, and the next is the end.
/// Only <see cref="Solution"/> edits it; its <see cref="Pricer"/> keeps its value and timings.
/// </summary>
internal sealed class Trip
{
    /// <summary>Spare entries at the end of each array, for vector loads and stores.</summary>
    public const int Padding = Blocks.Length;

    private readonly Instance _instance;

    public Trip(Instance instance, Pricer pricer, int slot)
    {
        _instance = instance;
        Slot = slot;
        Type = instance.Types[0];
        Loads = new double[instance.LoadKinds];
        Leaves = pricer.KeepsWindows ? [] : null;
        Latest = pricer.KeepsWindows ? [] : null;
        Segments = pricer is DurationPricer ? [] : null;
        Milestones = pricer is ReplayPricer ? [] : null;
        DelayRates = pricer is ReplayPricer ? [] : null;
        LatestOnTime = pricer is ReplayPricer ? [] : null;
        Reserve(14);
    }

    /// <summary>Its place among the solution's trips, for as long as it has visits.</summary>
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

    /// <summary>Fixed for the length of a trial, so that a visit which returns to its trip pays what it was refunded.</summary>
    public Rent Rent { get; set; }

    /// <summary>By kind of load.</summary>
    public double[] Loads { get; }

    /// <summary>At mean values.</summary>
    public RouteValue Value { get; set; }

    /// <summary>What uncertainty adds to the score, once the judge has seen the trip.</summary>
    public double Surprise { get; set; }

    /// <summary>The judge's part of the violation.</summary>
    public double Risk { get; set; }

    public PlacedItem[]? Loading { get; set; }

    /// <summary>The earliest time of leaving each position.</summary>
    public double[]? Leaves { get; private set; }

    /// <summary>The latest arrival at each position that adds no set-back from there on.</summary>
    public double[]? Latest { get; private set; }

    /// <summary>The timing up to and from each position.</summary>
    public (Segment Head, Segment Tail)[]? Segments { get; private set; }

    public Milestone[]? Milestones { get; private set; }

    /// <summary>The least that each unit of delay at a position costs in lateness, there and after.</summary>
    public float[]? DelayRates { get; private set; }

    /// <summary>The latest arrival at each position that keeps every soft window which is kept now.</summary>
    public float[]? LatestOnTime { get; private set; }

    /// <summary>How many visits come before the place of the last removal.</summary>
    public int LastGap { get; private set; }

    public ReadOnlySpan<int> Stops => Nodes.AsSpan(1, Count);

    public bool Violates => Value.Violation.Any || Risk > 0;

    public int PositionOf(int node) => Stops.IndexOf(node) + 1;

    public Tour ToTour() => new(Type.Index, Stops.ToArray(), Loading, (float)Rent.Scarcity);

    /// <summary><paramref name="stops"/> may be the trip's own.</summary>
    public void Fill(VehicleType type, ReadOnlySpan<int> stops)
    {
        Reserve(stops.Length);
        stops.CopyTo(Nodes.AsSpan(1));
        (Type, Count, Distance, RoundTrips) = (type, stops.Length, 0, 0);
        Array.Clear(Loads);
        Place(0, type.Start);
        Place(Count + 1, type.End);
        for (int p = 0; p <= Count; p++)
        {
            Distance += Legs[p] = _instance.Distance(Nodes[p], Nodes[p + 1]);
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
        double legIn = _instance.Distance(Nodes[after], node), legOut = _instance.Distance(node, Nodes[after + 1]);
        Distance += legIn + legOut - Legs[after];
        for (int p = after + 1 + ((Count - after) & -Blocks.Length); p > after; p -= Blocks.Length)
        {
            CopyBlock(this, p, p + 1);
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

        for (int p = first + length; p <= Count + 1; p += Blocks.Length)
        {
            CopyBlock(this, p, p - length);
        }

        Legs[first - 1] = _instance.Distance(Nodes[first - 1], Nodes[first]);
        Distance += Legs[first - 1] - removed;
        Count -= length;
        LastGap = first - 1;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void CopyFrom(Trip other)
    {
        Reserve(other.Count);
        int used = other.Count + 2;
        for (int p = 0; p < used; p += Blocks.Length)
        {
            CopyBlock(other, p, p);
        }

        for (int kind = 0; kind < Loads.Length; kind++)
        {
            Loads[kind] = other.Loads[kind];
        }

        other.Segments?.AsSpan(0, used).CopyTo(Segments);
        other.Milestones?.AsSpan(0, used).CopyTo(Milestones);
        other.DelayRates?.AsSpan(0, used).CopyTo(DelayRates);
        other.LatestOnTime?.AsSpan(0, used).CopyTo(LatestOnTime);
        (Slot, Type, Count, Distance) = (other.Slot, other.Type, other.Count, other.Distance);
        (RoundTrips, Rent) = (other.RoundTrips, other.Rent);
        (Value, Surprise, Risk, Loading) = (other.Value, other.Surprise, other.Risk, other.Loading);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CopyBlock(Trip source, int from, int to)
    {
        Blocks.Copy(source.Nodes, from, Nodes, to);
        Blocks.Copy(source.Legs, from, Legs, to);
        Blocks.Copy(source.X, from, X, to);
        Blocks.Copy(source.Y, from, Y, to);
        if (Leaves is not null)
        {
            Blocks.Copy(source.Leaves!, from, Leaves, to);
            Blocks.Copy(source.Latest!, from, Latest!, to);
        }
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
        [return: NotNullIfNotNull(nameof(values))]
        T[]? Grown<T>(T[]? values) => values is null ? null : [.. values, .. new T[room - values.Length]];
        (Nodes, Legs, X, Y) = (Grown(Nodes), Grown(Legs), Grown(X), Grown(Y));
        (Leaves, Latest, Segments) = (Grown(Leaves), Grown(Latest), Grown(Segments));
        (Milestones, DelayRates, LatestOnTime) = (Grown(Milestones), Grown(DelayRates), Grown(LatestOnTime));
    }
}
