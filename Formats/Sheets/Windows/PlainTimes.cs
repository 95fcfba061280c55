namespace Islands.Formats;

/// <summary>
/// Settles the windows that are plain numbers. They are minutes, but planners also write 830, 8 and 8.30 for clock times, and only
/// the numbers together can show that.
/// </summary>
internal static class PlainTimes
{
    /// <summary>As hhmm, a working day begins no earlier. Smaller numbers suggest minutes.</summary>
    private const int EarliestHhmm = 400;

    /// <param name="ends">Two for each row of the table.</param>
    public static void Settle(WindowEnd[] ends, Table table, bool isGeographic)
    {
        int[] plain = [.. Enumerable.Range(0, ends.Length).Where(index => ends[index] is { Kind: EndKind.Plain, Minutes: not 0 })];
        if (plain.Length == 0)
        {
            return;
        }

        bool amongClockTimes = ends.Any(end => end.Kind == EndKind.Clock) || ends[plain[0]].Column.Unit == Units.ClockTime;
        double[] values = [.. plain.Select(index => ends[index].Minutes).Distinct()];
        bool allHhmm = values.All(value => value is >= 100 and <= 2400 && DurationCells.FromHhmm(value) is not null);

        // Nobody pads minutes to four digits.
        if (!amongClockTimes && plain.Any(index => CellsFit.IsPaddedNumber(ends[index].Text))
            && values.All(value => value <= 4800 && DurationCells.FromHhmm(value) is not null)
            && plain.All(index => ends[index].Text.Length == 4))
        {
            foreach (int index in Enumerable.Range(0, ends.Length).Where(index => ends[index].Kind == EndKind.Plain))
            {
                ends[index] = ends[index].AsClock(DurationCells.FromHhmm(ends[index].Minutes)!.Value);
                ends[index].Column.Detail = "hhmm";
            }

            return;
        }

        // Windows mostly begin and end on a quarter of an hour: 540 and 720 do as minutes, 800 and 1330 as hhmm, and 600 as both.
        bool roundAsMinutes = values.All(value => value % 15 == 0), roundAsHhmm = values.All(value => value % 100 % 15 == 0);
        bool mayBeHhmm = allHhmm && (roundAsHhmm || !roundAsMinutes);
        bool isWorkingDay = values.Min() >= EarliestHhmm;
        bool refuseHhmm = mayBeHhmm
            && (amongClockTimes || (isGeographic && isWorkingDay && values.Length > 1 && roundAsHhmm && !roundAsMinutes));
        foreach (int index in plain)
        {
            WindowEnd end = ends[index];
            if (end.Minutes < 0 || refuseHhmm || (amongClockTimes && end.Minutes <= 24) || CellsFit.IsPaddedNumber(end.Text))
            {
                end.Column.Fault(table.Rows[index / 2], Refusal(end));
                ends[index] = default;
            }
            else
            {
                end.Column.Detail ??= "minutes";
            }
        }

        if (isGeographic && !amongClockTimes && LatestClosing(ends, table) is > 0 and <= 24)
        {
            table.Context.Warn("Every window closes within 24 minutes of midnight: plain numbers are minutes. "
                + "Write hours like 08:30, or (h) in the header.");
        }
        else if (mayBeHhmm && (isGeographic || (isWorkingDay && values.Length > 1 && roundAsHhmm)))
        {
            table.Context.Warn($"Plain numbers are minutes after midnight, so the time {Numbers.Text(values[0])} is "
                + $"{Itinerary.Clock(values[0])}. If it means {Itinerary.Clock(DurationCells.FromHhmm(values[0])!.Value)}, "
                + "write (hhmm) in the header; otherwise write (min).");
        }
    }

    /// <summary>Among the customers, whose hours a depot's "0 to 1440" would hide.</summary>
    private static double LatestClosing(WindowEnd[] ends, Table table) => Enumerable.Range(0, table.Rows.Count)
        .Select(row => ends[(2 * row) + 1])
        .Where(end => end is { Kind: EndKind.Plain, Minutes: < 1439 })
        .Select(end => end.Minutes)
        .DefaultIfEmpty()
        .Max();

    private static string Refusal(WindowEnd end)
    {
        string text = SafeText.Quote(end.Text);
        string notation = end.Minutes > 24 ? "hhmm" : double.IsInteger(end.Minutes) ? "h" : "hh.mm";
        return end.Minutes < 0
            ? $"must not be negative, but is {text}"
            : $"{text} is ambiguous: it could be a clock time or a number of minutes; "
                + $"write it like 08:30, or put ({notation}) or (min) in the header";
    }
}
