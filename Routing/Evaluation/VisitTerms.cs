using System.Runtime.CompilerServices;

namespace Islands.Routing;

/// <summary>What the clock needs of a customer, in a form that is quick to read.</summary>
internal readonly struct VisitTerms(Customer customer)
{
    private readonly double _service = customer.Service, _setup = customer.Setup;
    private readonly Customer? _withTimesByVehicle = customer.ServiceByVehicle.Count + customer.SetupByVehicle.Count > 0 ? customer : null;

    /// <summary>When the first window opens.</summary>
    public double Ready { get; } = customer.Ready;

    /// <summary>When the last window closes.</summary>
    public double Due { get; } = customer.Due;

    /// <summary>The windows in order. Null where there is no gap between <see cref="Ready"/> and <see cref="Due"/>.</summary>
    public TimeWindow[]? Windows { get; } =
        customer.Windows.Count > 1 && TimeWindow.Merge(customer.Windows) is { Length: > 1 } merged ? merged : null;

    /// <summary>The price per unit of time after <see cref="Due"/>.</summary>
    public double LateCost { get; } = customer.LateCost ?? 0;

    /// <summary>Whether starting after <see cref="Due"/> breaks a rule.</summary>
    public bool IsHard { get; } = customer.LateCost is null;

    public static VisitTerms[] All(Problem problem) => [.. problem.Customers.Select(customer => new VisitTerms(customer))];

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
