using static Islands.Search.Tests.Runner;

namespace Islands.Search.Tests;

public sealed class CampaignTests
{
    private const string Dozen = "ils,ils,ils,ils,ils,ils,ils,ils,ils,ils,ils,ils";

    [Theory]
    [InlineData(60, Topology.Ring, "ils,ils,ga")]
    [InlineData(60, Topology.Complete, "ils,ga,aco")]
    [InlineData(900, Topology.Ring, "ils,ils,ils")]
    [InlineData(30, Topology.Ring, Dozen)]
    [InlineData(2100, Topology.Ring, Dozen + "," + Dozen)]
    public async Task Fixed_iterations_give_the_same_plans_on_any_number_of_threads(int customers, Topology topology, string islands)
    {
        var options = new SolveOptions { Iterations = 4000, Islands = islands.Split(','), Topology = topology, Seed = 5 };

        Result one = await Solve(Scatter(customers), options with { Threads = 1 });
        Result three = await Solve(Scatter(customers), options with { Threads = 3, Time = TimeSpan.FromHours(1) });

        Assert.True(one.Feasible);
        Assert.Equal(Describe(one), Describe(three));
    }

    [Theory]
    [InlineData(40, "ils,ils,ga")]
    [InlineData(500, "ils,ils")]
    [InlineData(30, Dozen)]
    public async Task A_campaign_rebuilt_from_its_saved_state_every_round_ends_with_the_same_plans(int customers, string kinds)
    {
        var problem = new SearchProblem(Scatter(customers), 1);
        SolveOptions options = Campaign.Resolve(problem.Problem, new SolveOptions { Iterations = 3000, Islands = kinds.Split(',') });
        var campaign = new Campaign(problem, options);
        Island[] islands = [.. campaign.Islands.Select(spec => new Island(problem, spec))];
        while (!campaign.IsFinished(TimeSpan.Zero))
        {
            campaign.Merge([.. campaign.NextRound(TimeSpan.Zero).Select(work => Sent(Work(islands[work.Island], Sent(work))))],
                TimeSpan.Zero);
            campaign = new Campaign(problem, options, Reloaded(campaign.Save()));
            islands = [.. campaign.Islands.Select(spec => new Island(problem, spec, Reloaded(islands[spec.Index].Save())))];
        }

        Assert.Equal(Describe(await Solve(problem.Problem, options)), Describe(Outcome.Verify(problem, campaign.Save())));
    }

    [Theory]
    [InlineData(900, "ils,ils")]
    [InlineData(300, Dozen)]
    public void An_island_that_does_not_answer_loses_no_part_of_the_plan(int customers, string kinds)
    {
        var problem = new SearchProblem(Scatter(customers), 1);
        var options = new SolveOptions { Iterations = 60_000, Islands = kinds.Split(',') };
        var campaign = new Campaign(problem, Campaign.Resolve(problem.Problem, options));
        Island[] islands = [.. campaign.Islands.Select(spec => new Island(problem, spec))];
        var costs = new List<double>();
        while (!campaign.IsFinished(TimeSpan.Zero))
        {
            IReadOnlyList<Assignment> round = campaign.NextRound(TimeSpan.Zero);
            int late = islands.Length == 2 ? 1 : 1 - (costs.Count % 2);
            campaign.Merge([.. round.Select(work => work.Island % 2 == late ? null : Work(islands[work.Island], work))], TimeSpan.Zero);
            costs.Add(campaign.Progress(TimeSpan.Zero).BestCost.Value);
        }

        Result result = Outcome.Verify(problem, campaign.Save());
        Assert.True(result.Feasible);
        Assert.Equal(costs.OrderDescending(), costs);
        Assert.InRange(costs[^1], 0, 0.999 * costs[0]);
        Assert.Equal(costs[^1], result.Cost, 1e-6);
    }

    [Theory]
    [InlineData(100, "ils")]
    [InlineData(100, "ga")]
    [InlineData(900, "ils,ils")]
    public async Task A_campaign_improves_on_its_first_plan(int customers, string kinds)
    {
        var costs = new List<double>();
        var options = new SolveOptions { Iterations = 60_000, Islands = kinds.Split(',') };

        Result result = await Solve(Scatter(customers), options, progress => costs.Add(progress.BestCost.Value));

        Assert.InRange(result.Cost, 0, 0.99 * costs[0]);
    }

    [Fact]
    public void A_restored_plan_with_a_visit_that_no_vehicle_can_make_is_not_searched_from()
    {
        Problem fits = Scatter(8);
        var problem = new SearchProblem(fits with { Customers = [fits.Customers[0] with { Demand = [99] }, .. fits.Customers.Skip(1)] }, 1);
        SolveOptions options = Campaign.Resolve(problem.Problem, new SolveOptions { Iterations = 100, Islands = ["ils"] });
        CampaignState fresh = new Campaign(problem, options).Save();
        Candidate hopeless = new([new StoredRoute(0, [problem.Day(0).FirstVisit])], default, default, 0, 0);

        var restored = new Campaign(problem, options, fresh with { Days = [fresh.Days[0] with { CurrentPlans = [hopeless] }] });

        Assert.Null(Assert.Single(restored.Save().Days[0].CurrentPlans));
    }

    [Fact]
    public void A_campaign_that_was_stored_with_other_teams_goes_on()
    {
        var problem = new SearchProblem(Scatter(60), 1);
        SolveOptions options = Campaign.Resolve(problem.Problem, new SolveOptions { Iterations = 500, Islands = Dozen.Split(',') });
        CampaignState apart = Run(problem, options with { Topology = Topology.None, Iterations = 200 });

        CampaignState together = Run(problem, options, apart);

        Assert.Equal((12, 1), (apart.Days[0].CurrentPlans.Length, together.Days[0].CurrentPlans.Length));
        Assert.InRange(together.Days[0].Archive[0].Figures.Cost(), 0, apart.Days[0].Archive[0].Figures.Cost());
    }

    [Fact]
    public void Each_new_best_plan_is_credited_to_its_source_and_the_savings_add_up()
    {
        var problem = new SearchProblem(Scatter(120), 1);

        CampaignState state = Run(problem, new SolveOptions { Iterations = 24_000, Islands = Dozen.Split(',') });

        (Improvement[] latest, SourceTotal[] totals) = state.Improvements;
        Assert.Equal(Sources.Construction, latest[0].Source);
        Assert.Contains(totals, total => total is { Source: Sources.Patching, Saving: > 0 });
        Assert.Equal(latest.Length, totals.Sum(total => total.Plans));
        Assert.Equal(latest[0].Cost.Value - state.Days[0].Archive[0].Figures.Cost(), totals.Sum(total => total.Saving), 1e-6);
        Assert.NotEmpty(state.Days[0].Stock.Routes);
    }

    [Fact]
    public async Task Cancelling_before_the_start_still_gives_a_complete_plan()
    {
        Result result = await Solver.SolveAsync(Scatter(3000), new SolveOptions { Time = TimeSpan.FromHours(1) },
            null, new CancellationToken(canceled: true));

        Assert.True(result.Feasible);
    }

    [Fact]
    public async Task A_given_plan_is_never_made_worse_and_is_completed_for_new_customers()
    {
        Result good = await Solve(Scatter(80), new SolveOptions { Iterations = 30_000, Islands = ["ils"] });

        Result again = await Solve(Scatter(80), new SolveOptions { Iterations = 100, From = good, Seed = 9 });
        Result grown = await Solve(Scatter(85), new SolveOptions { Iterations = 100, From = good });

        Assert.True(again.Cost <= good.Cost + 1e-6);
        Assert.True(grown.Feasible);
        await Assert.ThrowsAsync<InputException>(() => Solve(Scatter(70), new SolveOptions { Iterations = 100, From = good }));
    }

    [Fact]
    public async Task A_fleet_that_is_too_small_serves_as_many_as_it_can()
    {
        Problem problem = Scatter(30) with { Vehicles = [new Vehicle { Id = "van", Capacity = [20], Count = 2 }] };
        double[] demands = [.. problem.Customers.Select(customer => customer.Demand[0]).Order()];
        int most = Enumerable.Range(0, 31).Last(count => demands.Take(count).Sum() <= 40);

        Plan plan = (await Solve(problem, new SolveOptions { Iterations = 20_000, Islands = ["ils"] })).Plans[0];

        Assert.False(plan.Feasible);
        Assert.Equal(30 - most, plan.Unserved.Count);
        Assert.All(plan.Routes, route => Assert.True(route.Load[0] <= 20));
    }

    [Fact]
    public async Task Migrants_move_only_where_the_topology_lets_them()
    {
        async Task<long> Moved(Topology topology)
        {
            SolveProgress last = null;
            await Solve(Scatter(50), new SolveOptions { Iterations = 5000, Islands = ["ils", "ga"], Topology = topology },
                progress => last = progress);
            return last.Islands.Sum(island => island.MigrantsSent);
        }

        Assert.True(await Moved(Topology.Ring) > 0);
        Assert.Equal(0, await Moved(Topology.None));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    public void Parts_share_out_every_visit_and_no_more_than_the_fleet(int count)
    {
        Problem problem = Scatter(400);
        var instance = new Instance(problem with { Vehicles = [problem.Vehicles[0] with { Count = 50 }] }, 1);
        StoredRoute[] routes = new SearchContext(instance, 1).Construction.Build(null).Routes[3..];

        (StoredRoute[] Routes, Part Part)[] parts = Partition.Divide(routes, count, instance, new Rng(3));

        Assert.Equal(count, parts.Length);
        Assert.Equal(instance.Servable,
            parts.SelectMany(part => part.Routes.SelectMany(route => route.Stops).Concat(part.Part.Unassigned)).Order());
        Assert.Equal(50, parts.Sum(part => part.Part.Fleet[0]));
        Assert.All(parts, part => Assert.InRange(part.Routes.Length, 1, part.Part.Fleet[0]));
    }

    [Fact]
    public void Recombination_takes_the_better_routes_of_each_region()
    {
        var instance = new Instance(Scatter(60), 1);
        var context = new SearchContext(instance, 1);
        StoredRoute[] good = context.Construction.Build(null).Routes;
        Candidate Spoiled(int spoiled)
        {
            int[] stops = [.. good[spoiled].Stops.Index().OrderBy(stop => stop.Index % 2).Select(stop => stop.Item)];
            StoredRoute[] routes = [.. good[..spoiled], good[spoiled] with { Stops = stops }, .. good[(spoiled + 1)..]];
            return context.Evaluation.Plan(routes, instance.Servable);
        }

        Candidate child = new Recombination(instance, Weights.Cost).Combine(Spoiled(0), Spoiled(1));

        Assert.Equal(context.Evaluation.Plan(good, instance.Servable).Figures.Cost(), child.Figures.Cost(), 1e-9);
    }

    [Fact]
    public async Task An_unknown_kind_is_refused_with_the_known_ones()
    {
        InputException error = await Assert.ThrowsAsync<InputException>(() => Solve(Scatter(5), new SolveOptions { Islands = ["isl"] }));

        Assert.Contains("ils, ga", error.Message, StringComparison.Ordinal);
    }
}
