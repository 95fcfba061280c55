using Islands.Routing;

namespace Islands.Formats;

internal enum CellKind : byte
{
    Empty,
    Text,
    Number,

    /// <summary>A workbook's number whose format shows a unit. Its text has both: <c>900 kg</c>.</summary>
    Quantity,

    /// <summary>A workbook's time or date. Its text is <c>08:30</c>, <c>08:30:15</c> or <c>2026-03-02</c>, or a date and a time.</summary>
    Time,

    /// <summary>A spreadsheet error, or a formula that has no saved value. Its text says which.</summary>
    Broken,
}

/// <summary>One cell. Its text is trimmed.</summary>
internal readonly record struct SheetCell(CellKind Kind, string Text)
{
    public static readonly SheetCell Empty = new(CellKind.Empty, "");

    /// <summary>The value of a <see cref="CellKind.Number"/> or a <see cref="CellKind.Quantity"/>, which its text holds exactly.</summary>
    public double Number => NumberText.Exact(Kind == CellKind.Quantity ? Text[..Text.IndexOf(' ')] : Text);

    public bool IsEmpty => Kind == CellKind.Empty;

    public bool IsDash => Text is ['-' or '\u2013' or '\u2014'];

    /// <summary>It has the value of a cell above, with which it is merged.</summary>
    public bool IsMerged { get; init; }

    public static SheetCell Of(ReadOnlySpan<char> text) =>
        text.Trim() is { IsEmpty: false } trimmed ? new(CellKind.Text, trimmed.ToString()) : Empty;
}

/// <summary>A row that is not empty, numbered as a spreadsheet program shows it.</summary>
internal readonly record struct SheetRow(int Number, SheetCell[] Cells, bool IsHidden = false)
{
    public SheetCell this[int column] => column < Cells.Length ? Cells[column] : SheetCell.Empty;
}

/// <summary>A grid from a text file or a workbook.</summary>
/// <param name="Name">A worksheet's name; null for a text file.</param>
/// <param name="Rows">Read anew each time that they are walked, so that looking at the top rows costs little.</param>
/// <param name="Separator">Between the cells of a text file; null for a worksheet.</param>
internal sealed record Sheet(string? Name, IEnumerable<SheetRow> Rows, char? Separator = null)
{
    /// <summary>Whether a text file stops without a line end, as one that was cut short does.</summary>
    public bool EndsAbruptly { get; init; }

    /// <summary>Reads a worksheet to its end, where the file lists the merged cells that <see cref="Rows"/> still lacks.</summary>
    public Func<List<SheetRow>>? ReadWhole { get; init; }

    public static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    public static string Place(string? sheet, int row) => sheet is null ? $"row {row}" : $"sheet {SafeText.Quote(sheet)}, row {row}";

    public static InputException TooWide(string? sheet, int row) =>
        new(Place(sheet, row), $"has more columns than the limit of {FileLimits.Columns}");

    public static InputException TooLarge(string? sheet, int row) =>
        new(Place(sheet, row), $"the table is over the limit of {FileLimits.Cells} cells");

    public string Place(int row) => Place(Name, row);
}
