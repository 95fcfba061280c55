using Islands.Routing;

namespace Islands.Formats;

/// <summary>The row of a sheet that names its columns. Titles and notes may stand above it.</summary>
internal sealed record Header(Sheet Sheet, int Row, Vocabulary Vocabulary, HeaderColumn[] Columns)
{
    private const int SearchedRows = 50;
    private const int LongestSubtitle = 40;

    public int FieldCount => Columns.Where(column => column.Meanings.Length > 0).DistinctBy(column => column.Meanings[0].Field).Count();

    /// <summary>The first of the top rows that names the most fields, among the readings of one sheet; null if none names any.</summary>
    public static Header? Find(IEnumerable<Sheet> readings, Vocabulary vocabulary, ColumnChoices choices)
    {
        Dictionary<string, Meaning[]> seen = [];
        HeaderColumn Read(int index, string title) =>
            new(index, title, seen.TryGetValue(title, out Meaning[]? known) ? known : seen[title] = choices.Read(title, vocabulary));

        Header? best = null;
        InputException? failure = null;
        foreach (Sheet sheet in readings)
        {
            try
            {
                foreach (SheetRow row in sheet.Rows.Take(SearchedRows))
                {
                    int fields = best?.FieldCount ?? 0;
                    if (row.Cells.Count(cell => cell.Text.Any(char.IsLetter)) > fields)
                    {
                        HeaderColumn[] columns = [.. row.Cells.Select((cell, index) => Read(index, cell.Text))];
                        var header = new Header(sheet, row.Number, vocabulary, columns);
                        best = header.FieldCount > fields ? header : best;
                    }
                }
            }
            catch (InputException error)
            {
                // Under the wrong separator a file may look broken. Under the right one, reading the table meets this again.
                failure ??= error;
            }
        }

        return best is null && failure is not null ? throw failure : best;
    }

    public bool Has(SheetField field, Certainty atLeast = Certainty.Possible) =>
        Columns.Any(column => column.MeaningFor(field)?.Certainty <= atLeast);

    /// <summary>
    /// This header with the row below it, where that holds only units, or words such as "from" and "to" under "Time window".
    /// Null where it is a row of data.
    /// </summary>
    public Header? Continued(SheetRow below, ColumnChoices choices)
    {
        List<HeaderColumn> columns = [];
        for (int index = 0; index < Math.Max(Columns.Length, below.Cells.Length); index++)
        {
            string above = index < Columns.Length ? Columns[index].Title : "";
            string text = below[index].Text, bare = text.Trim('(', ')', '[', ']');
            string? title = text.Length == 0 || text == above ? above
                : text.Length > LongestSubtitle || char.IsDigit(text[0]) ? null
                : above.Length > 0 && Unit.Parse(bare) is null ? above
                : above.Length > 0 && Unit.Parse(bare) is { IsKnown: true } ? $"{above} ({bare})"
                : choices.Read(text, Vocabulary).Length > 0 ? text
                : null;
            if (title is null)
            {
                return null;
            }

            columns.Add(new HeaderColumn(index, title, choices.Read(title, Vocabulary)));
        }

        return this with { Columns = [.. columns] };
    }

    public InputException Error(string cause) => new(Sheet.Place(Row), cause);
}

/// <summary>One cell of a header, and what it may mean.</summary>
internal sealed record HeaderColumn(int Index, string Title, Meaning[] Meanings)
{
    public Meaning? MeaningFor(SheetField field) => Array.Find(Meanings, meaning => meaning.Field == field);

    public override string ToString() =>
        Title.Length == 0 ? Sheet.Letters(Index) : $"{Sheet.Letters(Index)} ({SafeText.Quote(Title)[1..^1]})";
}
