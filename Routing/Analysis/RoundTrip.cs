using static Islands.Routing.PlanVerifier;

namespace Islands.Routing;

/// <summary>
/// The best that any route of one type of vehicle through one customer can do, given bounds on the ways there and back.
/// Whatever rule this breaks, every such route breaks.
/// </summary>
internal readonly struct RoundTrip
{
    private readonly VehicleView _vehicle;
    private readonly VisitTerms _visit;
    private readonly SpeedCurve? _traffic;
    private readonly Way _there, _back;
    private readonly double _work;

    /// <param name="vehicle">The type.</param>
    /// <param name="visit">The customer's terms.</param>
    /// <param name="work">The least time that the visit takes.</param>
    /// <param name="ways">Before the vehicle's speed factor.</param>
    /// <param name="traffic">Speeds that no road beats, or null without traffic.</param>
    public RoundTrip(VehicleView vehicle, in VisitTerms visit, double work, (Way There, Way Back) ways, SpeedCurve? traffic)
    {
        (_vehicle, _visit, _work, _traffic) = (vehicle, visit, work, traffic);
        (_there, _back) = ways;
    }

    /// <summary>Whether every route leaves as the vehicle's hours begin.</summary>
    public bool LeavesAtOpening { get; init; }

    /// <summary>The way to the customer from its trip's depot or from its pickup, and the earliest time of setting out on it.</summary>
    public (double From, Way Way) LastStretch { get; init; }

    /// <summary>Where <see cref="LastStretch"/> begins with a release, its time. Otherwise 0.</summary>
    public double Release { get; init; }

    /// <summary>The fewest that such a route has.</summary>
    public int Stops { get; init; } = 1;

    public double EarliestLeave => _visit.Opening(EarliestArrival) + _work;

    /// <summary>The way there, with the driving that the vehicle would get done at its slowest during the visit.</summary>
    public Way Through => _there + new Way(0, 0, _work * Type.SpeedFactor * (_traffic?.Speeds.Min() ?? 1));

    private double EarliestArrival =>
        Math.Max(Arrival(Opens, _there), LastStretch.From > 0 ? Arrival(LastStretch.From, LastStretch.Way) : 0);

    private Vehicle Type => _vehicle.Type;

    private double Opens => _vehicle.Hours.Ready;

    private double LatestStart => _visit.IsHard ? _visit.Due : double.PositiveInfinity;

    private double LatestEnd => Type.OvertimeCost is null ? _vehicle.Hours.Due : double.PositiveInfinity;

    private double TopSpeed => Type.SpeedFactor * (_traffic?.Fastest ?? 1);

    public Obstacle? FindObstacle(Problem problem)
    {
        if (!_there.HasRoad || !_back.HasRoad)
        {
            return _there.HasRoad
                ? new(ObstacleKind.NoRoadBack, Depot: problem.Depots[_vehicle.EndDepot].Id)
                : new(ObstacleKind.NoRoadThere, Depot: problem.Depots[_vehicle.Depot].Id);
        }

        double arrival = EarliestArrival;
        double? release = Release > 0 && arrival > Arrival(Opens, _there) ? Release : null;
        if (arrival > LatestStart + Slack)
        {
            return _vehicle.StartsWithShift && Opens > LatestStart + Slack
                ? new(ObstacleKind.WindowBeforeShift, Opens, LatestStart)
                : new(_visit.Windows is null ? ObstacleKind.Window : ObstacleKind.LastWindow, arrival, LatestStart) { Release = release };
        }

        // A vehicle that may leave later need not wait.
        var whole = _there + _back;
        double leave = _visit.Opening(arrival) + _work;
        double duration = (whole.Time / TopSpeed) + _work + Math.Max(RestsOn(whole), BreaksOnEveryRoute());
        double end = Math.Max(Arrival(leave, _back), Opens + duration);
        if (end > LatestEnd + Slack)
        {
            return _vehicle.EndsWithShift
                ? new(ObstacleKind.ShiftEnd, end, LatestEnd) { Release = release }
                : new(ObstacleKind.DepotClosing, end, LatestEnd, problem.Depots[_vehicle.EndDepot].Id) { Release = release };
        }

        return OverLimit(ObstacleKind.MaxDistance, whole.Distance, Type.MaxDistance)
            ?? OverLimit(ObstacleKind.MaxDuration, LeavesAtOpening ? end - Opens : duration, Type.MaxDuration)
            ?? OverLimit(ObstacleKind.MaxDriving, whole.Driving / TopSpeed, Type.MaxDriving)
            ?? OverLimit(ObstacleKind.MaxStops, Stops, Type.MaxStops)
            ?? FindBreakWithoutRoom(arrival, leave, end);
    }

    public double LeastTime(Way way) => (way.Time / TopSpeed) + RestsOn(way);

    private static Obstacle? OverLimit(ObstacleKind kind, double least, double? limit) =>
        least > limit + Slack ? new(kind, least, limit!.Value) : null;

    private double Arrival(double departure, Way way) => Math.Max(
        _traffic?.Arrival(departure, way.Time / Type.SpeedFactor) ?? departure, departure + (way.Time / TopSpeed) + RestsOn(way));

    /// <summary>The least time in rests on a way, for a driver who begins it rested.</summary>
    private double RestsOn(Way way) => Type.Rest is { } rest
        ? rest.Duration * Math.Max(0, Math.Ceiling(way.Driving / TopSpeed / (rest.AfterDriving + (10 * Slack))) - 1)
        : 0;

    private double BreaksOnEveryRoute()
    {
        double length = 0;
        for (int index = 0; index < Type.Breaks.Count; index++)
        {
            length += Type.Breaks[index].Always ? Type.Breaks[index].Duration : 0;
        }

        return length;
    }

    private Obstacle? FindBreakWithoutRoom(double arrival, double leave, double end)
    {
        double latestDeparture = LeavesAtOpening ? Opens : Math.Min(LatestStart, LatestEnd - _work) - (_there.Time / TopSpeed);
        for (int index = 0; index < Type.Breaks.Count; index++)
        {
            var (pause, starts) = (Type.Breaks[index], _vehicle.BreakStarts[index]);
            bool needed = pause.Always || (latestDeparture < starts[0].Ready - (2 * Slack) && end > starts[^1].Due + Slack);
            if (needed && !FitsBefore(pause.Duration, starts, arrival) && !FitsAfter(pause.Duration, starts, leave))
            {
                return new(ObstacleKind.Break, Break: pause);
            }
        }

        return null;
    }

    private bool FitsBefore(double length, TimeWindow[] starts, double arrival)
    {
        if (VisitTerms.FirstMomentIn(starts, Opens) is not { } begins)
        {
            return false;
        }

        double start = _visit.Opening(Math.Max(arrival, Math.Max(begins, Opens + (_there.Time / TopSpeed)) + length) - Slack);
        return start <= LatestStart + Slack && Arrival(start + _work, _back) <= LatestEnd + Slack;
    }

    private bool FitsAfter(double length, TimeWindow[] starts, double leave) =>
        VisitTerms.FirstMomentIn(starts, leave - Slack) is { } begins
        && Math.Max(begins, leave + (_back.Time / TopSpeed)) + length <= LatestEnd + (2 * Slack);
}
