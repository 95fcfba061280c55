using Islands.Routing;

namespace Islands.Formats;

/// <summary>
/// Splits CSV and TSV as people save them: rows of any length, any line ends, spaces around quotation marks,
/// and quotation marks within a cell that does not begin with one.
/// </summary>
internal sealed class DelimitedText(string text, char separator)
{
    private readonly TextPool _pool = new();
    private int _position;
    private int _row;

    /// <summary>The text under each possible separator. The one that yields a header is right.</summary>
    public static Sheet[] Readings(string text)
    {
        bool endsAbruptly = text[^1] is not ('\r' or '\n');
        return [.. ",;\t|".Select(separator => new Sheet(null, Rows(text, separator), separator) { EndsAbruptly = endsAbruptly })];
    }

    private static IEnumerable<SheetRow> Rows(string text, char separator)
    {
        var reader = new DelimitedText(text, separator);
        List<SheetCell> cells = [];
        while (reader._position < text.Length)
        {
            if (reader.ReadRow(cells))
            {
                yield return new SheetRow(reader._row, [.. cells]);
            }
        }
    }

    /// <summary>False for an empty row.</summary>
    private bool ReadRow(List<SheetCell> cells)
    {
        _row++;
        cells.Clear();
        bool filled = false;
        do
        {
            SheetCell cell = ReadCell(cells.Count);
            filled |= !cell.IsEmpty;
            if (cells.Count < FileLimits.Columns)
            {
                cells.Add(cell);
            }
            else if (!cell.IsEmpty)
            {
                throw Sheet.TooWide(null, _row);
            }
        }
        while (Skip(separator));

        Skip('\r');
        Skip('\n');
        return filled;
    }

    private SheetCell ReadCell(int column)
    {
        while (Skip(' '))
        {
        }

        string quoted = Skip('"') ? ReadQuoted(column) : "";
        ReadOnlySpan<char> rest = text.AsSpan(_position);
        rest = rest.IndexOfAny(separator, '\r', '\n') is >= 0 and var end ? rest[..end] : rest;
        _position += rest.Length;
        if (!rest.IsWhiteSpace() && quoted.AsSpan().ContainsAny('\r', '\n'))
        {
            // The mark that seemed to close this cell opens one in a later row.
            throw Unclosed(column);
        }

        // Exports write ="007" to keep leading zeros.
        ReadOnlySpan<char> cell = quoted.Length == 0 ? rest : string.Concat(quoted, rest);
        return _pool.Cell(cell is ['=', '"', .. var literal, '"'] && !literal.Contains('"') ? literal : cell);
    }

    private string ReadQuoted(int column)
    {
        int start = _position;
        do
        {
            _position = text.IndexOf('"', _position) is >= 0 and var mark ? mark + 1 : throw Unclosed(column);
        }
        while (Skip('"'));

        return text[start..(_position - 1)].Replace("\"\"", "\"", StringComparison.Ordinal).Replace("\r\n", "\n", StringComparison.Ordinal);
    }

    private InputException Unclosed(int column) =>
        new($"row {_row}, column {Sheet.Letters(column)}", "a quotation mark opens here and is not closed");

    private bool Skip(char letter)
    {
        bool found = _position < text.Length && text[_position] == letter;
        _position += found ? 1 : 0;
        return found;
    }
}
