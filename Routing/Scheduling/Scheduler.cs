namespace Islands.Routing.Scheduling;

/// <summary>
/// Chooses the departure and the breaks of a route whose stops are given: those that break the rules least, then cost least, then
/// end soonest after leaving. Between the departures at which some time meets the edge of a window or of a period of traffic, or a
/// ride its limit, every figure is linear in the departure. So it walks the route from each of those in turn.
/// Not safe to share between threads.
/// </summary>
internal sealed class Scheduler
{
    /// <summary>Under the verifier's slack, and above the rounding errors of sums.</summary>
    public const double Tolerance = 1e-7;

    /// <summary>The least step between two times tried. It takes an arrival past a window's end and the verifier's slack.</summary>
    public const double LeastStep = 1e-4;

    // In traffic, a route of more stops than this tries fewer departures than it has edges; see CoarseStep.
    private const int MostStopsExact = 12;
    private const int MostWalks = 400;

    // The rates of a delay that is avoided at any price, and of one that only breaks ties.
    private const double Prohibitive = 1e6, Slight = 1e-7;

    private readonly ScheduleClock _clock = new();
    private readonly RideLimits _rides;
    private readonly BreakPlacement _placement;
    private readonly Margins _margins;
    private readonly bool _seeksShortRoutes;
    private ScheduleStep[] _steps = [];
    private int _count;
    private double _release;

    public Scheduler(Problem problem)
    {
        _rides = new RideLimits(_clock);
        (_placement, _margins) = (new BreakPlacement(_clock, _rides), new Margins(problem));
        _seeksShortRoutes = problem.Objectives.Contains(Objective.LongestRoute);
    }

    private Span<ScheduleStep> Steps => _steps.AsSpan(0, _count);

    /// <summary>Starts a route. The caller fills one step for each stop, and one for the leg to the route's end.</summary>
    /// <remarks>A reload is a stop, followed by one without driving or work whose window opens at the new trip's release.</remarks>
    /// <param name="release">That of the first trip.</param>
    public Span<ScheduleStep> Begin(int stops, double release = 0)
    {
        (_count, _release) = (stops + 1, release);
        _steps = _steps.Length < _count ? new ScheduleStep[2 * _count] : _steps;
        return Steps;
    }

    /// <summary>The best breaks for a given departure. <see cref="Pauses"/> then lists them.</summary>
    public Schedule At(DriverTerms terms, double departure)
    {
        Prepare(terms);
        return _placement.Walk(terms, Steps, departure);
    }

    /// <summary>The best departure and breaks. To list the breaks, call <see cref="At"/> with its departure.</summary>
    /// <param name="forPrice">
    /// May skip the search for a later departure where that would only remove waiting that costs nothing, or shorten the rides of a
    /// route that breaks a rule anyway.
    /// </param>
    public Schedule Best(DriverTerms terms, bool forPrice = false)
    {
        Prepare(terms);

        // On random days waiting is a buffer, so where it is free only the wait before the first stop is removed.
        bool priced = terms.WaitRate > 0 || _seeksShortRoutes || (terms.Vehicle.DrivingCost > 0 && terms.HasTraffic);
        bool mayTrim = priced || _margins.TimeCv == 0;
        if (_rides.Any && terms.NeedsScheduler && !terms.Vehicle.FixedStart && mayTrim)
        {
            // Pauses for the sake of rides are slow to place, and the departure that is best without the limits often keeps them.
            _rides.LoadNone();
            Schedule free = Choose(terms, priced, trims: true, forPrice);
            _rides.Load(Steps[..^1]);
            Schedule limited = _placement.Walk(terms, Steps, free.Departure);
            bool isHopeless = free.Violation(terms) + _rides.Unavoidable > Tolerance;
            if ((forPrice && isHopeless) || (limited.CompareTo(free, terms) <= 0 && limited.Clock <= free.Clock + Tolerance))
            {
                return limited;
            }
        }

        return Choose(terms, priced, trims: priced || (mayTrim && !forPrice), forPrice);
    }

    /// <summary>The breaks and rests of the schedule that <see cref="At"/> has just returned, from the last to the first.</summary>
    public PauseEnumerator Pauses(in Schedule schedule) => new(_clock, schedule.LastPause);

    /// <summary>The same in order, as a plan lists them.</summary>
    public RouteBreak[] Breaks(in Schedule schedule)
    {
        var breaks = new List<RouteBreak>();
        foreach (Pause pause in Pauses(schedule))
        {
            breaks.Insert(0, new RouteBreak(pause.Break?.Id ?? Rest.Id, pause.Start));
        }

        return [.. breaks];
    }

    /// <param name="priced">Waiting or a slower drive costs something.</param>
    /// <param name="trims">Seeks the shortest route, and not only one that keeps the rules.</param>
    private Schedule Choose(DriverTerms terms, bool priced, bool trims, bool forPrice)
    {
        double opens = Math.Max(terms.Opens, _release);
        Schedule best = _placement.Walk(terms, Steps, opens);
        if (terms.Vehicle.FixedStart)
        {
            return best;
        }

        Sweep(terms, best, trims, ref best);

        // A route that leaves once a break's window is open does not need that break.
        foreach (BreakTerms pause in terms.Breaks)
        {
            if (!pause.Always && pause.Ready > opens && (priced || best.Violation(terms) + best.DelayPrice + best.Overtime > 0))
            {
                Schedule late = _placement.Walk(terms, Steps, pause.Ready);
                best = late.CompareTo(best, terms) < 0 ? late : best;
                Sweep(terms, late, trims, ref best);
            }
        }

        if (!trims && !forPrice && BeforeFirstWindow() is var departure && departure > best.Departure)
        {
            Schedule later = _placement.Walk(terms, Steps, departure);
            best = later.CompareTo(best, terms) <= 0 ? later : best;
        }

        return best;
    }

    /// <summary>Tries later and later departures. <paramref name="now"/> must be the last walk.</summary>
    private void Sweep(DriverTerms terms, Schedule now, bool trims, ref Schedule best)
    {
        bool traffic = terms.HasTraffic;
        bool jumps = !traffic || (terms.Vehicle.DrivingCost == terms.Vehicle.WaitCost && terms.Vehicle.MaxDriving is null);
        double coarse = traffic ? CoarseStep() : 0;
        for (int walks = 0; walks < MostWalks; walks++)
        {
            // Even without waiting, a later departure may take a pause out of a ride.
            double violation = best.Violation(terms) - _rides.Unavoidable;
            bool forRides = _placement.RidesBind && terms.NeedsScheduler;
            bool seeks = trims || violation > best.TimeWarp + Tolerance
                || (forRides && violation + best.DelayPrice + best.Overtime > Tolerance);
            if (!seeks || !(traffic || forRides || now.Waiting > Tolerance) || _placement.LeastTimeWarp(now) > violation + Tolerance)
            {
                return;
            }

            double reach = _clock.Reach;
            if (now.Duration - terms.MaxDuration is > Tolerance and var excess && now.Slope < 1)
            {
                reach = Math.Min(reach, excess / (1 - now.Slope));
            }

            double safe = now.Departure + Math.Max(Math.Min(reach, _clock.TrafficReach), LeastStep);
            double departure = Math.Max(safe, now.Departure + Math.Min(reach, coarse));
            if (double.IsInfinity(safe))
            {
                return;
            }

            // Where waiting absorbs a delay, all departures up to the latest with the same end can be passed over.
            double jump = jumps && trims && now.Slope == 0 && now.TimeWarp + now.DelayPrice == 0 ? LatestDeparture(now) : safe;
            Schedule next = _placement.Walk(terms, Steps, Math.Max(departure, jump));
            if (jump > departure && (next.TimeWarp + next.DelayPrice > 0 || _placement.RidesBind || next.Clock > now.Clock + Tolerance))
            {
                (jumps, next) = (false, _placement.Walk(terms, Steps, departure));
            }

            if (departure > safe && next.TimeWarp > now.TimeWarp + Tolerance)
            {
                (coarse, next) = (0, _placement.Walk(terms, Steps, safe));
            }

            now = next;
            int order = now.CompareTo(best, terms);
            best = order < 0 || (order == 0 && trims && now.Duration < best.Duration - Tolerance) ? now : best;
        }
    }

    /// <summary>A backward pass from the last walk's end, with each pause kept on its leg. The next walk checks it.</summary>
    private double LatestDeparture(in Schedule schedule)
    {
        double clock = schedule.Clock;
        PauseEnumerator pauses = Pauses(schedule);
        bool paused = pauses.MoveNext();
        for (int index = _count - 1; index >= 0; index--)
        {
            ref readonly ScheduleStep step = ref _steps[index];
            if (index < _count - 1)
            {
                clock = double.MinNative(clock - step.Work, step.TargetRate > 0 ? step.Target : step.Due);
                clock = step.Windows?.LatestBy(clock) ?? clock;
            }

            double due = double.PositiveInfinity;
            for (; paused && pauses.Current.Step == index; paused = pauses.MoveNext())
            {
                (clock, due) = (clock - pauses.Current.Duration, pauses.Current.Break?.Due ?? due);
            }

            clock = double.MinNative(step.Speeds?.Departure(clock, step.Driving) ?? clock - step.Driving, due);
        }

        return clock;
    }

    /// <summary>Each leg has an edge at each change of speed, so a long route has too many to try them all.</summary>
    private double CoarseStep() => _count > MostStopsExact && _steps[1].Speeds?.Ends is [var first, .., var last, _]
        ? (last - first) * Math.Min(_count - MostStopsExact, 50) / 500
        : 0;

    private double BeforeFirstWindow()
    {
        double driving = _margins.WithSpare(_steps[0].Driving);
        return _steps[0].Speeds?.Departure(_steps[0].Ready, driving) ?? _steps[0].Ready - driving;
    }

    /// <summary>Sets the targets of the steps, and finds their rides.</summary>
    private void Prepare(DriverTerms terms)
    {
        (int rideSteps, bool mayTrade) = (0, _margins.MayTradeLateness);
        double variance = 0, cv = _margins.TimeCv;
        foreach (ref ScheduleStep step in Steps[..^1])
        {
            variance += step.Driving * step.Driving;
            step.Target = cv == 0 ? step.Due : step.Due - (_margins.Deviations(terms, step.LateCost) * cv * Math.Sqrt(variance));
            step.TargetRate = step.IsHard ? (cv > 0 ? Prohibitive : 0) : mayTrade ? Math.Max(step.LateCost, Slight) : Prohibitive;
            variance += step.Work * step.Work;
            rideSteps |= step.RideSteps;
        }

        if (rideSteps > 0)
        {
            _rides.Load(Steps[..^1]);
        }
        else
        {
            _rides.LoadNone();
        }
    }

    /// <summary>Follows a schedule's pauses backwards, without allocating.</summary>
    internal struct PauseEnumerator(ScheduleClock clock, int last)
    {
        private int _next = last;

        public Pause Current { get; private set; }

        public readonly PauseEnumerator GetEnumerator() => this;

        public bool MoveNext()
        {
            if (_next == 0)
            {
                return false;
            }

            Current = clock[_next];
            _next = Current.Previous;
            return true;
        }
    }
}
