using System.Runtime.InteropServices;
using static Islands.Routing.Scheduling.Scheduler;

namespace Islands.Routing.Scheduling;

/// <summary>
/// Walks a route from a given departure, and places its breaks and rests. Where a pause could come before or after a stop, both
/// schedules go on, until one is no better than another on time warp, clock, driving since a rest and price.
/// </summary>
internal sealed class BreakPlacement(ScheduleClock clock)
{
    private const int MostSchedules = 12;

    private readonly List<BreakTerms> _breaks = [];
    private List<Schedule> _schedules = [], _next = [];
    private DriverTerms _terms = null!;

    public Schedule Walk(DriverTerms terms, ReadOnlySpan<ScheduleStep> steps, double departure)
    {
        _terms = terms;
        Schedule schedule = clock.Start(terms, departure);
        if (terms.NeedsScheduler)
        {
            return WalkWithPauses(steps, schedule);
        }

        foreach (ref readonly ScheduleStep step in steps[..^1])
        {
            clock.Drive(ref schedule, step);
            clock.Serve(ref schedule, step);
        }

        clock.Drive(ref schedule, steps[^1]);
        clock.End(ref schedule);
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
                Extend(schedule, ScheduleClock.LegOf(steps[index], schedule), steps, index);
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
            clock.Drive(ref arrived, ref rest, step, index, until: double.PositiveInfinity);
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
                clock.Rest(ref arrived, index);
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
        if (clock.TakeBreak(ref schedule, ref leg, steps[index], index, _breaks[schedule.Taken], early) < fitsBefore)
        {
            Extend(schedule, leg, steps, index);
        }
    }

    private static double Leaves(in Schedule arrived, in ScheduleStep step) =>
        double.MaxNative(arrived.Clock, step.WindowAt(arrived.Clock).Ready) + step.Work;

    /// <summary>Serves a stop at once, and after a rest where one will be needed. Returns when the first way leaves.</summary>
    private double Stop(in Schedule arrived, ReadOnlySpan<ScheduleStep> steps, int index)
    {
        Schedule served = arrived;
        clock.Serve(ref served, steps[index]);
        Keep(served);

        // Resting early pays only in time that would be spent waiting, or to have it done before a tight window.
        if (_terms.RestLength > 0 && arrived.Stint > 0 && served.Clock > arrived.Clock + PlanVerifier.Slack
            && arrived.Stint + MostDriving(steps[(index + 1)..]) > _terms.MaxStint)
        {
            Schedule rested = arrived;
            clock.Rest(ref rested, index);
            clock.Serve(ref rested, steps[index]);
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

            clock.WatchClosing(pause.Due, arrived);
        }

        clock.End(ref arrived);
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
            clock.NoteEdge((second.Clock - first.Clock) / (first.Slope - second.Slope));
        }

        return dominates;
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
}
