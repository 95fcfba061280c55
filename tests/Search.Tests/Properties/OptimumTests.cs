namespace Islands.Search.Tests;

public sealed class OptimumTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 150)];

    public static TheoryData<int> FewSeeds => [.. Enumerable.Range(3000, 25)];

    public static TheoryData<int> DaySeeds => [.. Enumerable.Range(5000, 200)];

    public static TheoryData<int> GoodsSeeds => [.. Enumerable.Range(8000, 240)];

    public static TheoryData<string> Kinds => [.. IslandKinds.Names];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Tiny_problems_with_mixed_features_reach_the_brute_force_optimum(int seed)
    {
        Problem problem = RandomProblem.Make(seed, customers: seed % 10 == 0 ? 6 : 4 + (seed % 2));
        problem = problem.SplitProducts && seed % 2 == 1 ? RandomGoods.AddAlternativesAndReleases(problem, seed) : problem;
        Rank optimum = BruteForce.Optimum(problem);
        foreach (string kind in new[] { "ils", "ga" })
        {
            AssertReaches(optimum, problem, (await Solve(problem, kind, 6000)).Plans[0], kind);
        }
    }

    [Theory]
    [MemberData(nameof(DaySeeds))]
    public async Task Tiny_days_with_mixed_rules_reach_the_brute_force_optimum(int seed)
    {
        Problem problem = RandomDay.Make(seed, customers: 4 + (seed % 2));
        problem = problem.SplitProducts && seed % 2 == 1 ? RandomGoods.AddAlternativesAndReleases(problem, seed) : problem;
        Rank optimum = BruteForce.Optimum(problem);

        // Choosing whom to leave out is the annealers' work.
        foreach (string kind in optimum.Missing == 0 ? ["ils", "ga"] : new[] { "ils" })
        {
            AssertReaches(optimum, problem, (await Solve(problem, kind, 6000)).Plans[0], kind);
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Every_kind_keeps_the_rules_and_knows_its_cost_on_larger_days(string kind)
    {
        int feasible = 0;
        for (int seed = 6000; seed < 6024; seed++)
        {
            Problem problem = RandomDay.Make(seed, customers: 16);
            feasible += await AgreesWithVerifier(seed % 4 == 0 ? problem.WithPeriods(seed) : problem, kind, tolerance: 1e-7) ? 1 : 0;
        }

        Assert.InRange(feasible, 4, 23);
    }

    [Fact]
    public async Task On_random_days_the_search_keeps_a_drivers_rules_and_knows_its_cost_within_sampling_error()
    {
        int feasible = 0;
        for (int seed = 7000; seed < 7040; seed++)
        {
            Problem problem = RandomDay.Make(seed, customers: 10).WithUncertainty(seed);
            feasible += await AgreesWithVerifier(problem, "ils", 0.03) ? 1 : 0;
        }

        Assert.InRange(feasible, 8, 39);
    }

    [Theory]
    [MemberData(nameof(GoodsSeeds))]
    public async Task Tiny_problems_with_any_goods_reach_the_brute_force_optimum(int seed)
    {
        // A divided order is three visits, and each leg may hold a reload.
        Problem problem = RandomGoods.Make(seed, customers: 5);
        problem = problem.Customers.Any(problem.Divides) ? RandomGoods.Make(seed, customers: 3)
            : problem.Vehicles.Any(vehicle => vehicle.ReloadAt.Count > 1) ? RandomGoods.Make(seed, customers: 4)
            : problem;
        problem = seed % 11 == 0 ? RandomGoods.AddPeriods(problem, seed) : problem;

        Result result = await Solve(problem, "ils", 8000);

        Problem[] days = problem.Periods.Count > 0 ? [.. problem.Periods.Select(problem.InPeriod)] : [problem];
        Assert.Equal(days.Length, result.Days.Count());
        Assert.All(days.Zip(result.Days), day => AssertReaches(BruteForce.Optimum(day.First), day.First, day.Second[0], "ils"));
    }

    [Theory]
    [InlineData("ils", false)]
    [InlineData("ga", false)]
    [InlineData("ils", true)]
    public async Task With_any_goods_the_search_keeps_the_rules_and_knows_its_cost_on_larger_problems(string kind, bool uncertain)
    {
        int feasible = 0;
        for (int seed = 9000; seed < 9060; seed++)
        {
            Problem problem = RandomGoods.Make(seed, customers: uncertain ? 10 : 18);
            problem = uncertain ? problem with { Uncertainty = new Uncertainty { TravelCv = 0.2, ServiceCv = 0.1 } } : problem;
            feasible += await AgreesWithVerifier(problem, kind, uncertain ? 0.03 : 1e-7) ? 1 : 0;
        }

        Assert.InRange(feasible, 6, 59);
    }

    [Theory]
    [InlineData(0, 3300)]
    [InlineData(1, 600)]
    [InlineData(2, 600)]
    [InlineData(3, 600)]
    public async Task Many_islands_on_one_plan_keep_the_rules_and_know_its_cost(int family, int iterations)
    {
        int feasible = 0;
        for (int seed = 10_000; seed < 10_020; seed++)
        {
            Problem problem = family == 3 ? RandomProblem.Make(seed, 25).WithUncertainty(seed) : Families.Make(family, seed, 25);
            feasible += await AgreesWithVerifier(problem, "ils", family == 3 ? 0.03 : 1e-7, islands: 8, iterations) ? 1 : 0;
        }

        Assert.InRange(feasible, 3, 20);
    }

    [Theory]
    [MemberData(nameof(FewSeeds))]
    public async Task Each_period_reaches_its_own_optimum(int seed)
    {
        Problem problem = RandomProblem.Make(seed, customers: 5, splitProducts: false).WithPeriods(seed);

        Result result = await Solve(problem, "ils", 6000);

        foreach ((Period period, PeriodResult found) in problem.Periods.Zip(result.Periods))
        {
            AssertReaches(BruteForce.Optimum(problem.InPeriod(period)), problem.InPeriod(period), found.Plans[0], period.Id);
        }
    }

    [Theory]
    [MemberData(nameof(FewSeeds))]
    public async Task Tiny_problems_with_floors_reach_the_optimum(int seed)
    {
        Problem problem = RandomProblem.Make(seed, customers: 4, splitProducts: false).WithFloors(seed);

        AssertReaches(BruteForce.Optimum(problem), problem, (await Solve(problem, "ils", 6000)).Plans[0], "ils");
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Every_kind_reaches_the_optimum_of_mixed_problems(string kind)
    {
        for (int seed = 1000; seed < 1025; seed++)
        {
            Problem problem = RandomProblem.Make(seed, customers: 4);
            AssertReaches(BruteForce.Optimum(problem), problem, (await Solve(problem, kind, 10_000)).Plans[0], $"seed {seed}");
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Every_kind_keeps_the_rules_and_knows_its_cost_on_larger_mixed_problems(string kind)
    {
        int feasible = 0;
        for (int seed = 2000; seed < 2016; seed++)
        {
            Problem problem = RandomProblem.Make(seed, customers: 30);
            problem = (seed % 4) switch { 0 => problem.WithPeriods(seed), 1 => problem.WithFloors(seed), _ => problem };
            feasible += await AgreesWithVerifier(problem, kind, tolerance: 1e-9) ? 1 : 0;
        }

        Assert.InRange(feasible, 4, 15);
    }

    [Theory]
    [InlineData("ils")]
    [InlineData("ga")]
    public async Task Under_uncertainty_the_search_keeps_the_rules_and_knows_its_cost_within_sampling_error(string kind)
    {
        int feasible = 0;
        for (int seed = 4000; seed < 4040; seed++)
        {
            Problem problem = RandomProblem.Make(seed, customers: 12).WithUncertainty(seed);
            problem = seed % 3 == 0 ? RandomGoods.AddAlternativesAndReleases(problem, seed) : problem;
            feasible += await AgreesWithVerifier(problem, kind, 0.03) ? 1 : 0;
        }

        Assert.InRange(feasible, 10, 39);
    }

    /// <summary>Returns whether the plan is feasible.</summary>
    private static async Task<bool> AgreesWithVerifier(
        Problem problem, string kind, double tolerance, int islands = 1, int iterations = 2000)
    {
        SolveProgress last = null;
        var options = new SolveOptions { Iterations = iterations, Islands = [.. Enumerable.Repeat(kind, islands)], Threads = 1 };
        Result result = await Runner.Solve(problem, options, progress => last = progress);

        // Even a plan that leaves someone out has only routes that can be driven.
        IEnumerable<string> faults = result.Days.SelectMany(plans => plans[0].Violations);
        Assert.All(faults, fault => Assert.Matches("not served|none of the alternatives|below minProfit", fault));
        if (!result.Feasible)
        {
            Assert.Null(last.BestCost);
            return false;
        }

        Assert.Equal(result.Cost, Assert.NotNull(last.BestCost), tolerance * result.Cost);
        return true;
    }

    private static Task<Result> Solve(Problem problem, string kind, int iterations) =>
        Runner.Solve(problem, new SolveOptions { Iterations = iterations, Islands = [kind], Threads = 1 });

    private static void AssertReaches(Rank optimum, Problem problem, Plan plan, string label)
    {
        Rank found = BruteForce.RankOf(problem, plan);
        Assert.Equal(optimum is { Missing: 0, Shortfall: 0 }, plan.Feasible);
        Assert.True(
            found with { Score = optimum.Score } == optimum && Math.Abs(found.Score - optimum.Score) < 1e-5,
            $"{label}: found {found}, but the optimum is {optimum}");
    }
}
