using System.Runtime.CompilerServices;

namespace Islands.Routing.Simulation;

/// <summary>
/// Exact expectations of everything but the clock, for whole-number demands under any recourse: it carries the chance of each
/// level of what is left along the route. Under restocking the route must hold its policy. One per thread.
/// </summary>
internal sealed class LoadDistribution
{
    /// <summary>Chances by level on arriving. Both arrays start at an offset, with room for shortages before it.</summary>
    private double[] _before = [];
    private double[] _after = [];
    private int _offset;
    private int _capacity;

    /// <summary>Whether all loads are whole, and a stop takes no more than <paramref name="effort"/> multiplications on average.</summary>
    public static bool Suits(RouteProfile route, long effort)
    {
        long spread = 0;
        foreach (ref readonly var leg in route.Legs)
        {
            if (route.Model.Sites[leg.Customer].Demand is not TableLaw { WholeSpread: { } width } law)
            {
                return false;
            }

            // The fixed work for a stop, counted as extra values of its demand.
            spread += width + 32 + (long)(law.Most / route.Capacity);
        }

        return double.IsInteger(route.Capacity) && route.Capacity <= Limits.RestockCapacity
            && spread * (route.Capacity + 1) <= effort * route.Legs.Length;
    }

    public RouteMeans Means(RouteProfile route)
    {
        var means = Follow(route, route.Model.Abandons);
        means.Failed = route.Model.Abandons ? Math.Min(1, means.Failures) : FailureProbability(route);
        return means;
    }

    /// <summary>Up to the first failure every recourse drives alike, so the days that fail are simply dropped.</summary>
    public double FailureProbability(RouteProfile route) => Math.Min(1, Follow(route, dropFailed: true).Failures);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RouteMeans Follow(RouteProfile route, bool dropFailed)
    {
        Start(route);
        var legs = route.Legs;
        RouteMeans means = default;
        double room = _capacity;
        for (int stop = 0; stop < legs.Length; stop++)
        {
            ref readonly var leg = ref legs[stop];
            var odds = Levels.OddsAt(route, stop);
            means.RoomDistance += room * leg.Distance;
            _after.AsSpan(0, _offset + _capacity + 1 + Levels.Overrun).Clear();

            // Demands above this are handed over in parts; the others are fetched whole, or end the route.
            int whole = dropFailed ? odds.High
                : route.Model.Uncertainty.SplitOnFailure ? odds.Low - 1
                : Math.Clamp(_capacity, odds.Low - 1, odds.High);
            var (shortages, carried) = ServeWhole(odds, whole, dropFailed);
            double trips = shortages + ServeInParts(odds, whole + 1);
            means.Failures += trips;
            means.OnTime += dropFailed ? 1 - means.Failures : 1;
            means.ExtraDistance += trips * (dropFailed ? route.AbandonedExtra(leg) : leg.ToDepot + leg.FromDepot);
            means.ExtraDriving += dropFailed ? 0 : trips * (leg.ToDepotTime + leg.FromDepotTime);
            means.RoomDistance += dropFailed
                ? carried * route.AbandonedHome(leg)
                : (carried * leg.ToDepot) + (trips * _capacity * leg.FromDepot);

            var levels = _after.AsSpan(_offset, _capacity + 1);
            if (leg.RestockBelow > 0)
            {
                var (chance, aboard) = Restock(levels, route.Policy(stop)[..leg.RestockBelow]);
                double longer = legs[stop + 1].FromDepot - legs[stop + 1].Distance;
                means.ExtraDistance += chance * (leg.ToDepot + longer);
                means.ExtraDriving += chance * (leg.ToDepotTime + legs[stop + 1].FromDepotTime - legs[stop + 1].Duration);
                means.RoomDistance += (aboard * leg.ToDepot) + (chance * _capacity * longer);
            }

            levels.CopyTo(_before.AsSpan(_offset));
            room = 0;
            for (int level = 0; level < levels.Length; level++)
            {
                room += level * levels[level];
            }
        }

        means.RoomDistance += room * route.HomeDistance;
        return means;
    }

    private void Start(RouteProfile route)
    {
        (_capacity, _offset) = ((int)route.Capacity, 0);
        for (int stop = 0; stop < route.Legs.Length; stop++)
        {
            _offset = Math.Max(_offset, Levels.OddsAt(route, stop).High);
        }

        int length = (2 * _offset) + _capacity + 1;
        Levels.Reserve(ref _before, length);
        Levels.Reserve(ref _after, length);
        _before.AsSpan(0, length + Levels.Overrun).Clear();
        _before[_offset + _capacity] = 1;
    }

    /// <summary>
    /// Serves the demands up to <paramref name="high"/>. Returns the chance of a shortage, and the expected load aboard in one.
    /// </summary>
    private (double Shortages, double Carried) ServeWhole(WholeOdds odds, int high, bool dropFailed)
    {
        if (high < odds.Low)
        {
            return default;
        }

        Levels.AddWeighted(
            _before.AsSpan(_offset + odds.Low), odds.Rising.AsSpan(0, high - odds.Low + 1), _after.AsSpan(_offset), _capacity + 1);
        double below = 0, aboard = 0, shortages = 0, carried = 0;
        for (int demand = 1; demand <= high; demand++)
        {
            below += _before[_offset + demand - 1];
            aboard += (demand - 1) * _before[_offset + demand - 1];
            double chance = demand < odds.Low ? 0 : odds.Rising[demand - odds.Low];
            shortages += chance * below;
            carried += chance * aboard;
            if (!dropFailed)
            {
                _after[_offset + _capacity - demand] += chance * below;
            }
        }

        return (shortages, carried);
    }

    /// <summary>Serves the demands from <paramref name="low"/> up, and returns the expected round trips.</summary>
    private double ServeInParts(WholeOdds odds, int low)
    {
        if (low > odds.High)
        {
            return 0;
        }

        int deepest = _offset - odds.High;
        Levels.AddWeighted(
            _before.AsSpan(deepest + low), odds.Rising.AsSpan(low - odds.Low), _after.AsSpan(deepest), odds.High + _capacity + 1);
        double trips = 0;
        for (int level = deepest; level < _offset; level++)
        {
            trips += _after[level];
            _after[level + _capacity] += _after[level];
        }

        return trips;
    }

    private static (double Chance, double Aboard) Restock(Span<double> levels, ReadOnlySpan<bool> policy)
    {
        double chance = 0, aboard = 0;
        for (int level = 0; level < policy.Length; level++)
        {
            if (policy[level])
            {
                chance += levels[level];
                aboard += level * levels[level];
                levels[level] = 0;
            }
        }

        levels[^1] += chance;
        return (chance, aboard);
    }
}
