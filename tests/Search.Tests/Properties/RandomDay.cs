namespace Islands.Search.Tests;

/// <summary>Adds a random choice of the rules of a driver's day to a <see cref="RandomProblem"/>.</summary>
internal sealed class RandomDay(int seed, Problem problem)
{
    private readonly Rng _rng = new((ulong)seed + 7919);

    private int Places => problem.Depots.Count + problem.Customers.Count;

    /// <param name="hardTimesOnly">Leaves out what makes the price of time depend on the schedule, and with it all soft terms.</param>
    public static Problem Make(int seed, int customers, bool splitProducts = true, bool hardTimesOnly = false)
    {
        Problem problem = RandomProblem.Make(seed, customers, splitProducts);
        problem = new RandomDay(seed, problem).Build();
        return !hardTimesOnly ? problem : problem with
        {
            Vehicles = [.. problem.Vehicles.Select(vehicle => vehicle with
            {
                WaitCost = 0,
                DurationCost = 0,
                OvertimeCost = null,
                Fuel = null,
                MaxDuration = null,
                Rest = null,
                DrivingCost = 0.5,
            })],
            Customers = [.. problem.Customers.Select(customer => customer with { LateCost = null })],
            Travel = problem.Travel with { Traffic = null },
        };
    }

    private Problem Build()
    {
        // Most problems get a few rules, so that the fast pricers meet them too, and some get many.
        double rate = Some(0.4) ? 0.5 : 0.15;
        bool returns = Some(rate) && problem is { SplitProducts: false, Service: ServiceKind.Delivery }, profiles = Some(rate);
        Func<Vehicle, Vehicle>[] ofVehicles = Array.FindAll<Func<Vehicle, Vehicle>>(
        [
            one => one with { Shift = new TimeWindow(Between(0, 60), Between(280, 450)) },
            one => one with { EndDepot = one.OpenEnd ? null : problem.Depots[_rng.Next(problem.Depots.Count)].Id },
            one => one with { OpenStart = true },
            one => one with { MaxDriving = Between(150, 300) },
            one => one with { DurationCost = Between(1, 4) / 4 },
            one => one with { DrivingCost = Between(0, 4) / 4, ServiceCost = Between(0, 4) / 2 },
            one => one with { SpeedFactor = Between(3, 8) / 4 },
            one => one with { Breaks = [.. Enumerable.Range(0, 1 + _rng.Next(2)).Select(MakeBreak)] },
            one => one with { Rest = new Rest(Between(50, 120), Between(10, 25)) },
        ], _ => Some(rate));
        Func<Customer, Customer>[] ofCustomers = Array.FindAll<Func<Customer, Customer>>(
        [
            one => one with { Window = null, Windows = [Window(0, 60), Window(110, 170), .. Some(0.5) ? new[] { Window(220, 260) } : []] },
            one => one with { Setup = Between(1, 12) },
            one => one with { ServiceByVehicle = new Dictionary<string, double> { [AnyVehicle()] = Between(0, 25) } },
            one => one with { SetupByVehicle = new Dictionary<string, double> { [AnyVehicle()] = Between(0, 25) } },
            one => one with { Vehicles = Some(0.5) ? [AnyVehicle()] : null },
            one => one with { Priority = Between(0, 3) },
            one => Some(0.5) && problem.Customers[0] is var twin
                ? one with { X = twin.X, Y = twin.Y, Lat = twin.Lat, Lon = twin.Lon, Location = HasMatrix ? problem.Depots.Count : null }
                : one,
        ], _ => Some(rate));

        T Apply<T>(T value, Func<T, T>[] changes) => changes.Where(_ => Some(0.7)).Aggregate(value, (sofar, change) => change(sofar));
        IReadOnlyList<double> Returns() =>
            returns && Some(0.6) ? [.. Enumerable.Range(0, problem.LoadKinds).Select(_ => Between(0, 12))] : [];
        string[] Mates() => [.. problem.Customers.Select(customer => customer.Id).OrderBy(_ => _rng.Next(1000)).Take(2 + _rng.Next(2))];
        return problem with
        {
            Vehicles = [.. problem.Vehicles.Select(one => Apply(one, ofVehicles) with { Profile = profiles && Some(0.5) ? "bike" : null })],
            Customers = [.. problem.Customers.Select(one => Apply(one, ofCustomers) with { Returns = Returns() })],
            Together = Some(rate) ? [.. Enumerable.Range(0, 1 + (problem.Customers.Count / 5)).Select(_ => Mates())] : [],
            Travel = problem.Travel with
            {
                Tolls = Some(rate) ? Matrix(() => Some(0.3) ? Between(1, 30) : 0) : null,
                Traffic = Some(rate) ? MakeTraffic() : null,
                Profiles = !profiles ? problem.Travel.Profiles : new Dictionary<string, TravelProfile> { ["bike"] = MakeProfile() },
            },
        };
    }

    private bool HasMatrix => problem.Travel.Distances is not null;

    private TravelProfile MakeProfile() => HasMatrix ? new() { Durations = Matrix(() => Between(10, 70)) }
        : new() { Speed = (problem.Travel.Speed ?? 1) * 0.7, Rounding = Rounding.Nearest };

    private Traffic MakeTraffic()
    {
        int classes = 1 + _rng.Next(2);
        return new Traffic
        {
            From = [0, Between(30, 90), Between(120, 200)],
            Speeds = [.. Enumerable.Range(0, classes).Select(_ => new[] { Between(4, 6) / 4, Between(2, 4) / 4, Between(3, 6) / 4 })],
            RoadClasses = classes > 1 ? Matrix(() => _rng.Next(classes)) : null,
        };
    }

    private Break MakeBreak(int index) => new()
    {
        Id = $"break{index}",
        Duration = Between(5, 30),
        Always = Some(0.4),
        Windows = index == 0 && Some(0.3) ? [Window(60, 70), Window(120, 130)] : [Window(70 + (110 * index), 110 + (110 * index))],
    };

    private TimeWindow Window(int earliest, int latest)
    {
        double ready = Between(earliest, latest);
        return new(ready, ready + Between(10, 45));
    }

    private TravelMatrix Matrix(Func<double> entry) =>
        new(Places, [.. Enumerable.Range(0, Places * Places).Select(cell => cell / Places == cell % Places ? 0 : entry())]);

    private string AnyVehicle() => problem.Vehicles[_rng.Next(problem.Vehicles.Count)].Id;

    private bool Some(double chance) => _rng.Chance(chance);

    private double Between(int low, int high) => low + _rng.Next(high - low + 1);
}
