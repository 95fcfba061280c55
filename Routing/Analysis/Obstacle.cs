using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>The rule that keeps a type of vehicle from getting to a customer and back, or from carrying a shipment.</summary>
internal enum ObstacleKind
{
    NoRoadThere,
    NoRoadBack,
    Window,
    LastWindow,
    WindowBeforeShift,
    ShiftEnd,
    DepotClosing,
    Break,
    MaxDistance,
    MaxDuration,
    MaxDriving,
    MaxStops,
    NoRoadBetweenEnds,
    MaxRide,
    WindowsApart,
}

/// <summary>Why every route of one type of vehicle through one customer breaks a rule. It is only put into words when shown.</summary>
/// <param name="Kind">The rule.</param>
/// <param name="Least">The best that any such route could do.</param>
/// <param name="Limit">What the rule allows.</param>
/// <param name="Depot">The id of the depot that it concerns.</param>
/// <param name="Break">The break that it concerns.</param>
internal readonly record struct Obstacle(ObstacleKind Kind, double Least = 0, double Limit = 0, string? Depot = null, Break? Break = null)
{
    /// <summary>The release that holds the vehicle back, if one does.</summary>
    public double? Release { get; init; }

    /// <summary>"pickup" or "delivery", where it is met at that end of a shipment.</summary>
    public string? End { get; init; }

    /// <summary>By how much the rule is missed.</summary>
    public double Excess => Kind is ObstacleKind.NoRoadThere or ObstacleKind.NoRoadBack ? double.PositiveInfinity : Least - Limit;

    public string Describe(Problem problem) => (End is null ? "" : $"at the {End}, ") + Cause(problem)
        + (Release is { } release ? $"; its trip waits for goods that are released at {Time(problem, release)}" : "");

    private string Cause(Problem problem)
    {
        var (least, limit) = (Time(problem, Least), Time(problem, Limit));
        return Kind switch
        {
            ObstacleKind.NoRoadThere => $"no road leads to it from depot {Depot}",
            ObstacleKind.NoRoadBack => $"no road leads from it to depot {Depot}",
            ObstacleKind.Window => $"its window closes at {limit}, but no vehicle can arrive before {least}",
            ObstacleKind.LastWindow => $"its last window closes at {limit}, but no vehicle can arrive before {least}",
            ObstacleKind.WindowBeforeShift => $"it must be reached by {limit}, but the shift begins at {least}",
            ObstacleKind.ShiftEnd => $"a route that serves it cannot end before {least}, but the shift ends at {limit}",
            ObstacleKind.DepotClosing =>
                $"a route that serves it cannot end before {least}, but the window of depot {Depot} closes at {limit}",
            ObstacleKind.Break => $"a route that serves it needs break \"{Break!.Id}\", which lasts {Number(Break.Duration)}, "
                + $"must start {BreakRules.Describe(problem, Break.Starts)} and fits neither before nor after it",
            ObstacleKind.NoRoadBetweenEnds => "no road leads from the pickup to the delivery",
            ObstacleKind.MaxRide => $"the drive between its ends takes at least {Number(Least)}, but maxRide is {Number(Limit)}",
            ObstacleKind.WindowsApart => $"the windows of its ends make the ride at least {Number(Least)}, but maxRide is {Number(Limit)}",
            ObstacleKind.MaxDistance => OverLimit("distance"),
            ObstacleKind.MaxDuration => OverLimit("duration"),
            ObstacleKind.MaxDriving => OverLimit("driving time"),
            _ => OverLimit("stop count"),
        };
    }

    private string OverLimit(string figure) =>
        $"serving it takes a {figure} of at least {Number(Least)}, but {Name(Kind)} is {Number(Limit)}";
}
