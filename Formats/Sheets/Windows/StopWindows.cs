using Islands.Routing;
using static Islands.Formats.TimesOfDay;

namespace Islands.Formats;

/// <summary>The depots' hours and the customers' windows, on the clock of the day or night that the depots or the drivers work.</summary>
internal sealed class StopWindows(Table table)
{
    private readonly WindowColumns _columns = new(table, StopFields.Times, table.Repeats(StopFields.Times.All));

    /// <summary>Whether any time is written as a time of day. Known after <see cref="Read"/>.</summary>
    public bool HasClockTimes => _columns.HasClockTimes;

    /// <summary>When the depots or the drivers work, where there are clock times. Known after <see cref="Read"/>.</summary>
    public TimeWindow Hours { get; private set; } = TimeWindow.Always;

    /// <summary>For each row its windows, in order and apart.</summary>
    /// <param name="depots">The positions of the depots' rows.</param>
    public TimeWindow[][] Read(int[] depots, bool isGeographic, ShiftColumns? shifts)
    {
        List<RowWindow> all = _columns.Read(isGeographic);
        if (HasClockTimes)
        {
            MoveEarlyHours(all, depots, shifts?.Span);
        }

        TimeWindow[][] windows = [.. Enumerable.Repeat<TimeWindow[]>([], table.Rows.Count)];
        List<SheetRow> unordered = [];
        foreach (RowWindow entry in all)
        {
            (int owner, TimeWindow window) = (entry.Owner, entry.Window);
            if (windows[owner] is not [.., var previous])
            {
                windows[owner] = [window];
                continue;
            }

            if (depots.Contains(owner))
            {
                entry.Last.Column.Fault(
                    table.Rows[owner], "a depot has one span of opening hours; for a pause within them, give the fleet a break");
            }
            else if (window.Ready < previous.Due)
            {
                unordered.Add(table.Rows[owner]);
            }

            windows[owner] = TimeWindow.Merge([.. windows[owner], window]);
        }

        if (unordered.Count > 0)
        {
            table.Context.Warn($"A window opens before the one to its left closes, in {RowList.Of(unordered.Distinct())}. "
                + "A visit may start in either. For the afternoon write 14:00, and for the next morning 26:00.");
        }

        return windows;
    }

    private void MoveEarlyHours(List<RowWindow> windows, int[] depots, TimeWindow? shifts)
    {
        TimeWindow[] depotHours = [.. depots.Select(depot => windows.Find(entry => entry.Owner == depot)?.Window ?? TimeWindow.Always)];
        var hours = new TimeWindow(depotHours.Min(window => window.Ready), depotHours.Max(window => window.Due));
        bool byShifts = shifts?.Due > FullDay && hours is not { Due: > FullDay and < double.PositiveInfinity };
        Hours = hours = byShifts ? shifts!.Value : hours;
        List<SheetRow> moved = [], early = [];
        bool anyLate = false;
        for (int index = 0; index < windows.Count; index++)
        {
            RowWindow entry = windows[index];
            if (entry.Last is not { Kind: EndKind.Clock, Time.Date: null, Row: var row })
            {
                continue;
            }

            if (entry.OnNextMorning(hours) is { } later && !(byShifts && depots.Contains(entry.Owner)))
            {
                windows[index] = later;
                moved.Add(row);
            }
            else if (entry.Window.Due <= Dawn)
            {
                early.Add(row);
            }

            anyLate |= entry.Window.Ready >= Evening;
        }

        if (moved.Count > 0)
        {
            string opens = Wording.Clock(hours.Ready);
            string night = byShifts ? $"The shifts begin at {opens} and run" : $"The depot opens at {opens} and works";
            table.Context.Note($"{night} past midnight, so the early hours in "
                + $"{RowList.Of(moved.Distinct())} were read as those of the next morning: 02:00 as 26:00.");
        }

        if (early.Count > 0 && anyLate)
        {
            table.Context.Warn($"The early hours in {RowList.Of(early.Distinct())} were read as the morning before the evening's windows. "
                + "For the next day write 25:00 in place of 01:00, or give the depot its hours, such as 20:00-06:00.");
        }
    }
}
