using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

public sealed class VrplibGoodsTests
{
    private const string Trips = """
        NAME: trips
        TYPE: MTVRPTWR
        DIMENSION: 5
        VEHICLES: 3
        CAPACITY: 9
        NODE_COORD_SECTION
        1 0 0
        2 9 0
        3 1 1
        4 2 0
        5 3 0
        DEMAND_SECTION
        1 0
        2 0
        3 6
        4 6
        5 0
        BACKHAUL_SECTION
        1 0
        2 0
        3 0
        4 0
        5 4
        RELEASE_TIME_SECTION
        1 0
        2 0
        3 0
        4 25
        5 0
        VEHICLES_RELOAD_DEPOT_SECTION
        1 1 2
        2
        3 1 2
        VEHICLES_MAX_RELOADS: 2
        MUTUALLY_EXCLUSIVE_GROUP_SECTION
        2 4 5
        1 3
        DEPOT_SECTION
        1
        2
        EOF
        """;

    private static string Vrplib(Problem problem) => Written(stream => VrplibWriter.Write(problem, stream));

    [Fact]
    public void Every_section_has_its_counterpart()
    {
        Problem problem = Read(Trips);

        Assert.Equal([(0, 0), (0, 25), (4, 0)], problem.Customers.Select(customer => (customer.Returns.Sum(), customer.Release)));
        Assert.Equal(["2 at 1 2", "1 at "], problem.Vehicles.Select(type => $"{type.Count} at {string.Join(' ', type.ReloadAt)}"));
        Assert.Equal(2, problem.Vehicles[0].MaxReloads);
        Assert.Equal([["3"], ["4", "5"]], problem.Alternatives);
        Assert.Equal((Rounding.Tenths, StopOrder.Any), (problem.Travel.Rounding, problem.StopOrder));
    }

    [Theory]
    [InlineData("VRPB", StopOrder.Backhauls)]
    [InlineData("VRPSPD", StopOrder.Any)]
    [InlineData("GVRP", StopOrder.Any)]
    public void What_is_written_reads_back(string type, StopOrder order)
    {
        Problem problem = Read(Trips.Replace("MTVRPTWR", type));

        Assert.Equal(order, problem.StopOrder);
        Leaves.AssertSame(problem, Read(Vrplib(problem)));
    }

    [Fact]
    public void Named_places_are_written_as_node_numbers()
    {
        Problem written = Read(Vrplib(Read("""
            {"depots": [{"id": "yard", "x": 0, "y": 0}, {"id": "quay", "x": 5, "y": 0}],
             "vehicles": [{"id": "van", "capacity": [4, 4], "reloadAt": ["quay"]}],
             "customers": [{"id": "home", "x": 1, "y": 1, "returns": [0, 2]}, {"id": "locker", "x": 2, "y": 1}],
             "alternatives": [["locker", "home"]]}
            """)));

        Assert.Equal(["2"], written.Vehicles[0].ReloadAt);
        Assert.Equal([["4", "3"]], written.Alternatives);
        Assert.Equal([[0, 2], []], written.Customers.Select(customer => customer.Returns));
    }

    [Fact]
    public void What_does_not_fit_is_refused_by_name()
    {
        Problem problem = Read(Trips);
        static void AssertRefused(string name, Problem misfit) =>
            Assert.Equal($"VRPLIB cannot hold {name}; use .json", Assert.Throws<InputException>(() => Vrplib(misfit)).Message);

        AssertRefused("shipments", problem with { Shipments = [new() { Pickup = "3", Delivery = "4" }] });
        AssertRefused("stopOrder deliveriesFirst", problem with { StopOrder = StopOrder.DeliveriesFirst });
        AssertRefused("a depot's service", problem with { Depots = [problem.Depots[0] with { Service = 5 }, problem.Depots[1]] });
        AssertRefused("divisible", problem.AllDivisible());
        AssertRefused(
            "stopOrder backhauls with openEnd",
            problem with { StopOrder = StopOrder.Backhauls, Vehicles = [problem.Vehicles[0] with { OpenEnd = true }] });
    }

    [Theory]
    [InlineData("BACKHAUL_SECTION\n1 0", "BACKHAUL_SECTION\n1 2", "line 19: the backhaul of a depot must be 0")]
    [InlineData("TIME_SECTION\n1 0", "TIME_SECTION\n1 2", "line 25: the release time of a depot must be 0")]
    [InlineData("5 4", "5 -4", "line 23, returns: must not be negative")]
    [InlineData("4 25", "4 -25", "line 28, release: must not be negative")]
    [InlineData("1 1 2\n2\n3 1 2", "1 1 2\n2\n3 1 4", "line 33, reloadAt: unknown depot \"4\"")]
    [InlineData("RELOADS: 2", "RELOADS: 1.5", "line 34: a number of reloads must be whole, not 1.5")]
    [InlineData("RELOADS: 2", "RELOADS: -1", "line 34, maxReloads: must not be negative")]
    [InlineData("2 4 5", "2 4 9", "line 36: unknown customer \"9\"")]
    [InlineData("2 4 5", "2 4 3", "line 36: a customer can be in one list of alternatives only; \"3\" is already used by line 37")]
    [InlineData("2 4 5", "2", "line 36: needs at least one customer")]
    [InlineData("2 4 5", "1 4 5", "line 37: group 1 is given twice")]
    public void Faults_name_their_line(string passage, string replacement, string expected) =>
        Assert.Contains(expected, Refusal(Trips.Replace(passage, replacement)));

    [Theory]
    [InlineData("VRPB", "BACKHAUL")]
    [InlineData("MTVRP", "VEHICLES_RELOAD_DEPOT")]
    [InlineData("GVRP", "MUTUALLY_EXCLUSIVE_GROUP")]
    public void A_type_is_not_read_without_its_section(string type, string section) => Assert.Contains(
        $"{section}_SECTION, which TYPE {type} needs, is missing",
        Refusal($"TYPE: {type}\nDIMENSION: 2\nCAPACITY: 1\nNODE_COORD_SECTION\n1 0 0\n2 1 0\nDEMAND_SECTION\n1 0\n2 1\nEOF"));

    [Fact]
    public void A_depot_within_a_sol_route_is_a_reload()
    {
        const string Route = "Route #1: 2 1 3 0 4\n";
        Problem problem = Read(Trips);
        Result result = ReadResult(Route, problem);

        Assert.Equal(
            [(null, "3"), ("2", "4"), ("1", "5")], result.Plans[0].Routes[0].Stops.Select(stop => (stop.ReloadBefore, stop.Customer)));
        Assert.StartsWith(Route, Written(result, problem, ".sol"));
    }

    [Fact]
    public void Trips_that_go_nowhere_are_left_out() =>
        Leaves.AssertSame(ReadResult("Route #1: 2 1 3", Read(Trips)), ReadResult("Route #1: 0 0 2 1 1 3 0\nRoute #3: 0", Read(Trips)));

    [Theory]
    [InlineData("1 2 3")]
    [InlineData("2 3 1")]
    [InlineData("2 0 1 3")]
    public void A_depot_stands_only_between_two_customers(string route) => Assert.Contains(
        "a depot stands only between two of them",
        Assert.Throws<InputException>(() => ReadResult($"Route #1: {route}", Read(Trips))).Message);
}
