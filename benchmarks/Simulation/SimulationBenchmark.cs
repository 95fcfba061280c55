using System.Diagnostics;
using System.Runtime.Intrinsics;
using Islands.Routing;
using Islands.Routing.Simulation;

namespace Islands.Benchmarks;

/// <summary>Times the simulation on a generated day of 100 customers in routes of 10.</summary>
internal static class SimulationBenchmark
{
    private const int Customers = 100, Stops = 10, Rounds = 300;

    private static readonly Travel RushHours = new() { Traffic = new() { From = [0, 60, 150, 300], Speeds = [[1, 0.6, 1, 0.7]] } };
    private static readonly Uncertainty Times = new() { TravelCv = 0.1, ServiceCv = 0.1 };
    private static readonly Uncertainty Poisson = new() { Demand = DemandDistribution.Poisson };
    private static readonly Uncertainty Everything = Times with { Demand = DemandDistribution.Poisson };

    private static readonly int[][] Routes = [.. Enumerable.Range(0, Customers).Chunk(Stops)];
    private static readonly double[] Loads = [.. Enumerable.Repeat(9.0, Stops)];

    public static int Run(string[] args)
    {
        if (args is not ([] or ["kernel" or "routes" or "reports"]))
        {
            throw new InputException("simulation", "takes one of kernel, routes and reports, or nothing for all three");
        }

        foreach (var (name, run) in new (string, Action)[] { ("kernel", Kernels), ("routes", Pricing), ("reports", Reports) })
        {
            if (args.Length == 0 || args[0] == name)
            {
                run();
            }
        }

        return 0;
    }

    private static void Kernels()
    {
        Console.WriteLine("Kernel: million stop-scenarios a second on one core, on 1,024 stored scenarios (times the scalar speed)");
        int[] widths = [.. new[] { (128, true), (256, Vector256.IsHardwareAccelerated), (512, Vector512.IsHardwareAccelerated) }
            .Where(width => width.Item2).Select(width => width.Item1)];
        Console.WriteLine($"{"",-22}{"scalar",8}{string.Concat(widths.Select(bits => $"{bits + "-bit",16}"))}");
        foreach (var (name, uncertainty) in new[]
        {
            ("times", Times),
            ("times, detour", Everything),
            ("times, abandon", Everything with { Recourse = Recourse.Abandon }),
            ("times, restock", Everything with { Recourse = Recourse.Restock }),
        })
        {
            var problem = Day(uncertainty, windows: true);
            var scenarios = new ScenarioSet(new SimulationModel(problem), 1024);
            scenarios.Redraw(seed: 1, batch: 0);
            var timetables = Array.ConvertAll(Routes, route => Prepare(problem, scenarios, route));
            double Speed(Func<Timetable, ScenarioSet, RouteMeans> kernel) =>
                Customers * scenarios.Count / 1e6 / Seconds(() => Array.ForEach(timetables, route => kernel(route, scenarios)));

            double scalar = Speed(ScalarKernel.Means);
            var vectors = widths.Select(bits => Speed(new VectorKernel(bits).Means));
            Console.WriteLine(
                $"{name,-22}{scalar,8:F0}{string.Concat(vectors.Select(speed => $"{$"{speed:F0} ({speed / scalar:F1}x)",16}"))}");
        }
    }

    private static void Pricing()
    {
        Console.WriteLine($"Routes: microseconds for the search to price {Stops} stops at capacity 100");
        foreach (var (name, problem) in new[]
        {
            ("times", Day(Times, windows: true)),
            ("times, detour", Day(Everything, windows: true)),
            ("times, restock", Day(Everything with { Recourse = Recourse.Restock }, windows: true)),
            ("detour, exact", Day(Poisson, windows: false)),
            ("restock, exact", Day(Poisson with { Recourse = Recourse.Restock }, windows: false)),
            ("times, lunch, wages", WithLunch(Day(Times, windows: true))),
            ("the same, traffic", WithLunch(Day(Times, windows: true)) with { Travel = RushHours }),
            ("the same, detour", WithLunch(Day(Everything, windows: true)) with { Travel = RushHours }),
        })
        {
            var simulator = new RouteSimulator(problem, new Network(problem), ScenarioSet.ForSearch(problem, seed: 1));
            RouteBreak[] breaks = [.. problem.Vehicles[0].Breaks.Select(pause => new RouteBreak(pause.Id, Start: 180))];
            double seconds = Seconds(() => Array.ForEach(Routes, route => simulator.Expect(0, route, Loads, departure: 0, breaks)));
            Console.WriteLine($"{name,-22}{1e6 * seconds / Routes.Length,8:F2}");
        }
    }

    private static void Reports()
    {
        Console.WriteLine(
            $"Reports: fresh scenarios of random times and demands, {Customers} customers, {Environment.ProcessorCount} cores");
        var problem = Day(Everything, windows: true);
        var plan = new Plan
        {
            Routes = [.. Routes.Select(route =>
                new Route { Vehicle = "truck", Stops = [.. route.Select(customer => new Stop { Customer = $"{customer}" })] })],
        };
        foreach (var (plans, scenarios) in new[] { (1, 20_000), (60, 20_000), (1, 10_000_000) })
        {
            var (before, clock) = (Environment.CpuUsage.TotalTime, Stopwatch.StartNew());
            Evaluator.Evaluate(problem, new Result { Plans = [.. Enumerable.Repeat(plan, plans)] }, new() { Scenarios = scenarios });
            double cores = (Environment.CpuUsage.TotalTime - before) / clock.Elapsed;
            using var process = Process.GetCurrentProcess();
            Console.WriteLine($"{plans,2} x {scenarios,10:N0} scenarios{clock.Elapsed.TotalSeconds,8:F3} s, "
                + $"{cores:F1} cores busy, peak memory {process.PeakWorkingSet64 >> 20} MB");
        }
    }

    /// <summary>The best of many short rounds, which leaves out warming up and other work on the machine.</summary>
    private static double Seconds(Action work) => Enumerable.Range(0, Rounds).Min(_ =>
    {
        var clock = Stopwatch.StartNew();
        int calls = 0;
        for (; clock.ElapsedMilliseconds < 2; calls++)
        {
            work();
        }

        return clock.Elapsed.TotalSeconds / calls;
    });

    private static Problem WithLunch(Problem problem) =>
        problem with { Vehicles = [problem.Vehicles[0] with { DurationCost = 1, Breaks = [new() { Id = "lunch", Duration = 30 }] }] };

    private static Timetable Prepare(Problem problem, ScenarioSet scenarios, int[] customers)
    {
        var route = new RouteProfile(problem, VehicleView.All(problem, new Network(problem)), scenarios.Model);
        route.Load(0, customers, Loads, departure: 0);
        if (scenarios.Model.Restocks)
        {
            new RestockRecursion().Solve(route, withPolicy: true);
        }

        var timetable = new Timetable(route);
        timetable.Update(scenarios);
        return timetable;
    }

    /// <summary>
    /// Routes are nine tenths full and windows lie around the arrivals, so that failing, waiting and lateness all happen.
    /// </summary>
    private static Problem Day(Uncertainty uncertainty, bool windows)
    {
        var rng = new Rng(1);
        return new()
        {
            Depots = [new() { Id = "depot", X = 25, Y = 25, Window = windows ? new(0, 400) : null }],
            Vehicles = [windows
                ? new() { Id = "truck", Capacity = [100], WaitCost = 0.5, OvertimeCost = 1, Fuel = new(1, 2, 1) }
                : new() { Id = "truck", Capacity = [100] }],
            Customers = [.. Enumerable.Range(0, Customers).Select(index => new Customer
            {
                Id = $"{index}",
                X = rng.Next(50),
                Y = rng.Next(50),
                Demand = [Loads[0]],
                Service = 10,
                Window = windows ? new(20 + (36 * (index % Stops)), 40 + (36 * (index % Stops))) : null,
                LateCost = 1,
            })],
            Uncertainty = uncertainty,
        };
    }
}
