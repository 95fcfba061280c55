namespace Islands.Routing;

/// <summary>The way between a place and a customer. As a lower bound, each figure is bounded by itself.</summary>
/// <param name="Distance">Infinite where there is no road, as are the times.</param>
/// <param name="Driving">At normal speed.</param>
/// <param name="Time">The same, with the driving that fits into the service of customers on the way.</param>
internal readonly record struct Way(double Distance, double Driving, double Time)
{
    private const double Never = double.PositiveInfinity;

    public static Way NoRoad => new(Never, Never, Never);

    public bool HasRoad => double.IsFinite(Distance);

    public static Way operator +(Way one, Way other) =>
        new(one.Distance + other.Distance, one.Driving + other.Driving, one.Time + other.Time);

    public static Way Of(PlannedLeg leg) => leg.HasRoad ? new(leg.Distance, leg.Duration, leg.Duration) : NoRoad;

    public static Way Least(Way one, Way other) => new(
        double.MinNative(one.Distance, other.Distance),
        double.MinNative(one.Driving, other.Driving),
        double.MinNative(one.Time, other.Time));
}

/// <summary>
/// Lower bounds on the ways between depots or pickups and customers, on the roads of one profile and before any speed factor. With a
/// matrix or with rounding, a way through other customers and reloads can be shorter than the direct one, or be the only one.
/// </summary>
internal sealed class Reach
{
    /// <summary>Up to this many customers, rounded distances are searched like a matrix.</summary>
    private const int SearchedCustomers = 2000;

    /// <summary>A search from a depot reads every leg. Past a few depots, and this many legs in all, a quicker bound is used.</summary>
    private const double SearchedLegs = 1e8;

    private const int AlwaysSearchedDepots = 3;

    /// <summary>The same for the searches from all pickups. It is higher, since few of them are ever needed.</summary>
    private const double SearchedLegsOfRides = 1e9;

    private readonly Problem _problem;
    private readonly Network _roads;
    private readonly int _first;
    private readonly bool _searches, _searchesRides, _limitsDriving;
    private readonly int[] _reloadDepots;
    private readonly Lazy<double[]> _passing;
    private readonly Dictionary<(int Place, bool Outward), Way[]> _shortest = [];
    private readonly Dictionary<(int Place, bool Outward), Way> _nearest = [];
    private readonly Dictionary<int, bool> _sharesPlace = [];

    /// <param name="problem">The one-day problem.</param>
    /// <param name="fleet">The types of vehicle that have this profile.</param>
    public Reach(Problem problem, VehicleView[] fleet)
    {
        (_problem, _roads, _first) = (problem, fleet[0].Roads, problem.Depots.Count);
        int depots = Math.Max(fleet.DistinctBy(view => view.Depot).Count(), fleet.DistinctBy(view => view.EndDepot).Count());
        _reloadDepots = [.. fleet.SelectMany(view => view.ReloadDepots).Distinct()];
        depots += _reloadDepots.Count(depot => !Array.Exists(fleet, view => view.Depot == depot));
        _searchesRides = problem.Shipments.Count * Math.Pow(problem.Customers.Count, 2) <= SearchedLegsOfRides;
        _searches = depots <= AlwaysSearchedDepots || depots * Math.Pow(problem.Customers.Count, 2) <= SearchedLegs;
        _limitsDriving = Array.Exists(fleet, view => view.Type is not { MaxDriving: null, Rest: null });
        if (_roads.Travel.Traffic is { } traffic)
        {
            BestTraffic = new(traffic.From, [.. traffic.From.Select((_, period) => traffic.Speeds.Max(speeds => speeds[period]))]);
        }

        // Service counts as the driving that the slowest vehicle would get done in that time, which no vehicle takes longer for.
        double slowest = fleet.Min(view => view.Type.SpeedFactor) * (BestTraffic?.Speeds.Min() ?? 1);
        _passing = new(() => [.. problem.Customers.Select(one => slowest * VisitTerms.LeastService(one))]);
    }

    /// <summary>In each period, the speed of the fastest class of road. Null without traffic.</summary>
    public SpeedCurve? BestTraffic { get; }

    /// <summary>The leg from the place to the customer if <paramref name="outward"/>, and otherwise back.</summary>
    public Way Direct(int place, int customer, bool outward) => Between(place, _first + customer, outward);

    /// <summary>No route between the two has less distance or time.</summary>
    public Way Shortest(int place, int customer, bool outward)
    {
        var rounding = _roads.Travel.Rounding;
        if (!_roads.HasMatrix && (rounding == Rounding.None || _problem.Customers.Count > SearchedCustomers))
        {
            // Rounding can save up to one step on each leg; allow for a long route of such legs.
            double step = rounding switch { Rounding.Nearest => 0.5, Rounding.Tenths => 0.1, _ => 0 };
            double distance = Math.Max(0, Direct(place, customer, outward).Distance - (100 * step));
            return new(distance, distance * _roads.Pace, distance * _roads.Pace);
        }

        if (!(place < _first ? _searches : _searchesRides))
        {
            // Any other way begins with a leg between the place and some customer, and ends with one from a customer or a reload.
            var last = Nearest(_first + customer, !outward);
            foreach (int depot in _reloadDepots)
            {
                last = Way.Least(last, Direct(depot, customer, outward));
            }

            // The service of a single customer on the way is in the last leg already.
            var first = Nearest(place, outward);
            return Way.Least(Direct(place, customer, outward), (first with { Time = first.Driving }) + last);
        }

        if (!_shortest.TryGetValue((place, outward), out var ways))
        {
            double[] distances = Search(place, outward, timed: false, null), times = Search(place, outward, timed: true, _passing.Value);
            double[]? driving = _limitsDriving ? Search(place, outward, timed: true, null) : null;
            ways = _shortest[(place, outward)] = [.. distances.Select((distance, to) => new Way(distance, driving?[to] ?? 0, times[to]))];
        }

        return ways[customer];
    }

    /// <summary>Whether another customer is at the same place, so that a route can skip this one's setup.</summary>
    public bool SharesPlace(int customer)
    {
        if (!_sharesPlace.TryGetValue(customer, out bool shares))
        {
            shares = _sharesPlace[customer] = Enumerable.Range(0, _problem.Customers.Count)
                .Any(other => other != customer && _roads.SamePlace(_first + other, _first + customer));
        }

        return shares;
    }

    private Way Between(int place, int other, bool outward) => Way.Of(outward ? _roads.Leg(place, other) : _roads.Leg(other, place));

    /// <summary>The least leg between a place and any other customer. Between two customers it includes the other's service.</summary>
    private Way Nearest(int place, bool outward)
    {
        if (!_nearest.TryGetValue((place, outward), out var least))
        {
            least = Way.NoRoad;
            double[] passing = _passing.Value;
            for (int other = 0; other < passing.Length; other++)
            {
                var service = new Way(0, 0, place < _first ? 0 : passing[other]);
                least = _first + other == place ? least : Way.Least(least, Between(place, _first + other, outward) + service);
            }

            _nearest[(place, outward)] = least;
        }

        return least;
    }

    /// <summary>Dijkstra's algorithm over the places that a route can pass: customers, and between two of them a reload.</summary>
    /// <returns>By customer.</returns>
    private double[] Search(int source, bool outward, bool timed, double[]? passing)
    {
        double[] best = new double[_first + _problem.Customers.Count];
        Array.Fill(best, double.PositiveInfinity);
        int[] open = [.. Enumerable.Range(_first, _problem.Customers.Count), .. _reloadDepots];
        (int location, double spent) = (source, 0);
        for (int left = open.Length; left > 0 && double.IsFinite(spent); left--)
        {
            int nearest = 0;
            for (int slot = 0; slot < left; slot++)
            {
                int place = open[slot];
                var (from, to) = outward ? (location, place) : (place, location);
                if (Math.Max(from, to) >= _first && _roads.Leg(from, to) is { HasRoad: true } leg)
                {
                    best[place] = Math.Min(best[place], spent + (timed ? leg.Duration : leg.Distance));
                }

                nearest = best[place] < best[open[nearest]] ? slot : nearest;
            }

            location = open[nearest];
            open[nearest] = open[left - 1];
            spent = best[location] + (location < _first ? 0 : passing?[location - _first] ?? 0);
        }

        return best[_first..];
    }
}
