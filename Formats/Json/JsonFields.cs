using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>The members of a JSON object, checked against the names that it may have. A null member counts as absent.</summary>
internal sealed class JsonFields
{
    private readonly JsonInput _object;
    private readonly (string Name, JsonElement Value)[] _given;
    private readonly int _count;

    /// <param name="value">The object.</param>
    /// <param name="known">Its possible fields.</param>
    /// <param name="open">Lets other fields pass, unless one looks like a misspelling of a known field that is absent.</param>
    /// <param name="except">A field that passes although it looks like one.</param>
    public JsonFields(JsonInput value, string[] known, bool open = false, string? except = null)
    {
        _object = value;
        _given = new (string, JsonElement)[Math.Min(known.Length, value.MemberCount())];
        foreach (JsonProperty property in value.Element.EnumerateObject())
        {
            string? plain = PlainName(property, known);
            string name = plain ?? value.NameOf(property);
            if (plain is not null || known.Contains(name))
            {
                if (IndexOf(name) >= 0)
                {
                    throw Error(name, "is given twice");
                }

                _given[_count++] = (name, property.Value);
                continue;
            }

            string nearest = Spelling.Nearest(name, known);
            if (!open || (name != except && Spelling.IsSlip(name, nearest) && !value.Element.TryGetProperty(nearest, out _)))
            {
                string others = Spelling.IsSlip(name, nearest) ? "" : $" The fields here are {string.Join(", ", known)}.";
                throw Error(name, $"unknown field; did you mean \"{nearest}\"?{others}");
            }
        }
    }

    public JsonInput? this[string name] => Given(name) is { IsNull: false } value ? value : null;

    /// <summary>The member, even if it is null.</summary>
    public JsonInput? Given(string name) => IndexOf(name) is >= 0 and var index ? _object.Member(_given[index].Value, name) : null;

    /// <summary>Null where it is absent. For long lists of objects: it allocates nothing for a valid number.</summary>
    public double? Number(string name) =>
        IndexOf(name) is >= 0 and var index ? JsonInput.AsNumber(_given[index].Value) ?? this[name]?.Number() : null;

    /// <summary>Like <see cref="Number"/>, for a number or a list with one per kind of load.</summary>
    public double[]? Amounts(string name) => IndexOf(name) is not (>= 0 and var index) ? null
        : JsonInput.AsNumber(_given[index].Value) is { } only ? [only]
        : this[name]?.Amounts();

    public JsonInput Required(string name) => this[name] ?? throw Error(name, "is required");

    public InputException Error(string cause) => _object.Error(cause);

    /// <summary>An error at a member, which may be absent.</summary>
    public InputException Error(string name, string cause) => new(SafeText.Clean(_object.PathOf(name)), cause);

    /// <summary>The known name that is written here without escapes. Finding it saves a new string for each member.</summary>
    private static string? PlainName(JsonProperty property, string[] known)
    {
        ReadOnlySpan<byte> written = JsonMarshal.GetRawUtf8PropertyName(property);
        foreach (string name in known)
        {
            if (name.Length == written.Length && Ascii.Equals(written, name))
            {
                return name;
            }
        }

        return null;
    }

    private int IndexOf(string name)
    {
        int index = _count - 1;
        while (index >= 0 && _given[index].Name != name)
        {
            index--;
        }

        return index;
    }
}
