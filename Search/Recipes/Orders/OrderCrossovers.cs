namespace Islands.Search.Recipes.Orders;

/// <summary>
/// Crossovers of visit orders, besides <see cref="Crossovers.Order"/>. Visits are numbers under <c>nodes</c>.
/// All but <see cref="OnePoint"/> need parents that hold the same visits.
/// </summary>
internal static class OrderCrossovers
{
    /// <summary>The first parent up to a cut, then the second's other visits in its order.</summary>
    public static int[] OnePoint(int[] first, int[] second, int nodes, Rng rng)
    {
        int[] head = first[..Math.Min(first.Length, 1 + rng.Next(first.Length))];
        bool[] taken = Crossovers.Marks(head, nodes);
        return [.. head, .. second.Where(node => !taken[node])];
    }

    /// <summary>Partially mapped (PMX): the second parent, with swaps that bring a stretch of the first into place.</summary>
    public static int[] PartiallyMapped(int[] first, int[] second, int nodes, Rng rng)
    {
        int[] child = [.. second], places = Places(second, nodes);
        int one = rng.Next(first.Length), other = rng.Next(first.Length);
        for (int i = Math.Min(one, other); i <= Math.Max(one, other); i++)
        {
            int from = places[first[i]];
            (child[from], places[child[i]]) = (child[i], from);
            (child[i], places[first[i]]) = (first[i], i);
        }

        return child;
    }

    /// <summary>Similar job (SJX): visits on which the parents agree stay, as does the first's head; the rest follow the second.</summary>
    public static int[] SimilarJob(int[] first, int[] second, int nodes, Rng rng)
    {
        int cut = rng.Next(first.Length);
        bool Stays(int i) => i < cut || first[i] == second[i];
        bool[] taken = Crossovers.Marks(first.Where((_, i) => Stays(i)), nodes);
        return Refill(first, node => !taken[node], second);
    }

    /// <summary>Cycle (CX): every visit keeps the place that it has in one parent or the other, a cycle of places at a time.</summary>
    public static int[] Cycle(int[] first, int[] second, int nodes, Rng rng)
    {
        int[] child = new int[first.Length], places = Places(first, nodes);
        bool[] filled = new bool[first.Length];
        bool fromFirst = rng.Chance(0.5);
        for (int start = 0; start < child.Length; start++)
        {
            fromFirst ^= !filled[start] && first[start] != second[start];
            for (int i = start; !filled[i]; i = places[second[i]])
            {
                (child[i], filled[i]) = (fromFirst ? first[i] : second[i], true);
            }
        }

        return child;
    }

    /// <summary>Order based (OBX): random visits are put in the second parent's order, in the places that the first gives them.</summary>
    public static int[] OrderBased(int[] first, int[] second, int nodes, Rng rng)
    {
        double share = 0.5 * rng.NextDouble();
        bool[] chosen = Crossovers.Marks(second.Where(_ => rng.Chance(share)), nodes);
        return Refill(first, node => chosen[node], second);
    }

    private static int[] Refill(int[] first, Func<int, bool> moves, int[] second)
    {
        var moved = new Queue<int>(second.Where(moves));
        return Array.ConvertAll(first, node => moves(node) ? moved.Dequeue() : node);
    }

    private static int[] Places(int[] order, int nodes)
    {
        int[] places = new int[nodes];
        for (int i = 0; i < order.Length; i++)
        {
            places[order[i]] = i;
        }

        return places;
    }
}
