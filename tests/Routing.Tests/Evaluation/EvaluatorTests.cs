using static Islands.Routing.Tests.Sample;

namespace Islands.Routing.Tests;

public class EvaluatorTests
{
    private const double NoRoad = double.PositiveInfinity;

    private static readonly Problem Two = Line(At("a", 10, 4), At("b", 20, 6));

    private static readonly Dictionary<string, Func<Plan>> Breaches = new()
    {
        ["load 10 exceeds the capacity, 9"] = () => Two.Using(Van with { Capacity = [9] }).Drive("ab"),
        ["distance 40 exceeds maxDistance, 39"] = () => Two.Using(Van with { MaxDistance = 39 }).Drive("ab"),
        ["duration 40 exceeds maxDuration, 39"] = () => Two.Using(Van with { MaxDuration = 39 }).Drive("ab"),
        ["2 routes for vehicle van, but the fleet has 1"] = () => Two.Using(Van with { Count = 1 }).Drive("a", "b"),
        ["ends late: at 40"] = () => Two.Open(0, 39).Drive("ab"),
        ["late at customer a: at 10"] = () => Line(At("a", 10) with { Window = new(0, 9) }).Drive("a"),
        ["before depot depot opens"] = () => Two.Open(5, 99).Drive([Via("ab") with { Departure = 4 }]),
        ["fixedStart"] = () => Two.Using(Van with { FixedStart = true }).Drive([Via("ab") with { Departure = 4 }]),
        ["customer a is served 2 times"] = () => Two.Drive("ab", "a"),
        ["customer b is not served"] = () => Two.Drive("a"),
        ["no road from customer a to depot depot"] = () => Line(At("a", 1)).Roads(0, 1, NoRoad, 0).Drive("a"),
        ["profit 3 is below minProfit, 4; minProfit 4 is out of reach"] =
            () => (Line(At("a", 1) with { Prize = [3] }) with { MinProfit = 4 }).Drive("a"),
        ["needs splitProducts"] = () => Line(At("a", 1)).Drive([Via("") with { Stops = [new() { Customer = "a", Products = [] }] }]),
        ["no way was found to load"] = () => Crates(3).Drive("ab"),
        ["off the floor"] = () => Crates(2).Drive([Via("ab") with { Loading = [new("a", 0, 0, 3, false), new("b", 0, 0, 0, false)] }]),
    };

    public static TheoryData<string> Rules => [.. Breaches.Keys];

    [Theory]
    [MemberData(nameof(Rules))]
    public void A_broken_rule_is_the_only_violation_and_leaves_totals_finite(string words)
    {
        var plan = Breaches[words]();

        Assert.False(plan.Feasible);
        Assert.Contains(words, Assert.Single(plan.Violations));
        Assert.True(double.IsFinite(plan.Totals.Cost + plan.Routes[0].End));
    }

    [Fact]
    public void Every_part_of_the_cost_is_priced()
    {
        var van =
            Van with { FixedCost = 100, DistanceCost = 2, WaitCost = 0.5, OvertimeCost = 3, FixedStart = true, Fuel = new(1, 2, 0.5, 2) };
        var plan = Line(
            At("a", 10, 4) with { Window = new(14, 20), Service = 2 },
            At("b", 20, 6) with { Window = new(0, 21), LateCost = 4 },
            At("c", 99) with { Prize = [7] }).Using(van).Open(0, 45).Drive("ab", "");

        // Litres: 10 full, 10 at six tenths, 20 empty.
        Assert.Equal(
            new() { Fixed = 100, Distance = 80, Fuel = 28, Waiting = 2, Lateness = 20, Overtime = 3, MissedPrizes = 7 }, plan.Costs);
        Totals totals = new() { Cost = 240, OperatingCost = 212, Distance = 40, Fuel = 56, Co2 = 112, Lateness = 5, OnTime = 1 };
        Assert.Equal(totals with { Vehicles = 1, LongestRoute = 46, Duration = 46, Driving = 40, Working = 2, Waiting = 4 }, plan.Totals);
        var route = Assert.Single(plan.Routes);
        Assert.Equal([10, 26], route.Stops.Select(stop => stop.Arrival));
        Assert.Equal((0, 46, 233, 10), (route.Departure, route.End, route.Cost, route.Load[0]));
        Assert.True(plan.Feasible);
        Assert.Null(plan.StandardErrors);
    }

    [Fact]
    public void A_pickup_leaves_empty_and_an_open_route_does_not_return()
    {
        var pickups = Two with { Service = ServiceKind.Pickup };

        Assert.Equal(10 + 14 + 40, pickups.Using(Van with { Fuel = new(1, 2) }).Drive("ab").Totals.Fuel, 9);
        Assert.Equal(10 + 14, pickups.Using(Van with { Fuel = new(1, 2), OpenEnd = true }).Drive("ab").Totals.Fuel, 9);
    }

    [Theory]
    [InlineData(99, null, null, 30)]
    [InlineData(15, null, null, 5)]
    [InlineData(15, 1.0, null, 5)]
    [InlineData(15, 1.0, 50.0, 20)]
    [InlineData(15, null, 50.0, 5)]
    public void A_missing_departure_removes_waiting_and_adds_lateness_only_for_the_duration_limit(
        double due, double? lateCost, double? maxDuration, double departure)
    {
        var problem = Line(At("a", 10) with { Window = new(0, due), LateCost = lateCost }, At("b", 20) with { Window = new(50, 60) });

        Assert.Equal(departure, problem.Using(Van with { MaxDuration = maxDuration }).Drive("ab").Routes[0].Departure);
    }

    [Fact]
    public void Free_waiting_is_kept_as_a_buffer_on_random_days()
    {
        var problem = Line(At("a", 10) with { Window = new(30, 30) }, At("b", 20) with { Window = new(90, 90) })
            .Under(new() { TravelCv = 0.1 });

        Assert.Equal(2, problem.Drive("ab").Totals.OnTime, 0.001);
        Assert.Equal(20, problem.Using(Van with { WaitCost = 1 }).Drive("ab").Routes[0].Departure);
    }

    [Fact]
    public void Split_products_earn_and_miss_prizes_one_by_one()
    {
        var problem = Line(At("a", 10) with { Demand = [3, 4], Prize = [50, 5] })
            .Using(Van with { Capacity = [3, 4] }) with
        { SplitProducts = true };
        static Route Bringing(int product) => Via("") with { Stops = [new() { Customer = "a", Products = [product] }] };

        var part = problem.Drive([Bringing(0)]);
        var all = problem.Drive([Bringing(0), Bringing(1)]);

        Assert.Equal((true, 25, 50), (part.Feasible, part.Totals.Cost, part.Totals.Profit));
        Assert.Equal([3, 0], part.Routes[0].Load);
        Assert.Contains("prize of 5 (product 1)", Assert.Single(part.Unserved).Reason);
        Assert.Equal((true, 40, 55), (all.Feasible, all.Totals.Cost, all.Totals.Profit));
        Assert.Equal(20, (problem with { MinProfit = 50 }).Drive([Bringing(0)]).Totals.Cost);
    }

    [Fact]
    public void A_split_product_without_demand_has_no_prize_in_totals_or_reasons()
    {
        var problem = Line(At("a", 40) with { Demand = [1, 0], Prize = [1, 100] }).Using(Van with { Capacity = [10, 10] });
        problem = problem with { SplitProducts = true };

        Assert.Equal((1, 1), (problem.Drive().Totals.Cost, problem.Drive("a").Totals.Profit));
        Assert.EndsWith("its prize of 1", problem.Drive().Unserved[0].Reason);
    }

    [Fact]
    public void A_shortage_whose_detour_has_no_road_breaks_a_rule_that_names_the_direction()
    {
        var problem = Line(At("a", 1) with { DemandRange = new(1, 7) }, At("b", 2) with { DemandRange = new(1, 7) })
            .Roads(0, 10, NoRoad, 10, 0, 10, 10, 10, 0)
            .Under(new() { Demand = DemandDistribution.PerCustomer });

        Assert.EndsWith("at customer b, and there is no road from the depot back to there", Assert.Single(problem.Drive("ab").Violations));
    }

    [Fact]
    public void A_missing_loading_is_found_with_the_first_stop_at_the_door()
    {
        var plan = Crates(2).Drive("ab");

        Assert.True(plan.Feasible);
        Assert.Equal(["b", "a"], plan.Routes[0].Loading.OrderBy(item => item.Y).Select(item => item.Customer));
    }

    [Fact]
    public void What_the_problem_does_not_have_is_bad_input()
    {
        string PlaceOf(Route route) => Assert.Throws<InputException>(() => Two.Drive([route])).Place;

        Assert.Equal("plans[0].routes[0].stops[1].customer", PlaceOf(Via("az")));
        Assert.Equal("plans[0].routes[0].vehicle", PlaceOf(Via("a") with { Vehicle = "bus" }));
        Assert.Equal("plans[0].routes[0].departure", PlaceOf(Via("a") with { Departure = double.NaN }));
        Assert.Equal("plans[0].routes[0].stops[0].products", PlaceOf(Via("") with { Stops = [new() { Customer = "a", Products = [1] }] }));
        Assert.Equal("scenarios", Assert.Throws<InputException>(() => Two.Drive([], new() { Scenarios = 0 })).Place);
    }

    [Fact]
    public void Each_period_is_judged_with_its_own_customers_and_demands()
    {
        var week = Two with { Periods = [Day("1", ("a", 9)), Day("2", ("a", 9), ("b", 9)), Day("3", ("b", 1)), Day("4", ("a", 1))] };
        static PeriodResult On(string id, string stops) => new(id, [new() { Routes = [Via(stops)] }]);
        Result Evaluate(params PeriodResult[] days) =>
            Evaluator.Evaluate(week, new Result { Periods = days }, null, TestContext.Current.CancellationToken);

        var result = Evaluate(On("2", "ab"), On("1", "a"), On("3", "ab"));

        Assert.Equal(20 + 40 + 40, result.Cost);
        Assert.Collection(
            result.Periods.Select(period => period.Plans[0].Violations),
            Assert.Empty,
            second => Assert.Contains("load 18", Assert.Single(second)),
            third => Assert.Contains("this period does not name it", Assert.Single(third)),
            fourth => Assert.Contains("a is not served", Assert.Single(fourth)));
        Assert.Equal("periods[0].id", Assert.Throws<InputException>(() => Evaluate(On("9", "a"))).Place);
        Assert.Equal("plans", Assert.Throws<InputException>(() => week.Drive("a")).Place);
    }

    private static Problem Crates(double length) =>
        Line(At("a", 1) with { Items = [new(length, 2)] }, At("b", 2) with { Items = [new(length, 2)] })
            .Using(Van with { Floor = new(4, 2) });
}
