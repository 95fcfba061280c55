using Islands.Routing.Simulation;

namespace Islands.Routing.Tests;

/// <summary>A seeded problem with a random mix of features, and the route through all its customers.</summary>
internal sealed class RandomRoute
{
    /// <param name="seed">Decides everything.</param>
    /// <param name="windows">Whether the clock matters.</param>
    /// <param name="law">Null gives each customer a few samples, so that all outcomes can be listed.</param>
    public RandomRoute(int seed, bool windows, DemandDistribution? law = null)
    {
        var rng = new Rng((ulong)seed);
        int stops = 1 + rng.Next(5), capacity = 6 + rng.Next(50);
        Problem = Sample.Line([.. Enumerable.Range(0, stops).Select(index => new Customer
        {
            Id = $"{(char)('a' + index)}",
            X = rng.Next(30),
            Y = rng.Next(30),
            Demand = [rng.Next(capacity / 2)],
            DemandSamples =
                law is null ? [rng.Next(capacity / 2), rng.Next(capacity), rng.Next(rng.Chance(0.3) ? 3 * capacity : capacity)] : null,
            Service = rng.Next(5),
            Window = windows ? new(20 * index, (20 * index) + rng.Next(30) + 0.25) : null,
            LateCost = rng.Next(3),
        })]).Using(Sample.Van with
        {
            Capacity = [capacity],
            FixedCost = 5,
            DistanceCost = 1.5,
            WaitCost = 0.5,
            OvertimeCost = 2,
            FixedStart = true,
            OpenEnd = rng.Chance(0.3),
            Fuel = rng.Chance(0.5) ? new(1, 2, 0.5) : null,
        }).Under(new()
        {
            TravelCv = rng.Next(2) * 0.2,
            ServiceCv = rng.Next(2) * 0.3,
            Demand = law ?? DemandDistribution.PerCustomer,
            DemandCv = law == DemandDistribution.Normal ? 0.25 : 0,
            Recourse = (Recourse)(seed % 3),
            SplitOnFailure = rng.Chance(0.5),
            FailureCost = rng.Next(20),
            LoadFactor = 100,
        }) with
        { Service = (ServiceKind)rng.Next(2) };
        Problem = windows ? Problem.Open(0, 25 * stops) : Problem;
        Problem =
            rng.Chance(0.5) ? Problem.Roads([.. Enumerable.Range(0, (stops + 1) * (stops + 1)).Select(_ => 1.0 + rng.Next(30))]) : Problem;
        Network = new Network(Problem);
    }

    public Problem Problem { get; }

    public Network Network { get; }

    public int[] Customers => [.. Enumerable.Range(0, Problem.Customers.Count)];

    public double[] Loads => [.. Problem.Customers.Select(customer => customer.MeanDemand(0))];

    public Route Route => Sample.Via(string.Concat(Problem.Customers.Select(customer => customer.Id)));

    public RouteProfile Profile(SimulationModel model)
    {
        var route = new RouteProfile(Problem, VehicleView.All(Problem, Network), model);
        route.Load(0, Customers, Loads, departure: 0);
        if (model.Restocks)
        {
            new RestockRecursion().Solve(route, withPolicy: true);
        }

        return route;
    }

    public (Timetable Timetable, ScenarioSet Scenarios) Draw(int count)
    {
        var scenarios = new ScenarioSet(new SimulationModel(Problem), count);
        scenarios.Redraw(seed: 1, batch: 0);
        var timetable = new Timetable(Profile(scenarios.Model));
        timetable.Update(scenarios);
        return (timetable, scenarios);
    }

    public RouteExpectation Expect() =>
        new RouteSimulator(Problem, Network, ScenarioSet.ForSearch(Problem, 1)).Expect(0, Customers, Loads, 0);
}
