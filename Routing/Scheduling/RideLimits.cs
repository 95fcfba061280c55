using static Islands.Routing.Scheduling.Scheduler;

namespace Islands.Routing.Scheduling;

/// <summary>
/// Times the rides of one route's schedules against their limits. A ride that a schedule has made longer than it must be is
/// <i>pressed</i>: the next pass over the route tries to keep pauses out of it, and to reach its pickup later.
/// </summary>
internal sealed class RideLimits(ScheduleClock clock)
{
    private readonly List<Served> _served = [];
    private StepTerms[] _terms = [];
    private int _lastPressed = -1;

    /// <summary>Whether the route has a limit on a ride. Only then are its stops recorded.</summary>
    public bool Any { get; private set; }

    /// <summary>The excess that every schedule has, since the work and driving in a ride or the windows of its ends demand it.</summary>
    public double Unavoidable { get; private set; }

    /// <summary>Whether the present walk has pressed a ride.</summary>
    public bool AnyPressed => _lastPressed >= 0;

    /// <summary>Takes on a route without such limits, or sets them aside.</summary>
    public void LoadNone() => (Any, Unavoidable, _lastPressed) = (false, 0, -1);

    /// <summary>Takes on a route with some.</summary>
    /// <param name="stops">The route's steps without the last.</param>
    public void Load(ReadOnlySpan<ScheduleStep> stops)
    {
        (Any, Unavoidable, _lastPressed) = (true, 0, -1);
        _terms = _terms.Length < stops.Length ? new StepTerms[2 * stops.Length] : _terms;
        double busy = 0;
        for (int index = 0; index < stops.Length; index++)
        {
            ref readonly ScheduleStep step = ref stops[index];
            busy += step.Speeds is { } curve ? step.Driving / curve.Fastest : step.Driving;
            _terms[index] = new StepTerms { Busy = busy + step.Work, Wanted = double.NegativeInfinity };
            if (step.RideSteps > 0)
            {
                ref readonly ScheduleStep pickup = ref stops[index - step.RideSteps];
                ref StepTerms terms = ref _terms[index - step.RideSteps];
                double least = double.MaxNative(busy - terms.Busy, pickup.IsHard ? step.Ready - pickup.Due - pickup.Work : 0);
                (terms.Delivery, terms.Allowed) = (index, double.MaxNative(least, step.MaxRide));
                Unavoidable += terms.Allowed - step.MaxRide;
            }

            busy += step.Work;
        }
    }

    /// <summary>Forgets the last walk.</summary>
    public void Start()
    {
        _served.Clear();
        for (; _lastPressed >= 0; _lastPressed--)
        {
            (_terms[_lastPressed].IsPressed, _terms[_lastPressed].Wanted) = (false, double.NegativeInfinity);
        }
    }

    /// <summary>Notes that a schedule has just served a step, and adds the excess of a ride that ends there.</summary>
    public void Record(ref Schedule schedule, in ScheduleStep step)
    {
        // Time warp does not shorten a ride.
        _served.Add(new Served(schedule.Clock + schedule.TimeWarp, schedule.Slope, schedule.Waiting, schedule.LastServed));
        schedule.LastServed = _served.Count;
        if (step.RideSteps == 0)
        {
            return;
        }

        Served delivery = _served[^1], pickup = Before(delivery, step.RideSteps);
        double excess = delivery.Leaves - step.Work - pickup.Leaves - step.MaxRide, shrinks = pickup.Slope - delivery.Slope;
        schedule.RideExcess += excess > Tolerance ? excess : 0;
        if (Math.Abs(excess) > Tolerance && excess * shrinks > 0)
        {
            clock.NoteEdge(excess / shrinks);
        }
    }

    /// <summary>Presses the rides that a finished schedule has made too long. False if that asks for nothing new.</summary>
    public bool Press(in Schedule schedule, ReadOnlySpan<ScheduleStep> stops)
    {
        bool isNew = false;
        for (int index = stops.Length - 1, number = schedule.LastServed; index > 0; index--, number = _served[number - 1].Previous)
        {
            if (stops[index].RideSteps is > 0 and var back)
            {
                Served delivery = _served[number - 1], pickup = Before(delivery, back);
                double start = delivery.Leaves - stops[index].Work;
                if (start - pickup.Leaves > _terms[index - back].Allowed + Tolerance)
                {
                    isNew |= Press(stops[..(index + 1)], delivery.Waiting > pickup.Waiting + Tolerance ? start : double.NegativeInfinity);
                }
            }
        }

        // A pickup can also be put off at an earlier stop.
        for (int index = _lastPressed; index > 0; index--)
        {
            ref readonly ScheduleStep step = ref stops[index];
            double leaves = step.Speeds?.Departure(_terms[index].Wanted, step.Driving) ?? _terms[index].Wanted - step.Driving;
            _terms[index - 1].Wanted = double.MaxNative(_terms[index - 1].Wanted, leaves - stops[index - 1].Work);
        }

        return isNew;
    }

    /// <summary>Whether the pickup of a pressed ride is at a step or after it.</summary>
    public bool PressedFrom(int index) => index <= _lastPressed;

    /// <summary>When the work of such a step should start at the earliest, for the pressed rides to keep their limits.</summary>
    public double WantedAt(int index) => _terms[index].Wanted;

    public bool IsPickup(int index) => _terms[index].Delivery > 0;

    /// <summary>Whether the first of two schedules that have just served a step is no worse for the rides that have yet to end.</summary>
    public bool Dominates(in Schedule first, in Schedule second, int index)
    {
        if (PressedFrom(index + 1) && first.Clock < second.Clock - Tolerance)
        {
            return false;
        }

        for (int at = index, one = first.LastServed, other = second.LastServed; one != other; at--)
        {
            (Served mine, Served theirs) = (_served[one - 1], _served[other - 1]);
            if (_terms[at].Delivery > index && mine.Leaves < theirs.Leaves - Tolerance)
            {
                return false;
            }

            (one, other) = (mine.Previous, theirs.Previous);
        }

        return true;
    }

    /// <summary>
    /// Presses the ride that ends at the last of some stops. The first time, it aims at the earliest delivery that the windows allow,
    /// and after that at the one which a schedule has waited for.
    /// </summary>
    private bool Press(ReadOnlySpan<ScheduleStep> stops, double waitedFor)
    {
        int delivery = stops.Length - 1, pickup = delivery - stops[delivery].RideSteps;
        ref StepTerms terms = ref _terms[pickup];
        double leaves = terms.IsPressed ? waitedFor + stops[delivery].Work : double.NegativeInfinity;
        for (int index = pickup + 1; index <= delivery; index++)
        {
            leaves = double.MaxNative(leaves, stops[index].Ready + stops[index].Work + _terms[delivery].Busy - _terms[index].Busy);
        }

        double wanted = leaves - stops[delivery].Work - terms.Allowed - stops[pickup].Work;
        bool isNew = !terms.IsPressed || wanted > terms.Wanted + Tolerance;
        (terms.IsPressed, terms.Wanted, _lastPressed) = (true, double.MaxNative(terms.Wanted, wanted), Math.Max(_lastPressed, pickup));
        return isNew;
    }

    private Served Before(Served served, int steps)
    {
        for (; steps > 0; steps--)
        {
            served = _served[served.Previous - 1];
        }

        return served;
    }

    /// <summary>A step as one schedule has served it. <paramref name="Previous"/> is the step before, counted from 1.</summary>
    private readonly record struct Served(double Leaves, double Slope, double Waiting, int Previous);

    private struct StepTerms
    {
        /// <summary>The least driving and work from the departure to leaving this step.</summary>
        public double Busy;

        /// <summary>See <see cref="WantedAt"/>.</summary>
        public double Wanted;

        /// <summary>At a pickup, the limit of its ride, or the least that the ride can take if that is more.</summary>
        public double Allowed;

        /// <summary>At a pickup with a limit on its ride, the step of its delivery. Otherwise 0.</summary>
        public int Delivery;

        public bool IsPressed;
    }
}
