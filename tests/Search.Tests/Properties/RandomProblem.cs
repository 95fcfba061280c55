namespace Islands.Search.Tests;

/// <summary>Small problems with a random mix of features. The same seed gives the same problem.</summary>
internal sealed class RandomProblem(int seed)
{
    private readonly Rng _rng = new((ulong)seed);

    public static Problem Make(int seed, int customers, bool splitProducts = true) =>
        new RandomProblem(seed).Build(customers, splitProducts);

    private Problem Build(int count, bool maySplit)
    {
        int kinds = Some(0.3) ? 2 : 1, depots = Some(0.25) ? 2 : 1;
        bool windows = Some(0.6), soft = Some(0.35), prizes = Some(0.3), priced = Some(0.35), split = maySplit && kinds > 1 && Some(0.6);
        var problem = new Problem
        {
            Depots = [.. Enumerable.Range(0, depots).Select(depot => new Depot
            {
                Id = $"d{depot}",
                X = Between(0, 100),
                Y = Between(0, 100),
                Window = Some(0.4) ? new TimeWindow(Between(0, 20), Between(300, 500)) : null,
            })],
            Vehicles = [.. Enumerable.Range(0, Some(0.4) ? 2 : 1).Select(type => MakeVehicle(type, kinds, depots, count, priced))],
            Customers = [.. Enumerable.Range(0, split ? (count + 1) / 2 : count).Select(customer => new Customer
            {
                Id = $"c{customer}",
                X = Between(0, 100),
                Y = Between(0, 100),
                Demand = [.. Enumerable.Range(0, kinds).Select(_ => Between(1, 9))],
                Service = Between(0, 10),
                Window = windows && Some(0.8) && Between(0, 200) is var ready ? new TimeWindow(ready, ready + Between(20, 150)) : null,
                LateCost = soft && Some(0.7) ? Between(0, 4) / 2 : null,
                Prize = prizes && Some(0.6) ? [.. Enumerable.Range(0, split ? kinds : 1).Select(_ => Between(5, 90))] : null,
            })],
            Service = Some(0.4) ? ServiceKind.Pickup : ServiceKind.Delivery,
            SplitProducts = split,
        };
        double onOffer = problem.Customers.Sum(customer => customer.Prize?.Sum() ?? 0);
        problem = problem with { Travel = MakeTravel(problem), MinProfit = onOffer > 0 && Some(0.4) ? Math.Floor(onOffer / 2) : null };
        problem = Some(0.2) ? InDegrees(problem) : problem;
        problem = Some(0.3) ? WithMaxStops(problem) : problem;
        return Some(0.4) ? WithSkills(problem) : problem;
    }

    private Problem WithSkills(Problem problem)
    {
        string[] Skills(double chance) => Array.FindAll(["cold", "crane"], _ => Some(chance));
        Vehicle specialist = problem.Vehicles[0] with { Id = "specialist", FixedCost = Between(0, 80) };
        return problem with
        {
            Vehicles = [.. problem.Vehicles.Append(specialist).Select(vehicle => vehicle with { Skills = Skills(0.6) })],
            Customers = [.. problem.Customers.Select(customer => customer with { Skills = Skills(0.25) })],
        };
    }

    private Problem WithMaxStops(Problem problem) => problem with
    {
        Vehicles = [.. problem.Vehicles.Select(vehicle => vehicle with { MaxStops = Some(0.8) ? 1 + _rng.Next(4) : null })],
    };

    /// <summary>A unit becomes about a kilometre of road, driven in about a minute.</summary>
    private static Problem InDegrees(Problem problem)
    {
        T Moved<T>(T place)
            where T : Place => place with { X = null, Y = null, Lat = 48 + (place.Y / 145), Lon = 11 + (place.X / 97) };
        return problem with
        {
            Depots = [.. problem.Depots.Select(Moved)],
            Customers = [.. problem.Customers.Select(Moved)],
            Travel = problem.Travel with { Speed = 60 * (problem.Travel.Speed ?? 1) },
        };
    }

    private Vehicle MakeVehicle(int type, int kinds, int depots, int customers, bool priced) => new()
    {
        Id = $"v{type}",
        Count = Some(0.5) ? (int)Between(1 + (customers / 6), 2 + (customers / 3)) : null,
        Depot = $"d{_rng.Next(depots)}",
        Capacity = [.. Enumerable.Range(0, kinds).Select(_ => Between(10, 30))],
        FixedCost = Some(0.5) ? Between(0, 80) : 0,
        DistanceCost = Between(2, 6) / 4,
        WaitCost = priced && Some(0.6) ? Between(1, 6) / 4 : 0,
        OvertimeCost = priced && Some(0.4) ? Between(0, 3) : null,
        Fuel = priced && Some(0.6) ? new Fuel(0.2, Between(3, 9) / 10, Between(1, 3)) : null,
        MaxDistance = Some(0.2) ? Between(180, 320) : null,
        MaxDuration = Some(0.25) ? Between(200, 350) : null,
        FixedStart = Some(0.4),
        OpenEnd = Some(0.2),
    };

    private Travel MakeTravel(Problem problem)
    {
        if (!Some(0.3))
        {
            return new Travel { Rounding = (Rounding)_rng.Next(3), Speed = Some(0.3) ? 2 : null };
        }

        var network = new Network(problem);
        int size = problem.Depots.Count + problem.Customers.Count;
        double missing = Some(0.5) ? 0.15 : 0;
        TravelMatrix Matrix(double gaps) => new(size, [.. Enumerable.Range(0, size * size).Select(cell =>
            cell / size != cell % size && Some(gaps)
                ? double.PositiveInfinity
                : Math.Round(network.Distance(cell / size, cell % size) * Between(7, 15) / 10))]);
        return new Travel { Distances = Matrix(missing), Durations = Some(0.5) ? Matrix(0) : null };
    }

    private bool Some(double chance) => _rng.Chance(chance);

    private double Between(int low, int high) => low + _rng.Next(high - low + 1);
}
