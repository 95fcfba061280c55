namespace Islands.Search.Tests;

/// <summary>Adds to a <see cref="RandomProblem"/> what only some tests can afford, or takes away what a pricer does not support.</summary>
internal static class RandomVariants
{
    /// <summary>Three periods, each with most of the customers and demands of its own.</summary>
    public static Problem WithPeriods(this Problem problem, int seed)
    {
        var rng = new Rng((ulong)seed);
        IReadOnlyList<double> Demand(Customer customer) => [.. customer.Demand.Select(_ => 1.0 + rng.Next(9))];
        Period Day(int day) => new($"day{day}", problem.Customers.Where((_, index) => index == day || rng.Chance(0.75))
            .ToDictionary(customer => customer.Id, Demand));
        return problem with { Periods = [.. Enumerable.Range(0, 3).Select(Day)] };
    }

    /// <summary>A floor takes the items of about four customers, so it often binds before the capacity does.</summary>
    /// <param name="shortest">The least length of a floor. With 4, it takes those of about two.</param>
    public static Problem WithFloors(this Problem problem, int seed, int shortest = 6)
    {
        var rng = new Rng((ulong)seed);
        Item Any() => new(1 + rng.Next(4), 1 + rng.Next(3), 1 + rng.Next(2), rng.Chance(0.5));
        return problem with
        {
            Vehicles = [.. problem.Vehicles.Select(vehicle => vehicle with { Floor = new Floor(shortest + rng.Next(shortest - 2), 4) })],
            Customers = [.. problem.Customers.Select(customer => customer with { Items = rng.Chance(0.8) ? [Any()] : [] })],
        };
    }

    /// <summary>Random times, and with one kind of load mostly random demands too.</summary>
    public static Problem WithUncertainty(this Problem problem, int seed)
    {
        var rng = new Rng((ulong)seed);
        var times = new Uncertainty { TravelCv = 0.2, ServiceCv = rng.Chance(0.5) ? 0.3 : 0 };
        bool certainLoads = problem.LoadKinds > 1 || problem.Customers.Any(customer => customer.Returns.Count > 0);
        return problem with
        {
            Uncertainty = certainLoads || rng.Chance(0.2) ? times : times with
            {
                Demand = DemandDistribution.Poisson,
                Recourse = (Recourse)rng.Next(3),
                FailureCost = rng.Next(3) * 20,
                MaxFailureProbability = rng.Chance(0.3) ? 0.2 : null,
            },
        };
    }

    /// <summary>Keeps the features that the named pricer supports, and adds one that no faster pricer does.</summary>
    public static Problem For(this Problem problem, string pricer)
    {
        int tier = Array.IndexOf(PricingTests.Pricers, pricer);
        static Vehicle Unpriced(Vehicle vehicle) => vehicle with { WaitCost = 0, OvertimeCost = null, Fuel = null };
        Vehicle Fit(Vehicle vehicle) => tier switch
        {
            0 => Unpriced(vehicle) with { MaxDuration = null, MaxDistance = null },
            1 => Unpriced(vehicle) with { MaxDuration = null, MaxDistance = vehicle.MaxDistance ?? 900 },
            2 => Unpriced(vehicle) with { MaxDuration = vehicle.MaxDuration ?? 300, DurationCost = vehicle.WaitCost },
            3 => vehicle with { FixedStart = true, Fuel = vehicle.Fuel ?? new Fuel(0.2, 0.4, 1) },
            _ => vehicle with { FixedStart = false, WaitCost = Math.Max(vehicle.WaitCost, 0.25) },
        };
        Customer FitWindow(Customer customer, int index) => customer with
        {
            Window = tier == 0 ? null : customer.Window ?? (index % 2 == 0 ? new TimeWindow(9 * index, (9 * index) + 150) : null),
            LateCost = tier < 3 ? null : customer.LateCost,
        };
        TravelMatrix distances = problem.Travel.Distances;
        return problem with
        {
            Depots = [.. problem.Depots.Select(depot => tier == 0 ? depot with { Window = null } : depot)],
            Vehicles = [.. problem.Vehicles.Select(Fit)],
            Customers = [.. problem.Customers.Select(FitWindow)],
            Travel = tier > 0 || distances is null ? problem.Travel
                : problem.Travel with { Distances = Matrix(distances.Size, (from, to) => Math.Min(distances[from, to], 400)) },
        };
    }

    /// <summary>Matrices that are asymmetric but keep the triangle inequality: going uphill takes longer.</summary>
    public static Problem WithHills(this Problem problem)
    {
        var network = new Network(problem with { Travel = new Travel() });
        int size = problem.Depots.Count + problem.Customers.Count;
        double Leg(int from, int to, double slope) => network.Distance(from, to) + (slope * Math.Max(0, (to * 7 % 11) - (from * 7 % 11)));
        TravelMatrix distances = Matrix(size, (from, to) => Leg(from, to, 2)), times = Matrix(size, (from, to) => 0.8 * Leg(from, to, 3));
        return problem with { Travel = new Travel { Distances = distances, Durations = times } };
    }

    private static TravelMatrix Matrix(int size, Func<int, int, double> entry) =>
        new(size, [.. Enumerable.Range(0, size * size).Select(cell => entry(cell / size, cell % size))]);
}
