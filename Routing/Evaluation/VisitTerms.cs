using System.Runtime.CompilerServices;

namespace Islands.Routing;

/// <summary>What the clock needs of a customer or of a reload, in a form that is quick to read.</summary>
internal readonly struct VisitTerms
{
    private readonly double _service, _setup;
    private readonly Customer? _withTimesByVehicle;

    public VisitTerms(Customer customer)
        : this(customer.Ready, customer.Due, customer.Service)
    {
        (_setup, Release, LateCost, IsHard) = (customer.Setup, customer.Release, customer.LateCost ?? 0, customer.LateCost is null);
        _withTimesByVehicle = customer.ServiceByVehicle.Count + customer.SetupByVehicle.Count > 0 ? customer : null;
        Windows = customer.Windows.Count > 1 && TimeWindow.Merge(customer.Windows) is { Length: > 1 } merged ? merged : null;
    }

    /// <summary>Work with one hard window.</summary>
    public VisitTerms(double ready, double due, double service) => (Ready, Due, _service, IsHard) = (ready, due, service, true);

    /// <summary>When the first window opens.</summary>
    public double Ready { get; }

    /// <summary>When the last window closes.</summary>
    public double Due { get; }

    /// <summary>The windows in order. Null where there is no gap between <see cref="Ready"/> and <see cref="Due"/>.</summary>
    public TimeWindow[]? Windows { get; }

    /// <summary>The price per unit of time after <see cref="Due"/>.</summary>
    public double LateCost { get; }

    /// <summary>Whether starting after <see cref="Due"/> breaks a rule.</summary>
    public bool IsHard { get; }

    /// <summary>The trip that serves it leaves no earlier.</summary>
    public double Release { get; }

    /// <summary>By place: those of a reload at each depot, then those of each customer.</summary>
    public static VisitTerms[] All(Problem problem) =>
    [
        .. problem.Depots.Select(depot => new VisitTerms(depot.Ready, depot.Due, depot.Service)),
        .. problem.Customers.Select(customer => new VisitTerms(customer)),
    ];

    /// <summary>No type of vehicle serves the customer in less time.</summary>
    public static double LeastService(Customer customer) =>
        customer.ServiceByVehicle.Count == 0 ? customer.Service : Math.Min(customer.Service, customer.ServiceByVehicle.Values.Min());

    /// <summary>The first moment from <paramref name="time"/> on that lies in a window, or null where the last has closed.</summary>
    public static double? FirstMomentIn(ReadOnlySpan<TimeWindow> windows, double time)
    {
        foreach (var window in windows)
        {
            if (time <= window.Due + PlanVerifier.Slack)
            {
                return Math.Max(time, window.Ready);
            }
        }

        return null;
    }

    /// <summary>When a vehicle that is free at <paramref name="time"/> can start. After the last window, that is at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Opening(double time) => Windows is null ? double.MaxNative(time, Ready) : FirstMomentIn(Windows, time) ?? time;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Service(Vehicle vehicle) => _withTimesByVehicle?.ServiceBy(vehicle) ?? _service;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Setup(Vehicle vehicle) => _withTimesByVehicle?.SetupBy(vehicle) ?? _setup;
}
