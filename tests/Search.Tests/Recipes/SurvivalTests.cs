namespace Islands.Search.Tests.Recipes;

public sealed class SurvivalTests
{
    private static readonly int[] Four = [0, 1, 2, 3];

    [Fact]
    public void Rank_selection_follows_Reeves_distribution() => AssertShares([0.4, 0.3, 0.2, 0.1], rng => Selection.Rank(Four, rng));

    [Fact]
    public void A_tournament_takes_the_better_of_two() =>
        AssertShares([7 / 16.0, 5 / 16.0, 3 / 16.0, 1 / 16.0], rng => Selection.Tournament(Four, rng));

    [Fact]
    public void Roulette_favours_the_cheap_even_when_scores_are_negative() =>
        AssertShares([15 / 36.0, 11 / 36.0, 7 / 36.0, 3 / 36.0], rng => Selection.Roulette(Four, member => member - 10, rng));

    [Fact]
    public void Survivors_are_the_best_without_clones_and_serving_more_comes_first()
    {
        Candidate[] plans = [Studies.Plan(3), Studies.Plan(1) with { Missing = 1 }, Studies.Plan(2), Studies.Plan(2), Studies.Plan(4)];
        Assert.Equal([2, 3, 4], Costs(Replacement.BestDistinct(plans, 3, Weights.Cost)));
    }

    [Fact]
    public void The_best_newcomers_replace_the_worst_members_even_if_they_are_dearer()
    {
        Candidate[] members = [Studies.Plan(3), Studies.Plan(1), Studies.Plan(2)];
        Assert.Equal([1, 2, 8], Costs(Replacement.Worst(members, [Studies.Plan(9), Studies.Plan(8)], size: 3, replaced: 1, Weights.Cost)));
    }

    [Theory]
    [InlineData(25, new[] { 4, 2, 3, 1 }, new double[] { 10, 20, 25 })] // Diverse, and better than the worst.
    [InlineData(35, new[] { 4, 2, 3, 1 }, new double[] { 10, 20, 30 })] // Diverse, but no better.
    [InlineData(15, new[] { 4, 3, 2, 1 }, new double[] { 10, 20, 30 })] // Like a member, and not good enough for the elite.
    [InlineData(5, new[] { 4, 3, 2, 1 }, new double[] { 5, 10, 30 })] // Like a member, but admitted by aspiration.
    public void Chu_and_Beasleys_rule_asks_for_diversity_or_excellence(double cost, int[] route, double[] expected)
    {
        List<Candidate> members = [Studies.Plan(10, [1, 2, 3, 4]), Studies.Plan(20, [4, 3, 2, 1]), Studies.Plan(30, [2, 4, 1, 3])];
        Assert.Equal(expected,
            Costs(Replacement.Diverse(members, Studies.Plan(cost, route), size: 3, elite: 1, diversity: 2, Weights.Cost)));
    }

    private static IEnumerable<double> Costs(IEnumerable<Candidate> plans) => plans.Select(plan => plan.Figures.Cost());

    private static void AssertShares(double[] expected, Func<Rng, int> select)
    {
        const int Draws = 40_000;
        var rng = new Rng(1);
        int[] drawn = [.. Enumerable.Range(0, Draws).Select(_ => select(rng))];
        Assert.All(expected, (share, member) => Assert.Equal(share, drawn.Count(one => one == member) / (double)Draws, 0.01));
    }
}
