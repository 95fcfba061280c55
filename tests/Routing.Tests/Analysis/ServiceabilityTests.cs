using static Islands.Routing.Tests.Sample;

namespace Islands.Routing.Tests;

public class ServiceabilityTests
{
    private const double NoRoad = double.PositiveInfinity;

    private static readonly Customer A = At("a", 10);
    private static readonly Vehicle Floored = Van with { Floor = new(4, 2) };
    private static readonly Uncertainty Random = new() { Demand = DemandDistribution.PerCustomer };

    private static readonly Dictionary<string, Problem> Impossible = new()
    {
        ["demand 11 exceeds the largest capacity, 10; \"divisible\": true or --divisible shares it among several visits"] =
            Line(At("a", 1, 11)).Using(Van, Van with { Id = "bike", Capacity = [2] }),
        ["closes at 9, but no vehicle can arrive before 10"] = Line(A with { Window = new(0, 9) }),
        ["cannot end before 60"] = Line(A with { Window = new(50, 55) }).Open(0, 59),
        ["no road leads to it"] = Line(A).Roads(0, NoRoad, 1, 0),
        ["no road leads from it"] = Line(A).Roads(0, 1, NoRoad, 0),
        ["at least 20, but maxDistance is 19"] = Line(A).Using(Van with { MaxDistance = 19 }),
        ["at least 25, but maxDuration is 24"] = Line(A with { Service = 5 }).Using(Van with { MaxDuration = 24 }),
        ["item 0 (5 x 1) does not fit"] = Line(A with { Items = [new(5, 1)] }).Using(Floored),
        ["floor of vehicle van"] = Line(A with { Items = [new(3, 2, Count: 2)] }).Using(Floored),
        ["with vehicle bike, demand 1"] = Line(A).Using(Van with { MaxDistance = 1 }, Van with { Id = "bike", Capacity = [0] }),
        ["no vehicles"] = Line(A).Using(Van with { Count = 0 }),
        ["on 25% of days"] = Line(A with { DemandSamples = [1, 1, 1, 11] }).Under(Random with { MaxFailureProbability = 0.1 }),
        ["no road between it and the depot"] =
            Line(A with { DemandSamples = [1, 11] }, At("b", 1)).Roads(0, NoRoad, 1, 1, 0, 1, 1, 1, 0).Under(Random),
    };

    public static TheoryData<string> Causes => [.. Impossible.Keys];

    [Theory]
    [MemberData(nameof(Causes))]
    public void What_is_proven_impossible_says_why_in_plans_and_inspections(string cause)
    {
        string reason = Impossible[cause].Drive().Unserved[0].Reason;

        Assert.StartsWith("cannot be served: ", reason);
        Assert.Contains(cause, reason);
        Assert.Contains($"customer a {reason}", Inspection.Of(Impossible[cause]).Obstacles);
    }

    [Fact]
    public void A_customer_that_is_only_reached_through_another_is_not_impossible()
    {
        Problem Through(double service) =>
            Line(A with { Window = new(0, 5) }, At("b", 1) with { Service = service }).Roads(0, NoRoad, 2, 2, 0, 2, 2, 2, 0);

        Assert.StartsWith("not found in the time", Through(service: 1).Drive().Unserved[0].Reason);
        Assert.True(Through(service: 1).Drive("ba").Feasible);
        Assert.Contains("before 6", Through(service: 2).Drive().Unserved[0].Reason);
    }

    [Fact]
    public void Rounding_can_make_a_way_round_shorter()
    {
        var problem = Line(At("a", 2.8) with { Window = new(0, 2) }, At("b", 1.4)) with { Travel = new() { Rounding = Rounding.Nearest } };

        Assert.Empty(Inspection.Of(problem).Obstacles);
        Assert.True(problem.Drive("ba").Feasible);
    }

    [Fact]
    public void A_fleet_that_is_too_small_is_mentioned()
    {
        var problem = Line(At("a", 1, 6), At("b", 2, 6)).Using(Van with { Count = 1 });

        Assert.StartsWith(
            "not found in the time: the fleet's total capacity is 10, but customers need 12", problem.Drive("a").Unserved[0].Reason);
    }

    [Theory]
    [InlineData(30, "all prizes together come to 24")]
    [InlineData(20, "that can be served come to 16")]
    [InlineData(11, "room for prizes of at most 10")]
    public void A_minimum_profit_out_of_reach_says_so(double wanted, string cause)
    {
        var problem = Line([.. new[] { At("a", 1, 8), At("b", 1, 8), At("c", 1, 11) }.Select(customer => customer with { Prize = [8] })]);

        var inspection = Inspection.Of(problem.Using(Van with { Count = 1 }) with { MinProfit = wanted });

        Assert.Contains(cause, Assert.Single(inspection.Obstacles));
    }
}
