using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Finds travel matrices that are probably in other units than the rest of the problem, or mark missing roads by number.</summary>
internal sealed class MatrixDoubts
{
    /// <summary>Legs that are compared with the straight line between their ends.</summary>
    private const int SampledLegs = 200;

    private readonly Problem _problem;
    private readonly Vehicle[] _fleet;
    private readonly Travel _travel;
    private readonly string _distances, _durations;

    /// <param name="problem">The whole problem.</param>
    /// <param name="fleet">The types of vehicle that share a profile.</param>
    private MatrixDoubts(Problem problem, Vehicle[] fleet)
    {
        (_problem, _fleet, _travel) = (problem, fleet, problem.Travel.For(fleet[0].Profile));
        string ofProfile = $" of profile \"{fleet[0].Profile}\"";
        _distances = "The matrix of distances" + (_travel.Distances == problem.Travel.Distances ? "" : ofProfile);
        _durations = "The matrix of durations" + (_travel.Durations == problem.Travel.Durations ? "" : ofProfile);
    }

    public static IEnumerable<string> Of(Problem problem)
    {
        var profiles = problem.Vehicles.GroupBy(type => type.Profile).Select(fleet => new MatrixDoubts(problem, [.. fleet])).ToList();
        if (profiles.TrueForAll(profile => profile._travel is { Distances: null, Durations: null }))
        {
            return [];
        }

        var markers =
            from entry in profiles.SelectMany(profile => profile.Matrices()).DistinctBy(entry => entry.Matrix)
            let marker = entry.Matrix is null ? null : NoRoadMarker.Of(entry.Matrix)
            where marker is not null
            select $"{entry.Name} has huge values such as {Number(marker.Value)}, which look like \"no road\". They count as "
                + "real legs that a plan may drive; write null where there is no road.";
        var units = profiles.SelectMany(profile => new[] { profile.OfMissingDistances(), profile.OfDistanceUnit(), profile.OfTimeUnit() });
        return markers.Concat(units.OfType<string>()).Distinct();
    }

    private (string Name, TravelMatrix? Matrix)[] Matrices() => [(_distances, _travel.Distances), (_durations, _travel.Durations)];

    private string? OfMissingDistances() =>
        _travel is { Distances: null, Durations: not null } && (_problem.Depots[0].Lat ?? _problem.Depots[0].X) is not null
            && Array.Exists(_fleet, type => type is { DistanceCost: > 0, DrivingCost: 0, DurationCost: 0 })
            ? "There are durations but no distances, so the plan minimises straight-line distance, and the durations only "
                + "set the clock. To minimise driving time, give the vehicles a drivingCost of 1 and a distanceCost of 0."
            : null;

    // No vehicle takes half an hour for a kilometre, but one that takes a minute takes 60 seconds.
    private string? OfTimeUnit() =>
        _travel.Durations is { } durations && PerKilometre(durations) is > 25 and var pace && !CountsSeconds()
            ? $"{_durations} may be in seconds: it has about {pace:0} for each straight-line kilometre. "
                + "With lat and lon, times are minutes; divide it by 60."
            : null;

    private string? OfDistanceUnit()
    {
        // A problem in seconds may be VROOM's, whose matrices are in metres.
        if (_problem.InSeconds || _travel.Distances is not { } distances)
        {
            return null;
        }

        if (PerKilometre(distances) is { } ratio)
        {
            return ratio > 100 ? $"{_distances} may be in metres: it has about {ratio:0} for each straight-line kilometre. "
                    + "With lat and lon, distances are kilometres; divide it by 1000."
                : ratio is > 0.55 and < 0.95 && _travel.Durations is null
                    ? $"{_distances} may be in miles: its legs are shorter than the straight line in kilometres. "
                        + "With lat and lon, distances are kilometres; multiply it by 1.609."
                : null;
        }

        if (_travel.Durations is not null)
        {
            return null;
        }

        // Without coordinates to compare with, metres show in trips that outlast the working day.
        double hours = _fleet.Select(_problem.HoursOf).Max(day => day.Due - day.Ready);
        double pace = new Network(_problem).Of(_fleet[0]).Pace / _fleet.Max(type => type.SpeedFactor);
        string day = Array.TrueForAll(_fleet, type => type.Shift is null) ? "the depot is open for" : "the longest shift lasts";
        return Median(Legs().Select(leg => distances[RowOf(leg.From), RowOf(leg.To)])) * pace is { } time && time > hours
            ? $"{_distances} may be in metres: without durations, a typical leg takes {Number(time)}, but {day} "
                + $"only {Number(hours)}. Give durations or a speed, or divide it by 1000."
            : null;
    }

    private bool CountsSeconds() => _problem.InSeconds
        || _problem.Depots.Select(depot => depot.Due).Concat(_fleet.Select(type => type.Shift?.Due ?? 0))
            .Any(due => due is > 7 * 24 * 60 and < double.MaxValue);

    /// <summary>The median of a matrix's entries over the great-circle distances. Null without latitudes and longitudes.</summary>
    private double? PerKilometre(TravelMatrix matrix)
    {
        double Ratio(int from, int to) =>
            (PlaceAt(from), PlaceAt(to)) is ({ Lat: { } lat, Lon: { } lon }, { Lat: { } toLat, Lon: { } toLon })
                ? matrix[RowOf(from), RowOf(to)] / PlaceDoubts.Kilometres(lat, lon, toLat, toLon)
                : double.NaN;

        return Median(Legs().Select(leg => Ratio(leg.From, leg.To)));
    }

    /// <summary>From the first depot to each of the first places, and from each of those to the next, unless they share a row.</summary>
    private IEnumerable<(int From, int To)> Legs() =>
        Enumerable.Range(1, Math.Min(SampledLegs / 2, _problem.Depots.Count + _problem.Customers.Count - 1))
            .SelectMany(place => new (int From, int To)[] { (0, place), (place, place - 1) })
            .Where(leg => RowOf(leg.From) != RowOf(leg.To));

    private Place PlaceAt(int position) =>
        position < _problem.Depots.Count ? _problem.Depots[position] : _problem.Customers[position - _problem.Depots.Count];

    private int RowOf(int position) => PlaceAt(position).Location ?? position;

    private static double? Median(IEnumerable<double> values) =>
        values.Where(double.IsFinite).Order().ToArray() is { Length: > 0 } sorted ? sorted[(sorted.Length - 1) / 2] : null;
}
