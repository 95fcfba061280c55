using System.Text;
using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

public sealed class SheetTests
{
    public const string Clean = """
        id,type,lat,lon,demand,ready,due,service
        D,depot,52.5,13.4,0,06:00,18:00,0
        007,customer,52.512,13.41,1200.5,08:30,12:00,5
        Café,customer,52.52,13.42,3.125,13:00,15:30,7.5

        """;

    public static readonly ReadOptions OneType = new() { Capacity = [2000], Vehicles = 3 };

    [Fact]
    public void A_clean_sheet_is_read()
    {
        Problem problem = Read(Clean, OneType);

        Leaves.AssertSame(new Depot { Id = "D", Lat = 52.5, Lon = 13.4, Window = new(360, 1080) }, problem.Depots.Single());
        Leaves.AssertSame(
            new Customer { Id = "007", Lat = 52.512, Lon = 13.41, Demand = [1200.5], Window = new(510, 720), Service = 5 },
            problem.Customers[0]);
        Leaves.AssertSame(new Vehicle { Id = "1", Count = 3, Capacity = [2000] }, problem.Vehicles.Single());
    }

    [Theory]
    [InlineData(",", ";")]
    [InlineData(",", "\t")]
    [InlineData(",", " , ")]
    [InlineData(",", ";", ".", ",")]
    [InlineData(",", "\t", ".", ",")]
    [InlineData(",", ";", ".", ",", "1200,5", "1.200,5")]
    [InlineData(",", ";", ".", ",", "1200,5", "1\u00A0200,5")]
    [InlineData("1200.5", " \"1,200.5\"")]
    [InlineData("id,type,lat,lon,demand,ready,due,service", " Name , TYPE,Latitude,LNG,Quantity (kg),From,Until,Service Time")]
    [InlineData("id,", "Name: Monday's \"big\" run, by lat\n\n,,,\nid,")]
    [InlineData("id,", "[\"Monday\"] list\nid,")]
    [InlineData("id,", "{Monday}\nid,")]
    [InlineData(",", ";", "id;", "sep=;\nid;")]
    [InlineData("\n007", "\n\n,,,,,,,\n  \n007")]
    [InlineData("\n", ",\n")]
    [InlineData("08:30", "8:30", "12:00", "12:00:00", "13:00", "1:00 PM", "15:30", "3.30pm", "06:00", "6 a.m.", "18:00", "18h00")]
    [InlineData("08:30", "510", ",5\n", ",0:05\n")]
    [InlineData("service", "service (s)", ",5\n", ",300\n", ",7.5", ",450")]
    [InlineData("ready,due", "window", "00,1", "00-1", "30,12", "30 – 12", ",0-1", ",0,1", "1200.5", "1.2005e3")]
    [InlineData("007", "=\"007\"", "depot", "DEPOT ", "customer", "", "52.52", "５２.５２")]
    public void A_sheet_as_people_save_it_gives_the_same_problem(params string[] replacements)
    {
        string text = replacements.Chunk(2).Aggregate(Clean, (edited, pair) => edited.Replace(pair[0], pair[1]));
        Assert.NotEqual(Clean, text);
        Leaves.AssertSame(Read(Clean, OneType), Read(text, OneType));
    }

    [Theory]
    [InlineData("1200.5", "\"1,200\"", "row 3, column E (demand): \"1,200\" is ambiguous: it could be 1.2 or 1200")]
    [InlineData("1200.5", "1200,5", "row 3, column I: this row has 9 cells, but the header has 8")]
    [InlineData("1200.5", "n/a", "row 3, column E (demand): \"n/a\" is not a number")]
    [InlineData("1200.5", "NaN", "row 3, column E (demand): \"NaN\" is not a number")]
    [InlineData("1200.5", "-1", "row 3, column E (demand): must not be negative")]
    [InlineData("08:30", "8.30", "row 3, column F (ready): \"8.30\" is ambiguous")]
    [InlineData("08:30", "0830", "row 3, column F (ready): \"0830\" is ambiguous")]
    [InlineData("08:30", "08:75", "row 3, column F (ready): \"08:75\" is not a time")]
    [InlineData("08:30", "13:00 PM", "row 3, column F (ready): \"13:00 PM\" is not a time")]
    [InlineData("15:30", "3:30", "row 4, column G (due): closes at 3:30, before it opens at 13:00; write 15:30")]
    [InlineData("52.52", "152.52", "row 4, column C (lat): must be between -90 and 90")]
    [InlineData("52.52", "", "row 4, column C (lat): is missing")]
    [InlineData("Café", "007", "row 4, column A (id): duplicate id: \"007\" is already used by row 3")]
    [InlineData("Café", "", "row 4, column A (id): is empty")]
    [InlineData("Café", "\"Café", "row 4, column A: a quotation mark opens here")]
    [InlineData(",15:30,7.5\n", "", "row 4: the file is cut short")]
    [InlineData("depot", "depto", "row 2, column B (type): unknown type \"depto\"")]
    [InlineData("depot", "", "row 1, column B (type): no row is a depot")]
    [InlineData("007,customer", "007,pickup", "row 3, column B (type): pickups and deliveries in one problem")]
    [InlineData("service", "Quantity", "row 1: columns E (demand) and H (Quantity) both mean demand")]
    [InlineData("lon", "place", "row 1: the header needs the columns lat and lon")]
    public void Faults_name_row_column_and_cause(string passage, string replacement, string expected) =>
        Assert.Contains(expected, Refusal(Clean.Replace(passage, replacement), OneType));

    [Fact]
    public void Unused_columns_are_listed()
    {
        List<string> notices = [];
        Problem problem = Read("name,id,type,x,y,demand,Phone,servce,\nDepot,0,depot,0,0,,,,note\n", OneType with { Notice = notices.Add });

        Assert.Equal("0", problem.Depots[0].Id);
        Assert.Equal(
            "Columns of the stops that were not used for planning, and travel with them as notes: "
                + "\"name\", \"Phone\", \"servce\" (did you mean service?), I (no header).",
            Assert.Single(notices));
    }

    [Theory]
    [InlineData("Total,,,,9", 2)]
    [InlineData("Total,,4,6,9", 2)]
    [InlineData("Total,,7,7,9", 3)]
    public void A_row_of_totals_is_told_from_a_customer_of_that_name(string lastRow, int customers) =>
        Assert.Equal(customers, Read($"id,type,x,y,demand\nD,depot,0,0,\na,,1,2,4\nb,,3,4,5\n{lastRow}\n", OneType).Customers.Count);

    [Fact]
    public void Cells_hold_lists_items_and_open_windows()
    {
        const string Text =
            "id,type,x,y,demand,prize,items,ready,lateCost\n0,depot,0,0\n"
                + "\"a\n\"\"b\"\"\",,1,2,3|4.5,\"[5, 6]\",120x80; 3*60 x 40r,9:00,2\n";
        var expected = new Customer
        {
            Id = "a\n\"b\"",
            X = 1,
            Y = 2,
            Demand = [3, 4.5],
            Prize = [5, 6],
            Items = [new(120, 80), new(60, 40, 3, true)],
            Window = new(540, double.PositiveInfinity),
            LateCost = 2,
        };
        Leaves.AssertSame(expected, Read(Text, new ReadOptions { Capacity = [9, 9] }).Customers.Single());
    }

    [Fact]
    public void A_range_or_samples_make_demands_random()
    {
        Problem problem = Read("id,type,x,y,demand range,demand samples\n0,depot,0,0\n1,,1,1,3-7\n2,,2,2,,4|6\n", OneType);

        Assert.Equal(DemandDistribution.PerCustomer, problem.Uncertainty.Demand);
        Assert.Equal(new DemandRange(3, 7), problem.Customers[0].DemandRange);
        Assert.Equal([4, 6], problem.Customers[1].DemandSamples);
    }

    [Fact]
    public void A_fleet_table_takes_every_vehicle_field()
    {
        const string Fleet = "Vehicle;Count;Depot;Capacity;Fixed cost;distanceCost;wait_cost;Overtime cost;Max distance;Max duration;"
            + "Fixed start;Open end;fuel.empty;Fuel full;Fuel price;CO2;Floor length;Floor width;Max stops;Skills;"
            + "End depot;Open start;Shift;Lunch;Rest after;Rest;Max driving;Wage per hour;Driving cost;Service cost;Profile;"
            + "Reload at;Max reloads\n"
            + "van;2;D;1500;40;0,5;0,1;1;200;8:00;yes;TRUE;0,08;0,125;1,7;2,3;420;180;30;crane;"
            + "D;yes;07:00-16:00;12:00-12:30;4:30;45;7:00;24;0,1;0,1;car;D;2";
        Vehicle van = Read(Clean, new ReadOptions { FleetContent = Encoding.UTF8.GetBytes(Fleet) }).Vehicles.Single();

        Assert.Empty(Leaves.Unset(van));
        Assert.Equal(
            (0.5, 480, new Fuel(0.08, 0.125, 1.7, 2.3), new Floor(420, 180)), (van.DistanceCost, van.MaxDuration, van.Fuel, van.Floor));
    }

    [Fact]
    public void Numbered_columns_are_kinds_of_load()
    {
        Problem problem =
            ProblemFile.Load(PathOf("formats/groceries.csv"), new ReadOptions { FleetPath = PathOf("formats/groceries-fleet.csv") });

        Assert.Equal([[12, 3], [8, 0], [5, 4]], problem.Customers.Select(customer => customer.Demand.ToArray()));
        Assert.Equal([15, 8], problem.Vehicles[0].Capacity);
    }

    [Theory]
    [InlineData("id,capacity,depot\nvan,5,X\n", "fleet.csv: row 2, column C (depot): unknown depot")]
    [InlineData("id,capacity,fuel full\nvan,5,1\n", "fleet.csv: row 2: fuel.empty is needed")]
    [InlineData("id,capacity,openEnd\nvan,5,maybe\n", "fleet.csv: row 2, column C (openEnd): must be yes or no")]
    [InlineData("id,size\nvan,5\n", "fleet.csv: row 1: a fleet's header needs the column capacity")]
    public void Faults_of_a_fleet_name_its_file(string fleet, string expected) =>
        Assert.StartsWith(
            expected, Refusal(Clean, new ReadOptions { FleetPath = "fleet.csv", FleetContent = Encoding.UTF8.GetBytes(fleet) }));

    [Fact]
    public void Fleet_options_are_needed_by_sheets_and_never_ignored()
    {
        Assert.Contains("give --capacity", Refusal(Clean));
        Assert.Contains("--vehicles: applies to a fleet of one type", Refusal(Text("bakery.json"), new ReadOptions { Vehicles = 2 }));
        Assert.Equal(7, Read(Text("formats/windows.txt"), new ReadOptions { Vehicles = 7 }).Vehicles[0].Count);
    }
}
