using static Islands.Formats.Tests.Reading;

namespace Islands.Formats.Tests;

public sealed class DoubtTests
{
    private const string Town = "id,type,lat,lon\nD,depot,52.48,-1.89\na,,52.50,-1.86\nb,,52.46,-1.91\nc,,52.49,-1.93\nd,,52.45,-1.87\n";

    public static TheoryData<string> Examples =>
        [.. Directory.EnumerateFiles(Samples.PathOf(""), "*.json", SearchOption.AllDirectories).Where(path => !path.Contains(".plan."))];

    [Theory]
    [MemberData(nameof(Examples))]
    public void The_examples_raise_no_doubt(string path) => Of(File.ReadAllBytes(path), new ReadOptions()).WithoutWarnings();

    [Theory]
    [InlineData("e,,52.47,1.88\n", "\"e\" is far from all other places, 255 km from their middle")]
    [InlineData("e,,53.47,-1.88\nf,,53.47,-1.88\n", "\"e\", \"f\" (2 places) are far from all other places")]
    [InlineData("e,,-1.88,52.47\nf,,-1.9,52.5\n", "(2 places) are far from all other places, but would be among them")]
    [InlineData("e,,0,0\nf,,0,0\n", "(2 places) are at 0,0")]
    public void A_stray_place_is_named(string rows, string expected) => Assert.Contains(expected, Assert.Single(Of(Town + rows).Warnings));

    [Theory]
    [InlineData(Town + "e,,53.48,-2.24\nf,,53.46,-2.21\n")]
    [InlineData("id,type,lat,lon\nD,depot,48.21,16.36\na,,47.07,15.44\nb,,47.81,13.04\nc,,47.27,11.39\n")]
    [InlineData("id,type,x,y\nD,depot,0.5,0.5\na,,0.11,0.92\nb,,0.87,0.23\n")]
    [InlineData("id,type,x,y\nD,depot,40,50\na,,45,52\nb,,42,55\n")]
    public void A_second_town_a_wide_area_and_a_plain_plane_raise_none(string text) => Of(text).WithoutWarnings();

    [Theory]
    [InlineData("distances", 3, 4, null)]
    [InlineData("distances", 3000, 4000, "may be in metres")]
    [InlineData("distances", 1.8, 2.4, "may be in miles")]
    [InlineData("durations", 270, 360, "may be in seconds")]
    [InlineData("distances", 3, 99999, "99999, which look like \"no road\"")]
    public void A_matrix_is_compared_with_the_coordinates(string name, double near, double far, string? expected)
    {
        Reading reading = Of(
            $$$"""
            {"depots": [{"id": "d", "lat": 50, "lon": 8}], "vehicles": [{"id": "v", "capacity": 9}],
             "customers": [{"id": "a", "lat": 50.02, "lon": 8.01}, {"id": "b", "lat": 50.01, "lon": 8.04}],
             "travel": {"{{{name}}}": [[0, {{{near}}}, {{{far}}}], [{{{near}}}, 0, {{{near}}}], [{{{far}}}, {{{near}}}, 0]]}}
            """,
            "");
        _ = expected is null ? reading.WithoutWarnings() : reading.Warns(expected);
    }

    [Fact]
    public void Metres_show_without_coordinates_in_legs_that_outlast_the_day() => Of(
        """
        {"depots": [{"id": "d", "window": [480, 1080]}], "vehicles": [{"id": "v", "capacity": 9}], "customers": [{"id": "a"}],
         "travel": {"distances": [[0, 2900], [2900, 0]]}}
        """,
        "").Warns("may be in metres");

    [Fact]
    public void Only_a_plan_that_drives_a_marked_leg_is_warned_of()
    {
        Problem problem = Case("sentinel-int32.json", "").Problem;

        Assert.Null(NoRoadMarker.Driven(problem, Samples.ResultOf(Samples.RouteOf("van", "a", "b"))));
        Assert.StartsWith(
            "The plan drives 2 legs that look like \"no road\": a to island (2147483647), island to b (2147483647).",
            NoRoadMarker.Driven(problem, Samples.ResultOf(Samples.RouteOf("van", "a", "island", "b"))));
    }
}
