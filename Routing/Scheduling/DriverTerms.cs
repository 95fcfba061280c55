namespace Islands.Routing.Scheduling;

/// <summary>A vehicle's hours, limits, breaks and prices of time, as the scheduler reads them. An absent limit is infinite.</summary>
internal sealed class DriverTerms
{
    public DriverTerms(Problem problem, Vehicle vehicle)
    {
        Vehicle = vehicle;
        HasTraffic = problem.Travel.For(vehicle.Profile).Traffic is not null;
        (Opens, Closes) = problem.HoursOf(vehicle);
        Deadline = vehicle.OvertimeCost is null ? Closes : double.PositiveInfinity;
        MaxDuration = vehicle.MaxDuration ?? double.PositiveInfinity;
        MaxDriving = vehicle.MaxDriving ?? double.PositiveInfinity;
        (MaxStint, RestLength) = (vehicle.Rest?.AfterDriving ?? double.PositiveInfinity, vehicle.Rest?.Duration ?? 0);
        Breaks = [.. vehicle.Breaks
            .Select(pause => new BreakTerms(pause.Id, pause.Duration, pause.Starts, pause.Always, pause.Duration >= vehicle.Rest?.Duration))
            .OrderBy(pause => (pause.Due, pause.Ready))];
    }

    public Vehicle Vehicle { get; }

    public bool HasTraffic { get; }

    /// <summary>The earliest departure.</summary>
    public double Opens { get; }

    /// <summary>When overtime starts.</summary>
    public double Closes { get; }

    /// <summary><see cref="Closes"/> where it is a hard limit.</summary>
    public double Deadline { get; }

    public double MaxDuration { get; }

    public double MaxDriving { get; }

    /// <summary>The most driving between two rests.</summary>
    public double MaxStint { get; }

    public double RestLength { get; }

    /// <summary>In the order in which they are taken, which is that in which their last windows close.</summary>
    public BreakTerms[] Breaks { get; }

    /// <summary>The price of a unit of waiting.</summary>
    public double WaitRate => Vehicle.WaitCost + Vehicle.DurationCost;

    /// <summary>Whether it has breaks or rests to place.</summary>
    public bool NeedsScheduler => Breaks.Length > 0 || Vehicle.Rest is not null;
}

/// <summary>A break with its windows in order. <paramref name="IsRest"/> says whether it is long enough to count as a rest.</summary>
internal sealed record BreakTerms(string Id, double Duration, TimeWindow[] Windows, bool Always, bool IsRest)
{
    public double Ready { get; } = Windows[0].Ready;

    public double Due { get; } = Windows[^1].Due;

    /// <summary>Whether a route that leaves at this time needs it, provided that it ends late enough.</summary>
    public bool Follows(double departure) => Always || departure < Ready - Scheduler.Tolerance;
}
