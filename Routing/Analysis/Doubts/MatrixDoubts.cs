using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Finds travel matrices that are probably in other units than the rest of the problem, or mark missing roads by number.</summary>
internal static class MatrixDoubts
{
    /// <summary>Legs that are compared with the straight line between their ends.</summary>
    private const int SampledLegs = 200;

    public static IEnumerable<string> Of(Problem problem)
    {
        Travel travel = problem.Travel;
        foreach ((string name, TravelMatrix? matrix) in new[] { ("distances", travel.Distances), ("durations", travel.Durations) })
        {
            if (matrix is not null && NoRoadMarker.Of(matrix) is { } marker)
            {
                yield return $"The matrix of {name} has huge values such as {Number(marker)}, which look like \"no road\". They count as "
                    + "real legs that a plan may drive; write null where there is no road.";
            }
        }

        if (travel is { Distances: null, Durations: not null } && (problem.Depots[0].Lat ?? problem.Depots[0].X) is not null
            && problem.Vehicles.Any(type => type.DistanceCost > 0))
        {
            yield return "There are durations but no distances, so the plan minimises straight-line distance, and the durations only "
                + "set the clock. To minimise driving time, give the same matrix as the distances too.";
        }

        if (OfDistanceUnit(problem) is { } distances)
        {
            yield return distances;
        }

        // No vehicle takes half an hour for a kilometre, but one that takes a minute takes 60 seconds.
        if (travel.Durations is { } durations && PerKilometre(problem, durations) is > 25 and var pace && !HasWindowsInSeconds(problem))
        {
            yield return $"The matrix of durations may be in seconds: it has about {pace:0} for each straight-line kilometre. "
                + "With lat and lon, times are minutes; divide it by 60.";
        }
    }

    private static string? OfDistanceUnit(Problem problem)
    {
        if (problem.Travel.Distances is not { } distances)
        {
            return null;
        }

        if (PerKilometre(problem, distances) is { } ratio)
        {
            return ratio > 100 ? $"The matrix of distances may be in metres: it has about {ratio:0} for each straight-line kilometre. "
                    + "With lat and lon, distances are kilometres; divide it by 1000."
                : ratio is > 0.55 and < 0.95 && problem.Travel.Durations is null
                    ? "The matrix of distances may be in miles: its legs are shorter than the straight line in kilometres. "
                        + "With lat and lon, distances are kilometres; multiply it by 1.609."
                : null;
        }

        // Without coordinates to compare with, metres show in trips that outlast the depot's hours.
        double hours = problem.Depots.Max(depot => depot.Due - depot.Ready), pace = new Network(problem).Pace;
        return problem.Travel.Durations is null && Median(Legs(problem).Select(leg => distances[leg.From, leg.To])) * pace is { } time
            && time > hours
            ? $"The matrix of distances may be in metres: without durations, a typical leg takes {Number(time)}, but the depot is open "
                + $"for only {Number(hours)}. Give durations or a speed, or divide it by 1000."
            : null;
    }

    private static bool HasWindowsInSeconds(Problem problem) =>
        problem.Depots.Any(depot => depot.Due is > 7 * 24 * 60 and < double.MaxValue);

    /// <summary>The median of a matrix's entries over the great-circle distances. Null without latitudes and longitudes.</summary>
    private static double? PerKilometre(Problem problem, TravelMatrix matrix)
    {
        Place[] places = [.. problem.Depots, .. problem.Customers];
        double Ratio(int from, int to) => (places[from], places[to]) is ({ Lat: { } lat, Lon: { } lon }, { Lat: { } toLat, Lon: { } toLon })
            ? matrix[from, to] / PlaceDoubts.Kilometres(lat, lon, toLat, toLon)
            : double.NaN;

        return Median(Legs(problem).Select(leg => Ratio(leg.From, leg.To)));
    }

    /// <summary>From the first depot to each of the first places, and from each of those to the next.</summary>
    private static IEnumerable<(int From, int To)> Legs(Problem problem) =>
        Enumerable.Range(1, Math.Min(SampledLegs / 2, problem.Depots.Count + problem.Customers.Count - 1))
            .SelectMany(location => new[] { (0, location), (location, location - 1) });

    private static double? Median(IEnumerable<double> values) =>
        values.Where(double.IsFinite).Order().ToArray() is { Length: > 0 } sorted ? sorted[(sorted.Length - 1) / 2] : null;
}
