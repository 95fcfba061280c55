using System.Runtime.CompilerServices;

namespace Islands.Search;

/// <summary>What a trip pays for capacity.</summary>
/// <param name="Scarcity">How dear capacity has proved on this trip, where 1 is its share of the drive from the depot.</param>
/// <param name="Rate">Per unit of load, so that room earns it back.</param>
/// <param name="Toll">Per unit of overload, on top of the rate and the penalty.</param>
internal readonly record struct Rent(double Scarcity, double Rate, double Toll);

/// <summary>
/// Prices capacity trip by trip, as the multipliers of an augmented Lagrangian do. With a penalty alone, a visit cannot pass
/// between two full trips without paying for the overload, while the room that it leaves earns nothing. With rent on both,
/// the two cancel, and an exchange can be made in steps that lie far apart. Rent steers an annealer; it is never part of a score.
/// </summary>
internal sealed class Rents
{
    // Only this much room earns rent, in mean demands and as a share of the vehicle. More would pay for needless routes.
    private const double MostDemandsRefunded = 4;
    private const double MostShareRefunded = 0.15;

    // The change of scarcity per step of imbalance, once each of a trip's visits has been the seed of a trial.
    private const double LearningRate = 0.015;
    private const double StepShare = 0.03;
    private const double MostSteps = 2;
    private const double MostScarcity = 30;

    // Under 1, since a visit may find a trip whose rent is lower than its own distance suggests.
    private const double SureShare = 0.9;

    private readonly Instance _instance;
    private readonly Tariff _tariff;
    private readonly bool _suit;
    private readonly double _step;
    private double _refund;

    public Rents(Instance instance, Tariff tariff)
    {
        (_instance, _tariff) = (instance, tariff);
        double capacity = instance.Types[0].Capacity, demand = instance.Scales.Demand[0];
        _suit = Suit(instance);
        RoomRefunded = Math.Min(MostDemandsRefunded * demand, MostShareRefunded * capacity);
        _step = Math.Min(demand, StepShare * capacity);
    }

    /// <summary>The most room on a trip that earns rent.</summary>
    public double RoomRefunded { get; }

    public bool AreCharged { get; private set; }

    /// <summary>
    /// Only where one kind of load is all that fills the vehicles, and all of it must be carried. With several vehicle types or
    /// depots, rent misleads the choice among them.
    /// </summary>
    public static bool Suit(Instance instance) =>
        instance is { LoadKinds: 1, HasOptional: false, Problem.Objectives.Count: 1, Types: [{ Capacity: > 0 and < double.MaxValue }] };

    /// <summary>What a trip pays against one that is just full, if no more than <paramref name="room"/> earns rent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of(Trip trip, double room) => trip.Count == 0 ? 0
        : (trip.Rent.Rate * double.MaxNative(trip.Loads[0] - trip.Type.Capacity, -room)) + (trip.Rent.Toll * trip.Value.Violation.Load);

    /// <summary>From now on, where rents suit. <paramref name="refund"/> is the share of its rent that room earns, from 0 to 1.</summary>
    public void Charge(double refund) => (AreCharged, _refund) = (_suit, _suit ? refund : 0);

    public void Waive() => (AreCharged, _refund) = (false, 0);

    /// <summary>
    /// Sets a trip's rent from where its visits lie. Scarcity under 1 only lowers what room earns, and over 1 only raises what
    /// overload costs, so that no error of learning makes overload pay.
    /// </summary>
    public void Assess(Trip trip, double scarcity)
    {
        double worth = AreCharged && trip.Count > 0 ? Worth(trip.Type, trip.RoundTrips / trip.Count) : 0;
        double rate = _refund * worth * double.MinNative(scarcity, 1);
        trip.Rent = new Rent(scarcity, rate, (worth * double.MaxNative(scarcity, 1)) - rate);
    }

    /// <summary>Overload makes a trip's capacity dearer and room makes it cheaper, which drives the one towards the other.</summary>
    public void Learn(Trip trip)
    {
        double steps = double.ClampNative((trip.Loads[0] - trip.Type.Capacity) / _step, -MostSteps, MostSteps);
        double scarcity = trip.Rent.Scarcity;
        scarcity += LearningRate * steps * double.MaxNative(scarcity, 1) / trip.Count;
        Assess(trip, double.ClampNative(scarcity, 0, MostScarcity));
    }

    /// <summary>The rent that a visit can be counted on to pay, among trips of at least this scarcity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Least(in Node visit, double scarcity) =>
        _refund == 0 ? 0 : SureShare * _refund * scarcity * visit.Demand * Worth(_instance.Types[0], visit.RoundTrip);

    /// <summary>A unit of capacity's share in the cost of driving there and back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Worth(VehicleType type, double roundTrip) =>
        (_tariff.Rates[type.Index].Fixed + (_tariff.Rates[type.Index].Distance * roundTrip)) / type.Capacity;
}
