using Islands.Formats;
using static Islands.Search.Tests.Runner;

namespace Islands.Search.Tests;

/// <summary>Small problems on which a search can disagree with the verifier, be misled by closed roads, or break a tie badly.</summary>
public sealed class AgreementTests
{
    [Theory]
    [InlineData("split-loss-items", 1.0)]
    [InlineData("split-minprofit-items", 20.0)]
    [InlineData("reach-through", 5.0)]
    [InlineData("sentinel-int32", 4294967299.0)]
    [InlineData("recourse-road", null)]
    public async Task The_status_and_the_result_agree(string name, double? cost)
    {
        SolveProgress last = null;

        Result result = await Solve(Case(name), new SolveOptions { Iterations = 2000 }, progress => last = progress);

        Assert.Equal((cost, cost), (result.Feasible ? result.Cost : null, last.BestCost));
        Assert.Equal(cost, last.Islands.Min(island => island.BestCost));
    }

    [Fact]
    public async Task No_island_shows_a_cost_while_a_required_customer_cannot_be_served()
    {
        Problem problem = Scatter(10);
        problem = problem with { Customers = [.. problem.Customers, problem.Customers[0] with { Id = "heavy", Demand = [99] }] };
        SolveProgress last = null;

        await Solve(problem, new SolveOptions { Iterations = 500 }, progress => last = progress);

        Assert.Null(last.BestCost);
        Assert.Empty(last.Front);
        Assert.All(last.Islands, island => Assert.Null(island.BestCost));
    }

    [Theory]
    [InlineData(99_999)]
    [InlineData(int.MaxValue)]
    [InlineData(1e12)]
    public async Task A_huge_value_for_a_closed_road_gives_the_scales_and_about_the_cost_of_a_missing_road(double closed)
    {
        Problem problem = Case("banned-int32");
        TravelMatrix given = problem.Travel.Distances;
        Problem With(double value) => problem with
        {
            Travel = new Travel
            {
                Distances = new(given.Size, [.. Enumerable.Range(0, given.Size * given.Size)
                    .Select(cell => given[cell / given.Size, cell % given.Size]).Select(leg => leg == int.MaxValue ? value : leg)]),
            },
        };
        (Scales huge, Scales missing) = (new Instance(With(closed), 1).Scales, new Instance(With(double.PositiveInfinity), 1).Scales);

        Result result = await Solve(With(closed), new SolveOptions { Iterations = 20_000, Islands = ["ils", "ils", "ga"] });

        Assert.Equal((missing.Leg, missing.LegTime, missing.RoundTrip), (huge.Leg, huge.LegTime, huge.RoundTrip));
        Assert.InRange(result.Cost, 1, 1421.88 * 1.01);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Each_address_is_visited_in_one_go_where_that_costs_nothing(int seed)
    {
        var options = new SolveOptions { Iterations = 3000, Islands = ["ils", "ils"], Seed = seed };

        Result result = await Solve(Case("same-address-grid"), options);

        // Ids are the address, a hyphen and the order's number.
        string[][] routes = [.. result.Plans[0].Routes.Select(route => route.Stops.Select(stop => stop.Customer.Split('-')[0]).ToArray())];
        Assert.Equal(54, result.Cost);
        Assert.Equal(20, routes.Sum(route => route.Where((address, i) => i == 0 || route[i - 1] != address).Count()));
    }

    [Theory]
    [InlineData(0, "bike")]
    [InlineData(1, "van")]
    public async Task On_a_tie_the_smallest_vehicle_drives(double bikeFixedCost, string expected)
    {
        Vehicle[] fleet =
        [
            new() { Id = "lorry", Capacity = [7500], Count = 1 },
            new() { Id = "bike", Capacity = [60], Count = 1, FixedCost = bikeFixedCost },
            new() { Id = "van", Capacity = [800], Count = 1 },
        ];

        Result result = await Solve(Scatter(4) with { Vehicles = fleet }, new SolveOptions { Iterations = 1000 });

        Assert.Equal(expected, Assert.Single(result.Plans[0].Routes).Vehicle);
    }

    [Fact]
    public async Task The_first_plan_is_finished_however_little_time_there_is()
    {
        Problem problem = Scatter(2000) with { Vehicles = [new Vehicle { Id = "truck", Capacity = [20_000], Count = 1 }] };

        Result hurried = await Solve(problem, new SolveOptions { Time = TimeSpan.FromTicks(1), Islands = ["ils"] });
        Result unhurried = await Solve(problem, new SolveOptions { Iterations = 1, Islands = ["ils"] });

        Assert.True(hurried.Feasible);
        Assert.Equal(unhurried.Cost, hurried.Cost, 0.01 * unhurried.Cost);
    }

    [Fact]
    public async Task A_plan_that_is_cancelled_before_it_starts_still_fills_the_only_vehicle()
    {
        Problem problem = Scatter(500) with { Vehicles = [new Vehicle { Id = "truck", Capacity = [5000], Count = 1 }] };

        Assert.True((await Solver.SolveAsync(problem, null, null, new CancellationToken(canceled: true))).Feasible);
    }

    private static Problem Case(string name) => ProblemFile.Load(Path.Combine(AppContext.BaseDirectory, "Cases", $"{name}.json"));
}
