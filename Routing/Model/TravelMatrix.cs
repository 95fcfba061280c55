using System.Numerics;
using System.Runtime.CompilerServices;

namespace Islands.Routing;

/// <summary>A square table by location, depots first. Positive infinity marks a missing road.</summary>
public sealed class TravelMatrix
{
    // One of the two holds the table. Single precision takes half the memory, and is used only where every entry is exact in it.
    private readonly float[]? _singles;
    private readonly double[]? _doubles;

    /// <summary>Takes over <paramref name="values"/>, which holds the table row by row.</summary>
    public TravelMatrix(int size, double[] values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.LongLength, (long)size * size);
        (Size, _doubles) = (size, values);
    }

    private TravelMatrix(float[] values, int size) => (Size, _singles) = (size, values);

    /// <summary>The number of rows, and of columns.</summary>
    public int Size { get; }

    /// <summary>Worked out once, since a problem is validated at every hand-over.</summary>
    internal MatrixRange Range => field ??= _singles is null ? RangeOf(_doubles!) : RangeOf(_singles);

    /// <summary>The entry for one direction of travel.</summary>
    public double this[int from, int to]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _singles is { } singles ? singles[(from * Size) + to] : _doubles![(from * Size) + to];
    }

    internal static TravelMatrix OfSingles(int size, float[] values) => new(values, size);

    /// <summary>Whether both hold the same entries in the same precision, so that one can stand for the other.</summary>
    internal bool IsCopyOf(TravelMatrix other) =>
        _singles.AsSpan().SequenceEqual(other._singles) && _doubles.AsSpan().SequenceEqual(other._doubles);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static MatrixRange RangeOf<T>(T[] values)
        where T : struct, IFloatingPointIeee754<T>
    {
        Vector<T> none = new(T.PositiveInfinity), least = none, greatest = Vector<T>.Zero, gaps = Vector<T>.Zero;
        T[] tail = new T[Vector<T>.Count];
        for (int start = 0; start < values.Length; start += tail.Length)
        {
            bool whole = values.Length - start >= tail.Length;
            if (!whole)
            {
                Array.Fill(tail, values[start]);
                values.AsSpan(start).CopyTo(tail);
            }

            Vector<T> entries = whole ? new(values, start) : new(tail), missing = Vector.Equals(entries, none);
            (least, greatest) = (Vector.Min(least, entries), Vector.Max(greatest, Vector.AndNot(entries, missing)));
            gaps |= missing;
        }

        IEnumerable<double> Lanes(Vector<T> vector) => Enumerable.Range(0, tail.Length).Select(lane => double.CreateChecked(vector[lane]));
        return new(Lanes(least).Aggregate(Math.Min), Lanes(greatest).Aggregate(Math.Max), gaps != Vector<T>.Zero);
    }
}

/// <summary>What a matrix holds.</summary>
/// <param name="Least">Its least entry, or NaN if it holds one.</param>
/// <param name="Greatest">Its greatest entry, missing roads aside.</param>
/// <param name="HasGaps">Whether a road is missing.</param>
internal sealed record MatrixRange(double Least, double Greatest, bool HasGaps);
