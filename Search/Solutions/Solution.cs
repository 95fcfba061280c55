using System.Runtime.CompilerServices;

namespace Islands.Search;

/// <summary>
/// The plan that an island works on, and the edits that can be made to it. Edits form a trial, which ends in
/// <see cref="Commit"/> or <see cref="Rollback"/> (see Solution.Trial.cs); both cost only as much as the trips touched.
/// </summary>
internal sealed partial class Solution
{
    /// <summary>In <see cref="SlotOf"/>: on no trip.</summary>
    public const int Loose = -1;

    /// <summary>In <see cref="SlotOf"/>: not this solution's to plan.</summary>
    public const int Foreign = -2;

    private readonly Instance _instance;
    private readonly Tariff _tariff;
    private readonly Pricer _pricer;
    private readonly RouteJudge _judge;
    private readonly Rents _rents;
    private readonly int[] _slotOf;
    private readonly int[] _used;
    private readonly int[] _fleet;
    private readonly double[] _largestUpgrade;
    private readonly Stack<int> _freeSlots = new();
    private Trip[] _trips = [];
    private float[] _room = [];
    private int _slots;
    private double _load;

    public Solution(Instance instance, Tariff tariff, Pricer pricer, RouteJudge judge, Rents rents)
    {
        (_instance, _tariff, _pricer, _judge, _rents) = (instance, tariff, pricer, judge, rents);
        _slotOf = new int[instance.Nodes.Length];
        _used = new int[instance.Types.Length];
        _fleet = new int[instance.Types.Length];
        _largestUpgrade =
            [.. instance.Types.Select(type => instance.Types.Where(other => other == type || other.Upgrades(type))
            .Max(other => other.Capacity))];

        // During a trial, trips that it emptied still hold their slots.
        int mostSlots = 2 * instance.Nodes.Length;
        (Active, Violating, Changed) = (new IndexSet(mostSlots), new IndexSet(mostSlots), new IndexSet(mostSlots));
        MissingVisits = new IndexSet(instance.Nodes.Length);
        _isTouched = new bool[mostSlots];
    }

    /// <summary>The visits that it plans.</summary>
    public int[] Members { get; private set; } = [];

    /// <summary>The slots of trips with visits, as of the last commit.</summary>
    public IndexSet Active { get; }

    /// <summary>The slots of trips that break a rule, as of the last commit.</summary>
    public IndexSet Violating { get; }

    /// <summary>The slots that commits have changed since its reader last cleared it.</summary>
    public IndexSet Changed { get; }

    /// <summary>Required visits on no trip, as of the last commit.</summary>
    public IndexSet MissingVisits { get; }

    /// <summary>How many visits are on trips.</summary>
    public int Served => _totals.Served;

    public int RouteCount { get; private set; }

    /// <summary>A bound on routes of all types together. Loading lifts it.</summary>
    public int MostRoutes { get; set; }

    /// <summary>
    /// By slot: how much of the first kind of load a trip could still take, on a larger vehicle if need be. Padded for vector loads.
    /// </summary>
    public ReadOnlySpan<float> Room => _room.AsSpan(0, (_slots + Trip.Padding - 1) / Trip.Padding * Trip.Padding);

    /// <summary>By slot. Undoing a trial swaps the objects, so a trip must be fetched anew after that.</summary>
    public Trip[] Trips => _trips;

    /// <summary>By node: its <see cref="SlotOf"/>.</summary>
    public ReadOnlySpan<int> Slots => _slotOf;

    public Trip this[int slot] => _trips[slot];

    public int SlotOf(int node) => _slotOf[node];

    /// <summary>Whether a vehicle of this type is standing idle.</summary>
    public bool HasSpare(VehicleType type) => _used[type.Index] < _fleet[type.Index];

    public bool CanOpen(VehicleType type) => HasSpare(type) && RouteCount < MostRoutes;

    /// <summary>Starts afresh from tours: of the whole plan, or of a part. Tours beyond the fleet are left loose.</summary>
    public void Load(IReadOnlyList<Tour> tours, Part? part = null)
    {
        Array.Fill(_slotOf, Foreign);
        Array.Fill(_room, float.NegativeInfinity);
        Array.Clear(_used);
        _freeSlots.Clear();
        Active.Clear();
        Violating.Clear();
        Changed.Clear();
        MissingVisits.Clear();
        (_slots, RouteCount, MostRoutes, _totals) = (0, 0, int.MaxValue, default);
        foreach (VehicleType type in _instance.Types)
        {
            _fleet[type.Index] = part?.Fleet[type.Index] ?? type.Count;
        }

        Members = part is null ? _instance.Servable : [.. tours.SelectMany(tour => tour.Stops), .. part.Loose];
        foreach (int node in Members)
        {
            _slotOf[node] = Loose;
            _moves.Add((node, Loose));
            Count(node, -1);
        }

        (_totals.Profit, _totals.Served) = (0, 0);
        _load = Members.Sum(node => _instance.Nodes[node].Demand);
        foreach (Tour tour in tours.Where(tour => tour.Stops.Length > 0 && HasSpare(_instance.Types[tour.Type])))
        {
            if (tour.Loading is not null)
            {
                _judge.Loadings?.Remember(_instance.Types[tour.Type], tour.Stops, tour.Loading);
            }

            _rents.Assess(Open(_instance.Types[tour.Type], tour.Stops), tour.Scarcity);
        }

        Settle();
    }

    /// <summary>Starts a trip with loose visits.</summary>
    public Trip Open(VehicleType type, ReadOnlySpan<int> stops)
    {
        if (!_freeSlots.TryPop(out int slot))
        {
            slot = _slots++;
            if (slot >= _trips.Length)
            {
                int old = _trips.Length;
                Array.Resize(ref _trips, Math.Max(Trip.Padding, 2 * old));
                Array.Resize(ref _room, _trips.Length);
                _room.AsSpan(old).Fill(float.NegativeInfinity);
            }
        }

        Trip trip = _trips[slot] ??= new Trip(_instance, _pricer, slot);
        trip.Fill(type, []);
        (trip.Value, trip.Surprise, trip.Risk, trip.Loading) = (default, 0, 0, null);
        double scarcity = _touched.Count > 0 ? _backups[0].Rent.Scarcity : 1;
        Replace(trip, type, stops);
        _rents.Assess(trip, scarcity);
        return trip;
    }

    /// <summary>Puts a loose visit after a position of a trip that has visits.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Insert(Trip trip, int node, int after)
    {
        Touch(trip);
        trip.Insert(node, after);
        Assign(node, trip.Slot);
        Refresh(trip, after + 1, after + 1);
    }

    /// <summary>Makes a run of visits loose.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Remove(Trip trip, int first, int length)
    {
        Touch(trip);
        foreach (int node in trip.Nodes.AsSpan(first, length))
        {
            Assign(node, Loose);
        }

        trip.Remove(first, length);
        if (trip.Count == 0)
        {
            CountVehicle(trip.Type, -1);
        }

        Refresh(trip, first, first - 1);
    }

    public void Remove(int node)
    {
        Trip trip = _trips[_slotOf[node]];
        Remove(trip, trip.PositionOf(node), 1);
    }

    /// <summary>
    /// Gives a trip another type or other visits; those that it loses become loose. A visit may be taken from another trip,
    /// provided that that one is replaced in the same trial.
    /// </summary>
    public void Replace(Trip trip, VehicleType type, ReadOnlySpan<int> stops)
    {
        Touch(trip);
        if (stops != trip.Stops)
        {
            foreach (int node in trip.Stops)
            {
                if (_slotOf[node] == trip.Slot)
                {
                    Assign(node, Loose);
                }
            }

            foreach (int node in stops)
            {
                Assign(node, trip.Slot);
            }
        }

        CountVehicle(trip.Type, trip.Count > 0 ? -1 : 0);
        trip.Fill(type, stops);
        CountVehicle(type, trip.Count > 0 ? 1 : 0);
        Refresh(trip, 0, trip.Count + 1);
    }

    public Tour[] ToTours()
    {
        var tours = new Tour[Active.Count];
        for (int i = 0; i < tours.Length; i++)
        {
            tours[i] = _trips[Active.Items[i]].ToTour();
        }

        return tours;
    }

    private void Refresh(Trip trip, int firstChanged, int lastChanged)
    {
        (trip.Surprise, trip.Risk) = (0, 0);
        if (trip.Count == 0)
        {
            trip.Value = default;
        }
        else
        {
            _pricer.Refresh(trip, firstChanged, lastChanged);
        }

        NoteRoom(trip);
    }

    private void NoteRoom(Trip trip) =>
        _room[trip.Slot] = trip.Count == 0
            ? float.NegativeInfinity : (float)double.MaxNative(_largestUpgrade[trip.Type.Index] - trip.Loads[0], 0);

    private void CountVehicle(VehicleType type, int change)
    {
        _used[type.Index] += change;
        RouteCount += change;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Assign(int node, int slot)
    {
        int old = _slotOf[node];
        _moves.Add((node, old));
        _slotOf[node] = slot;
        if ((old == Loose) != (slot == Loose))
        {
            Count(node, slot == Loose ? -1 : 1);
        }
    }

    /// <summary>Counts a visit as newly served (1) or newly left out (-1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(int node, int served)
    {
        _totals.Served += served;
        if (!_instance.HasOptional && _tariff.Weights.OnTime == 0)
        {
            _totals.Missing -= served;
            return;
        }

        ref readonly Visit visit = ref _instance.Visits[node];
        _totals.Missing -= visit.Optional ? 0 : served;
        _totals.Profit += served * visit.Prize;
        _totals.Forfeits -= served * _tariff.Forfeit(visit);
    }
}
