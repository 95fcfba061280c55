using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>
/// The parts of an xlsx file: its list of sheets, its shared texts and its number formats. docs/spreadsheets.md says why no library
/// reads them.
/// </summary>
internal sealed class Workbook
{
    /// <summary>From 30 December 1899 to 1 January 1904.</summary>
    private const int DaysTo1904 = 1462;

    private readonly ZipArchive _zip;
    private readonly List<SheetCell> _strings = [];
    private CellFormat[] _formats = [];

    private Workbook(ZipArchive zip) => _zip = zip;

    public int DateOffset { get; private set; }

    /// <summary>The program that wrote it asks for all formulas to be calculated on opening.</summary>
    public bool AwaitsCalculation { get; private set; }

    /// <summary>True for the older and the encrypted container too, so that they get a message of their own.</summary>
    public static bool Recognises(ReadOnlySpan<byte> content) =>
        content is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Hands the visible sheets to <paramref name="read"/>, which must be done with them when it returns.</summary>
    public static T Read<T>(byte[] content, Func<Sheet[], T> read)
    {
        InputFile.CheckSize(content.Length);
        if (content[0] != 'P')
        {
            throw new InputException("", "this is an .xls file or a workbook with a password; save it as a plain .xlsx or as CSV");
        }

        try
        {
            using var zip = new ZipArchive(new MemoryStream(content, writable: false));

            // An entry yields no more than its stated length, so the directory bounds the work.
            return zip.Entries.Sum(entry => (double)(ulong)entry.Length) <= FileLimits.UnpackedBytes
                ? read(new Workbook(zip).Sheets())
                : throw new InputException("", $"the workbook unpacks to more than the limit of {FileLimits.UnpackedBytes >> 20} MiB");
        }
        catch (Exception error)
            when (error is InvalidDataException or XmlException or FormatException or OverflowException
                or IOException or NotSupportedException)
        {
            throw new InputException("", $"the workbook is damaged or cut short: {error.Message}", error);
        }
    }

    public static int Whole(ReadOnlySpan<char> text) => int.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture);

    public static bool IsTrue(string? attribute) => attribute is "1" or "true";

    /// <summary>The text of a string item, from its plain or formatted runs and without its phonetic guides.</summary>
    public static string ReadRuns(XmlReader xml)
    {
        if (xml.IsEmptyElement)
        {
            return "";
        }

        var text = new StringBuilder();
        bool phonetic = false, inText = false;
        for (int depth = xml.Depth; xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                bool opens = xml.NodeType == XmlNodeType.Element && !xml.IsEmptyElement;
                phonetic = xml.LocalName == "rPh" ? opens : phonetic;
                inText = opens && xml.LocalName == "t";
            }
            else if (inText && !phonetic)
            {
                text.Append(xml.Value);
            }
        }

        return XmlConvert.DecodeName(text.ToString());
    }

    public SheetCell SharedText(int index) => index < _strings.Count ? _strings[index] : throw new FormatException("A text is missing.");

    public CellFormat Format(string? style) =>
        (style is null ? 0 : Whole(style)) is var index && index < _formats.Length ? _formats[index] : CellFormat.General;

    /// <summary>Stops the reader at each element of a part. A part that is null has none.</summary>
    public IEnumerable<XmlReader> Elements(string? part)
    {
        using XmlReader? xml = part is null ? null : Open(part);
        while (xml is not null && xml.Read())
        {
            if (xml.Depth > Limits.Nesting)
            {
                throw new InputException("", $"the workbook is nested deeper than the limit of {Limits.Nesting} levels");
            }

            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }

    private static string? PartOf(Relationship[] relationships, string type) =>
        Array.Find(relationships, relationship => relationship.Type.EndsWith(type, StringComparison.Ordinal))?.Part;

    /// <summary>The name in the archive of a target that is absolute, or relative to <paramref name="folder"/>.</summary>
    private static string Resolve(string folder, string target)
    {
        List<string> steps = [];
        foreach (string step in Uri.UnescapeDataString(target is ['/', ..] ? target : folder + target).Split('/', '\\'))
        {
            if (step == ".." && steps.Count > 0)
            {
                steps.RemoveAt(steps.Count - 1);
            }
            else if (step is not ("" or "."))
            {
                steps.Add(step);
            }
        }

        return string.Join('/', steps);
    }

    private ZipArchiveEntry? Find(string part) => _zip.GetEntry(part)
        ?? _zip.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase));

    private XmlReader Open(string part)
    {
        ZipArchiveEntry entry = Find(part) ?? throw NotXlsx($"it lacks {SafeText.Quote(part)}");
        var settings = new XmlReaderSettings { CloseInput = true, DtdProcessing = DtdProcessing.Prohibit, IgnoreComments = true };
        return XmlReader.Create(entry.Open(), settings);
    }

    private static InputException NotXlsx(string why) => new("", $"this archive is not an xlsx workbook: {why}; save it as .xlsx or CSV");

    /// <summary>What a part refers to. The empty name stands for the package itself.</summary>
    private Relationship[] RelationshipsOf(string part)
    {
        string folder = part[..(part.LastIndexOf('/') + 1)];
        return
        [
            .. from xml in Elements($"{folder}_rels/{part[folder.Length..]}.rels")
               where xml.LocalName == "Relationship"
               select new Relationship(xml["Id"], xml["Type"] ?? "", Resolve(folder, xml["Target"] ?? "")),
        ];
    }

    private Sheet[] Sheets()
    {
        string book = (Find("_rels/.rels") is null ? null : PartOf(RelationshipsOf(""), "/officeDocument")) ?? "xl/workbook.xml";
        if (book.EndsWith(".bin", StringComparison.OrdinalIgnoreCase))
        {
            throw NotXlsx("it is a binary one (.xlsb)");
        }

        Relationship[] parts = RelationshipsOf(book);
        _strings.AddRange(
            from xml in Elements(PartOf(parts, "/sharedStrings")) where xml.LocalName == "si" select SheetCell.Of(ReadRuns(xml)));
        ReadFormats(PartOf(parts, "/styles"));
        List<Sheet> sheets = [];
        foreach (XmlReader xml in Elements(book))
        {
            switch (xml.LocalName)
            {
                case "workbookPr" when IsTrue(xml["date1904"]):
                    DateOffset = DaysTo1904;
                    break;
                case "calcPr":
                    AwaitsCalculation = IsTrue(xml["fullCalcOnLoad"]);
                    break;
                case "sheet" when sheets.Count == FileLimits.Sheets:
                    throw new InputException("", $"the workbook has more sheets than the limit of {FileLimits.Sheets}");
                case "sheet" when xml["state"] is null or "visible":
                    string? id = xml["id", "http://schemas.openxmlformats.org/officeDocument/2006/relationships"]
                        ?? xml["id", "http://purl.oclc.org/ooxml/officeDocument/relationships"];
                    sheets.Add(Worksheet.Open(this, xml["name"] ?? "", Array.Find(parts, part => part.Id == id)?.Part));
                    break;
            }
        }

        return [.. sheets];
    }

    private void ReadFormats(string? part)
    {
        Dictionary<int, CellFormat> custom = [];
        List<int> used = [];
        string? group = null;
        foreach (XmlReader xml in Elements(part))
        {
            group = xml.Depth == 1 ? xml.LocalName : group;
            if ((group, xml.LocalName) is ("numFmts", "numFmt"))
            {
                custom[Whole(xml["numFmtId"] ?? "0")] = CellFormat.Custom(xml["formatCode"] ?? "");
            }
            else if ((group, xml.LocalName) is ("cellXfs", "xf"))
            {
                used.Add(Whole(xml["numFmtId"] ?? "0"));
            }
        }

        _formats = [.. used.Select(id => custom.GetValueOrDefault(id) ?? CellFormat.BuiltIn(id))];
    }

    private sealed record Relationship(string? Id, string Type, string Part);
}
