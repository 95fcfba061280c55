using static Islands.Routing.Tests.Sample;

namespace Islands.Routing.Tests;

public class DriverDayReasonTests
{
    private static readonly Customer A = At("a", 10);
    private static readonly Vehicle Bike = Van with { Id = "bike" };
    private static readonly Break Lunch = new() { Id = "lunch", Duration = 30, Windows = [new(40, 50)] };

    private static readonly Dictionary<string, Problem> Impossible = new()
    {
        ["it must be reached by 20, but the shift begins at 30"] =
            Line(A with { Window = new(0, 20) }).Using(Van with { Shift = new(30, 99) }),
        ["cannot end before 25, but the shift ends at 24"] = Line(A with { Setup = 5 }).Using(Van with { Shift = new(0, 24) }),
        ["cannot end before 60, but the shift ends at 59"] =
            Line(A with { Windows = [new(0, 9), new(50, 60)] }).Using(Van with { Shift = new(0, 59) }),
        ["its last window closes at 9, but no vehicle can arrive before 10"] = Line(A with { Windows = [new(0, 2), new(5, 9)] }),
        ["no vehicle can arrive before 20"] =
            Line(A with { Window = new(0, 19) }) with { Travel = new() { Traffic = new() { From = [0, 30], Speeds = [[0.5, 2]] } } },
        ["no vehicle can arrive before 14"] = Line(A with { Window = new(0, 13) }).Using(Van with { Rest = new(4, 2) }),
        ["driving time of at least 40, but maxDriving is 39"] = Line(A).Using(Van with { MaxDriving = 39, SpeedFactor = 0.5 }),
        ["duration of at least 50, but maxDuration is 49"] =
            Line(A).Using(Van with { MaxDuration = 49, Breaks = [Lunch with { Always = true }] }),
        ["needs break \"lunch\", which lasts 30, must start from 40 to 50 and fits neither before nor after it"] =
            Line(A with { Window = new(30, 35), Service = 60 }).Using(Van with { Breaks = [Lunch] }),
        ["returns of 11 exceed the largest capacity, 10"] = Line(A with { Returns = [11] }),
        ["allows only the vehicle \"bike\", of which the fleet has none"] =
            Line(A with { Vehicles = ["bike"] }).Using(Van, Bike with { Count = 0 }),
        ["allows only the vehicle \"bike\", but only others have the skill \"lift\""] =
            Line(A with { Vehicles = ["bike"], Skills = ["lift"] }).Using(Van with { Skills = ["lift"] }, Bike),
    };

    public static TheoryData<string> Causes => [.. Impossible.Keys];

    [Theory]
    [MemberData(nameof(Causes))]
    public void What_is_proven_impossible_says_why(string cause)
    {
        string reason = Impossible[cause].Drive().Unserved[0].Reason;

        Assert.StartsWith("cannot be served: ", reason);
        Assert.EndsWith(cause, reason);
    }

    [Fact]
    public void No_proof_rules_out_a_customer_of_a_route_that_keeps_every_rule()
    {
        int ruledOut = 0, onlyWithOthers = 0;
        for (int seed = 0; seed < 1500; seed++)
        {
            var problem = new RandomDay(seed, customers: 3).Problem;
            Customer[] optional = [.. problem.Customers.Select(customer => customer with { Prize = [1] })];
            problem = problem.Using(problem.Vehicles[0]) with { Customers = optional };
            string[] orders = ["a", "ab", "ba", "ac", "ca", "abc", "acb", "bac", "bca", "cab", "cba"];
            var plans = new Result { Plans = [.. orders.Select(order => new Plan { Routes = [Via(order)] })] };

            var judged = Evaluator.Evaluate(problem, plans, cancellation: TestContext.Current.CancellationToken).Plans;
            var proofs = new Serviceability(problem, new Network(problem));

            bool served = judged.Any(plan => plan.Feasible), mayBe = proofs.MayBeServed(0, -1);
            Assert.True(mayBe || !served, $"seed {seed}: {proofs.WhyUnservable(0)}");
            Assert.Equal(mayBe, proofs.WhyUnservable(0) is null);
            (ruledOut, onlyWithOthers) = (ruledOut + (mayBe ? 0 : 1), onlyWithOthers + (served && !judged[0].Feasible ? 1 : 0));
        }

        Assert.InRange(ruledOut, 200, 1300);
        Assert.InRange(onlyWithOthers, 10, 1300);
    }

    [Fact]
    public void The_bound_for_many_depots_allows_for_ways_through_other_customers()
    {
        // Every leg takes 100, but for the way from depot 7 through the last customer to the first.
        const int Depots = 120, Places = Depots + 1000;
        double[] legs = [.. Enumerable.Repeat(100.0, Places * Places)];
        (legs[(7 * Places) + Places - 1], legs[((Places - 1) * Places) + Depots]) = (3, 4);
        Problem Due(double due) => new()
        {
            Depots = [.. Enumerable.Range(0, Depots).Select(index => new Depot { Id = $"{index}" })],
            Vehicles = [.. Enumerable.Range(0, Depots).Select(index => Van with { Id = $"{index}", Depot = $"{index}" })],
            Customers = [.. Enumerable.Range(0, Places - Depots).Select(index =>
                new Customer { Id = $"{index}", Service = 2, Window = index == 0 ? new(0, due) : null })],
            Travel = new() { Durations = new(Places, legs) },
        };

        Assert.Empty(Inspection.Of(Due(9)).Obstacles);
        Assert.StartsWith("customer 0 cannot be served", Assert.Single(Inspection.Of(Due(8)).Obstacles));
    }

    [Fact]
    public void A_large_fleet_names_only_the_types_that_may_serve_the_customer_and_the_closest_first()
    {
        var fleet = Enumerable.Range(0, 9)
            .Select(type => Van with { Id = $"{type}", Skills = type > 6 ? ["lift"] : [], MaxDriving = type });

        Assert.Equal(
            "cannot be served: with vehicle 8, serving it takes a driving time of at least 20, but maxDriving is 8; "
                + "with vehicle 7, serving it takes a driving time of at least 20, but maxDriving is 7; and no other type can either",
            Line(A with { Skills = ["lift"] }).Using([.. fleet]).Drive().Unserved[0].Reason);
    }

    [Fact]
    public void Priority_and_partners_explain_who_is_left_out()
    {
        var problem = Line(A with { Priority = 5 }, At("b", 1) with { Priority = 2 }, At("c", 1) with { Priority = 5 });

        var reasons = (problem with { Together = [["a", "c"]] }).Drive("a").Unserved;

        Assert.EndsWith("there may be one; its priority is 2, and higher ones come first", reasons[0].Reason);
        Assert.EndsWith("there may be one; it must share the route of \"a\"", reasons[1].Reason);
    }

    [Fact]
    public void A_group_that_no_vehicle_can_take_is_named()
    {
        var problem = Line(At("a", 1, 6), At("b", 1, 6)) with { Together = [["a", "b"]] };

        string conflict = Assert.Single(Inspection.Of(problem).Obstacles);

        Assert.Contains("belong together, but no vehicle that may serve them has room for their load of 12", conflict);
        Assert.EndsWith(conflict, problem.Drive("a").Unserved[0].Reason);
    }

    [Fact]
    public void A_fleet_without_the_room_for_returns_or_the_time_for_service_is_named()
    {
        var problem = Line(A with { Returns = [6], Service = 60 }, At("b", 1) with { Returns = [6], Service = 60 });

        Assert.Contains("but customers return 12", Assert.Single(Inspection.Of(problem.Using(Van with { Count = 1 })).Obstacles));
        Assert.StartsWith(
            "the fleet's working hours come to 100 in all, but service alone takes 120",
            Assert.Single(Inspection.Of(problem.Using(Van with { Count = 1, Capacity = [20], Shift = new(50, 150) })).Obstacles));
    }

    [Fact]
    public void Inspection_lists_the_features_of_a_drivers_day()
    {
        var problem = Line(A with { Windows = [new(0, 20), new(30, 40)], Skills = ["lift"], Setup = 1 })
            .Using(Van with { Skills = ["lift"], Shift = new(0, 99), Breaks = [Lunch], MaxStops = 3, DurationCost = 1 });

        Assert.Equal(
            ["hard windows", "several windows", "setup times", "skills", "time costs", "shifts", "breaks", "stop limits"],
            Inspection.Of(problem).Features);
    }

    [Fact]
    public void Several_windows_are_relaxed_and_compared_one_by_one()
    {
        var problem = Line(A with { Windows = [new(10, 20), new(24, 30), new(50, 60)] }, At("b", 1) with { Window = new(18, 27) });

        Assert.Equal([new(10, 33), new(50, 65)], WhatIf.Apply(problem, null, null, relaxWindows: 0.5).Customers[0].Windows);
        Assert.Equal(2 + 3, WindowOverlap.Index(problem.Customers));
    }
}
