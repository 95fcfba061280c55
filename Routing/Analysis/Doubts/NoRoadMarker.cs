using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Recognises the huge numbers, such as 99999 or 2147483647, with which other tools mark a missing road.</summary>
internal static class NoRoadMarker
{
    private const double Least = 9999;

    /// <summary>A marker is at least this multiple of the longest real leg.</summary>
    private const double Gap = 20;

    /// <summary>From here up, a matrix may have several different markers, as where one was added to a real length.</summary>
    private const double Huge = 1e9 - 1;

    private const int MostNamed = 5;

    /// <summary>The least entry that looks like a marker, or null where none does.</summary>
    public static double? Of(TravelMatrix matrix)
    {
        // The two largest different entries below Huge, and the least one from there up.
        double largest = 0, second = 0, leastHuge = double.PositiveInfinity;
        for (int from = 0; from < matrix.Size; from++)
        {
            for (int to = 0; to < matrix.Size; to++)
            {
                double value = matrix[from, to];
                if (value <= second || value == largest || from == to)
                {
                    continue;
                }

                if (value >= Huge)
                {
                    leastHuge = Math.Min(leastHuge, value);
                }
                else
                {
                    (largest, second) = (Math.Max(largest, value), Math.Min(largest, value));
                }
            }
        }

        return largest >= Least && second > 0 && largest >= Gap * second ? largest
            : double.IsFinite(leastHuge) && leastHuge >= Gap * largest ? leastHuge
            : null;
    }

    /// <summary>A warning where a result drives a leg that looks like a missing road, and otherwise null.</summary>
    public static string? Driven(Problem problem, Result result)
    {
        var markers = problem.Vehicles.DistinctBy(type => type.Profile).SelectMany(type => MatricesOf(problem, type)).Distinct()
            .ToDictionary(matrix => matrix, Of);
        if (markers.Values.All(marker => marker is null))
        {
            return null;
        }

        Place[] places = [.. problem.Depots, .. problem.Customers];
        var marked =
            from leg in Legs(problem, result)
            let rows = (From: places[leg.From].Location ?? leg.From, To: places[leg.To].Location ?? leg.To)
            where rows.From != rows.To
            from matrix in MatricesOf(problem, leg.Type).Where(one => IsMarked(one[rows.From, rows.To], markers[one])).Take(1)
            select $"{places[leg.From].Id} to {places[leg.To].Id} ({Number(matrix[rows.From, rows.To])})";
        string[] legs = [.. marked.Distinct()];
        return legs.Length == 0 ? null
            : $"The plan drives {(legs.Length == 1 ? "a leg that looks" : $"{legs.Length} legs that look")} like \"no road\": "
                + $"{string.Join(", ", legs.Take(MostNamed))}{(legs.Length > MostNamed ? ", ..." : "")}. "
                + "Write null in the matrix where there is no road.";
    }

    private static bool IsMarked(double entry, double? marker) => entry >= marker && double.IsFinite(entry);

    private static IEnumerable<TravelMatrix> MatricesOf(Problem problem, Vehicle type)
    {
        Travel travel = problem.Travel.For(type.Profile);
        return new[] { travel.Distances, travel.Durations }.OfType<TravelMatrix>();
    }

    private static IEnumerable<(Vehicle Type, int From, int To)> Legs(Problem problem, Result result)
    {
        var locations = problem.Customers.Index().ToDictionary(entry => entry.Item.Id, entry => problem.Depots.Count + entry.Index);
        var types = problem.Vehicles.ToDictionary(type => type.Id);
        foreach (Route route in result.Plans.Concat(result.Periods.SelectMany(period => period.Plans)).SelectMany(plan => plan.Routes))
        {
            Vehicle type = types[route.Vehicle];
            int[] start = type.OpenStart ? [] : [problem.DepotOf(type)], end = type.OpenEnd ? [] : [problem.EndDepotOf(type)];
            int[] path = [.. start, .. route.Stops.Select(stop => locations[stop.Customer]), .. end];
            foreach ((int from, int to) in path.Zip(path.Skip(1)))
            {
                yield return (type, from, to);
            }
        }
    }
}
