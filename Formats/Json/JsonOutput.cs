using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Islands.Formats;

/// <summary>Writes JSON that is easy to read: indented, with each entry of a long list on one line.</summary>
internal static class JsonOutput
{
    // Letters of every script stay readable; markup and control codes are escaped.
    private static readonly JsonWriterOptions Compact = new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    /// <summary>Writes one object, whose members come from <paramref name="members"/>.</summary>
    public static void Write(Stream stream, Action<Utf8JsonWriter> members)
    {
        using (var json = new Utf8JsonWriter(stream, Compact with { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
    }

    /// <summary>A list with one line per entry.</summary>
    public static void Lines<T>(this Utf8JsonWriter json, string name, IEnumerable<T> entries, Action<Utf8JsonWriter, T> write)
    {
        json.WriteStartArray(name);
        var buffer = new ArrayBufferWriter<byte>();
        using var line = new Utf8JsonWriter(buffer, Compact);
        byte[] indent = json.Options.Indented ? [(byte)'\n', .. Enumerable.Repeat((byte)' ', 2 * json.CurrentDepth)] : [];
        foreach (T entry in entries)
        {
            buffer.ResetWrittenCount();
            buffer.Write(indent);
            line.Reset();
            write(line, entry);
            line.Flush();
            json.WriteRawValue(buffer.WrittenSpan, skipInputValidation: true);
            if (json.BytesPending > 1 << 16)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    /// <summary>A list of objects with one line each.</summary>
    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> entries, Action<Utf8JsonWriter, T> members) =>
        json.Lines(name, entries, (line, entry) =>
        {
            line.WriteStartObject();
            members(line, entry);
            line.WriteEndObject();
        });

    /// <summary>Null stands for a number that is not finite, such as the length of a missing road.</summary>
    public static void Figure(this Utf8JsonWriter json, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumberValue(value);
        }
        else
        {
            json.WriteNullValue();
        }
    }

    /// <summary>Left out where absent, or equal to the value that a reader would assume.</summary>
    public static void Figure(this Utf8JsonWriter json, string name, double? value, double? unless = null)
    {
        if (value is { } figure && figure != unless)
        {
            json.WritePropertyName(name);
            json.Figure(figure);
        }
    }

    public static void Figures(this Utf8JsonWriter json, string name, IEnumerable<double>? values)
    {
        if (values is not null)
        {
            json.WriteStartArray(name);
            foreach (double value in values)
            {
                json.Figure(value);
            }

            json.WriteEndArray();
        }
    }

    /// <summary>A number where there is one kind of load, and otherwise a list.</summary>
    public static void Amounts(this Utf8JsonWriter json, string name, IReadOnlyList<double>? amounts)
    {
        if (amounts is [var only])
        {
            json.Figure(name, only);
        }
        else
        {
            json.Figures(name, amounts);
        }
    }

    public static void Texts(this Utf8JsonWriter json, string name, IEnumerable<string>? texts)
    {
        if (texts is not null)
        {
            json.Lines(name, texts, (line, text) => line.WriteStringValue(text));
        }
    }

    /// <summary>A list of lists with one line each.</summary>
    public static void Rows<T>(
        this Utf8JsonWriter json, string name, IEnumerable<IEnumerable<T>> rows, Action<Utf8JsonWriter, T> write) =>
        json.Lines(name, rows, (line, row) =>
        {
            line.WriteStartArray();
            foreach (T entry in row)
            {
                write(line, entry);
            }

            line.WriteEndArray();
        });

    public static void Flag(this Utf8JsonWriter json, string name, bool value, bool unless = false)
    {
        if (value != unless)
        {
            json.WriteBoolean(name, value);
        }
    }

    public static void Text(this Utf8JsonWriter json, string name, string? value, string? unless = null)
    {
        if (value is not null && value != unless)
        {
            json.WriteString(name, value);
        }
    }
}
