namespace Islands.Formats;

/// <summary>Recognises the rows in which a spreadsheet adds up its columns.</summary>
internal static class TotalsRow
{
    private static readonly HashSet<string> Labels = CellText.Keys(
        "total, totals, subtotal, sum, summe, gesamt, gesamtsumme, zwischensumme, totaux, somme, suma, totales, totaal, subtotaal");

    /// <summary>Whether a cell says "Total", "Grand total" or "Total Monday".</summary>
    public static bool IsLabelled(SheetRow row) =>
        row.Cells.Any(cell => cell is { Kind: CellKind.Text, Text.Length: < 60 } && Vocabulary.Words(cell.Text).Any(Labels.Contains));

    /// <summary>Whether the first cell says "Total" and nothing more.</summary>
    public static bool BeginsWithLabel(SheetRow row) => Labels.Contains(CellText.Key(Array.Find(row.Cells, cell => !cell.IsEmpty).Text));

    /// <summary>
    /// Whether the last row holds totals. A customer may well be called Total, so its numbers must also be the sums of their
    /// columns: of all rows, or of those that a filter leaves visible.
    /// </summary>
    public static bool Ends(List<SheetRow> rows)
    {
        if (rows.Count < 2)
        {
            return false;
        }

        SheetRow last = rows[^1];
        int[] figures = [.. Enumerable.Range(0, last.Cells.Length).Where(column => Value(last[column]) is not null)];
        bool AreSums(IEnumerable<SheetRow> summed) =>
            figures.All(column => Math.Abs(summed.Sum(row => Value(row[column]) ?? 0) - Value(last[column])!.Value) < 0.01);

        bool onlyFigures = rows.Count > 2 && figures.Length == Filled(last) && rows.SkipLast(1).All(row => Filled(row) > figures.Length);
        return figures.Length > 0 && (onlyFigures || IsLabelled(last))
            && (AreSums(rows.SkipLast(1)) || AreSums(rows.SkipLast(1).Where(row => !row.IsHidden)));
    }

    private static int Filled(SheetRow row) => row.Cells.Count(cell => !cell.IsEmpty);

    private static double? Value(SheetCell cell) => cell.Kind is CellKind.Number or CellKind.Quantity ? cell.Number
        : NumberText.ParseWithUnit(cell.Text) is var (number, unit) && Unit.Parse(unit) is null or { IsKnown: true } ? number.Value
        : null;
}
