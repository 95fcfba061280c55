using Islands.Routing;

namespace Islands.Formats;

/// <summary>The members of a JSON object, checked against the names that it may have. A null member counts as absent.</summary>
internal sealed class JsonFields
{
    private readonly JsonInput _object;
    private readonly string[] _known;
    private readonly JsonInput?[] _values;

    /// <param name="value">The object.</param>
    /// <param name="known">Its possible fields.</param>
    /// <param name="open">Lets other fields pass, unless one looks like a misspelling of a known field that is absent.</param>
    /// <param name="except">A field that passes although it looks like one.</param>
    public JsonFields(JsonInput value, string[] known, bool open = false, string? except = null)
    {
        _object = value;
        _known = known;
        _values = new JsonInput?[known.Length];
        foreach ((string name, JsonInput member) in value.Members())
        {
            int index = Array.IndexOf(known, name);
            if (index >= 0)
            {
                _values[index] = _values[index] is null ? member : throw member.Error("is given twice");
                continue;
            }

            string nearest = Spelling.Nearest(name, known);
            if (!open || (name != except && Spelling.IsSlip(name, nearest) && !value.Element.TryGetProperty(nearest, out _)))
            {
                string others = Spelling.IsSlip(name, nearest) ? "" : $" The fields here are {string.Join(", ", known)}.";
                throw member.Error($"unknown field; did you mean \"{nearest}\"?{others}");
            }
        }
    }

    public JsonInput? this[string name] => Given(name) is { IsNull: false } value ? value : null;

    /// <summary>The member, even if it is null.</summary>
    public JsonInput? Given(string name) => _values[Array.IndexOf(_known, name)];

    public JsonInput Required(string name) => this[name] ?? throw Error(name, "is required");

    public InputException Error(string cause) => _object.Error(cause);

    /// <summary>An error at a member, which may be absent.</summary>
    public InputException Error(string name, string cause) => new(SafeText.Clean(_object.PathOf(name)), cause);
}
