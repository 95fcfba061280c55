using Islands.Routing.Simulation;
using static Islands.Routing.Tests.Sample;

namespace Islands.Routing.Tests;

public class GeneralKernelTests
{
    private static readonly Break Lunch = new() { Id = "lunch", Duration = 30 };

    [Theory]
    [InlineData(1)]
    [InlineData(37)]
    [InlineData(128)]
    public void Every_width_gives_the_same_bits_and_agrees_with_the_verifiers_clock(int days)
    {
        int general = 0, differing = 0;
        for (int seed = 0; seed < 400; seed++)
        {
            var (problem, route) = Draw(seed);
            var scenarios = new ScenarioSet(new SimulationModel(problem), days);
            scenarios.Redraw(seed: 1, batch: 0);
            var profile = new RouteProfile(problem, VehicleView.All(problem, new Network(problem)), scenarios.Model);
            profile.Load(0, [0, 1, 2, 3, 4], new double[5], route.Departure.Value, [.. route.Breaks ?? []]);
            if (scenarios.Model.Restocks)
            {
                new RestockRecursion().Solve(profile, withPolicy: true);
            }

            var timetable = new Timetable(profile);
            timetable.Update(scenarios);

            var narrow = new VectorKernel(128).Means(timetable, scenarios);

            Assert.Equal(narrow, new VectorKernel(256).Means(timetable, scenarios));
            Assert.Equal(narrow, new VectorKernel(512).Means(timetable, scenarios));
            int figures = profile.IsPlain ? RouteMeans.PlainFigures : RouteMeans.Figures;
            var pairs = new ReferenceDays(profile, scenarios).Means().Zip(ReferenceDays.Figures(profile, narrow)).Take(figures);
            differing += pairs.All(pair => Math.Abs(pair.First - pair.Second) < 2e-4 * (1 + Math.Abs(pair.First))) ? 0 : 1;
            general += profile.IsPlain ? 0 : 1;
        }

        // About one day in 30,000 passes a window or a break by less than the kernel allows for rounding.
        Assert.InRange(differing, 0, days / 32);
        Assert.InRange(general, 300, 400);
    }

    [Fact]
    public void The_search_and_the_report_agree_and_the_search_allocates_nothing()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var (problem, route) = Draw(seed);
            var simulator = new RouteSimulator(problem, new Network(problem), ScenarioSet.ForSearch(problem, 1));
            double[] loads = [.. problem.Customers.Select(customer => customer.MeanDemand(0))];
            RouteBreak[] breaks = [.. route.Breaks ?? []];
            int[] customers = [0, 1, 2, 3, 4];
            simulator.Expect(0, customers, loads, route.Departure.Value, breaks);

            long before = GC.GetAllocatedBytesForCurrentThread();
            var expected = simulator.Expect(0, customers, loads, route.Departure.Value, breaks);

            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
            var plan = problem.Drive([route], new() { Scenarios = 2048, Threads = 1 });
            Assert.Equal(plan.Totals.Cost, expected.Cost, (9 * (plan.StandardErrors?.Cost ?? 0)) + (1e-3 * expected.Cost));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1.7e9)]
    public void A_break_that_starts_as_a_stop_ends_follows_it_and_waits_for_an_overrun(double midnight)
    {
        // Service is 10.1 on average, give or take 2.02. A short one waits for the break, and a long one delays it.
        var problem = Line(At("a", 10.3) with { Service = 10.1 }).Open(midnight, midnight + 999)
            .Using(Van with { Breaks = [Lunch with { Windows = [new(midnight, midnight + 99)] }], DurationCost = 1, OpenEnd = true });
        var route = Via("a") with { Departure = midnight, Breaks = [new("lunch", midnight + 20.4)] };

        var plan = problem.Under(new() { ServiceCv = 0.2 }).Drive([route]);

        double halfSpread = 2.02 / Math.Sqrt(2 * Math.PI);
        Assert.Equal(halfSpread, plan.Totals.Waiting, 0.04);
        Assert.Equal(50.4 + halfSpread, plan.Costs.Duration, 0.04);
        Assert.Equal(50.4, plan.Totals.LongestRoute, 1e-5);
        Assert.Equal(10.3 + 50.4 + (1.645 * 2.02), plan.Risk.Cost95, 0.15);
    }

    [Theory]
    [InlineData(Recourse.Detour, 0, 65, 12)]
    [InlineData(Recourse.Abandon, 0, 40, 6)]
    [InlineData(Recourse.Restock, 0, 65, 12)]
    [InlineData(Recourse.Detour, 1, 65, 12)]
    [InlineData(Recourse.Abandon, 1, 40, 6)]
    [InlineData(Recourse.Restock, 1, 65, 12)]
    public void Recourse_shows_in_driving_and_working_whether_or_not_time_has_a_price(
        Recourse recourse, double price, double distance, double working)
    {
        // On half of the days the first stop needs a second load. It is 20 from the start depot, and 15 from the end depot.
        var problem = Line(At("a", 20) with { DemandSamples = [1, 11], Service = 4 }, At("b", 40, 0) with { Service = 8 }) with
        {
            Depots = [new() { Id = "depot", X = 0, Y = 0 }, new() { Id = "home", X = 35, Y = 0 }],
            Vehicles = [Van with { EndDepot = "home", SpeedFactor = 2, DrivingCost = price }],
            Uncertainty = new() { Demand = DemandDistribution.PerCustomer, Recourse = recourse },
        };

        var totals = problem.Drive("ab").Totals;

        Assert.Equal(distance, totals.Distance, 0.5);
        Assert.Equal(totals.Distance / 2, totals.Driving, 1e-3);
        Assert.Equal(working, totals.Working, 0.15);
        Assert.Equal(totals.Distance + (price * totals.Driving), totals.Cost, 1e-6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void The_floor_at_zero_lengthens_the_expected_times(double price)
    {
        var problem = Line(At("a", 50) with { Service = 100 }).Using(Van with { ServiceCost = price });

        var totals = problem.Under(new() { TravelCv = 1, ServiceCv = 1 }).Drive("a").Totals;

        Assert.Equal([108.33, 108.33], [totals.Driving, totals.Working], (one, other) => Math.Abs(one - other) < 2);
    }

    private static (Problem Problem, Route Route) Draw(int seed)
    {
        var day = new RandomDay(seed, customers: 5);
        var random = new Uncertainty { TravelCv = 0.3 * (seed % 3), ServiceCv = seed % 2 == 0 ? 0.4 : 0 };
        var problem = day.Problem.Under(seed % 5 < 2 ? random : random with
        {
            Demand = DemandDistribution.Poisson,
            Recourse = (Recourse)((seed % 5) - 2),
            SplitOnFailure = seed % 7 < 3,
            FailureCost = 3,
        });
        return (problem, day.Problem.Drive(day.Ids).Routes[0]);
    }
}
