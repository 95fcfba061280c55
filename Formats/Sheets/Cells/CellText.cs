using System.Text;

namespace Islands.Formats;

/// <summary>Brings the many ways of typing a word to one, for comparing.</summary>
internal static class CellText
{
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöøùúûüýÿ²³";
    private const string Unaccented = "aaaaaaceeeeiiiinoooooouuuuyy23";

    /// <summary>Takes texts for equal where their <see cref="Fold"/> is.</summary>
    public static IEqualityComparer<string> Folded { get; } = EqualityComparer<string>.Create(
        (one, other) => one == other || Fold(one ?? "") == Fold(other ?? ""), text => Fold(text).GetHashCode(StringComparison.Ordinal));

    /// <summary>Full-width forms, typographic dashes and quotation marks, and special spaces as their ASCII equivalents.</summary>
    public static string Narrow(string text) => Ascii.IsValid(text) ? text : string.Concat(text.Select(letter => letter switch
    {
        >= '\uFF01' and <= '\uFF5E' => (char)(letter - 0xFEE0),
        '\u2212' or (>= '\u2010' and <= '\u2014') => '-',
        '\u2019' or '\u2032' => '\'',
        '\u201D' or '\u2033' => '"',
        '\u2082' => '2',
        _ => char.IsWhiteSpace(letter) ? ' ' : letter,
    }));

    /// <summary>Narrow, in lower case and without accents.</summary>
    public static string Fold(string text)
    {
        string lower = Narrow(text).ToLowerInvariant();
        return Ascii.IsValid(lower) ? lower : string.Concat(lower.Replace("ß", "ss", StringComparison.Ordinal)
            .Where(letter => letter is < '\u0300' or > '\u036F')
            .Select(letter => Accented.IndexOf(letter) is >= 0 and var index ? Unaccented[index] : letter));
    }

    /// <summary>Only the letters and digits of <see cref="Fold"/>.</summary>
    public static string Key(string text)
    {
        var key = new StringBuilder(text.Length);
        foreach (char letter in Fold(text))
        {
            key.Append(letter, char.IsLetterOrDigit(letter) ? 1 : 0);
        }

        return key.ToString();
    }

    /// <summary>The keys of a list of phrases with commas between them.</summary>
    public static HashSet<string> Keys(string phrases) => [.. phrases.Split(',').Select(Key)];

    /// <summary>Null for a text that says neither yes nor no.</summary>
    public static bool? Flag(string text) => Key(text) switch
    {
        "true" or "yes" or "y" or "x" or "1" or "ja" or "j" or "wahr" or "waar" or "oui" or "vrai" or "si" or "verdadero" => true,
        "false" or "no" or "n" or "0" or "nein" or "falsch" or "nee" or "onwaar" or "non" or "faux" or "falso" => false,
        _ => null,
    };

    public static bool HasDigit(string text) => Narrow(text).AsSpan().ContainsAnyInRange('0', '9');
}
