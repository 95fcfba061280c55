using System.Collections.ObjectModel;

namespace Islands.Routing;

/// <summary>A stop to plan.</summary>
public sealed record Customer : Place
{
    /// <summary>One entry per kind of load. Empty means none; the customer is still visited.</summary>
    public IReadOnlyList<double> Demand { get; init; } = [];

    /// <summary>Time at the stop.</summary>
    public double Service { get; init; }

    /// <summary>Time before service, skipped where the vehicle comes from the same place. The window applies to its start.</summary>
    public double Setup { get; init; }

    /// <summary>Other service times for some vehicle types, by id.</summary>
    public IReadOnlyDictionary<string, double> ServiceByVehicle { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Other setup times for some vehicle types, by id.</summary>
    public IReadOnlyDictionary<string, double> SetupByVehicle { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Several windows, in place of <see cref="Place.Window"/>. Service starts at the first moment that lies in one.</summary>
    public IReadOnlyList<TimeWindow> Windows { get; init; } = [];

    /// <summary>A load that is collected here and carried to the next depot, per kind of load.</summary>
    public IReadOnlyList<double> Returns { get; init; } = [];

    /// <summary>The trip that serves it leaves the depot no earlier.</summary>
    public double Release { get; init; }

    /// <summary>Lets several visits share a demand that no vehicle can carry whole. Each takes the service time.</summary>
    public bool Divisible { get; init; }

    /// <summary>Where not every required customer fits, the plan that serves the greatest sum of priorities wins.</summary>
    public double Priority { get; init; }

    /// <summary>Price per unit of time after the window closes. Null makes the window hard.</summary>
    public double? LateCost { get; init; }

    /// <summary>Makes the customer optional: one prize for the whole customer, or one per product.</summary>
    public IReadOnlyList<double>? Prize { get; init; }

    /// <summary>Goods that need room on the load floor.</summary>
    public IReadOnlyList<Item> Items { get; init; } = [];

    /// <summary>A demand that is uniform on whole numbers. Replaces <see cref="Demand"/>.</summary>
    public DemandRange? DemandRange { get; init; }

    /// <summary>Past demands, each equally likely. Replaces <see cref="Demand"/>.</summary>
    public IReadOnlyList<double>? DemandSamples { get; init; }

    /// <summary>What the vehicle that serves it must have, all of it. Skills are compared letter for letter.</summary>
    public IReadOnlyList<string> Skills { get; init; } = [];

    /// <summary>The ids of the vehicle types that may serve it. Null means all.</summary>
    public IReadOnlyList<string>? Vehicles { get; init; }

    /// <summary>Free text by name, such as an address. It goes into results and exports in this order, and changes no plan.</summary>
    public IReadOnlyDictionary<string, string> Notes { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    internal bool HasWindow => Window is not null || Windows.Count > 0;

    internal override double Ready => Windows.Count > 0 ? Windows.Min(window => window.Ready) : base.Ready;

    internal override double Due => Windows.Count > 0 ? Windows.Max(window => window.Due) : base.Due;

    /// <summary>Whether a vehicle type is there to be used, has the skills and is among those allowed.</summary>
    internal bool Admits(Vehicle vehicle) =>
        vehicle.Count != 0 && Skills.All(vehicle.Skills.Contains) && Vehicles?.Contains(vehicle.Id) != false;

    internal double ServiceBy(Vehicle vehicle) => ServiceByVehicle.GetValueOrDefault(vehicle.Id, Service);

    internal double SetupBy(Vehicle vehicle) => SetupByVehicle.GetValueOrDefault(vehicle.Id, Setup);

    internal double Return(int kind) => kind < Returns.Count ? Returns[kind] : 0;

    internal double MeanDemand(int kind) => (DemandRange, DemandSamples) switch
    {
        ({ } range, _) => kind == 0 ? (range.Low + (double)range.High) / 2 : 0,
        (_, { } samples) => kind == 0 ? samples.Average() : 0,
        _ => kind < Demand.Count ? Demand[kind] : 0,
    };
}

/// <summary>Whole numbers from one bound to the other, both included.</summary>
/// <param name="Low">The least demand.</param>
/// <param name="High">The greatest demand.</param>
public readonly record struct DemandRange(int Low, int High);

/// <summary>A rectangle that stands on the load floor.</summary>
/// <param name="Length">Its extent towards the door, unless turned.</param>
/// <param name="Width">Its extent across the floor, unless turned.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Rotate">Whether it may be turned by a right angle.</param>
public sealed record Item(double Length, double Width, int Count = 1, bool Rotate = false);
