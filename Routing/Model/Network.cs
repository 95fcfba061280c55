using System.Runtime.CompilerServices;

namespace Islands.Routing;

/// <summary>Distances and travel times by location (depots first), computed on demand. Safe to share between threads.</summary>
internal sealed class Network
{
    public const double EarthRadius = 6371;

    private readonly Travel _travel;
    private readonly double[] _x;
    private readonly double[] _y;

    public Network(Problem problem)
    {
        Place[] places = [.. problem.Depots, .. problem.Customers];
        _travel = problem.Travel;
        IsGeographic = places[0].Lat is not null;
        _x = [.. places.Select(place => IsGeographic ? double.DegreesToRadians(place.Lon ?? 0) : place.X ?? 0)];
        _y = [.. places.Select(place => IsGeographic ? double.DegreesToRadians(place.Lat ?? 0) : place.Y ?? 0)];
        Pace = (IsGeographic ? 60 : 1) / (_travel.Speed ?? (IsGeographic ? 40 : 1));
    }

    public bool IsGeographic { get; }

    /// <summary>Travel time per unit of distance, where no durations are given.</summary>
    public double Pace { get; }

    /// <summary>Positive infinity where there is no road.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Distance(int from, int to)
    {
        if (_travel.Distances is { } distances)
        {
            return distances[from, to];
        }

        double dx = _x[from] - _x[to], dy = _y[from] - _y[to];
        return Round(IsGeographic ? RoadKilometres(from, to) : Math.Sqrt((dx * dx) + (dy * dy)), _travel.Rounding);
    }

    /// <summary>Positive infinity where there is no road.</summary>
    public double Duration(int from, int to) => _travel.Durations is { } durations ? durations[from, to] : Distance(from, to) * Pace;

    /// <summary>Distance and time together, with the distance worked out once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PlannedLeg Leg(int from, int to)
    {
        double distance = Distance(from, to), duration = _travel.Durations is { } durations ? durations[from, to] : distance * Pace;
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
        return 2 * EarthRadius * Math.Asin(Math.Sqrt(Math.Min(1, haversine))) * _travel.RoadFactor;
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
