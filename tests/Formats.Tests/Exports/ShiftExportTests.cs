using System.Text.Json;
using ClosedXML.Excel;
using static Islands.Formats.Tests.ExportTests;
using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

/// <summary>Breaks, open starts, end depots, windows and returns in the exports.</summary>
public sealed class ShiftExportTests
{
    private static readonly Problem Town = Read("""
        {
          "depots": [{"id": "Yard", "lat": 50, "lon": 8}, {"id": "Home", "lat": 50.3, "lon": 8.4}],
          "vehicles": [{"id": "van", "capacity": 9, "openStart": true, "endDepot": "Home", "shift": ["11:00", "18:00"], "fixedStart": true,
                        "breaks": [{"id": "lunch", "duration": 30, "window": ["12:00", "12:00"]}]}],
          "customers": [{"id": "A", "lat": 50.1, "lon": 8.2, "demand": 2, "service": 10},
                        {"id": "B", "lat": 50.2, "lon": 8.3, "returns": 3, "windows": [["08:00", "10:00"], ["14:00", "16:00"]]}],
          "travel": {"durations": [[0, 20, 20, 20], [20, 0, 20, 20], [20, 20, 0, 20], [20, 20, 20, 0]]}
        }
        """);

    private static readonly Result Day = Evaluated(Town, ResultOf(RouteOf("van", "A", "B")));

    [Fact]
    public void Csv_has_a_row_for_a_break_and_the_window_that_is_used()
    {
        string[] titles = ["customer", "break", "start", "leave", "ready", "windows", "returns", "depot", "endDepot"];
        Assert.Equal(
            ["A||660|670|||||Home", "|lunch|720|750|||||Home", "B||840|840|840|08:00-10:00, 14:00-16:00|3||Home"],
            Rows(Written(Day, Town, ".csv")).Select(row => string.Join('|', titles.Select(title => row.GetValueOrDefault(title)))));
    }

    [Fact]
    public void A_driver_starts_at_the_first_stop_has_lunch_and_ends_at_home()
    {
        using XLWorkbook book = Book(Day, Town);
        Assert.Equal(
            ["1|A|11:00|11:10", "Break: lunch||12:00|12:30", "2|B|11:30|14:00", "Depot|Home|14:20|"],
            book.Worksheet(3).RowsUsed().Skip(1)
                .Select(row => string.Join('|', row.Cells(1, 4).Select(cell => cell.GetFormattedString()))));
    }

    [Fact]
    public void A_driver_arrives_home_before_a_break_that_ends_the_day()
    {
        Break tea = new() { Id = "tea", Duration = 15, Windows = [new(900, 900)], Always = true };
        Problem problem = Town with { Vehicles = [Town.Vehicles[0] with { Breaks = [tea] }] };
        using XLWorkbook book = Book(Evaluated(problem, ResultOf(RouteOf("van", "A", "B"))), problem);
        Assert.Equal(
            ["Break: tea||15:00|15:15", "Depot|Home|14:20|15:15"],
            book.Worksheet(3).RowsUsed().Skip(3)
                .Select(row => string.Join('|', row.Cells(1, 4).Select(cell => cell.GetFormattedString()))));
    }

    [Fact]
    public void A_line_runs_from_the_first_stop_to_the_end_depot()
    {
        JsonElement route = JsonElement.Parse(Written(Day, Town, ".geojson")).GetProperty("features")[0];
        JsonElement line = route.GetProperty("geometry").GetProperty("coordinates");
        Assert.Equal([8.2, 8.3, 8.4], line.EnumerateArray().Select(position => position[0].GetDouble()));
        Assert.Equal(750, route.GetProperty("properties").GetProperty("breaks")[0].GetProperty("end").GetDouble());
    }

    [Theory]
    [InlineData(30_600, "08:30")]
    [InlineData(1_772_440_200, "2026-03-02 08:30")]
    public void Seconds_are_shown_on_the_clock(double seconds, string expected) =>
        Assert.Equal(expected, new TimeDisplay(Town with { InSeconds = true }).Time(seconds));
}
