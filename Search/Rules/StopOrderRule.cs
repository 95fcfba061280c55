namespace Islands.Search.Rules;

/// <summary>
/// <c>stopOrder</c> on one trip. A fault is a delivery after a stop with returns, once for each such stop, or a trip that only collects
/// where that is barred. Faults are charged as overload, under <see cref="Rule.Capacity"/>.
/// </summary>
internal sealed class StopOrderRule(Instance instance)
{
    private readonly bool _needsDelivery = instance.Problem.StopOrder == StopOrder.Backhauls;

    // A trip that settles around a fault has to be torn up to mend it, so a fault weighs many visits.
    private readonly double _weight = 100 * instance.Scales.Demand[0];
    private readonly StopCounts[] _own =
        Array.ConvertAll(instance.Visits, visit => new StopCounts(visit.Weight > 0 ? 1 : 0, visit.HasReturns ? 1 : 0));

    /// <summary>Of one visit.</summary>
    public StopCounts CountsOf(int node) => _own[node];

    /// <param name="met">Unless it is empty, it gets the counts up to each visit.</param>
    public double Violation(ReadOnlySpan<int> trip, Span<StopCounts> met = default)
    {
        (StopCounts all, int faults) = (default, 0);
        for (int i = 0; i < trip.Length; i++)
        {
            StopCounts own = _own[trip[i]];
            (faults, all) = (faults + (own.Deliveries * all.Collections), all + own);
            if (!met.IsEmpty)
            {
                met[i] = all;
            }
        }

        return _weight * (faults + OnlyCollects(all));
    }

    /// <summary>What a visit adds to the violation of a trip, after some of its stops.</summary>
    public double Increase(int node, StopCounts before, StopCounts all)
    {
        StopCounts own = _own[node];
        return _weight * ((own.Deliveries * before.Collections) + (own.Collections * (all.Deliveries - before.Deliveries))
            + OnlyCollects(all + own) - OnlyCollects(all));
    }

    private int OnlyCollects(StopCounts trip) => _needsDelivery && trip is { Collections: > 0, Deliveries: 0 } ? 1 : 0;
}

/// <summary>How many stops of a run have a demand, and how many have returns.</summary>
internal readonly record struct StopCounts(int Deliveries, int Collections)
{
    public static StopCounts operator +(StopCounts a, StopCounts b) => new(a.Deliveries + b.Deliveries, a.Collections + b.Collections);
}
