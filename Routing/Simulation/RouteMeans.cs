namespace Islands.Routing.Simulation;

/// <summary>A route's means over random days. Every cost is linear in these; see <see cref="RouteProfile.Totals"/>.</summary>
internal record struct RouteMeans
{
    /// <summary>How many figures there are, in the order of <see cref="From"/>.</summary>
    public const int Figures = 12;

    /// <summary>The first figures, which are all that the cost of a plain route depends on.</summary>
    public const int PlainFigures = 9;

    /// <summary>Driven beyond the plan; negative where routes are abandoned.</summary>
    public double ExtraDistance;

    /// <summary>With random demands, distance times what is left: goods aboard on deliveries, free room on pickups.</summary>
    public double RoomDistance;

    /// <summary>Forced round trips, or abandoned routes.</summary>
    public double Failures;

    /// <summary>The chance of at least one failure.</summary>
    public double Failed;

    public double Waiting;
    public double Lateness;
    public double LateCost;
    public double Overtime;
    public double OnTime;

    /// <summary>Time beyond the plan. A plain route has no price on it: there it leaves out noise, and only reports work it out.</summary>
    public double ExtraDriving, ExtraWorking;

    public double ExtraTolls;

    public static RouteMeans From(ReadOnlySpan<double> sums, double scenarios) => new()
    {
        ExtraDistance = sums[0] / scenarios,
        RoomDistance = sums[1] / scenarios,
        Failures = sums[2] / scenarios,
        Failed = sums[3] / scenarios,
        Waiting = sums[4] / scenarios,
        Lateness = sums[5] / scenarios,
        LateCost = sums[6] / scenarios,
        Overtime = sums[7] / scenarios,
        OnTime = sums[8] / scenarios,
        ExtraDriving = sums[9] / scenarios,
        ExtraWorking = sums[10] / scenarios,
        ExtraTolls = sums[11] / scenarios,
    };
}
