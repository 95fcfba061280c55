using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

public sealed class AllowedClientsTests
{
    private const string Sites = """
        NAME: sites
        TYPE: SDVRPTW
        DIMENSION: 4
        VEHICLES: 4
        CAPACITY: 9
        NODE_COORD_SECTION
        1 0 0
        2 1 1
        3 2 0
        4 3 0
        DEMAND_SECTION
        1 0
        2 1
        3 1
        4 1
        TIME_WINDOW_SECTION
        1 0 99
        2 0 99
        3 0 99
        4 0 99
        VEHICLES_ALLOWED_CLIENTS_SECTION
        1 2 3
        2 3
        3 2 3
        4
        EOF
        """;

    [Fact]
    public void Vehicles_with_the_same_clients_form_a_type()
    {
        Problem problem = Read(Sites);

        Assert.Equal([("1", 2), ("2", 1), ("4", 1)], problem.Vehicles.Select(type => (type.Id, type.Count.Value)));
        Assert.Equal(["1", "1 2", ""], problem.Customers.Select(customer => string.Join(' ', customer.Vehicles)));
        Assert.Equal(Rounding.None, problem.Travel.Rounding);
        Leaves.AssertSame(problem, Read(Written(stream => VrplibWriter.Write(problem, stream))));
    }

    [Fact]
    public void A_sol_file_keeps_each_route_on_its_type()
    {
        Problem problem = Read(Sites);
        Result plan = ReadResult("Route #2: 2\nRoute #3: 1\n", problem);

        Assert.Equal(["2", "1"], plan.Plans[0].Routes.Select(route => route.Vehicle));
        Assert.StartsWith("Route #1: 1\nRoute #2: 2\n", Written(plan, problem, ".sol"));
    }

    [Theory]
    [InlineData("2 3\n3 2 3", "2 5\n3 2 3", "line 23: client 5 is not a node of this file")]
    [InlineData("4\nEOF", "EOF", "line 21: VEHICLES_ALLOWED_CLIENTS_SECTION has 3 rows, but VEHICLES is 4")]
    public void Faults_name_their_line(string passage, string replacement, string expected) =>
        Assert.Contains(expected, Refusal(Sites.Replace(passage, replacement)));
}
