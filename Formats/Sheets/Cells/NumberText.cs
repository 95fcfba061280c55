using System.Globalization;
using System.Text.RegularExpressions;

namespace Islands.Formats;

/// <summary>A number as people of any country type it: with either decimal mark, and with or without thousands marks.</summary>
/// <param name="Value">With <paramref name="Mark"/> taken as the decimal mark.</param>
/// <param name="Mark">Its decimal mark, if it has one.</param>
/// <param name="MayGroup">That mark could as well be a thousands mark, as in 1,234.</param>
/// <param name="GroupMark">A mark that can only be a thousands mark, as the comma in 1,234.5.</param>
internal readonly partial record struct NumberText(double Value, char? Mark = null, bool MayGroup = false, char? GroupMark = null)
{
    private const int Longest = 64;

    public static NumberText? Parse(string text)
    {
        if (Simple(text) is { } simple)
        {
            return simple;
        }

        text = CellText.Narrow(text);
        if (text.Length > Longest || text.Contains(':'))
        {
            return null;
        }

        int last = text.AsSpan().LastIndexOfAny('.', ',');
        char? mark = last < 0 ? null : text[last];
        if (Invariant(mark == ',' ? text.Replace(',', '.') : text) is { } plain)
        {
            return new(plain, mark, mark is not null && last == text.Length - 4 && OneGroup().IsMatch(text));
        }

        if (Grouped().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        string group = parts["group"].Value;
        return Invariant(text.Replace(group, "", StringComparison.Ordinal).Replace(',', '.')) is { } value
            ? new(value, parts["fraction"].Success ? mark : null, GroupMark: group[0])
            : null;
    }

    /// <summary>Takes <c>900 kg</c>, <c>€0.60/km</c> or <c>55,- €</c> apart into the number and the text around it.</summary>
    public static (NumberText Number, string Unit)? ParseWithUnit(string text)
    {
        if (Parse(text) is { } plain)
        {
            return (plain, "");
        }

        return text.Length <= Longest && WithUnit().Match(CellText.Narrow(text)) is { Success: true, Groups: var parts }
            && Parse(parts["sign"].Value + parts["number"].Value) is { } number
            ? (number, $"{parts["before"].Value} {parts["after"].Value}".Trim())
            : null;
    }

    /// <summary>A number as programs write it.</summary>
    /// <exception cref="FormatException">It is none.</exception>
    public static double Exact(string text) =>
        Simple(text) is { Mark: not ',' } simple ? simple.Value : double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    /// <summary>The digits, with either decimal mark, that a pattern has captured. 0 where it has captured none.</summary>
    public static double Of(Group digits) => digits.Success ? Invariant(digits.Value.Replace(',', '.'))!.Value : 0;

    /// <summary>Up to 15 digits and a mark, as nearly every number is. One division of two exact values rounds as parsing does.</summary>
    private static NumberText? Simple(string text)
    {
        long digits = 0, scale = 1;
        int mark = -1;
        for (int index = 0; index < text.Length; index++)
        {
            char letter = text[index];
            if (char.IsAsciiDigit(letter) && index < 15)
            {
                digits = (digits * 10) + (letter - '0');
                scale *= mark < 0 ? 1 : 10;
            }
            else if (letter is '.' or ',' && mark < 0 && index > 0)
            {
                mark = index;
            }
            else
            {
                return null;
            }
        }

        return text.Length == 0 ? null
            : mark < 0 ? new NumberText(digits)
            : new NumberText((double)digits / scale, text[mark], MayGroup: scale == 1000 && mark <= 3 && text[0] != '0');
    }

    private static double? Invariant(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneGroup();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<group>[., '])[0-9]{3}(?:\k<group>[0-9]{3})*(?<fraction>(?!\k<group>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^(?<sign>-?)(?<before>[\p{L}\p{Sc}]{0,4}) *(?<number>-?[.,]?[0-9](?:[0-9., ']*[0-9])?)(?:[.,]--?)? *"
        + @"(?<after>[\p{L}\p{Sc}/].*)?$")]
    private static partial Regex WithUnit();
}
