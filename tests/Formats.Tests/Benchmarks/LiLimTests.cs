using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

public sealed class LiLimTests
{
    private const string Pairs = """
        2 10 1
        0 0 0 0 0 500 0 0 0
        1 1 1 -6 0 200 5 3 0
        2 4 0 7 10 300 5 0 4
        3 0 1 6 0 100 5 0 1
        4 4 3 -7 0 400 5 2 0
        """;

    [Fact]
    public void Pairs_become_shipments_and_vehicles_come_before_distance()
    {
        Problem expected = Read("""
            {
              "depots": [{"id": 0, "x": 0, "y": 0, "window": [0, 500]}],
              "vehicles": [{"id": 1, "count": 2, "capacity": 10, "fixedCost": 100000}],
              "customers": [
                {"id": 1, "x": 1, "y": 1, "window": [0, 200], "service": 5}, {"id": 2, "x": 4, "y": 0, "window": [10, 300], "service": 5},
                {"id": 3, "x": 0, "y": 1, "window": [0, 100], "service": 5}, {"id": 4, "x": 4, "y": 3, "window": [0, 400], "service": 5}
              ],
              "shipments": [{"pickup": 2, "delivery": 4, "load": 7}, {"pickup": 3, "delivery": 1, "load": 6}]
            }
            """);

        Leaves.AssertSame(expected, Read(Pairs));
        Leaves.AssertSame(expected, Read($"\n{Pairs.Replace(' ', '\t').Replace("\n", "\t\r\n")}\r\n-1\r\n"));
    }

    [Fact]
    public void Distances_are_not_rounded()
    {
        Problem problem = Read(Pairs);
        Plan plan = Evaluated(problem, ReadResult("Route #1: 3 1 2 4", problem)).Plans[0];

        Assert.True(plan.Feasible);
        Assert.Equal(100_000 + 1 + 1 + Math.Sqrt(10) + 3 + 5, plan.Totals.Cost, 6);
    }

    [Theory]
    [InlineData("2 10 1", "0 10 1", "line 1: the number of vehicles must be a whole number from 1 up")]
    [InlineData("2 10 1", "2 -10 1", "line 1, capacity: must not be negative")]
    [InlineData("0 0 0 0 0 500", "0 0 0 3 0 500", "line 2: the first row is the depot")]
    [InlineData("500 0 0 0", "500 0", "line 2: the line is cut short: the pickup's number is missing")]
    [InlineData("\n4 4 3 -7 0 400 5 2 0", "", "line 4: its delivery 4 is not a node of this file")]
    [InlineData("4 4 3", "3 4 3", "line 6: node 3 is given twice, first on line 5")]
    [InlineData("5 3 0", "5 2 0", "line 3: its pickup 2, on line 4, does not name node 1 as its delivery")]
    [InlineData("5 3 0", "5 0 0", "line 3: node 1 must name either its pickup or its delivery")]
    [InlineData("5 3 0", "5 3 4", "line 3: node 1 must name either its pickup or its delivery")]
    [InlineData("-6", "-5", "line 3: the demand must be -6, to match the pickup on line 5, but is -5")]
    [InlineData("10 300", "310 300", "line 4, window: closes at 300, before it opens at 310")]
    public void Faults_name_their_line(string passage, string replacement, string expected) =>
        Assert.Contains(expected, Refusal(Pairs.Replace(passage, replacement)));
}
