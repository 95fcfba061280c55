using static Islands.Formats.Tests.Reading;

namespace Islands.Formats.Tests;

/// <summary>Several windows, priorities, returns and the choice of vehicles in a table of stops.</summary>
public sealed class VisitColumnTests
{
    private const string VanAndBike = "id\tcount\tcapacity\nvan\t1\t90\nCargo bike\t1\t9\n";

    [Theory]
    [InlineData("Window", "08:00-12:00, 14:00-18:00")]
    [InlineData("Opening hours", "8-12h & 14-18h")]
    [InlineData("Öffnungszeiten", "8:00-12:00 14:00-18:00")]
    [InlineData("Windows", "8am to noon or 2-6 pm")]
    [InlineData("Window", "2026-03-02 08:00-12:00; 14:00-18:00")]
    [InlineData("Window 1\tWindow 2", "08:00-12:00\t14:00-18:00")]
    [InlineData("From\tTo\tFrom 2\tTo 2", "08:00\t12:00\t14:00\t18:00")]
    [InlineData("Window 2 start\tWindow 2 end\tWindow 1 start\tWindow 1 end", "14:00\t18:00\t08:00\t12:00")]
    [InlineData("Von 1\tBis 1\tVon 2\tBis 2\tVon 3\tBis 3", "0800\t1200\t1400\t1800\t\t")]
    public void Several_windows_are_read_from_a_list_or_numbered_columns(string headers, string cells)
    {
        Customer stop = Of(Stops(headers, cells)).WithoutWarnings().First;
        Assert.Equal([new(480, 720), new(840, 1080)], stop.Windows);
        Assert.Null(stop.Window);
    }

    [Fact]
    public void Windows_are_settled_by_number() =>
        Assert.Equal(2, Of(Stops("AM\tPM", "08:00-12:00\t14:00-18:00"), "9", "window=AM", "window 2=PM").First.Windows.Count);

    [Fact]
    public void A_second_window_follows_the_night_shift() => Assert.Equal(
        [new(1320, 1380), new(1500, 1560)],
        Of(StopsWithDepot("Window", "20:00-06:00", "22:00-23:00, 01:00-02:00")).WithoutWarnings().First.Windows);

    [Theory]
    [InlineData("Window", "8:00-12:00, 2:00-6:00", "opens before the one to its left closes")]
    [InlineData("Priority", "A", "\"A\" is no priority")]
    [InlineData("Together", "no", "it says yes or no")]
    [InlineData("Vehicles", "2", "names no vehicle of the fleet")]
    [InlineData("Returns (pallets)", "2", "which kind of load")]
    public void What_may_be_meant_otherwise_is_warned_of(string header, string cell, string warning) =>
        Of(Stops($"Weight (kg)\t{header}", $"1\t{cell}"), VanAndBike).Warns(warning);

    [Fact]
    public void A_depot_has_one_window() =>
        Assert.Contains("row 2, column E (Window): a depot has one", Refused(() => Of(StopsWithDepot("Window", "8-12h, 14-18h", ""))));

    [Fact]
    public void Priorities_are_words_scores_or_ranks()
    {
        static double[] Priorities(Reading read) => [.. read.Problem.Customers.Select(stop => stop.Priority)];

        Assert.Equal([100, 10, 1, 1000], Priorities(Of(Stops("Priorität", "hoch", "", "Low", "URGENT")).WithoutWarnings()));
        string numbers = Stops("Priority", "1", "3", "");
        Assert.Equal([1, 3, 0], Priorities(Of(numbers).Warns("--column \"priorityRank=Priority\"")));
        Assert.Equal([1, 3, 0], Priorities(Of(numbers, "9", "priority=Priority").WithoutWarnings()));
        Assert.Equal([3, 1, 0], Priorities(Of(numbers, "9", "priorityRank=Priority").WithoutWarnings()));
        Assert.Contains("row 4, column E", Refused(() => Of(Stops("Priority", "high", "3"), "9", "priority=Priority")));
    }

    [Fact]
    public void Allowed_vehicles_are_ids_of_the_fleet()
    {
        Reading read = Of(Stops("Allowed vehicles", "cargo bike", "van, Cargo bike", "", "any"), VanAndBike).WithoutWarnings();
        Assert.Equal([["Cargo bike"], ["van", "Cargo bike"], null, null], read.Problem.Customers.Select(stop => stop.Vehicles));
        Assert.Contains("\"truck\" is not in the fleet", Refused(() => Of(Stops("Allowed vehicles", "truck"), VanAndBike)));
        Assert.Null(Of(Stops("Allowed vehicles", "van")).Warns("the fleet is no table").First.Vehicles);
    }

    [Fact]
    public void Service_and_setup_may_differ_by_vehicle()
    {
        Reading read = Of(
            Stops("Service\tService (cargo bike) (s)\tSetup time\tSetup (van)", "10\t240\t1\t5", "10\t\t\t"), VanAndBike).WithoutWarnings();
        (Vehicle van, Vehicle bike) = (read.Van, read.Problem.Vehicles[1]);
        Assert.Equal((10, 4), (read.First.ServiceBy(van), read.First.ServiceBy(bike)));
        Assert.Equal((5, 1), (read.First.SetupBy(van), read.First.SetupBy(bike)));
        Assert.Equal(10, read.Problem.Customers[1].ServiceBy(bike));
    }

    [Theory]
    [InlineData("Demand\tReturns", "3\t2", "capacity", "9", "2")]
    [InlineData("Weight (t)\tReturns", "0.3\t0.2", "Capacity (kg)", "900", "200")]
    [InlineData("Weight (kg)\tReturns (t)", "300\t0.2", "Capacity (kg)", "900", "200")]
    [InlineData("Weight (kg)\tPallets\tReturn pallets", "300\t1\t2", "Capacity (kg)\tCapacity (pallets)", "900\t9", "0/2")]
    [InlineData("Demand 1\tDemand 2\tReturns 1\tReturns 2", "1\t1\t3\t4", "capacity", "9|9", "3/4")]
    [InlineData("Demand\tReturns", "1|1\t3|4", "capacity", "9|9", "3/4")]
    [InlineData("Leergut", "2", "capacity", "9", "2")]
    public void Returns_have_the_kinds_and_units_of_the_demands(string headers, string cells, string fleet, string room, string expected) =>
        Assert.Equal(expected, string.Join('/', Of(Stops(headers, cells), Fleet(fleet, room)).WithoutWarnings().First.Returns));

    [Fact]
    public void Stops_with_one_name_under_together_share_a_route() =>
        Assert.Equal([["A", "C"]], Of(Stops("Same route", "Key 1", "Key 2", "key 1", "", "")).WithoutWarnings().Problem.Together);

    [Fact]
    public void Group_and_vehicle_stay_notes()
    {
        Reading read = Of(Stops("Group\tVehicle", "x\tvan", "x\tvan"), VanAndBike).WithoutWarnings();
        Assert.Empty(read.Problem.Together);
        Assert.Equal(["Group", "Vehicle"], read.First.Notes.Keys);
    }

    [Fact]
    public void An_abbreviated_gross_weight_is_a_load() =>
        Assert.Equal("45.359237 in 900", Of(Stops("Gross Wt (lbs)", "100"), Fleet("Capacity (kg)", "900")).WithoutWarnings().Loads());

    [Theory]
    [InlineData("foo=X", "the stops have id, type,")]
    [InlineData("demnad=X", "did you mean \"demand\"?")]
    public void Only_a_near_miss_of_a_field_is_guessed(string setting, string hint) =>
        Assert.Contains(hint, Refused(() => Of(Stops("X", "1"), "9", setting)));
}
