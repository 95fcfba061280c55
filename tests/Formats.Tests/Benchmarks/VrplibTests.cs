using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

public sealed class VrplibTests
{
    private const string Corners = "formats/corners.vrp";

    [Fact]
    public void Alike_vehicles_form_a_type_named_after_the_first()
    {
        Problem problem = Read(Edited(Corners, "2 10\n3 20", "2 20\n3 10").Replace("2 5\n3 8", "2 8\n3 5"));

        Assert.Equal(
            [("1", 2, 10.0, 5.0), ("2", 1, 20.0, 8.0)],
            problem.Vehicles.Select(type => (type.Id, type.Count.Value, type.Capacity[0], type.FixedCost)));
        Assert.Equal(["1", "2", "1"], problem.NumberedVehicles);
        Assert.Equal(["2", "3", "4", "5"], problem.Customers.Select(customer => customer.Id));
    }

    [Theory]
    [InlineData("FULL_MATRIX", "9 1 2 3\n1 9 4 5 2 4 9 6\n3 5 6 9")]
    [InlineData("UPPER_ROW", "1 2 3 4 5 6")]
    [InlineData("LOWER_COL", "1 2 3 4 5 6")]
    [InlineData("LOWER_ROW", "1\n2 4\n3 5 6")]
    [InlineData("UPPER_COL", "1 2 4 3 5 6")]
    [InlineData("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0")]
    [InlineData("LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0")]
    [InlineData("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0")]
    [InlineData("UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0")]
    public void Every_layout_gives_the_same_matrix_with_the_depot_first(string layout, string weights)
    {
        Problem problem = Read(Explicit(layout, weights));

        Assert.Equal("3", problem.Depots[0].Id);
        Leaves.AssertSame(new TravelMatrix(4, [0, 2, 4, 6, 2, 0, 1, 3, 4, 1, 0, 5, 6, 3, 5, 0]), problem.Travel.Distances);
    }

    [Theory]
    [InlineData("1 2 3 4 5", "line 5: EDGE_WEIGHT_SECTION has 5 numbers, but UPPER_ROW for DIMENSION 4 has 6")]
    [InlineData("1 2 3\n-4 5 6", "line 7: a distance must not be negative")]
    [InlineData("1 2 3\nNaN 5 6", "line 7: a value of EDGE_WEIGHT_SECTION must be a finite number")]
    public void A_broken_matrix_is_named_by_line(string weights, string expected) =>
        Assert.Contains(expected, Refusal(Explicit("UPPER_ROW", weights)));

    [Theory]
    [InlineData("CVRP", "3", Rounding.Nearest)]
    [InlineData("CVRP", "3.0", Rounding.Nearest)]
    [InlineData("CVRP", "3.5", Rounding.None)]
    [InlineData("VRPTW", "3", Rounding.Tenths)]
    [InlineData("CVRPTW", "3", Rounding.Tenths)]
    [InlineData("PCVRPTW", "3", Rounding.Tenths)]
    [InlineData("HFVRP", "3", Rounding.None)]
    [InlineData("MDVRPTW", "3", Rounding.None)]
    [InlineData("SDVRPTW", "3", Rounding.None)]
    [InlineData("VRPTW (a remark)", "3", Rounding.Tenths)]
    public void Rounding_follows_the_set_unless_given(string type, string x, Rounding expected)
    {
        string text = Edited(Corners, "HFVRP", type).Replace("2 3 4", $"2 {x} 4");
        Assert.Equal(expected, Read(text).Travel.Rounding);
        Assert.Equal(Rounding.Tenths, Read(text, new ReadOptions { Rounding = Rounding.Tenths }).Travel.Rounding);
    }

    [Fact]
    public void Depots_windows_prizes_and_limits_are_read()
    {
        Problem problem = Read("""
            NAME: m
            DIMENSION: 3
            CAPACITY: 9
            DISTANCE : 200.0
            SERVICE_TIME : 10
            NODE_COORD_SECTION
            1 0 0
            2 1 1
            3 2 2
            DEMAND_SECTION
            3 4
            1 0
            2 0
            TIME_WINDOW_SECTION
            1 0 90
            2 0 80
            3 5 70
            PRIZE_SECTION
            1 0
            2 0
            3 12
            VEHICLES_DEPOT_SECTION
            1 1
            2 2
            3 2
            DEPOT_SECTION
            1
            2
            """);

        Leaves.AssertSame(
            new Customer { Id = "3", X = 2, Y = 2, Demand = [4], Service = 10, Window = new(5, 70), Prize = [12] },
            problem.Customers.Single());
        Leaves.AssertSame(new Vehicle { Id = "2", Count = 2, Depot = "2", Capacity = [9], MaxDuration = 200 }, problem.Vehicles[1]);
    }

    [Theory]
    [InlineData("DIMENSION : 5", "DIMENSION : 6", "line 7: NODE_COORD_SECTION has 5 rows, but DIMENSION is 6")]
    [InlineData("DIMENSION : 5", "DIMENSION : 2000000000", "line 4: DIMENSION is 2000000000, over the limit")]
    [InlineData("DIMENSION : 5", "DIMENSION : 1000000", "has 5 rows, but DIMENSION is 1000000")]
    [InlineData("VEHICLES : 3", "VEHICLES : 2000000000", "line 19: CAPACITY_SECTION has 3 rows, but VEHICLES is 2000000000")]
    [InlineData("3 -3 4", "3 NaN 4", "line 10: a value of NODE_COORD_SECTION must be a finite number, not \"NaN\"")]
    [InlineData("3 -3 4", "3 -3", "line 10: a row of NODE_COORD_SECTION has 3 numbers, but this one has 2")]
    [InlineData("3 -3 4", "2 -3 4", "line 10: node 2 is given twice, first on line 9")]
    [InlineData("3 -3 4", "7 -3 4", "line 10: node 7 is not among 1 to 5")]
    [InlineData("4 9\n", "4 -9\n", "line 17, demand: must not be negative")]
    [InlineData("3 20", "3 -20", "line 22, capacity: must not be negative")]
    [InlineData("1\n-1", "8\n-1", "line 28: depot 8 is not a node")]
    [InlineData("EUC_2D", "MAN_2D", "line 6: EDGE_WEIGHT_TYPE \"MAN_2D\" is not supported")]
    [InlineData("DEMAND_SECTION", "STACKING_SECTION", "line 13: \"STACKING_SECTION\" is not supported")]
    [InlineData("HFVRP", "SDVRP", "line 3: problems of TYPE SDVRP are not supported")]
    public void Faults_are_named_by_line_and_cost_no_memory(string passage, string replacement, string expected)
    {
        string text = Edited(Corners, passage, replacement);
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains(expected, Refusal(text));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void A_file_cut_before_its_depot_is_refused()
    {
        string text = Text(Corners);
        Assert.All(
            Enumerable.Range(0, text.IndexOf("1\n-1", StringComparison.Ordinal)),
            length => Assert.Contains("line ", Refusal(text[..length])));
    }

    [Theory]
    [InlineData(Corners)]
    [InlineData("formats/windows.txt")]
    [InlineData("studies/R101.txt")]
    public void A_plan_costs_the_same_after_writing(string example)
    {
        foreach (Rounding rounding in Enum.GetValues<Rounding>())
        {
            Problem problem = ProblemFile.Load(PathOf(example), new ReadOptions { Rounding = rounding });
            Problem again = Read(Written(stream => VrplibWriter.Write(problem, stream)));
            const string Sol = "Route #1: 1 2\nRoute #3: 3";
            Plan before = Evaluated(problem, ReadResult(Sol, problem)).Plans[0], after = Evaluated(again, ReadResult(Sol, again)).Plans[0];

            Leaves.AssertSame(before.Totals, after.Totals);
            Assert.Equal(before.Violations.Count, after.Violations.Count);
        }
    }

    [Fact]
    public void What_does_not_fit_is_refused_by_name() => Assert.Contains(
        "cannot hold lateCost, a prize on only some customers",
        Assert.Throws<InputException>(() => VrplibWriter.Write(Load("bakery.json"), Stream.Null)).Message);

    private static string Explicit(string layout, string weights) => $"""
        DIMENSION : 4
        CAPACITY : 5
        EDGE_WEIGHT_TYPE : EXPLICIT
        EDGE_WEIGHT_FORMAT : {layout}
        EDGE_WEIGHT_SECTION
        {weights}
        DEMAND_SECTION
        1 1
        2 1
        3 0
        4 1
        DEPOT_SECTION
        3
        -1
        """;
}
