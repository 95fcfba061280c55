using System.Runtime.CompilerServices;

namespace Islands.Routing;

/// <summary>
/// The roads of one profile between places (depots first), at normal speed and before a vehicle's speed factor. Computed on demand,
/// and safe to share between threads.
/// </summary>
internal sealed class Network
{
    public const double EarthRadius = 6371;

    private readonly TravelMatrix? _distances, _durations;
    private readonly double[] _x, _y;
    private readonly int[] _rows;
    private readonly SpeedCurve[] _speeds;

    // Shared by all networks of a problem, with "" for vehicles that have no profile.
    private readonly Dictionary<string, Network> _byProfile;

    /// <summary>The network of the first vehicle. <see cref="Of"/> gives the others.</summary>
    public Network(Problem problem)
        : this(problem, problem.Vehicles.Count > 0 ? problem.Vehicles[0].Profile : null, [])
    {
        foreach (string? profile in problem.Vehicles.Select(vehicle => vehicle.Profile).Where(name => !_byProfile.ContainsKey(name ?? "")))
        {
            _ = new Network(problem, profile, _byProfile);
        }
    }

    private Network(Problem problem, string? profile, Dictionary<string, Network> byProfile)
    {
        Place[] places = [.. problem.Depots, .. problem.Customers];
        (Travel, _byProfile, byProfile[profile ?? ""]) = (problem.Travel.For(profile), byProfile, this);
        IsGeographic = places[0].Lat is not null;
        _durations = Travel.Durations;
        _distances = Travel.Distances ?? (IsGeographic || places[0].X is not null ? null : _durations);
        _x = [.. places.Select(place => IsGeographic ? double.DegreesToRadians(place.Lon ?? 0) : place.X ?? 0)];
        _y = [.. places.Select(place => IsGeographic ? double.DegreesToRadians(place.Lat ?? 0) : place.Y ?? 0)];
        _rows = [.. places.Select((place, position) => place.Location ?? position)];
        _speeds = Travel.Traffic is { } traffic ? [.. traffic.Speeds.Select(speeds => new SpeedCurve(traffic.From, speeds))] : [];
        Pace = (!IsGeographic ? 1 : problem.InSeconds ? 3600 : 60) / (Travel.Speed ?? (IsGeographic ? 40 : 1));
    }

    /// <summary>With the profile's own fields in place.</summary>
    public Travel Travel { get; }

    public bool IsGeographic { get; }

    public bool HasMatrix => _distances is not null || _durations is not null;

    /// <summary>Travel time per unit of distance, where no durations are given.</summary>
    public double Pace { get; }

    /// <summary>The networks of all profiles that some vehicle has.</summary>
    public IEnumerable<Network> All => _byProfile.Values;

    public Network Of(Vehicle vehicle) => _byProfile[vehicle.Profile ?? ""];

    /// <summary>The same row of the matrices, or without matrices the same coordinates.</summary>
    public bool SamePlace(int from, int to) => HasMatrix ? _rows[from] == _rows[to] : _x[from] == _x[to] && _y[from] == _y[to];

    public double Toll(int from, int to) => Travel.Tolls is { } tolls ? tolls[_rows[from], _rows[to]] : 0;

    /// <summary>The traffic on a leg, or null where there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SpeedCurve? Speeds(int from, int to) => _speeds.Length == 0 ? null
        : _speeds[Travel.Traffic!.RoadClasses is { } classes ? (int)classes[_rows[from], _rows[to]] : 0];

    /// <summary>Positive infinity where there is no road.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Distance(int from, int to)
    {
        if (_distances is { } distances)
        {
            return distances[_rows[from], _rows[to]];
        }

        double dx = _x[from] - _x[to], dy = _y[from] - _y[to];
        return Round(IsGeographic ? RoadKilometres(from, to) : Math.Sqrt((dx * dx) + (dy * dy)), Travel.Rounding);
    }

    /// <summary>Positive infinity where there is no road.</summary>
    public double Duration(int from, int to) =>
        _durations is { } durations ? durations[_rows[from], _rows[to]] : Distance(from, to) * Pace;

    /// <summary>Distance and time together, with the distance worked out once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PlannedLeg Leg(int from, int to)
    {
        double distance = Distance(from, to);
        double duration = _durations is { } durations ? durations[_rows[from], _rows[to]] : distance * Pace;
        return distance + duration < double.PositiveInfinity ? new(distance, duration, HasRoad: true) : PlannedLeg.NoRoad;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Round(double distance, Rounding rounding) => rounding switch
    {
        Rounding.Nearest => Math.Floor(distance + 0.5),
        Rounding.Tenths => Math.Floor(10 * distance) / 10,
        _ => distance,
    };

    private double RoadKilometres(int from, int to)
    {
        double north = Math.Sin((_y[from] - _y[to]) / 2), east = Math.Sin((_x[from] - _x[to]) / 2);
        double haversine = (north * north) + (Math.Cos(_y[from]) * Math.Cos(_y[to]) * east * east);
        return 2 * EarthRadius * Math.Asin(Math.Sqrt(Math.Min(1, haversine))) * Travel.RoadFactor;
    }
}

/// <summary>A drive between two locations, at mean values.</summary>
internal readonly record struct PlannedLeg(double Distance, double Duration, bool HasRoad)
{
    /// <summary>The vehicle stays where it is, as at the end of an open route.</summary>
    public static PlannedLeg None => new(0, 0, HasRoad: true);

    /// <summary>It counts as no distance and no time, so that the totals of a plan that drives it stay finite.</summary>
    public static PlannedLeg NoRoad => new(0, 0, HasRoad: false);
}
