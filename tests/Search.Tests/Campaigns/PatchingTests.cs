using static Islands.Search.Tests.Runner;

namespace Islands.Search.Tests;

public sealed class PatchingTests
{
    private static readonly Instance Eight =
        new(Scatter(8) with { Vehicles = [new Vehicle { Id = "van", Capacity = [50], Count = 5 }] }, 1);

    [Fact]
    public void Of_patches_that_collide_the_one_that_gains_most_is_applied() => Assert.Equal(
        "01 26 35 47",
        Apply("01 23 45 67", Patch([0, 1], "02 13", 1), Patch([1, 2, 3], "26 35 47", 2), Patch([3], "76", 9)));

    [Fact]
    public void Patches_of_different_routes_are_all_applied() =>
        Assert.Equal("02 13 45 76", Apply("01 23 45 67", Patch([0, 1], "02 13", -1), Patch([3], "76", 1)));

    [Fact]
    public void A_visit_on_no_route_is_served_by_one_patch_only() =>
        Assert.Equal("01 237 45", Apply("01 23 45", Patch([0], "017", 1), Patch([1], "237", 2)));

    [Fact]
    public void Patches_use_no_more_than_the_fleet() =>
        Assert.Equal("01 2 3 45 67", Apply("01 23 45 67", Patch([0], "0 1", 1), Patch([1], "2 3", 2)));

    [Fact]
    public void Only_one_patch_of_a_round_does_without_a_route() =>
        Assert.Equal("01 23 4567", Apply("01 23 45 67", Patch([0, 1], "0123", 1), Patch([2, 3], "4567", 2)));

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void All_of_an_annealers_patches_make_its_plan_and_their_gains_add_up(int family)
    {
        int changed = 0;
        for (int seed = 100; seed < 130; seed++)
        {
            Problem problem = Families.Make(family, seed, customers: 24);
            var context = new SearchContext(new Instance(problem with { MinProfit = null }, 1), 1);
            Candidate start = context.Construction.Build(null);
            context.Solution.Load(start.Routes);
            var collector = new PatchCollector(context, start.Routes);
            context.Polish(10);

            Patch[] patches = collector.Collect();

            StoredRoute[] patched = [.. start.Routes.Where((_, index) => !patches.Any(patch => patch.Replaced.Contains(index))),
                .. patches.SelectMany(patch => patch.Routes)];
            Assert.Equal(Name(context.Solution.ToStored()), Name(patched));
            double gain = context.Price(start) - context.Price(context.Capture());
            Assert.Equal(gain, patches.Sum(patch => patch.Gain), (1e-9 * context.Price(start)) + 1e-6);
            changed += gain > 0 ? 1 : 0;
        }

        Assert.InRange(changed, 15, 30);
    }

    private static string Apply(string start, params Patch[] patches) =>
        Name(Patching.Apply(new Assignment(1, 0, null) { Start = Routes(start) }, patches, Eight), Eight.FirstVisit, "");

    private static Patch Patch(int[] replaced, string routes, double gain) => new(replaced, Routes(routes), gain);

    private static StoredRoute[] Routes(string names) =>
        [.. names.Split(' ').Select(name => new StoredRoute(0, [.. name.Select(digit => Eight.FirstVisit + digit - '0')]))];

    private static string Name(StoredRoute[] routes, int first = 0, string comma = ",") =>
        string.Join(' ', routes.Select(route => string.Join(comma, route.Stops.Select(node => node - first)))
            .Order(StringComparer.Ordinal));
}
