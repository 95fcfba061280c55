using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

public sealed class TsplibTests
{
    [Theory]
    [InlineData("fractional.tsp", 5)]
    [InlineData("remark.tsp", 12)]
    [InlineData("geo.tsp", 145 + 199 + 253)]
    [InlineData("att.tsp", 95 + 127 + 159)]
    [InlineData("ceil.tsp", 6)]
    public void A_tour_has_the_length_that_TSPLIB_defines(string file, double length)
    {
        Problem problem = Reading.Case(file, "").WithoutWarnings().Problem;
        Assert.Equal(length, Evaluated(problem, ResultOf(RouteOf("1", "2", "3"))).Cost);
    }

    [Theory]
    [InlineData("0.00 0.00", "0.00 1.00", 112)]
    [InlineData("0.30 0.00", "-0.30 0.00", 112)]
    [InlineData("0.00 0.00", "0.00 0.59", 110)]
    public void A_GEO_coordinate_is_degrees_and_minutes(string from, string to, double kilometres) => Assert.Equal(
        kilometres,
        Read($"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 {from}\n2 {to}\nEOF\n").Travel.Distances[0, 1]);

    [Fact]
    public void Loading_benchmarks_are_not_rounded()
    {
        Problem problem = Reading.Case("floors-whole.txt", "").Problem;
        Assert.Equal(2.83, Evaluated(problem, ResultOf(RouteOf("1", "1"))).Cost, 2);
    }

    [Fact]
    public void The_manual_names_the_sets_that_are_published_unrounded_despite_whole_coordinates()
    {
        Assert.Equal(Rounding.Nearest, Reading.Case("whole-unrounded.vrp", "").Problem.Travel.Rounding);
        Assert.Contains("CMT and Golden 9 to 16", File.ReadAllText(Path.Combine(Root, "docs", "benchmark-formats.md")));
    }

    [Fact]
    public void A_matrix_past_the_limit_is_refused_before_its_numbers_are_read() => Assert.Contains(
        "line 4: EDGE_WEIGHT_SECTION: a matrix for 15001 nodes is over the limit of 15000",
        Refusal("TYPE: TSP\nDIMENSION: 15001\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 1 unread\n"));
}
