using Islands.Routing;
using static Islands.Formats.TimesOfDay;
using static Islands.Routing.Wording;

namespace Islands.Formats;

/// <summary>The time windows of a table's rows. Each is in two columns or in one, and a cell may list several.</summary>
internal sealed class WindowColumns
{
    private readonly Table _table;
    private readonly ColumnSet[] _sets;

    /// <param name="repeats">The numbers in the headers to take: "2" takes "From 2" and "To 2".</param>
    public WindowColumns(Table table, WindowFields fields, IEnumerable<string> repeats)
    {
        _table = table;
        _sets = [.. repeats.Select(repeat => Take(fields, repeat))];
        Columns = [.. _sets.SelectMany(set => new[] { set.Ready, set.Due, set.Window }).OfType<Column>()];
    }

    public Column[] Columns { get; }

    /// <summary>Whether any time is written as a time of day. Known after <see cref="Read"/>.</summary>
    public bool HasClockTimes { get; private set; }

    /// <summary>The windows of all rows, in the order in which they are written.</summary>
    public List<RowWindow> Read(bool isGeographic)
    {
        if (Columns.Length == 0)
        {
            return [];
        }

        List<WindowEnd> ends = new(2 * _table.Rows.Count);
        List<int> owners = new(_table.Rows.Count);
        for (int index = 0; index < _table.Rows.Count; index++)
        {
            foreach (ColumnSet set in _sets)
            {
                ReadEnds(set, _table.Rows[index], ends);
            }

            while (2 * owners.Count < ends.Count)
            {
                owners.Add(index);
            }
        }

        PlainTimes.Settle(ends, _table, isGeographic);
        DatedTimes.Settle(ends, _table);
        List<SheetRow> longNights = [];
        List<RowWindow> windows = new(owners.Count);
        for (int index = 0; index < owners.Count; index++)
        {
            if (Join(ends[2 * index], ends[(2 * index) + 1], longNights) is { } window)
            {
                windows.Add(new RowWindow(owners[index], window, ends, 2 * index));
            }
        }

        foreach (Column column in Columns)
        {
            bool hasClockTimes = ends.Exists(end => end.Kind == EndKind.Clock && end.Column == column);
            column.Detail ??= hasClockTimes ? "clock times" : null;
            HasClockTimes |= hasClockTimes;
        }

        if (longNights.Count > 0)
        {
            _table.Context.Warn($"The window closes before it opens in {Named(longNights)}, so it closes on the next day, "
                + "more than 12 hours later. To say so, write 26:00 for 02:00.");
        }

        if (HasClockTimes)
        {
            WarnOfTwelveHourClock(ends);
        }

        return windows;
    }

    private ColumnSet Take(WindowFields fields, string repeat)
    {
        // "Opening hours" beside "ready" and "due" is a remark, and so is "Van" beside "window".
        Certainty? Best(SheetField field) => _table.Candidates(field, repeat).FirstOrDefault()?.Meaning.Certainty;
        Certainty? one = Best(fields.Window), two = new[] { Best(fields.Ready), Best(fields.Due) }.Min();
        bool both = (one, two) is (Certainty.Sure, Certainty.Sure or Certainty.Likely) or (Certainty.Chosen, Certainty.Chosen);
        Column? window = both || two is null || one < two ? _table.Take(fields.Window, repeat) : null;
        return both || window is null
            ? new(_table.Take(fields.Ready, repeat), _table.Take(fields.Due, repeat), window)
            : new(null, null, window);
    }

    private string Named(IEnumerable<SheetRow> rows) =>
        RowList.Of(rows.Distinct()) + (_table.Header.Vocabulary == Vocabulary.Stops ? "" : " of the fleet");

    /// <summary>In "1:00-3:00 PM" and "8-12h", what one end says holds for the other too.</summary>
    private static (WindowEnd, WindowEnd) Share(WindowEnd from, WindowEnd until)
    {
        static WindowEnd AsHour(WindowEnd end, WindowEnd other) =>
            other.Kind == EndKind.Clock && end is { Kind: EndKind.Plain, Minutes: >= 0 and <= 24 }
                && TimeText.Clock(end.Text.Replace(',', '.') + " h") is { } clock
                ? end with { Kind = EndKind.Clock, Time = clock with { IsPadded = end.Text[0] == '0' || clock.Minutes > Noon + 59 } }
                : end;

        static WindowEnd Settled(WindowEnd end, double minutes) =>
            end with { Time = end.Time with { Minutes = minutes % FullDay, Half = minutes % FullDay < Noon ? 'a' : 'p' } };

        (from, until) = (AsHour(from, until), AsHour(until, from));
        if (from.Kind != EndKind.Clock || until.Kind != EndKind.Clock || (from.Time.Half == 0) == (until.Time.Half == 0))
        {
            return (from, until);
        }

        // The end without AM or PM takes the one that makes the window shortest.
        double length = (((until.Minutes - from.Minutes) % Noon) + Noon) % Noon is > 0 and var gap ? gap : Noon;
        return from is { Time.Half: '\0', Minutes: >= 60 and < Noon + 60 } ? (Settled(from, until.Minutes - length + FullDay), until)
            : until is { Time.Half: '\0', Minutes: >= 60 and < Noon + 60 } ? (from, Settled(until, from.Minutes + length))
            : (from, until);
    }

    /// <summary>Adds two ends for each window that the row has in these columns.</summary>
    private static void ReadEnds(ColumnSet set, SheetRow row, List<WindowEnd> ends)
    {
        WindowEnd ready = set.Ready is null ? default : WindowEnd.Read(set.Ready, row, set.Ready.Sound(row));
        WindowEnd due = set.Due is null ? default : WindowEnd.Read(set.Due, row, set.Due.Sound(row));
        bool isGiven = !ready.IsOpen || !due.IsOpen;
        if (set.Window is not { } column || column.Sound(row) is not { IsEmpty: false, Text: var text })
        {
            ends.AddRange(isGiven ? [ready, due] : (ReadOnlySpan<WindowEnd>)[]);
            return;
        }

        (string From, string Until)[]? parts = WindowText.Split(text) is { } only ? [only] : WindowText.SplitList(text);
        if (isGiven || parts is null)
        {
            column.Fault(row, isGiven
                ? $"the window is also given as {set.Ready?.Field.Name ?? "ready"} and {set.Due?.Field.Name ?? "due"}; keep one"
                : $"must be two times such as 08:00-12:00, or one such as \"before 12:00\", not {SafeText.Quote(text)}");
            return;
        }

        // In "2026-03-02 08:00-12:00, 14:00-18:00" the date goes for both windows.
        string? date = null;
        foreach ((string from, string until) in parts)
        {
            (ready, due) = Share(WindowEnd.Read(column, row, SheetCell.Of(from)), WindowEnd.Read(column, row, SheetCell.Of(until)));
            date = ready.Time.Date ?? date;
            ends.AddRange(ready.Kind == EndKind.Clock ? ready with { Time = ready.Time with { Date = date } } : ready, due);
        }
    }

    private static TimeWindow? Join(WindowEnd ready, WindowEnd due, List<SheetRow> longNights)
    {
        if (due.IsOpen)
        {
            return ready.IsOpen ? null : new TimeWindow(ready.Minutes, double.PositiveInfinity);
        }

        bool isClock = due.Kind == EndKind.Clock;
        if (isClock && due.Minutes % FullDay == 0 && due.Minutes <= ready.Minutes && due.Minutes + FullDay > ready.Minutes)
        {
            return new TimeWindow(ready.Minutes, due.Minutes + FullDay);
        }

        if (due.Minutes >= ready.Minutes)
        {
            return new TimeWindow(ready.Minutes, due.Minutes);
        }

        // 22:00-02:00 runs past midnight. 13:00-3:30 more likely ends in the afternoon, and 14:00-12:00 is a slip.
        double length = due.Minutes + FullDay - ready.Minutes, opens = ready.Minutes % FullDay, closes = due.Minutes % FullDay;
        bool mayBeNight = isClock && length > 0 && closes < Noon;
        bool isLongNight = length > Noon && (due.Time.IsPadded || due.Time.Half != 0) && (opens >= Evening - 120 || closes < Dawn);
        if (mayBeNight && (length <= Noon || isLongNight))
        {
            if (isLongNight && due.Time.Half == 0)
            {
                longNights.Add(due.Row);
            }

            return new TimeWindow(ready.Minutes, due.Minutes + FullDay);
        }

        string wayOut = !mayBeNight ? ""
            : $"; write {Clock(closes + Noon)} for the afternoon, or {Clock(closes + FullDay)} for the next morning";
        due.Column.Fault(due.Row, $"closes at {SafeText.Clean(due.Text)}, before it opens at {SafeText.Clean(ready.Text)}{wayOut}");
        return null;
    }

    /// <summary>A table that has 11:00 and 1:00, but no 13:00, probably means the afternoon by 1:00.</summary>
    private void WarnOfTwelveHourClock(List<WindowEnd> ends)
    {
        if (!ends.Exists(end => end is { Kind: EndKind.Clock, Time.Half: '\0', Minutes: >= Noon + 60 })
            && ends.Exists(end => end is { Kind: EndKind.Clock, Minutes: >= Noon - 180 })
            && WindowEnd.Find(ends, end => end is { Kind: EndKind.Clock, Time: { Half: '\0', IsPadded: false }, Minutes: >= 60 and < Dawn })
                is [var first, ..] small)
        {
            string rows = Named(small.Select(index => ends[index].Row));
            _table.Context.Warn($"Times such as {ends[first].Text} were read as before dawn, in {rows}. "
                + $"For the afternoon, write {Clock(ends[first].Minutes + Noon)} or add PM.");
        }
    }

    private sealed record ColumnSet(Column? Ready, Column? Due, Column? Window);
}
