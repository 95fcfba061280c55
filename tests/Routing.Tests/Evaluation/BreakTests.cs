using static Islands.Routing.Tests.Sample;

namespace Islands.Routing.Tests;

public class BreakTests
{
    private static readonly Break Lunch = new() { Id = "lunch", Duration = 7, Windows = [new(5, 40)] };

    /// <summary>Without a break it drives until 10, waits until 20, serves until 30 and is back at 40.</summary>
    private static readonly Problem Trip =
        Line(At("a", 10) with { Window = new(20, 31), Service = 10 }).Using(Van with { Breaks = [Lunch] });

    [Theory]
    [InlineData(5, 17, 20, 40, 3, 0)] // It splits the first leg.
    [InlineData(11, 10, 20, 40, 3, 0)] // It splits the wait.
    [InlineData(24, 10, 31, 51, 14, 0)] // Service would run past its start.
    [InlineData(30, 10, 20, 47, 10, 1)] // Service ends just in time.
    [InlineData(36, 10, 20, 47, 10, 1)] // It splits the last leg.
    public void A_break_is_taken_wherever_the_vehicle_is(double at, double arrival, double start, double end, double waiting, int before)
    {
        var plan = Trip.Drive([Taking(("lunch", at))]);

        var route = plan.Routes[0];
        Assert.Equal((arrival, start, end, null), (route.Stops[0].Arrival, route.Stops[0].Start, route.End, route.Arrival));
        Assert.Equal((true, waiting, 20), (plan.Feasible, plan.Totals.Waiting, plan.Totals.Driving));
        Assert.Equal([new("lunch", at) { End = at + 7, StopsBefore = before }], route.Breaks);
    }

    [Fact]
    public void A_route_ends_no_earlier_than_its_last_break()
    {
        var plan = Trip.Using(Van with { Breaks = [Lunch with { Windows = [] }] }).Drive([Taking(("lunch", 50))]);

        Assert.Equal((40, 57, 20), (plan.Routes[0].Arrival, plan.Routes[0].End, plan.Totals.Waiting));
    }

    [Fact]
    public void Traffic_goes_on_changing_during_a_break()
    {
        // It covers 2.5 by the break, and the other 7.5 at twice the speed.
        var problem = Trip with { Travel = new() { Traffic = new() { From = [0, 8], Speeds = [[0.5, 2]] } } };

        Assert.Equal(15.75, problem.Drive([Taking(("lunch", 5))]).Routes[0].Stops[0].Arrival);
    }

    [Theory]
    [InlineData(0, 39, false, "is not taken, but a route that runs from 0 to 40 must start it from 5 to 39")]
    [InlineData(0, 40, false, "")]
    [InlineData(5, 39, false, "")]
    [InlineData(5, 40, true, "is not taken, but every route needs it")]
    public void A_break_is_needed_where_the_route_spans_its_window(double departure, double due, bool always, string fault)
    {
        var problem = Trip.Using(Van with { Breaks = [Lunch with { Windows = [new(5, due)], Always = always }] });

        var plan = problem.Drive([Taking() with { Departure = departure }]);

        Assert.Equal(fault is "" ? [] : [$"route 1 (vehicle van): break \"lunch\" {fault}"], plan.Violations);
    }

    [Theory]
    [InlineData("break \"lunch\" starts at 4, but must start from 5 to 40", 4)]
    [InlineData("break \"lunch\" starts at -1, before the departure at 0", -1)]
    [InlineData("break \"lunch\" is taken 2 times", 5, 35)]
    [InlineData("break \"lunch\" starts at 8, but break \"lunch\" lasts until 12", 8, 5)]
    [InlineData("starts late at customer a: at 32, after a break, but its window closes at 31", 25)]
    public void A_misplaced_break_is_named(string fault, params int[] starts) => Assert.Contains(
        $"route 1 (vehicle van): {fault}", Trip.Drive([Taking([.. starts.Select(start => ("lunch", (double)start))])]).Violations);

    [Theory]
    [InlineData(7, "lunch", 32, true)]
    [InlineData(8, "lunch", 32, false)]
    [InlineData(8, "rest", 32, true)]
    [InlineData(8, "rest", 33, false)]
    public void Only_a_break_that_is_long_enough_ends_a_stint(double length, string id, double start, bool feasible)
    {
        var problem = Trip.Using(Van with { Breaks = [Lunch with { Windows = [] }], Rest = new(12, length) });

        var plan = problem.Drive([Taking((id, start))]);

        Assert.Equal(feasible ? 0 : 1, plan.Violations.Count);
        Assert.All(plan.Violations, fault => Assert.EndsWith("without a rest of 8, but rest.afterDriving is 12", fault));
    }

    [Fact]
    public void Missing_breaks_and_rests_are_worked_out()
    {
        var problem = Line(At("a", 50)).Using(Van with { FixedStart = true, Breaks = [Lunch], Rest = new(40, 7) });

        var plan = problem.Drive("a");

        Assert.Equal((true, 114), (plan.Feasible, plan.Routes[0].End));
        Assert.Equal(["lunch", "rest"], plan.Routes[0].Breaks.Select(pause => pause.Id));
    }

    [Theory]
    [InlineData(35, 10)]
    [InlineData(6, 0)]
    public void Given_breaks_without_a_departure_lose_only_a_wait_that_holds_no_break(double start, double departure) =>
        Assert.Equal(departure, Trip.Drive([Taking(("lunch", start)) with { Departure = null }]).Routes[0].Departure);

    [Fact]
    public void Only_vehicles_with_breaks_or_rests_list_them()
    {
        Assert.Null(Trip.Using(Van).Drive([Taking()]).Routes[0].Breaks);
        Assert.Empty(Trip.Using(Van with { Rest = new(100, 5) }).Drive("a").Routes[0].Breaks);
    }

    [Theory]
    [InlineData("rest", 5, "plans[0].routes[0].breaks[0].id: unknown break \"rest\"; vehicle van has \"lunch\"")]
    [InlineData("lunch", double.NaN, "plans[0].routes[0].breaks[0].start: must be a finite number, but is NaN")]
    public void A_break_that_cannot_be_used_is_bad_input(string id, double start, string message) =>
        Assert.Equal(message, Assert.Throws<InputException>(() => Trip.Drive([Taking((id, start))])).Message);

    private static Route Taking(params (string Id, double Start)[] breaks) =>
        Via("a") with { Departure = 0, Breaks = [.. breaks.Select(pause => new RouteBreak(pause.Id, pause.Start))] };
}
