namespace Islands.Search.Instances;

/// <summary>What a problem asks of a pricer, beyond one kind of load and a price on distance.</summary>
[Flags]
internal enum Features
{
    None = 0,
    SeveralLoads = 1 << 0,

    /// <summary>Hard windows of customers or depots.</summary>
    Deadlines = 1 << 1,

    /// <summary>Also stands for missing roads.</summary>
    MaxDistance = 1 << 2,
    MaxDuration = 1 << 3,

    /// <summary>Lateness, waiting, overtime, fuel by load, or an objective other than cost.</summary>
    ScheduleCosts = 1 << 4,

    /// <summary>Schedule costs that depend on a departure which the search chooses.</summary>
    PricedDeparture = 1 << 5,
    MaxStops = 1 << 6,
    Skills = 1 << 7,

    /// <summary>Rules on which visits a vehicle has, whatever their order. Every pricer supports them.</summary>
    Assignment = SeveralLoads | MaxStops | Skills,
}

/// <summary>Tells which features a problem has.</summary>
internal static class FeatureDetection
{
    public static Features Of(Problem problem, VehicleType[] fleet)
    {
        static Features If(bool present, Features feature) => present ? feature : Features.None;
        Customer[] timed = [.. problem.Customers.Where(customer => customer.Window is not null)];
        bool costs = problem.Objectives is not [Objective.Cost] || timed.Any(customer => customer.LateCost > 0)
            || problem.Vehicles.Any(vehicle => (vehicle.WaitCost > 0 && timed.Length > 0) || vehicle.OvertimeCost > 0
                || (vehicle.Fuel is { Price: > 0 } fuel && fuel.Full != fuel.Empty));
        return If(fleet[0].Capacities.Length > 1, Features.SeveralLoads)
            | If(timed.Any(customer => customer.LateCost is null) || fleet.Any(type => double.IsFinite(type.Deadline)), Features.Deadlines)
            | If(fleet.Any(type => double.IsFinite(type.MaxDistance)), Features.MaxDistance)
            | If(fleet.Any(type => double.IsFinite(type.MaxDuration)), Features.MaxDuration)
            | If(fleet.Any(type => type.Vehicle.MaxStops is not null), Features.MaxStops)
            | If(problem.Customers.Any(customer => customer.Skills.Count > 0), Features.Skills)
            | If(costs, Features.ScheduleCosts)
            | If(costs && timed.Length > 0 && fleet.Any(type => type.DepartureMatters), Features.PricedDeparture);
    }
}
