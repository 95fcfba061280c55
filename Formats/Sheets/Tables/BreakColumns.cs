using Islands.Routing;

namespace Islands.Formats;

/// <summary>The columns of one break in a fleet: its length, its window, or both.</summary>
internal sealed class BreakColumns
{
    /// <summary>A span without a length that is longer than this is more likely the window for a shorter break.</summary>
    private const double LongBreak = 90;

    /// <summary>A length such as 11:30 is a time of day.</summary>
    private const double LongestOnClock = 5 * 60;

    private readonly Table _table;
    private readonly string _id;
    private readonly WindowColumns _times;
    private readonly Column? _duration, _always;
    private readonly List<SheetRow> _long = [], _untimed = [];
    private readonly ILookup<int, RowWindow> _windows;

    /// <param name="repeat">The 2 of "Break 2 start".</param>
    public BreakColumns(Table table, BreakFields fields, string repeat, bool isGeographic)
    {
        _table = table;
        _id = repeat == "1" ? fields.Name : $"{fields.Name} {repeat}";
        _times = new WindowColumns(table, fields.Times, [repeat]);
        (_duration, _always) = (table.Take(fields.Duration, repeat), table.Take(fields.Always, repeat));
        _windows = _times.Read(isGeographic).ToLookup(window => window.Owner);
    }

    public bool HasClockTimes => _times.HasClockTimes;

    /// <summary>Null where the row has no such break.</summary>
    /// <param name="index">The row's position in the table.</param>
    /// <param name="hours">When its vehicles work.</param>
    public Break? Read(int index, TimeWindow hours)
    {
        SheetRow row = _table.Rows[index];
        RowWindow[] spans = [.. _windows[index].Select(span => span.OnNextMorning(hours) ?? span)];
        double? length = ReadLength(row);
        if (_duration is null && spans is [{ Ready.IsOpen: false, Due.IsOpen: false, Window: var whole }] && whole.Due > whole.Ready)
        {
            length = whole.Due - whole.Ready;
            _long.AddRange(length > LongBreak ? [row] : []);
        }
        else if (_duration is null && spans.Length > 0)
        {
            spans[0].Last.Column.Fault(row, $"the {_id} needs a length; give it in a column \"{_id} length\"");
        }
        else if (spans.Length > 0 && _duration![row].IsEmpty)
        {
            _duration.Fault(row, $"is empty, but the {_id} has times; write its length, or 0 for none");
        }

        if (length is not (> 0 and { } duration))
        {
            return null;
        }

        _untimed.AddRange(spans.Length == 0 ? [row] : []);

        // No route can leave before a window without a start opens, or end after one without an end closes.
        TimeWindow[] starts = TimeWindow.Merge(spans.Select(span => StartsOf(span, duration)));
        bool isUnbounded = starts is [] or [{ Ready: 0 }, ..] or [.., { Due: double.PositiveInfinity }];
        return new Break { Id = _id, Duration = duration, Windows = starts, Always = _always?.Flag(row) == true || isUnbounded };
    }

    /// <summary>To be called once all rows are read.</summary>
    public void Report()
    {
        if (_long.Count > 0)
        {
            _table.Context.Warn($"The {_id} has no length in {RowList.Of(_long)} of the fleet, so it lasts for all of the times given. "
                + $"If they are the window for a shorter break, add a column \"{_id} length\".");
        }

        if (_untimed.Count > 0)
        {
            _table.Context.Warn($"The {_id} has no window in {RowList.Of(_untimed)} of the fleet, so every route takes it, at any time. "
                + $"Add a column \"{_id} window\" with times such as 11:30-13:30.");
        }
    }

    /// <summary>A start alone, or a span as long as the break, fixes its time. Any other span is the window for its start.</summary>
    private static TimeWindow StartsOf(RowWindow span, double duration)
    {
        bool isStartAlone = span.Due.IsOpen && span.Ready.Column.Field.Content == Content.TimeOfDay;
        bool isWhole = !span.Ready.IsOpen && span.Window.Due - span.Window.Ready == duration;
        return isStartAlone || isWhole ? span.Window with { Due = span.Window.Ready } : span.Window;
    }

    private double? ReadLength(SheetRow row) =>
        DurationCells.Read(_duration, row) is var length && length >= LongestOnClock && TimeText.Clock(_duration![row].Text) is not null
            ? _duration.Fault<double>(row, $"{SafeText.Quote(_duration[row].Text)} is too long for a break. If it is a time of day, name "
                + $"the column \"{_id} start\" and add \"{_id} length\"; if it is minutes, write a plain number")
            : length;
}
