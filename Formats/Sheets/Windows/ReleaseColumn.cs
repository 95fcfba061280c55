using Islands.Routing;

namespace Islands.Formats;

/// <summary>When the goods of each stop are ready at the depot. It is on the clock of the windows, which are read first.</summary>
internal sealed class ReleaseColumn
{
    private readonly double[] _times = [];

    /// <param name="customers">The positions of the customers' rows.</param>
    public ReleaseColumn(Table table, int[] customers, StopWindows windows, bool isGeographic)
    {
        if (table.TakeUnless(StopFields.Release, candidate => WhyNot(candidate, windows)) is not { } column)
        {
            return;
        }

        // Each is read as a window that never closes.
        List<WindowEnd> ends = new(2 * customers.Length);
        foreach (SheetRow row in customers.Select(index => table.Rows[index]))
        {
            ends.AddRange(WindowEnd.Read(column, row, column.Sound(row)), default);
        }

        PlainTimes.Settle(ends, table, isGeographic);
        DatedTimes.Settle(ends, table);
        HasClockTimes = ends.Exists(end => end.Kind == EndKind.Clock);
        column.Detail ??= HasClockTimes ? "clock times" : null;
        _times = new double[table.Rows.Count];
        foreach ((int position, int index) in customers.Index().Where(entry => !ends[2 * entry.Index].IsOpen))
        {
            var release = new RowWindow(index, new TimeWindow(ends[2 * position].Minutes, double.PositiveInfinity), ends, 2 * position);
            _times[index] = (release.OnNextMorning(windows.Hours) ?? release).Window.Ready;
        }

        if (_times.Any(time => time > 0))
        {
            table.Context.Note($"No trip leaves before the times that its stops have in column {column}.");
        }
    }

    public bool HasClockTimes { get; }

    /// <param name="index">A row's position in the table.</param>
    public double this[int index] => _times.Length == 0 ? 0 : _times[index];

    /// <summary>Order systems also number their releases, and record on which day an order was released.</summary>
    private static string? WhyNot(Column column, StopWindows windows)
    {
        SheetContext context = column.Table.Context;
        SheetCell[] sample = column.Table.Sample(column.Index);
        string wayOut = $"If it says when the goods are ready, write times like 08:30, or {context.Terms.Choose("release", column.Title)}";
        return column.Meaning.Certainty == Certainty.Chosen ? null
            : context.FirstDate is null && sample.Any(cell => TimeText.Clock(cell.Text)?.Date is not null)
                ? $"it has dates and the windows have none. {wayOut}"
            : windows.HasClockTimes && column.Unit is null && sample.All(cell => NumberText.ParseWithUnit(cell.Text) is (_, ""))
                && !sample.Any(cell => CellsFit.IsPaddedNumber(cell.Text))
                ? $"it holds plain numbers and the windows are clock times. {wayOut}"
            : null;
    }
}
