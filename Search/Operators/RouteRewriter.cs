namespace Islands.Search.Operators;

/// <summary>
/// The last step of every local move: the new visit orders are written out, priced from scratch and kept if cheaper.
/// So a move needs only a lower bound of its own, and works with every feature.
/// </summary>
internal sealed class RouteRewriter(Solution solution, CostModel costs, Pricer pricer)
{
    /// <summary>The new visits of the first route, and of the second.</summary>
    public readonly List<int> First = [], Second = [];

    public void Clear()
    {
        First.Clear();
        Second.Clear();
    }

    /// <summary>Starts <see cref="First"/> from a route's visits.</summary>
    public List<int> Copy(WorkingRoute route)
    {
        Clear();
        First.AddRange(route.Stops);
        return First;
    }

    /// <summary>The price that new visits must stay under to be an improvement.</summary>
    public double PriceToBeat(WorkingRoute first, WorkingRoute? second = null) =>
        solution.Price(first) + (second is null ? 0 : solution.Price(second)) - costs.LeastGain;

    public double Price(VehicleType type, List<int> stops) => costs.Price(pricer.Evaluate(type, CollectionsMarshal.AsSpan(stops)));

    /// <summary>Gives the routes their new visits, and leaves the trial open.</summary>
    public void Apply(WorkingRoute first, WorkingRoute? second = null)
    {
        solution.Replace(first, first.Type, CollectionsMarshal.AsSpan(First));
        if (second is not null)
        {
            solution.Replace(second, second.Type, CollectionsMarshal.AsSpan(Second));
        }
    }

    public bool ApplyIfCheaper(WorkingRoute first, WorkingRoute? second = null)
    {
        double left = PriceToBeat(first, second) - Price(first.Type, First);
        if (left <= 0 || (second is not null && Price(second.Type, Second) >= left))
        {
            return false;
        }

        Apply(first, second);
        return solution.CommitIfCheaper();
    }
}
