namespace Islands.Search.Tests;

public sealed class BranchAndBoundTests
{
    private const int Items = 12;

    [Fact]
    public void Random_problems_reach_the_optimum_of_enumeration()
    {
        int improved = 0;
        for (ulong seed = 1; seed <= 300; seed++)
        {
            var rng = new Rng(seed);
            int wanted = 3 + rng.Next(3), scarce = rng.Next(3);
            List<(int[] Rows, double Cost)> columns = Columns(rng);
            double optimum = Cheapest(columns, 0, wanted, scarce);
            var problem = new PartitioningProblem(Items, [wanted, scarce], [.. columns, ([Items + 1], 0)]);

            int[] chosen = new BranchAndBound(problem, cutoff: 1000, leastGain: 1e-4, long.MaxValue).Solve();

            Assert.Equal(optimum, chosen?.Sum(column => columns[column].Cost) ?? double.PositiveInfinity, 1e-3);
            if (chosen is not null)
            {
                improved++;
                Assert.Equal(Enumerable.Range(0, Items), chosen.SelectMany(column => problem.ItemsOf(column).ToArray()).Order());
                Assert.Null(new BranchAndBound(problem, optimum, leastGain: 1e-4, long.MaxValue).Solve());
            }
        }

        Assert.InRange(improved, 100, 299);
    }

    [Fact]
    public void The_search_ends_when_its_work_is_spent()
    {
        var problem = new PartitioningProblem(Items, [4, 2], [.. Columns(new Rng(1)), ([Items + 1], 0)]);
        var search = new BranchAndBound(problem, cutoff: 1000, leastGain: 1e-4, mostWork: 100);

        Assert.Null(search.Solve());
        Assert.InRange(search.Work, 100, 5000);
    }

    /// <summary>Each counts in the first count, and some also come as a cheaper kind that counts in the second.</summary>
    private static List<(int[] Rows, double Cost)> Columns(Rng rng)
    {
        List<(int[] Rows, double Cost)> columns = [];
        for (int made = 0; made < 70; made++)
        {
            int[] items = [.. Enumerable.Range(0, 1 + rng.Next(5)).Select(_ => rng.Next(Items)).Append(made % Items).Distinct()];
            double cost = (3 * items.Length) + rng.Next(10) - 8;
            columns.Add(([.. items, Items], cost));
            columns.AddRange(rng.Chance(0.3) ? [([.. items, Items, Items + 1], cost - rng.Next(5))] : []);
        }

        return columns;
    }

    private static double Cheapest(List<(int[] Rows, double Cost)> columns, int covered, int wanted, int scarce)
    {
        int next = int.TrailingZeroCount(~covered);
        if (next == Items || wanted == 0 || scarce < 0)
        {
            return next == Items && wanted == 0 && scarce >= 0 ? 0 : double.PositiveInfinity;
        }

        static int Mask(int[] rows) => rows.Where(row => row < Items).Sum(row => 1 << row);
        return columns.Where(column => column.Rows.Contains(next) && (Mask(column.Rows) & covered) == 0)
            .Select(column => column.Cost
                + Cheapest(columns, covered | Mask(column.Rows), wanted - 1, scarce - column.Rows.Count(Items + 1)))
            .Append(double.PositiveInfinity).Min();
    }
}
