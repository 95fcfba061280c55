namespace Islands.Formats;

internal enum EndKind : byte
{
    /// <summary>Not given, or not readable.</summary>
    Open,

    /// <summary>A number without a unit, which the rest of the table has to explain.</summary>
    Plain,

    /// <summary>A number whose unit is known, in minutes.</summary>
    Minutes,
    Clock,
}

/// <summary>The time at which a window opens or closes, as one cell gives it.</summary>
internal readonly record struct WindowEnd(EndKind Kind, ClockTime Time, string Text, Column Column, SheetRow Row)
{
    public double Minutes => Time.Minutes;

    public bool IsOpen => Kind == EndKind.Open;

    /// <param name="cell">The row's cell, or one end of the window in it.</param>
    public static WindowEnd Read(Column column, SheetRow row, SheetCell cell)
    {
        WindowEnd Of(EndKind kind, double? minutes) =>
            minutes is { } value ? new(kind, new ClockTime(value) { IsPadded = true }, cell.Text, column, row) : default;

        if (cell.IsEmpty)
        {
            return default;
        }

        if (cell.Kind is CellKind.Text or CellKind.Time)
        {
            if (TimeText.Clock(cell.Text) is { } clock)
            {
                return new(EndKind.Clock, clock, cell.Text, column, row);
            }

            if (NumberText.ParseWithUnit(cell.Text) is null)
            {
                if (WindowText.Split(cell.Text) is not ("", ""))
                {
                    column.Fault(row, WhyNoTime(column, cell.Text));
                }

                return default;
            }
        }

        Unit? unit = column.UnitOf(cell) ?? column.Unit;
        return unit == Units.Hhmm || unit == Units.HhDotMm ? Of(EndKind.Clock, DurationCells.FromNotation(column, row, cell))
            : unit is null or { Measure: Measure.Notation } ? Of(EndKind.Plain, column.Read(row, cell)?.Value)
            : Of(unit == Units.Hour ? EndKind.Clock : EndKind.Minutes, column.Amount(row, cell, Units.Minute));
    }

    /// <summary>The positions of the ends that pass a test.</summary>
    public static List<int> Find(List<WindowEnd> ends, Predicate<WindowEnd> test)
    {
        List<int> found = [];
        for (int index = 0; index < ends.Count; index++)
        {
            if (test(ends[index]))
            {
                found.Add(index);
            }
        }

        return found;
    }

    public WindowEnd At(double minutes) => this with { Time = Time with { Minutes = minutes } };

    public WindowEnd AsClock(double minutes) => this with { Kind = EndKind.Clock, Time = new ClockTime(minutes) { IsPadded = true } };

    private static string WhyNoTime(Column column, string text)
    {
        string setAside = column.Table.Context.Terms.Choose("notes", column.Title);
        string whole = column.Table.Header.Vocabulary == Vocabulary.Stops ? "\"window\"" : "\"shift\" or \"lunch window\"";
        return TimeText.IsDate(text) ? $"holds a date without a time; add the time of day, or rename the column, or {setAside}"
            : WindowText.Split(text) is not null ? $"{SafeText.Quote(text)} is a whole window, not a time; name the column {whole}"
            : $"{SafeText.Quote(text)} is not a time; write 08:30, 8:30 AM or a number of minutes";
    }
}
