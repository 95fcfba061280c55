namespace Islands.Formats;

/// <summary>A table to write as CSV or as a worksheet.</summary>
internal sealed record Grid(string[] Titles, IEnumerable<GridValue[]> Rows)
{
    /// <summary>A row per item. A null column is left out.</summary>
    public static Grid Of<T>(IEnumerable<T> items, params (string Title, Func<T, GridValue> Value)?[] columns)
    {
        (string Title, Func<T, GridValue> Value)[] shown = [.. columns.Where(column => column is not null).Select(column => column!.Value)];
        return new([.. shown.Select(column => column.Title)], items.Select(item => Array.ConvertAll(shown, column => column.Value(item))));
    }
}

/// <summary>Text, a number, a time in the problem's unit, or nothing.</summary>
internal readonly record struct GridValue(string? Text, double? Number, GridStyle Style = GridStyle.Plain)
{
    public static implicit operator GridValue(string? text) => new(text, null);

    public static implicit operator GridValue(double? number) => new(null, number is { } value && double.IsFinite(value) ? value : null);

    public static GridValue Time(double? time) => (GridValue)time with { Style = GridStyle.Time };

    public static GridValue Figure(double? number) => (GridValue)number with { Style = GridStyle.Figure };

    public static GridValue List(string[]? texts) => texts is null or [] ? null : string.Join(", ", texts);

    /// <summary>A number, or the list form that the spreadsheet reader takes.</summary>
    public static GridValue Amounts(IReadOnlyList<double>? amounts) =>
        amounts is [var only] ? only : (GridValue)(amounts is null or [] ? null : Numbers.Join("|", amounts));
}

/// <summary>How a worksheet shows a number. Its value keeps full precision.</summary>
internal enum GridStyle
{
    Plain,
    Figure,
    Time,
}
