namespace Islands.Search.Recipes.Engine;

/// <summary>Ways to choose a parent from members that are sorted best first.</summary>
internal static class Selection
{
    /// <summary>
    /// With a chance in proportion to how far it is under the dearest member; that one keeps a small share.
    /// Prices are measured from there because a score can be negative.
    /// </summary>
    public static T Roulette<T>(IReadOnlyList<T> members, Func<T, double> price, Rng rng)
    {
        double[] prices = [.. members.Select(price)];
        double dearest = prices.Max(), range = dearest - prices.Min();
        return members[Spin(Array.ConvertAll(prices, own => range > 0 ? ((dearest - own) / range) + (1.0 / prices.Length) : 1), rng)];
    }

    /// <summary>The k-th worst of m members with chance 2k / (m(m + 1)) (Reeves, 1995).</summary>
    public static T Rank<T>(IReadOnlyList<T> members, Rng rng)
    {
        // Of the m(m + 1) pairs of draws, exactly 2k lead to the k-th worst.
        int first = rng.Next(members.Count), second = rng.Next(members.Count + 1);
        return members[second > first ? first : second];
    }

    /// <summary>The better of two.</summary>
    public static T Tournament<T>(IReadOnlyList<T> members, Rng rng) => members[Math.Min(rng.Next(members.Count), rng.Next(members.Count))];

    /// <summary>Any of the best share.</summary>
    public static T Elitist<T>(IReadOnlyList<T> members, double share, Rng rng) =>
        members[rng.Next((int)Math.Ceiling(share * members.Count))];

    /// <summary>An index, with a chance in proportion to its share.</summary>
    public static int Spin(ReadOnlySpan<double> shares, Rng rng)
    {
        double total = 0;
        foreach (double share in shares)
        {
            total += share;
        }

        double left = total * rng.NextDouble();
        int index = 0;
        while (index < shares.Length - 1 && (left -= shares[index]) >= 0)
        {
            index++;
        }

        return index;
    }
}
