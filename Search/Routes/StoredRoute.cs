using Islands.Routing.Loading;

namespace Islands.Search.Routes;

/// <summary>A route as archives, messages and checkpoints hold it. It is never changed.</summary>
/// <param name="Type">The index of one of the problem's vehicles; see <see cref="Instance.TypeOf"/>.</param>
/// <param name="Stops">Its visits in driving order.</param>
/// <param name="Multiplier">The <see cref="Rent.Multiplier"/> that it has learnt.</param>
/// <param name="ReturnsMultiplier">The same for its returns, where it pays rent on them.</param>
internal sealed record StoredRoute(
    int Type, int[] Stops, PlacedItem[]? Loading = null, float Multiplier = 1, float? ReturnsMultiplier = null);

/// <summary>A route's weighted score, and by how much it breaks each rule.</summary>
internal struct RouteValue(double score, in ByRule violation)
{
    public double Score = score;
    public ByRule Violation = violation;
}

/// <summary>What a route pays for capacity.</summary>
/// <param name="Multiplier">How dear capacity has proved on this route, where 1 is its share of the drive from the depot.</param>
/// <param name="Rate">Per unit of load, so that room earns it back.</param>
/// <param name="OverloadRate">Per unit of overload, on top of the rate and the penalty.</param>
internal readonly record struct Rent(double Multiplier, double Rate, double OverloadRate)
{
    /// <summary>Against a vehicle that is just full, if no more than <paramref name="room"/> earns rent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(double load, double capacity, double room) =>
        (Rate * double.MaxNative(load - capacity, -room)) + (OverloadRate * Excess.Over(load, capacity));
}
