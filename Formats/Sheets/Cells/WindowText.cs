using System.Text.RegularExpressions;

namespace Islands.Formats;

/// <summary>A time window in one cell: "08:00-12:00", "8h à 12h", "between 8 and 10 am", "before noon" or "any time".</summary>
internal static partial class WindowText
{
    private static readonly HashSet<string> Unrestricted = CellText.Keys(
        "any, any time, all day, none, flexible, ganztags, ganztägig, jederzeit, toute la journée, todo el día, hele dag, de hele dag");

    /// <summary>The texts of its two ends, of which an open one is empty. Null where it is not one window.</summary>
    public static (string From, string Until)? Split(string text)
    {
        if (text is [_, _, ':', _, _, '-', _, _, ':', _, _])
        {
            return (text[..5], text[6..]);
        }

        if (text.Length > 120)
        {
            return null;
        }

        text = CellText.Fold(text);
        if (text is ['[', .. var list, ']'])
        {
            return list.Split([',', ';', '|'], StringSplitOptions.TrimEntries) is [var first, var second] ? (first, second) : Split(list);
        }

        if (!CellText.HasDigit(text) && Unrestricted.Contains(CellText.Key(text)))
        {
            return ("", "");
        }

        if (Closing().Match(text) is { Success: true } closing && IsTime(text[closing.Length..]))
        {
            return ("", text[closing.Length..]);
        }

        Match opening = Opening().Match(text);
        text = text[opening.Length..];

        // Dates have dashes too, so the right separator is the one with a time on both sides.
        foreach (ValueMatch separator in Separator().EnumerateMatches(text))
        {
            string from = text[..separator.Index].Trim(), until = text[(separator.Index + separator.Length)..].Trim();
            if (IsTime(from) && IsTime(until))
            {
                return (from, until);
            }
        }

        return opening.Success && IsTime(text) ? (text, "") : null;
    }

    /// <summary>Whether it lists several windows, as "08:00-12:00, 14:00-18:00" does.</summary>
    public static bool IsList(string text) => SplitList(text) is not null;

    /// <summary>The ends of each window. Null where it is no list of several.</summary>
    public static (string From, string Until)[]? SplitList(string text)
    {
        (string, string)?[] parts = [.. ListSeparator().Split(CellText.Fold(text)).Select(part => Split(part.Trim()))];
        return parts.Length > 1 && !parts.Contains(null) ? [.. parts.Select(part => part!.Value)] : null;
    }

    private static bool IsTime(string text) => TimeText.Clock(text) is not null || NumberText.Parse(text) is not null
        || (NumberText.ParseWithUnit(text) is var (_, unit) && Unit.Parse(unit)?.Measure == Measure.Time);

    [GeneratedRegex(@"^(?:(?:before|by|until|till|bis|vor|avant|jusqu'a|antes de(?: las)?|hasta(?: las)?|tot|voor) +|<=? *)")]
    private static partial Regex Closing();

    [GeneratedRegex(
        @"^(?:(?:from|after|between|von|ab|nach|zwischen|a partir de|des|apres|entre|desde(?: las)?|de|vanaf|van|na|tussen) +|>=? *)")]
    private static partial Regex Opening();

    [GeneratedRegex(@"[-;|/~]|\.\.| (?:to|till?|until|and|bis|und|a|et|hasta|y|tot|en|t/m) ")]
    private static partial Regex Separator();

    [GeneratedRegex(@"[,;|/&+\n]| (?:and|or|und|oder|et|ou|y|o|en|of) |(?<=:[0-9]{2}) +(?=[0-9]{1,2}:)")]
    private static partial Regex ListSeparator();
}
