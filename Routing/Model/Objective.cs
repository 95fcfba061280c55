namespace Islands.Routing;

/// <summary>A figure of a plan to optimise.</summary>
public enum Objective
{
    /// <summary>Least total cost.</summary>
    Cost,

    /// <summary>Least cost without the price of fuel.</summary>
    OperatingCost,

    /// <summary>Fewest litres.</summary>
    Fuel,

    /// <summary>Fewest kilograms of CO2.</summary>
    Co2,

    /// <summary>Least time by which arrivals pass their windows.</summary>
    Lateness,

    /// <summary>Fewest routes.</summary>
    Vehicles,

    /// <summary>Most stops served within their windows.</summary>
    OnTime,

    /// <summary>Most prizes collected.</summary>
    Profit,

    /// <summary>Least duration of the longest route, at mean values.</summary>
    LongestRoute,
}
