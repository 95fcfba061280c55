using System.Text.Json;
using ClosedXML.Excel;
using static Islands.Formats.Tests.ExportTests;
using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

/// <summary>Reloads, shipments, divided orders and alternatives in the exports.</summary>
public sealed class GoodsExportTests
{
    private static readonly Problem Road = Read("""
        {
          "depots": [{"id": "Yard", "x": 0, "y": 0}, {"id": "Quay", "x": 20, "y": 0, "service": 5}],
          "vehicles": [{"id": "van", "capacity": 8, "reloadAt": ["Quay"], "fixedStart": true,
                        "breaks": [{"id": "tea", "duration": 2, "window": [15, 15]}, {"id": "lunch", "duration": 3, "window": [30, 30]}]}],
          "customers": [{"id": "Site", "x": 10, "y": 0, "demand": 11, "divisible": true},
                        {"id": "A", "x": 30, "y": 0}, {"id": "B", "x": 40, "y": 0},
                        {"id": "C", "x": 4, "y": 0}, {"id": "D", "x": 5, "y": 0},
                        {"id": "Home", "x": 6, "y": 0}, {"id": "Shop", "x": 35, "y": 0, "release": 40}],
          "shipments": [{"pickup": "A", "delivery": "B", "load": 4}, {"pickup": "C", "delivery": "D", "prize": 1}],
          "alternatives": [["Home", "Shop"]]
        }
        """);

    private static readonly Result Day = Evaluated(Road, ReadResult("""
        {"routes": [{"vehicle": "van", "stops": [{"customer": "Site", "quantity": [8]}, {"customer": "A", "reloadBefore": "Quay"},
                     {"customer": "Shop"}, {"customer": "B"}, {"customer": "Site", "quantity": [3]}]}]}
        """, Road));

    [Fact]
    public void Csv_has_a_row_for_a_reload_between_the_breaks_around_it()
    {
        string[] titles =
            ["customer", "break", "reload", "trip", "leave", "quantity", "load", "shipmentEnd", "otherEnd", "ride", "ordered", "insteadOf"];
        Assert.Equal(
            [
                "Site|||1|10|8|0||||11|", "|tea|||17|||||||", "||Quay|2|40||3|||||", "|lunch|||33|||||||", "A|||2|50|4|7|pickup|B|||",
                "Shop|||2|55|0|7|||||Home", "B|||2|60|4|3|delivery|A|10||", "Site|||2|90|3|0||||11|",
                "C|||||||pickup|D|||", "D|||||||delivery|C|||",
            ],
            Rows(Written(Day, Road, ".csv")).Select(row => string.Join('|', titles.Select(title => row.GetValueOrDefault(title)))));
    }

    [Theory]
    [InlineData(".csv")]
    [InlineData(".geojson")]
    public void A_vehicle_with_no_reload_allowed_has_no_trips(string extension)
    {
        Problem once = Road with { Vehicles = [Road.Vehicles[0] with { MaxReloads = 0 }] };
        Result plan = ReadResult("""{"routes": [{"vehicle": "van", "stops": [{"customer": "Home"}]}]}""", Road);
        string Text(Problem problem) => Written(Evaluated(problem, plan), problem, extension);

        Assert.Matches("[,\"]trip[,\"]", Text(Road));
        Assert.DoesNotMatch("[,\"]trips?[,\"]", Text(once));
    }

    [Fact]
    public void A_driver_reads_what_to_load_pick_up_and_deliver()
    {
        using XLWorkbook book = Book(Day, Road);
        IXLWorksheet sheet = book.Worksheet(3);
        string[] titles = ["Stop", "Place", "Deliver", "Pick up", "Aboard after", "Other end", "Whole order"];
        int[] columns = [.. titles.Select(title => sheet.Row(1).CellsUsed().Single(cell => cell.GetText() == title).Address.ColumnNumber)];
        string Line(int row) => string.Join('|', columns.Select(column => sheet.Cell(row, column).GetFormattedString()));

        Assert.Equal(
            ["1|Site|8||0||11", "Reload|Quay|||3||", "2|A||4|7|to stop 4, B|", "4|B|4||3|from stop 2, A|"],
            [Line(3), Line(5), Line(7), Line(9)]);
        Assert.Equal("2", book.Worksheet("Routes").Row(2).LastCellUsed().GetFormattedString());
    }

    [Fact]
    public void A_line_goes_through_the_reload_depot()
    {
        JsonElement[] features = [.. JsonElement.Parse(Written(Day, Road, ".geojson")).GetProperty("features").EnumerateArray()];
        JsonElement line = features[0].GetProperty("geometry").GetProperty("coordinates");
        string Property(int feature, string name) => features[feature].GetProperty("properties").GetProperty(name).ToString();

        Assert.Equal([0, 10, 20, 30, 35, 40, 10, 0], line.EnumerateArray().Select(position => position[0].GetDouble()));
        Assert.Equal(["reload", "Quay", "40"], [Property(2, "kind"), Property(2, "depot"), Property(2, "leave")]);
        Assert.Equal(["pickup", "B", "2"], [Property(3, "shipmentEnd"), Property(3, "otherEnd"), Property(3, "trip")]);
    }
}
