using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

/// <summary>The sample result and its CSV file were written by release 1.0, whose stops have no start, leave or load.</summary>
public sealed class StoredResultTests
{
    private static readonly Problem Week = ProblemFile.Load(Sample("problem.json"));
    private static readonly Result Stored = ResultFile.Load(Sample("result.json"), Week);

    [Fact]
    public void Its_stops_get_what_evaluation_gives_them()
    {
        Assert.All(Routes(Stored).SelectMany(route => route.Stops), stop => Assert.Null(stop.Start));
        Leaves.AssertSame(Routes(Evaluated(Week, Stored)), Routes(StoredResult.Completed(Stored, Week)));
    }

    [Fact]
    public void Its_GeoJson_has_the_times_and_loads() =>
        Assert.Contains("\"start\":540,\"leave\":555,\"load\":[6,0]", Written(Stored, Week, ".geojson"));

    [Fact]
    public void The_columns_of_its_csv_file_keep_their_places_and_values()
    {
        string[] released = File.ReadAllLines(Sample("csv")), now = Written(Stored, Week, ".csv").TrimEnd().Split("\r\n");

        Assert.Equal(released, now.Select(row => row[..row.LastIndexOf(',')]));
        Assert.Equal(["load", "6|0", "0|0"], now.Take(3).Select(row => row.Split(',')[^1]));
    }

    private static Route[] Routes(Result result) => [.. result.Days.SelectMany(plans => plans[0].Routes)];

    private static string Sample(string ending) => Path.Combine(Root, "tests", "Formats.Tests", "Samples", $"release-1.0.{ending}");
}
