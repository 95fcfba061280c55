using System.Globalization;

namespace Islands.Coordinator;

/// <summary>Reads the values of flags and of HTTP fields. Each error names its place and says what would be accepted.</summary>
internal static class Values
{
    public static long Whole(string text, string place, long least, long most)
    {
        string range = least == long.MinValue ? "" : $" from {least} to {most}";
        return long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long value) && value >= least && value <= most
            ? value
            : throw new InputException(place, $"'{text}' must be a whole number{range}");
    }

    public static int Count(string text, string place) => (int)Whole(text, place, 1, 1_000_000);

    public static long Iterations(string text, string place) => Whole(text, place, 1, 1_000_000_000_000_000);

    public static long Scenarios(string text, string place) => Whole(text, place, 1, Limits.Scenarios);

    /// <summary>A finite number that is not negative.</summary>
    public static double Amount(string text, string place) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) && value >= 0
            ? value
            : throw new InputException(place, $"'{text}' must be a number that is not negative, with a point for decimals");

    /// <summary>An amount that may be written as a percentage: <c>0.1</c> or <c>10%</c>.</summary>
    public static double Share(string text, string place) => text.EndsWith('%') ? Amount(text[..^1], place) / 100 : Amount(text, place);

    public static bool Switch(string text, string place) =>
        bool.TryParse(text, out bool on) ? on : throw new InputException(place, $"'{text}' must be true or false");

    public static T Choice<T>(string text, string place)
        where T : struct, Enum
    {
        foreach (T choice in Enum.GetValues<T>())
        {
            if (string.Equals(choice.ToString(), text.Trim(), StringComparison.OrdinalIgnoreCase))
            {
                return choice;
            }
        }

        throw new InputException(
            place, $"'{text}' is not one of {string.Join(", ", Enum.GetValues<T>().Select(choice => Wording.Name(choice)))}");
    }

    public static IReadOnlyList<T> List<T>(string text, string place, Func<string, string, T> read) =>
    [
        .. text.Split(',', StringSplitOptions.TrimEntries)
            .Select(entry => entry.Length > 0 ? read(entry, place) : throw new InputException(place, $"'{text}' has an empty entry")),
    ];

    /// <summary>Entries of the form <c>FIELD=HEADER</c>, as the field of each header.</summary>
    public static Dictionary<string, string> Columns(IEnumerable<string> entries, string place)
    {
        Dictionary<string, string> fields = [];
        foreach (string entry in entries)
        {
            if (entry.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } field, { Length: > 0 } header])
            {
                throw new InputException(place, $"'{entry}' must be a field and a header, as in \"ready=Slot from\"");
            }

            if (!fields.TryAdd(header, field))
            {
                throw new InputException(place, $"the header '{header}' is given twice");
            }
        }

        return fields;
    }

    /// <summary>Entries of the form <c>URL</c> or <c>PROFILE=URL</c>, by profile. The first form has the key "".</summary>
    public static Dictionary<string, Uri> Servers(IEnumerable<string> entries, string place)
    {
        Dictionary<string, Uri> servers = [];
        foreach (string entry in entries)
        {
            // An address may have a query, as in http://host?key=1.
            (string profile, string address) =
                entry.Split('=', 2) is [var name, var rest] && !name.Contains("://", StringComparison.Ordinal)
                    ? (name.Trim(), rest)
                    : ("", entry);
            if (!servers.TryAdd(profile, Url(address, place)))
            {
                throw new InputException(place, profile.Length > 0
                    ? $"the profile '{profile}' is given twice"
                    : "is given twice without a profile; name one, as in bike=URL");
            }
        }

        return servers;
    }

    public static Uri Url(string text, string place) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? url) && url.Scheme is "http" or "https"
            ? url
            : throw new InputException(place, $"'{text}' must be an address that starts with http:// or https://");

    public static string Text(string text, string place) => text.Length > 0 ? text : throw new InputException(place, "must not be empty");
}
