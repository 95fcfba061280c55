using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Finds coordinates that are probably wrong: at 0,0, swapped, far from all others, or degrees under x and y.</summary>
internal sealed class PlaceDoubts
{
    /// <summary>Places that are compared with each other to find the middle of them all.</summary>
    private const int SampleSize = 48;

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
        if (problem.Vehicles.All(type => problem.Travel.For(type.Profile).Distances is not null)
            || places.Length < 2 || Array.Exists(places, place => (place.Lat ?? place.X) is null))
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

    /// <summary>A test without trigonometry: no degree is longer than 112 km.</summary>
    private bool IsSurelyWithin(double distance, Place one, Place other) =>
        _isGeographic && 112 * (Math.Abs(one.Lat!.Value - other.Lat!.Value) + Math.Abs(one.Lon!.Value - other.Lon!.Value)) <= distance;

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

        int size = Math.Min(SampleSize, rest.Length);
        Place[] sample = [.. Enumerable.Range(0, size).Select(index => rest[(int)((long)index * rest.Length / size)])];
        (Place middle, double radius) = MiddleOf(sample);
        double far = _isGeographic ? Math.Max(NeverFarKilometres, FarFactor * radius) : 2 * FarFactor * radius;
        Place[] outliers = Array.FindAll(rest, place => far > 0 && !IsSurelyWithin(far, middle, place) && Distance(middle, place) > far);
        if (outliers.Length == 0)
        {
            yield break;
        }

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
            yield return $"{Subject(lone)} far from all other places, {(lone.Length > 1 ? "up to " : "")}{distance} from their middle. "
                + "Check the coordinates.";
        }
    }

    /// <summary>The place nearest to the others, and its median distance to them. Outliers do not move it as they would a mean.</summary>
    private (Place Middle, double Radius) MiddleOf(Place[] sample)
    {
        (Place Middle, double Radius) best = (sample[0], 0);
        double least = double.PositiveInfinity;
        foreach (Place candidate in sample)
        {
            double[] distances = Array.ConvertAll(sample, place => Distance(candidate, place));
            if (distances.Sum() is var sum && sum < least)
            {
                Array.Sort(distances);
                (least, best) = (sum, (candidate, distances[(sample.Length - 1) / 2]));
            }
        }

        return best;
    }

    /// <summary>Degrees have several decimals, and cover a small area well away from the origin.</summary>
    private IEnumerable<string> DegreesOnPlane()
    {
        const double WidestSpan = 15;
        if (Array.Exists(_places, place => Math.Abs(place.X!.Value) > 180 || Math.Abs(place.Y!.Value) > 180))
        {
            yield break;
        }

        (double left, double right) = (_places.Min(place => place.X!.Value), _places.Max(place => place.X!.Value));
        (double bottom, double top) = (_places.Min(place => place.Y!.Value), _places.Max(place => place.Y!.Value));
        double span = Math.Max(right - left, top - bottom), x = Math.Max(-left, right), y = Math.Max(-bottom, top);
        static bool IsFine(double value) => Math.Abs((2 * value) - Math.Round(2 * value)) > 1e-9;

        if (Math.Min(x, y) <= 90 && span < WidestSpan && Math.Max(x, y) > 3 * span
            && 2 * _places.Count(place => IsFine(place.X!.Value) || IsFine(place.Y!.Value)) > _places.Length)
        {
            yield return "x and y look like degrees, but were read as positions on a plane, where 1 unit takes 1 minute by default. "
                + "If they are degrees, name them lon and lat.";
        }
    }
}
