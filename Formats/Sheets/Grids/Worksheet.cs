using System.Globalization;
using System.Xml;

namespace Islands.Formats;

/// <summary>One pass over the cells of a workbook's sheet.</summary>
internal sealed class Worksheet(Workbook book, string name, string? part)
{
    private static readonly SheetCell Uncalculated =
        new(CellKind.Broken, "a formula that was never calculated; open the workbook in a spreadsheet program, recalculate and save it");

    private readonly List<(int Top, int Bottom, int Column)> _merges = [];
    private readonly List<(int Row, int Column)> _zeroFormulas = [];
    private readonly TextPool _pool = new();
    private bool _hasCalculatedFormula;

    public static Sheet Open(Workbook book, string name, string? part)
    {
        var sheet = new Worksheet(book, name, part);
        return new Sheet(name, sheet.Rows()) { ReadWhole = sheet.ReadWhole };
    }

    private static (int Row, int Column) Locate(ReadOnlySpan<char> reference) =>
        (Workbook.Whole(reference[(reference.LastIndexOfAnyExceptInRange('0', '9') + 1)..]), ColumnOf(reference));

    private static int ColumnOf(ReadOnlySpan<char> reference)
    {
        int number = 0;
        for (int i = 0; i < reference.Length && char.IsAsciiLetterUpper(reference[i]); i++)
        {
            number = checked((number * 26) + reference[i] - 'A' + 1);
        }

        return number > 0 ? number - 1 : throw new FormatException($"{SafeText.Quote(reference)} names no cell.");
    }

    /// <summary>Strict workbooks write times, dates and durations in ISO 8601. Null for anything else.</summary>
    private static double? DaysOf(string iso)
    {
        if (iso is ['P', ..])
        {
            return XmlConvert.ToTimeSpan(iso).TotalDays;
        }

        const DateTimeStyles AsWritten = DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal;
        return !DateTime.TryParse(iso.TrimStart('T'), CultureInfo.InvariantCulture, AsWritten, out DateTime moment) ? null
            : moment.Year == 1 ? moment.TimeOfDay.TotalDays
            : (moment - new DateTime(1899, 12, 30)).TotalDays;
    }

    private List<SheetRow> ReadWhole()
    {
        List<SheetRow> rows = [];
        long cells = 0;
        foreach (SheetRow row in Rows())
        {
            cells += row.Cells.Length;
            rows.Add(cells <= FileLimits.Cells ? row : throw Sheet.TooLarge(name, row.Number));
        }

        Dictionary<int, int> positions = [];
        if (_merges.Count + _zeroFormulas.Count > 0)
        {
            rows.Index().ToList().ForEach(entry => positions[entry.Item.Number] = entry.Index);
        }

        // Libraries that cannot calculate write 0 as the value of every formula.
        foreach ((int row, int column) in _hasCalculatedFormula ? [] : _zeroFormulas)
        {
            if (positions.TryGetValue(row, out int position) && column < rows[position].Cells.Length)
            {
                rows[position].Cells[column] = Uncalculated;
            }
        }

        foreach ((int top, int bottom, int column) in _merges)
        {
            if (positions.TryGetValue(top, out int first) && rows[first][column] is { IsEmpty: false } value)
            {
                for (int position = first + 1; position < rows.Count && rows[position].Number <= bottom; position++)
                {
                    SheetCell[] row = rows[position].Cells;
                    int missing = Math.Max(0, column + 1 - row.Length);
                    cells += missing + 1;
                    row = missing == 0 ? row : [.. row, .. Enumerable.Repeat(SheetCell.Empty, missing)];
                    row[column] = value with { IsMerged = true };
                    rows[position] = cells <= 2L * FileLimits.Cells ? rows[position] with { Cells = row } : throw Sheet.TooLarge(name, top);
                }
            }
        }

        return rows;
    }

    private IEnumerable<SheetRow> Rows()
    {
        _merges.Clear();
        _zeroFormulas.Clear();
        List<SheetCell> cells = [];
        int row = 0, column = -1;
        bool hidden = false;
        foreach (XmlReader xml in book.Elements(part))
        {
            switch (xml.LocalName)
            {
                case "c":
                    column = xml["r"] is { } reference ? ColumnOf(reference) : column + 1;
                    if (ReadCell(xml, row, column) is { IsEmpty: false } cell)
                    {
                        while (cells.Count <= column)
                        {
                            cells.Add(column < FileLimits.Columns ? SheetCell.Empty : throw Sheet.TooWide(name, row));
                        }

                        cells[column] = cell;
                    }

                    break;
                case "row":
                    if (cells.Count > 0)
                    {
                        yield return new SheetRow(row, [.. cells], hidden);
                        cells.Clear();
                    }

                    (row, column, hidden) = (xml["r"] is { } number ? Workbook.Whole(number) : row + 1, -1, Workbook.IsTrue(xml["hidden"]));
                    break;
                case "mergeCell" when xml["ref"]?.Split(':') is [var first, var last]:
                    _merges.Add((Locate(first).Row, Locate(last).Row, ColumnOf(first)));
                    break;
            }
        }

        if (cells.Count > 0)
        {
            yield return new SheetRow(row, [.. cells], hidden);
        }
    }

    private SheetCell ReadCell(XmlReader xml, int row, int column)
    {
        if (xml.IsEmptyElement)
        {
            return SheetCell.Empty;
        }

        string? type = xml["t"], style = xml["s"], value = null;
        bool isFormula = false, hasValue = false, inValue = false;
        for (int depth = xml.Depth; xml.Read() && xml.Depth > depth;)
        {
            XmlNodeType node = xml.NodeType;
            if (node == XmlNodeType.Element)
            {
                string element = xml.LocalName;
                hasValue |= element == "v";
                inValue = element == "v" && !xml.IsEmptyElement;
                isFormula |= element == "f";
                value = element == "is" ? Workbook.ReadRuns(xml) : value;
            }
            else
            {
                inValue &= node != XmlNodeType.EndElement;
                value = inValue ? xml.Value : value;
            }
        }

        if (isFormula && value == "0" && book.AwaitsCalculation)
        {
            _zeroFormulas.Add((row, column));
        }
        else
        {
            _hasCalculatedFormula |= isFormula && value is not null;
        }

        return type switch
        {
            // A formula that gave the empty text has a value element with nothing in it.
            _ when value is null => isFormula && !(type == "str" && hasValue) ? Uncalculated : SheetCell.Empty,
            "s" => book.SharedText(Workbook.Whole(value)),
            "e" => new(CellKind.Broken, $"the spreadsheet error {SafeText.Quote(value)}"),
            "b" => SheetCell.Of(value == "0" ? "FALSE" : "TRUE"),
            "d" => DaysOf(value) is { } days ? book.Format(style).Time(days) : SheetCell.Of(value),
            "str" or "inlineStr" => _pool.Cell(value),
            _ => book.Format(style).Apply(value, book.DateOffset),
        };
    }
}
