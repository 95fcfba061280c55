namespace Islands.Search.Fronts;

/// <summary>Measures of a front whose points are losses: less is better on every axis.</summary>
internal static class FrontGeometry
{
    public static double[][] Losses(IEnumerable<Candidate> plans, IReadOnlyList<Objective> objectives) =>
        [.. plans.Select(plan => objectives.Select(objective => plan.Figures.Loss(objective)).ToArray())];

    public static double[] Least(double[][] points) => [.. points[0].Select((_, axis) => points.Min(point => point[axis]))];

    public static double[] Greatest(double[][] points) => [.. points[0].Select((_, axis) => points.Max(point => point[axis]))];

    /// <summary>
    /// The point to drop from a front sorted on its first axis; never the best on any axis. With two axes it is the one that
    /// alone dominates the least area, and with three the one nearest to another.
    /// </summary>
    public static int LeastUseful(double[][] points)
    {
        double[] least = Least(points), greatest = Greatest(points);
        int[] extremes = [.. least.Select((value, axis) => Array.FindIndex(points, point => point[axis] == value))];
        double Apart(int i, int j)
        {
            double sum = 0;
            for (int axis = 0; axis < least.Length; axis++)
            {
                sum += Math.Abs(points[i][axis] - points[j][axis]) / Math.Max(1e-12, greatest[axis] - least[axis]);
            }

            return i == j ? double.PositiveInfinity : sum;
        }

        return Enumerable.Range(0, points.Length).Except(extremes).MinBy(i => least.Length == 2
            ? (points[i + 1][0] - points[i][0]) * (points[i - 1][1] - points[i][1])
            : Enumerable.Range(0, points.Length).Min(j => Apart(i, j)));
    }

    /// <summary>The share of the box between two corners that the points dominate.</summary>
    public static double Hypervolume(double[][] points, double[] low, double[] high) =>
        Volume([.. points.Select(point => point.Select((value, axis) => Math.Clamp((value - low[axis]) / (high[axis] - low[axis]), 0, 1))
            .ToArray())], low.Length);

    /// <summary>Slices along the last axis; each slice is a volume of one dimension less.</summary>
    private static double Volume(double[][] points, int axes)
    {
        if (axes == 1 || points.Length == 0)
        {
            return points.Length == 0 ? 0 : 1 - points.Min(point => point[0]);
        }

        double[][] sorted = [.. points.OrderBy(point => point[axes - 1])];
        return sorted.Select((point, i) =>
            ((i + 1 < sorted.Length ? sorted[i + 1][axes - 1] : 1) - point[axes - 1]) * Volume(sorted[..(i + 1)], axes - 1)).Sum();
    }
}
