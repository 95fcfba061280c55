using System.Runtime.CompilerServices;
using static Islands.Routing.PlanVerifier;

namespace Islands.Routing;

/// <summary>
/// Takes a vehicle's clock through driving, waiting, work and the breaks that a plan gives. It chooses nothing: a break is taken
/// when its time has come, wherever the vehicle is.
/// </summary>
/// <param name="departure">When the route begins.</param>
/// <param name="breaks">In order of their starts. The clock writes into each when and where it was taken.</param>
internal ref struct RouteClock(double departure, Span<PlannedBreak> breaks)
{
    private Span<PlannedBreak> _breaksLeft = breaks;
    private double _drivingAtLastRest, _longestStint;
    private int _served;

    public double Now { get; private set; } = departure;

    public double Driving { get; private set; }

    /// <summary>Time spent waiting, breaks aside.</summary>
    public double Waiting { get; private set; }

    /// <summary>The most driving without a rest.</summary>
    public readonly double LongestStint
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => double.MaxNative(_longestStint, Driving - _drivingAtLastRest);
    }

    /// <summary>Drives a leg that takes <paramref name="normalTime"/> without traffic, and stops for the breaks on the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Drive(double normalTime, SpeedCurve? traffic)
    {
        while (true)
        {
            double time = traffic is null ? normalTime : traffic.Arrival(Now, normalTime) - Now;
            if (_breaksLeft.IsEmpty || time <= Math.Max(0, _breaksLeft[0].Start - Now) + Slack)
            {
                (Now, Driving) = (Now + time, Driving + time);
                return;
            }

            double untilBreak = Math.Max(0, _breaksLeft[0].Start - Now);
            normalTime -= traffic is null ? untilBreak : Covered(traffic, Now, Now + untilBreak);
            (Now, Driving) = (Now + untilBreak, Driving + untilBreak);
            TakeBreak();
        }
    }

    /// <summary>Waits for the first moment in a window at which work of this mean length would not run into a break.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WaitFor(in VisitTerms visit, double meanWork)
    {
        while (!_breaksLeft.IsEmpty && visit.Opening(Now) + meanWork > _breaksLeft[0].Start + Slack)
        {
            TakeBreak();
        }

        WaitUntil(visit.Opening(Now));
    }

    /// <summary>Serves a stop. No break interrupts it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Work(double time) => (Now, _served) = (Now + time, _served + 1);

    /// <summary>The same for work at a depot, which is not a stop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reload(double time) => Now += time;

    /// <summary>Takes the breaks that are left, since a route ends no earlier than its last break.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Finish()
    {
        while (!_breaksLeft.IsEmpty)
        {
            TakeBreak();
        }
    }

    /// <summary>The normal driving time that is got done between two moments.</summary>
    private static double Covered(SpeedCurve traffic, double from, double until)
    {
        double covered = 0;
        for (int period = traffic.PeriodAt(from); from < until; from = traffic.Ends[period++])
        {
            covered += (Math.Min(until, traffic.Ends[period]) - from) * traffic.Speeds[period];
        }

        return covered;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WaitUntil(double time) => (Now, Waiting) = (time, Waiting + (time - Now));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeBreak()
    {
        ref var next = ref _breaksLeft[0];
        _breaksLeft = _breaksLeft[1..];
        WaitUntil(Math.Max(Now, next.Start));
        Now += next.Length;
        (next.End, next.StopsBefore) = (Now, _served);
        if (next.IsRest)
        {
            (_longestStint, _drivingAtLastRest) = (LongestStint, Driving);
        }
    }
}

/// <summary>A break that a plan gives, with its length.</summary>
/// <param name="Id">The id of one of the vehicle's breaks, or that of a rest.</param>
/// <param name="Start">When it is to begin.</param>
/// <param name="Length">How long it lasts.</param>
/// <param name="IsRest">Whether it is long enough to count as a rest.</param>
internal record struct PlannedBreak(string Id, double Start, double Length, bool IsRest)
{
    /// <summary>Set by the clock, as is <see cref="StopsBefore"/>.</summary>
    public double End { get; set; }

    public int StopsBefore { get; set; }
}
