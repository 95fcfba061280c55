namespace Islands.Search.Tests.Recipes;

public sealed class StrengthParetoTests
{
    [Fact]
    public void Dominated_and_repeated_points_are_left_out() =>
        Assert.Equal([1, 2, 4], StrengthPareto.Nondominated([[3, 3], [1, 5], [2, 2], [2, 2], [5, 1], [5, 2]]));

    [Fact]
    public void Strength_is_the_share_covered_and_members_sum_the_strengths_above_them()
    {
        double[] fitness = StrengthPareto.Fitness(archive: [[1, 4], [3, 1]], population: [[2, 5], [4, 4], [5, 2], [3, 3]]);
        Assert.Equal([0.4, 0.6, 1.4, 2.0, 1.6, 1.6], fitness.Select(value => Math.Round(value, 9)));
    }

    [Fact]
    public void Each_cluster_gives_its_central_point_whatever_the_units()
    {
        double[][] points = [.. new double[] { 0, 1, 2, 50, 98, 99, 100 }.Select(x => new[] { 1e6 * x, 100 - x })];
        Assert.Equal([1, 3, 5], StrengthPareto.Thin(points, 3).Order());
        Assert.Equal(Enumerable.Range(0, 7), StrengthPareto.Thin(points, 7));
    }

    [Fact]
    public void Clusters_are_joined_by_mean_distance_and_not_by_their_nearest_points()
    {
        // 7 is nearer to 4 than to 11, but farther from the first three as a whole.
        double[][] points = [[0], [2.1], [4], [7], [11], [12]];
        Assert.Equal([1, 4], StrengthPareto.Thin(points, 2).Order());
    }

    [Fact]
    public async Task The_island_finds_a_front_from_cheap_to_punctual()
    {
        Result result = await Studies.Solve(Studies.Load("green-2", 20), "spea", 40_000);
        Assert.True(result.Feasible);
        Assert.InRange(result.Plans.Count, 10, Archive.MostPlans);
        Assert.True(result.Plans[^1].Totals.Lateness < 0.1 * result.Plans[0].Totals.Lateness);
    }

    [Fact]
    public void The_island_keeps_a_thinned_copy_of_the_merged_front()
    {
        var context = new SearchContext(new Instance(Studies.Load("green-2", 5), 1), 1);
        Candidate[] front =
            [.. Enumerable.Range(0, 70).Select(i => Studies.Plan(i) with { Figures = new Figures { Operating = i, Lateness = 70 - i } })];
        var island = new SpeaRecipe(context, null);
        island.Begin(new Assignment(1, 0, null) { Front = front });
        Candidate[] archive = ((EvolutionMemory)island.Save()).Parents;
        Assert.Equal(40, archive.Length);
        Assert.Subset(front.ToHashSet(), archive.ToHashSet());
    }
}
