namespace Islands.Search.Recipes.Orders;

/// <summary>Random changes to a visit order. None alters its argument.</summary>
internal static class OrderMutations
{
    /// <summary>Exchanges two visits.</summary>
    public static int[] Swap(int[] order, Rng rng)
    {
        int[] child = [.. order];
        if (child.Length > 1)
        {
            int i = rng.Next(child.Length), j = rng.Next(child.Length);
            (child[i], child[j]) = (child[j], child[i]);
        }

        return child;
    }

    /// <summary>Removes a visit, then puts one of those that the order lacks, perhaps the same, in a random place.</summary>
    public static int[] RemoveAndAdd(int[] order, int[] visits, Rng rng)
    {
        List<int> child = [.. order];
        if (child.Count > 0)
        {
            child.RemoveAt(rng.Next(child.Count));
        }

        int[] absent = [.. visits.Except(child)];
        child.Insert(rng.Next(child.Count + 1), absent[rng.Next(absent.Length)]);
        return [.. child];
    }
}
