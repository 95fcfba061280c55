using System.Collections.ObjectModel;

namespace Islands.Routing;

/// <summary>The day of one vehicle. Times and loads are at mean values.</summary>
public sealed record Route
{
    /// <summary>The id of the vehicle type.</summary>
    public required string Vehicle { get; init; }

    /// <summary>The stops in driving order.</summary>
    public required IReadOnlyList<Stop> Stops { get; init; }

    /// <summary>When it leaves the depot, or with an open start is at its first stop. Worked out if absent.</summary>
    public double? Departure { get; init; }

    /// <summary>Its breaks and rests. Worked out if absent; an empty list means that it takes none.</summary>
    public IReadOnlyList<RouteBreak>? Breaks { get; init; }

    /// <summary>Where each item stands, for a vehicle with a floor. Worked out if absent.</summary>
    public IReadOnlyList<Placement>? Loading { get; init; }

    /// <summary>When it has driven its last leg, where a break comes after that. Null means at <see cref="End"/>.</summary>
    public double? Arrival { get; init; }

    /// <summary>When the route ends.</summary>
    public double End { get; init; }

    /// <summary>Distance driven; an expectation under uncertainty.</summary>
    public double Distance { get; init; }

    /// <summary>The route's cost; an expectation under uncertainty.</summary>
    public double Cost { get; init; }

    /// <summary>The most that is aboard on any leg, per kind of load.</summary>
    public IReadOnlyList<double> Load { get; init; } = [];

    /// <summary>With random demands, the chance that one of them exceeds what is left.</summary>
    public double? FailureProbability { get; init; }
}

/// <summary>A visit to a customer.</summary>
public sealed record Stop
{
    /// <summary>The customer's id.</summary>
    public required string Customer { get; init; }

    /// <summary>On a stop that begins a new trip, the id of the depot where the vehicle reloads first.</summary>
    public string? ReloadBefore { get; init; }

    /// <summary>The times of that reload. Null before evaluation.</summary>
    public RouteReload? Reload { get; init; }

    /// <summary>Of a demand that several visits share, what this one hands over, per kind of load. Absent means all.</summary>
    public IReadOnlyList<double>? Quantity { get; init; }

    /// <summary>When the vehicle arrives, before any waiting.</summary>
    public double Arrival { get; init; }

    /// <summary>When setup or service starts. Null before evaluation, as are <see cref="Leave"/> and <see cref="Load"/>.</summary>
    public double? Start { get; init; }

    /// <summary>When the vehicle drives on.</summary>
    public double? Leave { get; init; }

    /// <summary>What is aboard after the stop, per kind of load.</summary>
    public IReadOnlyList<double>? Load { get; init; }

    /// <summary>With split products, the kinds of load handed over. Absent means all.</summary>
    public IReadOnlyList<int>? Products { get; init; }

    /// <summary>With restocking: go by the depot after this stop if less than this is left.</summary>
    public int? RestockBelow { get; init; }

    /// <summary>Under uncertainty, the chance of being served within the window.</summary>
    public double? OnTimeProbability { get; init; }

    /// <summary>The customer's notes, which evaluation copies from the problem.</summary>
    public IReadOnlyDictionary<string, string> Notes { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}

/// <summary>A call at a depot between two trips.</summary>
/// <param name="Arrival">When the vehicle arrives, before any waiting.</param>
/// <param name="Start">When reloading starts.</param>
/// <param name="End">When reloading ends.</param>
/// <param name="Leave">When the new trip leaves, which is once its goods are released.</param>
/// <param name="Load">What it leaves with, per kind of load.</param>
public sealed record RouteReload(double Arrival, double Start, double End, double Leave, IReadOnlyList<double> Load);

/// <summary>A break on a route.</summary>
/// <param name="Id">The id of one of the vehicle's breaks, or <c>rest</c>.</param>
/// <param name="Start">When it begins.</param>
public sealed record RouteBreak(string Id, double Start)
{
    /// <summary>When it ends. Null until the plan is evaluated, as is <see cref="StopsBefore"/>.</summary>
    public double? End { get; init; }

    /// <summary>How many of the route's stops are served before it.</summary>
    public int? StopsBefore { get; init; }
}

/// <summary>Where one item stands on the floor.</summary>
/// <param name="Customer">The id of its customer.</param>
/// <param name="Item">Its index in the customer's items.</param>
/// <param name="X">Its least x, across the floor.</param>
/// <param name="Y">Its least y; the door is at the greatest.</param>
/// <param name="Rotated">Whether its length lies across the floor.</param>
public sealed record Placement(string Customer, int Item, double X, double Y, bool Rotated);
