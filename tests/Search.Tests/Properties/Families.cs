namespace Islands.Search.Tests;

/// <summary>The kinds of random problem, by number: the textbook's rules, a driver's day, and any goods.</summary>
internal static class Families
{
    public static Problem Make(int family, int seed, int customers) => family switch
    {
        0 => seed % 4 == 0 ? RandomProblem.Make(seed, customers).WithFloors(seed) : RandomProblem.Make(seed, customers),
        1 => RandomDay.Make(seed, customers),
        _ => RandomGoods.Make(seed, customers),
    };
}
