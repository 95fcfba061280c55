using Islands.Routing.Simulation;
using static Islands.Routing.Tests.Sample;

namespace Islands.Routing.Tests;

public class GoodsSimulationTests
{
    private static readonly Uncertainty Noise = new() { TravelCv = 0.3, ServiceCv = 0.4 };

    [Fact]
    public void Every_width_gives_the_same_bits_and_agrees_with_the_verifiers_clock()
    {
        int reloading = 0, differing = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var (problem, route, customers, loads) = Draw(seed);
            var scenarios = new ScenarioSet(new SimulationModel(problem), 37);
            scenarios.Redraw(seed: 1, batch: 0);
            var profile = new RouteProfile(problem, VehicleView.All(problem, new Network(problem)), scenarios.Model);
            profile.Load(0, customers, loads, route.Departure.Value, [.. route.Breaks ?? []]);
            var timetable = new Timetable(profile);
            timetable.Update(scenarios);

            var narrow = new VectorKernel(128).Means(timetable, scenarios);

            Assert.Equal(narrow, new VectorKernel(512).Means(timetable, scenarios));
            int figures = profile.IsPlain ? RouteMeans.PlainFigures : RouteMeans.Figures;
            var pairs = new ReferenceDays(profile, scenarios).Means().Zip(ReferenceDays.Figures(profile, narrow)).Take(figures);
            differing += pairs.All(pair => Math.Abs(pair.First - pair.Second) < 2e-4 * (1 + Math.Abs(pair.First))) ? 0 : 1;
            reloading += profile.Timeline.Reloads > 0 ? 1 : 0;
        }

        Assert.InRange(differing, 0, 1);
        Assert.InRange(reloading, 100, 300);
    }

    [Fact]
    public void The_search_and_the_report_agree_with_each_other_and_on_fuel_with_the_verifier()
    {
        for (int seed = 0; seed < 80; seed++)
        {
            var (problem, route, customers, loads) = Draw(seed);
            var simulator = new RouteSimulator(problem, new Network(problem), ScenarioSet.ForSearch(problem, 1));
            RouteBreak[] breaks = [.. route.Breaks ?? []];
            simulator.Expect(0, customers, loads, route.Departure.Value, breaks);

            long before = GC.GetAllocatedBytesForCurrentThread();
            var expected = simulator.Expect(0, customers, loads, route.Departure.Value, breaks);

            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
            var plan = problem.Drive([route], new() { Scenarios = 2048, Threads = 1 });
            Assert.Equal(plan.Totals.Cost, expected.Cost, (9 * plan.StandardErrors.Cost) + (1e-3 * expected.Cost));
            Assert.Equal((problem with { Uncertainty = null }).Drive([route]).Totals.Fuel, expected.Fuel, 1e-9);
        }
    }

    [Fact]
    public void The_wait_for_a_release_absorbs_early_days_and_a_reload_takes_a_fixed_time()
    {
        // The way to a and back takes 20, give or take 2.83, and the reload ends at the release on average.
        var problem = Line(At("a", 10), At("b", 10) with { Release = 25 }).Using(Shuttle with { FixedStart = true }) with
        {
            Depots = [new() { Id = "depot", X = 0, Y = 0, Service = 5 }],
            Uncertainty = new() { TravelCv = 0.2, ServiceCv = 1 },
        };

        var totals = problem.Drive("a|b").Totals;

        Assert.Equal(2 * Math.Sqrt(2) / Math.Sqrt(2 * Math.PI), totals.Waiting, 0.05);
        Assert.Equal(5, totals.Working, 1e-6);
        Assert.Equal(2, totals.OnTime);
    }

    [Fact]
    public void The_visits_to_a_divided_customer_have_independent_times()
    {
        // Eight legs of 10, give or take 2 each, against a depot that closes at their mean.
        var problem = Line(At("a", 10, 40) with { Divisible = true }).Open(0, 80).Using(Shuttle with { OvertimeCost = 1 });

        var plan = problem.Under(new() { TravelCv = 0.2 }).Drive([InTrips("a|a|a|a").Sharing(10, 10, 10, 10)]);

        Assert.Equal(2 * Math.Sqrt(8) / Math.Sqrt(2 * Math.PI), plan.Costs.Overtime, 0.1);
    }

    private static (Problem Problem, Route Route, int[] Customers, double[] Loads) Draw(int seed)
    {
        var goods = new RandomGoods(seed);
        var route = goods.Problem.Drive([goods.DrawRoute()]).Routes[0];
        int[] customers = [.. route.Stops.Select(stop => stop.Customer[0] - 'a')];
        double[] loads = [.. route.Stops.Zip(customers, (stop, at) => stop.Quantity?[0] ?? goods.Problem.Customers[at].MeanDemand(0))];
        return (goods.Problem.Under(Noise), route,
            CheckedRoute.WithReloads(goods.Problem, route, customers), CheckedRoute.WithReloads(route, loads, _ => 0));
    }
}
