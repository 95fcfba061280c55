namespace Islands.Search.Instances;

/// <summary>
/// Distances and travel times by location. One extra location, the last, is the end of an open route and is at no
/// distance from anywhere. A missing road is a finite distance longer than any real route, so that sums stay numbers.
/// </summary>
internal sealed class Roads
{
    // Past these sizes a table misses the cache, and a square root (or, later, a haversine) is quicker than a look-up.
    private const int MostPlanarTable = 400;
    private const int MostGeographicTable = 2000;

    private readonly Network _network;
    private readonly (double X, double Y)[] _points;
    private readonly double[]? _distances;
    private readonly double[]? _durations;
    private readonly int _size;

    public Roads(Problem problem, Network network)
    {
        Place[] places = [.. problem.Depots, .. problem.Customers];
        Travel travel = problem.Travel;
        _network = network;
        _size = places.Length + 1;
        _points = network.IsGeographic ? Project(places, travel.RoadFactor) : [.. places.Select(place => (place.X ?? 0, place.Y ?? 0))];
        Rounding = travel.Rounding;
        Pace = network.Pace;

        bool given = travel.Distances is not null || travel.Durations is not null;
        bool tabulate = given || places.Length <= (network.IsGeographic ? MostGeographicTable : MostPlanarTable);
        IsPlanar = !given && !(network.IsGeographic && tabulate);
        HasShortcuts = given;
        if (tabulate)
        {
            _distances = new double[_size * _size];
            _durations = travel.Durations is null ? null : new double[_size * _size];
            LongestRoute = Tabulate(_distances);
        }
    }

    public int OpenEnd => _size - 1;

    /// <summary>Whether straight lines between <see cref="Point"/>s give the distances, closely enough to choose among positions.</summary>
    public bool IsPlanar { get; }

    /// <summary>Whether going by a third place may be shorter or quicker than going straight.</summary>
    public bool HasShortcuts { get; }

    public bool IsSymmetric { get; private set; } = true;

    /// <summary>A route longer than this uses a missing road. Infinite where none is missing.</summary>
    public double LongestRoute { get; } = double.PositiveInfinity;

    /// <summary>The greatest entries of the given matrices, missing roads aside. 0 without a table.</summary>
    public (double Distance, double Duration) LongestLeg { get; private set; }

    public Rounding Rounding { get; }

    public double Pace { get; }

    public (double X, double Y) Point(int location) => _points[location];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Distance(int from, int to) => _distances is { } table ? table[(from * _size) + to] : Measure(from, to);

    /// <summary>The travel time of a leg whose distance is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Duration(int from, int to, double distance) => _durations is { } table ? table[(from * _size) + to] : distance * Pace;

    private double Measure(int from, int to)
    {
        if (to == OpenEnd || from == OpenEnd)
        {
            return 0;
        }

        if (_network.IsGeographic)
        {
            return _network.Distance(from, to);
        }

        double dx = _points[from].X - _points[to].X, dy = _points[from].Y - _points[to].Y;
        return Network.Round(Math.Sqrt((dx * dx) + (dy * dy)), Rounding);
    }

    private double Tabulate(double[] distances)
    {
        double longestLeg = 1, longestTime = 0;
        bool anyMissing = false;
        for (int from = 0; from < OpenEnd; from++)
        {
            for (int to = 0; to < OpenEnd; to++)
            {
                double distance = from == to ? 0 : _network.Distance(from, to);
                double duration = from == to || _durations is null ? 0 : _network.Duration(from, to);
                bool missing = double.IsInfinity(distance) || double.IsInfinity(duration);
                distances[(from * _size) + to] = missing ? double.PositiveInfinity : distance;
                _durations?[(from * _size) + to] = missing ? 0 : duration;
                longestLeg = missing ? longestLeg : Math.Max(longestLeg, distance);
                longestTime = missing ? longestTime : Math.Max(longestTime, duration);
                anyMissing |= missing;
                IsSymmetric &= to >= from || distances[(from * _size) + to] == distances[(to * _size) + from];
            }
        }

        LongestLeg = (longestLeg, _durations is null ? longestLeg * Pace : longestTime);
        if (!anyMissing)
        {
            return double.PositiveInfinity;
        }

        double longestRoute = 2.0 * _size * longestLeg;
        distances.AsSpan().Replace(double.PositiveInfinity, 2 * longestRoute);
        return longestRoute;
    }

    /// <summary>An azimuthal projection around the first depot, in road kilometres. It is off by under 0.1% within 500 km.</summary>
    private static (double X, double Y)[] Project(Place[] places, double roadFactor)
    {
        (double sinCentre, double cosCentre) = Math.SinCos(double.DegreesToRadians(places[0].Lat ?? 0));
        return [.. places.Select(place =>
        {
            (double sinLat, double cosLat) = Math.SinCos(double.DegreesToRadians(place.Lat ?? 0));
            (double sinLon, double cosLon) = Math.SinCos(double.DegreesToRadians((place.Lon ?? 0) - (places[0].Lon ?? 0)));
            double angle = Math.Acos(Math.Clamp((sinCentre * sinLat) + (cosCentre * cosLat * cosLon), -1, 1));
            double scale = Network.EarthRadius * roadFactor * (angle < 1e-6 ? 1 : angle / Math.Max(1e-9, Math.Sin(angle)));
            return (scale * cosLat * sinLon, scale * ((cosCentre * sinLat) - (sinCentre * cosLat * cosLon)));
        })];
    }
}
