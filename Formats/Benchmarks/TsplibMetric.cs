using Islands.Routing;

namespace Islands.Formats;

/// <summary>The distances of TSPLIB that no rounding of a straight line gives, as defined by Reinelt (1991).</summary>
internal static class TsplibMetric
{
    // The published optima depend on these two values.
    private const double Pi = 3.141592;
    private const double EarthRadius = 6378.388;

    public static bool Knows(string metric) => metric is "GEO" or "ATT" or "CEIL_2D";

    public static TravelMatrix Matrix(string metric, Place[] places)
    {
        Func<double, double> scale = metric == "GEO" ? Radians : value => value;
        (double X, double Y)[] points = [.. places.Select(place => (scale(place.X!.Value), scale(place.Y!.Value)))];
        Func<(double X, double Y), (double X, double Y), double> distance = metric switch
        {
            "GEO" => Geographical,
            "ATT" => (one, other) => Math.Ceiling(Math.Sqrt(Squared(one, other) / 10)),
            _ => (one, other) => Math.Ceiling(Math.Sqrt(Squared(one, other))),
        };

        int size = places.Length;
        double[] table = new double[size * size];
        for (int from = 0; from < size; from++)
        {
            for (int to = 0; to < size; to++)
            {
                table[(from * size) + to] = from == to ? 0 : distance(points[from], points[to]);
            }
        }

        return new TravelMatrix(size, table);
    }

    private static double Squared((double X, double Y) one, (double X, double Y) other) =>
        ((one.X - other.X) * (one.X - other.X)) + ((one.Y - other.Y) * (one.Y - other.Y));

    /// <summary>A GEO coordinate is degrees and minutes: 48.12 is 48° 12'.</summary>
    private static double Radians(double value) => Pi * (Math.Truncate(value) + (5 * (value - Math.Truncate(value)) / 3)) / 180;

    /// <summary>X is the latitude and Y the longitude, both in radians.</summary>
    private static double Geographical((double X, double Y) one, (double X, double Y) other)
    {
        double east = Math.Cos(one.Y - other.Y), north = Math.Cos(one.X - other.X), sum = Math.Cos(one.X + other.X);
        double cosine = Math.Clamp(0.5 * (((1 + east) * north) - ((1 - east) * sum)), -1, 1);
        return Math.Truncate((EarthRadius * Math.Acos(cosine)) + 1);
    }
}
