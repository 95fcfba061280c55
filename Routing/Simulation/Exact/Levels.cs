using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Islands.Routing.Simulation;

/// <summary>Arithmetic on arrays indexed by load level.</summary>
internal static class Levels
{
    /// <summary>How far past their ends <see cref="AddWeighted"/> may read its source and overwrite its target.</summary>
    public const int Overrun = 32;

    /// <summary>Makes room for <paramref name="levels"/> values and the overrun. The contents are not kept.</summary>
    public static void Reserve(ref double[] array, int levels)
    {
        if (array.Length < levels + Overrun)
        {
            array = new double[(2 * levels) + Overrun];
        }
    }

    /// <summary>Adds the sum over j of weights[j] times source[i + j] to target[i], for each i below the count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddWeighted(ReadOnlySpan<double> source, ReadOnlySpan<double> weights, Span<double> target, int count)
    {
        ref double from = ref MemoryMarshal.GetReference(source[..(count + weights.Length - 1 + Overrun)]);
        ref double to = ref MemoryMarshal.GetReference(target[..(count + Overrun)]);

        // Four sums at a time hide the latency of adding. Each level is summed in the same order at every width.
        if (Vector512.IsHardwareAccelerated)
        {
            for (int level = 0; level < count; level += 4 * Vector512<double>.Count)
            {
                ref var sums = ref Unsafe.As<double, Vector512<double>>(ref Unsafe.Add(ref to, level));
                Vector512<double> a = sums, b = Unsafe.Add(ref sums, 1), c = Unsafe.Add(ref sums, 2), d = Unsafe.Add(ref sums, 3);
                for (int tap = 0; tap < weights.Length; tap++)
                {
                    ref var window = ref Unsafe.As<double, Vector512<double>>(ref Unsafe.Add(ref from, level + tap));
                    var weight = Vector512.Create(weights[tap]);
                    a += weight * window;
                    b += weight * Unsafe.Add(ref window, 1);
                    c += weight * Unsafe.Add(ref window, 2);
                    d += weight * Unsafe.Add(ref window, 3);
                }

                (sums, Unsafe.Add(ref sums, 1), Unsafe.Add(ref sums, 2), Unsafe.Add(ref sums, 3)) = (a, b, c, d);
            }

            return;
        }

        for (int level = 0; level < count; level += 4 * Vector<double>.Count)
        {
            ref var sums = ref Unsafe.As<double, Vector<double>>(ref Unsafe.Add(ref to, level));
            Vector<double> a = sums, b = Unsafe.Add(ref sums, 1), c = Unsafe.Add(ref sums, 2), d = Unsafe.Add(ref sums, 3);
            for (int tap = 0; tap < weights.Length; tap++)
            {
                ref var window = ref Unsafe.As<double, Vector<double>>(ref Unsafe.Add(ref from, level + tap));
                var weight = new Vector<double>(weights[tap]);
                a += weight * window;
                b += weight * Unsafe.Add(ref window, 1);
                c += weight * Unsafe.Add(ref window, 2);
                d += weight * Unsafe.Add(ref window, 3);
            }

            (sums, Unsafe.Add(ref sums, 1), Unsafe.Add(ref sums, 2), Unsafe.Add(ref sums, 3)) = (a, b, c, d);
        }
    }

    /// <summary>
    /// Sets target[i] to the lesser of source[i] plus <paramref name="added"/>, and the cap.
    /// Like <see cref="AddWeighted"/>, it may read and write past the ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddCapped(ReadOnlySpan<double> source, double added, double cap, Span<double> target, int count)
    {
        for (int level = 0; level < count; level += Vector<double>.Count)
        {
            Vector.MinNative(new Vector<double>(source[level..]) + new Vector<double>(added), new Vector<double>(cap))
                .CopyTo(target[level..]);
        }
    }

    /// <summary>The odds of a stop whose law is a table of whole numbers.</summary>
    public static WholeOdds OddsAt(RouteProfile route, int stop) => ((TableLaw)route.Model.Sites[route.Legs[stop].Customer].Demand!).Odds;
}
