using System.Text;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>The list of stops as CSV (RFC 4180), in UTF-8.</summary>
internal static class CsvExport
{
    public static void Write(Result result, Problem problem, Stream stream)
    {
        Grid grid = StopList.Of(Itinerary.Of(result, problem), problem, clockText: true);
        GridValue[] titles = [.. grid.Titles.Select(title => (GridValue)title)];

        // Excel needs a byte-order mark to show anything beyond ASCII, but some scripts read one as part of the first title.
        bool ascii = grid.Rows.Prepend(titles).All(row => row.All(value => Ascii.IsValid(Cell(value))));
        using StreamWriter text = TextDecoder.Writer(stream);
        text.Write(ascii ? "" : "\uFEFF");
        foreach (GridValue[] row in grid.Rows.Prepend(titles))
        {
            text.Write($"{string.Join(',', row.Select(Cell))}\r\n");
        }
    }

    private static string Cell(GridValue value)
    {
        if (value.Text is null)
        {
            return value.Number is { } number ? Numbers.Text(number) : "";
        }

        // A semicolon is quoted too: where it is the local separator, what follows it would begin a cell.
        string text = SafeText.Cell(value.Text);
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
