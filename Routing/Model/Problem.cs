namespace Islands.Routing;

/// <summary>A routing problem. Places are numbered depots first, then customers.</summary>
public sealed record Problem
{
    /// <summary>Shown in results.</summary>
    public string Name { get; init; } = "";

    /// <summary>Where vehicles start and end.</summary>
    public required IReadOnlyList<Depot> Depots { get; init; }

    /// <summary>The types of vehicle in the fleet.</summary>
    public required IReadOnlyList<Vehicle> Vehicles { get; init; }

    /// <summary>The stops to plan.</summary>
    public required IReadOnlyList<Customer> Customers { get; init; }

    /// <summary>How far and how long it is between locations.</summary>
    public Travel Travel { get; init; } = new();

    /// <summary>Whether goods are delivered or collected.</summary>
    public ServiceKind Service { get; init; }

    /// <summary>Lets a customer's products come on different vehicles.</summary>
    public bool SplitProducts { get; init; }

    /// <summary>The least that collected prizes must add up to.</summary>
    public double? MinProfit { get; init; }

    /// <summary>Lists of customer ids. Those of a list that are served share a route.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Together { get; init; } = [];

    /// <summary>Loads that go from one customer to another.</summary>
    public IReadOnlyList<Shipment> Shipments { get; init; } = [];

    /// <summary>How deliveries and returns may follow each other on a trip.</summary>
    public StopOrder StopOrder { get; init; }

    /// <summary>Lists of customer ids. Exactly one of each list is served.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Alternatives { get; init; } = [];

    /// <summary>Days that are each planned alone, with the whole fleet.</summary>
    public IReadOnlyList<Period> Periods { get; init; } = [];

    /// <summary>What is random, or null where nothing is.</summary>
    public Uncertainty? Uncertainty { get; init; }

    /// <summary>One objective gives one plan; two or three give a front.</summary>
    public IReadOnlyList<Objective> Objectives { get; init; } = [Objective.Cost];

    /// <summary>The type of each vehicle in the order of a VRPLIB file, which numbers the routes of a .sol file.</summary>
    internal IReadOnlyList<string>? NumberedVehicles { get; init; }

    /// <summary>Its times are minutes after midnight, although it lies on a plane.</summary>
    internal bool ClockTimes { get; init; }

    /// <summary>Its times are seconds where they would be minutes: in "08:30", and in driving times between coordinates.</summary>
    internal bool InSeconds { get; init; }

    /// <summary>Whether its times are minutes, which people read as 08:30.</summary>
    internal bool ShowsClock => !InSeconds && (ClockTimes || Depots[0].Lat is not null);

    /// <summary>Whether places name their rows, so that a matrix may have more or fewer rows than there are places.</summary>
    internal bool HasLocations => Depots.Concat<Place>(Customers).Any(place => place.Location is not null);

    internal int LoadKinds => Vehicles[0].Capacity.Count;

    internal bool ChargesMissedPrizes => MinProfit is null && !Objectives.Contains(Objective.Profit);

    internal int DepotOf(Vehicle vehicle) => IndexOfDepot(vehicle.Depot);

    /// <summary>The depot whose closing time ends its routes, open ones too.</summary>
    internal int EndDepotOf(Vehicle vehicle) => IndexOfDepot(vehicle.EndDepot ?? vehicle.Depot);

    /// <summary>A vehicle's earliest departure and latest end: its shift within its depots' hours.</summary>
    internal TimeWindow HoursOf(Vehicle vehicle) => new(
        Math.Max(Depots[DepotOf(vehicle)].Ready, vehicle.Shift?.Ready ?? double.NegativeInfinity),
        Math.Min(Depots[EndDepotOf(vehicle)].Due, vehicle.Shift?.Due ?? double.PositiveInfinity));

    /// <summary>Whether several visits share a customer's demand: it is divisible, and fits no vehicle that may serve it.</summary>
    /// <remarks>False where no vehicle may serve it at all.</remarks>
    internal bool Divides(Customer customer) => customer.Divisible && Vehicles.Any(customer.Admits)
        && !Vehicles.Any(vehicle => customer.Admits(vehicle)
            && Enumerable.Range(0, LoadKinds).All(kind => customer.MeanDemand(kind) <= vehicle.Capacity[kind] + PlanVerifier.Slack));

    internal Problem AllDivisible() => this with { Customers = [.. Customers.Select(customer => customer with { Divisible = true })] };

    /// <summary>All customers by id. Those that the period names have that day's demands.</summary>
    internal Dictionary<string, Customer> CustomersOn(string? period)
    {
        var demands = Periods.FirstOrDefault(day => day.Id == period)?.Demands;
        return Customers.ToDictionary(
            customer => customer.Id,
            customer => demands?.GetValueOrDefault(customer.Id) is { } demand ? customer with { Demand = demand } : customer);
    }

    /// <summary>The one-day problem of a period: the customers that it names, with that day's demands.</summary>
    internal Problem InPeriod(Period period)
    {
        // Each place keeps its row, so that all days share the matrices.
        Customer OnTheDay(Customer customer, int index) =>
            customer with { Demand = period.Demands[customer.Id], Location = customer.Location ?? Depots.Count + index };
        return this with
        {
            Periods = [],
            Depots = [.. Depots.Select((depot, index) => depot with { Location = depot.Location ?? index })],
            Customers = [.. Customers.Index().Where(entry => period.Demands.ContainsKey(entry.Item.Id))
                .Select(entry => OnTheDay(entry.Item, entry.Index))],
            Together = [.. Together.Select(group => group.Where(period.Demands.ContainsKey).ToArray())],
            Alternatives = [.. Alternatives.Select(group => group.Where(period.Demands.ContainsKey).ToArray())
                .Where(group => group.Length > 0)],
            Shipments = [.. Shipments.Where(shipment => period.Demands.ContainsKey(shipment.Pickup))],
        };
    }

    internal int IndexOfDepot(string? id)
    {
        for (int depot = 0; depot < Depots.Count; depot++)
        {
            if (Depots[depot].Id == id)
            {
                return depot;
            }
        }

        return 0;
    }
}

/// <summary>The direction in which goods move.</summary>
public enum ServiceKind
{
    /// <summary>Vehicles leave the depot loaded.</summary>
    Delivery,

    /// <summary>Vehicles leave the depot empty.</summary>
    Pickup,
}

/// <summary>A day with demands of its own. A customer that it does not name is not visited.</summary>
/// <param name="Id">The period's name.</param>
/// <param name="Demands">Demand per kind of load, by customer id.</param>
public sealed record Period(string Id, IReadOnlyDictionary<string, IReadOnlyList<double>> Demands);
