using System.Runtime.CompilerServices;

namespace Islands.Routing;

/// <summary>
/// Takes a vehicle's clock through one activity after another, at mean values. In this project, every rule on when an activity
/// starts and how long it takes is written here.
/// </summary>
internal struct RouteClock(double departure)
{
    private double _now = departure;

    /// <summary>A visit for which the vehicle arrives at a known time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ActivityTimes Serve(Customer customer, double arrival) =>
        new(arrival, customer.Ready, customer.Due, customer.Service, customer.LateCost ?? 0, IsHard: customer.LateCost is null);

    /// <summary>Drives to a customer, waits for its window and serves it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ActivityTimes Visit(in PlannedLeg leg, Customer customer)
    {
        var times = Serve(customer, _now + leg.Duration);
        _now = times.Leave;
        return times;
    }

    /// <summary>Drives the last leg. Lateness here is overtime.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ActivityTimes End(in PlannedLeg leg, Vehicle vehicle, Depot depot) =>
        new(_now + leg.Duration, double.NegativeInfinity, depot.Due, Work: 0, vehicle.OvertimeCost ?? 0, vehicle.OvertimeCost is null);
}

/// <summary>When one activity takes place, and the terms on which it does.</summary>
/// <param name="Arrival">When the vehicle is there.</param>
/// <param name="Ready">The earliest start.</param>
/// <param name="Due">The latest start that is on time.</param>
/// <param name="Work">The time from start to leaving.</param>
/// <param name="LateCost">The price per unit of time after <paramref name="Due"/>.</param>
/// <param name="IsHard">Whether starting after <paramref name="Due"/> breaks a rule.</param>
internal readonly record struct ActivityTimes(double Arrival, double Ready, double Due, double Work, double LateCost, bool IsHard)
{
    public double Start { get; } = double.MaxNative(Arrival, Ready);

    public double Leave => Start + Work;

    public double Waiting => Start - Arrival;

    public double Lateness => Math.Max(0, Start - Due);

    public bool IsOnTime => Lateness <= PlanVerifier.Slack;

    public bool BreaksHardLimit => IsHard && !IsOnTime;
}
