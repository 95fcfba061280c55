using System.Runtime.InteropServices;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>The headers and sections of a VRPLIB file. Memory grows with the rows read, not with the stated DIMENSION.</summary>
internal sealed class VrplibText
{
    private static readonly string[] TextHeaders =
    [
        "NAME", "COMMENT", "TYPE", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "EDGE_WEIGHT_UNIT_OF_MEASUREMENT", "NODE_COORD_TYPE",
        "DISPLAY_DATA_TYPE",
    ];

    private static readonly string[] NumberHeaders =
    [
        "DIMENSION", "CAPACITY", "VEHICLES", "DISTANCE", "SERVICE_TIME", "VEHICLES_MAX_DURATION", "VEHICLES_MAX_DISTANCE",
        "VEHICLES_FIXED_COST", "VEHICLES_UNIT_DISTANCE_COST", "VEHICLES_MAX_RELOADS",
    ];

    private static readonly string[] SectionNames =
    [
        "NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_SECTION", "DEMAND_SECTION", "SERVICE_TIME_SECTION",
        "TIME_WINDOW_SECTION", "PRIZE_SECTION", "DEPOT_SECTION", "CAPACITY_SECTION", "VEHICLES_DEPOT_SECTION",
        "VEHICLES_FIXED_COST_SECTION", "VEHICLES_UNIT_DISTANCE_COST_SECTION", "VEHICLES_MAX_DURATION_SECTION",
        "VEHICLES_MAX_DISTANCE_SECTION", "VEHICLES_ALLOWED_CLIENTS_SECTION", "BACKHAUL_SECTION", "RELEASE_TIME_SECTION",
        "VEHICLES_RELOAD_DEPOT_SECTION", "VEHICLES_MAX_RELOADS_SECTION", "MUTUALLY_EXCLUSIVE_GROUP_SECTION",
    ];

    private readonly Dictionary<string, VrplibHeader> _headers = [];
    private readonly Dictionary<string, VrplibSection> _sections = [];
    private readonly LineReader _lines;

    public VrplibText(string text)
    {
        _lines = new LineReader(text);
        VrplibSection? section = null;
        while (!HasEof && _lines.NextLine())
        {
            if (_lines.StartsWithNumber || (section is not null && IsNonFinite(_lines.Rest)))
            {
                (section ?? throw _lines.Error("numbers stand outside any section")).ReadRow(_lines);
            }
            else if (_lines.Rest[0] != '#')
            {
                section = ReadKeyword();
            }
        }

        if (!HasEof && section is { Name: not "DEPOT_SECTION" } && !char.IsWhiteSpace(text[^1]))
        {
            throw _lines.Error($"the file is cut short in {section.Name}: it ends within a line, and without EOF");
        }
    }

    public bool HasEof { get; private set; }

    public static bool Recognises(string text)
    {
        var lines = new LineReader(text);
        for (int seen = 0; seen < 20 && lines.NextLine(); seen++)
        {
            string keyword = Keyword(lines.Rest);
            ReadOnlySpan<char> after = lines.Rest[keyword.Length..].TrimStart();
            if (SectionNames.Contains(keyword)
                || (after is [':', ..] && keyword is "NAME" or "TYPE" or "DIMENSION" && !after.ContainsAny(",;")))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Refuses a matrix past the limit by the headers before it, without decoding hundreds of megabytes.</summary>
    public static void CheckStart(ReadOnlyMemory<byte> utf8)
    {
        const string Matrix = "EDGE_WEIGHT_SECTION";
        string start = TextDecoder.ToText(utf8[..Math.Min(utf8.Length, 4096)]);
        if (start.IndexOf(Matrix, StringComparison.Ordinal) is > 0 and var at && start[at - 1] == '\n' && Recognises(start))
        {
            _ = new VrplibText($"{start[..at]}{Matrix}\nEOF");
        }
    }

    public VrplibHeader? Header(string name) => _headers.GetValueOrDefault(name);

    public VrplibSection? Section(string name) => _sections.GetValueOrDefault($"{name}_SECTION");

    public InputException Missing(string what) => _lines.Error(HasEof ? $"{what} is missing" : $"the file is cut short: {what} is missing");

    private static bool IsNonFinite(ReadOnlySpan<char> line) => Keyword(line) is "NAN" or "INF" or "INFINITY";

    private static string Keyword(ReadOnlySpan<char> line) =>
        line[..(line.IndexOfAny(": \t\u00A0") is >= 0 and var end ? end : line.Length)].ToString().ToUpperInvariant();

    /// <summary>Takes in a header, or returns the section that begins here.</summary>
    private VrplibSection? ReadKeyword()
    {
        string keyword = Keyword(_lines.Rest);
        if (keyword == "EOF")
        {
            HasEof = true;
            return null;
        }

        if (!_lines.SkipPast(':'))
        {
            _lines.Word();
        }

        if (SectionNames.Contains(keyword))
        {
            _lines.ExpectEnd(keyword);
            if (keyword == "EDGE_WEIGHT_SECTION" && Header("DIMENSION")?.Numbers[0] is > Limits.MatrixSize and var size)
            {
                throw _lines.Error($"EDGE_WEIGHT_SECTION: {VrplibMatrix.OverLimit((int)size)}");
            }

            var section = new VrplibSection(keyword, _lines.Number);
            return _sections.TryAdd(keyword, section) ? section : throw _lines.Error($"{keyword} is given twice");
        }

        var header = new VrplibHeader(_lines.Number, _lines.Rest.ToString(), ReadNumbers(keyword));
        return _headers.TryAdd(keyword, header) || keyword == "COMMENT" ? null : throw _lines.Error($"{keyword} is given twice");
    }

    private double[] ReadNumbers(string keyword)
    {
        if (TextHeaders.Contains(keyword))
        {
            return [];
        }

        if (!NumberHeaders.Contains(keyword))
        {
            string nearest = Spelling.Nearest(keyword, [.. TextHeaders, .. NumberHeaders, .. SectionNames]);
            throw _lines.Error($"{SafeText.Quote(keyword)} is not supported; the nearest known keyword is {nearest}");
        }

        List<double> numbers = [keyword switch
        {
            "DIMENSION" => _lines.ReadWhole(keyword, 1, Limits.Customers + Limits.Depots),
            "VEHICLES" => _lines.ReadWhole(keyword, 1),
            _ => _lines.ReadNumber(keyword),
        }];
        while (keyword == "CAPACITY" && _lines.HasWord)
        {
            numbers.Add(_lines.ReadNumber(keyword));
        }

        _lines.ExpectEnd(keyword);
        return [.. numbers];
    }
}

/// <summary>A <c>KEYWORD : value</c> line.</summary>
internal sealed record VrplibHeader(int Line, string Text, double[] Numbers)
{
    /// <summary>The value without a remark after it, as in <c>TYPE: TSP (M. Hofmeister)</c>.</summary>
    public string Word => Text.Split([' ', '\t', '(', '#'], 2)[0].ToUpperInvariant();

    public InputException Error(string cause) => new($"line {Line}", cause);
}

/// <summary>The rows of numbers under one section heading.</summary>
internal sealed class VrplibSection(string name, int line)
{
    private readonly string _entry = $"a value of {name}";
    private readonly List<double> _values = [];
    private readonly List<int> _starts = [0];
    private readonly List<int> _lines = [];
    private int[] _rowOf = [];

    public string Name => name;

    public int Line => line;

    public int Rows => _lines.Count;

    /// <summary>Every number, whatever its row.</summary>
    public ReadOnlySpan<double> Values => CollectionsMarshal.AsSpan(_values);

    /// <summary>The values of one node or vehicle, counted from 0. Call <see cref="Index"/> first.</summary>
    public ReadOnlySpan<double> this[int index] => Row(_rowOf[index])[1..];

    public void ReadRow(LineReader lines)
    {
        while (lines.HasWord)
        {
            _values.Add(lines.ReadNumber(_entry));
        }

        _starts.Add(_values.Count);
        _lines.Add(lines.Number);
    }

    public ReadOnlySpan<double> Row(int row) => Values[_starts[row].._starts[row + 1]];

    public int LineOf(int index) => _lines[_rowOf[index]];

    public int LineOfValue(int position) => _lines[_starts.BinarySearch(position) is var row && row >= 0 ? row : ~row - 1];

    public InputException Error(string cause) => new($"line {line}", cause);

    /// <summary>Checks that each number from <paramref name="first"/> on has one row.</summary>
    /// <param name="width">The values that a row must have, or null where rows are lists of any length.</param>
    public VrplibSection Index(string what, int first, int count, int? width)
    {
        for (int row = 0; row < Rows; row++)
        {
            if (width is not null && Row(row).Length != width + 1)
            {
                throw new InputException(
                    $"line {_lines[row]}", $"a row of {name} has {width + 1} numbers, but this one has {Row(row).Length}");
            }
        }

        if (Rows != count)
        {
            throw Error($"{name} has {Rows} rows, but {(what == "node" ? "DIMENSION" : "VEHICLES")} is {count}");
        }

        _rowOf = new int[count];
        Array.Fill(_rowOf, -1);
        for (int row = 0; row < Rows; row++)
        {
            double number = Row(row)[0], index = number - first;
            string? fault = !double.IsInteger(index) || index < 0 || index >= count ? $"is not among {first} to {first + count - 1}"
                : _rowOf[(int)index] >= 0 ? $"is given twice, first on line {LineOf((int)index)}"
                : null;
            if (fault is not null)
            {
                throw new InputException($"line {_lines[row]}", $"{what} {Numbers.Text(number)} {fault}");
            }

            _rowOf[(int)index] = row;
        }

        return this;
    }
}
