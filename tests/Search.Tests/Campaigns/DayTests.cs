namespace Islands.Search.Tests;

/// <summary>What the search does with a driver's day, on problems whose answer is plain.</summary>
public sealed class DayTests
{
    private static readonly Depot Yard = new() { Id = "yard", X = 0, Y = 0 };

    private static readonly SolveOptions Brief = new() { Iterations = 20_000, Islands = ["ils"], Threads = 1 };

    [Fact]
    public async Task A_driver_leaves_after_the_rush_hour_where_time_is_paid()
    {
        var problem = new Problem
        {
            Depots = [Yard],
            Vehicles = [new Vehicle { Id = "van", Capacity = [1], DistanceCost = 0, DurationCost = 1, Shift = new TimeWindow(420, 700) }],
            Customers = [new Customer { Id = "shop", X = 30, Y = 0 }],
            Travel = new Travel { Traffic = new Traffic { From = [0, 420, 570], Speeds = [[1, 0.5, 1]] } },
        };

        Plan plan = (await Runner.Solve(problem, Brief)).Plans[0];

        Assert.Equal(60, plan.Totals.Cost, 1e-6);
        Assert.InRange(plan.Routes[0].Departure.Value, 570 - 1e-6, 640);
    }

    [Fact]
    public async Task Priority_comes_before_the_number_served_and_that_before_cost()
    {
        Customer Job(string id, double x, double service, double priority = 0) =>
            new() { Id = id, X = x, Y = 0, Service = service, Priority = priority };
        var problem = new Problem
        {
            Depots = [Yard],
            Vehicles = [new Vehicle { Id = "van", Count = 1, Capacity = [1], Shift = new TimeWindow(0, 100) }],
            Customers = [Job("urgent", 1, 60, 1), Job("near", 1, 30), Job("far", 5, 15), Job("farther", 5, 15), Job("long", 2, 25)],
        };

        Plan plan = (await Runner.Solve(problem, Brief)).Plans[0];

        Assert.Equal(["far", "farther", "urgent"], plan.Routes.Single().Stops.Select(stop => stop.Customer).Order());
    }

    [Fact]
    public async Task Where_not_all_fit_the_long_jobs_are_left_out()
    {
        // Each of five shifts has room for ten short jobs and the driving, or for three long ones.
        Problem town = Runner.Scatter(80);
        var problem = town with
        {
            Vehicles = [new Vehicle { Id = "van", Count = 5, Capacity = [1000], Shift = new TimeWindow(0, 1099), SpeedFactor = 100 }],
            Customers = [.. town.Customers.Select((customer, index) => customer with { Service = index < 50 ? 100 : 300 })],
        };

        Plan plan = (await Runner.Solve(problem, Brief)).Plans[0];

        Assert.Equal(town.Customers.Skip(50).Select(customer => customer.Id), plan.Unserved.Select(left => left.Customer));
    }

    [Fact]
    public async Task A_dear_vehicle_is_done_without_where_the_windows_just_allow_it()
    {
        // Three chains of twelve stops each fill a day exactly. Every stop also has a window that leads astray.
        var rng = new Rng(5);
        Problem town = Runner.Scatter(36);
        TimeWindow Slot(int slot) => new(20 + (100 * slot), 21 + (100 * slot));
        var problem = town with
        {
            Depots = [town.Depots[0] with { Window = new TimeWindow(0, 1300) }],
            Vehicles = [new Vehicle { Id = "van", Capacity = [1000], FixedCost = 100_000, SpeedFactor = 100 }],
            Customers = [.. town.Customers.Select((one, i) => one with { Service = 80, Windows = [Slot(i / 3), Slot(rng.Next(12))] })],
        };

        Plan plan = (await Runner.Solve(problem, Brief)).Plans[0];

        Assert.True(plan.Feasible);
        Assert.Equal(3, plan.Routes.Count);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_longest_route_is_traded_against_cost(bool alone)
    {
        // Twelve jobs of 10 at one address 5 away: k routes cost 10 k, and the longest lasts 10 + 120 / k, rounded up to whole jobs.
        var problem = new Problem
        {
            Depots = [Yard],
            Vehicles = [new Vehicle { Id = "van", Count = 4, Capacity = [1] }],
            Customers = [.. Enumerable.Range(0, 12).Select(index => new Customer { Id = $"c{index}", X = 5, Y = 0, Service = 10 })],
            Objectives = alone ? [Objective.LongestRoute] : [Objective.Cost, Objective.LongestRoute],
        };

        Result result = await Runner.Solve(problem, new SolveOptions { Iterations = 30_000, Threads = 1 });

        (double, double)[] front = [(10, 130), (20, 70), (30, 50), (40, 40)];
        Assert.Equal(alone ? front[^1..] : front, result.Plans.Select(plan => (plan.Totals.Cost, plan.Totals.LongestRoute)));
    }

    [Fact]
    public async Task Those_that_belong_together_share_a_route_when_islands_work_on_parts()
    {
        Problem town = Runner.Scatter(600, capacity: 80);
        string[][] pairs = [.. Enumerable.Range(0, 60).Select(index => new[] { $"c{index}", $"c{599 - index}" })];

        Result result = await Runner.Solve(town with { Together = pairs }, Brief with { Islands = ["ils", "ils"] });

        Assert.Empty(result.Plans[0].Violations);
    }

    [Fact]
    public async Task Vehicles_that_customers_tell_apart_are_not_taken_for_one_another()
    {
        Vehicle Van(string id) => new() { Id = id, Count = 1, Capacity = [1], ServiceCost = 1 };
        var quicker = new Dictionary<string, double> { ["quick"] = 1 };
        var problem = new Problem
        {
            Depots = [Yard],
            Vehicles = [Van("first"), Van("second"), Van("quick")],
            Customers =
            [
                new Customer { Id = "loyal", X = 1, Y = 0, Demand = [1], Vehicles = ["second"] },
                new Customer { Id = "big", X = 2, Y = 0, Demand = [1], Service = 9, ServiceByVehicle = quicker },
            ],
        };

        Plan plan = (await Runner.Solve(problem, Brief)).Plans[0];

        Assert.Equal([("second", "loyal"), ("quick", "big")], plan.Routes.Select(route => (route.Vehicle, route.Stops.Single().Customer)));
    }
}
