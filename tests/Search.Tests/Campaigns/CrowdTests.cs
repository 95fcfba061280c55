using Islands.Grains;
using static Islands.Search.Tests.Runner;

namespace Islands.Search.Tests;

/// <summary>Campaigns with far more islands than threads, or with more threads than they began with.</summary>
public sealed class CrowdTests
{
    [Fact]
    public void Annealers_beyond_the_threads_take_turns_at_one_plan()
    {
        var problem = new SearchProblem(Scatter(900), 1);
        var campaign = new Campaign(problem, Timed(problem, Annealers(40), threads: 2));
        Island[] islands = [.. campaign.Islands.Select(spec => new Island(problem, spec))];
        Step(campaign, islands);
        double first = campaign.Progress(TimeSpan.Zero).BestCost.Value;

        Assignment[][] rounds = [.. Enumerable.Range(0, 10).Select(_ => Step(campaign, islands))];

        Assert.All(rounds, round => Assert.Equal(900, round.Sum(work => work.Visits(problem.Day(0)).Length)));
        Assert.Equal(Enumerable.Range(0, 40), rounds.SelectMany(round => round).Select(work => work.Island));
        Assert.All(campaign.Progress(TimeSpan.Zero).Islands, island => Assert.True(island.Iterations > 0));
        Assert.InRange(Outcome.Verify(problem, campaign.Save()).Cost, 0, first + 1e-6);
    }

    [Theory]
    [InlineData(40, 40, Topology.Ring, null)]
    [InlineData(4, 1, Topology.Ring, null)]
    [InlineData(40, 2, Topology.None, null)]
    [InlineData(40, 2, Topology.Ring, 1000L)]
    public void All_work_with_enough_threads_few_annealers_no_topology_or_an_iteration_limit(
        int annealers, int threads, Topology topology, long? iterations)
    {
        var problem = new SearchProblem(Scatter(30), 1);
        var campaign = new Campaign(
            problem, Timed(problem, Annealers(annealers), threads) with { Topology = topology, Iterations = iterations });
        Island[] islands = [.. campaign.Islands.Select(spec => new Island(problem, spec))];
        Step(campaign, islands);

        Assert.Equal(annealers, Step(campaign, islands).Length);
    }

    [Fact]
    public void The_state_and_the_orders_grow_with_the_plan_plus_the_islands()
    {
        (int State, int Orders) Sizes(int customers, int annealers)
        {
            var problem = new SearchProblem(Scatter(customers), 1);
            var campaign = new Campaign(problem, Timed(problem, Annealers(annealers), threads: annealers));
            Island[] islands = [.. campaign.Islands.Select(spec => new Island(problem, spec))];
            Step(campaign, islands);
            Assignment[] orders = Step(campaign, islands);
            return (WireJson.Write(campaign.Save()).Length, WireJson.Write(orders).Length);
        }

        var (small, crowded, large, both) = (Sizes(2000, 20), Sizes(2000, 200), Sizes(8000, 20), Sizes(8000, 200));

        Assert.InRange(both.State, large.State, large.State + crowded.State);
        Assert.InRange(both.Orders, large.Orders, large.Orders + crowded.Orders);
        Assert.True(large.State > small.State);
    }

    [Fact]
    public void A_late_part_with_overloaded_routes_does_not_cost_the_others_their_work()
    {
        var problem = new SearchProblem(Scatter(900), 1);
        Instance instance = problem.Day(0);
        SolveOptions options = Timed(problem, Annealers(2), threads: 2);

        // The archive has a route for each visit. The team's plan is far cheaper, but every route of it is overloaded.
        var context = new SearchContext(instance, 1);
        Candidate Plan(int visits)
        {
            context.Solution.Load([.. instance.Servable.Chunk(visits).Select(stops => new StoredRoute(0, stops))]);
            return context.Capture();
        }

        CampaignState fresh = new Campaign(problem, options).Save();
        var campaign = new Campaign(
            problem, options, fresh with { Round = 1, Days = [fresh.Days[0] with { Archive = [Plan(1)], CurrentPlans = [Plan(18)] }] });
        double before = campaign.Progress(TimeSpan.Zero).BestCost.Value;
        IReadOnlyList<Assignment> round = campaign.NextRound(TimeSpan.Zero);

        campaign.Merge([Work(new Island(problem, campaign.Islands[0]), Brief(round[0])), null], TimeSpan.Zero);

        Assert.Contains(round[1].Start, route => instance.Demand(route.Stops) > 50);
        Result result = Outcome.Verify(problem, campaign.Save());
        Assert.True(result.Feasible);
        Assert.InRange(result.Cost, 0, before - 1);
    }

    [Theory]
    [InlineData("ils,ils", 1, 2, "ils,ils")]
    [InlineData("ils,ils,ga", 2, 4, "ils,ils,ga,ils,ils")]
    [InlineData("ils,ils,ils,ils,ils", 2, 4, "ils,ils,ils,ils,ils")]
    [InlineData("ils", 4, 5, "ils,ils")]
    [InlineData("ga,aco", 2, 5, "ga,aco,ga,aco,ga")]
    [InlineData("ils,ils,ils", 3, 1, "ils,ils,ils")]
    public void New_threads_get_islands_unless_some_are_waiting(string mix, int began, int now, string grown)
    {
        var problem = new SearchProblem(Scatter(30), 1);
        SolveOptions options = Timed(problem, mix.Split(','), began);

        Assert.Equal(grown.Split(','), new Campaign(problem, options, threads: now).Islands.Select(spec => spec.Kind));
        Assert.Equal(options.Islands.Count, new Campaign(problem, options with { Iterations = 10 }, threads: now).Islands.Count);
    }

    [Fact]
    public void A_grown_campaign_keeps_its_plans_and_its_islands_numbers_in_every_period()
    {
        Problem day = Scatter(30);
        var demands = day.Customers.ToDictionary(customer => customer.Id, customer => customer.Demand);
        var problem = new SearchProblem(day with { Periods = [new("mon", demands), new("tue", demands)] }, 1);
        SolveOptions options = Timed(problem, ["ils", "ga"], threads: 2);
        var before = new Campaign(problem, options);
        Island[] islands = [.. before.Islands.Select(spec => new Island(problem, spec))];
        Step(before, islands);

        var grown = new Campaign(problem, options, Reloaded(before.Save()), threads: 6);
        Step(grown, [.. islands, .. grown.Islands.Skip(islands.Length).Select(spec => new Island(problem, spec))]);
        var shrunk = new Campaign(problem, options, Reloaded(grown.Save()), threads: 2);

        Assert.Equal(before.Islands, grown.Islands.Take(4));
        Assert.Equal([0, 1, 0, 1], grown.Islands.Skip(4).Select(spec => spec.Period));
        Assert.Equal(grown.Islands, shrunk.Islands);
        Assert.All(shrunk.Progress(TimeSpan.Zero).Islands, island => Assert.True(island.Iterations > 0));
        Assert.InRange(Outcome.Verify(problem, shrunk.Save()).Cost, 0, before.Progress(TimeSpan.Zero).BestCost.Value + 1e-6);
    }

    private static string[] Annealers(int count) => [.. Enumerable.Repeat("ils", count)];

    private static SolveOptions Timed(SearchProblem problem, string[] islands, int threads) =>
        Campaign.Resolve(problem.Problem, new SolveOptions { Time = TimeSpan.FromHours(1), Islands = islands, Threads = threads });

    /// <summary>A timed assignment that ends by a count instead, whatever the machine's load.</summary>
    private static Assignment Brief(Assignment work) => work with { Duration = null, UntilIterations = (50 * (work.Round + 1)) + 100 };

    /// <summary>Runs a round, and gives the assignments that were not to rest.</summary>
    private static Assignment[] Step(Campaign campaign, Island[] islands)
    {
        IReadOnlyList<Assignment> round = campaign.NextRound(TimeSpan.Zero);
        campaign.Merge([.. round.Select(work => work.Job == Job.Rest ? null : Work(islands[work.Island], Brief(work)))], TimeSpan.Zero);
        return [.. round.Where(work => work.Job != Job.Rest)];
    }
}
