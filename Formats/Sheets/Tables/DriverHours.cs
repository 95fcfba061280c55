using Islands.Routing;
using static Islands.Formats.FleetFields;

namespace Islands.Formats;

/// <summary>The shifts, breaks and rests of a fleet.</summary>
internal sealed class DriverHours
{
    private readonly Table _table;
    private readonly Problem _stops;
    private readonly ShiftColumns _shifts;
    private readonly BreakColumns[] _breaks;
    private readonly Column? _restAfter, _restDuration;

    /// <param name="stops">The problem that the fleet is for.</param>
    public DriverHours(Table table, ShiftColumns shifts, Problem stops)
    {
        (_table, _shifts, _stops) = (table, shifts, stops);
        bool isGeographic = stops.Depots is [{ Lat: not null }, ..];
        (_restAfter, _restDuration) = TakeRest(table);
        _breaks =
        [
            .. from fields in new[] { Lunch, OtherBreak }
               from repeat in table.Repeats(fields.All)
               select new BreakColumns(table, fields, repeat, isGeographic),
        ];
    }

    /// <summary>The fields whose columns it takes.</summary>
    public static SheetField[] Fields => [.. Shift.All, .. Lunch.All, .. OtherBreak.All, RestAfter, RestDuration];

    public bool HasClockTimes => _shifts.HasClockTimes || _breaks.Any(columns => columns.HasClockTimes);

    /// <param name="index">The position of the vehicle's row in the table.</param>
    public Vehicle Complete(Vehicle vehicle, int index)
    {
        Depot? depot = _stops.Depots.Count == 0 ? null : _stops.Depots[_stops.DepotOf(vehicle)];
        TimeWindow open = (_stops.InSeconds ? null : depot?.Window) ?? TimeWindow.Always;
        TimeWindow? shift = _shifts.Read(index, open);
        return vehicle with
        {
            Shift = shift,
            Breaks = [.. _breaks.Select(columns => columns.Read(index, shift ?? open)).OfType<Break>()],
            Rest = ReadRest(_table.Rows[index]),
        };
    }

    public void Report() => Array.ForEach(_breaks, columns => columns.Report());

    private static (Column? After, Column? Duration) TakeRest(Table table)
    {
        (List<Column> after, List<Column> lengths) = (table.Candidates(RestAfter), table.Candidates(RestDuration));

        // Beside "Break after (h)", a "Break length" without a window is that of the rest.
        if (after.Count > 0 && lengths.Count == 0 && OtherBreak.Times.All.All(field => table.Candidates(field).Count == 0))
        {
            lengths = table.Candidates(OtherBreak.Duration).ConvertAll(column => column.As(RestDuration));
        }

        if (after.Count > 0 && lengths.Count > 0)
        {
            return (table.TakeBest(after), table.TakeBest(lengths));
        }

        foreach (Column column in after.Concat(lengths))
        {
            table.Decline(column, "a rest needs both columns \"rest after driving\" and \"rest length\"");
        }

        return default;
    }

    private Rest? ReadRest(SheetRow row)
    {
        if (_restAfter is null || _restDuration is null || (_restAfter[row].IsEmpty && _restDuration[row].IsEmpty))
        {
            return null;
        }

        double Needed(Column column) => (column[row].IsEmpty
            ? column.Fault<double>(row, "is empty; a rest needs both the driving before it and its length")
            : DurationCells.Read(column, row)) ?? 0;

        return new Rest(Needed(_restAfter), Needed(_restDuration));
    }
}
