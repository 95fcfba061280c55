namespace Islands.Routing.Tests;

/// <summary>
/// Routes with whole-number times, against an enumeration of departures and break times that the verifier's own clock judges.
/// </summary>
public sealed class SchedulerTests
{
    private const int Closes = 44;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 200)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_departure_and_breaks_beat_those_chosen(int seed)
    {
        var rng = new Rng((ulong)seed);
        Break Pause(int index) => new()
        {
            Id = $"b{index}",
            Duration = 1 + rng.Next(4),
            Always = rng.Chance(0.4),
            Windows = [Window(rng, 4 + (14 * index), 6, 5), .. index == 0 && rng.Chance(0.3) ? new[] { Window(rng, 15, 2, 2) } : []],
        };
        Vehicle driver = Driver(rng) with { Breaks = [.. Enumerable.Range(0, 1 + rng.Next(2)).Select(Pause)] };

        // The scheduler does not take a needless break just to keep it from counting as waiting.
        Problem problem = Day(rng, driver.Breaks.All(pause => pause.Always) ? driver : driver with { WaitCost = 0 });

        AssertUnbeaten(problem, problem.Vehicles[0].Breaks.Aggregate(
            (IEnumerable<RouteBreak[]>)[[]],
            (lists, pause) => lists.SelectMany(list => Starts(pause).Select(start => (RouteBreak[])[.. list, start]).Append(list))));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_rests_beat_those_chosen(int seed)
    {
        var rng = new Rng((ulong)seed);
        var lunch = new Break { Id = "lunch", Duration = 2 + rng.Next(3), Always = true, Windows = [Window(rng, 8, 10, 3)] };
        Vehicle driver = Driver(rng) with { FixedStart = true, WaitCost = 0, Rest = new Rest(7 + rng.Next(5), 3) };
        Problem problem = Day(rng, rng.Chance(0.5) ? driver with { Breaks = [lunch] } : driver);

        RouteBreak[][] one = [.. Enumerable.Range(0, Closes - 3).Select(start => new[] { new RouteBreak("rest", start) })];
        var two = one.SelectMany((first, at) => one.Skip(at + 4).Take(20).Select(second => (RouteBreak[])[.. first, .. second]));
        RouteBreak[][] rests = [[], .. one, .. two];
        AssertUnbeaten(problem, problem.Vehicles[0].Breaks.Count == 0 ? rests
            : rests.SelectMany(list => Starts(lunch).Select(start => (RouteBreak[])[.. list, start])));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_departure_in_traffic_beats_the_one_chosen(int seed)
    {
        var rng = new Rng((ulong)seed);
        Problem problem = Day(rng, Driver(rng) with { DrivingCost = rng.Next(3) });
        double[] speeds = [.. Enumerable.Range(0, 4).Select(_ => (2 + rng.Next(7)) / 4.0)];
        var traffic = new Traffic { From = [0, 4 + rng.Next(6), 12 + rng.Next(6), 22 + rng.Next(8)], Speeds = [speeds] };

        AssertUnbeaten(problem with { Travel = new Travel { Traffic = traffic } }, [[]], step: 0.125);
    }

    private static void AssertUnbeaten(Problem problem, IEnumerable<RouteBreak[]> lists, double step = 1)
    {
        var verifier = new PlanVerifier(problem, new HashSet<string>());
        var route = new Route { Vehicle = "van", Stops = [.. problem.Customers.Select(customer => new Stop { Customer = customer.Id })] };
        double Cost(Route driven) => verifier.Check(new Plan { Routes = [driven] }, "", default).AtMeanValues is { Feasible: true } plan
            ? plan.Totals.Cost
            : double.PositiveInfinity;

        double[] departures = problem.Vehicles[0].FixedStart ? [0] : [.. Enumerable.Range(0, (int)(30 / step)).Select(i => i * step)];
        Route best = lists.SelectMany(list => departures.Select(time => route with { Departure = time, Breaks = list })).MinBy(Cost);

        Assert.True(Cost(route) <= Cost(best) + 1e-5, $"the chosen schedule costs {Cost(route)}, but leaving at {best.Departure} with "
            + string.Join(", ", best.Breaks.Select(pause => $"{pause.Id} at {pause.Start}")) + $" costs {Cost(best)}");
    }

    private static IEnumerable<RouteBreak> Starts(Break pause) => pause.Windows
        .SelectMany(window => Enumerable.Range((int)window.Ready, (int)(window.Due - window.Ready) + 1))
        .Select(start => new RouteBreak(pause.Id, start));

    private static Vehicle Driver(Rng rng) => new()
    {
        Id = "van",
        Capacity = [1],
        DurationCost = rng.Next(3),
        WaitCost = rng.Chance(0.2) ? 1 : 0,
        MaxDuration = rng.Chance(0.3) ? 24 + rng.Next(10) : null,
        OvertimeCost = rng.Chance(0.2) ? 2 : null,
        FixedStart = rng.Chance(0.2),
    };

    /// <summary>Four stops on a line, to be served in order.</summary>
    private static Problem Day(Rng rng, Vehicle vehicle) => new()
    {
        Depots = [new Depot { Id = "depot", X = 0, Y = 0, Window = new TimeWindow(0, Closes) }],
        Vehicles = [vehicle],
        Customers = [.. Enumerable.Range(0, 4).Select(index => new Customer
        {
            Id = $"c{index}",
            X = 1 + rng.Next(7),
            Y = 0,
            Service = 1 + rng.Next(3),
            LateCost = rng.Chance(0.2) ? 1 + rng.Next(3) : null,
            Windows = rng.Chance(0.3) ? []
                : [Window(rng, 6 * index, 8, 8), .. rng.Chance(0.5) ? new[] { Window(rng, 17 + (6 * index), 4, 6) } : []],
        })],
    };

    private static TimeWindow Window(Rng rng, int earliest, int spread, int longest)
    {
        int ready = earliest + rng.Next(spread);
        return new(ready, ready + 1 + rng.Next(longest));
    }
}
