namespace Islands.Routing;

/// <summary>What a vehicle does at the end of a leg.</summary>
internal enum ActivityKind
{
    /// <summary>It serves a customer.</summary>
    Visit,

    /// <summary>It loads for a new trip at a depot.</summary>
    Reload,

    /// <summary>It stays at that depot until the new trip's goods are released. This follows every reload, and has no leg.</summary>
    Release,

    /// <summary>It ends its route: at a depot, or on an open route where it is.</summary>
    End,
}

/// <summary>One entry of a <see cref="Timeline"/>: a leg, and the activity that it leads to.</summary>
internal struct PlannedActivity
{
    public ActivityKind Kind;

    /// <summary>The places where the leg begins, and where the activity takes place; depots come first, then customers.</summary>
    public int From, Location;

    /// <summary>The number of reloads before it.</summary>
    public int Trip;

    /// <summary>False where there is no leg: before the first stop of an open start, after the last of an open end, at a release.</summary>
    public bool IsDriven;

    /// <summary>At the vehicle's normal speed.</summary>
    public PlannedLeg Leg;

    /// <summary>Set by <see cref="Timeline.Walk"/>.</summary>
    public ActivityTimes Times;
}

/// <summary>When one activity takes place, and the terms on which it does.</summary>
/// <param name="Arrival">When the vehicle is there.</param>
/// <param name="Start">When work starts; at the route's end, when the last break is over.</param>
/// <param name="Work">The time from start to leaving.</param>
/// <param name="Ready">The earliest start.</param>
/// <param name="Due">The latest start that is on time.</param>
/// <param name="LateCost">The price per unit of time after <paramref name="Due"/>.</param>
/// <param name="IsHard">Whether starting after <paramref name="Due"/> breaks a rule.</param>
internal readonly record struct ActivityTimes(
    double Arrival, double Start, double Work, double Ready, double Due, double LateCost, bool IsHard)
{
    public double Leave => Start + Work;

    /// <summary>The time from arrival to start: waiting, and any breaks.</summary>
    public double Idle => Start - Arrival;

    public double Lateness => Math.Max(0, Start - Due);

    public bool IsOnTime => Lateness <= PlanVerifier.Slack;

    public bool BreaksHardLimit => IsHard && !IsOnTime;
}
