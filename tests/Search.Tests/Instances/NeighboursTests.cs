using static Islands.Search.Tests.Runner;

namespace Islands.Search.Tests;

public sealed class NeighboursTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    [InlineData(1500)]
    public void The_tree_finds_the_same_neighbours_as_sorting(int customers)
    {
        var instance = new Instance(Scatter(customers), 1);

        Assert.All(instance.Servable.Take(100), node => Assert.Equal(
            instance.Servable.Where(other => other != node).Select(other => instance.Distance(node, other))
                .Order().Take(instance.Neighbours.Length),
            instance.Neighbours.Of(node).ToArray().Select(other => instance.Distance(node, other))));
    }

    [Fact]
    public async Task Customers_all_at_one_address_are_planned()
    {
        Problem problem = Scatter(300);

        Result result =
            await Solve(problem with { Customers = [.. problem.Customers.Select(customer => customer with { X = 0, Y = 500 })] },
            new SolveOptions { Iterations = 2000 });

        Assert.True(result.Feasible);
        Assert.Equal(1000 * result.Plans[0].Routes.Count, result.Cost);
    }

    [Fact]
    public async Task A_large_problem_in_degrees_costs_what_the_verifier_says()
    {
        Problem plane = Scatter(2500);
        Problem problem = plane with
        {
            Depots = [new Depot { Id = "depot", Lat = 60.5, Lon = 10.5 }],
            Customers = [.. plane.Customers.Select(customer =>
                customer with { X = null, Y = null, Lat = 60 + (customer.Y / 1000), Lon = 10 + (customer.X / 1000) })],
        };
        var costs = new List<double>();

        Result result = await Solve(problem, new SolveOptions { Iterations = 20_000 }, progress => costs.Add(progress.BestCost.Value));

        Assert.Equal(costs[^1], result.Cost, 1e-6);
        Assert.True(costs[^1] < costs[0]);
    }
}
