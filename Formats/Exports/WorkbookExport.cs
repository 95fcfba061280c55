using Islands.Routing;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Islands.Formats;

/// <summary>Writes grids as an xlsx workbook. Text goes into text cells, so none of it is ever a formula.</summary>
internal static class WorkbookExport
{
    private const int LongestName = 31;
    private const int MostRows = 1_048_575;
    private const int LongestText = 32_767;

    public static void Write(Result result, Problem problem, Stream stream)
    {
        // The library is asynchronous, but never waits on memory. Buffering also spares the stream from having to seek.
        using var buffer = new MemoryStream();
        TimeDisplay? clock = HasClock(problem) ? new TimeDisplay(problem) : null;
        WriteAsync(DriverSheets.Of(Itinerary.Of(result, problem), problem), clock, buffer).GetAwaiter().GetResult();
        buffer.WriteTo(stream);
    }

    /// <summary>Without windows or real distances, times are only lengths on a plane.</summary>
    private static bool HasClock(Problem problem) =>
        problem.InSeconds || problem.ClockTimes
            || problem.Vehicles.Any(type => type.Shift is not null || problem.Travel.For(type.Profile).Durations is not null)
            || problem.Customers.Any(customer => customer.HasWindow)
            || problem.Depots.Concat<Place>(problem.Customers).Any(place => place.Lat is not null || place.Window is not null);

    private static async Task WriteAsync(IEnumerable<(string Name, Grid Grid)> sheets, TimeDisplay? clock, Stream stream)
    {
        var options = new SpreadCheetahOptions { WriteCellReferenceAttributes = true, DocumentProperties = null };
        using Spreadsheet book = await Spreadsheet.CreateNewAsync(stream, options).ConfigureAwait(false);
        StyleId bold = book.AddStyle(new Style { Font = { Bold = true } });
        StyleId figure = book.AddStyle(new Style { Format = NumberFormat.Custom("0.00") });
        StyleId time = book.AddStyle(new Style { Format = NumberFormat.Custom("hh:mm") });
        StyleId laterDay = book.AddStyle(new Style { Format = NumberFormat.Custom("[h]:mm") });
        StyleId dated = book.AddStyle(new Style { Format = NumberFormat.Custom("yyyy-mm-dd hh:mm") });
        StyleId text = book.AddStyle(new Style { Format = NumberFormat.Custom("@") });
        Cell CellOf(GridValue value) => value switch
        {
            { Text: { } words } => new Cell(SafeText.Clean(words[..Math.Min(words.Length, LongestText)]), text),
            { Number: { } moment, Style: GridStyle.Time } when clock?.Date(moment) is { } date => new Cell(date.ToOADate(), dated),
            { Number: >= 0 and var moment, Style: GridStyle.Time } when clock?.Minutes(moment) is { } minutes =>
                new Cell(Math.Round(minutes) / 1440, minutes < 1439.5 ? time : laterDay),
            _ => new Cell(value.Number, value.Style == GridStyle.Plain ? null : figure),
        };

        HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
        foreach ((string name, Grid grid) in sheets)
        {
            await book.StartWorksheetAsync(FreeName(name, names), Layout(grid, clock)).ConfigureAwait(false);
            await book.AddHeaderRowAsync(Array.ConvertAll(grid.Titles, SafeText.Clean), bold).ConfigureAwait(false);
            foreach ((int index, GridValue[] row) in grid.Rows.Index())
            {
                Cell[] cells = index < MostRows
                    ? Array.ConvertAll(row, CellOf)
                    : throw new InputException("", $"a worksheet holds at most {MostRows} rows; use .csv");
                await book.AddRowAsync(cells).ConfigureAwait(false);
            }
        }

        await book.FinishAsync().ConfigureAwait(false);
    }

    private static WorksheetOptions Layout(Grid grid, TimeDisplay? clock)
    {
        var layout = new WorksheetOptions { FrozenRows = 1 };
        int Width(GridValue value) =>
            (value is { Number: { } time, Style: GridStyle.Time } ? clock?.Clock(time) : value.Text)?.Length ?? 0;

        GridValue[][] sample = [.. grid.Rows.Take(200)];
        foreach ((int column, string title) in grid.Titles.Index())
        {
            int longest = sample.Select(row => Width(row[column])).Append(title.Length).Max();
            layout.Column(column + 1).Width = 2 + Math.Clamp(longest, 9, 70);
        }

        return layout;
    }

    /// <summary>A name that Excel accepts, and that no earlier sheet has.</summary>
    private static string FreeName(string wanted, HashSet<string> taken)
    {
        static bool IsBarred(char letter) => @"/\?*[]:'".Contains(letter) || char.IsSurrogate(letter);
        string name = string.Concat(SafeText.Clean(wanted).Select(letter => IsBarred(letter) ? '_' : letter));
        return Enumerable.Range(1, int.MaxValue - 1).Select(copy => copy == 1 ? "" : $" ({copy})")
            .Select(suffix => name[..Math.Min(name.Length, LongestName - suffix.Length)].Trim() + suffix)
            .First(taken.Add);
    }
}
