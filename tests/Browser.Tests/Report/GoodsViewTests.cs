using static Islands.Browser.Tests.Samples;

namespace Islands.Browser.Tests;

public sealed class GoodsViewTests(Chromium chromium) : ReportTests(chromium)
{
    [Theory]
    [InlineData(1280)]
    [InlineData(360)]
    public async Task A_reload_cuts_the_day_into_trips(int width)
    {
        Problem problem = Reloading(TwoStops());
        problem = problem with
        {
            Customers =
            [
                new() { Id = "east", X = 30, Y = 40, Demand = [13], Divisible = true },
                new() { Id = "west", X = -30, Y = 40, Demand = [4], Release = 130 },
            ],
        };
        await using Tab tab = await OpenStopsAsync(problem, width,
            new() { Customer = "east", Quantity = [10] }, new() { Customer = "east", Quantity = [3], ReloadBefore = "yard" }, At("west"));

        await Expect(tab["#stops tbody .name"]).ToHaveTextAsync(["east", "Reload at yard", "east", "west"]);
        await Expect(tab["#stops .goods"]).ToHaveTextAsync(["10 of the 13 ordered", "3 of the 13 ordered", "Released at 130"]);
        Assert.Equal(
            ["At a stop 50-50 180-180 240-240", "Reload 100-120", "Waiting 120-130", "Driving 0-50 50-100 130-180 180-240 240-290"],
            await tab.TimelineAsync());
        Assert.Equal("10 0 7 4 0", await LoadsAsync(tab));
        await Expect(tab.Figure("Trips")).ToHaveTextAsync("2");
        await tab[".route-list tbody tr"].ClickAsync();
        await Expect(tab[".pin:not(.depot)"]).ToHaveTextAsync(["1,2", "3"]);
        await Expect(tab[".map-frame .legend"]).ToContainTextAsync("Trip 2");
        await tab.AssertFitsWidthAsync();
        tab.AssertQuiet();
    }

    [Fact]
    public async Task Each_trip_has_a_floor_plan()
    {
        await using Tab tab = await OpenStopsAsync(Reloading(Loading()), 1280, At("east"), At("west") with { ReloadBefore = "yard" });

        await Expect(tab[".truck strong"]).ToHaveTextAsync(["Route 1 · van, trip 1", "Route 1 · van, trip 2"]);
        await Expect(tab[".truck .item text"]).ToHaveTextAsync(["1", "2"]);
        tab.AssertQuiet();
    }

    [Fact]
    public async Task Shipments_name_their_other_end_and_alternatives_what_was_not_chosen()
    {
        string[] ids = ["a", "b", "c", "d", "home", "shop"];
        Problem problem = TwoStops();
        problem = problem with
        {
            Vehicles = [problem.Vehicles[0] with { Capacity = [10, 3] }],
            Customers = [.. ids.Select((id, at) => new Customer { Id = id, X = 10 * (at + 1), Y = 0, Demand = at > 3 ? [2, 1] : [] })],
            Shipments =
            [
                new() { Pickup = "a", Delivery = "b", Load = [5, 2], MaxRide = 15 },
                new() { Pickup = "c", Delivery = "d", Prize = 1 },
            ],
            Alternatives = [["home", "shop"]],
        };
        await using Tab tab = await OpenStopsAsync(problem, 1280, At("a"), At("b"), At("shop"));

        await Expect(tab["#stops .goods"])
            .ToHaveTextAsync(["Pick up 5 | 2 for stop 2 (b)", "Deliver 5 | 2 from stop 1 (a)", "Ride 10, at most 15", "Instead of home"]);
        await Expect(tab["#unserved tbody td:first-child"]).ToHaveTextAsync(["cShipment to d"]);
        Assert.Equal("2 7 2 0 1 3 1 0", await LoadsAsync(tab));
        await Expect(tab[".load .note"]).ToHaveTextAsync(["Load 1: peak 7 of 10", "Load 2: peak 3 of 3"]);
        await tab[".find input"].FillAsync("home");
        await Expect(tab[".find .note"]).ToHaveTextAsync("Not chosen: shop is served instead");
        await tab[".load"].ClickAsync();
        await Expect(tab[".pin.pickup"]).ToHaveTextAsync(["1"]);
        tab.AssertQuiet();
    }

    private static Stop At(string customer) => new() { Customer = customer };

    private static Problem Reloading(Problem problem) => problem with
    {
        Depots = [problem.Depots[0] with { Service = 20 }],
        Vehicles = [problem.Vehicles[0] with { ReloadAt = ["yard"], FixedStart = true }],
    };

    /// <summary>What the charts of the load say of each leg.</summary>
    private static Task<string> LoadsAsync(Tab tab) =>
        tab[".load rect title"].EvaluateAllAsync<string>("(titles) => titles.map((title) => parseFloat(title.textContent)).join(' ')");

    private Task<Tab> OpenStopsAsync(Problem problem, int width, params Stop[] stops) =>
        OpenAsync(problem, ResultOf(Evaluator.Evaluate(problem, new Plan { Routes = [new() { Vehicle = "van", Stops = stops }] })), width);
}
