namespace Islands.Search.Pricing;

/// <summary>What <see cref="SchedulePricer"/> keeps for each position of a route.</summary>
/// <param name="states">One more than the most breaks of any vehicle.</param>
/// <param name="profile">Null without <see cref="Features.Goods"/>.</param>
/// <param name="freezes">Whether it holds <see cref="Frozen"/>.</param>
internal sealed class ScheduleCache(int states, TripProfile? profile, bool freezes) : RouteCache
{
    /// <summary>The way into each position.</summary>
    public Hop[] Hops = [];

    public Gap[] Gaps = [];

    public FrozenStop[] Frozen = [];

    /// <summary>At normal speed.</summary>
    public double Driving;

    /// <summary>By the passes.</summary>
    public double TimeWarp;

    /// <summary>In the frozen schedule.</summary>
    public double Waiting;

    private Timed[] _earliest = [], _latest = [];
    private int _count;

    public TripProfile? Profile => profile;

    public Span<Timed> Earliest(int position) => _earliest.AsSpan(position * states, states);

    public Span<Timed> Latest(int position) => _latest.AsSpan(position * states, states);

    public override void Grow(int room)
    {
        Array.Resize(ref Hops, room);
        Array.Resize(ref Gaps, room);
        profile?.Grow(room);
        Array.Resize(ref Frozen, freezes ? room : 0);
        Array.Resize(ref _earliest, room * states);
        Array.Resize(ref _latest, room * states);
    }

    public override void CopyFrom(RouteCache other, int positions)
    {
        var source = (ScheduleCache)other;
        source.Hops.AsSpan(0, positions).CopyTo(Hops);
        source.Gaps.AsSpan(0, positions).CopyTo(Gaps);
        profile?.CopyFrom(source.Profile!, positions);
        source.Frozen.AsSpan(0, freezes ? positions : 0).CopyTo(Frozen);
        source._earliest.AsSpan(0, positions * states).CopyTo(_earliest);
        source._latest.AsSpan(0, positions * states).CopyTo(_latest);
        (Driving, TimeWarp, Waiting, _count) = (source.Driving, source.TimeWarp, source.Waiting, source._count);
    }

    /// <summary>Nothing to do: <see cref="Shift"/> follows an edit in one go.</summary>
    public override void Move(int from, int to)
    {
    }

    /// <summary>Moves what is known of the positions after <paramref name="lastChanged"/> to where an edit has put them.</summary>
    public void Shift(int lastChanged, int count)
    {
        int to = lastChanged + 1, from = to + _count - count, length = count + 2 - to;
        if (length > 0)
        {
            Hops.AsSpan(from, length).CopyTo(Hops.AsSpan(to));
            Gaps.AsSpan(from, length).CopyTo(Gaps.AsSpan(to));
            _latest.AsSpan(from * states, length * states).CopyTo(_latest.AsSpan(to * states));
        }

        _count = count;
    }
}
