using static Islands.Routing.Tests.Sample;

namespace Islands.Routing.Tests;

public class ReloadTests
{
    private static readonly Customer A = At("a", 10, 8), B = At("b", 20, 6);
    private static readonly Problem Two = Line(A, B).Using(Shuttle) with { Depots = [new() { Id = "depot", X = 0, Y = 0, Service = 5 }] };

    private static readonly Dictionary<string, Func<Plan>> Broken = new()
    {
        ["reloads at depot depot before customer b, but the vehicle has no reloadAt"] = () => Two.Using(Van).Drive("a|b"),
        ["reloads at depot yard before customer b, but reloadAt allows only \"depot\""] = () =>
            (Two with { Depots = [Two.Depots[0], new() { Id = "yard", X = 5, Y = 0 }] }).Drive([InTrips("a|b", "yard")]),
        ["reloads before its first stop, customer a, but only a later stop can begin a new trip"] = () => Two.Drive("|a|b"),
        ["reload count 1 exceeds maxReloads, 0"] = () => Two.Using(Shuttle with { MaxReloads = 0 }).Drive("a|b"),
        ["load 14 on trip 2 exceeds the capacity, 10"] = () => (Two with { Customers = [A, B, At("c", 1)] }).Drive("c|ab"),
        ["arrives late at depot depot to reload: at 20, but its window closes at 19"] = () =>
            Two.Using(Shuttle with { OvertimeCost = 1 }).Open(0, 19).Drive("a|b"),
        ["departure at 3 is before the goods of customer a are released, at 7"] = () =>
            (Two with { Customers = [A with { Release = 7 }, B with { Release = 9 }] }).Drive([InTrips("a|b") with { Departure = 3 }]),
        ["departure is at 8, but fixedStart means leaving when the goods of customer a are released, at 7"] = () =>
            (Two with { Customers = [A with { Release = 7 }, B] }).Using(Shuttle with { FixedStart = true })
            .Drive([InTrips("a|b") with { Departure = 8 }]),
        ["there is no road from customer a to depot depot"] = () =>
            Two.Roads(0, 1, 1, double.PositiveInfinity, 0, 1, 1, 1, 0).Drive("a|b"),
    };

    public static TheoryData<string> Breaches => [.. Broken.Keys];

    [Theory]
    [MemberData(nameof(Breaches))]
    public void Each_breach_is_named(string breach) => Assert.Equal([$"route 1 (vehicle van): {breach}"], Broken[breach]().Violations);

    [Fact]
    public void A_trip_leaves_with_its_own_demands_once_loaded_and_released()
    {
        var van = Shuttle with { FixedStart = true, ServiceCost = 2, WaitCost = 3, MaxStops = 2, Fuel = new(1, 2, 1) };
        var plan = (Two with { Customers = [A with { Returns = [9] }, B with { Release = 40 }] }).Using(van).Drive("a|b");

        var stops = plan.Routes[0].Stops;
        Assert.True(plan.Feasible);
        Assert.Null(stops[0].Reload);
        Assert.Equivalent(new RouteReload(20, 20, 25, 40, [6]), stops[1].Reload, strict: true);
        Assert.Equal([[9], [0], [9]], [stops[0].Load, stops[1].Load, plan.Routes[0].Load]);
        Assert.Equal((60, 80, 2), (stops[1].Arrival, plan.Routes[0].End, plan.Totals.OnTime));
        Assert.Equal(60 + (2 * 5) + (3 * 15) + (18 + 19 + 32 + 20), plan.Totals.Cost, 1e-9);
    }

    [Fact]
    public void A_missing_departure_is_late_enough_for_the_first_release_and_saves_the_wait_for_the_second()
    {
        Route Driven(double first, double second) =>
            (Two with { Customers = [A with { Release = first }, B with { Release = second }] }).Drive("a|b").Routes[0];

        Assert.Equal(7, Driven(7, 0).Departure);
        Assert.Equal(75, Driven(7, 100).Departure!.Value, 1e-6);
    }

    [Fact]
    public void A_reload_waits_for_its_depot_to_open_and_spares_a_setup_there()
    {
        Depot yard = new() { Id = "yard", X = 20, Y = 0, Window = new(30, 40), Service = 4 };
        var problem = Two with { Depots = [Two.Depots[0], yard], Customers = [A, B with { Setup = 9 }] };

        var last = problem.Using(Van with { ReloadAt = ["yard"], FixedStart = true }).Drive([InTrips("a|b", "yard")]).Routes[0].Stops[1];

        Assert.Equal((20, 30, 34, 34), (last.Reload.Arrival, last.Reload.Start, last.Reload.Leave, last.Leave));
    }

    [Theory]
    [InlineData(22, 32, 40)]
    [InlineData(25, 20, 40)]
    [InlineData(38, 20, 48)]
    public void A_break_puts_off_a_reload_that_would_run_into_it_and_overlaps_the_wait_for_a_release(double at, double start, double leave)
    {
        var van = Shuttle with { Breaks = [new() { Id = "tea", Duration = 10, Windows = [new(0, 99)] }] };
        var problem = (Two with { Customers = [A, B with { Release = 40 }] }).Using(van);

        var route = problem.Drive([InTrips("a|b") with { Departure = 0, Breaks = [new("tea", at)] }]).Routes[0];

        Assert.Equal((start, leave, 1), (route.Stops[1].Reload.Start, route.Stops[1].Reload.Leave, route.Breaks[0].StopsBefore));
    }

    [Fact]
    public void Each_trip_has_a_loading_of_its_own()
    {
        Item[] whole = [new(4, 2)];
        var problem = (Two with { Customers = [At("a", 1) with { Items = whole }, At("b", 2) with { Items = whole }] })
            .Using(Shuttle with { Floor = new(4, 2) });

        var route = problem.Drive("a|b").Routes[0];

        Assert.Equal([new("a", 0, 0, 0, false), new("b", 0, 0, 0, false)], route.Loading);
        Assert.True(problem.Drive([route]).Feasible);
        Assert.Contains("overlaps", Assert.Single(problem.Drive([Via("ab") with { Loading = route.Loading }]).Violations));
        Assert.EndsWith("0 of item 0 of customer b, not 1", problem.Drive([route with { Loading = [route.Loading[0]] }]).Violations[0]);
        Assert.Contains("items of trip 2", (problem with { Customers = [.. problem.Customers, At("c", 3)] }).Drive("c|ab").Violations[0]);
    }

    [Fact]
    public void An_unknown_depot_is_bad_input()
    {
        string message = Assert.Throws<InputException>(() => Two.Drive([InTrips("a|b", "yard")])).Message;

        Assert.Contains("routes[0].stops[1].reloadBefore", message);
        Assert.Contains("unknown depot \"yard\"", message);
    }

    [Fact]
    public void A_reload_under_random_demands_is_refused() => Assert.Contains("cannot be combined with random demands",
        Assert.Throws<InputException>(() => Two.Using(Van).Under(new() { Demand = DemandDistribution.Poisson }).Drive("a|b")).Message);
}
