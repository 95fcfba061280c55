using System.Runtime.CompilerServices;
using static Islands.Routing.Scheduling.Scheduler;

namespace Islands.Routing.Scheduling;

/// <summary>
/// Moves the schedules of one walk through driving, waiting, work and pauses. On the way it notes the next edge: how much later the
/// route could leave before one of them meets the edge of a window or of a period of traffic.
/// </summary>
internal sealed class ScheduleClock
{
    private readonly List<Pause> _pauses = [];
    private DriverTerms _terms = null!;
    private double _reach, _trafficReach;

    /// <summary>How much later the last walk could have left before a stop or a break meets the edge of a window.</summary>
    public double Reach => _reach;

    /// <summary>The same before a leg begins or ends in another period of traffic.</summary>
    public double TrafficReach => _trafficReach;

    /// <summary>A pause of the last walk, by a schedule's <see cref="Schedule.LastPause"/> or a pause's predecessor.</summary>
    public Pause this[int number] => _pauses[number - 1];

    /// <summary>Forgets the last walk.</summary>
    public void Start(DriverTerms terms)
    {
        (_terms, _reach, _trafficReach) = (terms, double.PositiveInfinity, double.PositiveInfinity);
        _pauses.Clear();
    }

    /// <summary>A whole route that has no pauses and no limit on a ride.</summary>
    public Schedule Walk(ReadOnlySpan<ScheduleStep> steps, double departure)
    {
        var schedule = Schedule.Leaving(departure);
        foreach (ref readonly ScheduleStep step in steps[..^1])
        {
            Drive(ref schedule, step);
            Serve(ref schedule, step);
        }

        Drive(ref schedule, steps[^1]);
        End(ref schedule);
        return schedule;
    }

    /// <summary>Notes an edge that the route meets if it leaves this much later.</summary>
    public void NoteEdge(double delay) => _reach = double.MinNative(_reach, delay);

    /// <summary>Begins a step's leg.</summary>
    public static Leg LegOf(in ScheduleStep step, in Schedule schedule) =>
        new(step.Driving, schedule.Slope * (step.Speeds is { } curve ? curve.Speeds[curve.PeriodAt(schedule.Clock + Tolerance)] : 1));

    /// <summary>
    /// Returns the break's start, which is as near to <paramref name="aim"/> as its windows allow. Without an aim it is as late as costs
    /// no time, which makes the most of it as a rest and keeps a delayed stop from running into it.
    /// </summary>
    public double TakeBreak(ref Schedule schedule, ref Leg leg, in ScheduleStep step, int index, BreakTerms pause, double? aim)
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
            start = double.MaxNative(window.Ready, double.MaxNative(schedule.Clock, pause.Windows.LatestBy(aim ?? stops)));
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

    /// <summary>Takes rests in a row from a time, on the leg or at its end, and then finishes the leg.</summary>
    public void RestAt(ref Schedule schedule, Leg leg, in ScheduleStep step, int index, double start, int rests)
    {
        Drive(ref schedule, ref leg, step, index, until: start);
        WaitUntil(ref schedule, start);
        leg.Lag = schedule.Slope == 0 ? 0 : leg.Lag;
        for (; rests > 0; rests--)
        {
            Rest(ref schedule, index);
        }

        Arrive(ref schedule, leg, step, index);
    }

    /// <summary>A whole leg, without a pause.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Drive(ref Schedule schedule, in ScheduleStep step)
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

    /// <summary>Drives to the leg's end, and rests whenever the limit is reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Arrive(ref Schedule schedule, Leg leg, in ScheduleStep step, int index)
    {
        if (step.Speeds is null && schedule.Stint + leg.Left <= _terms.MaxStint)
        {
            (schedule.Clock, schedule.Slope) = (schedule.Clock + leg.Left, leg.Lag);
            (schedule.Driving, schedule.Stint) = (schedule.Driving + leg.Left, schedule.Stint + leg.Left);
            return;
        }

        Drive(ref schedule, ref leg, step, index, until: double.PositiveInfinity);
    }

    /// <summary>The same, but no longer than until a time.</summary>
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
    public void Serve(ref Schedule schedule, in ScheduleStep step)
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

    public void End(ref Schedule schedule)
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

    public void Rest(ref Schedule schedule, int index)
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
    private double SpeedAt(in ScheduleStep step, double time, double slope, bool perSpeed = false)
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
    public void Watch(double time, in Schedule schedule)
    {
        double gap = time - schedule.Clock;
        if (gap > Tolerance && gap < _reach * schedule.Slope)
        {
            _reach = gap / schedule.Slope;
        }
    }

    /// <summary>The same for a time that may be reached but not passed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WatchClosing(double time, in Schedule schedule)
    {
        double gap = time - schedule.Clock;
        if (gap >= -PlanVerifier.Slack && schedule.Slope > 0 && gap < _reach * schedule.Slope)
        {
            _reach = double.MaxNative(gap, 0) / schedule.Slope;
        }
    }
}

/// <summary>What is left of a leg.</summary>
/// <param name="Left">In time at normal speed.</param>
/// <param name="Lag">How much more is left for each unit by which the departure is later.</param>
internal record struct Leg(double Left, double Lag);
