using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>
/// A travel matrix, read straight from the bytes. A <see cref="JsonDocument"/> spends 12 bytes on every number, and cannot hold
/// the largest matrices at all.
/// </summary>
internal sealed class JsonMatrix
{
    private readonly List<int> _rowLengths = [];
    private readonly TravelMatrix? _table;

    // The rows so far, in single precision until an entry is not exact in it.
    private float[]? _singles;
    private double[]? _doubles;

    // The first row that is no list, or else the first entry that is neither a finite number nor null.
    private (int Row, int? Column, JsonElement Value)? _fault;

    public JsonMatrix(TravelMatrix table)
    {
        _table = table;
        _rowLengths.AddRange(Enumerable.Repeat(table.Size, table.Size));
    }

    /// <param name="reader">At the start of the list of rows. It is left at the end.</param>
    /// <param name="path">For the error of a matrix past the limit, which is thrown as soon as a row shows it.</param>
    /// <param name="utf8">What the reader reads. The table is allocated only if the rest of it can fill it.</param>
    public JsonMatrix(ref Utf8JsonReader reader, string path, ReadOnlySpan<byte> utf8)
    {
        long bytesLeft = utf8.Length - reader.TokenStartIndex;
        double[] row = new double[Limits.MatrixSize];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            int length = ReadRow(ref reader, row);
            if (length > Limits.MatrixSize || _rowLengths.Count == Limits.MatrixSize)
            {
                string count = length > Limits.MatrixSize ? $"{length}" : $"more than {Limits.MatrixSize}";
                throw new InputException(path, $"a matrix for {count} locations is over the limit of {Limits.MatrixSize}");
            }

            if (_rowLengths.Count == 0 && 2L * length * length <= bytesLeft)
            {
                _singles = GC.AllocateUninitializedArray<float>(length * length);
            }

            _rowLengths.Add(length);
            if (length == _rowLengths[0] && _rowLengths.Count <= length)
            {
                Store(row.AsSpan(0, length), (_rowLengths.Count - 1) * length);
            }
        }

        int size = _rowLengths.Count;
        _table = _fault is not null || _rowLengths.Exists(length => length != size) ? null
            : _doubles is not null ? new TravelMatrix(size, _doubles)
            : TravelMatrix.OfSingles(size, _singles ?? []);
        (_singles, _doubles) = (null, null);
    }

    /// <summary>The square matrix at <paramref name="value"/>.</summary>
    /// <param name="places">How many rows it needs, or null where places name their rows.</param>
    public static TravelMatrix Read(JsonInput value, int? places)
    {
        _ = value.Length();
        JsonMatrix matrix = value.LiftedMatrix ?? Scan(value);
        int size = matrix._rowLengths.Count;
        if (places is not null && size != places)
        {
            throw value.Error($"has {size} rows for {places} locations (depots first, then customers)");
        }

        // Reading the faulty value as what it should be throws the usual error.
        if (matrix._fault is var (row, column, fault))
        {
            _ = column is null ? value.Item(fault, row).Length() : value.Item(default, row).Item(fault, column.Value).Number();
        }

        int ragged = matrix._rowLengths.FindIndex(length => length != size);
        return matrix._table ?? throw value.Item(default, ragged).Error($"has {matrix._rowLengths[ragged]} entries for {size} locations");
    }

    /// <summary>Profiles often repeat a matrix, which is then held once.</summary>
    public bool IsCopyOf(JsonMatrix other) => _table is not null && other._table is not null && _table.IsCopyOf(other._table);

    private static JsonMatrix Scan(JsonInput value)
    {
        ReadOnlySpan<byte> raw = JsonMarshal.GetRawUtf8Value(value.Element);
        var reader = new Utf8JsonReader(raw);
        reader.Read();
        return new JsonMatrix(ref reader, value.Path, raw);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Store(ReadOnlySpan<double> row, int start)
    {
        if (_singles is { } singles)
        {
            bool exact = true;
            for (int column = 0; column < row.Length; column++)
            {
                exact &= (singles[start + column] = (float)row[column]) == row[column];
            }

            if (exact)
            {
                return;
            }

            (_singles, _doubles) = (null, GC.AllocateUninitializedArray<double>(singles.Length));
            for (int cell = 0; cell < start; cell++)
            {
                _doubles[cell] = singles[cell];
            }
        }

        if (_doubles is not null)
        {
            row.CopyTo(_doubles.AsSpan(start));
        }
    }

    /// <summary>Returns the row's length, which may be more than <paramref name="row"/> holds.</summary>
    private int ReadRow(ref Utf8JsonReader reader, double[] row)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
        {
            NoteFault(ref reader, column: null);
            return 0;
        }

        int length = 0;
        for (; reader.Read() && reader.TokenType != JsonTokenType.EndArray; length++)
        {
            double value = double.PositiveInfinity;
            if (reader.TokenType == JsonTokenType.Number && reader.TryGetInt32(out int whole))
            {
                value = whole;
            }
            else if (reader.TokenType == JsonTokenType.Number
                ? !reader.TryGetDouble(out value) || !double.IsFinite(value)
                : reader.TokenType != JsonTokenType.Null)
            {
                NoteFault(ref reader, length);
            }

            if (length < row.Length)
            {
                row[length] = value;
            }
        }

        return length;
    }

    private void NoteFault(ref Utf8JsonReader reader, int? column)
    {
        if (_fault is null)
        {
            _fault = (_rowLengths.Count, column, JsonElement.ParseValue(ref reader));
        }
        else
        {
            reader.Skip();
        }
    }
}
