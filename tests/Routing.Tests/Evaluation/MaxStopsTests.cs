using static Islands.Routing.Tests.Sample;

namespace Islands.Routing.Tests;

public class MaxStopsTests
{
    private static readonly Problem Three = Line(At("a", 1), At("b", 2), At("c", 3)).Using(Van with { MaxStops = 2 });

    [Fact]
    public void The_limit_holds_for_each_route()
    {
        Assert.True(Three.Drive("ab", "c").Feasible);
        Assert.Equal(["route 1 (vehicle van): stop count 3 exceeds maxStops, 2"], Three.Drive("abc").Violations);
    }

    [Fact]
    public void Products_handed_over_together_are_one_stop_and_coming_back_is_another()
    {
        var problem = Line(At("a", 1) with { Demand = [1, 1] }, At("b", 2) with { Demand = [1, 0] })
            .Using(Van with { Capacity = [5, 5], MaxStops = 2 });
        problem = problem with { SplitProducts = true };
        Stop[] twice = [new() { Customer = "a", Products = [0] }, new() { Customer = "b" }, new() { Customer = "a", Products = [1] }];

        Assert.True(problem.Drive("ab").Feasible);
        Assert.Contains("stop count 3", Assert.Single(problem.Drive([Via("") with { Stops = twice }]).Violations));
    }

    [Fact]
    public void A_fleet_with_too_few_stops_is_named_in_plans_and_inspections()
    {
        const string Cause = "maxStops allows the fleet 2 stops in all, but customers need 3, so some must be left out";
        var problem = Three.Using(Van with { MaxStops = 2, Count = 1 }, Van with { Id = "parked", MaxStops = 0 });

        Assert.Equal($"not found in the time: {Cause}", problem.Drive("ab").Unserved[0].Reason);
        Assert.Equal([Cause], Inspection.Of(problem).Obstacles);
        Assert.Empty(Inspection.Of(Three).Obstacles);
        Assert.Empty(Inspection.Of(Three.Using(Van with { MaxStops = 3, Count = 1 })).Obstacles);
    }

    [Fact]
    public void A_vehicle_without_stops_serves_nobody() => Assert.Equal(
        "cannot be served: serving it takes a stop count of at least 1, but maxStops is 0",
        Three.Using(Van with { MaxStops = 0 }).Drive().Unserved[0].Reason);
}
