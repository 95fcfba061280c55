namespace Islands.Search.Rules;

/// <summary>What happens on reaching a stop or the route's end.</summary>
/// <param name="Time">The arrival, after any time warp.</param>
/// <param name="Due">The end of the window, hard or soft; at the route's end, when overtime starts.</param>
internal readonly record struct Arrival(double Time, double Due, double TimeWarp, double Waiting)
{
    public bool IsLate => Time - Due > Excess.Tolerance;

    public double Lateness => Excess.Over(Time, Due);
}

/// <summary>
/// <see cref="Rule.Time"/>: hard windows and the duration limit. A vehicle that misses a hard window is put back to its end,
/// so that one delay is counted once. The time put back is the time warp (Nagata, Bräysy and Dullaert, 2010).
/// </summary>
internal static class TimeRule
{
    /// <summary>Moves the clock from the arrival to the start of service.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Arrival Arrive(ref double clock, double ready, double due, double deadline)
    {
        double timeWarp = Excess.Over(clock, deadline), time = double.MinNative(clock, deadline);
        clock = double.MaxNative(time, ready);
        return new Arrival(time, due, timeWarp, clock - time);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Violation(VehicleType type, double timeWarp, double duration) =>
        Excess.Over(timeWarp, 0) + Excess.Over(duration, type.MaxDuration);
}
