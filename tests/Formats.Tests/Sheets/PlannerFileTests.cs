using static Islands.Formats.Tests.Reading;

namespace Islands.Formats.Tests;

/// <summary>The files of the folder Cases, each as a planner would write it.</summary>
public sealed class PlannerFileTests
{
    [Theory]
    [InlineData("weight-tonnes.csv", "fleet-kg.csv", "900 800 in 1000")]
    [InlineData("weight-kg.csv", "fleet-t.csv", "900 800 in 1200")]
    [InlineData("dem-head0.csv", "1000", "5 6 in 1000")]
    [InlineData("qty-weight.csv", "fleet-kg.csv", "900 800 in 1000")]
    [InlineData("weight-pallets.csv", "fleet-pallets.csv", "6 6 in 8")]
    [InlineData("weight-volume.csv", "fleet-payload-vol.csv", "100/6 100/6 in 1000/8")]
    [InlineData("weight-volume.csv", "1000,8", "100/6 100/6 in 1000/8")]
    [InlineData("fr.csv", "1000", "900 800 in 1000")]
    [InlineData("de.csv", "1000", "120.5 in 1000")]
    [InlineData("nl.csv", "1000", "12 in 1000")]
    [InlineData("thousands-us2.csv", "5000", "1200.5 2350 in 5000")]
    [InlineData("filtered-subtotal.xlsx", "1000", "5 6 7 in 1000")]
    [InlineData("bracket-title.csv", "1000", "5 in 1000")]
    [InlineData("workbook2.xlsx", "1000", "5 in 1000")]
    public void Loads_are_right(string file, string fleet, string expected) => Assert.Equal(expected, Case(file, fleet).Loads());

    [Theory]
    [InlineData("time-hhmm-format.xlsx", "510-720")]
    [InlineData("w-share-pm.csv", "540-720 780-900")]
    [InlineData("merged-window.xlsx", "480-720 480-720")]
    [InlineData("order-export.csv", "480-720 780-900")]
    [InlineData("win-head0.csv", "480-720 780-900")]
    [InlineData("win-head9.csv", "480-720 780-900")]
    [InlineData("win-one0.csv", "480-720 780-900")]
    [InlineData("fr.csv", "480-720 780-900")]
    [InlineData("de.csv", "480-720")]
    [InlineData("nl.csv", "480-720")]
    [InlineData("w-night.csv", "1320-1560 1380-1410")]
    [InlineData("t-midnight.csv", "1080-1440 480-720")]
    [InlineData("t-iso.csv", "480-720 780-900")]
    [InlineData("datetime.xlsx", "480-720")]
    [InlineData("w-to.csv", "480-720 780-900")]
    [InlineData("w-frh.csv", "480-720 780-930")]
    [InlineData("due-date.csv", "- -")]
    [InlineData("strict-time.xlsx", "480-660")]
    [InlineData("night-mixed.csv", "1380-1500 1560-1680")]
    public void Windows_are_right(string file, string expected) => Assert.Equal(expected, Case(file).WithoutWarnings().Windows());

    [Theory]
    [InlineData("svc-mmss.csv", 10, 7.5)]
    [InlineData("svc-inhours.csv", 15, 30)]
    [InlineData("de.csv", 10, 10)]
    public void Service_is_in_minutes(string file, double first, double last)
    {
        IReadOnlyList<Customer> stops = Case(file).WithoutWarnings().Problem.Customers;
        Assert.Equal((first, last), (stops[0].Service, stops[^1].Service));
    }

    [Theory]
    [InlineData("latlon-one.csv")]
    [InlineData("deg-ne.csv")]
    public void Coordinates_are_read_from_one_cell_or_with_letters(string file) =>
        Leaves.AssertSame(new Depot { Id = "Hub", Lat = 48.21, Lon = 16.36 }, Case(file).WithoutWarnings().Problem.Depots[0]);

    [Theory]
    [InlineData("three-loads.csv", "fleet-list.csv", "each row is a type with unlimited vehicles: \"Van 1\", \"Van 2\"")]
    [InlineData("weight-kg.csv", "fleet-number.csv", "Column A (Number) of the fleet was read as the count")]
    [InlineData("t-night-nodepot.csv", "1000", "row 4 were read as the morning before the evening's windows. For the next day write 25:00")]
    [InlineData("filtered.xlsx", "1000", "1 filtered or hidden row of the stops was read like the others: row 4")]
    [InlineData("two-depots.csv", "100", "Depot \"North\" has no vehicles")]
    [InlineData("xy-degrees.csv", "100", "look like degrees, but were read as positions on a plane, where 1 unit takes 1 minute")]
    [InlineData("geo-zero.csv", "100", "\"B\" is at 0,0")]
    [InlineData("geo-swapped-row.csv", "1000", "\"B\" is far from all other places, but would be among them with lat and lon swapped")]
    [InlineData("type-words.csv", "1000", "\"Return\" (row 4), \"Collect\" (row 5), \"Cancelled\" (row 6), \"Abholung\" (row 7)")]
    [InlineData("blank-demand.csv", "1000", "1 stop has no value in column E (Weight (kg))")]
    [InlineData("qty-weight.csv", "fleet-kg.csv", "Column E (Qty) of the stops holds a load, but was not used")]
    [InlineData("weight-pallets.csv", "fleet-pallets.csv", "Column E (Weight (kg)) of the stops holds a load, but was not used")]
    [InlineData("vehicle-rows.csv", "5", "Rows of type \"vehicle\" were planned as customers to visit: rows 3, 4")]
    [InlineData("metres-matrix.json", "", "may be in metres")]
    [InlineData("durations-with-coords.json", "", "minimises straight-line distance")]
    [InlineData("banned-int32.json", "", "look like \"no road\". They count as real legs that a plan may drive; write null")]
    public void Doubts_are_raised(string file, string fleet, string expected) => Case(file, fleet).Warns(expected);

    [Theory]
    [InlineData("weight-kg.csv", "fleet-fuel2.csv", "column F (CO2 (g/km)): g per km cannot be converted to kg per l")]
    [InlineData("svc-min-clock.csv", "1000", "\"10:00\" is ambiguous", "write (mm:ss) or (h:mm) in the header")]
    [InlineData("t-military.csv", "1000", "\"800\" is ambiguous", "put (hhmm) or (min) in the header")]
    [InlineData("t-hours-depot-clock.csv", "1000", "row 3, column F (ready): \"900\" is ambiguous")]
    [InlineData("formula-str-novalue.xlsx", "1000", "row 3, column E (demand): holds a formula that was never calculated", "row 4")]
    [InlineData("thousands-de-point-coords.csv", "1500", "\"1.200\" is ambiguous: it could be 1.2 or 1200")]
    [InlineData("addresses-min.csv", "1000", "must be geocoded first")]
    [InlineData("addresses.csv", "1000", "must be geocoded first")]
    [InlineData("geo-missing.csv", "1000", "row 4, column C (lat): \"B\" has no coordinates; fill in lat and lon", "row 5, column C (lat)")]
    public void What_could_be_misread_is_refused(string file, string fleet, params string[] passages) =>
        Assert.All(passages, passage => Assert.Contains(passage, Refused(() => Case(file, fleet))));

    [Fact]
    public void Rates_and_money_are_converted()
    {
        static Vehicle Van(string fleet) => Case("weight-kg.csv", fleet).WithoutWarnings().Van;

        Vehicle miles = Van("fleet-miles.csv"), money = Van("fleet-money.csv");
        Assert.Equal((160.9344, 0.5, 0.75), (miles.MaxDistance, miles.WaitCost, miles.OvertimeCost));
        Assert.Equal(1.2 / 1.609344, miles.DistanceCost, 12);
        Assert.Equal((55, 0.6), (money.FixedCost, money.DistanceCost));
        Assert.Equal(0.6, Van("fleet-costperkm.csv").DistanceCost);
        Assert.Equal(new Fuel(0.09, 0.13, 1.7), Van("fleet-fuel.csv").Fuel);
        Assert.Equal(1, Case("late-hour.csv").First.LateCost);
    }

    [Fact]
    public void A_trip_of_81_miles_fits_a_limit_of_100()
    {
        Problem problem = Case("miles.csv", "miles-fleet.csv").Problem;
        Result result = Samples.Evaluated(problem, Samples.ResultOf(Samples.RouteOf("van", "Farm")));

        Assert.True(result.Feasible);
        Assert.Equal(161.7, result.Cost, 1);
    }

    [Fact]
    public void The_early_stop_of_a_night_shift_is_served_in_its_morning()
    {
        Reading night = Case("night-mixed.csv", "5");

        Assert.True(Samples.Evaluated(night.Problem, Samples.ResultOf(Samples.RouteOf("1", "Hotel", "Kiosk"))).Feasible);
        Assert.Contains("early hours in row 4 were read as those of the next morning", Assert.Single(night.Notes));
    }

    [Fact]
    public void Orders_of_one_customer_are_named_by_their_numbers()
    {
        Problem problem = Case("same-customer.csv").WithoutWarnings().Problem;

        Assert.Equal("Hub", problem.Depots[0].Id);
        Assert.Equal(
            ["SO-1 A 48.23", "SO-2 A 48.23", "SO-3 B 48.19"],
            problem.Customers.Select(stop => $"{stop.Id} {stop.Notes["Customer"]} {stop.Lat}"));
    }

    [Fact]
    public void The_other_columns_of_an_export_are_notes()
    {
        IReadOnlyList<Customer> stops = Case("order-export.csv").Problem.Customers;

        Assert.Equal(
            ["Order No: SO-1", "Street: 2 Elm St", "Postcode: 1020", "City: Town", "Notes: Back door, ring"],
            stops[0].Notes.Select(note => $"{note.Key}: {note.Value}"));
        Assert.Equal((4, false), (stops[1].Notes.Count, stops[1].Notes.ContainsKey("Notes")));
    }
}
