using Islands.Routing;

namespace Islands.Formats;

/// <summary>The rows below a header, and which of its columns have been taken for a field.</summary>
internal sealed class Table
{
    private const int SampleSize = 40;

    private readonly Dictionary<int, Column> _taken = [];

    /// <exception cref="InputException">Its place lacks the file's name.</exception>
    public Table(Header header, string fileName, int mostRows, SheetContext context)
    {
        if (header.Sheet.ReadWhole is { } readWhole)
        {
            // Merged cells can make another row the better header.
            header = Header.Find([header.Sheet with { Rows = readWhole() }], header.Vocabulary, context.Choices) ?? header;
        }

        (Header, FileName, Context) = (header, fileName, context);
        long cells = 0, characters = 0;
        foreach (SheetRow row in header.Sheet.Rows)
        {
            if (row.Number <= header.Row)
            {
                continue;
            }

            Width = Math.Max(Width, row.Cells.Length);
            cells += row.Cells.Length;
            foreach (SheetCell cell in row.Cells)
            {
                characters += cell.Text.Length;
            }

            CheckSize(row, mostRows, cells, characters);
            if (Rows.Count == 0 && Header.Continued(row, context.Choices) is { } continued)
            {
                Header = continued;
            }
            else if (!RepeatsHeader(row, header))
            {
                CheckWidth(row);
                Rows.Add(row);
            }
        }

        CheckEnd();
        context.Choices.Met(Header);
        if (TotalsRow.Ends(Rows))
        {
            context.Note($"Row {Rows[^1].Number} of the {Name} holds totals, and was not used.");
            Rows.RemoveAt(Rows.Count - 1);
        }

        if (Rows.FindAll(row => row.IsHidden) is { Count: > 0 } hidden)
        {
            string were = hidden.Count == 1 ? "was" : "were";
            context.Warn($"{Wording.Count(hidden.Count, "filtered or hidden row")} of the {Name} {were} read "
                + $"like the others: {RowList.Of(hidden)}. To plan without a row, delete it, or copy the visible rows to a new workbook.");
        }
    }

    public Header Header { get; }

    public string FileName { get; }

    public SheetContext Context { get; }

    /// <summary>"stops" or "fleet".</summary>
    public string Name => Header.Vocabulary.Table;

    public List<SheetRow> Rows { get; } = [];

    /// <summary>The number of cells in its longest row.</summary>
    public int Width { get; }

    public IReadOnlyDictionary<int, Column> Taken => _taken;

    /// <summary>By column, the reasons given to <see cref="Decline"/>.</summary>
    public Dictionary<int, string> Declined { get; } = [];

    /// <summary>The columns that are still free and could hold a field, the best first.</summary>
    /// <param name="repeat">Of a field that repeats, the number wanted.</param>
    public List<Column> Candidates(SheetField field, string repeat = "1")
    {
        List<Column> columns = [];
        foreach (HeaderColumn column in Header.Columns)
        {
            if (column.MeaningFor(field) is { } meaning && !_taken.ContainsKey(column.Index)
                && (!field.Repeats || meaning.Repeat == repeat) && CellsFit.Test(meaning, Sample(column.Index)))
            {
                columns.Add(new Column(this, column, meaning));
            }
        }

        columns.Sort((one, other) => Meaning.Compare(one.Meaning, other.Meaning) is not 0 and var order ? order : one.Index - other.Index);
        return columns;
    }

    /// <summary>The best column for a field that has one. Null where there is none.</summary>
    public Column? Take(SheetField field, string repeat = "1") => TakeBest(Candidates(field, repeat));

    /// <summary>The best column for a field, unless there is a reason to <see cref="Decline"/> it.</summary>
    public Column? TakeUnless(SheetField field, Func<Column, string?> whyNot)
    {
        List<Column> candidates = Candidates(field);
        if (candidates is [var best, ..] && whyNot(best) is { } reason)
        {
            Decline(best, reason);
            return null;
        }

        return TakeBest(candidates);
    }

    public Column? TakeBest(List<Column> candidates) => Best(candidates) switch
    {
        [] => null,
        [var only] => Take(only),
        var several => throw Clash(several[0], several[1]),
    };

    /// <summary>The best column for a field that holds a list, or its numbered columns in their order.</summary>
    public Column[] TakeList(SheetField field)
    {
        List<Column> best = Best(Candidates(field));
        return best.Count < 2 || AreNumbered(best) ? [.. best.Select(Take)] : throw Clash(best[0], best[1]);
    }

    public Column Take(Column column) => _taken[column.Index] = column;

    /// <summary>The numbers that the headers of these fields have, in order. A header without one counts as "1".</summary>
    public string[] Repeats(SheetField[] fields) =>
    [
        .. Header.Columns.SelectMany(column => column.Meanings).Where(meaning => fields.Contains(meaning.Field))
            .Select(meaning => meaning.Repeat).Distinct().Order(StringComparer.Ordinal),
    ];

    /// <summary>Says why a column that was recognised is not read, in place of the general warning.</summary>
    /// <param name="reason">Ends the sentence "Column D of the stops was not used, because".</param>
    public void Decline(Column column, string reason) => Declined[column.Index] = reason;

    public static List<Column> Best(List<Column> candidates) =>
        candidates.FindAll(column => column.Meaning.IsAsGoodAs(candidates[0].Meaning));

    public static bool AreNumbered(List<Column> columns) =>
        columns.Select(column => column.Meaning.Ordinal).Where(ordinal => ordinal.Length > 0).Distinct().Count() == columns.Count;

    /// <summary>The first cells of a column that are not empty, which are enough to tell what it holds.</summary>
    public SheetCell[] Sample(int column)
    {
        List<SheetCell> cells = [];
        for (int index = 0; index < Rows.Count && cells.Count < SampleSize; index++)
        {
            if (Rows[index][column] is { IsEmpty: false } cell)
            {
                cells.Add(cell);
            }
        }

        return cells.ToArray();
    }

    /// <summary>Leaves out rows that look like totals, though their numbers do not prove it.</summary>
    public void DropTotals(Predicate<SheetRow> isTotal)
    {
        if (Rows.FindAll(isTotal) is { Count: > 0 } totals && totals.Count < Rows.Count)
        {
            Context.Warn($"Rows of the {Name} that look like totals were not planned: {RowList.Of(totals)}.");
            Rows.RemoveAll(isTotal);
        }
    }

    public string Place(int row, SheetField? field) =>
        _taken.Values.FirstOrDefault(column => column.Field == field)?.Place(row) ?? Header.Sheet.Place(row);

    /// <summary>Records a fault of a whole row, and lets the reading go on.</summary>
    public void Fault(SheetRow row, string cause) => Context.Faults.Add(this, row.Number, column: null, cause);

    /// <summary>An error after which the table cannot be read at all.</summary>
    public InputException Error(string cause, SheetField? field = null) =>
        InputFile.Named(FileName, new InputException(Place(Header.Row, field), cause));

    public InputException Clash(Column first, Column second)
    {
        string name = first.Field.Name;
        string numbering = first.Field.Content == Content.List
            ? $", or number them \"{name} 1\", \"{name} 2\" for several kinds of load"
            : first.Field.Repeats ? ", or add the numbers 1 and 2 to their headers to use both"
            : "";
        string setAside = Context.Terms.Choose("notes", second.Title);
        return Error($"columns {first} and {second} both mean {name}; rename one, or {setAside}{numbering}");
    }

    /// <summary>Exports that are made for printing repeat the header on every page.</summary>
    private static bool RepeatsHeader(SheetRow row, Header header)
    {
        foreach (HeaderColumn column in header.Columns)
        {
            if (row[column.Index].Text != column.Title)
            {
                return false;
            }
        }

        return true;
    }

    private InputException RowError(SheetRow row, string cause) => new(Header.Sheet.Place(row.Number), cause);

    private void CheckSize(SheetRow row, int mostRows, long cells, long characters)
    {
        if (Rows.Count == mostRows || cells > FileLimits.Cells)
        {
            throw RowError(row, $"the table is over the limit of {mostRows} rows or {FileLimits.Cells} cells");
        }

        // A workbook stores a repeated text once, so its size says nothing about this.
        if (characters > FileLimits.Bytes)
        {
            throw RowError(row, $"the table holds more text than the limit of {FileLimits.Bytes >> 20} MiB");
        }
    }

    private void CheckEnd()
    {
        int width = Header.Columns.Length;
        if (Rows.Count == 0)
        {
            throw Header.Error("there are no rows below the header");
        }

        if (Header.Sheet.EndsAbruptly && Rows.Count > 1
            && Rows[^1].Cells.Length < width && Rows.SkipLast(1).All(row => row.Cells.Length > Rows[^1].Cells.Length))
        {
            throw RowError(Rows[^1], $"the file is cut short: this row has {Rows[^1].Cells.Length} of {width} cells");
        }
    }

    /// <summary>In a text file, a cell beyond the header means that a separator within a value has shifted the row.</summary>
    private void CheckWidth(SheetRow row)
    {
        int width = Header.Columns.Length;
        if (Header.Sheet.Separator is not { } separator || row.Cells.Length <= width)
        {
            return;
        }

        bool othersFit = Rows.Count > 0 && Rows[0].Cells.Length == width;
        if ((othersFit && separator == ',') || row.Cells.Skip(width).Any(cell => !cell.IsEmpty))
        {
            Context.Faults.Add(
                this,
                row.Number,
                new HeaderColumn(width, "", []),
                $"this row has {row.Cells.Length} cells, but the header has {width}; "
                    + "put quotation marks around a value that holds the separator",
                spoilsRow: true);
        }
    }
}
