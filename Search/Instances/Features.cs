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

    /// <summary>Skills, lists of the vehicles that may serve a customer, or depots at which only some vehicles may reload.</summary>
    Skills = 1 << 7,

    /// <summary>A price on a route's duration.</summary>
    Wages = 1 << 8,

    /// <summary>Several profiles, a speed factor, tolls, an open start, or matrices that are too large to copy.</summary>
    OwnRoads = 1 << 9,

    /// <summary>Several windows, setup, or times that depend on the vehicle.</summary>
    StopTimes = 1 << 10,
    Breaks = 1 << 11,
    Rests = 1 << 12,
    Traffic = 1 << 13,

    /// <summary>A price on driving or working, or a limit on driving.</summary>
    TimeTerms = 1 << 14,

    /// <summary>Wages together with other schedule costs, or the longest route as an objective.</summary>
    PricedDuration = 1 << 15,
    Returns = 1 << 16,
    Shipments = 1 << 17,
    RideLimits = 1 << 18,
    Reloads = 1 << 19,
    Releases = 1 << 20,
    StopOrder = 1 << 21,

    /// <summary>With any of these, what a visit adds to the load aboard depends on its position.</summary>
    Goods = Returns | Shipments | Reloads | Releases | StopOrder,

    /// <summary>What the plain walk does not know. With any of these, the scheduler times every route.</summary>
    Scheduled = OwnRoads | StopTimes | Breaks | Rests | Traffic | TimeTerms | PricedDuration | Goods | RideLimits,

    /// <summary>Rules on which visits a vehicle has, whatever their order. Every pricer supports them.</summary>
    Assignment = SeveralLoads | MaxStops | Skills,
}

/// <summary>Tells which features a problem has.</summary>
internal static class FeatureDetection
{
    /// <summary>All but those that <see cref="Scheduled"/> finds.</summary>
    public static Features Others(Problem problem, VehicleType[] fleet)
    {
        Customer[] timed = [.. problem.Customers.Where(customer => customer.HasWindow)];
        bool costs = HasScheduleCosts(problem);
        return If(fleet[0].Capacities.Length > 1, Features.SeveralLoads)
            | If(timed.Any(customer => customer.LateCost is null) || fleet.Any(type => double.IsFinite(type.Deadline)), Features.Deadlines)
            | If(fleet.Any(type => type.MaxReloads > 0) && problem.Depots.Any(depot => double.IsFinite(depot.Due)), Features.Deadlines)
            | If(fleet.Any(type => double.IsFinite(type.MaxDistance)), Features.MaxDistance)
            | If(fleet.Any(type => double.IsFinite(type.MaxDuration)), Features.MaxDuration)
            | If(fleet.Any(type => type.Vehicle.MaxStops is not null || type.MaxReloads is > 0 and < int.MaxValue), Features.MaxStops)
            | If(problem.Customers.Any(customer => customer.Skills.Count > 0 || customer.Vehicles is not null), Features.Skills)
            | If(fleet.Any(type => !type.Reloads.SequenceEqual(fleet[0].Reloads)), Features.Skills)
            | If(costs, Features.ScheduleCosts)
            | If(costs && timed.Length > 0 && fleet.Any(type => type.DepartureMatters), Features.PricedDeparture)
            | If(problem.Vehicles.Any(vehicle => vehicle.DurationCost > 0), Features.Wages)
            | If(fleet.Any(type => type.Roads.ReadsInPlace), Features.OwnRoads);
    }

    /// <summary>Those of <see cref="Features.Scheduled"/> that the problem itself shows.</summary>
    public static Features Scheduled(Problem problem)
    {
        IReadOnlyList<Vehicle> fleet = problem.Vehicles;
        Travel[] roads = [.. fleet.Select(vehicle => vehicle.Profile).Distinct().Select(problem.Travel.For)];
        bool ownRoads = roads is [_, _, ..] or [{ Tolls: not null }] || fleet.Any(vehicle => vehicle.SpeedFactor != 1 || vehicle.OpenStart);
        bool pricedDuration = problem.Objectives.Contains(Objective.LongestRoute)
            || (fleet.Any(vehicle => vehicle.DurationCost > 0) && HasScheduleCosts(problem));
        return If(ownRoads, Features.OwnRoads)
            | If(problem.Customers.Any(HasStopTimes), Features.StopTimes)
            | If(fleet.Any(vehicle => vehicle.Breaks.Count > 0), Features.Breaks)
            | If(fleet.Any(vehicle => vehicle.Rest is not null), Features.Rests)
            | If(roads.Any(travel => travel.Traffic is not null), Features.Traffic)
            | If(fleet.Any(vehicle => vehicle.DrivingCost + vehicle.ServiceCost > 0 || vehicle.MaxDriving is not null), Features.TimeTerms)
            | If(pricedDuration, Features.PricedDuration)
            | Goods(problem);
    }

    private static Features Goods(Problem problem)
    {
        bool returns = problem.Customers.Any(customer => customer.Returns.Count > 0 && customer.Returns.Max() > 0);
        return If(returns, Features.Returns)
            | If(returns && problem.StopOrder != StopOrder.Any, Features.StopOrder)
            | If(problem.Shipments.Count > 0, Features.Shipments)
            | If(problem.Shipments.Any(shipment => shipment.MaxRide is not null), Features.RideLimits)
            | If(problem.Vehicles.Any(vehicle => vehicle.Reloads), Features.Reloads)
            | If(problem.Customers.Any(customer => customer.Release > 0), Features.Releases);
    }

    private static Features If(bool present, Features feature) => present ? feature : Features.None;

    private static bool HasScheduleCosts(Problem problem)
    {
        bool timed = problem.Customers.Any(customer => customer.HasWindow);
        return problem.Objectives is not [Objective.Cost]
            || problem.Customers.Any(customer => customer is { HasWindow: true, LateCost: > 0 })
            || problem.Vehicles.Any(vehicle => (vehicle.WaitCost > 0 && timed) || vehicle.OvertimeCost > 0
                || (vehicle.Fuel is { Price: > 0 } fuel && fuel.Full != fuel.Empty));
    }

    private static bool HasStopTimes(Customer customer) =>
        customer.Windows.Count > 1 || customer.Setup > 0 || customer.ServiceByVehicle.Count + customer.SetupByVehicle.Count > 0;
}
