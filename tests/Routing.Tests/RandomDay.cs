namespace Islands.Routing.Tests;

/// <summary>A seeded problem that mixes the rules of a driver's day. Customers' ids are letters, and the first type is the van.</summary>
internal sealed class RandomDay
{
    private readonly Rng _rng;
    private readonly int _places;

    public RandomDay(int seed, int customers, int depots = 2)
    {
        (_rng, _places) = (new Rng((ulong)seed), depots + customers);
        bool matrices = _rng.Chance(0.7);
        int? Row() => matrices && _rng.Chance(0.2) ? _rng.Next(_places) : null;
        Problem = new()
        {
            Depots = [.. Enumerable.Range(0, depots).Select(index =>
                new Depot { Id = $"depot{index}", X = 10 * _rng.Next(3), Y = 0, Location = Row(), Window = new(_rng.Next(10), 500) })],
            Customers = [.. Enumerable.Range(0, customers).Select(index => DrawCustomer(index) with { Location = Row() })],
            Vehicles = [DrawVehicle("van", depots), DrawVehicle("truck", depots)],
            Travel = new()
            {
                Distances = matrices ? Matrix(60) : null,
                Durations = matrices ? Matrix(60) : null,
                Tolls = _rng.Chance(0.3) ? Matrix(5) : null,
                Traffic = _rng.Chance(0.3) ? DrawTraffic() : null,
                Profiles = new Dictionary<string, TravelProfile>
                {
                    ["other"] = new() { Durations = matrices ? Matrix(40) : null, Traffic = _rng.Chance(0.5) ? DrawTraffic() : null },
                },
            },
        };
    }

    public Problem Problem { get; }

    public string Ids => string.Concat(Problem.Customers.Select(customer => customer.Id));

    private double? Maybe(double chance, int least, int most) => _rng.Chance(chance) ? least + _rng.Next(most - least + 1) : null;

    private TravelMatrix Matrix(int below) =>
        new(_places, [.. Enumerable.Range(0, _places * _places).Select(cell => cell % (_places + 1) == 0 ? 0.0 : _rng.Next(below))]);

    private TimeWindow[] Windows(int count, double first)
    {
        var windows = new TimeWindow[count];
        for (int index = 0; index < count; first = windows[index++].Due + 1 + _rng.Next(40))
        {
            windows[index] = new(first, first + _rng.Next(50));
        }

        return windows;
    }

    private Traffic DrawTraffic()
    {
        double[] Speeds() => [.. Enumerable.Range(0, 3).Select(_ => 0.5 * (1 + _rng.Next(4)))];
        bool classes = _rng.Chance(0.5);
        return new()
        {
            From = [0, 10 + _rng.Next(40), 60 + _rng.Next(60)],
            Speeds = classes ? [Speeds(), Speeds()] : [Speeds()],
            RoadClasses = classes ? Matrix(2) : null,
        };
    }

    private Customer DrawCustomer(int index) => new()
    {
        Id = $"{(char)('a' + index)}",
        X = 10 * _rng.Next(3),
        Y = 15 * _rng.Next(3),
        Demand = [_rng.Next(4)],
        Service = Maybe(0.6, 1, 40) ?? 0,
        Setup = Maybe(0.4, 1, 30) ?? 0,
        ServiceByVehicle = Maybe(0.3, 0, 20) is { } time ? new Dictionary<string, double> { ["van"] = time } : [],
        Windows = Windows(_rng.Next(4), _rng.Next(80)),
        LateCost = Maybe(0.3, 0, 3),
    };

    private Vehicle DrawVehicle(string id, int depots) => new()
    {
        Id = id,
        Capacity = [6 + _rng.Next(6)],
        Depot = $"depot{_rng.Next(depots)}",
        EndDepot = _rng.Chance(0.4) ? $"depot{_rng.Next(depots)}" : null,
        Shift = _rng.Chance(0.6) ? new(_rng.Next(30), 90 + _rng.Next(150)) : null,
        OpenStart = _rng.Chance(0.15),
        OpenEnd = _rng.Chance(0.15),
        FixedStart = _rng.Chance(0.3),
        Profile = _rng.Chance(0.4) ? "other" : null,
        SpeedFactor = _rng.Chance(0.4) ? 0.5 * (1 + _rng.Next(4)) : 1,
        MaxDriving = Maybe(0.3, 20, 100),
        MaxDuration = Maybe(0.3, 40, 160),
        OvertimeCost = Maybe(0.3, 1, 3),
        WaitCost = Maybe(0.3, 1, 2) ?? 0,
        DurationCost = Maybe(0.2, 1, 2) ?? 0,
        DrivingCost = Maybe(0.2, 1, 2) ?? 0,
        ServiceCost = Maybe(0.2, 1, 2) ?? 0,
        Fuel = _rng.Chance(0.4) ? new(1, 2, 0.5) : null,
        Rest = Maybe(0.3, 15, 60) is { } stint ? new(stint, 5 + _rng.Next(20)) : null,
        Breaks = [.. Enumerable.Range(0, _rng.Next(3)).Select(index => new Break
        {
            Id = $"break{index}",
            Duration = 1 + _rng.Next(30),
            Windows = Windows(1 + _rng.Next(2), 30 + _rng.Next(60)),
            Always = _rng.Chance(0.3),
        })],
    };
}
