using System.Globalization;
using Islands.Routing.Loading;

namespace Islands.Search.Tests.Loading;

/// <summary>Small problems with load floors.</summary>
internal static class Freight
{
    public static readonly Vehicle Van = new() { Id = "van", Capacity = [100], FixedCost = 50, Floor = new Floor(4, 2) };

    /// <summary>Customers on a line from the depot, 10 apart.</summary>
    public static Problem InLine(params Item[] items) => new()
    {
        Depots = [new Depot { Id = "depot", X = 0, Y = 0 }],
        Vehicles = [Van],
        Customers = [.. items.Select((item, at) => new Customer { Id = Id(at), X = 10 * (at + 1), Y = 0, Demand = [1], Items = [item] })],
    };

    /// <summary>Scattered customers with one to three items each, for vans and a few trucks.</summary>
    public static Problem Scattered(int customers, ulong seed)
    {
        var rng = new Rng(seed);
        return new Problem
        {
            Depots = [new Depot { Id = "depot", X = 50, Y = 50 }],
            Vehicles = [Van, new Vehicle { Id = "truck", Capacity = [200], FixedCost = 70, Count = 2, Floor = new Floor(6.1, 2.4) }],
            Customers = [.. Enumerable.Range(0, customers).Select(at => new Customer
            {
                Id = Id(at),
                X = rng.Next(100),
                Y = rng.Next(100),
                Demand = [5 + rng.Next(15)],
                Items = [.. Enumerable.Range(0, 1 + rng.Next(3)).Select(_ => new Item(Size(), Size(), 1, rng.Chance(0.5)))],
            })],
        };

        double Size() => (4 + rng.Next(10)) / 10.0;
    }

    public static async Task<Plan> Solve(Problem problem, string islands = "ils", long iterations = 2000, int threads = 1) =>
        (await Solver.SolveAsync(
            problem,
            new SolveOptions { Iterations = iterations, Seed = 1, Threads = threads, Islands = islands.Split(',') },
            cancellation: TestContext.Current.CancellationToken)).Plans[0];

    public static IReadOnlyList<string> Faults(Instance instance, StoredRoute route)
    {
        Assert.NotNull(route.Loading);
        Route named = PlanMapping.ToPlan([route], instance).Routes[0];
        return LoadingRules.Violations(instance.Problem, instance.TypeOf[route.Type].Vehicle, named);
    }

    private static string Id(int at) => at.ToString(CultureInfo.InvariantCulture);
}
