using static Islands.Browser.Tests.Samples;

namespace Islands.Browser.Tests;

public sealed class PlanViewTests(Chromium chromium) : ReportTests(chromium)
{
    [Theory]
    [InlineData(1280)]
    [InlineData(360)]
    public async Task A_plan_shows_its_totals_costs_and_stops_against_their_windows(int width)
    {
        await using Tab tab = await OpenOneRouteAsync(TwoStops(), width);

        await Expect(tab["h1"]).ToHaveTextAsync("two stops");
        await Expect(tab.Figure("Cost")).ToHaveTextAsync("170");
        await Expect(tab["#costs td"]).ToHaveTextAsync(["Vehicles", "10", "5.9%", "Distance", "160", "94.1%", "Total", "170", "100%"]);
        await Expect(tab["#stops tbody tr:last-child td"]).ToHaveTextAsync(["2", "west", "110", "0", "0–50", "", "60"]);
        await Expect(tab["#stops .visit.late"]).ToHaveCountAsync(1);
        await Expect(tab["#timeline canvas"]).ToBeVisibleAsync();
        await Expect(tab[":is(#front, #floors, #risk, #violations, #unserved, #progress):visible"]).ToHaveCountAsync(0);
        await tab.AssertFitsWidthAsync();
        tab.AssertQuiet();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Times_and_loads_are_shown_also_where_a_stored_result_has_only_arrivals(bool onlyArrivals)
    {
        Problem problem = TwoStops();
        problem = problem with { Customers = [problem.Customers[0] with { Window = new(55, 60), Service = 7 }, problem.Customers[1]] };
        Plan plan = PlanOf(problem, [["east", "west"]]);
        Route route = plan.Routes[0];
        Stop[] stops = [.. route.Stops.Select(stop => onlyArrivals ? new Stop { Customer = stop.Customer, Arrival = stop.Arrival } : stop)];
        await using Tab tab = await OpenAsync(problem, ResultOf(plan with { Routes = [route with { Stops = stops }] }));

        await Expect(tab["#stops tbody tr:first-child td"]).ToHaveTextAsync(["1", "east", "55", "62", "4", "55–60", "", ""]);
        tab.AssertQuiet();
    }

    [Fact]
    public async Task Notes_are_shown_as_text_under_stops_and_unserved_customers()
    {
        static Customer Noted(Customer customer) =>
            customer with { Notes = new Dictionary<string, string> { ["street"] = $"<b>{customer.Id}</b> gate", ["phone"] = "0100" } };
        Problem problem = TwoStops() with { Customers = [.. TwoStops().Customers.Select(Noted)] };
        await using Tab tab = await OpenAsync(problem, ResultOf(PlanOf(problem, [["east"]])), width: 360);

        await Expect(tab["#stops .stop-note"]).ToHaveTextAsync(["street: <b>east</b> gate", "phone: 0100"]);
        await Expect(tab["#unserved .stop-note"]).ToHaveTextAsync(["street: <b>west</b> gate", "phone: 0100"]);
        await tab.AssertFitsWidthAsync();
        tab.AssertQuiet();
    }

    [Fact]
    public async Task A_route_chosen_by_keyboard_is_numbered_on_the_map_and_the_map_zooms()
    {
        await using Tab tab = await OpenOneRouteAsync(TwoStops());
        ILocator pins = tab[".pin:not(.depot)"];
        Task<double> Apart() =>
            pins.EvaluateAllAsync<double>("([east, west]) => east.getBoundingClientRect().x - west.getBoundingClientRect().x");

        await tab.Button("Route 1 · van").PressAsync("Enter");
        await Expect(pins).ToHaveTextAsync(["1", "2"]);
        await Expect(tab.Button("Route 1 · van")).ToBeFocusedAsync();
        double before = await Apart();
        await tab.Button("Zoom out").ClickAsync();

        Assert.InRange(before, 300, 800);
        Assert.Equal(before / 2, await Apart(), tolerance: 2);
        tab.AssertQuiet();
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Choosing_a_point_of_the_front_shows_its_plan(int objectives)
    {
        Problem problem = TwoStops() with { Objectives = new[] { Objective.Cost, Objective.Lateness, Objective.Vehicles }[..objectives] };
        await using Tab tab = await OpenAsync(problem, ResultOf(PlanOf(problem, [["east", "west"]]), PlanOf(problem, ["east"], ["west"])));
        await Expect(tab.Figure("Cost")).ToHaveTextAsync("170");

        await tab.ClickPointAsync("#front", 1);
        await Expect(tab.Figure("Cost")).ToHaveTextAsync("220");
        await Expect(tab["#routes tbody tr"]).ToHaveCountAsync(2);

        await tab.Page.GetByRole(AriaRole.Slider).PressAsync("ArrowLeft");
        await Expect(tab["#front output"]).ToContainTextAsync("Plan 1 of 2: Cost 170, Lateness 60");
        await Expect(tab["#front .ramp"]).ToHaveCountAsync(objectives - 2);
        tab.AssertQuiet();
    }

    [Fact]
    public async Task The_first_stop_s_item_is_drawn_nearest_the_door()
    {
        await using Tab tab = await OpenOneRouteAsync(Loading(), width: 360);
        async Task<float> Top(string selector) => (await tab[$"#floors {selector}"].BoundingBoxAsync()).Y;

        await Expect(tab["#floors figcaption"]).ToContainTextAsync("80% full");
        float[] downwards =
            [await Top(".item:has-text('Stop 2: west')"), await Top(".item:has-text('Stop 1: east')"), await Top("text.door")];

        Assert.Equal(downwards.Order(), downwards);
        await tab.AssertFitsWidthAsync();
        tab.AssertQuiet();
    }

    [Fact]
    public async Task Risk_is_shown_per_stop()
    {
        Problem problem = TwoStops();
        Plan plan = PlanOf(problem, [["east", "west"]]);
        Route route = plan.Routes[0];
        route = route with { Stops = [route.Stops[0] with { OnTimeProbability = 0.99 }, route.Stops[1] with { OnTimeProbability = 0.75 }] };
        await using Tab tab = await OpenAsync(problem, ResultOf(plan with { Routes = [route], Risk = new(2000, 180) }));

        await Expect(tab["#risk"]).ToContainTextAsync("1 of 2 stops at a risk of 5% or more, over 2,000 simulated days.");
        await Expect(tab["#stops td:last-child"]).ToHaveTextAsync(["99%", "75%"]);
        await Expect(tab.Figure("On a bad day")).ToHaveTextAsync("180");
        await tab.Button("Risk").ClickAsync();
        await Expect(tab["#routes .legend"]).ToContainTextAsync("Risk 20% or more");
        tab.AssertQuiet();
    }

    [Fact]
    public async Task A_plan_that_breaks_rules_says_which()
    {
        Problem problem = TwoStops();
        Plan plan = PlanOf(problem) with { Unserved = [new("east", "too heavy")], Violations = ["east is not served"] };
        await using Tab tab = await OpenAsync(problem, ResultOf(plan));

        await Expect(tab[".heading .badge"]).ToHaveTextAsync("Not feasible");
        await Expect(tab["#violations td"]).ToHaveTextAsync(["east is not served"]);
        await Expect(tab["#unserved td"]).ToHaveTextAsync(["east", "too heavy"]);
        tab.AssertQuiet();
    }

    [Fact]
    public async Task Each_period_has_its_own_plan()
    {
        Problem problem = TwoStops();
        var result = new Result
        {
            Periods = [new("Monday", [PlanOf(problem, [["east", "west"]])]), new("Tuesday", [PlanOf(problem, ["east"], ["west"])])],
        };
        await using Tab tab = await OpenAsync(problem, result);

        await Expect(tab[".periods"]).ToContainTextAsync("2 periods at a total cost of 390");
        await tab.Button("Tuesday").ClickAsync();
        await Expect(tab.Figure("Cost")).ToHaveTextAsync("220");
        tab.AssertQuiet();
    }

    [Fact]
    public async Task Progress_and_a_sweep_are_charted()
    {
        Problem problem = TwoStops();
        Result shared = ResultOf(PlanOf(problem, [["east", "west"]])), apart = ResultOf(PlanOf(problem, ["east"], ["west"]));
        TracePoint[] trace = [new(1, 0, "ils", 220), new(1, 1, "ga", double.PositiveInfinity), new(2, 0, "ils", 170), new(2, 1, "ga", 220)];
        SweepPoint[] sweep =
            [new(10, 12, null, 0.8, 0, shared), new(5, 8, null, 0.8, 0, apart), new(3, 6, null, 1, 0, ResultOf(PlanOf(problem)))];
        await using Tab tab = await OpenAsync(problem, shared, trace: trace, sweep: sweep);

        Assert.Equal([[220, 170, 170], [220, 220]], await tab.PlottedAsync("#progress"));
        Assert.Equal([[null, 220, 170]], await tab.PlottedAsync("#sweep"));
        await Expect(tab["#sweep td:last-child"]).ToHaveTextAsync(["yes", "yes", "no"]);
        await Expect(tab["#sweep tr.chosen td:first-child"]).ToHaveTextAsync("10");
        tab.AssertQuiet();
    }

    [Fact]
    public async Task A_problem_with_only_a_matrix_is_drawn_as_loops_and_the_matrix_is_left_out()
    {
        Problem problem = TwoStops() with
        {
            Depots = [new() { Id = "yard" }],
            Customers = [new() { Id = "east" }, new() { Id = "west" }],
            Travel = new() { Distances = new(3, [0, 1, 987654, 1, 0, 1, 1, 1, 0]) },
        };
        await using Tab tab = await OpenOneRouteAsync(problem);

        await tab.Button("Route 1 · van").ClickAsync();
        await Expect(tab[".pin:not(.depot)"]).ToHaveTextAsync(["1", "2"]);
        await Expect(tab["#routes .legend"]).ToContainTextAsync("No coordinates");
        Assert.DoesNotContain("987654", await tab["#problem-data"].TextContentAsync(), StringComparison.Ordinal);
        tab.AssertQuiet();
    }

    [Fact]
    public async Task Among_sixty_thousand_stops_one_can_be_found_and_the_page_stays_small()
    {
        Problem problem = TwoStops() with
        {
            Customers = [.. Enumerable.Range(0, 60_000).Select(i => new Customer { Id = $"stop {i}", X = i % 1000, Y = i / 1000 })],
        };
        TracePoint[] trace = [.. Enumerable.Range(0, 100).Select(island => new TracePoint(1, island, "ils", 1000 + island))];
        await using Tab tab = await OpenAsync(
            problem, ResultOf(PlanOf(problem, problem.Customers.Select(customer => customer.Id).Chunk(20))), trace: trace);
        await Expect(tab["#routes .legend"]).ToContainTextAsync("1,500 of the 3,000 routes in view are drawn.");

        await tab.Page.GetByLabel("Find a stop").FillAsync("stop 59987");

        await Expect(tab["#routes tr.chosen"]).ToContainTextAsync("Route 3000");
        await Expect(tab["#stops tr.chosen"]).ToContainTextAsync("stop 59987");
        await Expect(tab["#routes .legend"]).ToContainTextAsync("1,501 of the 3,000 routes in view are drawn.");
        await tab["#routes .leaflet-control-zoom-in"].ClickAsync();
        await Expect(tab["#routes .legend"]).Not.ToContainTextAsync("in view are drawn");
        await tab["#stops select"].SelectOptionAsync(new SelectOptionValue { Index = 0 });
        await Expect(tab["#routes tr.chosen"]).ToContainTextAsync("Route 2001");
        double?[][] lines = await tab.PlottedAsync("#progress");
        Assert.Equal((32, 1000, 1099), (lines.Length, lines[0][0], lines[^1][0]));
        Assert.InRange(await tab["*"].CountAsync(), 1, 3000);
        tab.AssertQuiet();
    }
}
