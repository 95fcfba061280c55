using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>A value of a JSON document that knows its path, and reads as a type or fails there.</summary>
internal sealed class JsonInput
{
    private readonly JsonInput? _parent;
    private readonly string? _name;
    private readonly int _index;

    private JsonInput(JsonElement element, JsonInput? parent, string? name, int index)
    {
        Element = element;
        _parent = parent;
        _name = name;
        _index = index;
    }

    public JsonElement Element { get; }

    /// <summary>The matrix that stood here before <see cref="LiftedMatrices"/> took it out of the document.</summary>
    public JsonMatrix? LiftedMatrix =>
        Root.Lifted is { } lifted && lifted.Rest.Span.Overlaps(JsonMarshal.GetRawUtf8Value(Element), out int position)
            ? lifted.Matrices.GetValueOrDefault(position)
            : null;

    public bool IsNull => Element.ValueKind == JsonValueKind.Null;

    public bool IsPair => Element.ValueKind == JsonValueKind.Array && Length() == 2;

    public string Path => _parent is null ? "" : _name is null ? $"{_parent.Path}[{_index}]" : _parent.PathOf(_name);

    private JsonInput Root => _parent?.Root ?? this;

    /// <summary>Set on the root alone.</summary>
    private LiftedMatrices? Lifted { get; init; }

    public static bool Recognises(ReadOnlySpan<byte> utf8) =>
        utf8.TrimStart(" \t\r\n"u8) is [(byte)'{' or (byte)'[', ..] or [(byte)'/', (byte)'/' or (byte)'*', ..];

    public static T Parse<T>(ReadOnlyMemory<byte> utf8, Func<JsonInput, T> read)
    {
        InputFile.CheckSize(utf8.Length);
        utf8 = utf8.Span.StartsWith("\uFEFF"u8) ? utf8[3..] : utf8;
        try
        {
            var lifted = LiftedMatrices.From(utf8);
            using var document = JsonDocument.Parse(lifted.Rest, new JsonDocumentOptions { MaxDepth = Limits.Nesting });
            return read(new JsonInput(document.RootElement, null, null, 0) { Lifted = lifted });
        }
        catch (JsonException error)
        {
            throw JsonSyntax.Explain(utf8.Span, error);
        }
        catch (OutOfMemoryException error)
        {
            throw new InputException("", "the JSON holds more values than fit in memory", error);
        }
    }

    /// <summary>Null for anything but a finite number.</summary>
    public static double? AsNumber(JsonElement element) =>
        element.ValueKind == JsonValueKind.Number && element.TryGetDouble(out double value) && double.IsFinite(value) ? value : null;

    public string PathOf(string field) => _parent is null ? field : $"{Path}.{field}";

    public InputException Error(string cause) => new(SafeText.Clean(Path), cause);

    public InputException Mismatch(string expected)
    {
        string found = Element.ValueKind switch
        {
            JsonValueKind.Object => "an object",
            JsonValueKind.Array => $"a list of {Element.GetArrayLength()}",
            JsonValueKind.String => $"the text {SafeText.Quote(Text())}",
            _ => SafeText.Quote(Element.GetRawText())[1..^1],
        };
        return Error($"{(_parent is null ? "the document " : "")}must be {expected}, not {found}");
    }

    public string Text()
    {
        Expect(JsonValueKind.String, "text in quotation marks");
        return Decoded(Element, static element => element.GetString()!);
    }

    /// <summary>Text, or a whole number, which stands for its digits.</summary>
    public string Id() => Element.ValueKind switch
    {
        JsonValueKind.String => Text(),
        JsonValueKind.Number when Element.TryGetDecimal(out decimal number) && decimal.IsInteger(number) =>
            number.ToString("0", CultureInfo.InvariantCulture),
        _ => throw Mismatch("text in quotation marks or a whole number"),
    };

    public bool Flag() =>
        Element.ValueKind is JsonValueKind.True or JsonValueKind.False ? Element.GetBoolean() : throw Mismatch("true or false");

    public double Number() =>
        AsNumber(Element) ?? throw Mismatch(Element.ValueKind == JsonValueKind.Number ? "a finite number" : "a number");

    public int Whole()
    {
        double value = Number();
        return !double.IsInteger(value) ? throw Mismatch("a whole number")
            : Math.Abs(value) > int.MaxValue ? throw Mismatch($"within the limit of {int.MaxValue}")
            : (int)value;
    }

    public long Long() =>
        Element.ValueKind == JsonValueKind.Number && Element.TryGetInt64(out long value) ? value : throw Mismatch("a whole number");

    /// <summary>A number, or a list with one per kind of load.</summary>
    public double[] Amounts() => Element.ValueKind switch
    {
        JsonValueKind.Array => List(amount => amount.Number()),
        JsonValueKind.Number => [Number()],
        _ => throw Mismatch("a number or a list of numbers"),
    };

    /// <summary>The index of this text among <paramref name="names"/>.</summary>
    public int Choice(string[] names)
    {
        string text = Text();
        if (Array.IndexOf(names, text) is >= 0 and var index)
        {
            return index;
        }

        throw Error($"{SafeText.Quote(text)} is not one of {string.Join(", ", names)}; did you mean \"{Spelling.Nearest(text, names)}\"?");
    }

    public int Length()
    {
        Expect(JsonValueKind.Array, "a list");
        return Element.GetArrayLength();
    }

    public JsonInput Item(JsonElement element, int index) => new(element, this, null, index);

    public T[] List<T>(Func<JsonInput, T> read, int limit = int.MaxValue)
    {
        var items = Length() <= limit ? new T[Length()] : throw Error($"has {Length()} entries, over the limit of {limit}");
        int index = 0;
        foreach (JsonElement element in Element.EnumerateArray())
        {
            items[index] = read(Item(element, index));
            index++;
        }

        return items;
    }

    /// <summary>The members of an object whose names are the user's own, in their order.</summary>
    public OrderedDictionary<string, T> ByName<T>(Func<JsonInput, T> read, bool skipNulls = false)
    {
        OrderedDictionary<string, T> entries = [];
        foreach ((string name, JsonInput member) in Members().Where(member => !(skipNulls && member.Value.IsNull)))
        {
            if (!entries.TryAdd(name, read(member)))
            {
                throw member.Error("is given twice");
            }
        }

        return entries;
    }

    public (JsonInput First, JsonInput Second) Pair(string shape) =>
        IsPair ? (Item(Element[0], 0), Item(Element[1], 1)) : throw Mismatch(shape);

    /// <summary>Null where this is no object, or has no such member.</summary>
    public JsonInput? Member(string name) =>
        Element.ValueKind == JsonValueKind.Object && Element.TryGetProperty(name, out var member) ? new(member, this, name, 0) : null;

    public JsonInput Member(JsonElement element, string name) => new(element, this, name, 0);

    public string NameOf(JsonProperty member) => Decoded(member, static member => member.Name);

    public int MemberCount()
    {
        Expect(JsonValueKind.Object, "an object");
        return Element.GetPropertyCount();
    }

    public IEnumerable<(string Name, JsonInput Value)> Members()
    {
        Expect(JsonValueKind.Object, "an object");
        foreach (JsonProperty member in Element.EnumerateObject())
        {
            string name = NameOf(member);
            yield return (name, Member(member.Value, name));
        }
    }

    private string Decoded<T>(T source, Func<T, string> decode)
    {
        try
        {
            return decode(source);
        }
        catch (InvalidOperationException)
        {
            throw Error("holds text that is not valid Unicode");
        }
    }

    private void Expect(JsonValueKind kind, string what)
    {
        if (Element.ValueKind != kind)
        {
            throw Mismatch(what);
        }
    }
}
