using static Islands.Routing.Tests.Sample;

namespace Islands.Routing.Tests;

public class GoodsReasonTests
{
    private const double None = double.PositiveInfinity;

    private static readonly Customer P = At("p", 10, 0), Q = At("q", -20, 0), Large = At("a", 10, 25) with { Divisible = true };

    private static readonly Dictionary<string, Problem> Pairs = new()
    {
        ["as a whole: load 11 exceeds the largest capacity, 10"] = Line(P, Q).Shipping(Ship("pq", 11)),
        ["as a whole: the drive between its ends takes at least 30, but maxRide is 29"] =
            Line(P, Q).Shipping(Ship("pq") with { MaxRide = 29 }),
        ["as a whole: the windows of its ends make the ride at least 75, but maxRide is 40"] =
            Line(P with { Window = new(0, 20), Service = 5 }, Q with { Window = new(100, 200) }).Shipping(Ship("pq") with { MaxRide = 40 }),
        ["as a whole: at the delivery, its window closes at 60, but no vehicle can arrive before 80"] =
            Pair(P with { Window = new(50, 90) }, Q with { Window = new(0, 60) }),
        ["as a whole: at the pickup, its window closes at 30, but no vehicle can arrive before 35; "
            + "its trip waits for goods that are released at 25"] = Pair(P with { Window = new(0, 30) }, Q with { Release = 25 }),
        ["as a whole: at the delivery, serving it takes a distance of at least 60, but maxDistance is 50"] =
            Pair(P, Q).Using(Van with { MaxDistance = 50 }),
        ["as a whole: at the delivery, serving it takes a stop count of at least 2, but maxStops is 1"] =
            Pair(P, Q).Using(Van with { MaxStops = 1 }),
        ["as a whole: no road leads from the pickup to the delivery"] = Pair(P, Q).Roads(0, 1, 1, 1, 0, None, 1, 1, 0),
        ["as a whole: no one vehicle may serve both ends: the pickup needs \"crane\", and the delivery allows only \"van\""] =
            Pair(P with { Skills = ["crane"] }, Q with { Vehicles = ["van"] }).Using(Van, Van with { Id = "truck", Skills = ["crane"] }),
        ["at its pickup: it needs the skill \"crane\", which no vehicle has"] = Pair(P with { Skills = ["crane"] }, Q),
        ["at its delivery: its window closes at 5, but no vehicle can arrive before 20"] = Pair(P, Q with { Window = new(0, 5) }),
    };

    private static readonly Dictionary<string, Problem> Singles = new()
    {
        ["its window closes at 30, but no vehicle can arrive before 35; its trip waits for goods that are released at 25"] =
            Line(P with { Window = new(0, 30), Release = 25 }),
        ["it only has returns, so with stopOrder backhauls it must follow a delivery, but the vehicle can make none"] =
            Line(P with { Returns = [1] }, Q) with { StopOrder = StopOrder.Backhauls },
        ["demand 25 exceeds what all vehicles that may serve it can carry, 20"] =
            Line(Large).Using(Shuttle with { Count = 1, MaxReloads = 1 }),
        ["demand 25 exceeds the largest capacity, 0"] = Line(Large).Using(Van with { Capacity = [0] }),
        ["demand 25 exceeds the largest capacity, 10"] = Line(Large with { Divisible = false }) with { SplitProducts = true },
    };

    public static TheoryData<string> OfPairs => [.. Pairs.Keys];

    public static TheoryData<string> OfSingles => [.. Singles.Keys];

    [Theory]
    [MemberData(nameof(OfPairs))]
    public void A_pair_is_explained_as_a_pair(string cause)
    {
        var (problem, reason) = (Pairs[cause], $"the shipment from p to q fails {cause}");

        Assert.Equal(Enumerable.Repeat($"cannot be served: {reason}", 2), problem.Drive().Unserved.Select(entry => entry.Reason));
        Assert.Equal([reason], Inspection.Of(problem).Obstacles);
        Assert.Equal((false, false), (Proofs(problem).MayBeServed(0, -1), Proofs(problem).MayBeServed(1, -1)));
    }

    [Theory]
    [MemberData(nameof(OfSingles))]
    public void The_cause_is_named(string cause) => Assert.Equal($"cannot be served: {cause}", Singles[cause].Drive().Unserved[0].Reason);

    [Fact]
    public void Each_kind_of_a_divided_demand_may_come_on_another_type() => Assert.True(Proofs(Line(Large with { Demand = [25, 3] })
        .Using(Van with { Capacity = [10, 0] }, Van with { Id = "cooler", Capacity = [0, 2] })).MayBeServed(0, -1));

    [Fact]
    public void A_customer_may_be_reachable_only_on_a_later_trip()
    {
        // The only road to b begins at the yard.
        var problem = Line(At("a", 0), At("b", 0)).Roads(0, None, 1, None, None, 0, None, 1, 1, 1, 0, None, 1, None, None, 0) with
        {
            Depots = [new() { Id = "depot", X = 0, Y = 0 }, new() { Id = "yard", X = 0, Y = 0 }],
            Vehicles = [Van with { ReloadAt = ["yard"] }],
        };

        Assert.True(problem.Drive([InTrips("a|b", "yard")]).Feasible);
        Assert.Empty(Inspection.Of(problem).Obstacles);
        Assert.DoesNotContain(Doubts.Of(problem), doubt => doubt.Contains("no vehicles", StringComparison.Ordinal));
        Assert.False(Proofs(problem.Using(Van)).MayBeServed(1, -1));
    }

    [Fact]
    public void The_room_of_a_fleet_and_of_a_shared_route_counts_every_trip()
    {
        var problem = Line(At("a", 1, 9), At("b", 2, 9), At("c", 3, 9)) with { Together = [["a", "b"]] };

        Assert.Empty(Inspection.Of(problem.Using(Shuttle with { Count = 1 })).Obstacles);
        Assert.StartsWith("the fleet's total capacity is 20, but customers need 27",
            Assert.Single(Inspection.Of(problem.Using(Shuttle with { Count = 1, MaxReloads = 1 })).Obstacles));
    }

    [Fact]
    public void Of_a_list_of_alternatives_only_the_easiest_is_needed()
    {
        var problem = Line(At("a", 1, 11), At("b", 2, 9)).Using(Van with { Count = 1, MaxStops = 1 }) with { Alternatives = [["a", "b"]] };

        Assert.Empty(Inspection.Of(problem).Obstacles);
        Assert.Contains("none of the alternatives \"a\", \"b\" can be served; for the first, demand 11 exceeds the largest capacity, 8",
            Inspection.Of(problem.Using(Van with { Capacity = [8] })).Obstacles);
    }

    [Fact]
    public void The_prizes_of_shipments_count_towards_minProfit()
    {
        var problem = Line(P, Q).Shipping(Ship("pq") with { Prize = 7 });

        Assert.Empty(Inspection.Of(problem with { MinProfit = 7 }).Obstacles);
        Assert.EndsWith("come to 7", Assert.Single(Inspection.Of(problem with { MinProfit = 8 }).Obstacles));
        Assert.Equal(2, Inspection.Of(problem).OptionalCustomers);
        Assert.Equal(["shipments", "prizes"], Inspection.Of(problem).Features);
    }

    [Fact]
    public void No_proof_rules_out_a_customer_of_a_route_that_keeps_every_rule()
    {
        int[] served = new int[5], ruledOut = new int[5];
        for (int seed = 0; seed < 1500; seed++)
        {
            var goods = new RandomGoods(seed);
            var problem = goods.Problem with
            {
                Customers = [.. goods.Problem.Customers.Select((customer, index) => index < 2 ? customer : customer with { Prize = [1] })],
                Shipments = [goods.Problem.Shipments[0] with { Prize = 1 }],
            };
            var plans = new Result { Plans = [.. Enumerable.Range(0, 40).Select(_ => new Plan { Routes = [goods.DrawRoute(0.4)] })] };

            var judged = Evaluator.Evaluate(problem, plans, cancellation: TestContext.Current.CancellationToken).Plans;

            var visited = judged.Where(plan => plan.Feasible).SelectMany(plan => plan.Routes[0].Stops)
                .Select(stop => stop.Customer[0] - 'a');
            var proofs = Proofs(problem);
            for (int customer = 0; customer < 5; customer++)
            {
                bool isServed = visited.Contains(customer), mayBe = proofs.MayBeServed(customer, -1);
                Assert.True(mayBe || !isServed, $"seed {seed}: {proofs.WhyUnservable(customer)}");
                Assert.Equal(mayBe, proofs.WhyUnservable(customer) is null);
                (served[customer], ruledOut[customer]) = (served[customer] + (isServed ? 1 : 0), ruledOut[customer] + (mayBe ? 0 : 1));
            }

            // Whoever one feasible plan serves could all be required.
            if (judged.Where(plan => plan.Feasible).MaxBy(plan => plan.Totals.Profit) is { } best)
            {
                bool IsLeftOut(string id) => best.Unserved.Any(entry => entry.Customer == id);
                Assert.Empty(Inspection.Of(problem with
                {
                    Customers = [.. problem.Customers.Select(one => IsLeftOut(one.Id) ? one : one with { Prize = null })],
                    Shipments = IsLeftOut("a") ? problem.Shipments : goods.Problem.Shipments,
                }).Obstacles);
            }
        }

        Assert.All(served.Concat(ruledOut), count => Assert.InRange(count, 100, 1400));
    }

    private static Problem Pair(Customer pickup, Customer delivery) => Line(pickup, delivery).Shipping(Ship("pq"));

    private static Serviceability Proofs(Problem problem) => new(problem, new Network(problem));
}
