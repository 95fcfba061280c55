using System.Runtime.CompilerServices;

namespace Islands.Routing.Simulation;

/// <summary>
/// How a plan's figures vary from day to day: their moments, and a histogram of its cost. A pilot batch sets the histogram's range
/// and the origins of the moments, which keeps the variance precise, and exactly 0 for a figure that never varies.
/// </summary>
internal sealed class PlanSpread
{
    public const int Bins = 1024;

    /// <summary>The moments, and then the bins.</summary>
    public const int Counts = Moments + Bins;

    /// <summary>The squares of larger figures could overflow the sums.</summary>
    private const float Largest = 1e20f;

    private const int Digits = 6;
    private const int Moments = 2 * DayLog.Figures * Digits;

    private readonly float[] _origins = new float[DayLog.Figures];
    private readonly float _cheapest = float.MaxValue;
    private readonly float _binsPerCost;

    public PlanSpread(DayLog pilot, int days)
    {
        for (int figure = 0; figure < DayLog.Figures; figure++)
        {
            _origins[figure] = pilot.Days(figure, days)[0];
            foreach (float value in pilot.Days(figure, days))
            {
                if (!(Math.Abs(value) <= Largest))
                {
                    throw new InputException("uncertainty", "a day's figures are too large to simulate; use larger units");
                }
            }
        }

        float dearest = float.MinValue;
        foreach (float cost in pilot.Days(0, days))
        {
            (_cheapest, dearest) = (Math.Min(_cheapest, cost), Math.Max(dearest, cost));
        }

        // A small pilot may have missed the most costly days, so the range is doubled.
        _binsPerCost = Bins / 2 / Math.Max(dearest - _cheapest, 1e-9f);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(DayLog log, int days, Span<long> counts, Span<float> peaks)
    {
        for (int figure = 0; figure < DayLog.Figures; figure++)
        {
            double origin = _origins[figure], sum = 0, squares = 0;
            foreach (float value in log.Days(figure, days))
            {
                sum += value - origin;
                squares += (value - origin) * (value - origin);
            }

            FixedPoint.Add(counts.Slice(2 * figure * Digits, Digits), sum);
            FixedPoint.Add(counts.Slice(((2 * figure) + 1) * Digits, Digits), squares);
        }

        var bins = counts.Slice(Moments, Bins);
        foreach (float cost in log.Days(0, days))
        {
            int bin = Math.Clamp((int)((cost - _cheapest) * _binsPerCost), 0, Bins - 1);
            bins[bin]++;
            peaks[bin] = float.MaxNative(peaks[bin], cost);
        }
    }

    public static StandardErrors Errors(ReadOnlySpan<long> counts, long days) =>
        new(Error(counts, 0, days), Error(counts, 1, days), Error(counts, 2, days), Error(counts, 3, days), Error(counts, 4, days));

    /// <summary>A cost that occurred, and that at least 95% of the days stayed within.</summary>
    public static double Cost95(ReadOnlySpan<long> counts, ReadOnlySpan<float> peaks, long days)
    {
        int bin = 0;
        for (long within = counts[Moments]; 20 * within < 19 * days; within += counts[Moments + bin])
        {
            bin++;
        }

        return peaks[bin];
    }

    private static double Error(ReadOnlySpan<long> counts, int figure, long days)
    {
        double mean = FixedPoint.Read(counts.Slice(2 * figure * Digits, Digits)) / days;
        double square = FixedPoint.Read(counts.Slice(((2 * figure) + 1) * Digits, Digits)) / days;
        return Math.Sqrt(Math.Max(0, square - (mean * mean)) / Math.Max(1, days - 1));
    }
}
