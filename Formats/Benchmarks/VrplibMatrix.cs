using Islands.Routing;

namespace Islands.Formats;

/// <summary>The nine TSPLIB layouts of an explicit matrix.</summary>
internal static class VrplibMatrix
{
    public static string OverLimit(int size) => $"a matrix for {size} nodes is over the limit of {Limits.MatrixSize}";

    public static void CheckCount(VrplibText file, VrplibSection weights, int size)
    {
        Layout layout = LayoutOf(file);
        long cells = (long)size * size;
        long expected = layout.Lower && layout.Upper ? cells : (cells + (layout.Diagonal ? size : -size)) / 2;
        if (weights.Values.Length != expected)
        {
            string format = file.Header("EDGE_WEIGHT_FORMAT")!.Word;
            throw weights.Error(
                $"EDGE_WEIGHT_SECTION has {weights.Values.Length} numbers, but {format} for DIMENSION {size} has {expected}");
        }
    }

    /// <summary>The table in the order of <paramref name="nodes"/>. Its diagonal is 0, whatever the file has there.</summary>
    public static TravelMatrix Read(VrplibText file, VrplibSection weights, int[] nodes)
    {
        int size = nodes.Length;
        if (size > Limits.MatrixSize)
        {
            throw weights.Error(OverLimit(size));
        }

        int[] location = new int[size];
        for (int i = 0; i < size; i++)
        {
            location[nodes[i]] = i;
        }

        Layout layout = LayoutOf(file);
        ReadOnlySpan<double> values = weights.Values;
        double[] table = new double[size * size];
        int next = 0, gap = layout.Diagonal ? 0 : 1;
        for (int row = 0; row < size; row++)
        {
            int last = layout.Upper ? size - 1 : row - gap;
            for (int column = layout.Lower ? 0 : row + gap; column <= last; column++, next++)
            {
                double weight = row == column ? 0 : values[next];
                table[(location[row] * size) + location[column]] = weight >= 0
                    ? weight
                    : throw new InputException(
                        $"line {weights.LineOfValue(next)}", $"a distance must not be negative, but is {Numbers.Text(weight)}");
                if (layout.Lower != layout.Upper)
                {
                    table[(location[column] * size) + location[row]] = weight;
                }
            }
        }

        return new TravelMatrix(size, table);
    }

    // In a symmetric matrix, one triangle by columns is the other by rows.
    private static Layout LayoutOf(VrplibText file)
    {
        VrplibHeader format = file.Header("EDGE_WEIGHT_FORMAT") ?? throw file.Missing("EDGE_WEIGHT_FORMAT");
        return format.Word switch
        {
            "FULL_MATRIX" => new(Lower: true, Upper: true, Diagonal: true),
            "LOWER_ROW" or "UPPER_COL" => new(Lower: true, Upper: false, Diagonal: false),
            "UPPER_ROW" or "LOWER_COL" => new(Lower: false, Upper: true, Diagonal: false),
            "LOWER_DIAG_ROW" or "UPPER_DIAG_COL" => new(Lower: true, Upper: false, Diagonal: true),
            "UPPER_DIAG_ROW" or "LOWER_DIAG_COL" => new(Lower: false, Upper: true, Diagonal: true),
            _ => throw format.Error($"EDGE_WEIGHT_FORMAT {SafeText.Quote(format.Text)} is not a TSPLIB matrix layout"),
        };
    }

    private readonly record struct Layout(bool Lower, bool Upper, bool Diagonal);
}
