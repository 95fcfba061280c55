namespace Islands.Routing;

/// <summary>A type of vehicle.</summary>
public sealed record Vehicle
{
    /// <summary>Unique among vehicle types.</summary>
    public required string Id { get; init; }

    /// <summary>How many there are. Null means unlimited.</summary>
    public int? Count { get; init; }

    /// <summary>The id of its depot. Null means the first.</summary>
    public string? Depot { get; init; }

    /// <summary>The id of the depot where its routes end. Null means where they start.</summary>
    public string? EndDepot { get; init; }

    /// <summary>Its earliest departure and latest end. It narrows the depots' hours.</summary>
    public TimeWindow? Shift { get; init; }

    /// <summary>One entry per compartment or kind of load.</summary>
    public required IReadOnlyList<double> Capacity { get; init; }

    /// <summary>Price per vehicle used.</summary>
    public double FixedCost { get; init; }

    /// <summary>Price per unit of distance.</summary>
    public double DistanceCost { get; init; } = 1;

    /// <summary>Price per unit of time spent waiting for a window to open.</summary>
    public double WaitCost { get; init; }

    /// <summary>Price per unit of time from departure to the route's end.</summary>
    public double DurationCost { get; init; }

    /// <summary>Price per unit of time spent driving.</summary>
    public double DrivingCost { get; init; }

    /// <summary>Price per unit of time spent on setup, service and reloading.</summary>
    public double ServiceCost { get; init; }

    /// <summary>Price per unit of time after the depot closes or the shift ends. Null makes closing time hard.</summary>
    public double? OvertimeCost { get; init; }

    /// <summary>A hard limit on a route's distance.</summary>
    public double? MaxDistance { get; init; }

    /// <summary>A hard limit on the time from departure to the route's end.</summary>
    public double? MaxDuration { get; init; }

    /// <summary>A hard limit on the time spent driving.</summary>
    public double? MaxDriving { get; init; }

    /// <summary>A hard limit on the customers that a route visits.</summary>
    public int? MaxStops { get; init; }

    /// <summary>The ids of the depots at which it may start a new trip.</summary>
    public IReadOnlyList<string> ReloadAt { get; init; } = [];

    /// <summary>How often a route may reload. Null means unlimited.</summary>
    public int? MaxReloads { get; init; }

    /// <summary>Whether a route may have more than one trip.</summary>
    internal bool Reloads => ReloadAt.Count > 0 && MaxReloads != 0;

    /// <summary>What it offers to customers that ask for skills.</summary>
    public IReadOnlyList<string> Skills { get; init; } = [];

    /// <summary>Leaves when the depot opens or the shift begins, instead of when the solver chooses.</summary>
    public bool FixedStart { get; init; }

    /// <summary>The route ends at its last customer.</summary>
    public bool OpenEnd { get; init; }

    /// <summary>The route begins at its first customer, and its departure is the arrival there.</summary>
    public bool OpenStart { get; init; }

    /// <summary>The name of an entry of <see cref="Travel.Profiles"/>. Null means the roads of <see cref="Travel"/> itself.</summary>
    public string? Profile { get; init; }

    /// <summary>Its driving times are divided by this.</summary>
    public double SpeedFactor { get; init; } = 1;

    /// <summary>Its driver's breaks, such as lunch.</summary>
    public IReadOnlyList<Break> Breaks { get; init; } = [];

    /// <summary>A limit on driving without a pause.</summary>
    public Rest? Rest { get; init; }

    /// <summary>Its consumption, where fuel is counted.</summary>
    public Fuel? Fuel { get; init; }

    /// <summary>Its load floor, where items must be placed.</summary>
    public Floor? Floor { get; init; }
}

/// <summary>Consumption, linear in total load over total capacity.</summary>
/// <param name="Empty">Litres per unit of distance with no load.</param>
/// <param name="Full">Litres per unit of distance at capacity.</param>
/// <param name="Price">Price per litre.</param>
/// <param name="Co2">Kilograms of CO2 per litre.</param>
public sealed record Fuel(double Empty, double Full, double Price = 0, double Co2 = 2.63);

/// <summary>A load floor. The door is at y = length.</summary>
/// <param name="Length">Its extent along y.</param>
/// <param name="Width">Its extent along x.</param>
public sealed record Floor(double Length, double Width);
