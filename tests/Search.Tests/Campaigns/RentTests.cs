using static Islands.Search.Tests.Runner;

namespace Islands.Search.Tests;

public sealed class RentTests
{
    [Fact]
    public void A_visit_passes_between_two_full_routes_for_the_penalty_alone()
    {
        SearchContext context = Village(customers: 40, capacity: 20, loads: [20, 20]);

        MoveOneVisit(context, from: 0, to: 1);

        Assert.Equal(0, context.Solution.RentChange(context.Rents.RoomRefunded), 1e-9);
        Assert.Equal(context.Costs.Penalties[Rule.Capacity], context.Solution.RouteChange(), 1e-9);
    }

    [Fact]
    public void Room_earns_nothing_once_the_refund_ends_but_overload_still_pays_for_the_drive()
    {
        SearchContext context = Village(customers: 40, capacity: 20, loads: [20, 20], refund: 0);

        MoveOneVisit(context, from: 0, to: 1);

        Assert.Equal(2000.0 / 20, context.Solution.RentChange(context.Rents.RoomRefunded), 1e-9);
    }

    [Fact]
    public void Overload_raises_the_overload_rate_and_room_lowers_the_rate()
    {
        SearchContext context = Village(customers: 40, capacity: 20, loads: [22, 18]);
        (WorkingRoute overloaded, WorkingRoute roomy) = (context.Solution[0], context.Solution[1]);

        for (int i = 0; i < 100; i++)
        {
            context.Rents.Learn(overloaded);
            context.Rents.Learn(roomy);
        }

        Assert.Equal(100, overloaded.Rent.Rate, 1e-9);
        Assert.True(overloaded.Rent.OverloadRate > 1);
        Assert.InRange(roomy.Rent.Rate, 0, 99);
        Assert.Equal(100, roomy.Rent.Rate + roomy.Rent.OverloadRate, 1e-9);
    }

    [Fact]
    public void After_a_round_of_patching_rent_rises_on_overloaded_routes_and_falls_on_those_with_room()
    {
        SearchContext context = Village(customers: 60, capacity: 20, loads: [22, 20, 18]);

        float[] after = [.. context.Solution.ToStored().Select(route => Rents.AfterRound(route, context.Instance).Multiplier)];

        Assert.Equal([1, 0, -1], after.Select(multiplier => Math.Sign(multiplier - 1)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Only_an_annealer_that_shares_no_routes_learns_rents(bool shares)
    {
        SearchContext context = Village(customers: 40, capacity: 30, loads: [22, 18]);
        var annealer = new Annealer(context, null);
        annealer.Begin(new Assignment(1, 0, null)
        {
            Start = context.Solution.ToStored(),
            Temperature = new(1, 1),
            Focus = shares ? new(context.Instance.FirstVisit, Size: 40, HandsInBest: false) : null,
        });

        annealer.Advance(50, 0);

        Assert.Equal(shares, context.Solution.ToStored().All(route => route.Multiplier == 1));
    }

    [Fact]
    public void A_plan_that_is_to_keep_its_routes_closes_none()
    {
        SearchContext context = Village(customers: 10, capacity: 20, loads: [9, 1]);
        context.Solution.KeepsRoutes = true;

        MoveOneVisit(context, from: 1, to: 0);

        Assert.False(context.Solution.CommitIfWithin(allowance: 0));
    }

    [Theory]
    [InlineData(20, false)]
    [InlineData(19, true)]
    public void The_last_visit_leaves_a_route_only_if_the_others_can_carry_it(int load, bool closes)
    {
        SearchContext context = Village(customers: load + 1, capacity: 20, loads: [load, 1]);
        context.Costs.Penalties = default;

        MoveOneVisit(context, from: 1, to: 0);

        Assert.Equal(closes, context.Solution.CommitIfWithin(allowance: 0));
    }

    [Theory]
    [InlineData(5, 0)]
    [InlineData(6, 10)]
    public void Only_overload_by_bulky_demands_alone_pays_the_bulk_rate(double demand, double bulkyOverload)
    {
        SearchContext context = Village(customers: 5, capacity: 20, loads: [4, 1], demand: demand);
        WorkingRoute route = context.Solution[0];
        MoveOneVisit(context, from: 1, to: 0);

        double rent = route.Rent.Of(route.Loads[0], 20, context.Rents.RoomRefunded);

        Assert.InRange(context.Costs.BulkRate, 100 * context.Costs.Moderate[Rule.Capacity], double.MaxValue);
        Assert.Equal(bulkyOverload * context.Costs.BulkRate, context.Rents.Of(route, context.Rents.RoomRefunded) - rent, 1e-6);
    }

    [Fact]
    public void A_round_that_ends_overloaded_still_hands_in_a_feasible_plan()
    {
        var problem = new SearchProblem(Scatter(300), 1);
        StoredRoute[] overloaded = [.. problem.Day(0).Servable.Chunk(20).Select(stops => new StoredRoute(0, stops))];
        var round = new Assignment(1, 0, null) { Start = overloaded, UntilIterations = 1, Temperature = new TemperatureRange(1, 1) };

        IslandReport report = Work(new Island(problem, new IslandSpec(0, "ils", 0)), round);

        Assert.False(report.Findings.Current.IsDrivable);
        Assert.True(Assert.Single(report.Elites).IsFeasible);
    }

    [Fact]
    public async Task Far_from_the_depot_the_search_ends_on_the_fewest_routes()
    {
        Problem problem = Scatter(300, capacity: 100) with { Depots = [new Depot { Id = "depot", X = 50_000, Y = 0 }] };

        Result result = await Solve(problem, new SolveOptions { Iterations = 60_000, Islands = ["ils"] });

        Assert.True(result.Feasible);
        Assert.Equal(Math.Ceiling(problem.Customers.Sum(customer => customer.Demand[0]) / 100), result.Plans[0].Routes.Count);
    }

    /// <summary>Customers of one demand in one place, 1,000 from the depot, on routes with the given numbers of them.</summary>
    private static SearchContext Village(int customers, double capacity, int[] loads, double refund = 1, double demand = 1)
    {
        var instance = new Instance(
            new Problem
            {
                Depots = [new Depot { Id = "depot", X = 0, Y = 0 }],
                Vehicles = [new Vehicle { Id = "van", Capacity = [capacity] }],
                Customers = [.. Enumerable.Range(0, customers)
                    .Select(i => new Customer { Id = $"c{i}", X = 1000, Y = 0, Demand = [demand] })],
            },
            seed: 1);
        var context = new SearchContext(instance, 1);
        context.Rents.Charge(refund);
        int[] Stops(int load, int route) => [.. instance.Servable.Skip(loads[..route].Sum()).Take(load)];
        context.Solution.Load([.. loads.Select(Stops).Select(stops => new StoredRoute(0, stops))]);
        return context;
    }

    private static void MoveOneVisit(SearchContext context, int from, int to)
    {
        int node = context.Solution[from].Stops[0];
        context.Solution.Remove(node);
        context.Solution.Insert(context.Solution[to], node, 0);
    }
}
