using static Islands.Routing.Tests.Sample;

namespace Islands.Routing.Tests;

public class DriverDayTests
{
    private static readonly Problem Two = Line(At("a", 10) with { Service = 5 }, At("b", 30) with { Service = 5 });
    private static readonly Problem WithHome = Two with { Depots = [.. Two.Depots, new() { Id = "home", X = 34, Y = 0 }] };

    [Fact]
    public void Each_kind_of_time_has_its_price()
    {
        var problem = Line(At("a", 10) with { Service = 3, Setup = 2, Window = new(14, 20), Priority = 7 })
            .Using(Van with { FixedStart = true, WaitCost = 1, DurationCost = 10, DrivingCost = 100, ServiceCost = 1000 });

        var plan = (problem with { Travel = new() { Tolls = new(2, [0, 1.5, 0.25, 0]) } }).Drive("a");

        Assert.Equal(new() { Distance = 20, Waiting = 4, Duration = 290, Driving = 2000, Service = 5000, Tolls = 1.75 }, plan.Costs);
        Assert.Equal((7315.75, 29, 29, 7), (plan.Totals.Cost, plan.Totals.Duration, plan.Totals.LongestRoute, plan.Totals.Priority));
        Assert.Equal((20, 5, 4), (plan.Totals.Driving, plan.Totals.Working, plan.Totals.Waiting));
    }

    [Fact]
    public void A_shift_narrows_the_hours_of_the_depot()
    {
        var problem = Two.Open(0, 1000).Using(Van with { Shift = new(480, 540) }) with { ClockTimes = true };
        var paid = problem.Using(problem.Vehicles[0] with { OvertimeCost = 2 });

        Assert.Equal(["route 1 (vehicle van): ends late: at 09:10, but the shift ends at 09:00"], problem.Drive("ab").Violations);
        Assert.Equal((480, 20), (paid.Drive("ab").Routes[0].Departure, paid.Drive("ab").Costs.Overtime));
        Assert.EndsWith("at 07:50 is before the shift begins, at 08:00", paid.Drive([Via("ab") with { Departure = 470 }]).Violations[0]);
    }

    [Fact]
    public void A_route_ends_at_its_end_depot_by_that_depots_closing()
    {
        var problem = WithHome.Using(Van with { EndDepot = "home" });
        var early = problem with { Depots = [problem.Depots[0], problem.Depots[1] with { Window = new(0, 43) }] };

        Assert.Equal((34, 44), (problem.Drive("ab").Totals.Distance, problem.Drive("ab").Routes[0].End));
        Assert.EndsWith("ends late: at 44, but depot home closes at 43", Assert.Single(early.Drive("ab").Violations));
    }

    [Fact]
    public void An_open_start_departs_at_the_first_stop_and_never_skips_its_setup()
    {
        var route = Line(At("a", 0) with { Setup = 4, Window = new(50, 60) }, At("b", 7)).Using(Van with { OpenStart = true })
            .Drive("ab").Routes[0];

        Assert.Equal((50, 50, 54, 14), (route.Departure, route.Stops[0].Arrival, route.Stops[0].Leave, route.Distance));
    }

    [Fact]
    public void Setup_is_skipped_at_the_same_place_and_times_follow_the_vehicle()
    {
        var byVan = new Dictionary<string, double> { ["van"] = 1 };
        var problem = Line(
            At("a", 0) with { Setup = 9 },
            At("b", 10) with { Setup = 9, SetupByVehicle = byVan, Service = 2 },
            At("c", 10) with { Setup = 9, Service = 20, ServiceByVehicle = byVan });

        Assert.Equal([0, 13, 14], problem.Drive("abc").Routes[0].Stops.Select(stop => stop.Leave.Value));
    }

    [Theory]
    [InlineData(0, 12, 0)]
    [InlineData(5, 15, 0)]
    [InlineData(6, 30, 0)]
    [InlineData(33, 43, 3)]
    public void Service_starts_at_the_first_moment_in_any_window(double departure, double start, double lateness)
    {
        var plan = Line(At("a", 10) with { Windows = [new(30, 40), new(12, 15)] }).Drive([Via("a") with { Departure = departure }]);

        Assert.Equal((start, lateness, lateness == 0), (plan.Routes[0].Stops[0].Start, plan.Totals.Lateness, plan.Feasible));
    }

    [Fact]
    public void A_profile_and_a_speed_factor_change_only_their_own_vehicles()
    {
        var profiles = new Dictionary<string, TravelProfile> { ["bike"] = new() { Speed = 0.25 } };
        var problem = Two.Using(Van, Van with { Id = "bike", Profile = "bike", SpeedFactor = 2 }) with
        {
            Travel = new() { Profiles = profiles },
        };

        var plan = problem.Drive([Via("a") with { Vehicle = "bike" }, Via("b")]);

        Assert.Equal([45, 65], plan.Routes.Select(route => route.End));
        Assert.Equal((65, 110), (plan.Totals.LongestRoute, plan.Totals.Duration));
    }

    [Fact]
    public void Traffic_changes_in_mid_leg_and_counts_towards_max_driving()
    {
        // 6 at normal speed, 3 in the next 6 at half speed, and the last 1 at twice the speed.
        var traffic = new Traffic { From = [2, 6, 12], Speeds = [[1, 0.5, 2]] };
        var problem = Line(At("a", 10)).Using(Van with { FixedStart = true, MaxDriving = 17 });

        var plan = (problem with { Travel = new() { Traffic = traffic } }).Drive("a");

        Assert.Equal(12.5, plan.Routes[0].Stops[0].Arrival);
        Assert.Equal(["route 1 (vehicle van): driving time 17.5 exceeds maxDriving, 17"], plan.Violations);
    }

    [Fact]
    public void A_missing_departure_avoids_the_rush_hour_where_driving_has_a_price()
    {
        var traffic = new Traffic { From = [0, 100], Speeds = [[0.5, 1]] };

        var plan = (Line(At("a", 10)).Using(Van with { DrivingCost = 1 }) with { Travel = new() { Traffic = traffic } }).Drive("a");

        Assert.Equal(20, plan.Totals.Driving, 1e-3);
    }

    [Fact]
    public void Returns_count_on_every_leg_after_their_stop()
    {
        var problem = Line(At("a", 10, 2) with { Returns = [7] }, At("b", 30, 4)).Using(Van with { Fuel = new(0, 10) });

        var (overfull, fitting) = (problem.Drive("ab"), problem.Drive("ba"));

        Assert.Equal(["route 1 (vehicle van): load 11 after customer a exceeds the capacity, 10"], overfull.Violations);
        Assert.Equal([[2], [7]], fitting.Routes[0].Stops.Select(stop => stop.Load));
        Assert.Equal((true, 7), (fitting.Feasible, fitting.Routes[0].Load[0]));
        Assert.Equal((30 * 6) + (20 * 2) + (10 * 7), fitting.Totals.Fuel, 1e-9);
        Assert.Equal(fitting.Totals.Fuel, problem.Under(new() { TravelCv = 0.2 }).Drive("ba").Totals.Fuel, 1e-9);
    }

    [Fact]
    public void A_customer_may_allow_only_some_vehicles() => Assert.Equal(
        ["route 1 (vehicle van): customer a allows only the vehicle \"bike\""],
        Line(At("a", 1) with { Vehicles = ["bike"] }).Using(Van, Van with { Id = "bike" }).Drive("a").Violations);

    [Fact]
    public void Those_that_belong_together_share_a_route_if_they_are_served()
    {
        var problem = Line(At("a", 1), At("b", 2) with { Prize = [1] }, At("c", 3)) with { Together = [["a", "b"]] };

        Assert.True(problem.Drive("ab", "c").Feasible);
        Assert.True(problem.Drive("a", "c").Feasible);
        Assert.Equal(["customers \"a\", \"b\" belong together, but are on routes 1, 2"], problem.Drive("a", "cb").Violations);
    }

    [Fact]
    public void Any_evaluated_plan_adds_up_and_evaluates_to_itself()
    {
        for (int seed = 0; seed < 400; seed++)
        {
            var day = new RandomDay(seed, customers: 4);

            var plan = day.Problem.Drive(day.Ids);

            var (route, totals) = (plan.Routes[0], plan.Totals);
            double paused = route.Breaks?.Sum(pause => pause.End.Value - pause.Start) ?? 0;
            Assert.True(!plan.Feasible || Math.Abs(totals.Driving + totals.Working + totals.Waiting + paused - totals.Duration) < 1e-5);
            var again = day.Problem.Drive([route]);
            Assert.Equal(totals, again.Totals);
            Assert.Equal(plan.Violations, again.Violations);
        }
    }
}
