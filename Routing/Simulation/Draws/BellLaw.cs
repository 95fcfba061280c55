using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics.Distributions;

namespace Islands.Routing.Simulation;

/// <summary>
/// A normal distribution with a floor. With <paramref name="poisson"/> it is skewed (by Cornish and Fisher's first term) and rounded,
/// which stands in for a Poisson distribution whose mean is too large for a table.
/// </summary>
internal sealed class BellLaw(double mean, double deviation, float floor, bool poisson = false) : Law
{
    public override double Most => mean + (6 * deviation);

    /// <summary>By what share a time differs from its mean. Times are floored at 0.</summary>
    public static BellLaw Noise(double cv) => new(0, cv, floor: -1);

    public override double Above(double limit) => Normal.CDF(0, 1, (mean - limit) / deviation);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(Span<float> row, ulong seed)
    {
        // The table has an entry for every 16-bit index, so one step of the generator gives four draws.
        ref float table = ref MemoryMarshal.GetArrayDataReference(Quantiles.Table);
        foreach (ref var four in MemoryMarshal.Cast<float, Four>(row))
        {
            ulong bits = NextBits(ref seed);
            four[0] = Unsafe.Add(ref table, (ushort)bits);
            four[1] = Unsafe.Add(ref table, (ushort)(bits >> 16));
            four[2] = Unsafe.Add(ref table, (ushort)(bits >> 32));
            four[3] = Unsafe.Add(ref table, (ushort)(bits >> 48));
        }

        Shape(row);
    }

    public override void Strata(Span<float> row)
    {
        StandardStrata(row);
        Shape(row);
    }

    /// <summary>The strata's midpoints vary a little less than the distribution, so they are scaled to a variance of 1.</summary>
    private static void StandardStrata(Span<float> row)
    {
        double squares = 0;
        for (int stratum = 0; stratum < row.Length / 2; stratum++)
        {
            double value = Normal.InvCDF(0, 1, (stratum + 0.5) / row.Length);
            (row[stratum], row[^(stratum + 1)]) = ((float)value, (float)-value);
            squares += 2 * value * value;
        }

        float stretch = (float)Math.Sqrt(row.Length / squares);
        foreach (ref float value in row)
        {
            value *= stretch;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shape(Span<float> row)
    {
        Vector<float> middle = new((float)mean), spread = new((float)deviation), least = new(floor);
        foreach (ref var standard in MemoryMarshal.Cast<float, Vector<float>>(row))
        {
            var value = middle + (spread * standard);
            if (poisson)
            {
                value = Vector.Round(value + (((standard * standard) - Vector<float>.One) / 6));
            }

            standard = Vector.MaxNative(value, least);
        }
    }

    [InlineArray(4)]
    private struct Four
    {
        private float _first;
    }

    private static class Quantiles
    {
        public static readonly float[] Table = Build();

        private static float[] Build()
        {
            float[] table = new float[1 << 16];
            StandardStrata(table);
            return table;
        }
    }
}
