namespace Islands.Search.Tests;

/// <summary>What the search does with shipments, trips, divided orders and alternatives, on problems whose answer is plain.</summary>
public sealed class GoodsTests
{
    private static readonly Depot Yard = new() { Id = "yard", X = 0, Y = 0 };

    private static readonly SolveOptions Brief = new() { Iterations = 10_000, Islands = ["ils"], Threads = 1 };

    [Theory]
    [InlineData(25, new[] { 10.0, 10, 10, 10 }, 3)]
    [InlineData(25, new[] { 10.0, 8, 7 }, 3)]
    [InlineData(2.5, new[] { 1.5, 1 }, 2)]
    public async Task An_order_larger_than_a_truck_is_shared_among_the_fleet(double demand, double[] capacities, int trucks)
    {
        var problem = new Problem
        {
            Depots = [Yard],
            Vehicles = [.. capacities.Select((capacity, index) => new Vehicle { Id = $"truck{index}", Count = 1, Capacity = [capacity] })],
            Customers = [new Customer { Id = "site", X = 10, Y = 0, Demand = [demand], Service = 5, Divisible = true }],
        };

        Plan plan = (await Runner.Solve(problem, Brief)).Plans[0];

        Assert.True(plan.Feasible);
        Assert.Equal(20 * trucks, plan.Totals.Cost);
        Assert.Equal(demand, plan.Routes.Sum(route => Assert.Single(route.Stops).Quantity[0]), 1e-9);
    }

    [Fact]
    public async Task What_is_left_of_several_large_orders_shares_trucks()
    {
        // Three orders of 1.6 loads at one site fit five trucks only if one remainder is cut again.
        var problem = new Problem
        {
            Depots = [Yard],
            Vehicles = [new Vehicle { Id = "truck", Capacity = [20] }],
            Customers = [.. "abc".Select(id => new Customer { Id = $"{id}", X = 10, Y = 0, Demand = [32], Divisible = true })],
        };

        Assert.Equal(100, (await Runner.Solve(problem, Brief)).Cost);
    }

    [Fact]
    public async Task An_order_that_cannot_be_brought_whole_is_not_brought_in_part()
    {
        var problem = new Problem
        {
            Depots = [Yard],
            Vehicles = [new Vehicle { Id = "truck", Count = 1, Capacity = [10], ReloadAt = ["yard"], Shift = new TimeWindow(0, 50) }],
            Customers =
            [
                new Customer { Id = "site", X = 10, Y = 0, Demand = [25], Divisible = true },
                new Customer { Id = "shop", X = 0, Y = 3, Demand = [1] },
            ],
        };

        Plan plan = (await Runner.Solve(problem, Brief)).Plans[0];

        Assert.Equal("shop", plan.Routes.Single().Stops.Single().Customer);
        Assert.Equal("site", plan.Unserved.Single().Customer);
    }

    [Fact]
    public async Task Each_trip_gets_a_loading_of_its_own()
    {
        // Each crate fills more than half of the floor in both directions.
        var problem = new Problem
        {
            Depots = [Yard],
            Vehicles = [new Vehicle { Id = "van", Count = 1, Capacity = [100], Floor = new Floor(10, 10), ReloadAt = ["yard"] }],
            Customers = [.. "abc".Select(id => new Customer { Id = $"{id}", X = 10, Y = 0, Demand = [1], Items = [new Item(6, 6)] })],
        };

        Plan plan = (await Runner.Solve(problem, Brief)).Plans[0];

        Assert.True(plan.Feasible);
        Assert.Equal([null, "yard", "yard"], plan.Routes.Single().Stops.Select(stop => stop.ReloadBefore));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_dear_vehicle_is_done_without_where_windows_or_pairs_just_allow_it(bool paired)
    {
        // Twenty chains of twelve stops fit a day each, and twenty stops are due at once. The places do not show the chains.
        Problem town = Runner.Scatter(240);
        TimeWindow Slot(int slot) => new(20 + (100 * Math.Max(0, slot - 2)), 35 + (100 * slot));
        var problem = town with
        {
            Travel = new Travel { Speed = 100 },
            Depots = [town.Depots[0] with { Window = new TimeWindow(0, 1300) }],
            Vehicles = [new Vehicle { Id = "van", Capacity = [1000], FixedCost = 1e6 }],
            Customers = [.. town.Customers.Select((one, i) => one with { Demand = [], Service = 70, Window = Slot(i % 12) })],
            Shipments = [.. Enumerable.Range(0, paired ? 120 : 0)
                .Select(i => new Shipment { Pickup = $"c{2 * i}", Delivery = $"c{(2 * i) + 1}" })],
        };

        Plan plan = (await Runner.Solve(problem, Brief with { Iterations = 60_000, Islands = ["ils", "ils"] })).Plans[0];

        Assert.True(plan.Feasible);
        Assert.Equal(20, plan.Routes.Count);
    }

    [Theory]
    [InlineData("ils,ils")]
    [InlineData("ils,ils,ils,ils,ga")]
    public async Task Parts_recombination_and_migration_keep_requests_whole(string islands)
    {
        Problem town = Runner.Scatter(600, capacity: 60);
        var problem = town with
        {
            Vehicles = [town.Vehicles[0] with { ReloadAt = ["depot"], MaxReloads = 1, FixedCost = 100 }],
            Customers = [.. town.Customers.Select((one, index) => index < 100 ? one with { Demand = [] } : one)],
            Shipments = [.. Enumerable.Range(0, 50).Select(i => new Shipment { Pickup = $"c{i}", Delivery = $"c{99 - i}", Load = [9] })],
            Alternatives = [.. Enumerable.Range(100, 50).Select(i => new[] { $"c{i}", $"c{i + 50}", $"c{i + 100}" })],
        };

        Plan plan = (await Runner.Solve(problem, Brief with { Iterations = 4000, Islands = islands.Split(',') })).Plans[0];

        Assert.Empty(plan.Violations);
        Assert.Equal(500, plan.Routes.Sum(route => route.Stops.Count));
    }

    [Theory]
    [InlineData(8001)]
    [InlineData(8004)]
    [InlineData(8010)]
    [InlineData(8019)]
    [InlineData(8022)]
    public async Task A_search_that_starts_from_a_result_loses_nothing_of_it(int seed)
    {
        Problem problem = RandomGoods.Make(seed, customers: 14);
        Result first = await Runner.Solve(problem, Brief);

        Result again = await Runner.Solve(problem, Brief with { Iterations = 1, From = first });

        Assert.False(BruteForce.RankOf(problem, first.Plans[0]).Beats(BruteForce.RankOf(problem, again.Plans[0])));
    }

    [Fact]
    public async Task A_recipe_refuses_reloads_by_name()
    {
        Problem town = Runner.Scatter(5);
        Problem problem = town with { Vehicles = [town.Vehicles[0] with { ReloadAt = ["depot"] }] };

        var refusal = await Assert.ThrowsAsync<InputException>(() => Runner.Solve(problem, Brief with { Islands = ["aco"] }));

        Assert.Contains("the recipe 'aco' does not plan reloads; use ils or ga", refusal.Message);
    }
}
