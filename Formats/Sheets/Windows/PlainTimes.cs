using Islands.Routing;

namespace Islands.Formats;

/// <summary>
/// Settles the windows that are plain numbers. They are minutes, but planners also write 830, 8 and 8.30 for clock times, and only
/// the numbers together can show that.
/// </summary>
internal static class PlainTimes
{
    /// <summary>As hhmm, a working day begins no earlier. Smaller numbers suggest minutes.</summary>
    private const int EarliestHhmm = 400;

    private const int Year2000 = 36_526;
    private const int Year2100 = 73_051;

    /// <summary>As minutes this is the fourth day, and as seconds it is still night.</summary>
    private const int LeastSeconds = 3 * 24 * 60;

    /// <param name="ends">Two for each window.</param>
    public static void Settle(List<WindowEnd> ends, Table table, bool isGeographic)
    {
        List<int> plain = WindowEnd.Find(ends, end => end is { Kind: EndKind.Plain, Minutes: not 0 });
        if (plain.Count == 0)
        {
            return;
        }

        bool amongClockTimes = ends.Exists(end => end.Kind == EndKind.Clock) || ends[plain[0]].Column.Unit == Units.ClockTime;
        double[] values = [.. plain.Select(index => ends[index].Minutes).Distinct()];
        bool allHhmm = values.All(value => value is >= 100 and <= 2400 && DurationCells.FromHhmm(value) is not null);

        // Nobody pads minutes to four digits.
        if (!amongClockTimes && plain.Any(index => CellsFit.IsPaddedNumber(ends[index].Text))
            && values.All(value => value <= 4800 && DurationCells.FromHhmm(value) is not null)
            && plain.All(index => ends[index].Text.Length == 4))
        {
            foreach (int index in WindowEnd.Find(ends, end => end.Kind == EndKind.Plain))
            {
                ends[index] = ends[index].AsClock(DurationCells.FromHhmm(ends[index].Minutes)!.Value);
                ends[index].Column.Detail = "hhmm";
            }

            return;
        }

        // A spreadsheet counts days since 1900, and shows that number where a date has lost its format.
        bool areDateNumbers = values.Min() >= Year2000 && values.Max() < Math.Min(Year2100, values.Min() + 7)
            && !values.All(double.IsInteger);

        // Windows mostly begin and end on a quarter of an hour: 540 and 720 do as minutes, 800 and 1330 as hhmm, and 600 as both.
        bool roundAsMinutes = values.All(value => value % 15 == 0), roundAsHhmm = values.All(value => value % 100 % 15 == 0);
        bool mayBeHhmm = allHhmm && (roundAsHhmm || !roundAsMinutes);
        bool isWorkingDay = values.Min() >= EarliestHhmm;
        bool refuseHhmm = mayBeHhmm
            && (amongClockTimes || (isGeographic && isWorkingDay && values.Length > 1 && roundAsHhmm && !roundAsMinutes));
        foreach (int index in plain)
        {
            WindowEnd end = ends[index];
            if (end.Minutes < 0 || areDateNumbers || refuseHhmm || (amongClockTimes && end.Minutes <= 24)
                || CellsFit.IsPaddedNumber(end.Text))
            {
                end.Column.Fault(end.Row, Refusal(end, areDateNumbers));
                ends[index] = default;
            }
            else
            {
                end.Column.Detail ??= "minutes";
            }
        }

        if (!areDateNumbers && (isGeographic || amongClockTimes) && values.Min() >= LeastSeconds)
        {
            table.Context.Warn($"Plain numbers are minutes after midnight, so the time {Numbers.Text(values[0])} is days ahead. "
                + "If it counts seconds, write (s) in the header.");
        }

        // A depot may be open from 0 to 1440 beside customers whose times are hours.
        if (isGeographic && !amongClockTimes && values.Min() <= 24 && values.All(value => value is <= 24 or >= 1439))
        {
            bool haveTwoDecimals = plain.TrueForAll(index => ends[index].Text is [.., '.' or ',', _, _]);
            string unit = values.Max() <= 1 ? "days" : haveTwoDecimals ? "hh.mm" : "h";
            table.Context.Warn("Every window closes within 24 minutes of midnight: plain numbers are minutes. "
                + $"Write hours like 08:30, or ({unit}) in the header.");
        }
        else if (mayBeHhmm && (isGeographic || (isWorkingDay && values.Length > 1 && roundAsHhmm)))
        {
            table.Context.Warn($"Plain numbers are minutes after midnight, so the time {Numbers.Text(values[0])} is "
                + $"{Wording.Clock(values[0])}. If it means {Wording.Clock(DurationCells.FromHhmm(values[0])!.Value)}, "
                + "write (hhmm) in the header; otherwise write (min).");
        }
    }

    private static string Refusal(WindowEnd end, bool isDateNumber)
    {
        string text = SafeText.Quote(end.Text);
        bool isWholeHours = double.IsInteger(end.Minutes) && end.Text is not [.., '.' or ',', _, _];
        string notation = end.Minutes > 24 ? "hhmm" : end.Minutes < 1 ? "days" : isWholeHours ? "h" : "hh.mm";
        return end.Minutes < 0 ? $"must not be negative, but is {text}"
            : isDateNumber ? $"{text} looks like a date that has lost its format; format the column as dates and times, or write 08:30"
            : $"{text} is ambiguous: it could be a clock time or a number of minutes; "
                + $"write it like 08:30, or put ({notation}) or (min) in the header";
    }
}
