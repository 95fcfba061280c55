using System.IO.Compression;
using ClosedXML.Excel;
using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

public sealed class WorkbookTests
{
    [Fact]
    public void A_workbook_gives_the_same_problem_as_clean_text()
    {
        List<string> notices = [];
        Problem problem = ProblemFile.Read(Book(_ => { }), "f", new ReadOptions { Notice = notices.Add });

        Leaves.AssertSame(Read(SheetTests.Clean, SheetTests.OneType), problem);
        Assert.Equal(["Sheets that were not used: \"Notes\"."], notices);
    }

    [Fact]
    public void Cells_that_hold_no_usable_value_are_named()
    {
        static string Fault(Action<IXLWorksheet> edit) => Assert.Throws<InputException>(() => ProblemFile.Read(Book(edit), "f")).Message;

        Assert.Equal(
            "f: sheet \"Stops\", row 6, column F (demand): holds the spreadsheet error \"#N/A\"",
            Fault(sheet => sheet.Cell("F6").Value = XLError.NoValueAvailable));
        Assert.Contains("column F (demand): holds a date or a time", Fault(sheet => sheet.Cell("F6").Value = new DateTime(2026, 5, 1)));
        Assert.Contains(
            "column G (ready): holds a date without a time",
            Fault(sheet => sheet.Cell("G6").SetValue(46143).Style.NumberFormat.Format = "d mmm"));
        Assert.Contains(
            "column F (demand): holds a formula that was never calculated", Fault(sheet => sheet.Cell("F7").FormulaA1 = "F6+1"));
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused_unread()
    {
        byte[] bomb = Bytes(stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create);
            using Stream entry = zip.CreateEntry("xl/workbook.xml", CompressionLevel.Fastest).Open();
            byte[] block = new byte[1 << 20];
            for (int written = 0; written <= FileLimits.UnpackedBytes; written += block.Length)
            {
                entry.Write(block);
            }
        });
        Assert.Contains("unpacks to more than the limit", Assert.Throws<InputException>(() => ProblemFile.Read(bomb, "f")).Message);
    }

    [Fact]
    public void A_text_stored_once_counts_wherever_it_is_used()
    {
        SheetCell[] cells = [SheetCell.Of(new string('a', 1 << 20))];
        IEnumerable<SheetRow> rows = Enumerable.Range(2, 1000).Select(number => new SheetRow(number, cells));
        var header = new Header(new Sheet("Stops", rows), 1, Vocabulary.Stops, [new HeaderColumn(0, "id", [])]);
        var context = new SheetContext(new ReadOptions());

        Assert.Contains("more text than the limit", Assert.Throws<InputException>(() => new Table(header, "f", 1000, context)).Message);
    }

    [Fact]
    public void Damage_gives_a_problem_or_an_input_error()
    {
        byte[] book = Book(_ => { });
        Assert.Contains("cut short", Assert.Throws<InputException>(() => ProblemFile.Read(book[..^100], "f")).Message);

        var random = new Random(1);
        for (int round = 0; round < 500; round++)
        {
            byte[] damaged = [.. book];
            damaged[random.Next(damaged.Length)] = (byte)random.Next(256);
            Exception error = Record.Exception(() => ProblemFile.Read(damaged, "f"));
            Assert.True(error is null or InputException, $"{error}");
        }
    }

    private static byte[] Book(Action<IXLWorksheet> edit)
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Notes").Cell("A1").Value = "Ring before noon";
        book.AddWorksheet("Fleet").Cell("A1").InsertData(new object[][] { ["Count", "Capacity"], [3, 2000] });
        IXLWorksheet stops = book.AddWorksheet("Stops");
        stops.Cell("A1").Value = "Monday";
        stops.Cell("B3").InsertData(new object[][]
        {
            ["id", "type", "lat", "lon", "demand", "ready", "due", "service"],
            ["D", "depot", 52.5, 13.4, 0, TimeSpan.FromHours(6), 0.75, 0],
            [],
            [7, "", 52.512, "13.41", 1200.5, TimeSpan.FromMinutes(510), "12:00", 5],
            ["", "", 52.52, 13.42, 3.125, TimeSpan.FromHours(13), TimeSpan.FromHours(15.5), 7.5],
        });
        stops.Cell("B6").Style.NumberFormat.Format = "000";
        stops.Cell("H4").Style.NumberFormat.Format = "[$-409]h:mm\\ AM/PM;@";
        stops.Cell("I6").Style.NumberFormat.Format = "[Red]0\" mins\"";
        stops.Cell("B7").CreateRichText().AddText("Ca").SetBold().AddText("fé");
        edit(stops);
        return Bytes(book.SaveAs);
    }
}
