using System.Runtime.CompilerServices;

namespace Islands.Routing;

/// <summary>One class of road through the day: periods, each with a multiple of the normal speed (Ichoua et al., 2003).</summary>
internal sealed class SpeedCurve(IReadOnlyList<double> from, IReadOnlyList<double> speeds)
{
    /// <summary>When each period ends. The last never does.</summary>
    public double[] Ends { get; } = [.. from.Skip(1), double.PositiveInfinity];

    public double[] Speeds { get; } = [.. speeds];

    public double Fastest { get; } = speeds.Max();

    public double Slowest { get; } = speeds.Min();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PeriodAt(double time)
    {
        int period = 0;
        while (period < Ends.Length - 1 && time >= Ends[period])
        {
            period++;
        }

        return period;
    }

    /// <summary>The end of a drive without pause that takes <paramref name="normalTime"/> at normal speed.</summary>
    public double Arrival(double departure, double normalTime)
    {
        int period = PeriodAt(departure);
        for (double covered; (covered = (Ends[period] - departure) * Speeds[period]) < normalTime; period++)
        {
            (normalTime, departure) = (normalTime - covered, Ends[period]);
        }

        return departure + (normalTime / Speeds[period]);
    }

    /// <summary>The inverse of <see cref="Arrival"/>.</summary>
    public double Departure(double arrival, double normalTime)
    {
        int period = PeriodAt(arrival);
        for (double covered; period > 0 && (covered = (arrival - Ends[period - 1]) * Speeds[period]) < normalTime; period--)
        {
            (normalTime, arrival) = (normalTime - covered, Ends[period - 1]);
        }

        return arrival - (normalTime / Speeds[period]);
    }
}
