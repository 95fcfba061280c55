namespace Islands.Search.Routes;

/// <summary>The timing of a run of stops, in a form that joins to another in constant time (Vidal et al., 2013).</summary>
/// <param name="Elapsed">The least time from the start of its first service to the start of its last, less the time warp.</param>
/// <param name="TimeWarp">The least by which it misses its deadlines.</param>
/// <param name="Earliest">The earliest start that achieves both.</param>
/// <param name="Latest">The latest such start.</param>
internal readonly record struct Segment(double Elapsed, double TimeWarp, double Earliest, double Latest)
{
    public static Segment At(in Node node) => new(0, 0, node.Ready, node.Deadline);

    public static Segment StartOf(VehicleType type) => StartOf(type, type.Opens);

    /// <summary>For a route that leaves no earlier than this.</summary>
    public static Segment StartOf(VehicleType type, double earliest) =>
        new(0, 0, earliest, type.Vehicle.FixedStart ? earliest : double.PositiveInfinity);

    public static Segment EndOf(VehicleType type) => new(0, 0, type.Opens, type.Deadline);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Segment Then(double time, in Segment next)
    {
        double reach = Elapsed + time;
        double wait = double.MaxNative(next.Earliest - reach - Latest, 0);
        double timeWarp = double.MaxNative(Earliest + reach - next.Latest, 0);
        return new Segment(
            reach + next.Elapsed + wait - timeWarp,
            TimeWarp + next.TimeWarp + timeWarp,
            double.MaxNative(next.Earliest - reach, Earliest) - wait,
            double.MinNative(next.Latest - reach, Latest) + timeWarp);
    }
}
