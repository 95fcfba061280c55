using System.Collections.ObjectModel;
using System.Text.Json;

namespace Islands.Formats;

/// <summary>A customer's notes, which problems and results both hold as an object of text.</summary>
internal static class NotesJson
{
    /// <summary>Keeps the order. A note that is null is left out.</summary>
    public static IReadOnlyDictionary<string, string> Read(JsonInput? value) =>
        value is null ? ReadOnlyDictionary<string, string>.Empty : value.ByName(note => note.Text(), skipNulls: true);

    public static void Write(Utf8JsonWriter json, IReadOnlyDictionary<string, string> notes)
    {
        if (notes.Count == 0)
        {
            return;
        }

        json.WriteStartObject("notes");
        foreach ((string name, string text) in notes)
        {
            json.WriteString(name, text);
        }

        json.WriteEndObject();
    }
}
