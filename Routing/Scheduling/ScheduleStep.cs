using System.Runtime.CompilerServices;

namespace Islands.Routing.Scheduling;

/// <summary>A leg and the stop that it leads to. For a route's last step, the leg to its end, only the first two fields count.</summary>
internal struct ScheduleStep
{
    /// <summary>At normal speed, with the vehicle's speed factor applied.</summary>
    public double Driving;

    /// <summary>Null where there is no traffic.</summary>
    public SpeedCurve? Speeds;

    /// <summary>When the first window opens, and when the last closes.</summary>
    public double Ready, Due;

    /// <summary>From <see cref="TimeWindow.Merge"/> where there are several, and otherwise null.</summary>
    public TimeWindow[]? Windows;

    public bool IsHard;

    public double LateCost;

    /// <summary>Setup and service.</summary>
    public double Work;

    /// <summary>At a delivery with a limit on its ride, how many steps earlier its pickup is. Otherwise 0.</summary>
    public int RideSteps;

    /// <summary>The most time from leaving that pickup to the start of this step's work.</summary>
    public double MaxRide;

    /// <summary>Set by the scheduler: an arrival after this time is avoided, at this rate per unit of time.</summary>
    public double Target, TargetRate;

    /// <summary>The first window that has not closed at a time, or else the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TimeWindow WindowAt(double time) => Windows is null ? new(Ready, Due) : Windows.OpenAt(time);
}

/// <summary>Look-ups in windows that are in order.</summary>
internal static class WindowList
{
    /// <summary>The first window that has not closed at a time, or else the last.</summary>
    public static TimeWindow OpenAt(this TimeWindow[] windows, double time)
    {
        int at = 0;
        while (at < windows.Length - 1 && time > windows[at].Due + PlanVerifier.Slack)
        {
            at++;
        }

        return windows[at];
    }

    /// <summary>The last moment in a window that is not after a time, or the first window's opening if there is none.</summary>
    public static double LatestBy(this TimeWindow[] windows, double time)
    {
        int at = windows.Length - 1;
        while (at > 0 && time < windows[at].Ready - Scheduler.Tolerance)
        {
            at--;
        }

        return double.ClampNative(time, windows[at].Ready, windows[at].Due);
    }
}
