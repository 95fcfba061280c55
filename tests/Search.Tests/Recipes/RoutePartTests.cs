namespace Islands.Search.Tests.Recipes;

public sealed class RoutePartTests
{
    [Fact]
    public void Route_mutations_keep_every_visit_and_break_no_rule()
    {
        SearchContext context = StrictContext(Studies.Load("green-1", 30));
        var mutations = new RouteMutations(context);
        Func<bool>[] operators = [() => mutations.Exchange(1), () => mutations.Transfer(1),
            () => mutations.Exchange(2), () => mutations.Transfer(2)];
        context.Construction.Build(null);
        int[] changes = new int[operators.Length];
        for (int i = 0; i < 400; i++)
        {
            changes[i % operators.Length] += operators[i % operators.Length]() ? 1 : 0;
            Candidate plan = context.Capture();
            Assert.True(plan.IsFeasible);
            Assert.Equal(context.Instance.Servable.Order(), plan.GiantTour().Order());
        }

        Assert.DoesNotContain(0, changes);
    }

    [Fact]
    public void Route_reduction_saves_vehicles_until_the_rest_are_full()
    {
        SearchContext context = StrictContext(Line(capacity: 10, 5, 5, 5, 5));
        context.Solution.Load([.. context.Instance.Servable.Select(node => new StoredRoute(0, [node]))]);
        var mutations = new RouteMutations(context);
        Assert.Equal([true, true, false], [mutations.Reduce(), mutations.Reduce(), mutations.Reduce()]);
        Assert.Equal((2, true), (context.Solution.RouteCount, context.Capture().IsFeasible));
    }

    [Fact]
    public void The_resultant_prefers_the_larger_of_two_equally_near_demands()
    {
        Problem problem = Line(capacity: 10, 1, 9);
        SearchContext context = StrictContext(problem with { Customers = [problem.Customers[0], problem.Customers[1] with { X = -1 }] });
        int[] visits = context.Instance.Servable;
        Assert.Equal([visits[1], visits[0]], new Resultant(context, new ChildBuilder(context)).Construct(visits));
    }

    [Fact]
    public void Starting_tours_hold_each_visit_once_also_over_several_districts()
    {
        SearchContext context = StrictContext(Line(capacity: 10, new double[1010]));
        var starts = new StartingTours(context, new ChildBuilder(context));
        Assert.All([starts.NearestNeighbour(), starts.Annealed()], order => Assert.Equal(context.Instance.Servable.Order(), order.Order()));
    }

    [Fact]
    public void An_ant_follows_a_strong_trail_against_visibility_until_it_evaporates()
    {
        SearchContext context = StrictContext(Line(capacity: 10, 1, 1, 1, 1, 1, 1));
        int[] visits = context.Instance.Servable, zigzag = [visits[5], visits[0], visits[4], visits[1], visits[3], visits[2]];
        var trails = new Trails(context.Instance, twoWay: false);
        var ant = new Ant(context, trails);
        trails.Lay(Studies.Plan(0, zigzag), 1e6);
        Assert.Equal(zigzag, ant.Walk(visits));
        trails.Evaporate(1);
        Assert.NotEqual(zigzag, ant.Walk(visits));
    }

    [Fact]
    public void A_migrant_lays_a_trail()
    {
        SearchContext context = StrictContext(Line(capacity: 10, 1, 1, 1));
        int[] visits = context.Instance.Servable;
        var island = new AntRecipe(context, null);
        island.Begin(new Assignment(1, 0, null) { Migrants = [Studies.Plan(0, visits)] });
        var trails = new Trails(context.Instance, twoWay: true, ((EvolutionMemory)island.Save()).Colony.Trails);
        Assert.True(trails.FromDepot(visits[0]) > 10 * Trails.LeastLevel);
        Assert.Equal(Trails.LeastLevel, trails.FromDepot(visits[1]));
    }

    [Fact]
    public void Every_2_opt_move_keeps_the_visits_and_changes_the_price_as_foretold()
    {
        SearchContext context = StrictContext(Studies.Load("green-2", 12) with { Objectives = [Objective.Cost] });
        StoredRoute[] routes = [.. context.Instance.Servable.Chunk(4).Select(stops => new StoredRoute(0, stops))];
        context.Solution.Load(routes);
        double before = context.Price(context.Capture());
        var moves = new TwoOptMoves(context);
        TwoOpt[] all = [.. moves.Around(context.Instance.Servable).UnorderedItems.Select(item => item.Element)];
        Assert.Equal(Enum.GetValues<Join>(), all.Select(move => move.Join).Distinct().Order());
        foreach (TwoOpt move in all)
        {
            context.Solution.Load(routes);
            double foretold = moves.MeanChange(move), change = moves.Try(move, double.PositiveInfinity);
            context.Solution.Commit();
            Assert.Equal(context.Instance.Servable.Order(), context.Capture().GiantTour().Order());
            Assert.Equal(context.Price(context.Capture()) - before, change, 1e-6);
            Assert.Equal(change, foretold, 1e-6);
            Assert.True(move.Bound <= change + 1e-6);
        }
    }

    [Theory]
    [InlineData(10, new[] { 1 })]
    [InlineData(1000, new[] { 0, 0 })]
    public void A_route_that_cannot_be_packed_gets_a_larger_vehicle_or_is_cut(double largerCosts, int[] types)
    {
        // By area, both squares fit the small floor.
        Problem problem = Line(capacity: 10, 1, 1);
        Vehicle small = problem.Vehicles[0] with { Floor = new Floor(10, 10), FixedCost = 9 };
        SearchContext context = StrictContext(problem with
        {
            Vehicles = [small, small with { Id = "larger", Floor = new Floor(12, 10), FixedCost = largerCosts }],
            Customers = [.. problem.Customers.Select(customer => customer with { Items = [new Item(6, 6)] })],
        });
        new ChildBuilder(context).Decode(context.Instance.Servable);
        Assert.True(context.Capture().IsFeasible);
        Assert.Equal(types, context.Capture().Routes.Select(route => route.Type));
    }

    private static SearchContext StrictContext(Problem problem)
    {
        var context = new SearchContext(new Instance(problem, 1), 1);
        context.Costs.Penalties = context.Costs.Strict;
        return context;
    }

    private static Problem Line(double capacity, params double[] demands) => new()
    {
        Depots = [new Depot { Id = "depot", X = 0, Y = 0 }],
        Vehicles = [new Vehicle { Id = "van", Capacity = [capacity] }],
        Customers = [.. demands.Select((demand, i) => new Customer { Id = $"{i}", X = i + 1, Y = 0, Demand = [demand] })],
    };
}
