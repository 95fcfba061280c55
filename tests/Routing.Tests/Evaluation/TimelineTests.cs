using static Islands.Routing.Tests.Sample;

namespace Islands.Routing.Tests;

public class TimelineTests
{
    private static readonly Problem Morning = Line(
        At("a", 10, 4) with { Window = new(14, 20), Service = 2 },
        At("b", 20, 6) with { Window = new(0, 21), LateCost = 1, Service = 3 }).Using(Van with { FixedStart = true });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_stop_has_its_arrival_start_and_leave_at_mean_values(bool random)
    {
        var route = (random ? Morning.Under(new() { TravelCv = 0.3 }) : Morning).Drive("ab").Routes[0];

        Assert.Equal([(10, 14, 16), (26, 26, 29)], route.Stops.Select(stop => (stop.Arrival, stop.Start.Value, stop.Leave.Value)));
        Assert.Equal(49, route.End);
    }

    [Theory]
    [InlineData(ServiceKind.Delivery, 6, 0)]
    [InlineData(ServiceKind.Pickup, 4, 10)]
    public void The_load_is_what_is_aboard_after_the_stop(ServiceKind service, double first, double second)
    {
        var route = (Morning with { Service = service }).Drive("ab").Routes[0];

        Assert.Equal([[first], [second]], route.Stops.Select(stop => stop.Load));
        Assert.Equal([10], route.Load);
    }

    [Fact]
    public void Fractions_leave_nothing_aboard_after_the_last_delivery() =>
        Assert.Equal([0], Line(At("a", 1, 0.1), At("b", 2, 0.2), At("c", 3, 0.7)).Drive("abc").Routes[0].Stops[2].Load);

    [Fact]
    public void Times_and_loads_that_a_plan_gives_are_replaced()
    {
        var given = Via("ab") with { Stops = [.. Via("ab").Stops.Select(stop => stop with { Start = 1, Leave = 2, Load = [3] })] };

        Assert.Equivalent(Morning.Drive("ab"), Morning.Drive([given]), strict: true);
    }

    [Fact]
    public void A_route_is_not_affected_by_a_longer_one_before_it()
    {
        var problem = Line([.. Morning.Customers, At("c", 5)]).Using(Van, Van with { Id = "open", OpenEnd = true });

        var last = problem.Drive([Via("ab"), Via("c") with { Vehicle = "open" }]).Routes[1];

        Assert.Equal((0, 5, 5), (last.Departure, last.End, last.Distance));
    }
}
