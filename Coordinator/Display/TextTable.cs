namespace Islands.Coordinator;

/// <summary>A column of a <see cref="TextTable"/>.</summary>
/// <param name="Title">Its header.</param>
/// <param name="Cell">Its text for a row.</param>
/// <param name="Shown">False where it would say nothing.</param>
internal sealed record Column<T>(string Title, Func<T, string> Cell, bool Shown = true);

/// <summary>Rows of text in aligned columns: figures to the right, words to the left.</summary>
internal sealed class TextTable(string[][] rows)
{
    public static TextTable Of<T>(IEnumerable<T> items, params Column<T>[] columns)
    {
        Column<T>[] shown = [.. columns.Where(column => column.Shown)];
        string[] Row(T item) => [.. shown.Select(column => SafeText.Clean(column.Cell(item)))];
        return new([[.. shown.Select(column => column.Title)], .. items.Select(Row)]);
    }

    /// <summary>The header, then the rows.</summary>
    public IEnumerable<string> Lines()
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        bool[] figures = [.. rows[0].Select((_, column) => rows.Skip(1).All(row => IsFigure(row[column])))];
        string Align(string cell, int column) => figures[column] ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);
        return rows.Select(row => string.Join("  ", row.Select(Align)).TrimEnd());
    }

    /// <summary>Lengths of time such as "5 h 40" count too.</summary>
    private static bool IsFigure(string cell) => cell.Split(' ').All(word => word is "h" or "min" || !word.Any(char.IsLetter));
}
