using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;

namespace Islands.Formats.Tests;

public sealed class WorkbookCellTests
{
    [Theory]
    [InlineData("Weight", 0.9, "0.0 \"t\"", "Demand[0] = 900")]
    [InlineData("Weight (kg)", 900, "0.0,\" t\"", "Demand[0] = 900")]
    [InlineData("Service", 0.25, "0.00\\ \\h", "Service = 15")]
    [InlineData("Service", 7.5 / 1440, "mm:ss", "Service = 7.5")]
    [InlineData("Service (mm:ss)", 7.5 / 1440, "mm:ss", "Service = 7.5")]
    [InlineData("Service (mm:ss)", 7.5 / 24, "h:mm", "Service = 7.5")]
    [InlineData("due", 830, "00\":\"00", "Window.Due = 510")]
    [InlineData("due", 830, "0000", "Window.Due = 510")]
    [InlineData("due", 26.0 / 24, "[h]:mm", "Window.Due = 1560")]
    [InlineData("due", 46083.5, "h:mm", "Window.Due = 720")]
    [InlineData("lateCost", 2, "#,##0.00\\ [$€-407]", "LateCost = 2")]
    [InlineData("Ordered", 46083, "dd.mm.yyyy", "Notes[0].Value = 2026-03-02")]
    [InlineData("Postcode", 1067, "00000", "Notes[0].Value = 01067")]
    public void A_cell_means_what_its_format_shows(string header, double value, string format, string expected)
    {
        byte[] book = Book(sheet =>
        {
            sheet.Cell("E1").Value = header;
            sheet.Cell("E3").SetValue(value).Style.NumberFormat.Format = format;
        });
        Assert.Contains($".{expected}", Leaves.Of(Read(book).WithoutWarnings().First));
    }

    [Fact]
    public void A_header_of_two_rows_with_merged_cells_is_read()
    {
        byte[] book = Book(sheet =>
        {
            sheet.Row(1).InsertRowsBelow(1);
            Array.ForEach(["A1:A2", "B1:B2", "C1:C2", "D1:D2", "E1:F1"], range => sheet.Range(range).Merge());
            sheet.Cell("E1").InsertData(new object[][] { ["Time window"], ["From", "To"], [], ["08:00", "12:00"] });
        });
        Assert.Equal("480-720", Read(book).WithoutWarnings().Windows());
    }

    [Fact]
    public void Orders_share_the_merged_cells_of_their_customer_and_a_merged_load_is_warned_of()
    {
        Reading reading = Read(Book(sheet =>
        {
            sheet.Cell("E1").InsertData(new object[][] { ["Order", "Weight"], [], ["SO-1", 5], ["SO-2"] });
            Array.ForEach(["A3:A4", "C3:C4", "D3:D4", "F3:F4"], range => sheet.Range(range).Merge());
        })).Warns("is merged with the row above in row 4");

        Assert.Equal(["SO-1 48.23 5", "SO-2 48.23 5"], reading.Problem.Customers.Select(stop => $"{stop.Id} {stop.Lat} {stop.Demand[0]}"));
    }

    [Theory]
    [InlineData("""<c r="E3"><f>1+1</f><v/></c>""", false, true)]
    [InlineData("""<c r="E3"><f>1+1</f><v>0</v></c>""", true, true)]
    [InlineData("""<c r="E3"><f>1-1</f><v>0</v></c>""", false, false)]
    [InlineData("""<c r="E3"><f>1-1</f><v>0</v></c><c r="F3"><f>1+1</f><v>2</v></c>""", true, false)]
    [InlineData("""<c r="E3" t="str"><f>""</f><v></v></c>""", false, false)]
    public void A_formula_that_was_never_calculated_is_told_from_one_that_gave_nothing(string cells, bool awaitsCalculation, bool refused)
    {
        byte[] book = Handwritten("demand", cells, awaitsCalculation ? """<calcPr fullCalcOnLoad="1"/>""" : "");
        Exception error = Record.Exception(() => Read(book));
        Assert.Equal(refused ? true : null, error?.Message.Contains("never calculated", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("08:30:00")]
    [InlineData("1899-12-30T08:30:00.000")]
    [InlineData("2026-03-02T08:29:59.99999999999")]
    [InlineData("PT8H30M")]
    public void Strict_times_are_read(string iso) =>
        Assert.Equal("0-510", Read(Handwritten("due", $"""<c r="E3" t="d"><v>{iso}</v></c>""")).Windows());

    [Fact]
    public void A_sheet_of_products_is_not_taken_for_the_fleet()
    {
        object[][] products = [["Name", "Weight"], ["Flour", 25]];
        byte[] book = Book(sheet => sheet.Workbook.AddWorksheet("Products").Cell("A1").InsertData(products));
        Assert.Contains("the stops need a fleet", Assert.Throws<InputException>(() => ProblemFile.Read(book, "f")).Message);
    }

    private static Reading Read(byte[] book) =>
        Reading.Of(book, new ReadOptions { FleetContent = Encoding.UTF8.GetBytes(Reading.Fleet("Capacity (kg)", "1000")) });

    private static byte[] Book(Action<IXLWorksheet> edit)
    {
        using var book = new XLWorkbook();
        IXLWorksheet sheet = book.AddWorksheet("Stops");
        object[][] rows = [["name", "type", "lat", "lon"], ["Hub", "depot", 48.21, 16.36], ["A", "", 48.23, 16.39]];
        sheet.Cell("A1").InsertData(rows);
        edit(sheet);
        return Samples.Bytes(book.SaveAs);
    }

    /// <summary>A workbook in a folder of another name than the usual, whose third row ends with these cells.</summary>
    private static byte[] Handwritten(string header, string cells, string settings = "")
    {
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Link(string type, string target) =>
            $"""<Relationships><Relationship Id="a" Type="{Relations}/{type}" Target="{target}"/></Relationships>""";
        static string Texts(params string[] texts) =>
            string.Concat(texts.Select(text => $"""<c t="inlineStr"><is><t>{text}</t></is></c>"""));

        (string Name, string Xml)[] parts =
        [
            ("_rels/.rels", Link("officeDocument", "/book/main.xml")),
            ("book/main.xml", $"""<workbook xmlns:r="{Relations}"><sheets><sheet name="S" r:id="a"/></sheets>{settings}</workbook>"""),
            ("book/_rels/main.xml.rels", Link("worksheet", "../data/sheet%201.xml")),
            ("data/sheet 1.xml", $"""
                <worksheet><sheetData>
                <row>{Texts("id", "type", "x", "y", header)}</row>
                <row>{Texts("D", "depot", "0", "0")}</row>
                <row>{Texts("A", "", "3", "4")}{cells}</row>
                </sheetData></worksheet>
                """),
        ];
        return Samples.Bytes(stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create);
            foreach ((string name, string xml) in parts)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(xml);
            }
        });
    }
}
