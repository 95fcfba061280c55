namespace Islands.Search.Routes;

/// <summary>Everything that an objective can ask of a route or a plan. All but the longest duration add up over routes.</summary>
internal readonly record struct Figures(
    double Operating, double FuelCost, double Litres, double Co2, double Lateness, double OnTime, double Vehicles, double Profit,
    double Longest = 0)
{
    public static Figures operator +(in Figures a, in Figures b) => new(
        a.Operating + b.Operating, a.FuelCost + b.FuelCost, a.Litres + b.Litres, a.Co2 + b.Co2,
        a.Lateness + b.Lateness, a.OnTime + b.OnTime, a.Vehicles + b.Vehicles, a.Profit + b.Profit, double.MaxNative(a.Longest, b.Longest));

    public static Figures OfRoute(Vehicle vehicle, double operating, double litres, double lateness, double onTime) =>
        new(operating, litres * (vehicle.Fuel?.Price ?? 0), litres, litres * (vehicle.Fuel?.Co2 ?? 0), lateness, onTime, 1, 0);

    public double Cost() => Operating + FuelCost;

    /// <summary>An objective's figure, negated where more is better.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Loss(Objective objective) => objective switch
    {
        Objective.Cost => Cost(),
        Objective.OperatingCost => Operating,
        Objective.Fuel => Litres,
        Objective.Co2 => Co2,
        Objective.Lateness => Lateness,
        Objective.Vehicles => Vehicles,
        Objective.OnTime => -OnTime,
        Objective.LongestRoute => Longest,
        _ => -Profit,
    };
}
