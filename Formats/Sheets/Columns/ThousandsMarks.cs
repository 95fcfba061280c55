namespace Islands.Formats;

/// <summary>Decides whether 1,234 or 1.234 in a column is a thousand and more, or a little over one.</summary>
internal sealed class ThousandsMarks
{
    private readonly Column _column;

    // The marks of the column's numbers that leave no doubt.
    private readonly HashSet<char> _decimal = [];
    private readonly HashSet<char> _grouping = [];
    private readonly Dictionary<char, double?> _factors = [];

    public ThousandsMarks(Column column)
    {
        _column = column;
        bool isDegrees = column.Field == StopFields.Lat || column.Field == StopFields.Lon;
        foreach (SheetCell cell in column.Table.Rows.Select(row => row[column.Index]))
        {
            if (cell.Kind == CellKind.Text && cell.Text.AsSpan().ContainsAny('.', ',')
                && NumberText.ParseWithUnit(cell.Text) is var (number, _))
            {
                if (number.Mark is { } mark && (!number.MayGroup || isDegrees))
                {
                    _decimal.Add(mark);
                }

                if (number.GroupMark is { } group)
                {
                    _grouping.Add(group);
                }
            }
        }
    }

    /// <summary>The value of a number that could be either, or null after a fault.</summary>
    public double? Resolve(SheetRow row, string text, NumberText number)
    {
        char mark = number.Mark!.Value;
        string small = Numbers.Text(number.Value), large = Numbers.Text(Math.Round(number.Value * 1000));
        if (!_factors.TryGetValue(mark, out double? factor))
        {
            _factors[mark] = factor = Decide(mark);
            if (factor == 1 && _decimal.Count == 0 && _column.Field.Content != Content.Coordinate && !IsUsuallyFractional(_column.Unit))
            {
                _column.Table.Context.Warn($"{SafeText.Quote(text)} in column {_column} of the {_column.Table.Name} was read as {small}, "
                    + $"not as {large}, and so were others like it. For thousands, leave out the mark.");
            }
        }

        return factor switch
        {
            null => _column.Fault<double>(row, $"{SafeText.Quote(text)} is ambiguous: it could be {small} or {large}; "
                + "write it without a thousands mark, or with another decimal place"),
            1 => number.Value,
            _ => Math.Round(number.Value * 1000),
        };
    }

    private static bool IsUsuallyFractional(Unit? unit) => unit == Units.CubicMetre || unit?.Name == "t" || unit?.Per is not null;

    /// <summary>By the column itself, or else by the table's other numbers, or else by its separator.</summary>
    private double? Decide(char mark)
    {
        if (_grouping.Contains(mark))
        {
            return _decimal.Contains(mark) ? null : 1000;
        }

        Column[] numeric = [.. _column.Table.Taken.Values.Where(column => column.Field.Content is not (Content.Text or Content.Window))];
        HashSet<char> all = [.. numeric.SelectMany(column => column.Marks._decimal)];
        char bySeparator = _column.Table.Header.Sheet.Separator == ';' ? ',' : '.';

        // Coordinates are pasted from maps, with points, also into sheets whose own numbers have decimal commas.
        bool onlyCoordinatesTell = numeric.All(column => column.Field.Content == Content.Coordinate || column.Marks._decimal.Count == 0);
        if (onlyCoordinatesTell && _column.Field.Content != Content.Coordinate && (mark, bySeparator) is ('.', ','))
        {
            return null;
        }

        return (all.Count > 0 ? all.All(seen => seen == mark) : mark == bySeparator) ? 1 : null;
    }
}
