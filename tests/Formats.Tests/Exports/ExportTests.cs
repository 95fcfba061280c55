using System.Text.Json;
using ClosedXML.Excel;
using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

public sealed class ExportTests
{
    private const string Hostile = "=HYPERLINK(\"a\",\"<b>\")";

    private static readonly Problem Town = Read("""
        {
          "depots": [{"id": "D", "lat": 50, "lon": 8, "window": [480, 1080]}],
          "vehicles": [{"id": "van/[1]: a very long name indeed, it is", "capacity": 9, "fixedStart": true}],
          "customers": [{"id": "007", "lat": 50.1, "lon": 8.2, "demand": 2, "service": 5, "window": [540, 600]},
                        {"id": "=HYPERLINK(\"a\",\"<b>\")", "lat": 50.2, "lon": 8.3, "demand": 3},
                        {"id": "far", "lat": 51, "lon": 9, "prize": 1}],
          "travel": {"durations": [[0, 30, 60, 99], [30, 0, 20, 99], [60, 20, 0, 99], [99, 99, 99, 0]]}
        }
        """);

    private static readonly Result Day =
        Evaluated(Town, ResultOf(RouteOf(Town.Vehicles[0].Id, "007"), RouteOf(Town.Vehicles[0].Id, Hostile)));

    private static readonly Problem Noted = Town with
    {
        Customers =
        [
            Town.Customers[0] with { Notes = new Dictionary<string, string> { ["street"] = "Mill Lane, 1", ["Start"] = "after nine" } },
            Town.Customers[1] with { Notes = new Dictionary<string, string> { [Hostile] = "=1+1" } },
            Town.Customers[2] with { Notes = new Dictionary<string, string> { ["street"] = "Hill Road 9" } },
        ],
    };

    private static readonly Result NotedDay = Evaluated(Noted, Day);

    [Fact]
    public void Csv_has_a_row_per_stop_and_no_formula()
    {
        Dictionary<string, string>[] rows = Rows(Written(Day, Town, ".csv"));

        Assert.Equal(["007", $"'{Hostile}", "far"], rows.Select(row => row["customer"]));
        Assert.Equal(
            ["1", "08:30", "510", "540", "545", "2"],
            new[] { "route", "clock", "arrival", "start", "leave", "quantity" }.Select(title => rows[0][title]));
        Assert.Equal([false, false, true], rows.Select(row => row["unserved"].Length > 0));
    }

    [Fact]
    public void A_workbook_has_a_sheet_per_driver_with_clock_times_and_plain_text()
    {
        using XLWorkbook book = Book(Day, Town);
        IXLWorksheet[] drivers = [.. book.Worksheets.Where(sheet => sheet.Name.StartsWith("Route ", StringComparison.Ordinal))];

        Assert.Equal(2, drivers.Length);
        Assert.Equal(
            ["1", "007", "08:30", "09:05", "09:00", "10:00", "2"], drivers[0].Row(3).Cells(1, 7).Select(cell => cell.GetFormattedString()));
        Assert.Equal(Hostile, drivers[1].Cell("B3").GetText());
        Assert.DoesNotContain(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
    }

    [Fact]
    public void GeoJson_has_longitude_first_and_closed_routes()
    {
        string text = Written(Day, Town, ".geojson");
        using var document = JsonDocument.Parse(text);
        JsonElement[] features = [.. document.RootElement.GetProperty("features").EnumerateArray()];

        Assert.Equal(
            ["route", "stop", "route", "stop", "unserved", "depot"],
            features.Select(feature => feature.GetProperty("properties").GetProperty("kind").GetString()));
        Assert.Equal(
            """{"type":"LineString","coordinates":[[8,50],[8.2,50.1],[8,50]]}""", features[0].GetProperty("geometry").GetRawText());
        Assert.DoesNotContain("<b>", text);
    }

    [Fact]
    public void Fronts_and_periods_get_columns_and_each_day_its_own_demands()
    {
        Problem week = Town with
        {
            Objectives = [Objective.Cost, Objective.Lateness],
            Periods =
            [
                new("Mon", new Dictionary<string, IReadOnlyList<double>> { ["007"] = [7] }),
                new("mon", new Dictionary<string, IReadOnlyList<double>> { ["007"] = [8] }),
            ],
        };
        Plan plan = ResultOf(RouteOf(Town.Vehicles[0].Id, "007")).Plans[0];
        var result = new Result { Periods = [new("Mon", [plan, plan]), new("mon", [plan])] };
        using XLWorkbook book = Book(result, week);

        Assert.Equal(
            ["Mon 1 7", "Mon 2 7", "mon 1 8"],
            Rows(Written(result, week, ".csv")).Select(row => $"{row["period"]} {row["plan"]} {row["quantity"]}"));
        Assert.Equal(2, book.Worksheets.Count(sheet => sheet.Name.Contains("Route 1")));
        Assert.Equal(4, book.Worksheet("Summary").RowsUsed().Count());
    }

    [Fact]
    public void Notes_reach_the_result_and_change_nothing_else()
    {
        Plan plan = NotedDay.Plans[0];

        Assert.Equal(["street", "Start"], plan.Routes[0].Stops[0].Notes.Keys);
        Assert.Equal("Hill Road 9", plan.Unserved[0].Notes["street"]);
        Leaves.AssertSame(Day, Evaluated(Town, NotedDay));
    }

    [Fact]
    public void Notes_are_the_last_csv_columns_under_titles_that_are_free_and_no_formula()
    {
        Dictionary<string, string>[] rows = Rows(Written(NotedDay, Noted, ".csv"));

        Assert.Equal(["street", "notes.Start", $"'{Hostile}"], rows[0].Keys.TakeLast(3));
        Assert.Equal(["Mill Lane, 1", "", "Hill Road 9"], rows.Select(row => row["street"]));
        Assert.Equal(("540", "after nine", "'=1+1"), (rows[0]["start"], rows[0]["notes.Start"], rows[1][$"'{Hostile}"]));
    }

    [Fact]
    public void A_driver_s_sheet_has_the_notes_of_its_own_stops()
    {
        using XLWorkbook book = Book(NotedDay, Noted);
        static IEnumerable<string> Last(IXLRow row, int count) => row.CellsUsed().TakeLast(count).Select(cell => cell.GetText());

        Assert.Equal(["Aboard after", "street", "Start"], Last(book.Worksheet(3).Row(1), 3));
        Assert.Equal(["Mill Lane, 1", "after nine"], Last(book.Worksheet(3).Row(3), 2));
        Assert.Equal(["Aboard after", Hostile], Last(book.Worksheet(4).Row(1), 2));
        Assert.Equal(["Hill Road 9"], Last(book.Worksheet("All stops").Row(4), 1));
        Assert.DoesNotContain(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
    }

    [Fact]
    public void Notes_are_GeoJson_properties_that_never_take_the_name_of_another()
    {
        static JsonElement[] Properties(Result result, Problem problem) =>
            [.. JsonElement.Parse(Written(result, problem, ".geojson")).GetProperty("features").EnumerateArray()
                .Select(feature => feature.GetProperty("properties"))];
        string[] own = [.. Properties(Day, Town).SelectMany(feature => feature.EnumerateObject()).Select(field => field.Name).Distinct()];
        Customer clashing = Town.Customers[0] with { Notes = own.ToDictionary(name => name, name => "x") };

        JsonElement stop = Properties(Day, Town with { Customers = [clashing, .. Town.Customers.Skip(1)] })[1];

        Assert.All(own, name => Assert.Equal("x", stop.GetProperty($"notes.{name}").GetString()));
        Assert.Equal("Hill Road 9", Properties(NotedDay, Noted)[4].GetProperty("street").GetString());
    }

    internal static XLWorkbook Book(Result result, Problem problem) =>
        new(new MemoryStream(Bytes(stream => ResultFile.Write(result, problem, stream, ".xlsx"))));

    internal static Dictionary<string, string>[] Rows(string csv)
    {
        SheetRow[] rows = [.. DelimitedText.Readings(csv)[0].Rows];
        string[] titles = [.. rows[0].Cells.Select(cell => cell.Text)];
        return [.. rows.Skip(1).Select(row => titles.Zip(row.Cells.Select(cell => cell.Text)).ToDictionary())];
    }
}
