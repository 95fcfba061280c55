using static Islands.Formats.Tests.Reading;

namespace Islands.Formats.Tests;

/// <summary>Pickups and deliveries in one table of stops.</summary>
public sealed class ShipmentRowTests
{
    [Theory]
    [InlineData("Shipment", "pickup,S1,5", "delivery,S1,", "A>B 5")]
    [InlineData("Shipment", "delivery,S1,5", "pickup,s1,5", "B>A 5")]
    [InlineData("Pair", ",S1,0", "P,S1,5", "B>A 5")]
    [InlineData("Order no", "pickup,17,5", "drop off,17,-5", "A>B 5")]
    [InlineData("Sendung", "Lieferung,S1,5", "Abholung,S1,", "B>A 5")]
    [InlineData("Expédition", "Enlèvement,S1,5", "Livraison,S1,", "A>B 5")]
    [InlineData("Envío", "Recogida,S1,5", "Entrega,S1,", "A>B 5")]
    [InlineData("Zending", "Laden,S1,5", "Lossen,S1,", "A>B 5")]
    [InlineData("Shipment", ",S1,-5", ",S1,5", "B>A 5")]
    public void Two_rows_make_a_shipment(string header, string first, string second, string expected)
    {
        Problem problem = Of(Sheet($"{header},Load", first, second, ",,3")).WithoutWarnings().Problem;
        Assert.Equal(expected, Shipments(problem));
        Assert.Equal([0, 0, 3], problem.Customers.Select(customer => customer.Demand.Sum()));
        Assert.Equal(ServiceKind.Delivery, problem.Service);
        Assert.Contains(header, problem.Customers[1].Notes.Keys);
    }

    [Fact]
    public void Without_types_the_first_row_is_the_pickup_with_a_warning()
    {
        string sheet = Sheet("Shipment,Load", ",S1,5", ",S2,2", ",S2,2", ",S1,5");
        Assert.Equal("A>D 5, B>C 2", Shipments(Of(sheet).Warns("the pickups are in rows 3, 4").Problem));
        Assert.Equal("5 2 2 5 in 9", Of(sheet, "9", "notes=Shipment").WithoutWarnings().Loads());
    }

    [Theory]
    [InlineData("Shipment", ",1Z001,5", ",1Z002,2", ",1Z003,1")]
    [InlineData("Shipment", ",S1,5", ",S1,2", ",S1,1")]
    [InlineData("Shipment", "delivery,S1,5", "delivery,S1,2", ",,1")]
    [InlineData("Shipment", "pickup,S1,5", "pickup,S1,2", "pickup,S2,1")]
    [InlineData("Order", ",S1,5", ",S1,2", ",,1")]
    public void A_column_that_pairs_nothing_stays_a_note(string header, string first, string second, string third)
    {
        Reading reading = Of(Sheet($"{header},Load", first, second, third)).WithoutWarnings();
        Assert.Equal("5 2 1 in 1000", reading.Loads());
        Assert.Empty(reading.Problem.Shipments);
        Assert.Contains(header, reading.First.Notes.Keys);
    }

    [Fact]
    public void Two_lines_of_an_order_at_one_place_are_no_shipment() =>
        Assert.Empty(Of("name,type,x,y,shipment\nHub,depot,0,0,\nA,,1,1,S1\nB,,1,1,S1\n").WithoutWarnings().Problem.Shipments);

    [Fact]
    public void Pairs_without_types_among_other_texts_are_warned_of() =>
        Assert.Empty(Of(Sheet("Shipment", ",S1", ",S1", ",S2")).Warns("\"S2\" (row 5) is no pair").Problem.Shipments);

    [Fact]
    public void The_terms_come_from_either_row_in_the_fleet_s_units()
    {
        string sheet =
            Sheet("Shipment,Weight (t),Pallets,Max ride (h),Prize,Priority", "pickup,S1,0.5,,,40,", "delivery,S1,500 kg,2,1.5,,low");
        Problem problem = Of(sheet, Fleet("Payload (kg)\tPallets", "900\t4")).WithoutWarnings().Problem;
        Shipment shipment = Assert.Single(problem.Shipments);
        Assert.Equal([500, 2], shipment.Load);
        Assert.Equal((90, 40, 1), (shipment.MaxRide, shipment.Prize, shipment.Priority));
        Assert.All(problem.Customers, end => Assert.Equal((null, 0), (end.Prize, end.Priority)));
    }

    [Theory]
    [InlineData("pickup,S1,5,", "delivery,S2,5,", "row 3, column E (Shipment): shipment \"S1\" has no delivery")]
    [InlineData("pickup,S1,5,", "delivery,S2,5,", "row 4, column E (Shipment): shipment \"S2\" has no pickup")]
    [InlineData("pickup,S0,5,", ",,5,", "shipment \"S0\" has 3 rows (rows 3, 5, 6)")]
    [InlineData("pickup,S1,5,", "pickup,S1,5,", "row 4, column E (Shipment): shipment \"S1\" has two pickups (rows 3, 4)")]
    [InlineData("pickup,S1,5,", "delivery,S1,6,", "row 4, column F (Load): shipment \"S1\" has two loads: \"6\" here, and \"5\" at its")]
    [InlineData("pickup,S1,5,20", "delivery,S1,5,30", "row 4, column G (Max ride): shipment \"S1\" has two ride limits")]
    [InlineData("pickup,,5,", ",,5,", "row 3, column E (Shipment): is empty; a pickup needs")]
    [InlineData(",,5,20", ",,5,", "row 3, column G (Max ride): only a shipment has a ride limit")]
    [InlineData(",,-5,", ",,5,", "row 3, column F (Load): must not be negative")]
    public void A_broken_shipment_is_refused_with_its_place(string first, string second, string message) =>
        Assert.Contains(message, Refused(() => Of(Sheet("Shipment,Load,Max ride", first, second, "pickup,S0,1,", "delivery,S0,1,"))));

    [Fact]
    public void A_fault_that_validation_finds_names_the_cell() => Assert.Contains(
        "row 4, column F (One of): \"B\" is an end of a shipment",
        Refused(() => Of(Sheet("Shipment,One of", ",,x1", "pickup,S1,x1", "delivery,S1,"))));

    [Fact]
    public void A_shipment_without_a_load_is_warned_of() =>
        Of(Sheet("Shipment,Load", "pickup,S1,", "delivery,S1,")).Warns("1 shipment has no load in either row");

    [Theory]
    [InlineData("name", "Bakery (S1)>Shop 0, Bakery (S2)>Cafe 0, Inn pickup>Inn delivery 0")]
    [InlineData("remark", "S1 pickup>S1 delivery 0, S2 pickup>S2 delivery 0, S3 pickup>S3 delivery 0")]
    public void Ends_that_share_a_name_are_told_apart(string header, string expected) => Assert.Equal(expected, Shipments(Of($"""
        {header},type,x,y,shipment
        Hub,depot,0,0,
        Bakery,pickup,1,1,S1
        Shop,delivery,2,1,S1
        Bakery,pickup,1,1,S2
        Cafe,delivery,3,1,S2
        Inn,pickup,4,1,S3
        Inn,delivery,5,1,S3
        """).WithoutWarnings().Problem));

    /// <param name="rows">Each begins with the type. They are named A, B and so on.</param>
    private static string Sheet(string headers, params string[] rows) => $"name,x,y,type,{headers}\nHub,100,0,depot\n"
        + string.Concat(rows.Select((row, index) => $"{(char)('A' + index)},{100 + index},1,{row}\n"));

    private static string Shipments(Problem problem) =>
        string.Join(", ", problem.Shipments.Select(shipment => $"{shipment.Pickup}>{shipment.Delivery} {shipment.Load.Sum()}"));
}
