using System.Runtime.CompilerServices;

namespace Islands.Routing.Simulation;

/// <summary>
/// <see cref="RouteClock"/> for many days at once, in single precision: each method takes all days through one activity, with selects
/// in place of branches. Times count from the start of the first stop, so that large clock values cost no precision.
/// No lane depends on its neighbours, so every width gives the same bits. One per thread.
/// </summary>
internal sealed class DayClocks(DayRows rows)
{
    /// <summary>Times this close, for their size, count as equal. A plan may put a break exactly where a stop ends.</summary>
    private const double Precision = 4e-6;

    private (float Start, float Length, float Limit)[] _breaks = [];
    private (float Ready, float Limit)[] _windows = [];
    private int _breakCount;
    private double _origin, _firstLeg;

    public void Start(Timeline timeline)
    {
        (_origin, _firstLeg) = (timeline.Calls[0].Times.Start, timeline.Calls[0].Leg.Duration);
        _breakCount = timeline.Breaks.Length;
        _breaks = _breaks.Length > _breakCount ? _breaks : new (float, float, float)[(2 * _breakCount) + 1];
        for (int index = 0; index < _breakCount; index++)
        {
            var pause = timeline.Breaks[index];
            _breaks[index] = (Relative(pause.Start), (float)pause.Length, Limit(pause.Start));
        }

        _breaks[_breakCount] = (float.MaxValue, 0, float.MaxValue);
        rows.Fill(DayRow.Now, Relative(timeline.Departure));
        rows.Fill(DayRow.BreakStart, _breaks[0].Start);
        rows.Fill(DayRow.BreakLimit, _breaks[0].Limit);
    }

    /// <summary>Each day drives the leg as often as <paramref name="times"/> says, and takes the breaks on the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Drive<T>(double normalTime, SpeedCurve? traffic, ref float noise, DayRow times)
        where T : struct, ILanes<T>
    {
        ref float now = ref rows[DayRow.Now], driving = ref rows[DayRow.Driving], limit = ref rows[DayRow.BreakLimit];
        ref float often = ref rows[times];
        T normal = (float)normalTime;
        int period = traffic?.PeriodAt(_origin + now) ?? 0;
        for (int at = 0, days = rows.Days; at < days; at += T.Width)
        {
            T left = (T.Load(ref noise, at) + 1f) * T.Load(ref often, at) * normal, arrival = T.Load(ref now, at) + left;
            if (traffic is null && !T.AnyBelow(T.Load(ref limit, at), arrival))
            {
                T.Store(ref now, at, arrival);
                T.AddTo(ref driving, at, left);
            }
            else
            {
                DriveInPieces(at, left, traffic, ref period);
            }
        }
    }

    /// <summary>Waits for a window and for breaks, and serves the stop, on the days on which the route goes on.</summary>
    /// <param name="visit">The customer's terms.</param>
    /// <param name="times">Its times at mean values.</param>
    /// <param name="afterRestocking">The mean work on the days on which the vehicle comes from the depot.</param>
    /// <param name="noise">That of the work.</param>
    /// <param name="daysOnTime">A block of counts to add to.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Serve<T>(in VisitTerms visit, in ActivityTimes times, double afterRestocking, ref float noise, ref float daysOnTime)
        where T : struct, ILanes<T>
    {
        var windows = EarlierWindows(visit, times.Arrival);
        ref float now = ref rows[DayRow.Now], limit = ref rows[DayRow.BreakLimit], active = ref rows[DayRow.Active];
        ref float waiting = ref rows[DayRow.Waiting], working = ref rows[DayRow.ExtraWorking], restocks = ref rows[DayRow.Restocks];
        ref float lateness = ref rows[DayRow.Lateness], lateCost = ref rows[DayRow.LateCost], onTime = ref rows[DayRow.OnTime];
        T zero = 0f, ready = Relative(visit.Windows?[^1].Ready ?? visit.Ready), due = Relative(visit.Due);
        T inTime = Limit(visit.Due, times.Start), price = (float)visit.LateCost;
        T planned = (float)times.Work, more = (float)(afterRestocking - times.Work);
        for (int at = 0, days = rows.Days; at < days; at += T.Width)
        {
            T serves = T.Load(ref active, at), mean = planned + (T.Load(ref restocks, at) * more), free, start;
            while (true)
            {
                free = T.Load(ref now, at);
                start = T.Max(free, ready);
                foreach (var window in windows)
                {
                    start = T.IfBelow(free, window.Limit, T.Max(free, window.Ready), start);
                }

                T leaves = T.IfBelow(zero, serves, start + mean, float.MinValue);
                if (!T.AnyBelow(T.Load(ref limit, at), leaves))
                {
                    break;
                }

                TakeBreak(at, T.WhereBelow(T.Load(ref limit, at), leaves, 1f));
            }

            start = T.IfBelow(zero, serves, start, free);
            T late = T.Max(start - due, zero) * serves, punctual = T.WhereBelow(start, inTime, serves);
            T worked = (T.Load(ref noise, at) + 1f) * mean * serves;
            T.Store(ref now, at, start + worked);
            T.AddTo(ref waiting, at, start - free);
            T.AddTo(ref working, at, worked - planned);
            T.AddTo(ref lateness, at, late);
            T.AddTo(ref lateCost, at, late * price);
            T.AddTo(ref onTime, at, punctual);
            T.AddTo(ref daysOnTime, at & (ScenarioSet.Block - 1), punctual);
        }
    }

    /// <summary>Waits until a reload or a release is ready and for breaks, and then does its work, which is not random.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reload<T>(in ActivityTimes times)
        where T : struct, ILanes<T>
    {
        ref float now = ref rows[DayRow.Now], limit = ref rows[DayRow.BreakLimit];
        T ready = Relative(times.Ready), work = (float)times.Work;
        for (int at = 0, days = rows.Days; at < days; at += T.Width)
        {
            T start = T.Max(T.Load(ref now, at), ready);
            while (T.AnyBelow(T.Load(ref limit, at), start + work))
            {
                TakeBreak(at, T.WhereBelow(T.Load(ref limit, at), start + work, 1f));
                start = T.Max(T.Load(ref now, at), ready);
            }

            T.AddTo(ref rows[DayRow.Waiting], at, start - T.Load(ref now, at));
            T.Store(ref now, at, start + work);
        }
    }

    /// <summary>Takes the breaks that are left, and notes the time after <paramref name="closes"/> as overtime.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish<T>(double closes)
        where T : struct, ILanes<T>
    {
        for (int at = 0; at < rows.Days; at += T.Width)
        {
            while (T.AnyBelow(rows.Load<T>(DayRow.BreaksTaken, at), _breakCount))
            {
                TakeBreak(at, T.WhereBelow(rows.Load<T>(DayRow.BreaksTaken, at), _breakCount, 1f));
            }

            rows.Store(DayRow.Overtime, at, T.Max(rows.Load<T>(DayRow.Now, at) - Relative(closes), 0f));
        }
    }

    /// <summary>Each piece ends where the speed changes, a break starts or the leg ends.</summary>
    /// <param name="at">The first of the days.</param>
    /// <param name="left">The leg's time at normal speed.</param>
    /// <param name="traffic">Null for none.</param>
    /// <param name="firstPeriod">Moved back as far as the earliest of the days needs. Too early a one only costs time.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DriveInPieces<T>(int at, T left, SpeedCurve? traffic, ref int firstPeriod)
        where T : struct, ILanes<T>
    {
        T zero = 0f, now = rows.Load<T>(DayRow.Now, at), driving = rows.Load<T>(DayRow.Driving, at);
        while (firstPeriod > 0 && T.AnyBelow(now, Relative(traffic!.Ends[firstPeriod - 1])))
        {
            firstPeriod--;
        }

        for (int period = firstPeriod; ;)
        {
            float speed = (float)(traffic?.Speeds[period] ?? 1);
            T ends = traffic is null ? float.PositiveInfinity : Relative(traffic.Ends[period]);
            T needed = left * (1 / speed), arrival = now + needed, until = T.Min(arrival, T.Max(ends, now));
            T pauses = T.WhereBelow(rows.Load<T>(DayRow.BreakLimit, at), until, 1f);
            T stops = T.IfBelow(zero, pauses, T.Max(now, rows.Load<T>(DayRow.BreakStart, at)), until);
            T arrives = T.WhereBelow(arrival, ends, 1f - pauses), driven = T.IfBelow(zero, arrives, needed, stops - now);
            left = T.IfBelow(zero, arrives, zero, T.Max(left - (driven * speed), zero));
            (now, driving) = (stops, driving + driven);
            rows.Store(DayRow.Now, at, now);
            if (T.AnyBelow(zero, pauses))
            {
                TakeBreak(at, pauses);
                now = rows.Load<T>(DayRow.Now, at);
            }
            else if (!T.AnyBelow(zero, left) || ++period >= (traffic?.Ends.Length ?? 0))
            {
                rows.Store(DayRow.Driving, at, driving);
                return;
            }
        }
    }

    /// <summary>The days on which <paramref name="takes"/> is 1 wait for their next break, and take it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void TakeBreak<T>(int at, T takes)
        where T : struct, ILanes<T>
    {
        T zero = 0f, now = rows.Load<T>(DayRow.Now, at), before = rows.Load<T>(DayRow.BreaksTaken, at), after = before + takes;
        T begins = T.IfBelow(zero, takes, T.Max(now, rows.Load<T>(DayRow.BreakStart, at)), now), length = zero, start = zero, limit = zero;
        for (int index = (int)T.Least(before); T.AnyBelow(index - 1, after); index++)
        {
            length = T.IfBelow(before, index, length, _breaks[index].Length);
            start = T.IfBelow(after, index, start, _breaks[index].Start);
            limit = T.IfBelow(after, index, limit, _breaks[index].Limit);
        }

        T.AddTo(ref rows[DayRow.Waiting], at, begins - now);
        rows.Store(DayRow.Now, at, begins + (length * takes));
        rows.Store(DayRow.BreaksTaken, at, after);
        rows.Store(DayRow.BreakStart, at, start);
        rows.Store(DayRow.BreakLimit, at, limit);
    }

    /// <summary>All windows but the last, latest first, so that the earliest that is still open is selected last.</summary>
    private ReadOnlySpan<(float Ready, float Limit)> EarlierWindows(in VisitTerms visit, double arrival)
    {
        int count = (visit.Windows?.Length ?? 1) - 1;
        _windows = _windows.Length >= count ? _windows : new (float, float)[2 * count];
        for (int index = 0; index < count; index++)
        {
            _windows[count - 1 - index] = (Relative(visit.Windows![index].Ready), Limit(visit.Windows[index].Due, arrival));
        }

        return _windows.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Relative(double time) => (float)(time - _origin);

    /// <summary>
    /// Whatever is below this does not pass <paramref name="time"/>. It has room for rounding, but a day that keeps to the plan
    /// passes the time whenever <paramref name="planned"/> does.
    /// </summary>
    private float Limit(double time, double planned = double.NegativeInfinity)
    {
        double exact = time + PlanVerifier.Slack, room = Precision * (Math.Abs(time - _origin) + _firstLeg);
        return Relative(planned > exact ? Math.Min(exact + room, planned - room) : exact + room);
    }
}
