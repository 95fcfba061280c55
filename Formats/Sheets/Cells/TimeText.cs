using System.Globalization;
using System.Text.RegularExpressions;

namespace Islands.Formats;

/// <summary>A time of day as it was typed.</summary>
/// <param name="Minutes">After midnight. Hours past 23 are on later days.</param>
internal readonly record struct ClockTime(double Minutes)
{
    /// <summary>'a' or 'p' where it has AM or PM, and otherwise 0.</summary>
    public char Half { get; init; }

    /// <summary>Its hour has two digits, as a 24-hour clock writes it.</summary>
    public bool IsPadded { get; init; }

    /// <summary>The date before it, as typed.</summary>
    public string? Date { get; init; }

    /// <summary>Minutes ahead of UTC, where it says so.</summary>
    public short? Offset { get; init; }
}

/// <summary>Times, dates and durations as people and order systems write them.</summary>
internal static partial class TimeText
{
    private const int Longest = 48;
    private const string DatePattern = "(?:[0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2}|[0-9]{1,2}[-/.][0-9]{1,2}[-/.](?:[0-9]{4}|[0-9]{2})"
        + @"|[0-9]{1,2}[- ][a-z]{3,9}[- ](?:[0-9]{4}|[0-9]{2})|[a-z]{3,9} [0-9]{1,2},? [0-9]{4})";

    private static readonly string[] PlainDates =
    [
        "yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "d.M.yyyy", "d.M.yy", "d-MMM-yyyy", "d-MMM-yy", "d MMM yyyy", "d MMMM yyyy", "MMM d, yyyy",
        "MMMM d, yyyy", "MMM d yyyy",
    ];

    private static readonly string[] DayFirstDates = [.. PlainDates, "d/M/yyyy", "d/M/yy", "d-M-yyyy", "d-M-yy"];
    private static readonly string[] MonthFirstDates = [.. PlainDates, "M/d/yyyy", "M/d/yy", "M-d-yyyy", "M-d-yy"];

    /// <summary>Reads 8:30, 08:30:00, 8h30, 8h, 8.30 Uhr, 8:30 AM, 8 pm and noon, alone or after a date.</summary>
    public static ClockTime? Clock(string text)
    {
        // Nearly every time is written like this, and a sheet may have hundreds of thousands.
        if (text is [>= '0' and <= '9', >= '0' and <= '9', ':', >= '0' and <= '5', >= '0' and <= '9'])
        {
            return new((600 * (text[0] - '0')) + (60 * (text[1] - '0')) + (10 * (text[3] - '0')) + (text[4] - '0')) { IsPadded = true };
        }

        text = text.Length > Longest ? "" : CellText.Fold(text);
        switch (text)
        {
            case "noon" or "12 noon" or "midday" or "midi" or "mediodia":
                return new(12 * 60) { Half = 'p' };
            case "midnight" or "mitternacht" or "minuit" or "medianoche" or "middernacht":
                return new(0) { Half = 'a' };
        }

        GroupCollection parts = Moment().Match(text).Groups;
        bool hasHalf = parts["half"].Success;
        if (!(hasHalf || parts["mark"].Success || parts["word"].Success))
        {
            return null;
        }

        double hour = NumberText.Of(parts["hour"]);
        if (hasHalf ? hour is < 1 or > 12 : !parts["minute"].Success && hour > 48)
        {
            return null;
        }

        char half = hasHalf ? parts["half"].ValueSpan[0] : '\0';
        hour = hasHalf ? (hour % 12) + (half == 'p' ? 12 : 0) : hour;
        double offset = (60 * NumberText.Of(parts["zoneHour"])) + NumberText.Of(parts["zoneMinute"]);
        return new(((hour * 3600) + (NumberText.Of(parts["minute"]) * 60) + NumberText.Of(parts["second"])) / 60)
        {
            Half = half,
            IsPadded = parts["hour"].Length > 1 || parts["word"].Success || parts["mark"].ValueSpan is not ":",
            Date = parts["date"].Success ? parts["date"].Value : null,
            Offset = parts["zone"].Success ? (short)(parts["sign"].ValueSpan is "-" ? -offset : offset) : null,
        };
    }

    /// <summary>The minutes of 1 h 30 min, 1h30, 2m 30s or PT10M. A number with one unit is left to <see cref="NumberText"/>.</summary>
    public static double? CompoundDuration(string text)
    {
        Match match = Compound().Match(text.Length > Longest ? "" : CellText.Fold(text));
        GroupCollection parts = match.Groups;
        return match.Success && CellText.HasDigit(text)
            ? (60 * NumberText.Of(parts["hours"])) + NumberText.Of(parts["minutes"]) + (NumberText.Of(parts["seconds"]) / 60)
            : null;
    }

    /// <summary>Whether it is a date without a time, or with the 00:00 that databases add to one.</summary>
    public static bool IsDate(string text) => text.Length <= Longest && DateOnlyShape().IsMatch(CellText.Fold(text));

    /// <summary>The day's number, or null where there is no such day.</summary>
    /// <param name="dayFirst">Whether 02/03/2026 is in March.</param>
    public static int? Day(string date, bool dayFirst) =>
        DateOnly.TryParseExact(date, dayFirst ? DayFirstDates : MonthFirstDates, CultureInfo.InvariantCulture, default, out DateOnly day)
            ? day.DayNumber
            : null;

    [GeneratedRegex("^(?:(?<date>" + DatePattern + ")(?:t|,? +))?(?<hour>[0-9]{1,4})"
        + @"(?:(?:(?<mark>:| ?[hu] ?)|\.)(?<minute>[0-5][0-9])(?::(?<second>[0-5][0-9](?:[.,][0-9]{1,20})?))?)?"
        + @" *(?:(?<half>[ap])(?:\.? ?m\.?)?|(?<word>h|hs|hrs|u|uhr|uur))?"
        + "(?(date) ?(?<zone>z|utc|(?<sign>[-+])(?<zoneHour>0[0-9]|1[0-4])(?::?(?<zoneMinute>[0-5][0-9]))?)?)$")]
    private static partial Regex Moment();

    [GeneratedRegex("^" + DatePattern + @"(?:[t ]0?0:00(?::00(?:\.0+)?)?z?)?$")]
    private static partial Regex DateOnlyShape();

    [GeneratedRegex(@"^(?:pt)?(?:(?<hours>[0-9]{1,4}) ?(?:h|hrs?|hours?|std\.?|u|uur) ?)?"
        + @"(?:(?<minutes>[0-9]{1,5}) ?(?:m|mn|mins?\.?|minutes?|'|(?(hours)$|(?!))) ?)?"
        + "(?:(?<seconds>[0-9]{1,6}) ?(?:s|secs?|sek|seconds?))?$")]
    private static partial Regex Compound();
}
