using System.Text.RegularExpressions;

namespace Islands.Formats;

/// <summary>A latitude or a longitude.</summary>
/// <param name="Value">Negative in the south and the west.</param>
/// <param name="IsLatitude">Null where no letter such as N or E says which it is.</param>
internal readonly record struct Degrees(double Value, bool? IsLatitude = null);

/// <summary>Coordinates as maps and GPS devices write them.</summary>
internal static partial class CoordinateText
{
    private const int Longest = 100;

    /// <summary>
    /// Reads 48.21, 48.21° N, W 1.87 and 48°12'36"N. The letter O is not read: it is east in German and Dutch, and west in French
    /// and Spanish.
    /// </summary>
    public static Degrees? One(string text)
    {
        if (NumberText.Parse(text) is { GroupMark: null } number)
        {
            return new(number.Value);
        }

        if (text.Length > Longest || Angle().Match(CellText.Fold(text)) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        double Part(string name) => NumberText.Of(parts[name]);

        Group side = parts["side"];
        bool negative = parts["sign"].Value == "-", southOrWest = side.Value is "s" or "z" or "w";
        bool wholeBeforeParts = (!parts["minutes"].Success || double.IsInteger(Part("degrees")))
            && (!parts["seconds"].Success || double.IsInteger(Part("minutes")));
        if (side.Captures.Count > 1 || (negative && side.Success && !southOrWest) || !wholeBeforeParts
            || Part("minutes") >= 60 || Part("seconds") > 60)
        {
            return null;
        }

        double size = Part("degrees") + (Part("minutes") / 60) + (Part("seconds") / 3600);
        return new(negative || southOrWest ? -size : size, side.Success ? side.Value is "n" or "s" or "z" : null);
    }

    /// <summary>Reads "48.21, 16.36", "48,21; 16,36", "48.21N 16.36E" and "POINT(16.36 48.21)".</summary>
    /// <param name="lonFirst">The order where the text does not tell.</param>
    public static (double Lat, double Lon)? Pair(string text, bool lonFirst)
    {
        text = text.Length > Longest ? "" : CellText.Fold(text);
        if (text.StartsWith("point", StringComparison.Ordinal))
        {
            (text, lonFirst) = (text["point".Length..], true);
        }

        text = text.Trim(' ', '(', ')', '[', ']');

        // "52,52 13,40" has decimal commas. It could also be split into 52 and 52° 13.40'.
        text = TwoWithDecimalCommas().IsMatch(text) ? text.Replace(',', '.') : text;
        (double, double)? found = null;
        foreach (ValueMatch gap in Gap().EnumerateMatches(text))
        {
            if (One(text[..gap.Index]) is { } first && One(text[(gap.Index + gap.Length)..]) is { } second
                && (first.IsLatitude is null ? second.IsLatitude is null : first.IsLatitude == !second.IsLatitude))
            {
                // A comma without a space may be a decimal mark: "48,21" is one number, and "48,21,16" could be split in two ways.
                bool mayBeDecimal = gap.Length == 1 && text[gap.Index] == ',' && !text.Contains('.');
                if (found is not null || (mayBeDecimal && text.AsSpan().Count(',') == 1 && first.IsLatitude is null))
                {
                    return null;
                }

                found = first.IsLatitude ?? !lonFirst ? (first.Value, second.Value) : (second.Value, first.Value);
            }
        }

        return found;
    }

    [GeneratedRegex("""
        ^(?<side>[nsewz])?\ *(?<sign>[-+])?(?<degrees>[0-9]{1,3}(?:[.,][0-9]+)?)
        (?:(?:\ *[°º]\ *|\ +)(?<minutes>[0-9]{1,2}(?:[.,][0-9]+)?)
           (?:(?:\ *'\ *|\ +)(?<seconds>[0-9]{1,2}(?:[.,][0-9]+)?)(?:\ *(?:"|''))?|\ *')?
          |\ *[°º])?
        \ *(?<side>[nsewz])?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Angle();

    [GeneratedRegex("^[-+]?[0-9]+,[0-9]+ +[-+]?[0-9]+,[0-9]+$")]
    private static partial Regex TwoWithDecimalCommas();

    [GeneratedRegex(" *[,;|/] *| +")]
    private static partial Regex Gap();
}
