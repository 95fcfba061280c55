using static Islands.Search.Tests.Runner;

namespace Islands.Search.Tests;

public sealed class BreedingTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Cycles_hold_the_edges_in_which_two_plans_differ_and_each_keeps_every_visit(bool directed)
    {
        for (ulong seed = 1; seed <= 100; seed++)
        {
            Problem problem = Scatter(20, seed: seed);
            var instance = new Instance(problem with { Vehicles = [problem.Vehicles[0] with { MaxDistance = directed ? 1e6 : null }] }, 1);
            var rng = new Rng(seed);
            (StoredRoute[] first, StoredRoute[] second) = (AnyRoutes(instance, rng), AnyRoutes(instance, rng));
            var assembly = new EdgeAssembly(instance, rng);
            (int, int) Edge(int from, int to) => directed || from < to ? (from, to) : (to, from);
            List<(int, int)> Edges(StoredRoute[] routes) =>
                [.. routes.SelectMany(route => route.Stops.Prepend(0).Zip(route.Stops.Append(0), Edge))];

            List<(int, int)> edges = Edges(first);
            foreach (int[] cycle in assembly.Cycles(first, second))
            {
                Assert.Equal(instance.Servable, assembly.Exchange(first, cycle).SelectMany(route => route.Stops).Order());
                foreach ((int place, int end) in cycle.Index())
                {
                    int other = cycle[(place + 1) % cycle.Length];
                    (int, int) edge = Edge(Math.Max(end, other) % instance.Nodes.Length, Math.Min(end, other));
                    Assert.True(place % 2 == 1 || edge == (0, 0) || edges.Remove(edge));
                    edges.AddRange(place % 2 == 1 && edge != (0, 0) ? [edge] : []);
                }
            }

            Assert.Equal(Edges(second).Order(), edges.Order());
        }
    }

    [Fact]
    public void A_loop_that_misses_the_depot_is_put_where_it_adds_least()
    {
        Problem problem = Scatter(6);
        (double X, double Y)[] places = [(500, 600), (500, 700), (510, 710), (520, 700), (520, 600), (100, 100)];
        var instance = new Instance(problem with
        {
            Customers = [.. problem.Customers.Zip(places, (customer, place) => customer with { X = place.X, Y = place.Y })],
        }, 1);
        int[] at = instance.Servable;

        StoredRoute[] child = new EdgeAssembly(instance, new Rng(1))
            .Exchange([new(0, at[..5]), new(0, at[5..])], [at[0], at[1], at[3], at[4]]);

        static int[] Forwards(StoredRoute route) => route.Stops[0] > route.Stops[^1] ? [.. route.Stops.Reverse()] : route.Stops;
        Assert.Equal([at[..5], at[5..]], child.Select(Forwards).OrderBy(stops => stops[0]));
    }

    [Fact]
    public void The_pool_search_puts_together_a_plan_whose_routes_it_has_among_worse_ones()
    {
        var instance = new Instance(Scatter(40, capacity: 30), 1);
        var context = new SearchContext(instance, 1);
        Candidate good = context.Construction.Build(null);
        StoredRoute[][] others = [.. Enumerable.Range(0, 30).Select(_ => AnyRoutes(instance, context.Rng, length: 3))];
        PooledRoute Pooled(StoredRoute route) => new(route, context.Evaluation.Route(instance.Types[0], route.Stops).Figures.Cost(), 1);
        var search = new PoolSearch(context, [.. others.SelectMany(routes => routes).Concat(good.Routes).Select(Pooled)]);
        int[] tour = good.GiantTour();
        StoredRoute[] plan =
            [.. good.Routes.Select((_, route) => new StoredRoute(0, [.. tour.Where((_, at) => at % good.Routes.Length == route)]))];

        for (int step = 0; step < 20; step++)
        {
            plan = search.Improve(plan, long.MaxValue).Routes ?? plan;
        }

        Assert.Equal(instance.Servable, plan.SelectMany(route => route.Stops).Order());
        Assert.InRange(context.Evaluation.Plan(plan, instance.Servable).Figures.Cost(), 0, good.Figures.Cost() + 1e-6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void With_any_rules_breeding_hands_in_plans_that_the_verifier_accepts_at_their_cost(int family)
    {
        int improved = 0;
        for (int seed = 200; seed < 240; seed++)
        {
            var problem = new SearchProblem(Families.Make(family, seed, customers: 20), 1);
            Instance instance = problem.Day(0);
            var context = new SearchContext(instance, 1);
            Candidate Fresh(int turn)
            {
                context.Construction.Build([]);
                context.Polish(20 * turn);
                return context.Construction.Complete();
            }

            Candidate[] plans = [.. Enumerable.Range(0, 6).Select(Fresh).Where(plan => plan.IsFeasible)];
            if (plans.Length < 2 || !Breeding.Suits(instance, Topology.Ring))
            {
                continue;
            }

            PooledRoute Pooled(StoredRoute route) => new(route, context.Costs.Score(
                context.Evaluation.Route(instance.TypeOf[route.Type], route.Stops).Figures, instance.CountVisits(route.Stops)), 1);
            var round = new Assignment(1, 0, null) { Job = Job.Breed, Weights = context.Costs.Weights, UntilIterations = 500 };
            round = round with { Start = plans[0].Routes };
            round = seed % 2 == 0 && EdgeAssembly.Suits(instance) ? round with { Migrants = plans[1..] }
                : round with { Pool = [.. plans.SelectMany(plan => plan.Routes).Select(Pooled)] };

            Candidate child = Assert.Single(Work(new Island(problem, new IslandSpec(0, "ils", 0)), Sent(round)).Elites);

            Plan Verified(Candidate plan) =>
                Evaluator.Evaluate(problem.Problem, new Result { Plans = [PlanMapping.ToPlan(plan.Routes, instance)] }).Plans[0];
            Assert.Equal(Verified(plans[0]).Violations.Count, Verified(child).Violations.Count);
            Assert.Equal(child.Figures.Cost() + instance.UnservableCost, Verified(child).Totals.Cost, 1e-7 * child.Figures.Cost());
            Assert.False(plans[0].RankBy(round.Weights).Beats(child.RankBy(round.Weights)));
            improved += child.RankBy(round.Weights).Beats(plans[0].RankBy(round.Weights)) ? 1 : 0;
        }

        Assert.InRange(improved, 3, 40);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_pool_search_does_not_part_mates(bool together)
    {
        var instance = new Instance(Scatter(4) with { Together = together ? [["c0", "c1"]] : [] }, 1);
        StoredRoute Route(int first, int second) => new(0, [instance.Servable[first], instance.Servable[second]]);
        var search = new PoolSearch(new SearchContext(instance, 1), [new(Route(0, 2), 1, 1), new(Route(1, 3), 1, 1)]);

        bool improves = Enumerable.Range(0, 10).Any(_ => search.Improve([Route(0, 1), Route(2, 3)], 1000).Routes is not null);

        Assert.Equal(!together, improves);
    }

    [Fact]
    public void The_pool_search_leaves_a_plan_without_routes_as_it_is()
    {
        var instance = new Instance(Scatter(4), 1);
        var search = new PoolSearch(new SearchContext(instance, 1), [new(new StoredRoute(0, instance.Servable), 1, 1)]);

        Assert.Null(search.Improve([], 1000).Routes);
    }

    [Fact]
    public void The_pool_keeps_the_cheapest_order_of_the_routes_seen_most()
    {
        var pool = new RoutePool();
        pool.Add([new(new(0, [2, 3, 4]), 10, 1), new(new(0, [5]), 1, 1.5f), new(new(1, [2, 3, 4]), 7, 0.5f), new(new(0, [3, 2, 4]), 9, 1)]);

        PooledRoute[] best = pool.Best(4 + (2 * Parameters.Breeding.StopsPerPooledRoute));

        Assert.Equal([("3 2 4", 9, 2), ("5", 1, 1.5f)], best.Select(kept => (string.Join(' ', kept.Route.Stops), kept.Score, kept.Seen)));
    }

    [Fact]
    public void The_stock_keeps_only_the_best_of_plans_that_are_much_alike()
    {
        var instance = new Instance(Scatter(100, capacity: 1000), 1);
        var context = new SearchContext(instance, 1);
        Candidate good = context.Construction.Build(null);
        int[] tour = good.GiantTour();
        Candidate Plan(int[] stops) => context.Evaluation.Plan([new StoredRoute(0, stops)], instance.Servable);
        (Candidate spoiled, Candidate other) = (Plan([.. tour[..50], .. tour[51..], tour[50]]), Plan(instance.Servable));
        var breeding = new Breeding(instance, Weights.Cost);

        Assert.Equal([good, other], breeding.Add(Stock.Empty, [], [other, spoiled, good]).Plans);
        Assert.Equal([good, other], breeding.Add(Stock.Empty, [], [good, spoiled, other]).Plans);
    }

    [Theory]
    [InlineData(1e6, 1, 1)]
    [InlineData(12e6, 11, 13)]
    [InlineData(1200e6, 110, 130)]
    public void A_longer_budget_has_more_cycles_and_longer_ones(double effort, int fewest, int most)
    {
        const int Rounds = 5000;
        var cooling = default(Cooling);
        int breeding = 0;
        for (int round = 0; round < Rounds; round++)
        {
            var next = new Round(round + 1, (double)round / Rounds, (round + 1.0) / Rounds, new Assignment(round, 0, null));
            CoolingStep step = cooling.Through(next, stage: 1, effort / Rounds, new CoolingCycle(1e6, 5), mayBreed: true);
            (cooling, breeding) = (step.After, breeding + (step.RoundsToBreeding <= 0 ? 1 : 0));
        }

        Assert.InRange(cooling.Cycle + 1, fewest, most);
        Assert.Equal(1, cooling.Phase);
        Assert.Equal(Parameters.Breeding.Share, (double)breeding / Rounds, 0.02);
    }

    private static StoredRoute[] AnyRoutes(Instance instance, Rng rng, int? length = null)
    {
        int[] visits = [.. instance.Servable];
        rng.Shuffle<int>(visits);
        return [.. visits.Chunk(length ?? (1 + rng.Next(visits.Length))).Select(stops => new StoredRoute(0, stops))];
    }
}
