using System.Text;
using System.Text.Json;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>A JSON document whose travel matrices have been read and taken out, so that the rest is small enough to parse.</summary>
/// <param name="Rest">The document with an empty list in place of each matrix.</param>
/// <param name="Matrices">By the position of that list.</param>
internal sealed record LiftedMatrices(ReadOnlyMemory<byte> Rest, Dictionary<int, JsonMatrix> Matrices)
{
    /// <exception cref="JsonException">The document is not valid JSON.</exception>
    public static LiftedMatrices From(ReadOnlyMemory<byte> utf8)
    {
        try
        {
            return utf8.Span.IndexOf("\"matri"u8) < 0 && utf8.Span.IndexOf("\"travel\""u8) < 0 ? new(utf8, []) : Lift(utf8);
        }
        catch (JsonException)
        {
            // The reader did not count the lines of the matrices that it jumped over. One that reads all throws at the true place.
            var reader = new Utf8JsonReader(utf8.Span, new JsonReaderOptions { MaxDepth = Limits.Nesting });
            while (reader.Read())
            {
                reader.Skip();
            }

            throw;
        }
    }

    private static LiftedMatrices Lift(ReadOnlyMemory<byte> utf8)
    {
        Dictionary<int, JsonMatrix> matrices = [];
        using var rest = new MemoryStream();
        int copied = 0, readerStart = 0;
        var reader = new Utf8JsonReader(utf8.Span, new JsonReaderOptions { MaxDepth = Limits.Nesting });
        string[] names = new string[Limits.Nesting];
        while (reader.Read())
        {
            if (reader.TokenType == JsonTokenType.PropertyName)
            {
                names[reader.CurrentDepth - 1] = Encoding.UTF8.GetString(reader.ValueSpan);
            }
            else if (reader.TokenType == JsonTokenType.StartArray && IsMatrix(names.AsSpan(0, reader.CurrentDepth)))
            {
                int start = readerStart + (int)reader.TokenStartIndex;
                JsonMatrix matrix;
                if (WholeNumberMatrix.Read(utf8.Span[start..], out int end) is { } table)
                {
                    (matrix, readerStart) = (new(table), start + end);
                    reader = new Utf8JsonReader(utf8.Span[readerStart..], isFinalBlock: true, reader.CurrentState);
                    reader.Read();
                }
                else
                {
                    matrix = new(ref reader, SafeText.Clean(string.Join('.', names[..reader.CurrentDepth])), utf8.Span[readerStart..]);
                }

                rest.Write(utf8.Span[copied..start]);
                matrices[(int)rest.Length] = matrices.Values.FirstOrDefault(matrix.IsCopyOf) ?? matrix;
                rest.Write("[]"u8);
                copied = readerStart + (int)reader.BytesConsumed;
            }
            else if (reader.TokenType == JsonTokenType.StartArray)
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

    /// <summary>In our format or VROOM's. An API request has the problem as its member "problem".</summary>
    private static bool IsMatrix(ReadOnlySpan<string> path) => (path is ["problem", .. var inner] ? inner : path)
        is ["travel", .., "distances" or "durations" or "tolls" or "roadClasses"]
        or ["matrices", _, "distances" or "durations" or "costs"]
        or ["matrix"];
}
