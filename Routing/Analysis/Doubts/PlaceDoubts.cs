using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Finds coordinates that are probably wrong: at 0,0, swapped, far from all others, or degrees under x and y.</summary>
internal sealed class PlaceDoubts
{
    /// <summary>Places that are compared with each other to find the middle of them all.</summary>
    private const int SampleSize = 64;

    /// <summary>Only this many of the outermost places are searched for a neighbour.</summary>
    private const int MostOutliers = 50;

    /// <summary>A place is far at this multiple of the median distance from the middle.</summary>
    private const double FarFactor = 10;

    private const double NeverFarKilometres = 50;

    private readonly Place[] _places;
    private readonly bool _isGeographic;

    private PlaceDoubts(Place[] places)
    {
        _places = places;
        _isGeographic = places[0].Lat is not null;
    }

    public static IEnumerable<string> Of(Problem problem)
    {
        // With a matrix of distances, coordinates only draw the map.
        Place[] places = [.. problem.Depots, .. problem.Customers];
        if (problem.Travel.Distances is not null || places.Length < 2)
        {
            return [];
        }

        var doubts = new PlaceDoubts(places);
        return doubts._isGeographic ? doubts.Outliers() : doubts.DegreesOnPlane().Concat(doubts.Outliers());
    }

    /// <summary>The great circle between two points, in kilometres.</summary>
    public static double Kilometres(double lat, double lon, double otherLat, double otherLon)
    {
        double north = Math.Sin(double.DegreesToRadians(lat - otherLat) / 2), east = Math.Sin(double.DegreesToRadians(lon - otherLon) / 2);
        double narrowing = Math.Cos(double.DegreesToRadians(lat)) * Math.Cos(double.DegreesToRadians(otherLat));
        return 2 * Network.EarthRadius * Math.Asin(Math.Sqrt(Math.Clamp((north * north) + (narrowing * east * east), 0, 1)));
    }

    private static string Subject(Place[] places) =>
        Some(places.Select(place => place.Id)) + (places.Length == 1 ? " is" : $" ({places.Length} places) are");

    private double Distance(Place one, Place other) => _isGeographic
        ? Kilometres(one.Lat!.Value, one.Lon!.Value, other.Lat!.Value, other.Lon!.Value)
        : double.Hypot(one.X!.Value - other.X!.Value, one.Y!.Value - other.Y!.Value);

    private IEnumerable<string> Outliers()
    {
        Place[] zero = Array.FindAll(_places, place => place is { Lat: 0, Lon: 0 });
        Place[] rest = zero.Length == 0 ? _places : Array.FindAll(_places, place => place is not { Lat: 0, Lon: 0 });
        if (zero.Length > 0)
        {
            yield return $"{Subject(zero)} at 0,0, in the Atlantic, where geocoders put an address that they did not find. "
                + "Correct the coordinates, or leave the place out.";
        }

        if (rest.Length < 2)
        {
            yield break;
        }

        // The middle is the sampled place nearest to the others, which outliers do not move as they would a mean.
        int size = Math.Min(SampleSize, rest.Length);
        Place[] sample = [.. Enumerable.Range(0, size).Select(index => rest[(int)((long)index * rest.Length / size)])];
        Place middle = sample.MinBy(candidate => sample.Sum(place => Distance(candidate, place)))!;
        double radius = sample.Select(place => Distance(middle, place)).Order().ElementAt((size - 1) / 2);
        double far = _isGeographic ? Math.Max(NeverFarKilometres, FarFactor * radius) : 2 * FarFactor * radius;
        Place[] outliers = far > 0 ? Array.FindAll(rest, place => Distance(middle, place) > far) : [];

        Place[] swapped = Array.FindAll(outliers, place => place is { Lat: { } lat, Lon: >= -90 and <= 90 and { } lon }
            && Kilometres(lon, lat, middle.Lat!.Value, middle.Lon!.Value) < Math.Min(2 * far, Distance(middle, place) / 4));
        if (swapped.Length > 0)
        {
            yield return $"{Subject(swapped)} far from all other places, but would be among them with lat and lon swapped. "
                + "Check the coordinates.";
        }

        // A group of outliers is another town, unless it is only the orders of one customer.
        Place[] lone = rest.Length < (_isGeographic ? 3 : 5) ? [] :
        [
            .. outliers.Except<Place>(swapped, ReferenceEqualityComparer.Instance)
                .OrderByDescending(place => Distance(middle, place))
                .Take(MostOutliers)
                .Where(place => !Array.Exists(rest, other => Distance(place, other) is > 0 and var gap && gap <= far / 2)),
        ];
        if (lone.Length > 0)
        {
            string distance = $"{Math.Round(Distance(middle, lone[0])):0}{(_isGeographic ? " km" : "")}";
            yield return $"{Subject(lone)} far from all other places: \"{lone[0].Id}\" is {distance} from their middle. "
                + "Check the coordinates.";
        }
    }

    /// <summary>Degrees have several decimals, and cover a small area well away from the origin.</summary>
    private IEnumerable<string> DegreesOnPlane()
    {
        const double WidestSpan = 15;
        (double left, double right) = (_places.Min(place => place.X!.Value), _places.Max(place => place.X!.Value));
        (double bottom, double top) = (_places.Min(place => place.Y!.Value), _places.Max(place => place.Y!.Value));
        double span = Math.Max(right - left, top - bottom), x = Math.Max(-left, right), y = Math.Max(-bottom, top);
        static bool IsFine(double value) => Math.Abs((2 * value) - Math.Round(2 * value)) > 1e-9;

        if (Math.Max(x, y) <= 180 && Math.Min(x, y) <= 90 && span < WidestSpan && Math.Max(x, y) > 3 * span
            && 2 * _places.Count(place => IsFine(place.X!.Value) || IsFine(place.Y!.Value)) > _places.Length)
        {
            yield return "x and y look like degrees, but were read as positions on a plane, where 1 unit takes 1 minute by default. "
                + "If they are degrees, name them lon and lat.";
        }
    }
}
