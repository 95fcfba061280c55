using System.Text.Json;
using System.Text.Json.Serialization;
using Islands.Routing.Loading;

namespace Islands.Search.Tests.Loading;

public sealed class LoadedSearchTests
{
    private static readonly JsonSerializerOptions Json = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    public static TheoryData<string> Kinds => [.. IslandKinds.Names];

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Every_kind_loads_a_mixed_fleet_with_windows_and_random_travel_times(string kind)
    {
        Problem plain = Freight.Scattered(14, 4);
        Problem problem = plain with
        {
            Customers = [.. plain.Customers.Select((customer, at) => customer with
            {
                Service = 5,
                Window = new TimeWindow(60 * (at % 3), 200 + (60 * (at % 3))),
                LateCost = at % 2 == 0 ? 2 : null,
            })],
            Uncertainty = new Uncertainty { TravelCv = 0.2 },
        };

        Plan plan = await Freight.Solve(problem, kind, 600);

        AssertLoaded(problem, plan);
        Assert.InRange(plan.Routes.Count, 2, 5);
        Assert.NotNull(plan.StandardErrors);
    }

    [Theory]
    [InlineData(1, ServiceKind.Delivery)]
    [InlineData(2, ServiceKind.Pickup)]
    [InlineData(3, ServiceKind.Delivery)]
    [InlineData(4, ServiceKind.Pickup)]
    public async Task Small_problems_reach_the_optimum_of_enumeration(ulong seed, ServiceKind service)
    {
        Vehicle small = Freight.Van with { Floor = new Floor(2.6, 1.8) };
        Problem problem = Freight.Scattered(6, seed) with { Service = service, Vehicles = [small] };

        Plan plan = await Freight.Solve(problem, iterations: 10_000);

        AssertLoaded(problem, plan);
        Assert.Equal(Optimum(problem), plan.Totals.Cost, 1e-6);
    }

    [Fact]
    public async Task A_longer_order_of_stops_is_taken_where_it_saves_a_vehicle()
    {
        Problem line = Freight.InLine(new Item(2, 1), new Item(2, 2), new Item(2, 1));
        Problem problem = line with
        {
            Customers = [line.Customers[0] with { Y = 10 }, line.Customers[1], line.Customers[2] with { X = 10, Y = -10 }],
        };

        Plan plan = await Freight.Solve(problem);

        AssertLoaded(problem, plan);
        Assert.NotEqual("1", Assert.Single(plan.Routes).Stops[1].Customer);
    }

    [Theory]
    [InlineData("ils")]
    [InlineData("ga")]
    [InlineData("ga-grasp")]
    public async Task A_larger_vehicle_is_taken_where_area_would_do_but_shapes_do_not(string kind)
    {
        Problem problem = Freight.InLine(new Item(3, 1.1), new Item(3, 1.1)) with
        {
            Vehicles = [Freight.Van, Freight.Van with { Id = "truck", FixedCost = 60, Floor = new Floor(4, 2.2) }],
        };

        Assert.Equal("truck", Assert.Single((await Freight.Solve(problem, kind)).Routes).Vehicle);
    }

    [Fact]
    public async Task A_customer_whose_item_fits_only_the_smaller_floor_is_served()
    {
        Problem problem = Freight.InLine(new Item(5, 1), new Item(1, 2)) with
        {
            Vehicles = [Freight.Van, Freight.Van with { Id = "trailer", FixedCost = 90, Floor = new Floor(5, 1) }],
        };

        AssertLoaded(problem, await Freight.Solve(problem));
    }

    [Fact]
    public async Task An_item_that_fits_no_vehicle_is_named_and_the_rest_is_planned()
    {
        Plan plan = await Freight.Solve(Freight.InLine(new Item(1, 1), new Item(5, 1)));

        Assert.Equal("0", Assert.Single(Assert.Single(plan.Routes).Stops).Customer);
        Assert.Contains("item 0 (5 x 1) does not fit", Assert.Single(plan.Unserved).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Plans_and_loadings_do_not_depend_on_threads()
    {
        Problem problem = Freight.Scattered(25, 5);

        Plan one = await Freight.Solve(problem, "ils,ils,ga", 1000, threads: 1);
        Plan three = await Freight.Solve(problem, "ils,ils,ga", 1000, threads: 3);

        Assert.Equal(one.Routes.SelectMany(route => route.Loading), three.Routes.SelectMany(route => route.Loading));
    }

    [Fact]
    public void Loadings_travel_through_migration_and_checkpoints_and_are_not_found_twice()
    {
        Problem problem = Freight.Scattered(25, 6);
        var prepared = new SearchProblem(problem, 1);
        SolveOptions options = Campaign.Resolve(problem, new SolveOptions { Iterations = 2000, Islands = ["ils", "ga"] });
        var campaign = new Campaign(prepared, options);
        var states = new IslandState[campaign.Islands.Count];
        List<StoredRoute> travelled = [];
        while (!campaign.IsFinished(TimeSpan.Zero))
        {
            List<IslandReport> reports = [];
            foreach (Assignment assignment in campaign.NextRound(TimeSpan.Zero).Select(Stored))
            {
                travelled.AddRange(assignment.Migrants.Where(plan => plan.IsFeasible).SelectMany(plan => plan.Routes));
                var island = new Island(prepared, campaign.Islands[assignment.Island], states[assignment.Island]);
                island.Begin(assignment);
                while (island.Advance(TimeSpan.FromSeconds(1), TestContext.Current.CancellationToken))
                {
                }

                reports.Add(Stored(island.Report()));
                states[assignment.Island] = Stored(island.Save());
            }

            campaign.Merge(reports, TimeSpan.Zero);
            campaign = new Campaign(prepared, options, Stored(campaign.Save()));
        }

        StoredRoute[] best = campaign.Save().Days[0].Archive[0].Routes;
        var context = new SearchContext(prepared.Day(0), 1);
        context.Solution.Load(best);

        Assert.NotEmpty(travelled);
        Assert.All(travelled.Concat(best), route => Assert.Empty(Freight.Faults(prepared.Day(0), route)));
        Assert.Equal(0, context.Deferred.Loadings.Trips.Spent);
        Assert.Equal(best.Select(route => route.Loading), context.Solution.ToStored().Select(route => route.Loading));
    }

    [Fact]
    public void A_given_route_without_a_loading_is_packed_thoroughly_before_it_is_broken_up()
    {
        var instance = new Instance(Freight.Scattered(40, 2), 1);
        VehicleType van = instance.Types[0];
        var rng = new Rng(2);
        var packer = new Packer(instance.Problem);
        int[] stops = [.. instance.Servable];
        do
        {
            rng.Shuffle<int>(stops);
        }
        while (new LoadingCache(instance).Pack(van, stops.AsSpan(0, 5)) is not null
            || packer.Pack(0, [.. stops[..5].Select(stop => instance.Visits[stop].Customer)], Packer.Thorough, 0) is null);

        Candidate plan = new SearchContext(instance, 1).Construction.Build([new StoredRoute(van.Index, stops[..5])]);

        Assert.Contains(plan.Routes, route => route.Stops.Where(stops[..5].Contains).SequenceEqual(stops[..5]));
    }

    private static T Stored<T>(T value) => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value, Json), Json);

    private static void AssertLoaded(Problem problem, Plan plan)
    {
        Assert.Empty(plan.Violations);
        Assert.Empty(plan.Unserved);
        Assert.Equal(problem.Customers.Sum(customer => customer.Items.Count), plan.Routes.Sum(route => route.Loading.Count));
    }

    /// <summary>The cheapest loadable order of every set of customers, then the cheapest partition into such sets.</summary>
    private static double Optimum(Problem problem)
    {
        var packer = new Packer(problem);
        double[] least = [.. Enumerable.Repeat(double.PositiveInfinity, 1 << problem.Customers.Count)];
        Extend([], 0, problem.Depots[0], problem.Vehicles[0].FixedCost);
        for (int set = 1; set < least.Length; set++)
        {
            for (int part = (set - 1) & set; part > 0; part = (part - 1) & set)
            {
                least[set] = Math.Min(least[set], least[part] + least[set ^ part]);
            }
        }

        return least[^1];

        void Extend(int[] route, int set, Place at, double cost)
        {
            foreach ((int next, Customer customer) in problem.Customers.Index().Where(one => !route.Contains(one.Index)))
            {
                if (packer.Pack(0, [.. route, next], Packer.Thorough, 1) is not null)
                {
                    (int larger, double arrived) = (set | (1 << next), cost + Distance(at, customer));
                    least[larger] = Math.Min(least[larger], arrived + Distance(customer, problem.Depots[0]));
                    Extend([.. route, next], larger, customer, arrived);
                }
            }
        }

        static double Distance(Place from, Place to) => double.Hypot(from.X.Value - to.X.Value, from.Y.Value - to.Y.Value);
    }
}
