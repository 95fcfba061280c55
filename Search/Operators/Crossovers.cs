namespace Islands.Search.Operators;

/// <summary>Ways to make a child of two plans.</summary>
internal static class Crossovers
{
    /// <summary>Order crossover: a stretch of the first order stays in place, and the other visits follow in the second's order.</summary>
    public static int[] Order(int[] first, int[] second, int nodes, Rng rng)
    {
        if (first.Length == 0)
        {
            return second;
        }

        int start = rng.Next(first.Length), length = 1 + rng.Next(first.Length);
        int[] stretch = [.. Enumerable.Range(start, length).Select(i => first[i % first.Length])];
        bool[] taken = Marks(stretch, nodes);
        IEnumerable<int> others = Enumerable.Range(start + length, second.Length).Select(i => second[i % second.Length]);
        int[] child = [.. stretch, .. others.Where(node => !taken[node])];
        int wrap = Math.Clamp(first.Length - start, 0, child.Length);
        return [.. child[wrap..], .. child[..wrap]];
    }

    /// <summary>
    /// Route exchange (after Nagata and Kobayashi, 2010): a few neighbouring routes of the donor replace the routes of the base
    /// that they overlap most. Whole routes keep their schedules and loadings, so it suits every feature. It leaves visits out.
    /// </summary>
    public static StoredRoute[] Routes(StoredRoute[] basis, StoredRoute[] donor, Instance instance, Rng rng)
    {
        if (donor.Length == 0)
        {
            return basis;
        }

        int[] around = donor[rng.Next(donor.Length)].Stops;
        int centre = around[rng.Next(around.Length)];
        StoredRoute[] given = [.. donor.OrderBy(route => route.Stops.Min(node => instance.Distance(centre, node)))
            .Take(1 + rng.Next(Math.Max(1, donor.Length / 2)))];
        bool[] taken = Marks(given.Visits(instance), instance.Nodes.Length);
        IEnumerable<StoredRoute> kept = basis
            .OrderByDescending(route => route.Stops.Count(node => taken[node]) / (double)route.Stops.Length)
            .Skip(given.Length)
            .Select(route => Array.Exists(route.Stops, node => taken[node])
                ? new StoredRoute(route.Type, Array.FindAll(route.Stops, node => !taken[node]))
                : route);
        return [.. given, .. kept];
    }

    /// <summary>By node: whether it is one of the visits.</summary>
    public static bool[] Marks(IEnumerable<int> visits, int nodes)
    {
        bool[] marks = new bool[nodes];
        foreach (int node in visits)
        {
            marks[node] = true;
        }

        return marks;
    }
}
