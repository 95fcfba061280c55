using static Islands.Formats.Tests.Reading;

namespace Islands.Formats.Tests;

public sealed class UnitTests
{
    [Theory]
    [InlineData("Weight (t)", "1.1", "Capacity (kg)", "2000", "1100 in 2000")]
    [InlineData("Weight [tonnes]", "1.1", "Capacity (t)", "2", "1.1 in 2")]
    [InlineData("weight_lbs", "1000", "Payload kg", "900", "453.59237 in 900")]
    [InlineData("WeightKg", "900", "Max weight (lb)", "10000", "900 in 4535.9237")]
    [InlineData("Gross weight in grams", "2500", "Nutzlast in t", "1,2", "2.5 in 1200")]
    [InlineData("Weight/kg", "900", "Truck capacity/t", "2", "900 in 2000")]
    [InlineData("Tonnage", "0.9", "Capacity - kg", "1000", "900 in 1000")]
    [InlineData("kg", "900", "Max load (t)", "3.5", "900 in 3500")]
    [InlineData("Weight", "0.9 t", "Capacity", "1000 kg", "900 in 1000")]
    [InlineData("Weight (kg)", "1,2 t", "Capacity (kg)", "3.5t", "1200 in 3500")]
    [InlineData("Volume (l)", "600", "Capacity (m³)", "8", "0.6 in 8")]
    [InlineData("Cube (cu ft)", "100", "Cargo volume (cbm)", "8", "2.8316846592 in 8")]
    [InlineData("Pallets (EUR)", "3", "Pallet spaces", "8", "3 in 8")]
    [InlineData("No. of pallets", "3", "Capacity", "8 pallets", "3 in 8")]
    [InlineData("Demand (drums)", "3", "Capacity (drums)", "8", "3 in 8")]
    [InlineData("Demand (optional)", "3", "Capacity (kg)", "8", "3 in 8")]
    [InlineData("Weight (tons)", "3", "Capacity (tons)", "8", "3 in 8")]
    [InlineData("Volume (m3)\tWeight (t)", "2\t0.5", "Payload (kg)\tVolume (l)", "900\t8000", "2/500 in 8/900")]
    [InlineData("Gewicht\tVolumen\tPaletten", "5\t6\t7", "Stellplätze\tLadevolumen\tZuladung", "30\t20\t10", "5/6/7 in 10/20/30")]
    [InlineData("Weight\tVolume", "5\t6", "Volume\tCapacity", "20\t10", "5/6 in 10/20")]
    [InlineData("Weight (kg)\tPallets", "5\t6", "Capacity (pallets)\tCapacity (kg)", "20\t10", "5/6 in 10/20")]
    [InlineData("demand 1 (t)\tdemand 2", "1\t6", "capacity 1 (kg)\tcapacity 2", "2000\t10", "1000/6 in 2000/10")]
    [InlineData("Weight (kg)\tVolume (m3)", "5\t6", "capacity", "10|20", "5/6 in 10/20")]
    [InlineData("demand", "5|6", "Payload (kg)\tVolume (m3)", "10\t20", "5/6 in 10/20")]
    [InlineData("Quantity\tPoids (kg)", "\t6", "Capacité", "10", "6 in 10")]
    public void A_load_goes_with_the_capacity_of_its_kind(string load, string amounts, string capacity, string limits, string expected) =>
        Assert.Equal(expected, Of(Stops(load, amounts), Fleet(capacity, limits)).WithoutWarnings().Loads());

    [Theory]
    [InlineData("Weight (kg)", "5", "Capacity (m3)", "holds kg, but column C (Capacity (m3)) of the fleet holds m3")]
    [InlineData("Pallets", "5", "Payload", "give the fleet a column \"Capacity (pallets)\"")]
    [InlineData("Weight (stone)", "5", "Capacity (kg)", "the unit \"stone\" is not known")]
    [InlineData("Weight (tons)", "5", "Capacity (kg)", "countries differ on the size of that unit")]
    [InlineData("Weight (kg per piece)", "5", "Capacity (kg)", "holds kg per pieces")]
    [InlineData("Weight (kg)", "5 m3", "Capacity (kg)", "\"5 m3\": m3 cannot be converted to kg")]
    [InlineData("Weight (kg)", "5 stone", "Capacity (kg)", "\"stone\" is not a known unit")]
    public void Loads_that_do_not_convert_are_refused_by_name(string load, string amount, string capacity, string expected) =>
        Assert.Contains(expected, Refused(() => Of(Stops(load, amount), Fleet(capacity, "9"))));

    [Fact]
    public void Units_may_differ_from_cell_to_cell_but_then_each_needs_one()
    {
        Assert.Equal("1200 800 in 5000", Of(Stops("Weight", "1.2 t", "800 kg"), "5000").WithoutWarnings().Loads());
        Assert.Equal("900 800 in 5000", Of(Stops("Weight", "900 kg", "800"), "5000").WithoutWarnings().Loads());
        Assert.Contains("row 4, column E (Weight): \"800\" has no unit", Refused(() => Of(Stops("Weight", "1.2 t", "800"))));
    }

    [Fact]
    public void A_side_without_a_unit_is_taken_to_have_that_of_the_other()
    {
        Assert.Equal("0.9 in 1000", Of(Stops("Weight (t)", "0.9")).Warns("The capacity has no unit, so it was taken to be in t").Loads());
        Of(Stops("Weight", "900"), Fleet("Capacity (t)", "1")).Warns("The demand has no unit, so it was taken to be in t");
    }

    [Fact]
    public void Kinds_of_load_must_be_as_many_on_both_sides() => Assert.Contains(
        "named \"demand 1\", \"demand 2\"", Refused(() => Of(Stops("Weight\tVolume\tPallets", "1\t2\t3"), "1000,8")));

    [Fact]
    public void A_column_of_zeros_fits_any_kinds_of_load() => Assert.Equal("0 in 5/6", Of(Stops("demand", "0"), "5,6").Loads());

    [Fact]
    public void The_weight_of_a_vehicle_is_not_its_capacity() =>
        Assert.Equal("5 in 900", Of(Stops("Weight (kg)", "5"), Fleet("Weight (kg)\tCapacity", "2100\t900")).Warns("(Weight (kg))").Loads());

    [Fact]
    public void An_empty_volume_is_not_taken_for_none() => Assert.Contains(
        "column D (Volume): is empty",
        Refused(() => Of(Stops("Weight\tVolume", "1\t2"), Fleet("Payload\tVolume", "900\t\ntruck\t1\t5000\t30"))));

    [Theory]
    [InlineData("Cost per mile", "1.609344", "DistanceCost = 1")]
    [InlineData("Cost/km (€)", "0,60 €", "DistanceCost = 0.6")]
    [InlineData("€/km", "0.6", "DistanceCost = 0.6")]
    [InlineData("Kosten pro km", "0,6", "DistanceCost = 0.6")]
    [InlineData("Coût au km", "0,6", "DistanceCost = 0.6")]
    [InlineData("Coût par km", "0,6", "DistanceCost = 0.6")]
    [InlineData("Distance cost (ct/km)", "60", "DistanceCost = 0.6")]
    [InlineData("Distance cost (EUR per 100 km)", "60", "DistanceCost = 0.6")]
    [InlineData("Distance cost", "$3.218688/mi", "DistanceCost = 2")]
    [InlineData("Mileage rate", "160.9344p", "DistanceCost = 1")]
    [InlineData("Fixed cost (£/day)", "£1,200.50", "FixedCost = 1200.5")]
    [InlineData("Fixkosten (EUR, netto)", "55,- €", "FixedCost = 55")]
    [InlineData("Cost per route (SEK)", "550 kr", "FixedCost = 550")]
    [InlineData("Waiting cost per hour", "30", "WaitCost = 0.5")]
    [InlineData("Wait cost", "€30/h", "WaitCost = 0.5")]
    [InlineData("Overtime ($/hr)", "45", "OvertimeCost = 0.75")]
    [InlineData("Range (mi)", "100", "MaxDistance = 160.9344")]
    [InlineData("Max km per day", "200", "MaxDistance = 200")]
    [InlineData("Max distance (m)", "5000", "MaxDistance = 5")]
    [InlineData("Max distance", "100 miles", "MaxDistance = 160.9344")]
    [InlineData("Max hours", "8.5", "MaxDuration = 510")]
    [InlineData("Shift length", "8 h", "MaxDuration = 480")]
    [InlineData("Max duration (min)", "8:00", "MaxDuration = 480")]
    [InlineData("Max stops", "25", "MaxStops = 25")]
    [InlineData("Verbrauch (l/100km)", "9,5", "Fuel.Full = 0.095")]
    [InlineData("Fuel economy (km/l)", "10", "Fuel.Empty = 0.1")]
    [InlineData("Consumption\tCO2 (g/l)", "0.1\t2640", "Fuel.Co2 = 2.64")]
    [InlineData("Floor length (m)\tFloor width (cm)", "4.2\t180", "Floor.Width = 1.8")]
    public void A_fleet_is_converted_to_kilometres_and_minutes(string header, string cell, string expected) =>
        Assert.Contains(
            $".{expected}", Leaves.Of(Of(Stops("demand", "1"), Fleet($"capacity\t{header}", $"9\t{cell}")).WithoutWarnings().Van));

    [Theory]
    [InlineData("Fixed cost (per month)", "900", "the unit \"per month\" is not known")]
    [InlineData("Fixed cost (per hour)", "30", "per h cannot be converted to an amount of money")]
    [InlineData("Distance cost (€/h)", "30", "give distanceCost as a price per km")]
    [InlineData("Distance cost (p/km)", "45", "the unit \"p/km\" is not known")]
    [InlineData("Fuel empty (mpg)\tFuel full (mpg)", "30\t25", "the unit \"mpg\" is not known; give fuel.empty as l per km")]
    [InlineData("Max distance (h)", "8", "h cannot be converted to km")]
    [InlineData("Fixed cost\tCost per km", "€55\t$0.60", "is in $, but column D (Fixed cost) of the fleet is in €")]
    public void A_rate_that_does_not_convert_is_refused_by_name(string header, string cell, string expected) =>
        Assert.Contains(expected, Refused(() => Of(Stops("demand", "1"), Fleet($"capacity\t{header}", $"9\t{cell}"))));

    [Theory]
    [InlineData("Wait cost", "30", "\"30\" in column D (Wait cost) of the fleet was read as per minute")]
    [InlineData("Overtime cost (€)", "45", "was read as per minute")]
    [InlineData("Shift length", "8", "was read as minutes")]
    [InlineData("Fuel empty\tFuel full", "9\t13", "was read as litres per km")]
    [InlineData("Wage per day", "22", "Column D (Wage per day) of the fleet looks like a cost or a limit, but was not used")]
    [InlineData("Loading from", "07:00", "holds clock times, but was not used")]
    public void A_fleet_that_is_probably_in_other_units_is_warned_of(string header, string cell, string expected) =>
        Of(Stops("demand", "1"), Fleet($"capacity\t{header}", $"9\t{cell}")).Warns(expected);

    [Fact]
    public void A_plane_has_the_unit_of_its_headers_or_else_of_its_fleet()
    {
        string fleet = Fleet("capacity\tMax distance (miles)\tCost per km", "9\t100\t1");

        Vehicle van = Of("id,type,x,y\n0,depot,0,0\n1,,3,4\n", fleet).Van;
        Assert.Equal((100, 1.609344), (van.MaxDistance, van.DistanceCost));
        Assert.Equal(160934.4, Of("id,type,x (m),y (m)\n0,depot,0,0\n1,,3,4\n", fleet).Van.MaxDistance);
    }

    [Fact]
    public void A_floor_is_converted_to_the_unit_of_the_items() => Assert.Equal(
        new Floor(420, 180),
        Of(Stops("Items (cm)", "120x80"), Fleet("capacity\tFloor length (m)\tFloor width (m)", "9\t4.2\t1.8")).Van.Floor);

    [Theory]
    [InlineData("Service", "10 min", 10)]
    [InlineData("Service", "1h30", 90)]
    [InlineData("Service", "1 h 30 min", 90)]
    [InlineData("Service", "1,5 Std.", 90)]
    [InlineData("Service", "2m 30s", 2.5)]
    [InlineData("Service", "PT10M", 10)]
    [InlineData("Service", "7:30 min", 7.5)]
    [InlineData("Service", "7.5m", 7.5)]
    [InlineData("service_seconds", "450", 7.5)]
    [InlineData("Standzeit (Sek.)", "450", 7.5)]
    [InlineData("Service time (h)", "10 min", 10)]
    [InlineData("Service time (min)", "0:10", 10)]
    [InlineData("Service time (mm:ss)", "00:07:30", 7.5)]
    [InlineData("Service time (hhmm)", "0130", 90)]
    [InlineData("Unloading time (min/stop)", "10", 10)]
    [InlineData("Tiempo de servicio en horas", "0,25", 15)]
    public void Service_is_converted_to_minutes(string header, string cell, double minutes) =>
        Assert.Equal(minutes, Of(Stops(header, cell)).WithoutWarnings().First.Service);

    [Theory]
    [InlineData("10:00", 600, "was read as 600 minutes at the stop")]
    [InlineData("600", 600, "was read as 600 minutes at the stop")]
    [InlineData("0.25", 0.25, "under a minute")]
    public void A_service_without_a_unit_keeps_its_meaning_and_is_warned_of(string cell, double minutes, string expected) =>
        Assert.Equal(minutes, Of(Stops("Service", cell)).Warns(expected).First.Service);

    [Fact]
    public void A_service_per_pallet_is_refused() =>
        Assert.Contains("min per pallets cannot be converted to min", Refused(() => Of(Stops("Service (min per pallet)", "2"))));

    [Fact]
    public void A_mark_that_may_be_for_thousands_follows_its_column()
    {
        Assert.Equal("1200.5 2350 in 1000", Of(Stops("Weight", "1.200,5", "2.350")).WithoutWarnings().Loads());
        Assert.Equal("1.25 2.35 in 1000", Of(Stops("Weight", "1.25", "2.350")).WithoutWarnings().Loads());
        Assert.Equal("850 1.2 in 1000", Of(Stops("Weight", "850", "1.200")).Warns("was read as 1.2, not as 1200").Loads());
    }
}
