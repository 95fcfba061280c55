using Islands.Routing;
using static Islands.Routing.Wording;

namespace Islands.Formats;

/// <summary>The time windows of a table of stops, from two columns or from one.</summary>
internal sealed class WindowColumns
{
    private const int Noon = 12 * 60;
    private const int Day = 24 * 60;

    /// <summary>A window that closes by this time belongs to the night.</summary>
    private const int Dawn = 6 * 60;

    private const int Evening = 18 * 60;

    private readonly Table _table;
    private readonly Column? _ready;
    private readonly Column? _due;
    private readonly Column? _window;

    public WindowColumns(Table table)
    {
        _table = table;

        // "Opening hours" beside "ready" and "due" is a remark, and so is "Van" beside "window".
        Certainty? Best(SheetField field) => table.Candidates(field).FirstOrDefault()?.Meaning.Certainty;
        Certainty? one = Best(StopFields.Window), two = new[] { Best(StopFields.Ready), Best(StopFields.Due) }.Min();
        bool both = (one, two) is (Certainty.Sure, Certainty.Sure or Certainty.Likely) or (Certainty.Chosen, Certainty.Chosen);
        if (both || two is null || one < two)
        {
            _window = table.Take(StopFields.Window);
        }

        if (both || _window is null)
        {
            (_ready, _due) = (table.Take(StopFields.Ready), table.Take(StopFields.Due));
        }
    }

    /// <summary>Whether any time is written as a time of day. Known after <see cref="Read"/>.</summary>
    public bool HasClockTimes { get; private set; }

    /// <summary>One window for each row.</summary>
    /// <param name="depots">The positions of the depots' rows.</param>
    public TimeWindow?[] Read(int[] depots, bool isGeographic)
    {
        List<SheetRow> rows = _table.Rows;
        var windows = new TimeWindow?[rows.Count];
        if ((_ready ?? _due ?? _window) is null)
        {
            return windows;
        }

        var ends = new WindowEnd[2 * rows.Count];
        for (int index = 0; index < rows.Count; index++)
        {
            (ends[2 * index], ends[(2 * index) + 1]) = ReadEnds(rows[index]);
        }

        PlainTimes.Settle(ends, _table, isGeographic);
        DatedTimes.Settle(ends, _table);
        List<SheetRow> longNights = [];
        for (int index = 0; index < rows.Count; index++)
        {
            windows[index] = Join(rows[index], ends[2 * index], ends[(2 * index) + 1], longNights);
        }

        foreach (Column column in new[] { _ready, _due, _window }.OfType<Column>())
        {
            bool hasClockTimes = Array.Exists(ends, end => end.Kind == EndKind.Clock && end.Column == column);
            column.Detail ??= hasClockTimes ? "clock times" : null;
            HasClockTimes |= hasClockTimes;
        }

        if (longNights.Count > 0)
        {
            _table.Context.Warn($"The window closes before it opens in {RowList.Of(longNights)}, so it closes on the next day, "
                + "more than 12 hours later. To say so, write 26:00 for 02:00.");
        }

        if (HasClockTimes)
        {
            MoveEarlyHours(windows, depots, ends);
            WarnOfTwelveHourClock(ends);
        }

        return windows;
    }

    /// <summary>In "1:00-3:00 PM" and "8-12h", what one end says holds for the other too.</summary>
    private static (WindowEnd, WindowEnd) Share(WindowEnd from, WindowEnd until)
    {
        static WindowEnd AsHour(WindowEnd end, WindowEnd other) =>
            other.Kind == EndKind.Clock && end is { Kind: EndKind.Plain, Minutes: >= 0 and <= 24 }
                && TimeText.Clock(end.Text.Replace(',', '.') + " h") is { } clock
                ? end with { Kind = EndKind.Clock, Time = clock with { IsPadded = end.Text[0] == '0' || clock.Minutes > Noon + 59 } }
                : end;

        static WindowEnd Settled(WindowEnd end, double minutes) =>
            end with { Time = end.Time with { Minutes = minutes % Day, Half = minutes % Day < Noon ? 'a' : 'p' } };

        (from, until) = (AsHour(from, until), AsHour(until, from));
        if (from.Kind != EndKind.Clock || until.Kind != EndKind.Clock || (from.Time.Half == 0) == (until.Time.Half == 0))
        {
            return (from, until);
        }

        // The end without AM or PM takes the one that makes the window shortest.
        double length = (((until.Minutes - from.Minutes) % Noon) + Noon) % Noon is > 0 and var gap ? gap : Noon;
        return from is { Time.Half: '\0', Minutes: >= 60 and < Noon + 60 } ? (Settled(from, until.Minutes - length + Day), until)
            : until is { Time.Half: '\0', Minutes: >= 60 and < Noon + 60 } ? (from, Settled(until, from.Minutes + length))
            : (from, until);
    }

    private (WindowEnd, WindowEnd) ReadEnds(SheetRow row)
    {
        WindowEnd ready = _ready is null ? default : WindowEnd.Read(_ready, row, _ready.Sound(row));
        WindowEnd due = _due is null ? default : WindowEnd.Read(_due, row, _due.Sound(row));
        if (_window?.Sound(row) is not { IsEmpty: false, Text: var text })
        {
            return (ready, due);
        }

        if (!ready.IsOpen || !due.IsOpen)
        {
            _window.Fault(row, "the window is also given as ready and due; keep one");
        }
        else if (WindowText.Split(text) is var (from, until))
        {
            return Share(WindowEnd.Read(_window, row, SheetCell.Of(from)), WindowEnd.Read(_window, row, SheetCell.Of(until)));
        }
        else
        {
            _window.Fault(row, WindowText.IsList(text)
                ? $"{SafeText.Quote(text)} is several windows, and a stop can have only one; keep one of them"
                : $"must be two times such as 08:00-12:00, or one such as \"before 12:00\", not {SafeText.Quote(text)}");
        }

        return default;
    }

    private static TimeWindow? Join(SheetRow row, WindowEnd ready, WindowEnd due, List<SheetRow> longNights)
    {
        if (due.IsOpen)
        {
            return ready.IsOpen ? null : new TimeWindow(ready.Minutes, double.PositiveInfinity);
        }

        bool isClock = due.Kind == EndKind.Clock;
        if (isClock && due.Minutes % Day == 0 && due.Minutes <= ready.Minutes && due.Minutes + Day > ready.Minutes)
        {
            return new TimeWindow(ready.Minutes, due.Minutes + Day);
        }

        if (due.Minutes >= ready.Minutes)
        {
            return new TimeWindow(ready.Minutes, due.Minutes);
        }

        // 22:00-02:00 runs past midnight. 13:00-3:30 more likely ends in the afternoon, and 14:00-12:00 is a slip.
        double length = due.Minutes + Day - ready.Minutes, opens = ready.Minutes % Day, closes = due.Minutes % Day;
        bool mayBeNight = isClock && length > 0 && closes < Noon;
        bool isLongNight = length > Noon && (due.Time.IsPadded || due.Time.Half != 0) && (opens >= Evening - 120 || closes < Dawn);
        if (mayBeNight && (length <= Noon || isLongNight))
        {
            if (isLongNight && due.Time.Half == 0)
            {
                longNights.Add(row);
            }

            return new TimeWindow(ready.Minutes, due.Minutes + Day);
        }

        string wayOut = !mayBeNight ? ""
            : $"; write {Clock(closes + Noon)} for the afternoon, or {Clock(closes + Day)} for the next morning";
        due.Column.Fault(row, $"closes at {SafeText.Clean(due.Text)}, before it opens at {SafeText.Clean(ready.Text)}{wayOut}");
        return null;
    }

    /// <summary>A table that has 11:00 and 1:00, but no 13:00, probably means the afternoon by 1:00.</summary>
    private void WarnOfTwelveHourClock(WindowEnd[] ends)
    {
        if (!Array.Exists(ends, end => end is { Kind: EndKind.Clock, Time.Half: '\0', Minutes: >= Noon + 60 })
            && Array.Exists(ends, end => end is { Kind: EndKind.Clock, Minutes: >= Noon - 180 })
            && WindowEnd.Find(ends, end => end is { Kind: EndKind.Clock, Time: { Half: '\0', IsPadded: false }, Minutes: >= 60 and < Dawn })
                is [var first, ..] small)
        {
            string rows = RowList.Of(small.Select(index => _table.Rows[index / 2]).Distinct());
            _table.Context.Warn($"Times such as {ends[first].Text} were read as before dawn, in {rows}. "
                + $"For the afternoon, write {Clock(ends[first].Minutes + Noon)} or add PM.");
        }
    }

    /// <summary>On a night shift, a stop's 02:00 is the morning after the vehicles have left, not the one before.</summary>
    private void MoveEarlyHours(TimeWindow?[] windows, int[] depots, WindowEnd[] ends)
    {
        double opens = depots.Min(depot => windows[depot]?.Ready ?? 0);
        double closes = depots.Max(depot => windows[depot]?.Due ?? double.PositiveInfinity);
        bool worksNights = closes > Day && (double.IsFinite(closes) || opens >= Noon);
        List<SheetRow> moved = [], early = [];
        bool anyLate = false;
        for (int index = 0; index < windows.Length; index++)
        {
            (WindowEnd ready, WindowEnd due) = (ends[2 * index], ends[(2 * index) + 1]);
            if (windows[index] is not { } window || (due.IsOpen ? ready : due) is not { Kind: EndKind.Clock, Time.Date: null } last)
            {
                continue;
            }

            bool missesShift = due.IsOpen ? last.Minutes < Math.Min(opens, Noon) && double.IsFinite(closes) : window.Due < opens;
            if (worksNights && missesShift && window.Ready + Day <= closes && (double.IsFinite(closes) || window.Due <= Noon))
            {
                windows[index] = new TimeWindow(ready.IsOpen ? 0 : window.Ready + Day, window.Due + Day);
                moved.Add(_table.Rows[index]);
            }
            else if (window.Due <= Dawn)
            {
                early.Add(_table.Rows[index]);
            }

            anyLate |= window.Ready >= Evening;
        }

        if (moved.Count > 0)
        {
            _table.Context.Note($"The depot opens at {Clock(opens)} and works past midnight, so the early hours in {RowList.Of(moved)} "
                + "were read as those of the next morning: 02:00 as 26:00.");
        }

        if (early.Count > 0 && anyLate)
        {
            _table.Context.Warn($"The early hours in {RowList.Of(early)} were read as the morning before the evening's windows. "
                + "For the next day write 25:00 in place of 01:00, or give the depot its hours, such as 20:00-06:00.");
        }
    }
}
