using System.Globalization;
using System.Text.RegularExpressions;

namespace Islands.Formats;

/// <summary>What a workbook's number format says about a value's meaning.</summary>
internal sealed partial record CellFormat
{
    public static readonly CellFormat General = new();

    private const int SecondsPerDay = 86_400;

    /// <summary>A number of days up to this is a time, such as 26:00. A larger one is a date.</summary>
    private const int LongestTime = 366;

    /// <summary>The last day of the year 9999.</summary>
    private const int LastDate = 2_958_465;

    private static readonly string?[] ClockTexts = new string?[24 * 60];

    private bool ShowsDate { get; init; }

    private bool ShowsTime { get; init; }

    private bool ShowsSeconds { get; init; }

    /// <summary>It shows the number 830 as 08:30.</summary>
    private bool InsertsColon { get; init; }

    /// <summary>It pads with leading zeros to this many digits.</summary>
    private int Digits { get; init; }

    /// <summary>A unit that it shows beside the number.</summary>
    private string? UnitText { get; init; }

    /// <summary>The numbered formats of ECMA-376, part 1, 18.8.30.</summary>
    public static CellFormat BuiltIn(int id) => id switch
    {
        (>= 14 and <= 17) or (>= 27 and <= 31) or 36 or (>= 50 and <= 58) => new() { ShowsDate = true },
        18 or 20 or (>= 32 and <= 35) => new() { ShowsTime = true },
        19 or 21 or (>= 45 and <= 47) => new() { ShowsTime = true, ShowsSeconds = true },
        22 => new() { ShowsDate = true, ShowsTime = true },
        _ => General,
    };

    public static CellFormat Custom(string code)
    {
        if (code.Length > 255)
        {
            return General;
        }

        string letters = Decoration().Replace(code, "").ToUpperInvariant();
        bool showsTime = letters.AsSpan().ContainsAny('H', 'S') || letters.Contains("[M", StringComparison.Ordinal);
        return new()
        {
            ShowsDate = letters.AsSpan().ContainsAny('D', 'Y') || (letters.Contains('M') && !showsTime),
            ShowsTime = showsTime,
            ShowsSeconds = letters.Contains('S') || (showsTime && !letters.Contains('H')),
            InsertsColon = ColonInNumber().IsMatch(code),
            Digits = code.AsSpan().ContainsAnyExcept('0') ? 0 : code.Length,
            UnitText = UnitIn(code.Split(';')[0]),
        };
    }

    /// <param name="value">The number as the file has it.</param>
    /// <param name="dateOffset">Days to add to a date, for a workbook that counts from 1904.</param>
    public SheetCell Apply(string value, int dateOffset)
    {
        double number = NumberText.Exact(value);
        if (!double.IsFinite(number))
        {
            return new(CellKind.Broken, "a number that is not finite");
        }

        if (ShowsDate || ShowsTime)
        {
            return Time(number > LongestTime ? number + dateOffset : number);
        }

        if (InsertsColon && double.IsInteger(number) && number is >= 0 and < 10_000)
        {
            return new(CellKind.Text, $"{(int)number / 100:00}:{(int)number % 100:00}");
        }

        string shown = !value.AsSpan().ContainsAnyExceptInRange('0', '9') ? value.PadLeft(Digits, '0')
            : double.IsInteger(number) ? number.ToString("F0", CultureInfo.InvariantCulture).PadLeft(number < 0 ? 0 : Digits, '0')
            : value.Length <= 15 ? value.Trim()
            : Numbers.Text(number);
        return UnitText is null ? new(CellKind.Number, shown) : new(CellKind.Quantity, $"{shown} {UnitText}");
    }

    /// <summary>A time or a date, from a number of days after 30 December 1899.</summary>
    public SheetCell Time(double days)
    {
        if (days is < 0 or >= LastDate)
        {
            return new(CellKind.Broken, "a date or a time that is out of range");
        }

        double seconds = Math.Round(days * SecondsPerDay, 3);
        bool dateOnly = ShowsDate && !ShowsTime && seconds % SecondsPerDay == 0;
        if (days <= LongestTime && !dateOnly)
        {
            return new(CellKind.Time, Clock(seconds));
        }

        string date = DateTime.FromOADate(Math.Floor(seconds / SecondsPerDay)).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        return new(CellKind.Time, dateOnly ? date : $"{date} {Clock(seconds % SecondsPerDay)}");
    }

    private static string? UnitIn(string code)
    {
        // A comma after the last digit shows thousands, so the unit beside it is not that of the value.
        if (Scaling().IsMatch(code))
        {
            return null;
        }

        string text = string.Concat(Literal().Matches(code).Select(literal => literal.Groups["text"].Value)).Trim();
        return Unit.Parse(text) is { IsKnown: true } ? text : null;
    }

    private string Clock(double seconds)
    {
        int minutes = (int)(seconds / 60);
        double rest = seconds - (60.0 * minutes);
        string Format() => $"{minutes / 60:00}:{minutes % 60:00}";

        string clock = minutes < ClockTexts.Length ? ClockTexts[minutes] ??= Format() : Format();
        return rest == 0 && !ShowsSeconds ? clock : string.Create(CultureInfo.InvariantCulture, $"{clock}:{rest:00.###}");
    }

    /// <summary>Literals, colours and currencies, whose letters are no date codes. Elapsed hours, <c>[h]</c>, stay.</summary>
    [GeneratedRegex("""
        "[^"]*"|[\\_*].|\[(?![hHmMsS]+\])[^\]]*\]
        """)]
    private static partial Regex Decoration();

    [GeneratedRegex("""
        "(?<text>[^"]*)"|\\(?<text>.)|\[\$(?<text>[^\]-]*)[^\]]*\]|[_*].|(?<text>[€$£])
        """)]
    private static partial Regex Literal();

    [GeneratedRegex("""^[0#]{1,2}(?:\\?[:h]|"[:h]")[0#]{2}(?![0#])""")]
    private static partial Regex ColonInNumber();

    [GeneratedRegex("[0#],(?![0#])")]
    private static partial Regex Scaling();
}
