using static Islands.Browser.Tests.Samples;

namespace Islands.Browser.Tests;

public sealed class ShiftViewTests(Chromium chromium) : ReportTests(chromium)
{
    [Theory]
    [InlineData(1280)]
    [InlineData(360)]
    public async Task Breaks_split_a_leg_and_a_wait(int width)
    {
        await using Tab tab = await OpenOneRouteAsync(WithBreaks(), width);

        await Expect(tab["#stops tbody td:nth-child(2)"]).ToHaveTextAsync(["Break: coffee", "east", "Break: lunch", "west"]);
        await Expect(tab["#stops tbody tr:last-child .windows span"]).ToHaveTextAsync(["0–20", "200–220"]);
        await Expect(tab["#stops tbody tr:last-child .window"]).ToHaveCountAsync(2);
        Assert.Equal(
            [
                "At a stop 60-65 200-200", "Break 20-30 150-180", "Waiting 125-150 180-200", "Driving 0-20 30-60 65-125 200-250",
                "Shift 0-300",
            ],
            await tab.TimelineAsync());
        await Expect(tab.Figure("Waiting")).ToHaveTextAsync("45");
        await Expect(tab["#costs tr:has-text('Time on duty') td:nth-child(2)"]).ToHaveTextAsync("500");
        await tab.AssertFitsWidthAsync();
        tab.AssertQuiet();
    }

    [Fact]
    public async Task A_break_after_the_last_leg_follows_a_wait()
    {
        Problem problem = WithBreaks();
        Break last = new() { Id = "tea", Duration = 10, Windows = [new(280, 280)], Always = true };
        await using Tab tab = await OpenOneRouteAsync(problem with { Vehicles = [problem.Vehicles[0] with { Breaks = [last] }] }, 1280);

        Assert.Equal(
            ["At a stop 50-55 200-200", "Break 280-290", "Waiting 115-200 250-280", "Driving 0-50 55-115 200-250", "Shift 0-300"],
            await tab.TimelineAsync());
        await Expect(tab.Figure("Waiting")).ToHaveTextAsync("115");
        tab.AssertQuiet();
    }

    [Fact]
    public async Task The_map_marks_an_open_start_and_an_end_depot()
    {
        Problem problem = TwoStops();
        await using Tab tab = await OpenOneRouteAsync(problem with
        {
            Depots = [.. problem.Depots, new() { Id = "home", X = -60, Y = 0 }],
            Vehicles = [problem.Vehicles[0] with { OpenStart = true, EndDepot = "home" }],
        });

        await Expect(tab[".pin.start"]).ToHaveCountAsync(1);
        await Expect(tab[".pin.depot.end"]).ToHaveCountAsync(1);
        await Expect(tab["#stops .route-summary"]).ToContainTextAsync("2 stops to depot home. Begins at 0 and ends at 110.");
        tab.AssertQuiet();
    }

    [Theory]
    [InlineData(0, "08:20")]
    [InlineData(1_772_409_600, "2 Mar 08:20")]
    public async Task Seconds_without_coordinates_are_shown_on_the_clock(double midnight, string arrival)
    {
        var roads = new TravelProfile { Durations = new TravelMatrix(2, [0, 1200, 1200, 0]) };
        var shift = new TimeWindow(midnight + 28_800, midnight + 36_000);
        await using Tab tab = await OpenOneRouteAsync(new Problem
        {
            InSeconds = true,
            Depots = [new() { Id = "yard", Location = 0 }],
            Vehicles = [new() { Id = "bike", Capacity = [1], Profile = "bike", Shift = shift, FixedStart = true }],
            Customers = [new() { Id = "a", Location = 1, Service = 1800 }, new() { Id = "b", Location = 1 }],
            Travel = new() { Profiles = new Dictionary<string, TravelProfile> { ["bike"] = roads } },
        });

        await Expect(tab["#stops tbody tr:first-child td:nth-child(3)"]).ToHaveTextAsync(arrival);
        await Expect(tab.Figure("Longest route")).ToHaveTextAsync("1 h 10");
        Assert.DoesNotContain("durations", await tab["#problem-data"].TextContentAsync());
        tab.AssertQuiet();
    }

    [Fact]
    public async Task A_front_from_cheap_to_fair_is_read_in_hours()
    {
        Problem problem = TwoStops() with { ClockTimes = true, Objectives = [Objective.Cost, Objective.LongestRoute] };
        await using Tab tab = await OpenAsync(problem, ResultOf(PlanOf(problem, [["east", "west"]]), PlanOf(problem, ["east"], ["west"])));

        await tab.ClickPointAsync("#front", 1);
        await Expect(tab["#front output"]).ToHaveTextAsync("Plan 2 of 2: Cost 220, Longest route 1 h 40");
        tab.AssertQuiet();
    }

    /// <summary>Coffee falls on the first leg, and lunch in the wait for the second window of the last stop.</summary>
    private static Problem WithBreaks()
    {
        static Break At(string id, double start, double duration) => new() { Id = id, Duration = duration, Windows = [new(start, start)] };

        Problem problem = TwoStops();
        Vehicle van = problem.Vehicles[0] with { Shift = new(0, 300), FixedStart = true, DurationCost = 2 };
        return problem with
        {
            Vehicles = [van with { Breaks = [At("coffee", 20, 10), At("lunch", 150, 30)] }],
            Customers =
            [
                problem.Customers[0] with { Window = null, Service = 5, LateCost = null },
                problem.Customers[1] with { Window = null, Windows = [new(0, 20), new(200, 220)], LateCost = null },
            ],
        };
    }
}
