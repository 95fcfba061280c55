namespace Islands.Search.Solutions;

/// <summary>
/// The plan that an island works on, and the edits that can be made to it. Edits form a trial, which ends in
/// <see cref="Commit"/> or <see cref="Rollback"/> (see Solution.Trial.cs); both cost only as much as the routes touched.
/// </summary>
internal sealed partial class Solution(Instance instance, CostModel costs, Pricer pricer, DeferredChecks deferred, Rents rents)
{
    /// <summary>In <see cref="SlotOf"/>: on no route.</summary>
    public const int Unassigned = -1;

    /// <summary>In <see cref="SlotOf"/>: not this solution's to plan.</summary>
    public const int Foreign = -2;

    private readonly int[] _slotOf = new int[instance.Nodes.Length];
    private readonly int[] _used = new int[instance.TypeOf.Length], _fleet = new int[instance.TypeOf.Length];
    private readonly Stack<int> _freeSlots = new();
    private WorkingRoute[] _routes = [];
    private float[] _room = [];
    private int _slots;
    private double _load;

    /// <summary>The visits that it plans.</summary>
    public int[] Members { get; private set; } = [];

    /// <summary>The slots of routes with visits, as of the last commit.</summary>
    public IndexSet Active { get; } = new();

    /// <summary>The slots of routes that break a rule, as of the last commit.</summary>
    public IndexSet Violating { get; } = new();

    /// <summary>The slots that commits have changed since its reader last cleared it.</summary>
    public IndexSet Changed { get; } = new();

    /// <summary>Required visits on no route, a list of alternatives by its first, as of the last commit.</summary>
    public IndexSet MissingVisits { get; } = new();

    /// <summary>How many visits are on routes.</summary>
    public int Served => _totals.Served;

    public int RouteCount { get; private set; }

    /// <summary>A bound on routes of all types together. Loading lifts it.</summary>
    public int MostRoutes { get; set; }

    /// <summary>Whether no trial may lower the number of routes. Loading lifts it.</summary>
    public bool KeepsRoutes { get; set; }

    /// <summary>
    /// For vehicles so dear that saving one outweighs any penalty: a trial may do without a route only if no rule is then broken,
    /// and no visit left out at a finite price. Loading lifts it.
    /// </summary>
    public bool ClosesOnlyIfFeasible { get; set; }

    /// <summary>By slot: the room for the first kind of load, on a larger vehicle if need be. Padded for vector loads.</summary>
    public ReadOnlySpan<float> Room => _room.AsSpan(0, (_slots + WorkingRoute.Padding - 1) / WorkingRoute.Padding * WorkingRoute.Padding);

    /// <summary>By slot. Undoing a trial swaps the objects, so a route must be fetched anew after that.</summary>
    public WorkingRoute[] Routes => _routes;

    /// <summary>By node: its <see cref="SlotOf"/>.</summary>
    public ReadOnlySpan<int> Slots => _slotOf;

    public WorkingRoute this[int slot] => _routes[slot];

    public int SlotOf(int node) => _slotOf[node];

    /// <summary>Whether a vehicle of this type is standing idle.</summary>
    public bool HasSpare(VehicleType type) => _used[type.Index] < _fleet[type.Index];

    public bool CanOpen(VehicleType type) => HasSpare(type) && RouteCount < MostRoutes;

    /// <summary>Starts afresh from the routes of the whole plan, or of a part. Those beyond the fleet are left unassigned.</summary>
    public void Load(IReadOnlyList<StoredRoute> routes, Part? part = null)
    {
        Array.Fill(_slotOf, Foreign);
        Array.Fill(_room, float.NegativeInfinity);
        Array.Clear(_used);
        _freeSlots.Clear();
        Active.Clear();
        Violating.Clear();
        Changed.Clear();
        MissingVisits.Clear();
        (_slots, RouteCount, _totals) = (0, 0, default);
        (MostRoutes, KeepsRoutes, ClosesOnlyIfFeasible) = (int.MaxValue, false, false);
        foreach (VehicleType type in instance.Types)
        {
            _fleet[type.Index] = part?.Fleet[type.Index] ?? type.Count;
        }

        Members = part is null ? instance.Servable : part.Members(routes, instance);
        foreach (int node in Members)
        {
            _slotOf[node] = Unassigned;
            _moves.Add((node, Unassigned));
            Count(node, instance.Requests.IsSpare(node) ? 0 : -1);
        }

        (_totals.Profit, _totals.Served) = (0, 0);
        _load = instance.Demand(instance.Requests.HasAlternatives ? [.. Members.Where(node => !instance.Requests.IsSpare(node))] : Members);
        foreach (StoredRoute route in routes.Where(route => route.Stops.Length > 0 && HasSpare(instance.TypeOf[route.Type])))
        {
            deferred.Loadings?.Remember(route);
            WorkingRoute opened = Open(instance.TypeOf[route.Type], route.Stops);
            opened.ReturnsRent = new Rent(route.ReturnsMultiplier ?? 1, 0, 0);
            rents.Assess(opened, route.Multiplier);
        }

        ForceCommit();
    }

    /// <summary>Starts a route with unassigned visits.</summary>
    public WorkingRoute Open(VehicleType type, ReadOnlySpan<int> stops)
    {
        if (!_freeSlots.TryPop(out int slot))
        {
            slot = _slots++;
            if (slot >= _routes.Length)
            {
                int old = _routes.Length;
                Array.Resize(ref _routes, Math.Max(WorkingRoute.Padding, 2 * old));
                Array.Resize(ref _room, _routes.Length);
                _room.AsSpan(old).Fill(float.NegativeInfinity);
            }
        }

        WorkingRoute route = _routes[slot] ??= new WorkingRoute(instance, pricer.NewCache(), slot);
        route.Fill(type, []);
        (route.Value, route.ExpectedExtra, route.Risk, route.Loading) = (default, 0, 0, null);
        double multiplier = _touched.Count > 0 ? _backups[0].Rent.Multiplier : 1;
        route.ReturnsRent = _touched.Count > 0 ? _backups[0].ReturnsRent : new Rent(1, 0, 0);
        Replace(route, type, stops);
        rents.Assess(route, multiplier);
        return route;
    }

    /// <summary>Puts an unassigned visit, or a reload between two visits, after a position of a route that has visits.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Insert(WorkingRoute route, int node, int after)
    {
        Touch(route);
        route.Insert(node, after);
        Assign(node, route.Slot);
        Refresh(route, after + 1, after + 1);
    }

    /// <summary>Takes a run of stops off a route, and adds them to a list if one is given. A trip that it empties goes too.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Remove(WorkingRoute route, int first, int length, List<int>? removed = null)
    {
        Touch(route);
        removed?.AddRange(route.Nodes.AsSpan(first, length));
        foreach (int node in route.Nodes.AsSpan(first, length))
        {
            Assign(node, Unassigned);
        }

        route.Remove(first, length);
        if (instance.HasReloads)
        {
            Sweep(route, first, first - 1);
            return;
        }

        CountVehicle(route.Type, route.Count == 0 ? -1 : 0);
        Refresh(route, first, first - 1);
    }

    public void Remove(int node)
    {
        WorkingRoute route = _routes[_slotOf[node]];
        Remove(route, route.PositionOf(node), 1);
    }

    /// <summary>
    /// Gives a route another type or other visits; those that it loses become unassigned. A visit may be taken from another route,
    /// provided that that one is replaced in the same trial.
    /// </summary>
    public void Replace(WorkingRoute route, VehicleType type, ReadOnlySpan<int> stops)
    {
        Touch(route);
        if (stops != route.Stops)
        {
            foreach (int node in route.Stops)
            {
                if (_slotOf[node] == route.Slot)
                {
                    Assign(node, Unassigned);
                }
            }

            foreach (int node in stops)
            {
                Assign(node, route.Slot);
            }
        }

        CountVehicle(route.Type, route.Count > 0 ? -1 : 0);
        route.Fill(type, stops);
        CountVehicle(type, route.Count > 0 ? 1 : 0);
        if (instance.HasReloads && route.Count > 0)
        {
            Sweep(route, 0, route.Count + 1);
            return;
        }

        Refresh(route, 0, route.Count + 1);
    }

    public StoredRoute[] ToStored() => Array.ConvertAll(Active.Items.ToArray(), slot => _routes[slot].ToStored());

    private void Refresh(WorkingRoute route, int firstChanged, int lastChanged)
    {
        (route.ExpectedExtra, route.Risk) = (0, 0);
        if (route.Count == 0)
        {
            route.Value = default;
        }
        else
        {
            pricer.Refresh(route, firstChanged, lastChanged);
        }

        NoteRoom(route);
    }

    private void NoteRoom(WorkingRoute route) => _room[route.Slot] =
        route.Count == 0 ? float.NegativeInfinity : (float)double.MaxNative(route.Type.LargestCapacity - route.Loads[0], 0);

    private void CountVehicle(VehicleType type, int change)
    {
        _used[type.Index] += change;
        RouteCount += change;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Assign(int node, int slot)
    {
        if (instance.IsReload(node))
        {
            return;
        }

        int old = _slotOf[node];
        _moves.Add((node, old));
        _slotOf[node] = slot;
        if ((old == Unassigned) != (slot == Unassigned))
        {
            Count(node, slot == Unassigned ? -1 : 1);
        }
    }

    /// <summary>Counts a visit as newly served (1) or newly left out (-1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(int node, int served)
    {
        _totals.Served += served;
        if (!instance.HasOptional && !instance.HasPriorities && costs.Weights.OnTime == 0 && costs.Omissions is null)
        {
            _totals.Missing -= served;
            return;
        }

        ref readonly Visit visit = ref instance.Visits[node];
        _totals.Missing -= visit.Optional ? 0 : served;
        _totals.Profit += served * visit.Prize;
        _totals.MissedPriority -= served * visit.Priority;
        _totals.Guidance -= served * (costs.Omissions?[node] ?? 0);
        _totals.Omissions -= served * costs.OmissionCost(visit);
    }
}
