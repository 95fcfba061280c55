using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Islands.Formats;

/// <summary>The notes of one row. All rows share the array of names, which saves a dictionary for each of many thousands.</summary>
/// <param name="texts">One for each name; null where the row has none.</param>
/// <param name="count">How many are not null.</param>
internal sealed class RowNotes(string[] names, string?[] texts, int count) : IReadOnlyDictionary<string, string>
{
    public int Count => count;

    public IEnumerable<string> Keys => this.Select(note => note.Key);

    public IEnumerable<string> Values => this.Select(note => note.Value);

    public string this[string key] => TryGetValue(key, out string? text) ? text : throw new KeyNotFoundException(key);

    public bool ContainsKey(string key) => TryGetValue(key, out _);

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out string value)
    {
        value = Array.IndexOf(names, key) is >= 0 and var index ? texts[index] : null;
        return value is not null;
    }

    public IEnumerator<KeyValuePair<string, string>> GetEnumerator()
    {
        for (int index = 0; index < names.Length; index++)
        {
            if (texts[index] is { } text)
            {
                yield return new(names[index], text);
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
