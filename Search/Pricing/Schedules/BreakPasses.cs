namespace Islands.Search.Pricing;

/// <summary>A time of leaving a position, with the time warp that it takes to get there or to go on.</summary>
internal readonly record struct Timed(double Clock, double TimeWarp)
{
    public static Timed None => new(0, double.PositiveInfinity);
}

/// <summary>
/// The forward and backward passes over hard windows, for a driver with breaks. Each position has one time for each number of breaks
/// taken. They know nothing of rests, and in traffic they take a break at the end of its leg; otherwise they tell exactly what fits.
/// </summary>
internal static class BreakPasses
{
    /// <summary>The earliest departures. Leaving once a break's window is open avoids that break, unless it is always due.</summary>
    public static void Start(VehicleType type, Span<Timed> earliest)
    {
        earliest.Fill(Timed.None);
        earliest[0] = new(type.Opens, 0);
        for (int k = 0; k < type.Breaks.Length && !type.Breaks[k].Always && !type.Vehicle.FixedStart; k++)
        {
            earliest[k + 1] = new(double.MaxNative(earliest[k].Clock, type.Breaks[k].Ready), 0);
        }
    }

    /// <summary>The latest ends. Ending before a break's window closes avoids it too.</summary>
    public static void End(VehicleType type, Span<Timed> latest)
    {
        latest.Fill(Timed.None);
        latest[type.Breaks.Length] = new(type.Deadline, 0);
        for (int k = type.Breaks.Length - 1; k >= 0 && !type.Breaks[k].Always; k--)
        {
            latest[k] = new(double.MinNative(latest[k + 1].Clock, type.Breaks[k].Due), 0);
        }
    }

    /// <summary>Keeps the vehicle at a depot until a release.</summary>
    public static void Hold(Span<Timed> earliest, double release)
    {
        foreach (ref Timed time in earliest)
        {
            time = time with { Clock = double.MaxNative(time.Clock, release) };
        }
    }

    /// <summary>From the earliest times of leaving one position to those of the next.</summary>
    public static void Forward(ReadOnlySpan<Timed> from, Span<Timed> to, BreakTerms[] breaks, in Hop hop, in ScheduleStep stop, bool isEnd)
    {
        for (int k = 0; k <= breaks.Length; k++)
        {
            to[k] = Timed.None;
        }

        for (int taken = 0; taken <= breaks.Length; taken++)
        {
            (double free, double timeWarp) = from[taken];
            double arrival = hop.Arrival(free);
            for (int k = taken; timeWarp < double.PositiveInfinity; k++)
            {
                if (k == breaks.Length || free <= breaks[k].Due + Excess.Tolerance)
                {
                    double start = double.MaxNative(arrival, free), late = stop.IsHard ? Excess.Over(start, stop.Due) : 0;
                    double leaves = double.MaxNative(start - late, stop.WindowAt(start).Ready) + hop.Work;
                    to[k] = Beats(timeWarp + late, leaves < to[k].Clock, to[k]) ? new(leaves, timeWarp + late) : to[k];
                    if (k == breaks.Length || (leaves <= breaks[k].Ready && !isEnd))
                    {
                        break;
                    }
                }

                // Driving goes on until the break starts, and resumes after it.
                BreakTerms pause = breaks[k];
                double missed = Excess.Over(free, pause.Due);
                free = double.MaxNative(free - missed, pause.Windows.OpenAt(free).Ready) + pause.Duration;
                (arrival, timeWarp) = (arrival - missed + pause.Duration, timeWarp + missed);
            }
        }
    }

    /// <summary>From the latest times of leaving one position to those of the one before.</summary>
    public static void Backward(ReadOnlySpan<Timed> from, Span<Timed> to, BreakTerms[] breaks, in Hop hop, in ScheduleStep stop)
    {
        for (int k = 0; k <= breaks.Length; k++)
        {
            to[k] = Timed.None;
        }

        for (int taken = 0; taken <= breaks.Length; taken++)
        {
            (double start, double timeWarp) = (from[taken].Clock - hop.Work, from[taken].TimeWarp);
            if (timeWarp == double.PositiveInfinity)
            {
                continue;
            }

            timeWarp += start < stop.Ready - Excess.Tolerance ? stop.Ready - start : 0;
            start = !stop.IsHard && start > stop.Due ? start
                : stop.Windows?.LatestBy(start) ?? double.MinNative(double.MaxNative(start, stop.Ready), stop.Due);
            double arrival = start, free = start;
            for (int k = taken; ; k--)
            {
                double leaves = double.MinNative(hop.Departure(arrival), free);
                to[k] = Beats(timeWarp, leaves > to[k].Clock, to[k]) ? new(leaves, timeWarp) : to[k];
                if (k == 0)
                {
                    break;
                }

                BreakTerms pause = breaks[k - 1];
                double early = free - pause.Duration < pause.Ready - Excess.Tolerance ? pause.Ready + pause.Duration - free : 0;
                free = pause.Windows.LatestBy(free - pause.Duration);
                (arrival, timeWarp) = (arrival + early - pause.Duration, timeWarp + early);
            }
        }
    }

    /// <summary>The time warp of a whole route, from both passes at one position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Join(ReadOnlySpan<Timed> earliest, ReadOnlySpan<Timed> latest, int breaks)
    {
        double least = double.PositiveInfinity;
        for (int k = 0; k <= breaks; k++)
        {
            least = double.MinNative(least, earliest[k].TimeWarp + latest[k].TimeWarp + Excess.Over(earliest[k].Clock, latest[k].Clock));
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Beats(double timeWarp, bool betterTime, in Timed kept) =>
        timeWarp < kept.TimeWarp - Excess.Tolerance || (betterTime && timeWarp <= kept.TimeWarp + Excess.Tolerance);
}
