namespace Islands.Search.Pricing;

/// <summary>Turns <see cref="Figures"/> into the one score that an island minimises. No weight is negative.</summary>
internal sealed record Weights(
    double Operating, double FuelCost, double Litres, double Co2, double Lateness, double OnTime, double Vehicles, double Profit,
    double Longest = 0)
{
    private const double TieBreak = 1e-4;
    private const double Priority = 300;

    public static Weights Cost { get; } = new(1, 1, 0, 0, 0, 0, 0, 0);

    /// <summary>For one objective alone. Cost breaks ties, and gives a slope to objectives that move in steps.</summary>
    public static Weights For(Objective objective, Scales scales) => objective switch
    {
        Objective.Cost => Cost,
        Objective.OperatingCost => Cost with { FuelCost = TieBreak },
        Objective.Fuel or Objective.Co2 => Cost.Plus(objective, Worth(objective, scales) / TieBreak).Times(TieBreak),
        _ => Cost.Plus(objective, Worth(objective, scales) * Priority),
    };

    /// <summary>The cost that is of about the same size as one unit of an objective.</summary>
    public static double Worth(Objective objective, Scales scales) => objective switch
    {
        Objective.Fuel => scales.CostPerDistance / scales.LitresPerDistance,
        Objective.Co2 => scales.CostPerDistance / scales.LitresPerDistance / new Fuel(0, 0).Co2,
        Objective.Lateness or Objective.LongestRoute => scales.CostPerDistance * scales.Leg / scales.LegTime,
        Objective.OnTime => scales.CostPerDistance * scales.Leg,
        Objective.Vehicles => scales.RouteCost / 10,
        Objective.Profit => scales.RouteCost / scales.Prize,
        _ => 1,
    };

    public Weights Plus(Objective objective, double weight) => objective switch
    {
        Objective.Cost => this with { Operating = Operating + weight, FuelCost = FuelCost + weight },
        Objective.OperatingCost => this with { Operating = Operating + weight },
        Objective.Fuel => this with { Litres = Litres + weight },
        Objective.Co2 => this with { Co2 = Co2 + weight },
        Objective.Lateness => this with { Lateness = Lateness + weight },
        Objective.Vehicles => this with { Vehicles = Vehicles + weight },
        Objective.OnTime => this with { OnTime = OnTime + weight },
        Objective.LongestRoute => this with { Longest = Longest + weight },
        _ => this with { Profit = Profit + weight },
    };

    public Weights Times(double factor) => new(
        Operating * factor, FuelCost * factor, Litres * factor, Co2 * factor,
        Lateness * factor, OnTime * factor, Vehicles * factor, Profit * factor, Longest * factor);

    public double Score(in Figures figures) =>
        (Operating * figures.Operating) + (FuelCost * figures.FuelCost) + (Litres * figures.Litres) + (Co2 * figures.Co2)
        + (Lateness * figures.Lateness) - (OnTime * figures.OnTime) + (Vehicles * figures.Vehicles) - (Profit * figures.Profit)
        + (Longest * figures.Longest);
}
