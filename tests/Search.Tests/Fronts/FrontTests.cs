using static Islands.Search.Tests.Runner;

namespace Islands.Search.Tests;

public sealed class FrontTests
{
    [Fact]
    public void Hypervolume_matches_areas_worked_out_by_hand()
    {
        Assert.Equal(0.5, FrontGeometry.Hypervolume([[1, 2], [2, 1]], [0, 0], [4, 4]), 1e-12);
        Assert.Equal(0.625, FrontGeometry.Hypervolume([[0, 0, 1], [1, 1, 0]], [0, 0, 0], [2, 2, 2]), 1e-12);
    }

    [Fact]
    public void A_full_archive_keeps_its_ends_and_no_dominated_plan()
    {
        var archive = new Archive(new Instance(Scatter(3) with { Objectives = [Objective.Cost, Objective.Lateness] }, 1), most: 5);
        foreach (int cost in Enumerable.Range(1, 40))
        {
            archive.Offer(new Candidate([], new Figures { Operating = cost, Lateness = 1000.0 / cost }, default, 0, 0));
            Assert.False(archive.Offer(new Candidate([], new Figures { Operating = cost + 1, Lateness = 2000 }, default, 0, 0)));
        }

        Assert.Equal(5, archive.Plans.Count);
        Assert.Equal((1, 40), (archive.Plans[0].Figures.Operating, archive.Plans[^1].Figures.Operating));
    }

    [Fact]
    public async Task The_front_of_one_vehicle_is_the_one_found_by_enumeration()
    {
        Problem problem = Scatter(6);
        problem = problem with
        {
            Objectives = [Objective.Cost, Objective.Lateness],
            Vehicles = [problem.Vehicles[0] with { Count = 1 }],
            Customers = [.. problem.Customers.Select((customer, i) =>
                customer with { Window = new TimeWindow(0, 300 + (350 * i)), LateCost = 0 })],
        };
        static IEnumerable<Stop[]> Orders(Stop[] stops) =>
            stops.Length == 0 ? [[]]
                : stops.SelectMany(first => Orders([.. stops.Where(stop => stop != first)]).Select(rest => (Stop[])[first, .. rest]));
        static (double Cost, double Lateness) Point(Plan plan) => (Math.Round(plan.Totals.Cost, 6), Math.Round(plan.Totals.Lateness, 6));
        (double Cost, double Lateness)[] all = [.. Orders([.. problem.Customers.Select(customer => new Stop { Customer = customer.Id })])
            .Select(stops => Point(Evaluator.Evaluate(problem, new Plan { Routes = [new Route { Vehicle = "van", Stops = stops }] })))
            .Distinct()];

        Result result = await Solve(problem, new SolveOptions { Iterations = 20_000 });

        Assert.Equal(all.Where(point => all.Count(other => other.Cost <= point.Cost && other.Lateness <= point.Lateness) == 1).Order(),
            result.Plans.Select(Point));
        Assert.True(result.Plans.Count > 2);
    }

    [Fact]
    public async Task Planning_for_random_demand_saves_against_planning_on_mean_values()
    {
        Problem problem = Scatter(40) with { Uncertainty = new Uncertainty { Demand = DemandDistribution.Poisson, FailureCost = 500 } };

        Plan plan = (await Solve(problem, new SolveOptions { Iterations = 30_000, Islands = ["ils"] })).Plans[0];

        Assert.True(plan.Feasible);
        Assert.True(plan.Risk.SavingOverMeanPlan > 0.02 * plan.Totals.Cost);
    }

    [Fact]
    public async Task The_chance_constraint_holds_on_every_route()
    {
        Problem problem =
            Scatter(40) with { Uncertainty = new Uncertainty { Demand = DemandDistribution.Poisson, MaxFailureProbability = 0.02 } };

        Plan plan = (await Solve(problem, new SolveOptions { Iterations = 5000, Islands = ["ils"] })).Plans[0];

        Assert.True(plan.Feasible);
        Assert.All(plan.Routes, route => Assert.InRange(route.FailureProbability.Value, 0, 0.02));
    }
}
