namespace Islands.Search.Tests.Recipes;

public sealed class KindTests
{
    public static TheoryData<string> Kinds => [.. Studies.Kinds];

    public static MatrixTheoryData<string, string> KindsAndStudies => new(Studies.Kinds, ["compartments-7", "green-2-detour-poisson"]);

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Reaches_the_optimum_with_compartments_and_a_floor_on_profit(string kind) =>
        Assert.Equal(145.2101, (await Studies.Solve(Studies.Load("compartments-7"), kind, 10_000)).Cost, 1e-3);

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Reaches_the_optimum_with_restocking(string kind) =>
        Assert.Equal(345.2123, (await Studies.Solve(Studies.Load("waste-10"), kind, 10_000)).Cost, 1e-3);

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Reaches_the_six_optima_of_the_food_week(string kind)
    {
        Result result = await Studies.Solve(Studies.Load("food-week"), kind, 10_000);
        Assert.True(result.Feasible);
        Assert.Equal([3444.0, 3408.9, 3357.8, 3343.3, 3422.7, 3422.7], result.Days.Select(plans => Math.Round(plans[0].Totals.Cost, 1)));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Plans_for_one_customer_and_for_none_that_can_be_served(string kind)
    {
        Problem Alone(double demand) => new()
        {
            Depots = [new Depot { Id = "depot", X = 0, Y = 0 }],
            Vehicles = [new Vehicle { Id = "van", Capacity = [10] }],
            Customers = [new Customer { Id = "shop", X = 3, Y = 4, Demand = [demand] }],
        };

        Assert.Equal(10, (await Studies.Solve(Alone(1), kind, 2000)).Cost);
        Assert.Single((await Studies.Solve(Alone(11), kind, 2000)).Plans[0].Unserved);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Takes_in_a_migrant_and_breeds_from_it(string kind)
    {
        var problem = new SearchProblem(Studies.Load("green-3", 40) with { Objectives = [Objective.Cost] }, 1);
        Candidate migrant = Run(new Island(problem, new IslandSpec(0, "ga", 0)), 4000, []).Elites[0];
        IslandReport report = Run(new Island(problem, new IslandSpec(1, kind, 0)), 6000, [migrant]);
        Assert.Equal(1, report.MigrantsAccepted);
        Assert.True(report.Elites[0].Figures.Cost() < 1.02 * migrant.Figures.Cost());
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_route_of_a_mixed_fleet_comes_with_its_loading(string kind)
    {
        var problem = new SearchProblem(Studies.Load("loading-fleet", 15), 1);
        Candidate plan = Run(new Island(problem, new IslandSpec(0, kind, 0)), 1500, []).Elites[0];
        Assert.True(plan.IsFeasible);
        Assert.Equal(problem.Problem.Customers.Sum(customer => customer.Items.Sum(item => item.Count)),
            plan.Routes.Sum(route => route.Loading.Length));
    }

    [Fact]
    public void Ants_improve_a_large_plan_region_by_region_within_its_fleet()
    {
        var rng = new Rng(1);
        var problem = new SearchProblem(
            new Problem
            {
                Depots = [new Depot { Id = "depot", X = 500, Y = 500 }],
                Vehicles = [new Vehicle { Id = "van", Capacity = [10], Count = 130 }],
                Customers = [.. Enumerable.Range(0, 1300)
                    .Select(i => new Customer { Id = $"{i}", X = rng.Next(1000), Y = rng.Next(1000), Demand = [1] })],
            },
            1);
        var island = new Island(problem, new IslandSpec(0, "aco", 0));
        Candidate first = Run(island, 1, []).Elites[0], later = Run(island, 5000, []).Elites[0];
        Assert.Equal((true, 130), (later.IsFeasible, later.Routes.Length));
        Assert.Equal(problem.Day(0).Servable.Order(), later.GiantTour().Order());
        Assert.True(later.Figures.Cost() < first.Figures.Cost());
    }

    [Theory]
    [MemberData(nameof(KindsAndStudies))]
    public void A_restored_island_goes_on_as_if_it_had_never_stopped(string kind, string study)
    {
        var problem = new SearchProblem(Studies.Load(study, 9), 1);
        var spec = new IslandSpec(0, kind, 0);
        var unbroken = new Island(problem, spec);
        IslandState state = null;
        for (int until = 450; until < 3000; until += 450)
        {
            var restored = new Island(problem, spec, state is null ? null : Runner.Reloaded(state));
            IslandReport expected = Run(unbroken, until, []), actual = Run(restored, until, []);
            state = restored.Save();
            Assert.Equal((unbroken.Save().Random, expected.Iterations), (state.Random, actual.Iterations));
            Assert.Equal(expected.Elites.Select(plan => plan.GiantTour()), actual.Elites.Select(plan => plan.GiantTour()));
        }
    }

    private static IslandReport Run(Island island, long until, Candidate[] migrants)
    {
        island.Begin(new Assignment(1, 0, null) { UntilIterations = until, Migrants = migrants });
        while (island.Advance(TimeSpan.FromSeconds(1), TestContext.Current.CancellationToken))
        {
        }

        return island.Report();
    }
}
