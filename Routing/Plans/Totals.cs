namespace Islands.Routing;

/// <summary>The figures of a plan.</summary>
public sealed record Totals
{
    /// <summary>The routes' costs, and missed prizes where they count.</summary>
    public double Cost { get; init; }

    /// <summary>Cost without the price of fuel.</summary>
    public double OperatingCost { get; init; }

    /// <summary>Distance driven.</summary>
    public double Distance { get; init; }

    /// <summary>Litres used.</summary>
    public double Fuel { get; init; }

    /// <summary>Kilograms of CO2.</summary>
    public double Co2 { get; init; }

    /// <summary>Time by which arrivals pass their windows.</summary>
    public double Lateness { get; init; }

    /// <summary>Stops served within their windows.</summary>
    public double OnTime { get; init; }

    /// <summary>Prizes collected.</summary>
    public double Profit { get; init; }

    /// <summary>Routes driven.</summary>
    public int Vehicles { get; init; }

    /// <summary>The greatest duration of any route, at mean values.</summary>
    public double LongestRoute { get; init; }

    /// <summary>Time from departure to end, over all routes: driving, working, waiting and breaks.</summary>
    public double Duration { get; init; }

    /// <summary>Time spent driving.</summary>
    public double Driving { get; init; }

    /// <summary>Time spent on setup and service.</summary>
    public double Working { get; init; }

    /// <summary>Time spent waiting, breaks aside.</summary>
    public double Waiting { get; init; }

    /// <summary>The sum of the priorities of the customers served.</summary>
    public double Priority { get; init; }

    /// <summary>The figure that an objective judges.</summary>
    public double Of(Objective objective) => objective switch
    {
        Objective.Cost => Cost,
        Objective.OperatingCost => OperatingCost,
        Objective.Fuel => Fuel,
        Objective.Co2 => Co2,
        Objective.Lateness => Lateness,
        Objective.Vehicles => Vehicles,
        Objective.OnTime => OnTime,
        Objective.Profit => Profit,
        Objective.LongestRoute => LongestRoute,
        _ => throw new ArgumentOutOfRangeException(nameof(objective)),
    };

    /// <summary>The same figure, negated where more is better.</summary>
    internal double Loss(Objective objective) => objective is Objective.OnTime or Objective.Profit ? -Of(objective) : Of(objective);
}

/// <summary>Standard errors of estimated totals.</summary>
/// <param name="Cost">Of the cost.</param>
/// <param name="Distance">Of the distance.</param>
/// <param name="Fuel">Of the litres.</param>
/// <param name="Lateness">Of the lateness.</param>
/// <param name="OnTime">Of the stops served on time.</param>
public sealed record StandardErrors(double Cost, double Distance, double Fuel, double Lateness, double OnTime);

/// <summary>The parts of a plan's cost. They add up to its total.</summary>
public sealed record CostBreakdown
{
    /// <summary>For vehicles used.</summary>
    public double Fixed { get; init; }

    /// <summary>For distance.</summary>
    public double Distance { get; init; }

    /// <summary>For fuel.</summary>
    public double Fuel { get; init; }

    /// <summary>For waiting.</summary>
    public double Waiting { get; init; }

    /// <summary>For late arrivals.</summary>
    public double Lateness { get; init; }

    /// <summary>For the time from departure to end.</summary>
    public double Duration { get; init; }

    /// <summary>For time spent driving.</summary>
    public double Driving { get; init; }

    /// <summary>For time spent on setup and service.</summary>
    public double Service { get; init; }

    /// <summary>For the tolls of the legs driven.</summary>
    public double Tolls { get; init; }

    /// <summary>For time after the depot closes.</summary>
    public double Overtime { get; init; }

    /// <summary>For forced round trips and abandoned routes.</summary>
    public double Failures { get; init; }

    /// <summary>For optional customers left out.</summary>
    public double MissedPrizes { get; init; }
}
