using System.Runtime.CompilerServices;

namespace Islands.Routing.Simulation;

/// <summary>
/// Drives the routes that are not <see cref="RouteProfile.IsPlain"/>, one activity at a time over all days. It follows loads and
/// recourse itself, and leaves the time to <see cref="DayClocks"/>. One per thread.
/// </summary>
internal sealed class GeneralKernel
{
    private const int Block = ScenarioSet.Block;

    private readonly DayRows _rows = new();
    private readonly DayClocks _clocks;
    private readonly float[] _unlogged = new float[Block];

    public GeneralKernel() => _clocks = new(_rows);

    /// <summary>Adds each figure of the first <paramref name="count"/> days to its block of <paramref name="sums"/>.</summary>
    public void Drive<T>(RouteProfile route, ScenarioSet scenarios, int count, float[] sums, DayLog? log)
        where T : struct, ILanes<T>
    {
        var (timeline, model) = (route.Timeline, route.Model);
        var draws = scenarios.Values;
        var legs = route.Legs;
        _rows.Reset(count);
        _rows.All(DayRow.Active)[..count].Fill(1);
        _rows.Fill(DayRow.Room, (float)route.Capacity);
        _clocks.Start(timeline);
        ref float daysOnTime = ref log is null ? ref _unlogged[0] : ref log.OnTimeByStop(legs.Length);

        for (int stop = 0, call = 0; stop < legs.Length; stop++)
        {
            for (; timeline.Calls[call].Kind != ActivityKind.Visit; call++)
            {
                ref readonly var reload = ref timeline.Calls[call];
                ref float wayBack = ref draws[stop > 0 ? scenarios.HomeAt(legs[stop - 1].Owner) : 0];
                if (reload.IsDriven)
                {
                    Go<T>(route, reload, ref wayBack, DayRow.Active, DayRow.Room, isPlanned: true);
                }

                _clocks.Reload<T>(reload.Times);
            }

            ref readonly var visit = ref timeline.Calls[call++];
            var (customer, owner) = (legs[stop].Customer, legs[stop].Owner);
            double afterRestocking = visit.Times.Work;
            if (stop > 0 && legs[stop - 1].RestockBelow > 0)
            {
                afterRestocking = GoOnOrRestock<T>(route, scenarios, stop);
            }
            else
            {
                Go<T>(route, visit, ref draws[scenarios.TravelAt(owner)], DayRow.Active, DayRow.Room, isPlanned: true);
            }

            if (model.RandomDemand && MeetDemand<T>(route, ref draws[scenarios.DemandAt(customer)]))
            {
                TakeRecourse<T>(route, scenarios, stop);
            }

            ref float counts = ref Unsafe.Add(ref daysOnTime, log is null ? 0 : stop * Block);
            ref float noise = ref draws[scenarios.ServiceAt(owner)];
            _clocks.Serve<T>(timeline.TermsOf(visit), visit.Times, afterRestocking, ref noise, ref counts);
        }

        Go<T>(route, timeline.End, ref draws[scenarios.HomeAt(legs[^1].Owner)], DayRow.Active, DayRow.Room, isPlanned: true);
        _clocks.Finish<T>(route.Closes);
        AddUp<T>((float)timeline.Driving, count, sums, log);
    }

    private static PlannedActivity Unplanned(RouteProfile route, int from, int to) =>
        new() { From = from, Location = to, IsDriven = true, Leg = route.Timeline.View.Leg(from, to) };

    /// <summary>Each day drives a leg as often as <paramref name="times"/> says, with <paramref name="room"/> left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Go<T>(RouteProfile route, in PlannedActivity activity, ref float noise, DayRow times, DayRow room, bool isPlanned = false)
        where T : struct, ILanes<T>
    {
        _clocks.Drive<T>(activity.Leg.Duration, route.Timeline.TrafficOf(activity), ref noise, times);
        if (!route.Model.RandomDemand)
        {
            return;
        }

        T distance = (float)activity.Leg.Distance, toll = (float)route.Timeline.TollOf(activity), planned = isPlanned ? 1f : 0f;
        for (int at = 0; at < _rows.Days; at += T.Width)
        {
            T often = _rows.Load<T>(times, at);
            T.AddTo(ref _rows[DayRow.ExtraDistance], at, (often - planned) * distance);
            T.AddTo(ref _rows[DayRow.ExtraTolls], at, (often - planned) * toll);
            T.AddTo(ref _rows[DayRow.RoomDistance], at, often * distance * _rows.Load<T>(room, at));
        }
    }

    /// <summary>Takes the demand off what is left, and notes the trips that it forces. False where it forces none on any day.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MeetDemand<T>(RouteProfile route, ref float demands)
        where T : struct, ILanes<T>
    {
        bool abandons = route.Model.Abandons, splits = route.Model.Uncertainty.SplitOnFailure, anyFails = false;
        T zero = 0f, capacity = (float)route.Capacity, shortage = route.Shortage;
        for (int at = 0; at < _rows.Days; at += T.Width)
        {
            T room = _rows.Load<T>(DayRow.Room, at), demand = T.Load(ref demands, at) * _rows.Load<T>(DayRow.Active, at);
            T left = room - demand, trips = zero, carried = zero;
            if (T.AnyBelow(left, shortage))
            {
                // Without splitting, what is left rides along to the depot, unless no vehicle could serve the demand whole.
                trips = T.WhereBelow(left, shortage, abandons ? 1f : T.Ceiling((shortage - left) / capacity));
                carried = abandons ? room : splits ? zero : T.WhereBelow(left, shortage, T.WhereBelow(demand, capacity - shortage, room));
                left = abandons ? T.IfBelow(left, shortage, zero, left) : left + ((trips * capacity) - carried);
                T.AddTo(ref _rows[DayRow.Failures], at, trips);
                T.AddTo(ref _rows[DayRow.Active], at, abandons ? zero - trips : zero);
                anyFails = true;
            }

            _rows.Store(DayRow.Room, at, left);
            _rows.Store(DayRow.Trips, at, trips);
            _rows.Store(DayRow.TripRoom, at, carried);
        }

        return anyFails;
    }

    // Demands are only random on routes without reloads, where each call is a stop.
    private void TakeRecourse<T>(RouteProfile route, ScenarioSet scenarios, int stop)
        where T : struct, ILanes<T>
    {
        var (view, here, customer) = (route.Timeline.View, route.Timeline.Calls[stop].Location, route.Legs[stop].Customer);
        ref float noise = ref scenarios.Values[scenarios.SpareAt(customer, SpareLeg.AfterShortage)];
        if (!route.Model.Abandons)
        {
            Go<T>(route, Unplanned(route, here, view.Depot), ref Shared<T>(ref noise), DayRow.Trips, DayRow.TripRoom);
            _rows.Fill(DayRow.TripRoom, (float)route.Capacity);
            noise = ref scenarios.Values[scenarios.SpareAt(customer, SpareLeg.BackToCustomer)];
            Go<T>(route, Unplanned(route, view.Depot, here), ref Shared<T>(ref noise), DayRow.Trips, DayRow.TripRoom);
        }
        else if (!view.Type.OpenEnd)
        {
            Go<T>(route, Unplanned(route, here, view.EndDepot), ref noise, DayRow.Trips, DayRow.TripRoom);
        }
    }

    /// <summary>Several round trips share one draw each way, scaled to the variance of independent ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ref float Shared<T>(ref float noise)
        where T : struct, ILanes<T>
    {
        for (int at = 0; at < _rows.Days; at += T.Width)
        {
            T trips = _rows.Load<T>(DayRow.Trips, at), draw = T.Load(ref noise, at);
            _rows.Store(DayRow.TripNoise, at, T.AnyBelow(1f, trips) ? draw / T.Sqrt(T.Max(trips, 1f)) : draw);
        }

        return ref _rows[DayRow.TripNoise];
    }

    /// <summary>Drives to a stop, by the depot where the policy says so. Returns the stop's mean work on those days.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double GoOnOrRestock<T>(RouteProfile route, ScenarioSet scenarios, int stop)
        where T : struct, ILanes<T>
    {
        ref readonly var before = ref route.Legs[stop - 1];
        ref readonly var visit = ref route.Timeline.Calls[stop];
        var policy = route.Policy(stop - 1);
        Span<float> rooms = _rows.All(DayRow.Room), restocks = _rows.All(DayRow.Restocks);
        for (int day = 0; before.IrregularPolicy && day < rooms.Length; day++)
        {
            restocks[day] = policy[(int)rooms[day]] ? 1 : 0;
        }

        for (int at = 0; at < _rows.Days; at += T.Width)
        {
            T room = _rows.Load<T>(DayRow.Room, at);
            T goes = before.IrregularPolicy ? _rows.Load<T>(DayRow.Restocks, at) : T.WhereBelow(room, before.RestockBelow, 1f);
            _rows.Store(DayRow.Restocks, at, goes);
            _rows.Store(DayRow.Trips, at, 1f - goes);
            _rows.Store(DayRow.TripRoom, at, room);
            _rows.Store(DayRow.Room, at, T.IfBelow(0f, goes, (float)route.Capacity, room));
        }

        int depot = route.Timeline.View.Depot;
        var fromDepot = Unplanned(route, depot, visit.Location);
        ref float noise = ref scenarios.Values[scenarios.SpareAt(before.Customer, SpareLeg.ToRestock)];
        Go<T>(route, Unplanned(route, visit.From, depot), ref noise, DayRow.Restocks, DayRow.TripRoom);
        noise = ref scenarios.Values[scenarios.TravelAt(route.Legs[stop].Customer)];
        Go<T>(route, fromDepot, ref noise, DayRow.Restocks, DayRow.Room);
        Go<T>(route, visit, ref noise, DayRow.Trips, DayRow.Room, isPlanned: true);
        return route.Timeline.WorkOf(fromDepot);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddUp<T>(float plannedDriving, int count, float[] sums, DayLog? log)
        where T : struct, ILanes<T>
    {
        for (int at = 0; at < _rows.Days; at += T.Width)
        {
            _rows.Store(DayRow.Failed, at, T.WhereBelow(0f, _rows.Load<T>(DayRow.Failures, at), 1f));
            T.AddTo(ref _rows[DayRow.Driving], at, -plannedDriving);
        }

        for (int figure = 0; figure < RouteMeans.Figures; figure++)
        {
            _rows.All((DayRow)figure)[count..].Clear();
            ref float values = ref _rows[(DayRow)figure];
            for (int place = 0; place < Block; place += T.Width)
            {
                T sum = 0f;
                for (int at = place; at < _rows.Days; at += Block)
                {
                    sum += T.Load(ref values, at);
                }

                T.Store(ref sums[figure * Block], place, sum);
            }
        }

        log?.Add<T>(_rows);
    }
}
