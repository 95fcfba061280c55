namespace Islands.Search.Tests.Recipes;

public sealed class OrderOperatorTests
{
    private const int Nodes = 20;

    private static readonly Dictionary<string, Func<int[], int[], int, Rng, int[]>> Operators = new()
    {
        ["one point"] = OrderCrossovers.OnePoint,
        ["partially mapped"] = OrderCrossovers.PartiallyMapped,
        ["similar job"] = OrderCrossovers.SimilarJob,
        ["order"] = Crossovers.Order,
        ["cycle"] = OrderCrossovers.Cycle,
        ["order based"] = OrderCrossovers.OrderBased,
        ["swap"] = (first, _, _, rng) => OrderMutations.Swap(first, rng),
        ["remove and add"] = (first, second, _, rng) => OrderMutations.RemoveAndAdd(first, second, rng),
    };

    public static TheoryData<string> Names => [.. Operators.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_child_holds_each_visit_once_and_its_parents_stay_as_they_were(string name)
    {
        var rng = new Rng(1);
        int novel = 0;
        foreach ((int[] first, int[] second) in Couples(rng))
        {
            (int[] firstBefore, int[] secondBefore) = ([.. first], [.. second]);
            int[] child = Operators[name](first, second, Nodes, rng);
            Assert.Equal(first.Order(), child.Order());
            Assert.Equal(firstBefore, first);
            Assert.Equal(secondBefore, second);
            novel += child.SequenceEqual(first) || child.SequenceEqual(second) ? 0 : 1;
        }

        Assert.InRange(novel, 60, 300);
    }

    [Fact]
    public void Cycle_crossover_leaves_each_visit_where_a_parent_has_it()
    {
        var rng = new Rng(2);
        foreach ((int[] first, int[] second) in Couples(rng))
        {
            Assert.All(OrderCrossovers.Cycle(first, second, Nodes, rng), (node, i) => Assert.True(node == first[i] || node == second[i]));
        }
    }

    [Fact]
    public void Similar_job_crossover_keeps_what_the_parents_agree_on()
    {
        var rng = new Rng(3);
        foreach ((int[] first, int[] second) in Couples(rng))
        {
            Assert.All(OrderCrossovers.SimilarJob(first, second, Nodes, rng),
                (node, i) => Assert.True(first[i] != second[i] || node == first[i]));
        }
    }

    [Fact]
    public void One_point_crossover_joins_parents_that_serve_different_visits()
    {
        var rng = new Rng(4);
        IEnumerable<string> children = Enumerable.Range(0, 50)
            .Select(_ => string.Concat(OrderCrossovers.OnePoint([1, 2, 3], [4, 3, 1], Nodes, rng)));
        Assert.Equal(["1234", "1243", "143"], children.Distinct().Order());
    }

    [Fact]
    public void Inheritance_takes_the_other_parents_routes_that_share_no_visit()
    {
        StoredRoute[] child = ResultantBreeder.Inherit(
            Studies.Plan(0, [5, 7, 10, 17], [9, 12, 14, 15, 19]).Routes,
                Studies.Plan(0, [2, 10, 17], [11, 8, 9, 3], [6, 4, 16, 18], [13, 5]).Routes, Nodes);
        Assert.Equal([[5, 7, 10, 17], [9, 12, 14, 15, 19], [6, 4, 16, 18]], child.Select(route => route.Stops));
    }

    private static IEnumerable<(int[], int[])> Couples(Rng rng) => Enumerable.Range(0, 300)
        .Select(i => Enumerable.Range(2, 1 + (i % (Nodes - 2))).ToArray())
        .Select(visits => (visits.OrderBy(_ => rng.NextBits()).ToArray(), visits.OrderBy(_ => rng.NextBits()).ToArray()));
}
