using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Islands.Routing;

namespace Islands.Search;

/// <summary>
/// One trial change to a solution: remove strings, then insert greedily. Now and then it also does what greed never would:
/// opens or empties a trip, changes a vehicle, reverses a trip, or overrates prizes.
/// </summary>
internal sealed class RuinAndRecreate(Workbench bench)
{
    private const double OpenRate = 0.02;
    private const double EmptyRate = 0.005;
    private const double ShakeRate = 0.1;
    private const int MostVisitsScanned = 2000;
    private const double TailRate = 0.2;
    private const double ReverseRate = 0.05;
    private const double OptimismRate = 0.3;
    private const double WideRate = 0.1;
    private const double StrayRate = 0.05;
    private const int MostTripsScanned = 300;
    private const double RefleetRate = 0.15;

    private readonly Instance _instance = bench.Instance;
    private readonly Solution _solution = bench.Solution;
    private readonly Rng _rng = bench.Rng;
    private readonly StringRemoval _removal = new(bench.Instance, bench.Solution, bench.Rng);
    private readonly InsertionOrder _order = new(bench.Instance, bench.Rng);
    private readonly TailExchange _tails = new(bench);
    private readonly bool _mixedFleet = bench.Instance.Types.Length > 1;
    private readonly bool _directionMatters = bench.Pricer is ReplayPricer || bench.Instance.Scenarios is not null
        || !bench.Instance.Roads.IsSymmetric || bench.Instance.Types.Any(type => type.End != type.Start);

    private readonly bool _insertionsAdd =
        bench.Instance is { Types.Length: 1, HasOptional: false, HasLoading: false, Roads.HasShortcuts: false }
        && !bench.Instance.Problem.Objectives.Contains(Objective.OnTime);

    private readonly List<int> _loose = [];
    private readonly List<int> _reversed = [];
    private double[] _leastPrices = [];

    /// <summary>Makes a change around a visit, and keeps it if it raises the plan's price by less than the allowance.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Try(int seed, double allowance)
    {
        _loose.Clear();

        // Under rent, a large change can be made in small steps. Windows still need the room that long strings free.
        bool rented = bench.Rents.AreCharged;
        _removal.Ruin(seed, brief: rented && (bench.Pricer is CapacityPricer || _rng.Chance(0.5)), _loose);
        if (_solution.Touched.Length > 0)
        {
            Disturb();
        }

        Span<int> loose = CollectionsMarshal.AsSpan(_loose);
        _order.Arrange(loose);
        Inserter inserter = bench.Inserter;
        inserter.Optimism = _instance.HasOptional && _rng.Chance(OptimismRate) ? 1 / (0.1 + (0.9 * _rng.NextDouble())) : 1;
        inserter.Caution = bench.Judge.Simulates && _rng.Chance(0.75) ? 1.5 * _rng.NextDouble() : 0;
        bench.Pricer.Scan.Blinks = true;

        bool whole = Recreate(loose.Length > 0 && Misplace(loose[0]) ? loose[1..] : loose, DrawReach(rented), allowance);
        (inserter.Optimism, bench.Pricer.Scan.Blinks) = (1, false);
        if (!whole)
        {
            _solution.Rollback();
            return false;
        }

        if (_mixedFleet && _solution.Touched.Length > 0)
        {
            ChooseVehicles();
        }

        return _solution.Conclude(allowance);
    }

    private Reach DrawReach(bool rented)
    {
        if (_solution.RouteCount > MostTripsScanned)
        {
            return Reach.Neighbours;
        }

        // Where capacity is all that binds, few trips have room, and trying them all is as quick as asking the neighbours.
        // Under rent, every trip that is nearer the depot would have to be scanned.
        bool fewHaveRoom = bench.Pricer is CapacityPricer && !_mixedFleet && _solution.Members.Length <= MostVisitsScanned;
        bool wide = bench.Pricer is CapacityPricer && rented ? _rng.Chance(WideRate / 2) : fewHaveRoom || _rng.Chance(WideRate);
        return wide ? Reach.Everywhere : Reach.Neighbours;
    }

    /// <summary>
    /// Where the least that each further insertion adds is known, gives up as soon as the allowance is spent. Most trials end so.
    /// </summary>
    private bool Recreate(Span<int> loose, Reach reach, double allowance)
    {
        // Serving a visit may replace waiting. A detour may too, but then it must cost more than it saves.
        ref readonly VehicleRates rates = ref bench.Tariff.Rates[0];
        bool priceOnlyRises = _insertionsAdd && !bench.Judge.Simulates && _solution.MissingVisits.Count == 0
            && rates.Wait * _instance.Roads.Pace <= rates.LeastDistance;
        double left = priceOnlyRises ? allowance - _solution.TripChange() - _solution.RentChange(room: double.MaxValue)
            : double.PositiveInfinity;
        double scarcity = 1;
        foreach (int slot in _solution.Touched)
        {
            scarcity = double.MinNative(scarcity, _solution[slot].Rent.Scarcity);
        }

        if (_leastPrices.Length < loose.Length)
        {
            _leastPrices = new double[2 * loose.Length];
        }

        for (int i = 0; i < loose.Length; i++)
        {
            ref readonly Node visit = ref _instance.Nodes[loose[i]];
            left -= _leastPrices[i] = bench.Rents.Least(visit, scarcity) - (rates.Wait * visit.Service);
        }

        for (int i = 0; i < loose.Length; i++)
        {
            int node = loose[i];
            left += _leastPrices[i];
            Insertion place = bench.Inserter.Find(node, reach, [], left);
            if (!bench.Inserter.Apply(node, place) && left < bench.Tariff.Unserved)
            {
                return false;
            }

            left -= place.Price;
        }

        return true;
    }

    private void Disturb()
    {
        Trip trip = AnyTouched();
        if (_mixedFleet && _rng.Chance(ShakeRate))
        {
            bench.FleetChoice.Shake(trip);
        }
        else if (_mixedFleet && _rng.Chance(RefleetRate))
        {
            Refleet();
            return;
        }

        if (_rng.Chance(EmptyRate) && trip.Count is > 0 and <= 30)
        {
            _removal.Empty(trip, _loose);
        }
        else if (_rng.Chance(TailRate))
        {
            _tails.Exchange(trip, AnyTouched());
        }
        else if (_directionMatters && _rng.Chance(ReverseRate) && trip.Count > 1)
        {
            _reversed.Clear();
            _reversed.AddRange(trip.Stops);
            _reversed.Reverse();
            _solution.Replace(trip, trip.Type, CollectionsMarshal.AsSpan(_reversed));
        }
    }

    /// <summary>
    /// Puts all ruined trips on one type, with a trip more or fewer if their load then calls for it. One vehicle at a time, the way
    /// from two large vehicles to three small ones leads over plans too dear to accept.
    /// </summary>
    private void Refleet()
    {
        VehicleType type = _instance.Types[_rng.Next(_instance.Types.Length)];
        double excess = 0;
        foreach (int slot in _solution.Touched)
        {
            if (_solution[slot] is { Count: > 0 } trip)
            {
                _solution.Replace(trip, _solution.HasSpare(type) ? type : trip.Type, trip.Stops);
                excess += trip.Loads[0] - trip.Type.Capacity;
            }
        }

        foreach (int node in _loose)
        {
            excess += _instance.Nodes[node].Demand;
        }

        if (excess > 0 && _solution.CanOpen(type))
        {
            int at = _rng.Next(_loose.Count);
            _solution.Open(type, [_loose[at]]);
            _loose.RemoveAt(at);
        }
        else if (AnyTouched() is { Count: > 0 and <= 30 } spare && excess + spare.Type.Capacity <= 0)
        {
            _removal.Empty(spare, _loose);
        }
    }

    /// <summary>Sometimes puts the first visit where greed would not, for the others to gather around.</summary>
    private bool Misplace(int node)
    {
        if (_rng.Chance(_mixedFleet ? 3 * OpenRate : OpenRate)
            && _instance.Types[_rng.Next(_instance.Types.Length)] is var type && _solution.CanOpen(type))
        {
            _solution.Open(type, [node]);
            return true;
        }

        // Mean values are only a guide to what the judge will say, so under a judge every position must have some chance.
        if ((bench.Judge.IsNeeded || _instance.Roads.HasShortcuts) && _rng.Chance(StrayRate)
            && _solution.Touched.Length > 0 && AnyTouched() is { Count: > 0 } trip)
        {
            _solution.Insert(trip, node, _rng.Next(trip.Count + 1));
            return true;
        }

        return false;
    }

    private void ChooseVehicles()
    {
        // The judge may know of a reason for a vehicle that looks too large at mean values.
        if (bench.Judge.IsNeeded && _rng.Chance(0.5))
        {
            return;
        }

        foreach (int slot in _solution.Touched)
        {
            bench.FleetChoice.Retype(_solution[slot]);
        }

        if (_solution.Active.Count > 0)
        {
            bench.FleetChoice.Trade(AnyTouched(), _solution[_solution.Active.Pick(_rng)]);
        }
    }

    private Trip AnyTouched() => _solution[_solution.Touched[_rng.Next(_solution.Touched.Length)]];
}
