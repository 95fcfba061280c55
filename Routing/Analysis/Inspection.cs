namespace Islands.Routing;

/// <summary>What a problem holds, how tight it is, and what provably stands in the way of serving it.</summary>
internal sealed record Inspection
{
    public required string Name { get; init; }

    public int Customers { get; init; }

    public int OptionalCustomers { get; init; }

    /// <summary>Those whose demand takes several visits, in any period.</summary>
    public int DividedCustomers { get; init; }

    public int Shipments { get; init; }

    /// <summary>The number of lists of alternatives.</summary>
    public int Alternatives { get; init; }

    public int Depots { get; init; }

    public int VehicleTypes { get; init; }

    /// <summary>Null where some type is unlimited.</summary>
    public long? Vehicles { get; init; }

    public int LoadKinds { get; init; }

    public int Periods { get; init; }

    public long Items { get; init; }

    /// <summary>Mean demand per kind of load; with periods, the most that one period has.</summary>
    public required IReadOnlyList<double> TotalDemand { get; init; }

    /// <summary>The features in use, in words.</summary>
    public required IReadOnlyList<string> Features { get; init; }

    /// <summary>
    /// Mean demand over the fleet's capacity, for the tightest kind of load and period. An unlimited fleet counts as one vehicle
    /// of its largest type, which gives the number of loads needed. Each vehicle counts once, however often it may reload.
    /// </summary>
    public double FillingCoefficient { get; init; }

    /// <summary>How much customers' windows compete for the same hours; see <see cref="WindowOverlap"/>.</summary>
    public double OverlapIndex { get; init; }

    /// <summary>Proofs that no plan keeps every rule. Having none does not prove that one does.</summary>
    public required IReadOnlyList<string> Obstacles { get; init; }

    /// <summary>Doubts about the problem's files and about the problem. Whoever read the files fills this in.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>How each column of its spreadsheets was read. Whoever read the files fills this in.</summary>
    public IReadOnlyList<ColumnReading> Columns { get; init; } = [];

    public static Inspection Of(Problem problem)
    {
        double[] demand = new double[problem.LoadKinds];
        var obstacles = new List<string>();
        HashSet<string> divided = [];
        var days = problem.Periods.Select(period => (Label: $"period {period.Id}: ", Day: problem.InPeriod(period)));
        foreach (var (label, day) in days.DefaultIfEmpty(("", problem)))
        {
            obstacles.AddRange(ObstaclesOf(day).Select(obstacle => label + obstacle));
            divided.UnionWith(day.Customers.Where(day.Divides).Select(customer => customer.Id));
            for (int kind = 0; kind < demand.Length; kind++)
            {
                demand[kind] = Math.Max(demand[kind], day.Customers.Sum(customer => customer.MeanDemand(kind)));
            }
        }

        return new()
        {
            Name = problem.Name,
            Customers = problem.Customers.Count,
            OptionalCustomers = problem.Customers.Count(customer => customer.Prize is not null)
                + (2 * problem.Shipments.Count(shipment => shipment.Prize is not null)),
            DividedCustomers = divided.Count,
            Shipments = problem.Shipments.Count,
            Alternatives = problem.Alternatives.Count,
            Depots = problem.Depots.Count,
            VehicleTypes = problem.Vehicles.Count,
            Vehicles = problem.Vehicles.All(type => type.Count is not null) ? problem.Vehicles.Sum(type => (long?)type.Count) : null,
            LoadKinds = problem.LoadKinds,
            Periods = problem.Periods.Count,
            Items = problem.Customers.Sum(customer => customer.Items.Count == 0 ? 0 : customer.Items.Sum(item => (long)item.Count)),
            TotalDemand = demand,
            Features = [.. FeaturesOf(problem).Where(feature => feature.Used).Select(feature => feature.Name)],
            FillingCoefficient = demand.Select((total, kind) => Filling(problem, total, kind)).Max(),
            OverlapIndex = WindowOverlap.Index(problem.Customers),
            Obstacles = obstacles,
        };
    }

    private static double Filling(Problem problem, double demand, int kind)
    {
        var carriers = problem.Vehicles.Where(type => type.Count != 0 && type.Capacity[kind] > 0).ToList();
        return carriers.Count == 0 ? 0
            : carriers.Exists(type => type.Count is null) ? demand / carriers.Max(type => type.Capacity[kind])
            : demand / carriers.Sum(type => type.Count!.Value * type.Capacity[kind]);
    }

    private static IEnumerable<string> ObstaclesOf(Problem day)
    {
        var serviceability = new Serviceability(day, new Network(day));
        var orders = serviceability.Orders;
        string? OfCustomer(int index) =>
            serviceability.WhyUnservable(index) is not { } why ? null
            : orders.ShipmentOf(index) is null ? $"customer {day.Customers[index].Id} cannot be served: {why}"
            : orders.IsPickup(index) ? why : null;

        string? OfList(int[] list) => list.Length > 1 && list.All(member => serviceability.WhyUnservable(member) is not null)
            ? $"none of the alternatives {Wording.Some(list.Select(member => day.Customers[member].Id))} can be served; "
                + $"for the first, {serviceability.WhyUnservable(list[0])}"
            : null;

        var unservable = Enumerable.Range(0, day.Customers.Count).Where(orders.IsRequired).Select(OfCustomer)
            .Concat(orders.Alternatives.Select(OfList));
        string?[] ofFleet = [serviceability.Fleet.Shortage, serviceability.Fleet.WhyProfitIsOutOfReach()];
        return ofFleet.Concat(serviceability.Groups.All).Concat(unservable).OfType<string>();
    }

    private static (string Name, bool Used)[] FeaturesOf(Problem problem)
    {
        var (customers, shipments, fleet, random) = (problem.Customers, problem.Shipments, problem.Vehicles, problem.Uncertainty ?? new());
        var places = problem.Depots.Concat<Place>(customers);
        Travel[] roads = [.. fleet.Select(type => type.Profile).Distinct().Select(problem.Travel.For)];
        return
        [
            ("hard windows", customers.Any(customer => customer is { HasWindow: true, LateCost: null })),
            ("soft windows", customers.Any(customer => customer is { HasWindow: true, LateCost: not null })),
            ("several windows", customers.Any(customer => customer.Windows.Count > 1)),
            ("depot hours", problem.Depots.Any(depot => depot.Window is not null)),
            ("service times", customers.Any(customer => customer.Service > 0)),
            ("setup times", customers.Any(customer => customer.Setup > 0 || customer.SetupByVehicle.Count > 0)),
            ("times by vehicle", customers.Any(customer => customer.ServiceByVehicle.Count + customer.SetupByVehicle.Count > 0)),
            ("skills", customers.Any(customer => customer.Skills.Count > 0)),
            ("allowed vehicles", customers.Any(customer => customer.Vehicles is not null)),
            ("priorities", customers.Any(customer => customer.Priority > 0) || shipments.Any(shipment => shipment.Priority > 0)),
            ("customers that belong together", problem.Together.Any(group => group.Count > 1)),
            ("several depots", problem.Depots.Count > 1),
            ("mixed fleet", fleet.Count > 1),
            ("limited fleet", fleet.All(type => type.Count is not null)),
            ("fixed costs", fleet.Any(type => type.FixedCost > 0)),
            ("waiting costs", fleet.Any(type => type.WaitCost > 0)),
            ("time costs", fleet.Any(type => type.DurationCost + type.DrivingCost + type.ServiceCost > 0)),
            ("shifts", fleet.Any(type => type.Shift is not null)),
            ("breaks", fleet.Any(type => type.Breaks.Count > 0)),
            ("rests", fleet.Any(type => type.Rest is not null)),
            ("overtime", fleet.Any(type => type.OvertimeCost is not null)),
            ("distance limits", fleet.Any(type => type.MaxDistance is not null)),
            ("duration limits", fleet.Any(type => type.MaxDuration is not null)),
            ("driving limits", fleet.Any(type => type.MaxDriving is not null)),
            ("stop limits", fleet.Any(type => type.MaxStops is not null)),
            ("open routes", fleet.Any(type => type.OpenEnd || type.OpenStart)),
            ("other end depots", fleet.Any(type => type.EndDepot is not null && problem.EndDepotOf(type) != problem.DepotOf(type))),
            ("fuel", fleet.Any(type => type.Fuel is not null)),
            ("loading", fleet.Any(type => type.Floor is not null) && customers.Any(customer => customer.Items.Count > 0)),
            ("several kinds of load", problem.LoadKinds > 1),
            ("split products", problem.SplitProducts),
            ("pickups", problem.Service == ServiceKind.Pickup),
            ("returns", customers.Any(customer => customer.Returns.Count > 0 && customer.Returns.Any(load => load > 0))),
            ("deliveries first", problem.StopOrder == StopOrder.DeliveriesFirst),
            ("backhauls", problem.StopOrder == StopOrder.Backhauls),
            ("shipments", shipments.Count > 0),
            ("ride limits", shipments.Any(shipment => shipment.MaxRide is not null)),
            ("reloads", fleet.Any(type => type.Reloads)),
            ("release times", customers.Any(customer => customer.Release > 0)),
            ("divisible orders", customers.Any(customer => customer.Divisible)),
            ("alternatives", problem.Alternatives.Any(list => list.Count > 1)),
            ("prizes", customers.Any(customer => customer.Prize is not null) || shipments.Any(shipment => shipment.Prize is not null)),
            ("minimum profit", problem.MinProfit is not null),
            ("periods", problem.Periods.Count > 0),
            ("travel matrix", roads.Any(travel => travel is not { Distances: null, Durations: null })),
            ("shared locations", problem.HasLocations
                && places.Select((place, position) => place.Location ?? position).Distinct().Count() < places.Count()),
            ("profiles", fleet.Any(type => type.Profile is not null)),
            ("speed factors", fleet.Any(type => type.SpeedFactor != 1)),
            ("tolls", roads.Any(travel => travel.Tolls is not null)),
            ("traffic", roads.Any(travel => travel.Traffic is not null)),
            ("latitudes and longitudes", problem.Depots[0].Lat is not null),
            ("random travel times", random.TravelCv > 0),
            ("random service times", random.ServiceCv > 0),
            ($"random demands with {Wording.Name(random.Recourse)}", random.Demand is not null),
            ("chance constraint", random is { Demand: not null, MaxFailureProbability: not null }),
            ("several objectives", problem.Objectives.Count > 1),
        ];
    }
}
