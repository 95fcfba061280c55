using System.Runtime.CompilerServices;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>
/// Reads the usual large matrix, a square of small whole numbers and nulls, several times faster than a JSON reader. It gives up at
/// anything else, faults included, and leaves that to <see cref="JsonMatrix"/>.
/// </summary>
internal static class WholeNumberMatrix
{
    /// <summary>Numbers of up to this many digits are exact in single precision.</summary>
    private const int MostDigits = 7;

    /// <param name="json">Begins with the matrix's opening bracket.</param>
    /// <param name="end">The position of its closing bracket.</param>
    public static TravelMatrix? Read(ReadOnlySpan<byte> json, out int end)
    {
        end = 1;
        float[] first = new float[Limits.MatrixSize];
        int size = ReadRow(json, ref end, first);
        if (size == 0 || 2L * size * size > json.Length)
        {
            return null;
        }

        float[] table = GC.AllocateUninitializedArray<float>(size * size);
        first.AsSpan(0, size).CopyTo(table);
        for (int row = 1; row < size; row++)
        {
            if (Next(json, ref end) != ',' || ReadRow(json, ref end, table.AsSpan(row * size, size)) != size)
            {
                return null;
            }
        }

        bool closed = Next(json, ref end) == ']';
        end--;
        return closed ? TravelMatrix.OfSingles(size, table) : null;
    }

    /// <summary>Returns the row's length, or 0 where it gives up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ReadRow(ReadOnlySpan<byte> json, ref int position, Span<float> row)
    {
        int at = position;
        if (Next(json, ref at) != '[')
        {
            return 0;
        }

        for (int column = 0; column < row.Length; column++)
        {
            int value = Next(json, ref at) - '0', start = at - 1;
            bool isNumber = value is >= 0 and <= 9;
            if (isNumber && value > 0)
            {
                for (; at < json.Length && char.IsAsciiDigit((char)json[at]); at++)
                {
                    value = (10 * value) + (json[at] - '0');
                }
            }

            if (isNumber && at - start <= MostDigits)
            {
                row[column] = value;
            }
            else if (json[start..].StartsWith("null"u8))
            {
                (row[column], at) = (float.PositiveInfinity, start + 4);
            }
            else
            {
                return 0;
            }

            if (Next(json, ref at) is not (byte)',' and var mark)
            {
                position = at;
                return mark == ']' ? column + 1 : 0;
            }
        }

        return 0;
    }

    /// <summary>Takes the next byte that is not white space, or gives 0 at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte Next(ReadOnlySpan<byte> json, ref int at)
    {
        while (at < json.Length)
        {
            if (json[at++] is not ((byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t') and var found)
            {
                return found;
            }
        }

        return 0;
    }
}
