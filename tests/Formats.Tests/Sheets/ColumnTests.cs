using static Islands.Formats.Tests.Reading;

namespace Islands.Formats.Tests;

public sealed class ColumnTests
{
    private const string Rows = "Hub;depot;48,21;16,36;;;06:00;18:00\nA;;48,23;16,39;120,5;10;08:00;12:00\n";

    [Theory]
    [InlineData("Consignee;Role;Delivery latitude;Delivery longitude;Order weight (kg);Dwell time;Earliest delivery;Latest delivery")]
    [InlineData("customerName;type;gpsLat;gpsLng;totalWeightKg;serviceTimeMin;timeWindowStart;timeWindowEnd")]
    [InlineData("ORDER_ID;TYPE;LAT;LON;GROSS_WEIGHT_KG;SERVICE_MIN;TW_FROM;TW_TO")]
    [InlineData("Name*;Type*;Lat (WGS84);Lon (WGS84);Weight, kg;Time on site;Time window (start);Time window (end)")]
    [InlineData("Empfänger;Art;Breite;Länge;Gesamtgewicht in kg;Entladezeit (Min.);Zeitfenster von;Zeitfenster bis")]
    [InlineData("Nom du client;Type;Latitude;Longitude;Poids total (kg);Temps de service;Heure de début;Heure de fin")]
    [InlineData("Cliente;Tipo;Latitud;Longitud;Peso total (kg);Duración (min);Hora de inicio;Hora de fin")]
    [InlineData("Klantnaam;Soort;Breedtegraad;Lengtegraad;Totaal gewicht;Lostijd;Tijdvenster van;Tijdvenster tot")]
    [InlineData("name;type;lat;lon;Weight;Service;Time window;\n;;°;°;kg;[min];From;To")]
    public void Headers_of_order_systems_are_understood(string header) => Leaves.AssertSame(
        Of($"id;type;lat;lon;demand;service;ready;due\n{Rows}").Problem, Of($"{header}\n{Rows}").WithoutWarnings().Problem);

    [Theory]
    [InlineData("Fahrzeug;Anzahl;Kapazität;Fixkosten;Kilometerkosten;Reichweite")]
    [InlineData("Véhicule;Nombre;Charge utile;Coût fixe;Coût par km;Distance max")]
    [InlineData("Vehículo;Cantidad;Capacidad;Coste fijo;Coste por km;Distancia máxima")]
    [InlineData("Voertuig;Aantal;Laadvermogen;Vaste kosten;Kosten per km;Max. afstand")]
    [InlineData("Vehicle type;No. of vehicles;Max payload;Day rate;Rate per km;Max km")]
    public void Headers_of_fleets_are_understood(string header) => Leaves.AssertSame(
        new Vehicle { Id = "van", Count = 2, Capacity = [900], FixedCost = 55, DistanceCost = 0.6, MaxDistance = 200 },
        Of(Stops("demand", "1"), $"{header}\nvan;2;900;55;0,6;200\n").Van);

    [Theory]
    [InlineData("Deliver to", "2 Elm St")]
    [InlineData("Van", "3")]
    [InlineData("Position", "12")]
    [InlineData("Phone", "0171-555")]
    [InlineData("Postcode", "0815")]
    [InlineData("Order date", "2026-03-02")]
    [InlineData("Location", "Back yard")]
    [InlineData("Unit", "kg")]
    public void A_header_whose_cells_do_not_fit_is_a_note(string header, string cell)
    {
        Customer stop = Of(Stops(header, cell)).WithoutWarnings().First;
        Assert.Equal((cell, null), (stop.Notes[header], stop.Window));
    }

    [Theory]
    [InlineData("Arrive around", "08:30", "holds clock times, but was not used")]
    [InlineData("Dock", "8am-noon", "--column \"window=Dock\"")]
    [InlineData("ready\tdue\tOpening hours", "08:00\t12:00\t07:00-19:00", "Column G (Opening hours) of the stops holds clock times")]
    [InlineData("Chargeable weight", "120", "looks like a load, but was not used")]
    [InlineData("Goods", "120 kg", "looks like a load, but was not used")]
    [InlineData("Weight\tUnit", "1.2\tt", "holds units such as \"t\", but the numbers in column E (Weight) were read without them")]
    [InlineData("Qty\tWeight per unit (kg)", "3\t20", "holds the load of one piece, and was not multiplied")]
    [InlineData("Pickup lat\tPickup lon", "52.5\t13.4", "holds a second position, but a row is one stop")]
    [InlineData("Wieght", "120", "did you mean weight?")]
    [InlineData("Weight\tPallets", "120\t2", "Column F (Pallets) of the stops holds a load")]
    [InlineData("Parking (min)", "5", "looks like a time")]
    [InlineData("Delivery window", "mornings", "is named like window, but \"mornings\" cannot be read as that")]
    [InlineData("Total weight", "heavy", "is named like demand")]
    [InlineData("Penalty if late", "60", "If it is the price of lateness")]
    [InlineData("Opening hours", "9-17", "is named like window")]
    [InlineData("Van\tTot", "800\t1200", "--column \"due (hhmm)=Tot\"")]
    [InlineData("Status", "Cancelled", "says \"Cancelled\" in row 3")]
    [InlineData("Skills", "crane", "the fleet has no column \"skills\"")]
    public void An_unused_column_that_matters_is_a_warning(string headers, string cells, string expected) =>
        Of(Stops(headers, cells)).Warns(expected);

    [Fact]
    public void Columns_can_be_settled_with_their_units_or_set_aside()
    {
        Reading reading = Of(
            Stops("Qty\tMassa (t)\tDalle\tAlle\tETA", "3\t0.9\t830\t1200\t09:15"),
            Fleet("Portata", "1000"),
            "demand=Massa", "ready (hhmm)=dalle", "due (hhmm)=Alle", "notes=ETA", "notes=Qty", "capacity (kg)=Portata").WithoutWarnings();

        Assert.Equal(("900 in 1000", "510-720", "09:15"), (reading.Loads(), reading.Windows(), reading.First.Notes["ETA"]));
        Assert.Contains(new ColumnReading("stops", "F", "Massa (t)", "demand", "t, converted to kg"), reading.Columns);
        Assert.Contains(new ColumnReading("stops", "I", "ETA", "notes", null), reading.Columns);
    }

    [Theory]
    [InlineData("window=B", "780-900")]
    [InlineData("due=due", "0-720")]
    public void A_settled_column_wins_over_the_other_way_to_give_a_window(string column, string expected) =>
        Assert.Equal(expected, Of(Stops("due\tB\twindow", "12:00\t13:00-15:00\t06:00-07:00"), "5", column).Windows());

    [Fact]
    public void Several_settled_loads_are_several_kinds() =>
        Assert.Equal("1/2 in 5/6", Of(Stops("Frozen\tDry", "1\t2"), "5,6", "demand=Dry", "demand=Frozen").WithoutWarnings().Loads());

    [Theory]
    [InlineData("demnd=Goods", "--column: \"demnd\" is not a field; did you mean \"demand\"?")]
    [InlineData("demand=Good", "--column: no column has the header \"Good\"; did you mean \"Goods\"?")]
    [InlineData("waitCost=Goods", "--column: the table with the column \"Goods\" has no field \"waitCost\"")]
    public void A_setting_that_does_nothing_is_refused(string column, string expected) =>
        Assert.Equal(expected, Refused(() => Of(Stops("Goods", "1"), "5", column)));

    [Theory]
    [InlineData("lat\tlon", "N 48.21\tE 16.36", 48.21, 16.36)]
    [InlineData("lat\tlon", "33,5° S\t70,25° W", -33.5, -70.25)]
    [InlineData("lat\tlon", "48°12'36\"N\t16° 21.6′ E", 48.21, 16.36)]
    [InlineData("Coordinates", "(48.21, -16.36)", 48.21, -16.36)]
    [InlineData("Koordinaten", "48,21; 16,36", 48.21, 16.36)]
    [InlineData("Koordinaten", "52,52 13,40", 52.52, 13.4)]
    [InlineData("GPS", "48,21, 16,36", 48.21, 16.36)]
    [InlineData("Location", "48.21 16.36", 48.21, 16.36)]
    [InlineData("Lat/Long", "48.21,16.36", 48.21, 16.36)]
    [InlineData("lon, lat", "16.36, 48.21", 48.21, 16.36)]
    [InlineData("Position", "16.36E 48.21N", 48.21, 16.36)]
    [InlineData("Position", "48°12'36\"N 16°21'36\"E", 48.21, 16.36)]
    [InlineData("Geometry", "POINT (16.36 48.21)", 48.21, 16.36)]
    public void Coordinates_are_read_as_maps_write_them(string headers, string cells, double lat, double lon)
    {
        Depot depot = Of($"name\ttype\t{headers}\nHub\tdepot\t{cells}\n").Problem.Depots[0];
        Assert.Equal((lat, lon), (Math.Round(depot.Lat.Value, 9), Math.Round(depot.Lon.Value, 9)));
    }

    [Theory]
    [InlineData("16.36 E\t48.21 N", "is a longitude; are lat and lon swapped?")]
    [InlineData("-122.4\t37.7", "are lat and lon swapped?")]
    [InlineData("48.21\t16.36 O", "with N, S, E or W")]
    [InlineData("48210000\t16360000", "has it lost its decimal mark?")]
    public void Coordinates_that_could_be_misread_are_refused(string cells, string expected) =>
        Assert.Contains(expected, Refused(() => Of($"name\ttype\tlat\tlon\nHub\tdepot\t{cells}\n")));

    [Theory]
    [InlineData("Address\nDock Rd\n")]
    [InlineData("Kunde;Straße;PLZ;Ort;Gewicht\nA;Ring 1;1010;Wien;5\n")]
    [InlineData("name,type,address,lat,lon\nHub,depot,Dock Rd,,\nA,,Elm St,,\n")]
    [InlineData("name,type,location,city\nHub,depot,Dock Rd,Town\n")]
    public void Addresses_need_geocoding(string text) => Assert.Contains("must be geocoded first", Refused(() => Of(text)));

    [Fact]
    public void Orders_without_numbers_are_numbered()
    {
        Reading reading = Of("Customer,type,x,y\nHub,depot,0,0\nA,,1,1\nA (2),,2,2\nA,,1,1\nA,,1,1\n").Warns("Names repeat in rows 5, 6");
        Assert.Equal(["A", "A (2)", "A (3)", "A (4)"], reading.Problem.Customers.Select(stop => stop.Id));
    }

    [Fact]
    public void Skills_count_where_the_fleet_has_them()
    {
        Reading reading = Of(Stops("Skills", "crane; cold"), Fleet("capacity\tSkills", "9\tcold, crane")).WithoutWarnings();
        Assert.Equal(["crane", "cold", "cold", "crane"], reading.First.Skills.Concat(reading.Van.Skills));
    }

    [Fact]
    public void A_warehouse_is_the_depot_only_where_no_row_is_called_one()
    {
        Assert.Equal("W", Of("id,type,x,y\nW,Warehouse,0,0\nA,,1,1\n").WithoutWarnings().Problem.Depots.Single().Id);
        Assert.Equal("W", Of("id,type,x,y\nD,depot,0,0\nW,Warehouse,1,1\n").Warns("\"Warehouse\" (row 3)").First.Id);
    }

    [Fact]
    public void Repeated_headers_and_subtotals_of_a_printed_list_are_no_stops()
    {
        const string Header = "id,type,x,y,demand\n";
        Reading reading = Of($"{Header}D,depot,0,0,\na,,1,1,2\nSubtotal north,,,,2\n{Header}b,,2,2,3\n").Warns("were not planned: row 4");
        Assert.Equal("2 3 in 1000", reading.Loads());
    }

    [Theory]
    [InlineData("Total\t2\t900")]
    [InlineData("Total\t2\t1800")]
    public void A_fleets_totals_are_no_vehicle(string totals) =>
        Assert.Equal("van", Assert.Single(Of(Stops("demand", "1"), Fleet("capacity", $"900\n{totals}")).Problem.Vehicles).Id);

    [Fact]
    public void Every_bad_cell_of_both_files_is_named_in_order_up_to_a_limit()
    {
        string[] Faults(int badRows) =>
        [
            .. FaultList.Of(Assert.Throws<InputException>(() => Of(
                Stops("demand\tready", [.. Enumerable.Repeat("lots\tsoon", badRows)]), Fleet("capacity", "big"))))
                    .Select(fault => fault.Message),
        ];

        Assert.Equal(
            [
                "f: row 3, column E (demand): \"lots\" is not a number",
                "f: row 3, column F (ready): \"soon\" is not a time; write 08:30, 8:30 AM or a number of minutes",
                "fleet: row 2, column C (capacity): \"big\" is not a number",
            ],
            Faults(1));
        Assert.Equal((21, "and 5 more faults"), (Faults(12).Length, Faults(12)[^1]));
    }

    [Fact]
    public void Warnings_go_to_a_listener_for_notices_that_has_none_for_them()
    {
        List<string> notices = [];
        Samples.Read(Stops("demand\tETA", "1\t08:00"), new ReadOptions { Capacity = [1], Notice = notices.Add });
        Assert.Contains("holds clock times", Assert.Single(notices));
    }
}
