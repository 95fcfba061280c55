namespace Islands.Formats;

/// <summary>The columns in which the same text puts customers into one list: those that share a route, and alternatives.</summary>
internal sealed class StopGroups
{
    private readonly Table _table;
    private readonly int[] _customers;
    private readonly Column? _together, _alternatives;

    /// <param name="customers">The positions of the customers' rows.</param>
    public StopGroups(Table table, int[] customers)
    {
        (_table, _customers) = (table, customers);
        _together = table.TakeUnless(StopFields.Together, column => WhyNoGroups(column, "that share a route"));
        _alternatives = table.TakeUnless(StopFields.Alternatives, WhyNoAlternatives);
        Together = Lists(_together);
        Alternatives = Lists(_alternatives);
        ReportAlternatives();
    }

    /// <summary>Each list holds the positions of its rows in the table.</summary>
    public int[][] Together { get; }

    /// <inheritdoc cref="Together"/>
    public int[][] Alternatives { get; }

    private IEnumerable<int[]> Groups(Column column) =>
        column.Groups(_customers, index => _table.Rows[index]).Select(group => group.ToArray());

    private int[][] Lists(Column? column) => column is null ? [] : [.. Groups(column).Where(group => group.Length > 1)];

    private string? WhyNoGroups(Column column, string which) =>
        column.Meaning.Certainty != Certainty.Chosen
        && _customers.Any(index => column[_table.Rows[index]].Text is { Length: > 1 } text && CellText.Flag(text) is false)
            ? $"it says yes or no. Give the stops {which} the same name there, and leave the others empty"
            : null;

    private string? WhyNoAlternatives(Column column) =>
        WhyNoGroups(column, "of which only one is to be served")
        ?? (Lists(column).Length == 0 ? "no two stops have the same text in it, as alternatives do" : null);

    /// <summary>A column "Alternative" may as well name a neighbour who takes parcels, and a mistake would leave customers out.</summary>
    private void ReportAlternatives()
    {
        if (_alternatives is not { } column)
        {
            return;
        }

        SheetContext context = _table.Context;
        if (Groups(column).Where(group => group.Length == 1).Select(group => _table.Rows[group[0]]).ToArray() is [_, ..] alone)
        {
            context.Warn($"No other stop has the same text in column {column}, so there is no alternative to {RowList.Of(alone)}.");
        }

        string reading = $"Of the stops with the same text in column {column}, such as "
            + $"{RowList.Of(Alternatives[0].Select(index => _table.Rows[index]))}, only one is served.";
        if (column.Meaning.Certainty == Certainty.Possible)
        {
            context.Warn($"{reading} To say so, name it \"one of\"; to serve all, {context.Terms.Choose("notes", column.Title)}.");
        }
        else
        {
            context.Note(reading);
        }
    }
}
