using System.Collections.ObjectModel;
using System.Text.Json;

namespace Islands.Formats;

/// <summary>A customer's notes, which problems and results both hold as an object of text.</summary>
internal static class NotesJson
{
    /// <summary>Keeps the order. A note that is null is left out.</summary>
    public static IReadOnlyDictionary<string, string> Read(JsonInput? value)
    {
        if (value is null)
        {
            return ReadOnlyDictionary<string, string>.Empty;
        }

        OrderedDictionary<string, string> notes = [];
        foreach ((string name, JsonInput note) in value.Members().Where(member => !member.Value.IsNull))
        {
            if (!notes.TryAdd(name, note.Text()))
            {
                throw note.Error("is given twice");
            }
        }

        return notes;
    }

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
