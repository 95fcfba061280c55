namespace Islands.Search.Instances;

/// <summary>
/// One profile's distances and travel times by location. One extra location, the last, is the start or end of an open route and
/// is at no distance from anywhere. A missing road is a finite distance longer than any real route, so that sums stay numbers.
/// </summary>
internal sealed class Roads
{
    // Past these sizes a table misses the cache, and a square root (or, later, a haversine) is quicker than a look-up.
    private const int MostPlanarTable = 400;
    private const int MostGeographicTable = 2000;

    // Past this size, a copy of matrices that places point into would be most of the memory in use.
    private const int MostCopied = 2500;
    private const int MostPaired = 1500;

    private readonly (double X, double Y)[] _points;
    private readonly double[]? _distances;
    private readonly double[]? _durations;
    private readonly int _size;
    private readonly int[] _placeOf;
    private readonly LegPair[]?[] _pairs;

    public Roads(Problem problem, Network network)
    {
        Place[] places = [.. problem.Depots, .. problem.Customers];
        Travel travel = network.Travel;
        Network = network;
        _size = places.Length + 1;
        _pairs = new LegPair[_size <= MostPaired ? _size : 0][];
        _points = network.IsGeographic ? Project(places, travel.RoadFactor) : [.. places.Select(place => (place.X ?? 0, place.Y ?? 0))];
        Rounding = travel.Rounding;
        Pace = network.Pace;

        bool given = network.HasMatrix;
        ReadsInPlace = given && places.Length > MostCopied && (places[0].Location is not null || problem.Travel.Profiles.Count > 0);
        bool tabulate = given ? !ReadsInPlace : places.Length <= (network.IsGeographic ? MostGeographicTable : MostPlanarTable);
        IsPlanar = !given && !(network.IsGeographic && tabulate);
        HasShortcuts = given;
        LeastPace = travel.Durations is null ? Pace : double.PositiveInfinity;
        _distances = tabulate ? new double[_size * _size] : null;
        _durations = tabulate && travel.Durations is not null ? new double[_size * _size] : null;
        LongestRoute = tabulate || given ? Survey() : double.PositiveInfinity;

        var firstAt = new Dictionary<(double?, double?), int>();
        int First((double?, double?) at, int location) => firstAt.TryAdd(at, location) ? location : firstAt[at];
        _placeOf = !problem.Customers.Any(customer => customer.Setup > 0 || customer.SetupByVehicle.Count > 0) ? []
            : [.. places.Select((place, at) => given ? place.Location ?? at : First((place.X ?? place.Lon, place.Y ?? place.Lat), at)), -1];
    }

    public Network Network { get; }

    /// <summary>Whether it reads the problem's matrices with no copy. Then only <see cref="Leg"/> knows the durations.</summary>
    public bool ReadsInPlace { get; }

    /// <summary>No leg takes less time per unit of distance, at normal speed.</summary>
    public double LeastPace { get; private set; }

    public int OpenEnd => _size - 1;

    /// <summary>Whether straight lines between <see cref="Point"/>s give the distances, closely enough to choose among positions.</summary>
    public bool IsPlanar { get; }

    /// <summary>Whether going by a third place may be shorter or quicker than going straight.</summary>
    public bool HasShortcuts { get; }

    public bool IsSymmetric { get; private set; } = true;

    /// <summary>A route longer than this uses a missing road. Infinite where none is missing.</summary>
    public double LongestRoute { get; }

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

    /// <summary>Distance, and time at normal speed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Distance, double Time) Leg(int from, int to)
    {
        if (ReadsInPlace)
        {
            return Read(from, to);
        }

        double distance = Distance(from, to);
        return (distance, Duration(from, to, distance));
    }

    /// <summary>The legs between a location and each other one, made when first asked for. Null on a large problem.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LegPair[]? PairsOf(int location) => _pairs.Length == 0 ? null : _pairs[location] ?? MakePairs(location);

    /// <summary>The legs into a location and on from it. On a large problem in degrees, they are a little short.</summary>
    public LegPair Through(int from, int location, int to)
    {
        ((double distanceIn, double timeIn), (double distanceOut, double timeOut)) = (AtLeast(from, location), AtLeast(location, to));
        return new((float)distanceIn, (float)timeIn, (float)distanceOut, (float)timeOut);
    }

    /// <summary>Only for problems with setup times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SamePlace(int from, int to) => _placeOf[from] == _placeOf[to];

    private LegPair[] MakePairs(int location) =>
        _pairs[location] = [.. Enumerable.Range(0, _size).Select(other => Through(other, location, other))];

    /// <summary>The projection saves a haversine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Distance, double Time) AtLeast(int from, int to)
    {
        if (!IsPlanar || !Network.IsGeographic || from == OpenEnd || to == OpenEnd)
        {
            return Leg(from, to);
        }

        double dx = _points[from].X - _points[to].X, dy = _points[from].Y - _points[to].Y;
        double distance = Network.Round(0.995 * Math.Sqrt((dx * dx) + (dy * dy)), Rounding);
        return (distance, distance * Pace);
    }

    private (double Distance, double Time) Read(int from, int to) => to == OpenEnd || from == OpenEnd || from == to ? default
        : Network.Leg(from, to) is { HasRoad: true } leg ? (leg.Distance, leg.Duration)
        : (2 * LongestRoute, 0);

    private double Measure(int from, int to)
    {
        if (to == OpenEnd || from == OpenEnd)
        {
            return 0;
        }

        if (ReadsInPlace || Network.IsGeographic)
        {
            return ReadsInPlace ? Read(from, to).Distance : Network.Distance(from, to);
        }

        double dx = _points[from].X - _points[to].X, dy = _points[from].Y - _points[to].Y;
        return Network.Round(Math.Sqrt((dx * dx) + (dy * dy)), Rounding);
    }

    /// <summary>Goes through every leg and fills the tables, if there are any. Returns <see cref="LongestRoute"/>.</summary>
    private double Survey()
    {
        double longestLeg = 1, longestTime = 0, leastPace = LeastPace;
        bool anyMissing = false, timed = Network.Travel.Durations is not null;
        for (int from = 0; from < OpenEnd; from++)
        {
            for (int to = 0; to < OpenEnd; to++)
            {
                (double distance, double duration, bool hasRoad) = from == to ? PlannedLeg.None : Network.Leg(from, to);
                _distances?[(from * _size) + to] = hasRoad ? distance : double.PositiveInfinity;
                _durations?[(from * _size) + to] = duration;
                (longestLeg, longestTime) = (double.MaxNative(longestLeg, distance), double.MaxNative(longestTime, duration));
                leastPace = timed && duration < leastPace * distance ? duration / distance : leastPace;
                anyMissing |= !hasRoad;
                IsSymmetric = IsSymmetric && (to >= from || (_distances is { } table
                    ? table[(from * _size) + to] == table[(to * _size) + from]
                    : Network.Distance(from, to) == Network.Distance(to, from)));
            }
        }

        LongestLeg = (longestLeg, timed ? longestTime : longestLeg * Pace);
        LeastPace = double.IsFinite(leastPace) ? leastPace : 0;
        if (!anyMissing)
        {
            return double.PositiveInfinity;
        }

        double longestRoute = 2.0 * _size * longestLeg;
        _distances.AsSpan().Replace(double.PositiveInfinity, 2 * longestRoute);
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

/// <summary>A leg into a location and one out of it, close together in memory and in single precision.</summary>
internal readonly record struct LegPair(float DistanceIn, float TimeIn, float DistanceOut, float TimeOut);
