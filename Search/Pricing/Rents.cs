namespace Islands.Search.Pricing;

/// <summary>
/// Prices capacity route by route, as the multipliers of an augmented Lagrangian do. With a penalty alone, a visit cannot pass
/// between two full routes without paying for the overload, while the room that it leaves earns nothing. With rent on both,
/// the two cancel, and an exchange can be made in steps that lie far apart. Rent steers an annealer; it is never part of a score.
/// A route with returns fills twice, as it leaves and as it comes back, so it pays a rent on each.
/// </summary>
internal sealed class Rents(Instance instance, CostModel costs)
{
    private const Features WithReturns =
        Features.Returns | Features.StopOrder | Features.Deadlines | Features.MaxDistance | Features.Assignment;

    private readonly VehicleType _type = instance.Types[0];
    private readonly bool _suit = Suit(instance);
    private readonly double _step = Step(instance);
    private double _refund;

    /// <summary>The most room on a route that earns rent.</summary>
    public double RoomRefunded { get; } = Math.Min(
        Parameters.Rent.MostDemandsRefunded * instance.Scales.Demand[0], Parameters.Rent.MostShareRefunded * instance.Types[0].Capacity);

    public bool AreCharged { get; private set; }

    /// <summary>
    /// Only where one kind of load is all that fills the vehicles, and all of it must be carried. With several vehicle types or
    /// depots, rent misleads the choice among them.
    /// </summary>
    public static bool Suit(Instance instance) =>
        (!instance.IsScheduled || (instance.Features & ~WithReturns) == 0)
        && instance is { LoadKinds: 1, HasOptional: false, Problem.Objectives.Count: 1, Types: [{ Capacity: > 0 and < double.MaxValue }] };

    /// <summary>What a route pays against one that is just full, if no more than <paramref name="room"/> earns rent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(WorkingRoute route, double room) => route.Count == 0 ? 0
        : route.Rent.Of(route.Loads[0], _type.Capacity, room) + (costs.BulkRate * Excess.Over(route.Bulk, _type.Capacity))
            + (instance.HasGoods ? route.ReturnsRent.Of(route.Returns, _type.Capacity, room) : 0);

    /// <summary>From now on, where rents suit. <paramref name="refund"/> is the share of its rent that room earns, from 0 to 1.</summary>
    public void Charge(double refund) => (AreCharged, _refund, costs.BulkRate) =
        _suit ? (true, refund, Parameters.Rent.BulkPenalty * costs.Moderate[Rule.Capacity]) : default;

    public void Waive() => (AreCharged, _refund, costs.BulkRate) = (false, 0, 0);

    /// <summary>
    /// Sets a route's rent from where its visits lie. A multiplier under 1 only lowers what room earns, and one over 1 only
    /// raises what overload costs, so that no error of learning makes overload pay.
    /// </summary>
    public void Assess(WorkingRoute route, double multiplier)
    {
        double worth = AreCharged && route.Count > 0 ? Worth(route.RoundTrips / route.Count) : 0;
        route.Rent = At(worth, multiplier);
        if (instance.HasGoods)
        {
            route.ReturnsRent = At(worth, route.ReturnsRent.Multiplier);
        }
    }

    /// <summary>Overload makes a route's capacity dearer and room makes it cheaper, which drives the one towards the other.</summary>
    public void Learn(WorkingRoute route)
    {
        if (instance.HasGoods)
        {
            double multiplier = Learnt(route.ReturnsRent.Multiplier, (route.Returns - _type.Capacity) / _step, route.Count);
            route.ReturnsRent = route.ReturnsRent with { Multiplier = multiplier };
        }

        Assess(route, Learnt(route.Rent.Multiplier, (route.Loads[0] - _type.Capacity) / _step, route.Count));
    }

    /// <summary>The same for a whole round of patching, on a route of the patched plan. Rent must suit the problem.</summary>
    public static StoredRoute AfterRound(StoredRoute route, Instance instance)
    {
        PatchingParameters tuned = Parameters.Patching;
        float After(float multiplier, double load)
        {
            double steps = (load - instance.Types[0].Capacity) / Step(instance);
            return (float)Learnt(multiplier, steps, 1 / (steps > 0 ? tuned.OverloadedRentSteps : tuned.RentSteps));
        }

        return route with
        {
            Multiplier = After(route.Multiplier, instance.Demand(route.Stops)),
            ReturnsMultiplier = instance.HasGoods
                ? After(route.ReturnsMultiplier ?? 1, route.Stops.Sum(node => instance.Collected(node)[0]))
                : null,
        };
    }

    /// <summary>The rent that a visit can be counted on to pay, among routes of at least this multiplier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Least(in Node visit, double multiplier) =>
        _refund == 0 ? 0 : Parameters.Rent.SureShare * _refund * multiplier * visit.Demand * Worth(visit.RoundTrip);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Rent At(double worth, double multiplier)
    {
        double rate = _refund * worth * double.MinNative(multiplier, 1);
        return new Rent(multiplier, rate, (worth * double.MaxNative(multiplier, 1)) - rate);
    }

    private static double Step(Instance instance) =>
        Math.Min(instance.Scales.Demand[0], Parameters.Rent.StepShare * instance.Types[0].Capacity);

    /// <summary>A multiplier after one trial on a route of some visits, whose load is some steps over the capacity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Learnt(double multiplier, double steps, double visits)
    {
        steps = double.ClampNative(steps, -Parameters.Rent.MostSteps, Parameters.Rent.MostSteps);
        multiplier += Parameters.Rent.LearningRate * steps * double.MaxNative(multiplier, 1) / visits;
        return double.ClampNative(multiplier, 0, Parameters.Rent.MostMultiplier);
    }

    /// <summary>A unit of capacity's share in the cost of driving there and back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Worth(double roundTrip) => costs.Score(_type, roundTrip) / _type.Capacity;
}
