using static Islands.Formats.TimesOfDay;

namespace Islands.Formats;

/// <summary>Turns times that have a date into minutes after the midnight that begins the earliest of those dates.</summary>
internal static class DatedTimes
{
    /// <param name="ends">Two for each window.</param>
    public static void Settle(List<WindowEnd> ends, Table table)
    {
        List<int> dated = WindowEnd.Find(ends, end => end.Time.Date is not null);
        if (dated.Count == 0)
        {
            return;
        }

        Dictionary<string, int?> days = ReadDays([.. dated.Select(index => ends[index].Time.Date!).Distinct()]);

        // The fleet is read after the stops, and counts from their date.
        (string firstDate, int? firstDay) = table.Context.FirstDate ??= days.MinBy(day => day.Value ?? int.MaxValue);
        short? zone = dated.Select(index => ends[index].Time.Offset).FirstOrDefault(offset => offset is not null);
        foreach (int index in dated)
        {
            WindowEnd end = ends[index];
            if (days[end.Time.Date!] is not { } day)
            {
                end.Column.Fault(end.Row, $"{SafeText.Quote(end.Text)} has no valid date; write it like 2026-03-02 08:30");
                ends[index] = default;
                continue;
            }

            if (day < firstDay)
            {
                // Goods that were released on an earlier day are simply there.
                if (end.Column.Field != StopFields.Release)
                {
                    string text = SafeText.Quote(end.Text);
                    end.Column.Fault(end.Row, $"{text} is before {firstDate}, where the plan begins; leave the date out");
                }

                ends[index] = default;
                continue;
            }

            double shift = ((day - (firstDay ?? day)) * (double)FullDay) + (zone - end.Time.Offset ?? 0);
            ends[index] = end.At(end.Minutes + shift);
            end.Column.Detail = $"times from {firstDate}";

            // In "2026-03-02 08:00-12:00" the date goes for both ends.
            if (index % 2 == 0 && ends[index + 1] is { Kind: EndKind.Clock, Time.Date: null } closing)
            {
                ends[index + 1] = closing.At(closing.Minutes + shift);
            }
        }

        double[] times = [.. dated.Where(index => !ends[index].IsOpen).Select(index => ends[index].Minutes)];
        if (times.Length > 0 && times.Max() - times.Min() > FullDay)
        {
            table.Context.Warn($"The windows lie on {days.Count} dates. They were read as one long day that begins on {firstDate}, "
                + "so a route may run over several. To plan one date, keep only its rows.");
        }

        // One date throughout says nothing about which side of midnight a time is on.
        foreach (int index in days.Values.Distinct().Count() == 1 ? dated : [])
        {
            ends[index] = ends[index] with { Time = ends[index].Time with { Date = null } };
        }

        if (zone == 0 && ends.Any(end => end is { Kind: EndKind.Clock, Time.Offset: null }))
        {
            table.Context.Warn("Some times are in UTC, and others have no time zone. All were read as they are written.");
        }
    }

    /// <summary>02/03 and 03/03 are a day apart or a month apart. The reading that keeps the dates closer counts.</summary>
    private static Dictionary<string, int?> ReadDays(string[] dates)
    {
        Dictionary<string, int?> Read(bool dayFirst) => dates.ToDictionary(date => date, date => TimeText.Day(date, dayFirst));

        return new[] { Read(dayFirst: true), Read(dayFirst: false) }
            .MinBy(days => (days.Values.Count(day => day is null), days.Values.Max() - days.Values.Min() ?? 0))!;
    }
}
