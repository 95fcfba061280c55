namespace Islands.Search.Tests;

/// <summary>Adds a random choice of shipments, returns, reloads, releases, divided orders, alternatives and floors to a problem.</summary>
internal sealed class RandomGoods(int seed)
{
    private readonly Rng _rng = new((ulong)seed + 104_729);

    /// <summary>Two in three are a <see cref="RandomDay"/> too.</summary>
    public static Problem Make(int seed, int customers)
    {
        var goods = new RandomGoods(seed);
        Problem problem = seed % 3 == 0
            ? RandomProblem.Make(seed, customers, splitProducts: false)
            : RandomDay.Make(seed, customers, splitProducts: false, hardTimesOnly: seed % 6 == 1);

        // Few problems would be free of both shipments and returns by chance.
        bool mayCollect = seed % 8 != 7;
        problem = goods.AddTo(mayCollect ? problem : Change(problem, one => one with { Returns = [] }), mayCollect);
        return problem.Shipments.Count > 0 || problem.Customers.Any(one => one.Returns.Count > 0) ? problem : goods.AsFreight(problem);
    }

    /// <summary>Adds alternatives and releases, the only goods that go with split products and with random demands.</summary>
    public static Problem AddAlternativesAndReleases(Problem problem, int seed)
    {
        var goods = new RandomGoods(seed);
        problem = goods.WithAlternatives(problem, new Queue<string>(problem.Customers.Take(6).Select(customer => customer.Id)));
        return WithProfitInReach(goods.Some(0.5) ? goods.WithReleases(problem) : problem);
    }

    /// <summary>Two periods. Each has most of the customers, both ends of a shipment or neither, and some demands halved.</summary>
    public static Problem AddPeriods(Problem problem, int seed)
    {
        var goods = new RandomGoods(seed);
        Period Day(int day)
        {
            HashSet<string> named = [.. problem.Customers.Where((_, index) => index == 0 || goods.Some(0.75)).Select(one => one.Id)];
            string Leader(string id) => problem.Shipments.FirstOrDefault(pair => pair.Delivery == id)?.Pickup ?? id;
            IReadOnlyList<double> Demand(Customer one, double share) =>
                [.. Enumerable.Range(0, problem.LoadKinds).Select(kind => Math.Floor(share * one.MeanDemand(kind)))];
            return new($"day{day}", problem.Customers.Where(one => named.Contains(Leader(one.Id)))
                .ToDictionary(one => one.Id, one => Demand(one, goods.Some(0.3) ? 0.5 : 1)));
        }

        return problem with { Periods = [Day(0), Day(1)] };
    }

    /// <summary>With nothing that <see cref="GoodsPricer"/> lacks, and without rounding or matrices.</summary>
    public static Problem Plain(int seed, int customers)
    {
        Problem problem = RandomProblem.Make(seed, customers, splitProducts: false).For(nameof(WindowPricer));
        problem = new RandomGoods(seed).AddTo(problem with { Travel = new Travel { Speed = problem.Travel.Speed } });
        double[] little = [.. Enumerable.Repeat(1.0, problem.LoadKinds)];
        return problem with
        {
            Shipments = [.. problem.Shipments.Select(shipment => shipment with { MaxRide = null })],
            Customers = [.. problem.Customers.SkipLast(1), problem.Customers[^1] with { Returns = little }],
        };
    }

    private Problem AddTo(Problem problem, bool mayCollect = true)
    {
        double rate = Some(0.4) ? 0.6 : 0.3;
        var free = new Queue<string>(problem.Customers.Skip(1).Select(customer => customer.Id).OrderBy(_ => _rng.Next(1000)));
        problem = problem with { Service = ServiceKind.Delivery };
        problem = mayCollect && Some(rate) ? WithReturns(problem) : problem;
        problem = mayCollect && Some(rate + 0.2) ? WithShipments(problem, free) : problem;
        problem = Some(rate) ? WithAlternatives(problem, free) : problem;
        problem = Some(rate + 0.2) ? WithReloads(problem) : problem;
        problem = Some(rate) ? WithReleases(problem) : problem;

        // The seed alone decides this, so that a test can ask again for fewer customers and still get a divided order.
        return WithProfitInReach(seed % 5 == 3 ? WithDivided(problem, problem.Customers[0].Id) : problem);
    }

    /// <summary>Adds what shipments and returns rule out: floors, mostly with reloads, and goods that are picked up.</summary>
    private Problem AsFreight(Problem problem)
    {
        problem = problem with { Service = Some(0.35) ? ServiceKind.Pickup : ServiceKind.Delivery };
        if (Some(0.2))
        {
            return problem;
        }

        bool divides = problem.Customers.Any(problem.Divides);
        problem = !divides && !problem.Vehicles.Any(vehicle => vehicle.Reloads) && Some(0.7) ? WithReloads(problem) : problem;
        problem = Change(problem.WithFloors(seed, shortest: 4), one => one.Divisible ? one with { Items = [] } : one);

        // Where the capacity is ample, it is the floor that ends a trip.
        Vehicle Roomy(Vehicle vehicle) => vehicle with { Capacity = [.. vehicle.Capacity.Select(capacity => 3 * capacity)] };
        return !divides && Some(0.7) ? problem with { Vehicles = [.. problem.Vehicles.Select(Roomy)] } : problem;
    }

    private static Problem WithProfitInReach(Problem problem)
    {
        double onOffer = problem.Customers.Sum(one => one.Prize?.Sum() ?? 0) + problem.Shipments.Sum(one => one.Prize ?? 0);
        return problem with { MinProfit = problem.MinProfit is null || onOffer == 0 ? null : Math.Floor(onOffer / 2) };
    }

    private Problem WithReleases(Problem problem) => Change(problem, one => one with { Release = Some(0.5) ? Between(10, 120) : 0 });

    private Problem WithReturns(Problem problem) => Change(problem with { StopOrder = (StopOrder)_rng.Next(3) }, one => _rng.Next(3) switch
    {
        0 => one with { Demand = [], Returns = Load(problem) },
        1 => one with { Returns = Load(problem) },
        _ => one,
    });

    private Problem WithShipments(Problem problem, Queue<string> free)
    {
        Shipment[] shipments = [.. Enumerable.Range(0, 1 + _rng.Next(free.Count / 2)).Select(_ => new Shipment
        {
            Pickup = free.Dequeue(),
            Delivery = free.Dequeue(),
            Load = Load(problem),
            MaxRide = Some(0.4) ? Between(50, 150) : null,
            Prize = Some(0.25) ? Between(20, 250) : null,
            Priority = Some(0.3) ? Between(1, 3) : 0,
        })];
        return Change(problem with { Shipments = shipments }, one => shipments.Any(pair => pair.Pickup == one.Id || pair.Delivery == one.Id)
            ? one with { Demand = [], Prize = null, Priority = 0, Returns = Some(0.3) ? one.Returns : [] }
            : one);
    }

    private Problem WithAlternatives(Problem problem, Queue<string> free)
    {
        List<string[]> lists = [];
        while (free.Count >= 2 && (lists.Count == 0 || Some(0.6)))
        {
            lists.Add([.. Enumerable.Range(0, Math.Min(free.Count, 2 + _rng.Next(2))).Select(_ => free.Dequeue())]);
        }

        problem = problem with { Alternatives = lists };
        return Change(problem, one => lists.Exists(list => list.Contains(one.Id)) ? one with { Prize = null } : one);
    }

    private Problem WithReloads(Problem problem) => problem with
    {
        Depots = [.. problem.Depots.Select(depot => depot with { Service = Between(0, 15) })],
        Vehicles = [.. problem.Vehicles.Select((vehicle, index) => index > 0 && Some(0.3) ? vehicle : vehicle with
        {
            ReloadAt = [.. problem.Depots.Where((_, at) => at == index % problem.Depots.Count || Some(0.5)).Select(depot => depot.Id)],
            MaxReloads = Some(0.4) ? (index > 0 ? _rng.Next(3) : 1 + _rng.Next(2)) : null,
            Capacity = [.. vehicle.Capacity.Select(capacity => Math.Max(9, Math.Floor(capacity / 2)))],
            Count = Some(0.6) ? 1 + (problem.Customers.Count / 8) : vehicle.Count,
            FixedCost = Between(20, 150),
        })],
    };

    /// <summary>Loads shrink to a unit or two, so that the order's three units are all the pieces that it could have.</summary>
    private static Problem WithDivided(Problem problem, string large)
    {
        IReadOnlyList<double> Small(IReadOnlyList<double> load) => [.. load.Select(amount => amount > 4 ? 1.0 : 0)];
        double[] All(double amount) => [.. Enumerable.Repeat(amount, problem.LoadKinds)];
        problem = problem with
        {
            Vehicles = [.. problem.Vehicles.Select(vehicle => vehicle with { Capacity = All(2) })],
            Shipments = [.. problem.Shipments.Select(shipment => shipment with { Load = Small(shipment.Load) })],
            Together = [.. problem.Together.Where(ids => !ids.Contains(large))],
        };
        return Change(problem, one => one.Id == large ? one with { Demand = All(3), Returns = [], Divisible = true }
            : one with { Demand = Small(one.Demand), Returns = Small(one.Returns) });
    }

    private static Problem Change(Problem problem, Func<Customer, Customer> change) =>
        problem with { Customers = [.. problem.Customers.Select(change)] };

    private double[] Load(Problem problem) => [.. Enumerable.Range(0, problem.LoadKinds).Select(_ => Between(1, 9))];

    private bool Some(double chance) => _rng.Chance(chance);

    private double Between(int low, int high) => low + _rng.Next(high - low + 1);
}
