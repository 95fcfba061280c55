using Islands.Routing;

namespace Islands.Formats;

/// <summary>The shifts of a fleet. They are read on first use, so that their dates count from those of the stops.</summary>
internal sealed class ShiftColumns(Table table, bool isGeographic)
{
    private readonly WindowColumns _columns = new(table, FleetFields.Shift, ["1"]);

    /// <summary>Whether any time is written as a time of day. Known once a shift has been asked for.</summary>
    public bool HasClockTimes => _columns.HasClockTimes;

    /// <summary>From the first start to the last end. Null unless every row has a shift that ends.</summary>
    public TimeWindow? Span =>
        ByRow.Count == table.Rows.Count && ByRow.Max(row => row.First().Window.Due) is < double.PositiveInfinity and var last
            ? new TimeWindow(ByRow.Min(row => row.First().Window.Ready), last)
            : null;

    private ILookup<int, RowWindow> ByRow => field ??= _columns.Read(isGeographic).ToLookup(shift => shift.Owner);

    /// <param name="index">The row's position in the table.</param>
    /// <param name="depotHours">Those of the row's depot.</param>
    public TimeWindow? Read(int index, TimeWindow depotHours)
    {
        RowWindow[] shifts = [.. ByRow[index]];
        if (shifts is [_, { Last: var second }, ..])
        {
            second.Column.Fault(second.Row, "a row has one shift; give the pause as a break, or each shift a row of its own");
        }

        return shifts is [var only] ? (only.OnNextMorning(depotHours) ?? only).Window : null;
    }
}
