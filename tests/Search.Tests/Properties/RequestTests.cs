namespace Islands.Search.Tests;

/// <summary>Requests of several visits: the first twelve customers make six shipments.</summary>
public sealed class RequestTests
{
    private static readonly int[][] Groups = [[0, 1], [3, 2], [4, 11], [5, 7], [10, 6], [9, 8]];

    public static MatrixTheoryData<string, int> KindsAndSeeds => new([.. IslandKinds.Names], [1, 2, 3, 4]);

    [Theory]
    [MemberData(nameof(KindsAndSeeds))]
    public void No_algorithm_commits_a_split_request(string kind, int seed)
    {
        var instance = Paired(RandomProblem.Make(seed, customers: 20, splitProducts: false), Groups);
        var context = new SearchContext(instance, (ulong)seed);
        IAlgorithm algorithm = IslandKinds.Create(kind, context, null);
        algorithm.Begin(new Assignment(1, 0, null) { Start = context.Construction.Build(null).Routes, Temperature = new(2, 2) });
        for (long done = 0; done < 3000;)
        {
            done += algorithm.Advance(3000 - done, 0);
            AssertWhole(instance, context.Solution.ToStored());
        }

        algorithm.Finish();
        AssertWhole(instance, Assert.Single(context.Elites.Plans).Routes);
    }

    [Fact]
    public void Annealing_finds_the_best_plan_that_keeps_each_pair_in_order()
    {
        var instance = Paired(Runner.Scatter(6, capacity: 1000), [[0, 3], [5, 1], [2, 4]]);
        var context = new SearchContext(instance, 1);
        var annealer = new Annealer(context, null);
        annealer.Begin(new Assignment(1, 0, null) { Start = context.Construction.Build(null).Routes, Temperature = new(2, 0.02) });
        for (int batch = 0; batch < 100; batch++)
        {
            annealer.Advance(64, batch / 100.0);
        }

        annealer.Finish();

        // On a plane with ample capacity, one route is never worse than several.
        static IEnumerable<int[]> Orders(int[] left) => left.Length == 0 ? [[]]
            : left.SelectMany(first => Orders([.. left.Except([first])]).Select(rest => (int[])[first, .. rest]));
        double optimum = Orders(instance.Servable)
            .Where(order => order.All(node => Array.IndexOf(order, instance.Requests.First(node)) <= Array.IndexOf(order, node)))
            .Min(order => context.Evaluation.Route(instance.Types[0], order).Figures.Cost());
        Assert.True(context.Elites.Plans[0].IsFeasible);
        Assert.Equal(optimum, context.Elites.Plans[0].Figures.Cost(), 1e-6);
    }

    [Fact]
    public void An_unassigned_request_goes_to_one_part()
    {
        var instance = Paired(Runner.Scatter(200), Groups);
        StoredRoute[] routes = [.. instance.Servable[12..].Chunk(8).Select(stops => new StoredRoute(0, stops))];

        int[][] unassigned = [.. Partition.Divide(routes, 6, instance, new Rng(1)).Select(part => part.Part.Unassigned)];

        Assert.Equal(instance.Servable[..12], unassigned.SelectMany(visits => visits).Order());
        Assert.All(unassigned, visits => Assert.Equal(visits, visits.Select(instance.Requests.Partner).Order()));
    }

    private static Instance Paired(Problem problem, int[][] pairs) => new(problem with
    {
        Service = ServiceKind.Delivery,
        MinProfit = null,
        Shipments = [.. pairs.Select(pair => new Shipment { Pickup = $"c{pair[0]}", Delivery = $"c{pair[1]}" })],
        Customers = [.. problem.Customers.Select((one, index) => index < 2 * pairs.Length ? one with { Demand = [], Prize = null } : one)],
    }, 1);

    private static void AssertWhole(Instance instance, StoredRoute[] routes) => Assert.All(routes, route =>
    {
        foreach (int node in route.Stops.Where(node => instance.Requests.Partner(node) > 0))
        {
            int pickup = instance.Requests.First(node), delivery = instance.Requests.Partner(pickup);
            Assert.Equal([pickup, delivery], route.Stops.Where(stop => stop == pickup || stop == delivery));
        }
    });
}
