using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Islands.Routing.Scheduling.Scheduler;

namespace Islands.Routing.Scheduling;

/// <summary>
/// Walks a route from a given departure, and places its breaks and rests. Where a pause could come before or after a stop, both
/// schedules go on, until one is no better than another on time warp, clock, driving since a rest and price.
/// The first pass chooses as if rides had no limits. Only if its choice breaks one do further passes keep the schedules that are
/// better for a ride, and try pauses that put off a pickup.
/// </summary>
internal sealed class BreakPlacement(ScheduleClock clock, RideLimits rides)
{
    private const int MostSchedules = 12, MostSchedulesForRides = 32, MostPassesForRides = 4, MostRestsInARow = 2;

    private readonly List<BreakTerms> _breaks = [];
    private List<Schedule> _schedules = [], _next = [];
    private DriverTerms _terms = null!;
    private double _firstTimeWarp, _firstRideExcess;

    // Whether the present pass is one of the further ones.
    private bool _isForRides;

    // For a driver who rests, the most driving after the present step.
    private double _drivingAhead;

    /// <summary>Whether the last walk's first pass made a ride longer than its limit, and than it must be.</summary>
    public bool RidesBind => rides.Any && _firstRideExcess > rides.Unavoidable + Tolerance;

    /// <summary>The time warp of that pass. The last walk may have taken on more for the sake of its rides.</summary>
    public double LeastTimeWarp(in Schedule last) => rides.Any ? _firstTimeWarp : last.TimeWarp;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public Schedule Walk(DriverTerms terms, ReadOnlySpan<ScheduleStep> steps, double departure)
    {
        _terms = terms;
        clock.Start(terms);
        return rides.Any ? WalkWithRides(steps, departure)
            : terms.NeedsScheduler ? WalkWithPauses(steps, departure, needlessToo: false) : clock.Walk(steps, departure);
    }

    private Schedule WalkWithRides(ReadOnlySpan<ScheduleStep> steps, double departure)
    {
        rides.Start();
        Schedule best = _terms.NeedsScheduler ? WalkWithPauses(steps, departure, needlessToo: false) : WalkPlainly(steps, departure);
        (_firstTimeWarp, _firstRideExcess) = (best.TimeWarp, best.RideExcess);
        return RidesBind && _terms.NeedsScheduler && best.TimeWarp == 0 ? PressRides(steps, best) : best;
    }

    private Schedule PressRides(ReadOnlySpan<ScheduleStep> steps, Schedule best)
    {
        Schedule last = best;
        for (int pass = 0; pass < MostPassesForRides && rides.Press(last, steps[..^1]); pass++)
        {
            last = WalkWithPauses(steps, best.Departure, needlessToo: false);
            best = last.CompareTo(best, _terms) < 0 ? last : best;
        }

        // A break that the route does not need can still put off a pickup.
        if (best.Violation(_terms) > rides.Unavoidable + Tolerance && _breaks.Count < _terms.Breaks.Length)
        {
            last = WalkWithPauses(steps, best.Departure, needlessToo: true);
            best = last.CompareTo(best, _terms) < 0 ? last : best;
        }

        return best;
    }

    private Schedule WalkPlainly(ReadOnlySpan<ScheduleStep> steps, double departure)
    {
        var schedule = Schedule.Leaving(departure);
        foreach (ref readonly ScheduleStep step in steps[..^1])
        {
            clock.Drive(ref schedule, step);
            Serve(ref schedule, step);
        }

        clock.Drive(ref schedule, steps[^1]);
        clock.End(ref schedule);
        return schedule;
    }

    private Schedule WalkWithPauses(ReadOnlySpan<ScheduleStep> steps, double departure, bool needlessToo)
    {
        _isForRides = rides.AnyPressed;
        _breaks.Clear();
        foreach (BreakTerms pause in _terms.Breaks)
        {
            if (pause.Follows(departure) || (needlessToo && departure <= pause.Due))
            {
                _breaks.Add(pause);
            }
        }

        _schedules.Clear();
        _schedules.Add(Schedule.Leaving(departure));
        _drivingAhead = 0;
        for (int index = 0; _terms.RestLength > 0 && index < steps.Length; index++)
        {
            _drivingAhead += MostDriving(steps[index]);
        }

        for (int index = 0; index < steps.Length; index++)
        {
            _drivingAhead -= _terms.RestLength > 0 ? MostDriving(steps[index]) : 0;
            if (_schedules.Count == 1 && index < steps.Length - 1 && !_isForRides && TryInPlace(steps[index], index))
            {
                continue;
            }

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
            int order = rides.Any && !_isForRides ? CompareWithoutRides(other, best) : other.CompareTo(best, _terms);
            best = order < 0 || (order == 0 && other.Clock < best.Clock) ? other : best;
        }

        return best;
    }

    /// <summary>Takes the only schedule through a step, if it needs no more rests and is done before the next break can start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryInPlace(in ScheduleStep step, int index)
    {
        ref Schedule only = ref CollectionsMarshal.AsSpan(_schedules)[0];
        double driving = MostDriving(step);
        if (only.Stint + driving + _drivingAhead > _terms.MaxStint
            || (only.Taken < _breaks.Count && Leaves(only.Clock + driving, step) + _terms.RestLength > _breaks[only.Taken].Ready))
        {
            return false;
        }

        clock.Arrive(ref only, ScheduleClock.LegOf(step, only), step, index);
        Serve(ref only, step);
        return true;
    }

    private int CompareWithoutRides(in Schedule first, in Schedule second) =>
        (first with { RideExcess = second.RideExcess }).CompareTo(second, _terms);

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
            clock.Arrive(ref arrived, leg, step, index);
            double leaves = isLast ? Finish(arrived) : Stop(arrived, steps, index);
            if (_isForRides && rides.PressedFrom(index))
            {
                PauseForRides(from, leg, arrived, steps, index);
            }

            if (pause is null || (!isLast && leaves + (pause.IsRest ? 0 : _terms.RestLength) <= pause.Ready))
            {
                return;
            }

            // A stop that would be over before a break starts is served first, so that schedule is the one just made.
            fitsBefore = isLast ? fitsBefore : Leaves(arrived.Clock, step) - PlanVerifier.Slack;
            if (_terms.RestLength > 0 && !pause.IsRest && arrived.Stint > 0 && !isLast && arrived.Clock < pause.Ready
                && leaves > arrived.Clock + PlanVerifier.Slack)
            {
                // The wait for a short break may have room for a rest.
                clock.Rest(ref arrived, index);
                double before = Leaves(arrived.Clock, step) - PlanVerifier.Slack;
                ExtendWithBreak(arrived, leg with { Left = 0 }, steps, index, aim: null, before);
            }
        }

        bool anotherIsOpen = from.Taken + 1 < _breaks.Count && _breaks[from.Taken + 1].Ready < pause.Due + pause.Duration;
        ExtendWithBreak(from, leg, steps, index, aim: null, fitsBefore);
        if (leg.Left > 0 && (step.Speeds is not null || anotherIsOpen))
        {
            ExtendWithBreak(from, leg, steps, index, aim: double.NegativeInfinity, fitsBefore);
        }
    }

    /// <summary>
    /// Puts a stop off with a break or a rest, so that a later ride has less waiting or no pause in it. The pause must start before the
    /// stop would be over, or else the stop is served first.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void PauseForRides(in Schedule from, Leg leg, in Schedule arrived, ReadOnlySpan<ScheduleStep> steps, int index)
    {
        ref readonly ScheduleStep step = ref steps[index];
        double leaves = Leaves(arrived.Clock, step), wanted = rides.WantedAt(index);
        if (from.Taken < _breaks.Count && _breaks[from.Taken] is var pause)
        {
            clock.WatchClosing(pause.Windows.OpenAt(arrived.Clock).Ready - step.Work, arrived);
            double aim = Aim(arrived, step, leaves, wanted - pause.Duration);
            if (aim >= from.Clock && aim != arrived.Clock)
            {
                ExtendWithBreak(from, leg, steps, index, aim, fitsBefore: leaves - PlanVerifier.Slack);
            }
        }

        for (int rests = 1; _terms.RestLength > 0 && rides.IsPickup(index) && rests <= MostRestsInARow; rests++)
        {
            // A stop that takes no time would be served between two rests at its door.
            double before = rests > 1 && step.Work < LeastStep ? arrived.Clock : leaves;
            double start = Aim(arrived, step, before, wanted - (rests * _terms.RestLength));
            if (start < from.Clock)
            {
                return;
            }

            Schedule rested = from;
            clock.RestAt(ref rested, leg, step, index, start, rests);
            bool isLateEnough = rested.Clock >= wanted - Tolerance;
            Serve(ref rested, step);
            Keep(rested, index);
            if (isLateEnough)
            {
                return;
            }
        }
    }

    /// <summary>The start for such a pause that is nearest to the one wanted, and before a time.</summary>
    private double Aim(in Schedule arrived, in ScheduleStep step, double before, double wanted)
    {
        clock.Watch(wanted - step.Work + LeastStep, arrived);
        return double.MinNative(double.MaxNative(arrived.Clock, wanted), before - LeastStep);
    }

    private void ExtendWithBreak(Schedule schedule, Leg leg, ReadOnlySpan<ScheduleStep> steps, int index, double? aim, double fitsBefore)
    {
        if (clock.TakeBreak(ref schedule, ref leg, steps[index], index, _breaks[schedule.Taken], aim) < fitsBefore)
        {
            Extend(schedule, leg, steps, index);
        }
    }

    private static double Leaves(double arrival, in ScheduleStep step) =>
        double.MaxNative(arrival, step.WindowAt(arrival).Ready) + step.Work;

    /// <summary>Serves a stop at once, and after a rest where one will be needed. Returns when the first way leaves.</summary>
    private double Stop(in Schedule arrived, ReadOnlySpan<ScheduleStep> steps, int index)
    {
        Schedule served = arrived;
        Serve(ref served, steps[index]);
        Keep(served, index);

        // Resting early pays only in time that would be spent waiting, or to have it done before a tight window.
        if (_terms.RestLength > 0 && arrived.Stint > 0 && served.Clock > arrived.Clock + PlanVerifier.Slack
            && arrived.Stint + _drivingAhead > _terms.MaxStint)
        {
            Schedule rested = arrived;
            clock.Rest(ref rested, index);
            Serve(ref rested, steps[index]);
            Keep(rested, index);
        }

        return served.Clock;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Serve(ref Schedule schedule, in ScheduleStep step)
    {
        clock.Serve(ref schedule, step);
        if (rides.Any)
        {
            rides.Record(ref schedule, step);
        }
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Keep(in Schedule schedule, int index)
    {
        if (_next.Count == 0)
        {
            _next.Add(schedule);
        }
        else
        {
            KeepIfUnbeaten(schedule, index);
        }
    }

    private void KeepIfUnbeaten(in Schedule schedule, int index)
    {
        int worst = -1, most = _isForRides ? MostSchedulesForRides : MostSchedules;
        for (int i = _next.Count - 1; i >= 0; i--)
        {
            ref Schedule other = ref CollectionsMarshal.AsSpan(_next)[i];
            if (other.Taken == schedule.Taken && Dominates(other, schedule, index))
            {
                return;
            }

            if (other.Taken == schedule.Taken && Dominates(schedule, other, index))
            {
                _next.RemoveAt(i);
            }
        }

        _next.Add(schedule);
        for (int i = 0; _next.Count > most && i < _next.Count; i++)
        {
            worst = _next[i].Taken == schedule.Taken && (worst < 0 || _next[i].Clock > _next[worst].Clock) ? i : worst;
        }

        if (worst >= 0 && (_isForRides || _next[worst].Clock > schedule.Clock))
        {
            _next.RemoveAt(worst);
        }
    }

    private bool Dominates(in Schedule first, in Schedule second, int index)
    {
        double worse = first.TimeWarp - second.TimeWarp + (_isForRides ? first.RideExcess - second.RideExcess : 0);
        if (Math.Abs(worse) > Tolerance)
        {
            return worse < 0;
        }

        double drivingRate = _terms.Vehicle.DrivingCost - _terms.Vehicle.WaitCost;
        bool dominates = first.Clock <= second.Clock + Tolerance && (_terms.RestLength == 0 || first.Stint <= second.Stint + Tolerance)
            && first.DelayPrice + (drivingRate * (first.Driving - second.Driving)) <= second.DelayPrice + Tolerance
            && (first.Clock < second.Clock - Tolerance || first.Slope <= second.Slope)
            && (!_isForRides || rides.Dominates(first, second, index));
        if (dominates && first.Slope > second.Slope)
        {
            clock.NoteEdge((second.Clock - first.Clock) / (first.Slope - second.Slope));
        }

        return dominates;
    }

    private static double MostDriving(in ScheduleStep step) => step.Speeds is { } curve ? step.Driving / curve.Slowest : step.Driving;
}
