namespace Islands.Search.Recipes.Pareto;

/// <summary>The arithmetic of SPEA (Zitzler and Thiele, 1999), on points whose coordinates are losses.</summary>
internal static class StrengthPareto
{
    /// <summary>The indices of the points that no other dominates; of equal points, the first.</summary>
    public static int[] Nondominated(double[][] points)
    {
        var front = new List<int>();
        for (int i = 0; i < points.Length; i++)
        {
            double[] point = points[i];
            if (!front.Exists(kept => Covers(points[kept], point)))
            {
                front.RemoveAll(kept => Covers(point, points[kept]));
                front.Add(i);
            }
        }

        return [.. front];
    }

    /// <summary>
    /// The fitness of the archive's points, then of the population's; lower is better. An archived point's is its strength: the
    /// share of the population that it covers. A member's is 1 plus the strengths of the archived points that cover it.
    /// </summary>
    public static double[] Fitness(double[][] archive, double[][] population)
    {
        double[] strengths = [.. archive.Select(point => population.Count(member => Covers(point, member)) / (population.Length + 1.0))];
        return [.. strengths, .. population.Select(member => 1 + strengths.Where((_, i) => Covers(archive[i], member)).Sum())];
    }

    /// <summary>
    /// The indices of at most <paramref name="most"/> points that stand for all. The two clusters with the least mean distance
    /// are joined until few enough are left, and each gives its most central point. Axes are scaled to the points' extent.
    /// </summary>
    public static int[] Thin(double[][] points, int most)
    {
        if (points.Length <= most)
        {
            return [.. Enumerable.Range(0, points.Length)];
        }

        double[][] distances = Distances(points), linkage = [.. distances.Select(row => row.ToArray())];
        List<int>[] clusters = [.. points.Select((_, i) => new List<int> { i })];
        List<int> left = [.. Enumerable.Range(0, points.Length)];
        while (left.Count > most)
        {
            (int kept, int joined) = Closest(left, linkage);
            double share = (double)clusters[joined].Count / (clusters[kept].Count + clusters[joined].Count);
            foreach (int other in left)
            {
                linkage[kept][other] = linkage[other][kept] = ((1 - share) * linkage[kept][other]) + (share * linkage[joined][other]);
            }

            clusters[kept].AddRange(clusters[joined]);
            left.Remove(joined);
        }

        return [.. left.Select(cluster => clusters[cluster].MinBy(i => clusters[cluster].Sum(j => distances[i][j])))];
    }

    private static bool Covers(double[] first, double[] second)
    {
        for (int axis = 0; axis < first.Length; axis++)
        {
            if (first[axis] > second[axis])
            {
                return false;
            }
        }

        return true;
    }

    private static (int, int) Closest(List<int> clusters, double[][] linkage)
    {
        (int First, int Second) closest = (clusters[0], clusters[1]);
        double least = double.PositiveInfinity;
        for (int i = 0; i < clusters.Count; i++)
        {
            double[] row = linkage[clusters[i]];
            for (int j = i + 1; j < clusters.Count; j++)
            {
                if (row[clusters[j]] < least)
                {
                    (closest, least) = ((clusters[i], clusters[j]), row[clusters[j]]);
                }
            }
        }

        return closest;
    }

    private static double[][] Distances(double[][] points)
    {
        double[] extent = [.. FrontGeometry.Greatest(points).Zip(FrontGeometry.Least(points), (high, low) => Math.Max(1e-12, high - low))];
        double Between(double[] first, double[] second) =>
            Math.Sqrt(extent.Select((length, axis) => (first[axis] - second[axis]) / length).Sum(gap => gap * gap));
        return Array.ConvertAll(points, first => Array.ConvertAll(points, second => Between(first, second)));
    }
}
