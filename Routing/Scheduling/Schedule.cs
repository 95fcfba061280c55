namespace Islands.Routing.Scheduling;

/// <summary>One way to drive a route so far, with its breaks placed; at the route's end, the whole of it.</summary>
internal struct Schedule
{
    public double Departure;

    /// <summary>When the vehicle leaves its present stop, or the route ends. Time warp has put it back.</summary>
    public double Clock;

    /// <summary>How much later <see cref="Clock"/> is for each unit by which the departure is later.</summary>
    public double Slope;

    /// <summary>Driving since the last rest.</summary>
    public double Stint;

    public double TimeWarp, Driving, Waiting, Lateness, LateCost, Overtime;

    /// <summary>The time by which rides are over their limits.</summary>
    public double RideExcess;

    /// <summary>For arrivals after their <see cref="ScheduleStep.Target"/>. It steers the choice, and is no part of any cost.</summary>
    public double DelayPrice;

    public int LateStops;

    /// <summary>How many of the driver's breaks are behind it.</summary>
    public int Taken;

    /// <summary>Its last break or rest in <see cref="ScheduleClock"/>'s list, counted from 1.</summary>
    public int LastPause;

    /// <summary>Its last stop in <see cref="RideLimits"/>'s list, counted from 1.</summary>
    public int LastServed;

    public readonly double Duration => Clock - Departure;

    public static Schedule Leaving(double departure) => new() { Departure = departure, Clock = departure, Slope = 1 };

    /// <summary>All time by which it breaks hard rules.</summary>
    public readonly double Violation(DriverTerms terms) =>
        TimeWarp + RideExcess + double.MaxNative(Duration - terms.MaxDuration, 0) + double.MaxNative(Driving - terms.MaxDriving, 0);

    /// <summary>The part of its price that a departure or a break can change.</summary>
    public readonly double Price(Vehicle vehicle) => DelayPrice + TimeCost(vehicle);

    /// <summary>For duration, waiting, driving and overtime.</summary>
    public readonly double TimeCost(Vehicle vehicle) => (vehicle.DurationCost * Duration) + (vehicle.WaitCost * Waiting)
        + (vehicle.DrivingCost * Driving) + ((vehicle.OvertimeCost ?? 0) * Overtime);

    /// <summary>Negative if it breaks rules by less than the other, or else costs less; 0 for a tie.</summary>
    public readonly int CompareTo(in Schedule other, DriverTerms terms)
    {
        double violation = Violation(terms) - other.Violation(terms);
        if (Math.Abs(violation) > Scheduler.Tolerance)
        {
            return Math.Sign(violation);
        }

        double price = Price(terms.Vehicle), otherPrice = other.Price(terms.Vehicle);
        return Math.Abs(price - otherPrice) > 1e-10 * (1 + price) ? Math.Sign(price - otherPrice) : 0;
    }
}

/// <summary>A break or a rest, on the leg or in the wait before a step.</summary>
/// <param name="Break">Null for a rest.</param>
/// <param name="Previous">The pause before it in the same schedule, counted from 1.</param>
internal readonly record struct Pause(BreakTerms? Break, double Start, double Duration, int Step, int Previous);
