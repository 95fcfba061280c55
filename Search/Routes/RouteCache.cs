namespace Islands.Search.Routes;

/// <summary>What a pricer keeps for each position of a route. The route keeps it in step with its own arrays.</summary>
internal abstract class RouteCache
{
    public abstract void Grow(int room);

    /// <summary>From another cache of the same pricer.</summary>
    public abstract void CopyFrom(RouteCache other, int positions);

    /// <summary>Follows <see cref="VectorCopy.Length"/> positions that an edit has moved.</summary>
    public abstract void Move(int from, int to);
}
