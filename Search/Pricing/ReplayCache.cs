namespace Islands.Search.Pricing;

/// <summary>The totals of a <see cref="WalkState"/> up to one position, with waiting, lateness and overtime as one score.</summary>
internal readonly record struct Prefix(double Start, double Score, double TimeWarp, double Distance, double Weight, double LoadDistance);

/// <summary>Where a replay can resume, and the bounds on lateness that the scan reads.</summary>
internal sealed class ReplayCache : WindowCache
{
    public Prefix[] Prefixes = [];

    /// <summary>The least that each unit of delay at a position costs in lateness, there and after.</summary>
    public float[] DelayRates = [];

    /// <summary>The latest arrival at each position that keeps every soft window which is kept now.</summary>
    public float[] LatestOnTime = [];

    public override void Grow(int room)
    {
        base.Grow(room);
        Array.Resize(ref Prefixes, room);
        Array.Resize(ref DelayRates, room);
        Array.Resize(ref LatestOnTime, room);
    }

    public override void CopyFrom(RouteCache other, int positions)
    {
        base.CopyFrom(other, positions);
        ((ReplayCache)other).Prefixes.AsSpan(0, positions).CopyTo(Prefixes);
        ((ReplayCache)other).DelayRates.AsSpan(0, positions).CopyTo(DelayRates);
        ((ReplayCache)other).LatestOnTime.AsSpan(0, positions).CopyTo(LatestOnTime);
    }
}
