using Islands.Routing.Scheduling;
using static Islands.Routing.Tests.StepRoute;

namespace Islands.Routing.Tests;

/// <summary>The scheduler on routes with ride limits, reloads and releases.</summary>
public sealed class RideAndReloadTests
{
    private const int Closes = 60, Seeds = 400;

    private static readonly Vehicle Van = new() { Id = "van", Capacity = [1] };

    public enum Kind
    {
        Plain,
        Traffic,
        Breaks,
        Rests,
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_later_departure_takes_the_waiting_out_of_a_ride(bool forPrice)
    {
        var route = new StepRoute(Van, [Stop(5, 2), Stop(5, 2, ready: 40) with { RideSteps = 1, MaxRide = 10 }, Stop(5, 0)], Closes);

        Schedule best = route.Best(forPrice).Schedule;

        Assert.Equal((forPrice ? 23 : 28, 0), (best.Departure, best.Violation(route.Terms)));
        Assert.Equal(23, route.Scheduler.At(route.Terms, 0).RideExcess);
    }

    [Fact]
    public void A_ride_that_no_schedule_keeps_is_as_short_as_it_can_be()
    {
        var route = new StepRoute(Van, [Stop(5, 2), Stop(12, 2, ready: 40) with { RideSteps = 1, MaxRide = 10 }, Stop(5, 0)], Closes);

        Assert.Equal(2, route.Best(forPrice: true).Schedule.RideExcess);
    }

    [Fact]
    public void A_break_before_the_pickup_starts_late_enough_to_keep_the_ride()
    {
        Vehicle driver = Van with { FixedStart = true, Breaks = [Lunch(5, 20, 6)] };
        var route = new StepRoute(driver, [Stop(5, 4), Stop(5, 2, ready: 25) with { RideSteps = 1, MaxRide = 8 }, Stop(5, 0)], Closes);

        (Schedule best, RouteBreak[] breaks) = route.Best();

        Assert.Equal(0, best.Violation(route.Terms));
        Assert.Equal([new RouteBreak("lunch", 7)], breaks);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_route_leaves_no_earlier_than_its_release_and_needs_no_break_that_is_open_by_then(bool fixedStart)
    {
        Vehicle driver = Van with { FixedStart = fixedStart, Breaks = [Lunch(10, 20, 6) with { Always = false }] };

        (Schedule best, RouteBreak[] breaks) = new StepRoute(driver, [Stop(5, 4), Stop(5, 0)], Closes, release: 12).Best();

        Assert.Equal((12, 26), (best.Departure, best.Clock));
        Assert.Empty(breaks);
    }

    [Fact]
    public void A_break_is_taken_in_the_wait_for_a_release()
    {
        Vehicle driver = Van with { FixedStart = true, Breaks = [Lunch(18, 22, 6)] };
        ScheduleStep[] steps = [Stop(5, 2), Stop(5, 3, due: Closes), Stop(0, 0, ready: 30), Stop(5, 2), Stop(5, 0)];

        (Schedule best, RouteBreak[] breaks) = new StepRoute(driver, steps, Closes).Best();

        Assert.Equal((42, 9), (best.Clock, best.Waiting));
        Assert.Equal([new RouteBreak("lunch", 18)], breaks);
    }

    [Fact]
    public void Under_random_times_a_release_needs_no_margin()
    {
        ScheduleStep[] steps = [Stop(5, 2), Stop(5, 3, due: Closes), Stop(0, 0, ready: 30), Stop(5, 2), Stop(5, 0)];
        var random = new Uncertainty { TravelCv = 0.2 };
        var route = new StepRoute(Van with { WaitCost = 1 }, steps, Closes, change: day => day with { Uncertainty = random });

        Schedule best = route.Best().Schedule;

        Assert.Equal((15, 42, 0), (best.Departure, best.Clock, best.Price(route.Terms.Vehicle)));
    }

    /// <summary>
    /// Times are whole numbers, and the verifier's clock judges each choice. Among rests the scheduler is not exact: it tries only some
    /// of those that are taken just to put off a pickup.
    /// </summary>
    [Theory]
    [InlineData(Kind.Plain, 0)]
    [InlineData(Kind.Traffic, 0)]
    [InlineData(Kind.Breaks, 0)]
    [InlineData(Kind.Rests, Seeds / 100)]
    public void No_departure_and_breaks_beat_those_chosen(Kind kind, int mostBeaten)
    {
        var beaten = new SortedSet<int>();
        int feasible = 0;
        for (int seed = 1; seed <= Seeds; seed++)
        {
            (StepRoute route, int release) = Draw(new Rng((ulong)seed), kind);
            Vehicle vehicle = route.Terms.Vehicle;
            double step = kind == Kind.Traffic ? 0.25 : 1;
            double[] departures = [.. Enumerable.Range(0, vehicle.FixedStart ? 1 : (int)(30 / step)).Select(i => release + (i * step))];
            double least = Choices(vehicle).Min(breaks => departures.Min(time => route.Drive(time, breaks).Cost));
            feasible += double.IsFinite(least) ? 1 : 0;
            foreach (bool forPrice in new[] { false, true })
            {
                (Schedule best, RouteBreak[] breaks) = route.Best(forPrice);
                (double cost, double end) = route.Drive(best.Departure, breaks);
                Assert.InRange(best.Departure, release, vehicle.FixedStart ? release : Closes);
                Assert.True(double.IsFinite(cost) == (best.Violation(route.Terms) < 1e-6), $"seed {seed}: the verdicts differ");
                Assert.True(best.TimeWarp > 0 || Math.Abs(end - best.Clock) < 1e-6, $"seed {seed}: ends at {end}, not {best.Clock}");
                if (cost > least + 1e-3)
                {
                    beaten.Add(seed);
                }
            }
        }

        Assert.True(beaten.Count <= mostBeaten, $"beaten on the seeds {string.Join(", ", beaten)}");
        Assert.InRange(feasible, Seeds / 5, Seeds * 4 / 5);
    }

    private static Break Lunch(double ready, double due, double duration) =>
        new() { Id = "lunch", Duration = duration, Always = true, Windows = [new(ready, due)] };

    private static IEnumerable<RouteBreak[]> Choices(Vehicle vehicle)
    {
        int restStarts = vehicle.Rest is null ? 0 : 45;
        RouteBreak[][] rests = [.. Enumerable.Range(0, restStarts).Select(start => new[] { new RouteBreak("rest", start) })];
        IEnumerable<RouteBreak[]> lists =
            [[], .. rests, .. rests.SelectMany((first, at) => rests.Skip(at + 3).Select(second => (RouteBreak[])[.. first, .. second]))];
        foreach (Break pause in vehicle.Breaks)
        {
            var starts = Enumerable.Range((int)pause.Windows[0].Ready, (int)(pause.Windows[0].Due - pause.Windows[0].Ready) + 1);
            lists = lists.SelectMany(list => starts.Select(start => (RouteBreak[])[.. list, new(pause.Id, start)]).Append(list));
        }

        return lists;
    }

    /// <summary>Five stops with two rides, and often a reload before the last stop.</summary>
    private static (StepRoute Route, int Release) Draw(Rng rng, Kind kind)
    {
        var traffic = new Traffic { From = [0, 6 + rng.Next(8), 18 + rng.Next(10)], Speeds = [[1, (2 + rng.Next(3)) / 4.0, 1.25]] };
        var speeds = kind == Kind.Traffic ? new SpeedCurve(traffic.From, traffic.Speeds[0]) : null;
        List<ScheduleStep> steps = [.. Enumerable.Range(0, 5).Select(index => DrawStop(rng, index)), Stop(1 + rng.Next(3), 0)];
        int[] ends = [.. Enumerable.Range(0, 4).OrderBy(_ => rng.Next(1000))];
        foreach (int[] pair in ends.Chunk(2))
        {
            (int pickup, int delivery) = (pair.Min(), pair.Max());
            double direct = steps[(pickup + 1)..(delivery + 1)].Sum(step => step.Driving + step.Work) - steps[delivery].Work;
            steps[delivery] = steps[delivery] with { RideSteps = delivery - pickup, MaxRide = direct + rng.Next(6) };
        }

        if (rng.Chance(0.5))
        {
            steps.InsertRange(4, [Stop(1 + rng.Next(3), rng.Next(3), due: Closes), Stop(0, 0, ready: 20 + rng.Next(20))]);
        }

        Break Pause(int index) => Lunch(4 + (16 * index) + rng.Next(8), 12 + (16 * index) + rng.Next(6), 2 + rng.Next(4)) with
        {
            Id = $"b{index}",
            Always = rng.Chance(0.5),
        };
        Vehicle driver = Van with
        {
            DurationCost = rng.Next(2),
            FixedStart = kind == Kind.Rests || rng.Chance(0.2),
            MaxDuration = rng.Chance(0.2) ? 30 + rng.Next(10) : null,
            Breaks = [.. Enumerable.Range(0, kind == Kind.Breaks ? 1 + rng.Next(2) : 0).Select(Pause)],
            Rest = kind == Kind.Rests ? new Rest(7 + rng.Next(6), 3) : null,
        };
        int release = rng.Chance(0.3) ? rng.Next(8) : 0;
        Problem WithTraffic(Problem day) => speeds is null ? day : day with { Travel = new Travel { Traffic = traffic } };
        return (new StepRoute(driver, [.. steps.Select(step => step with { Speeds = speeds })], Closes, release, WithTraffic), release);
    }

    private static ScheduleStep DrawStop(Rng rng, int index)
    {
        ScheduleStep step = Stop(1 + rng.Next(4), rng.Next(4));
        if (rng.Chance(0.4))
        {
            return step;
        }

        double ready = (6 * index) + rng.Next(10), due = ready + 4 + rng.Next(14);
        TimeWindow[]? windows = rng.Chance(0.2) ? [new(ready, ready + 2), new(due, due += 5)] : null;
        bool isSoft = rng.Chance(0.2);
        return step with { Ready = ready, Due = due, Windows = windows, IsHard = !isSoft, LateCost = isSoft ? 2 : 0 };
    }
}
