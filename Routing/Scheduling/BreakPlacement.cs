using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Islands.Routing.Scheduling.Scheduler;

namespace Islands.Routing.Scheduling;

/// <summary>
/// Walks a route from a given departure, and places its breaks and rests. Where a pause could come before or after a stop, both
/// schedules go on, until one is no better than another on time warp, clock, driving since a rest and price.
/// </summary>
internal sealed class BreakPlacement
{
    private const int MostSchedules = 12;

    private readonly List<Pause> _pauses = [];
    private readonly List<BreakTerms> _breaks = [];
    private List<Schedule> _schedules = [], _next = [];
    private DriverTerms _terms = null!;
    private double _reach, _trafficReach;

    /// <summary>How much later the last walk could have left before a stop or a break meets the edge of a window.</summary>
    public double Reach => _reach;

    /// <summary>The same before a leg begins or ends in another period of traffic.</summary>
    public double TrafficReach => _trafficReach;

    /// <summary>A pause of the last walk, by a schedule's <see cref="Schedule.LastPause"/> or a pause's predecessor.</summary>
    public Pause this[int number] => _pauses[number - 1];

    public Schedule Walk(DriverTerms terms, ReadOnlySpan<ScheduleStep> steps, double departure)
    {
        (_terms, _reach, _trafficReach) = (terms, double.PositiveInfinity, double.PositiveInfinity);
        _pauses.Clear();
        var schedule = new Schedule { Departure = departure, Clock = departure, Slope = 1 };
        if (terms.NeedsScheduler)
        {
            return WalkWithPauses(steps, schedule);
        }

        foreach (ref readonly ScheduleStep step in steps[..^1])
        {
            Drive(ref schedule, step);
            Serve(ref schedule, step);
        }

        Drive(ref schedule, steps[^1]);
        End(ref schedule);
        return schedule;
    }

    private Schedule WalkWithPauses(ReadOnlySpan<ScheduleStep> steps, Schedule first)
    {
        _breaks.Clear();
        foreach (BreakTerms pause in _terms.Breaks)
        {
            if (pause.Follows(first.Departure))
            {
                _breaks.Add(pause);
            }
        }

        _schedules.Clear();
        _schedules.Add(first);
        for (int index = 0; index < steps.Length; index++)
        {
            _next.Clear();
            foreach (ref readonly Schedule schedule in CollectionsMarshal.AsSpan(_schedules))
            {
                Extend(schedule, new Leg(steps[index].Driving, schedule.Slope * SpeedAt(steps[index], schedule.Clock)), steps, index);
            }

            (_schedules, _next) = (_next, _schedules);
        }

        Schedule best = _schedules[0];
        foreach (ref readonly Schedule other in CollectionsMarshal.AsSpan(_schedules)[1..])
        {
            best = other.CompareTo(best, _terms) is var order && (order < 0 || (order == 0 && other.Clock < best.Clock)) ? other : best;
        }

        return best;
    }

    /// <summary>Finishes a step without the next break, and with it.</summary>
    private void Extend(in Schedule from, Leg leg, ReadOnlySpan<ScheduleStep> steps, int index)
    {
        ref readonly ScheduleStep step = ref steps[index];
        BreakTerms? pause = from.Taken < _breaks.Count ? _breaks[from.Taken] : null;
        bool isLast = index == steps.Length - 1;
        double fitsBefore = double.PositiveInfinity;
        if (pause is null || from.Clock <= pause.Due + Tolerance)
        {
            Schedule arrived = from;
            Leg rest = leg;
            Drive(ref arrived, ref rest, step, index, until: double.PositiveInfinity);
            double leaves = isLast ? Finish(arrived) : Stop(arrived, steps, index);
            if (pause is null || (!isLast && leaves + (pause.IsRest ? 0 : _terms.RestLength) <= pause.Ready))
            {
                return;
            }

            // A stop that would be over before a break starts is served first, so that schedule is the one just made.
            fitsBefore = isLast ? fitsBefore : Leaves(arrived, step) - PlanVerifier.Slack;
            if (_terms.RestLength > 0 && !pause.IsRest && arrived.Stint > 0 && !isLast && arrived.Clock < pause.Ready
                && leaves > arrived.Clock + PlanVerifier.Slack)
            {
                // The wait for a short break may have room for a rest.
                Rest(ref arrived, index);
                ExtendWithBreak(arrived, rest, steps, index, early: false, fitsBefore: Leaves(arrived, step) - PlanVerifier.Slack);
            }
        }

        bool anotherIsOpen = from.Taken + 1 < _breaks.Count && _breaks[from.Taken + 1].Ready < pause.Due + pause.Duration;
        ExtendWithBreak(from, leg, steps, index, early: false, fitsBefore);
        if (leg.Left > 0 && (step.Speeds is not null || anotherIsOpen))
        {
            ExtendWithBreak(from, leg, steps, index, early: true, fitsBefore);
        }
    }

    private void ExtendWithBreak(Schedule schedule, Leg leg, ReadOnlySpan<ScheduleStep> steps, int index, bool early, double fitsBefore)
    {
        if (TakeBreak(ref schedule, ref leg, steps[index], index, _breaks[schedule.Taken], early) < fitsBefore)
        {
            Extend(schedule, leg, steps, index);
        }
    }

    private static double Leaves(in Schedule arrived, in ScheduleStep step) =>
        double.MaxNative(arrived.Clock, step.WindowAt(arrived.Clock).Ready) + step.Work;

    /// <summary>
    /// Returns the break's start. Unless it is to be early, that is as late as costs no time, which makes the most of it as a rest
    /// and keeps a delayed stop from running into it.
    /// </summary>
    private double TakeBreak(ref Schedule schedule, ref Leg leg, in ScheduleStep step, int index, BreakTerms pause, bool early)
    {
        double start;
        while (true)
        {
            TimeWindow window = pause.Windows.OpenAt(schedule.Clock);
            WatchClosing(window.Due, schedule);
            if (schedule.Clock > window.Due)
            {
                schedule.TimeWarp += schedule.Clock - window.Due;
                (schedule.Clock, schedule.Slope, leg.Lag) = (window.Due, 0, 0);
            }

            double arrival = step.Speeds?.Arrival(schedule.Clock, leg.Left) ?? schedule.Clock + leg.Left;
            double stops = double.MinNative(arrival, schedule.Clock + _terms.MaxStint - schedule.Stint);
            start = double.MaxNative(window.Ready, early ? schedule.Clock : pause.Windows.LatestBy(stops));
            if (stops >= double.MinNative(arrival, start) - Tolerance)
            {
                Drive(ref schedule, ref leg, step, index, until: start);
                break;
            }

            // A vehicle cannot stand idle on the road, so a limit on driving that is reached before the break takes a rest.
            Drive(ref schedule, ref leg, step, index, until: double.MinNative(stops, pause.Due - _terms.RestLength));
            Rest(ref schedule, index);
        }

        WaitUntil(ref schedule, start);
        leg.Lag = schedule.Slope == 0 ? 0 : leg.Lag;
        Add(ref schedule, pause, pause.Duration, index);
        (schedule.Taken, schedule.Stint) = (schedule.Taken + 1, pause.IsRest ? 0 : schedule.Stint);
        return start;
    }

    /// <summary>Serves a stop at once, and after a rest where one will be needed. Returns when the first way leaves.</summary>
    private double Stop(in Schedule arrived, ReadOnlySpan<ScheduleStep> steps, int index)
    {
        Schedule served = arrived;
        Serve(ref served, steps[index]);
        Keep(served);

        // Resting early pays only in time that would be spent waiting, or to have it done before a tight window.
        if (_terms.RestLength > 0 && arrived.Stint > 0 && served.Clock > arrived.Clock + PlanVerifier.Slack
            && arrived.Stint + MostDriving(steps[(index + 1)..]) > _terms.MaxStint)
        {
            Schedule rested = arrived;
            Rest(ref rested, index);
            Serve(ref rested, steps[index]);
            Keep(rested);
        }

        return served.Clock;
    }

    /// <summary>Keeps a schedule that has reached the route's end, unless it still owes a break.</summary>
    private double Finish(Schedule arrived)
    {
        foreach (BreakTerms pause in CollectionsMarshal.AsSpan(_breaks)[arrived.Taken..])
        {
            if (pause.Always || arrived.Clock > pause.Due + Tolerance)
            {
                return arrived.Clock;
            }

            WatchClosing(pause.Due, arrived);
        }

        End(ref arrived);
        _next.Add(arrived);
        return arrived.Clock;
    }

    private void Keep(in Schedule schedule)
    {
        int worst = -1;
        for (int i = _next.Count - 1; i >= 0; i--)
        {
            ref Schedule other = ref CollectionsMarshal.AsSpan(_next)[i];
            if (other.Taken == schedule.Taken && Dominates(other, schedule))
            {
                return;
            }

            if (other.Taken == schedule.Taken && Dominates(schedule, other))
            {
                _next.RemoveAt(i);
            }
        }

        _next.Add(schedule);
        for (int i = 0; _next.Count > MostSchedules && i < _next.Count; i++)
        {
            worst = _next[i].Taken == schedule.Taken && (worst < 0 || _next[i].Clock > _next[worst].Clock) ? i : worst;
        }

        if (worst >= 0 && _next[worst].Clock > schedule.Clock)
        {
            _next.RemoveAt(worst);
        }
    }

    private bool Dominates(in Schedule first, in Schedule second)
    {
        if (Math.Abs(first.TimeWarp - second.TimeWarp) > Tolerance)
        {
            return first.TimeWarp < second.TimeWarp;
        }

        double drivingRate = _terms.Vehicle.DrivingCost - _terms.Vehicle.WaitCost;
        bool dominates = first.Clock <= second.Clock + Tolerance && (_terms.RestLength == 0 || first.Stint <= second.Stint + Tolerance)
            && first.DelayPrice + (drivingRate * (first.Driving - second.Driving)) <= second.DelayPrice + Tolerance
            && (first.Clock < second.Clock - Tolerance || first.Slope <= second.Slope);
        if (dominates && first.Slope > second.Slope)
        {
            _reach = double.MinNative(_reach, (second.Clock - first.Clock) / (first.Slope - second.Slope));
        }

        return dominates;
    }

    /// <summary>A whole leg, without a pause.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Drive(ref Schedule schedule, in ScheduleStep step)
    {
        double arrival = schedule.Clock + step.Driving;
        if (step.Speeds is { } speeds)
        {
            double lag = schedule.Slope * SpeedAt(step, schedule.Clock, schedule.Slope);
            arrival = speeds.Arrival(schedule.Clock, step.Driving);
            schedule.Slope = lag == 0 ? 0 : lag / SpeedAt(step, arrival, lag, perSpeed: true);
        }

        (schedule.Driving, schedule.Clock) = (schedule.Driving + arrival - schedule.Clock, arrival);
    }

    /// <summary>Drives to the leg's end or until a time, and rests whenever the limit is reached.</summary>
    private void Drive(ref Schedule schedule, ref Leg leg, in ScheduleStep step, int index, double until)
    {
        SpeedAt(step, schedule.Clock, schedule.Slope);
        while (leg.Left > Tolerance && schedule.Clock < until - (Tolerance / 2))
        {
            if (schedule.Stint >= _terms.MaxStint - (Tolerance / 4))
            {
                Rest(ref schedule, index);
            }

            int period = step.Speeds?.PeriodAt(schedule.Clock) ?? 0;
            (double speed, double ends) = step.Speeds is { } curve ? (curve.Speeds[period], curve.Ends[period]) : (1, until);
            double stops = double.MinNative(double.MinNative(until, ends), schedule.Clock + _terms.MaxStint - schedule.Stint);
            bool arrives = schedule.Clock + (leg.Left / speed) <= stops;
            double span = arrives ? leg.Left / speed : stops - schedule.Clock;
            (leg.Left, schedule.Clock) = arrives ? (0, schedule.Clock + span) : (leg.Left - (span * speed), stops);
            (schedule.Driving, schedule.Stint) = (schedule.Driving + span, schedule.Stint + span);
        }

        schedule.Slope = leg.Lag == 0 ? 0 : leg.Lag / SpeedAt(step, schedule.Clock, leg.Lag, perSpeed: true);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Serve(ref Schedule schedule, in ScheduleStep step)
    {
        TimeWindow window = step.WindowAt(schedule.Clock);
        WatchClosing(window.Due, schedule);
        if (step.TargetRate > 0)
        {
            Watch(step.Target, schedule);
            schedule.DelayPrice += step.TargetRate * double.MaxNative(schedule.Clock - step.Target - Tolerance, 0);
        }

        if (schedule.Clock - step.Due is > Tolerance and var late)
        {
            if (step.IsHard)
            {
                (schedule.TimeWarp, schedule.Clock, schedule.Slope) = (schedule.TimeWarp + late, step.Due, 0);
            }
            else
            {
                (schedule.Lateness, schedule.LateCost) = (schedule.Lateness + late, schedule.LateCost + (late * step.LateCost));
                schedule.LateStops++;
            }
        }

        WaitUntil(ref schedule, window.Ready);
        schedule.Clock += step.Work;
    }

    private void End(ref Schedule schedule)
    {
        WatchClosing(_terms.Closes, schedule);
        if (schedule.Clock - _terms.Closes is > Tolerance and var late)
        {
            bool isHard = double.IsFinite(_terms.Deadline);
            (schedule.TimeWarp, schedule.Overtime) = isHard ? (schedule.TimeWarp + late, 0) : (schedule.TimeWarp, late);
            (schedule.Clock, schedule.Slope) = isHard ? (_terms.Closes, 0) : (schedule.Clock, schedule.Slope);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WaitUntil(ref Schedule schedule, double time)
    {
        if (schedule.Clock < time)
        {
            Watch(time, schedule);
            schedule.Slope = time - schedule.Clock > Tolerance ? 0 : schedule.Slope;
            (schedule.Waiting, schedule.Clock) = (schedule.Waiting + time - schedule.Clock, time);
        }
    }

    private void Rest(ref Schedule schedule, int index)
    {
        Add(ref schedule, null, _terms.RestLength, index);
        schedule.Stint = 0;
    }

    private void Add(ref Schedule schedule, BreakTerms? pause, double duration, int index)
    {
        _pauses.Add(new Pause(pause, schedule.Clock, duration, index, schedule.LastPause));
        (schedule.Clock, schedule.LastPause) = (schedule.Clock + duration, _pauses.Count);
    }

    /// <summary>The speed just after a time. With a slope, it notes how much later a departure takes that time out of its period.</summary>
    /// <param name="perSpeed">The slope is a <see cref="Leg.Lag"/>, and has yet to be divided by the speed.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SpeedAt(in ScheduleStep step, double time, double slope = 0, bool perSpeed = false)
    {
        if (step.Speeds is not { } curve)
        {
            return 1;
        }

        int period = curve.PeriodAt(time + Tolerance);
        double speed = curve.Speeds[period];
        if (slope > 0)
        {
            _trafficReach = double.MinNative(_trafficReach, (curve.Ends[period] - time) * (perSpeed ? speed : 1) / slope);
        }

        return speed;
    }

    /// <summary>Notes how much later the route could leave before the schedule's clock reaches a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Watch(double time, in Schedule schedule)
    {
        double gap = time - schedule.Clock;
        if (gap > Tolerance && gap < _reach * schedule.Slope)
        {
            _reach = gap / schedule.Slope;
        }
    }

    /// <summary>The same for a time that may be reached but not passed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WatchClosing(double time, in Schedule schedule)
    {
        double gap = time - schedule.Clock;
        if (gap >= -PlanVerifier.Slack && schedule.Slope > 0 && gap < _reach * schedule.Slope)
        {
            _reach = double.MaxNative(gap, 0) / schedule.Slope;
        }
    }

    private static double MostDriving(ReadOnlySpan<ScheduleStep> steps)
    {
        double driving = 0;
        foreach (ref readonly ScheduleStep step in steps)
        {
            driving += step.Driving / (step.Speeds?.Slowest ?? 1);
        }

        return driving;
    }

    /// <summary>What is left of a leg.</summary>
    /// <param name="Left">In time at normal speed.</param>
    /// <param name="Lag">How much more is left for each unit by which the departure is later.</param>
    private record struct Leg(double Left, double Lag);
}
