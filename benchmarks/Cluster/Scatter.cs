using Islands.Routing;

namespace Islands.Benchmarks;

/// <summary>Made-up problems: customers strewn over a square, with demands of about ten.</summary>
internal static class Scatter
{
    public static Problem Of(int customers, int side = 1000, double capacity = 100)
    {
        Random random = new(customers);
        return new Problem
        {
            Name = $"scatter-{customers}",
            Depots = [new Depot { Id = "depot", X = side / 2, Y = side / 2 }],
            Vehicles = [new Vehicle { Id = "van", Capacity = [capacity] }],
            Customers = [.. Enumerable.Range(1, customers).Select(number =>
                new Customer { Id = $"{number}", X = random.Next(side), Y = random.Next(side), Demand = [random.Next(5, 15)] })],
        };
    }

    /// <summary>With random demands and times, and a plan that takes the customers seven at a time.</summary>
    public static (Problem Problem, Result Plan) Uncertain(int customers)
    {
        Problem problem = Of(customers) with { Uncertainty = new Uncertainty { Demand = DemandDistribution.Poisson, TravelCv = 0.2 } };
        Route[] routes = [.. problem.Customers.Chunk(7).Select(group =>
            new Route { Vehicle = "van", Stops = [.. group.Select(customer => new Stop { Customer = customer.Id })] })];
        return (problem, new Result { Plans = [new Plan { Routes = routes }] });
    }
}
