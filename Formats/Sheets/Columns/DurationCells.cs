using Islands.Routing;

namespace Islands.Formats;

/// <summary>Reads a column of lengths of time, in minutes.</summary>
internal static class DurationCells
{
    /// <summary>Null also where the table has no such column.</summary>
    public static double? Read(Column? column, SheetRow row)
    {
        if (column?.Sound(row) is not { IsEmpty: false, Text: var text } cell)
        {
            return null;
        }

        if (text.Contains(':'))
        {
            return FromClock(column, row, text);
        }

        if (cell.Kind == CellKind.Text && text.AsSpan().ContainsAnyExceptInRange(',', '9')
            && TimeText.CompoundDuration(text) is { } minutes)
        {
            return minutes;
        }

        if (cell.Kind == CellKind.Time || (cell.Kind == CellKind.Text && NumberText.ParseWithUnit(text) is null))
        {
            return NotADuration(column, row, text);
        }

        if (column.Unit?.Measure == Measure.Notation && column.UnitOf(cell) is null)
        {
            return column.Unit == Units.Hhmm || column.Unit == Units.HhDotMm
                ? FromNotation(column, row, cell)
                : column.Read(row, cell)?.Value;
        }

        return column.Unit is null && CellsFit.IsPaddedNumber(text)
            ? column.Fault<double>(row, $"{SafeText.Quote(text)} is ambiguous: it could be hhmm or minutes; write it like 1:30")
            : column.Amount(row, cell, Units.Minute);
    }

    /// <summary>The minutes of 830 under the header "(hhmm)", or of 8.30 under "(hh.mm)".</summary>
    public static double? FromNotation(Column column, SheetRow row, SheetCell cell)
    {
        if (column.Read(row, cell) is not var (value, _))
        {
            return null;
        }

        double digits = column.Unit == Units.HhDotMm ? Math.Round(value * 100, 6) : value;
        column.Detail = column.Unit!.Name;
        return FromHhmm(digits) ?? column.Fault<double>(row, $"{SafeText.Quote(cell.Text)} is not a time in the form {column.Unit}");
    }

    public static double? FromHhmm(double digits) =>
        double.IsInteger(digits) && digits is >= 0 and < 10_000 && digits % 100 < 60
            ? (60 * Math.Floor(digits / 100)) + (digits % 100)
            : null;

    private static double? FromClock(Column column, SheetRow row, string text)
    {
        bool saysMinutes = text.EndsWith("min", StringComparison.OrdinalIgnoreCase);
        if (TimeText.Clock(saysMinutes ? text[..^3] : text) is not { Date: null, Half: '\0' } clock)
        {
            return NotADuration(column, row, text);
        }

        bool twoParts = text.AsSpan().Count(':') == 1;
        if (twoParts && (column.Unit == Units.MinutesAndSeconds || saysMinutes))
        {
            column.Detail ??= "mm:ss";
            return clock.Minutes / 60;
        }

        bool isAtStop = column.Field == StopFields.Service || column.Field == StopFields.Setup;
        if (twoParts && isAtStop && column.Unit is { Measure: Measure.Time, Size: <= 1 } && clock.Minutes >= 60)
        {
            return column.Fault<double>(
                row,
                $"{SafeText.Quote(text)} is ambiguous under this header: it could be {Wording.Number(clock.Minutes)} minutes or "
                    + $"{Wording.Number(clock.Minutes / 60)}; write (mm:ss) or (h:mm) in the header");
        }

        column.Detail ??= twoParts ? "h:mm" : "h:mm:ss";
        return clock.Minutes;
    }

    private static double? NotADuration(Column column, SheetRow row, string text) =>
        column.Fault<double>(row, $"{SafeText.Quote(text)} is not a time; write a number of minutes, 1:30 or 1 h 30 min");
}
