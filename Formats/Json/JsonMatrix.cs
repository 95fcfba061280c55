using System.Runtime.InteropServices;
using System.Text;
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
    private double[]? _table;

    // The first row that is no list, or else the first entry that is neither a finite number nor null.
    private (int Row, int? Column, JsonElement Value)? _fault;

    /// <param name="reader">At the start of the list of rows. It is left at the end.</param>
    /// <param name="path">For the error of a matrix past the limit, which is thrown as soon as a row shows it.</param>
    /// <param name="bytesLeft">How much JSON follows. The table is allocated only if that can fill it.</param>
    public JsonMatrix(ref Utf8JsonReader reader, string path, long bytesLeft)
    {
        double[] row = new double[Limits.MatrixSize];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            int length = ReadRow(ref reader, row);
            if (length > Limits.MatrixSize || _rowLengths.Count == Limits.MatrixSize)
            {
                string size = length > Limits.MatrixSize ? $"{length}" : $"more than {Limits.MatrixSize}";
                throw new InputException(path, $"a matrix for {size} locations is over the limit of {Limits.MatrixSize}");
            }

            if (_rowLengths.Count == 0 && 2L * length * length <= bytesLeft)
            {
                _table = GC.AllocateUninitializedArray<double>(length * length);
            }

            _rowLengths.Add(length);
            if (_table is not null && length == _rowLengths[0] && _rowLengths.Count <= length)
            {
                row.AsSpan(0, length).CopyTo(_table.AsSpan((_rowLengths.Count - 1) * length));
            }
        }
    }

    /// <summary>The matrix at <paramref name="value"/>, which must have a row and a column for each location.</summary>
    public static TravelMatrix Read(JsonInput value, int locations)
    {
        _ = value.Length();
        JsonMatrix matrix = value.LiftedMatrix ?? Scan(value);
        if (matrix._rowLengths.Count != locations)
        {
            throw value.Error($"has {matrix._rowLengths.Count} rows for {locations} locations (depots first, then customers)");
        }

        // Reading the faulty value as what it should be throws the usual error.
        if (matrix._fault is var (row, column, fault))
        {
            _ = column is null ? value.Item(fault, row).Length() : value.Item(default, row).Item(fault, column.Value).Number();
        }

        return matrix._rowLengths.FindIndex(length => length != locations) is >= 0 and var ragged
            ? throw value.Item(default, ragged).Error($"has {matrix._rowLengths[ragged]} entries for {locations} locations")
            : new TravelMatrix(locations, matrix._table ?? []);
    }

    /// <summary>Takes the matrices under "travel" out of a document.</summary>
    /// <exception cref="JsonException">The document is not valid JSON.</exception>
    public static Lifted Lift(ReadOnlyMemory<byte> utf8)
    {
        Dictionary<int, JsonMatrix> matrices = [];
        if (utf8.Span.IndexOf("\"travel\""u8) < 0)
        {
            return new(utf8, matrices);
        }

        using var rest = new MemoryStream();
        int copied = 0;
        var reader = new Utf8JsonReader(utf8.Span, new JsonReaderOptions { MaxDepth = Limits.Nesting });
        string parent = "";
        while (reader.Read())
        {
            if (reader.TokenType != JsonTokenType.PropertyName)
            {
                continue;
            }

            // An API request has the problem as its member "problem".
            string? path = (parent, reader.CurrentDepth, Encoding.UTF8.GetString(reader.ValueSpan)) switch
            {
                (_, 1, ("problem" or "travel") and var name) => name,
                ("problem" or "problem.travel", 2, "travel") => "problem.travel",
                ("travel", 2, ("distances" or "durations") and var name) => $"travel.{name}",
                ("problem.travel", 3, ("distances" or "durations") and var name) => $"problem.travel.{name}",
                _ => null,
            };
            reader.Read();
            if (path is "problem" or "travel" or "problem.travel")
            {
                parent = path;
            }
            else if (path is not null && reader.TokenType == JsonTokenType.StartArray)
            {
                int start = (int)reader.TokenStartIndex;
                rest.Write(utf8.Span[copied..start]);
                matrices[(int)rest.Length] = new JsonMatrix(ref reader, path, utf8.Length - start);
                rest.Write("[]"u8);
                copied = (int)reader.BytesConsumed;
            }
            else
            {
                reader.Skip();
            }
        }

        if (matrices.Count == 0)
        {
            return new(utf8, matrices);
        }

        rest.Write(utf8.Span[copied..]);
        return new(rest.GetBuffer().AsMemory(0, (int)rest.Length), matrices);
    }

    private static JsonMatrix Scan(JsonInput value)
    {
        ReadOnlySpan<byte> raw = JsonMarshal.GetRawUtf8Value(value.Element);
        var reader = new Utf8JsonReader(raw);
        reader.Read();
        return new JsonMatrix(ref reader, value.Path, raw.Length);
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

    /// <param name="Rest">The document with an empty list in place of each matrix.</param>
    /// <param name="Matrices">By the position of that list.</param>
    public sealed record Lifted(ReadOnlyMemory<byte> Rest, Dictionary<int, JsonMatrix> Matrices);
}
