using System.Text;

namespace Islands.Formats.Tests;

/// <summary>A problem with all that its reader said.</summary>
internal sealed record Reading(Problem Problem, List<string> Notes, List<string> Warnings, List<ColumnReading> Columns)
{
    public Customer First => Problem.Customers[0];

    public Vehicle Van => Problem.Vehicles[0];

    /// <summary>A file of the folder Cases, with a fleet from there or a list of capacities.</summary>
    public static Reading Case(string file, string fleet = "1000") => Of(
        File.ReadAllBytes(CasePath(file)),
        fleet.Length == 0 ? new ReadOptions()
        : fleet.EndsWith(".csv", StringComparison.Ordinal) ? new ReadOptions { FleetPath = CasePath(fleet) }
        : Options(fleet));

    /// <param name="fleet">A table, or a list of capacities.</param>
    /// <param name="columns">Each is FIELD=HEADER.</param>
    public static Reading Of(string stops, string fleet = "1000", params string[] columns) => Of(
        Encoding.UTF8.GetBytes(stops),
        Options(fleet) with { Columns = columns.Select(entry => entry.Split('=')).ToDictionary(pair => pair[1], pair => pair[0]) });

    public static Reading Of(byte[] content, ReadOptions options)
    {
        var reading = new Reading(null, [], [], []);
        options = options with { Notice = reading.Notes.Add, Warning = reading.Warnings.Add, ColumnRead = reading.Columns.Add };
        return reading with { Problem = ProblemFile.Read(content, "f", options) };
    }

    /// <summary>A depot and one customer for each row, near each other. Further columns and their cells have tabs between them.</summary>
    public static string Stops(string headers, params string[] rows) => StopsWithDepot(headers, "", rows);

    public static string StopsWithDepot(string headers, string depot, params string[] rows) =>
        $"name\ttype\tlat\tlon\t{headers}\nHub\tdepot\t48.21\t16.36\t{depot}\n"
        + string.Concat(rows.Select((row, index) => $"{(char)('A' + index)}\t\t48.2{index}5\t16.39\t{row}\n"));

    /// <summary>Two vans with further columns.</summary>
    public static string Fleet(string headers, string cells) => $"id\tcount\t{headers}\nvan\t2\t{cells}\n";

    public static string Refused(Func<Reading> read) => Assert.Throws<InputException>(read).Message;

    public Reading WithoutWarnings()
    {
        Assert.Empty(Warnings);
        return this;
    }

    public Reading Warns(string passage)
    {
        Assert.Contains(Warnings, warning => warning.Contains(passage, StringComparison.Ordinal));
        return this;
    }

    /// <summary>The customers' windows, as "480-720 780-900".</summary>
    public string Windows() => string.Join(' ', Problem.Customers.Select(stop => $"{stop.Window?.Ready}-{stop.Window?.Due}"));

    /// <summary>The customers' demands and the first capacity, as "900 800 in 1000".</summary>
    public string Loads() =>
        $"{string.Join(' ', Problem.Customers.Select(stop => string.Join('/', stop.Demand)))} in {string.Join('/', Van.Capacity)}";

    private static string CasePath(string file) => Path.Combine(Samples.Root, "tests", "Formats.Tests", "Cases", file);

    private static ReadOptions Options(string fleet) => fleet.Contains('\n')
        ? new ReadOptions { FleetContent = Encoding.UTF8.GetBytes(fleet) }
        : new ReadOptions { Capacity = fleet.Length == 0 ? null : [.. fleet.Split(',').Select(double.Parse)] };
}
