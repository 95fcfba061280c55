namespace Islands.Routing;

/// <summary>What one route uses, and the price of that.</summary>
internal readonly record struct RouteTotals(Vehicle Vehicle)
{
    public double Distance { get; init; }

    public double Fuel { get; init; }

    public double Tolls { get; init; }

    public double Driving { get; init; }

    public double Working { get; init; }

    public double Waiting { get; init; }

    public double Duration { get; init; }

    public double Lateness { get; init; }

    public double LateCost { get; init; }

    public double Overtime { get; init; }

    public double OnTime { get; init; }

    public double FailureCost { get; init; }

    public double DistanceCost => Vehicle.DistanceCost * Distance;

    public double FuelCost => (Vehicle.Fuel?.Price ?? 0) * Fuel;

    public double WaitCost => Vehicle.WaitCost * Waiting;

    public double DurationCost => Vehicle.DurationCost * Duration;

    public double DrivingCost => Vehicle.DrivingCost * Driving;

    public double ServiceCost => Vehicle.ServiceCost * Working;

    public double OvertimeCost => (Vehicle.OvertimeCost ?? 0) * Overtime;

    public double Cost => Vehicle.FixedCost + DistanceCost + FuelCost + WaitCost + LateCost + OvertimeCost + FailureCost
        + DurationCost + DrivingCost + ServiceCost + Tolls;
}
