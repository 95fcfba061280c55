using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

public sealed class DriversDayJsonTests
{
    private const string Day = """
        {
          "depots": [{"id": "yard", "location": 0, "window": ["06:00", "20:00"]}, {"id": 7, "location": 1, "window": [300, 400]}],
          "vehicles": [{"id": 1, "capacity": 9, "profile": "van", "shift": ["08:00", "16:30"], "skills": [3],
                        "breaks": [{"id": "lunch", "duration": 30, "window": ["12:00", "13:00"]}]}],
          "customers": [{"id": 10, "location": 1, "demand": 1}, {"id": 11.0, "location": 1, "windows": [["8:30:15", "25:30"]]}],
          "travel": {"profiles": {"van": {"durations": [[0, 20], [25, 0]]}}, "traffic": {"from": [0, "07:00"], "speeds": [1, 0.5]}}
        }
        """;

    private const string Vehicle = "\"capacity\": 9", Customer = "\"demand\": 1", Lunch = "\"window\": [\"12:00\", \"13:00\"]";

    [Fact]
    public void Times_of_day_and_whole_numbers_are_read()
    {
        Problem problem = Read(Day);

        Assert.Equal((true, new TimeWindow(480, 990)), (problem.ClockTimes, problem.Vehicles[0].Shift));
        Assert.Equal([new(720, 780), new(510.25, 1530)], [.. problem.Vehicles[0].Breaks[0].Windows, .. problem.Customers[1].Windows]);
        Assert.Equal([0, 420], problem.Travel.Traffic.From);
        Assert.Equal(["7", "10", "11", "3"], [problem.Depots[1].Id, .. problem.Customers.Select(c => c.Id), .. problem.Vehicles[0].Skills]);
        Leaves.AssertSame(problem, Read(JsonOf(problem)));
    }

    [Theory]
    [InlineData("false", 1)]
    [InlineData("true", 60)]
    public void Times_of_day_follow_the_problems_unit_in_plans_too(string inSeconds, int scale)
    {
        Problem problem = Read(Day.Replace("\"depots\"", $"\"inSeconds\": {inSeconds}, \"depots\""));
        const string Plan = """
            {"vehicle": 1, "departure": "08:10", "stops": [{"customer": 11.0}], "breaks": [{"id": 2, "start": "12:15"}]}
            """;

        Assert.Equal(480 * scale, problem.Vehicles[0].Shift.Value.Ready);
        Leaves.AssertSame(
            ResultOf(RouteOf("1", "11") with { Departure = 490 * scale, Breaks = [new("2", 735 * scale)] }), ReadResult(Plan, problem));
    }

    [Fact]
    public void No_breaks_and_breaks_left_open_stay_apart()
    {
        Result plans = ResultOf(RouteOf("1", "10") with { Breaks = [] }, RouteOf("1", "11"));
        Leaves.AssertSame(plans, ReadResult(Written(plans, null, ".json"), Read(Day)));
    }

    [Theory]
    [InlineData("\"08:00\"", "\"8 o'clock\"", "vehicles[0].shift[0]: must be a number or a time of day such as \"08:30\"")]
    [InlineData("\"08:00\"", "\"08:60\"", "vehicles[0].shift[0]: must be a number or a time of day")]
    [InlineData("\"16:30\"", "\"02:00\"", "vehicles[0].shift: closes at 02:00, before it opens at 08:00; for the next day")]
    [InlineData("[\"08:00\", \"16:30\"]", "[1300, 1400]", "vehicles[0].shift: lies outside the depot's hours: it runs from 21:40")]
    [InlineData(Lunch, "\"window\": [1000, 1010]", "vehicles[0].breaks[0].window: break \"lunch\" lies outside the shift")]
    [InlineData(Lunch, "\"windows\": [[1, 2], [9, 3]]", "vehicles[0].breaks[0].windows[1]: closes at")]
    [InlineData(Lunch, Lunch + ", \"windows\": [[1, 2]]", "vehicles[0].breaks[0].windows: cannot be combined with window")]
    [InlineData(Lunch, Lunch + "}, {\"id\": \"lunch\", \"duration\": 1", "vehicles[0].breaks[1].id: duplicate id")]
    [InlineData("\"lunch\"", "\"rest\"", "vehicles[0].breaks[0].id: \"rest\" is what plans call a rest")]
    [InlineData("\"duration\": 30", "\"duration\": -30", "vehicles[0].breaks[0].duration: must not be negative")]
    [InlineData(Vehicle, Vehicle + ", \"endDepot\": 8", "vehicles[0].endDepot: unknown depot \"8\"; the depots are \"yard\", \"7\"")]
    [InlineData(Vehicle, Vehicle + ", \"endDepot\": 7", "shift: lies outside the depot's hours: it runs from 08:00 to 16:30, but depot")]
    [InlineData(Vehicle, Vehicle + ", \"speedFactor\": 0", "vehicles[0].speedFactor: must be greater than 0")]
    [InlineData(Vehicle, Vehicle + ", \"durationCost\": -1", "vehicles[0].durationCost: must not be negative")]
    [InlineData(Vehicle, Vehicle + ", \"rest\": {\"afterDriving\": 0.04, \"duration\": 1}", "afterDriving: a leg that takes 50 would")]
    [InlineData(Vehicle, Vehicle + ", \"rest\": {\"afterDriving\": 9, \"duration\": 0}", "rest.duration: must be greater than 0")]
    [InlineData("\"van\", ", "\"bike\", ", "vehicles[0].profile: unknown profile \"bike\"; the profiles are \"van\"")]
    [InlineData("\"profile\": \"van\", ", "", "vehicles[0].profile: is missing, and the places have no coordinates")]
    [InlineData("{\"van\":", "{\"\": {}, \"van\":", "travel.profiles: each profile needs a name")]
    [InlineData("{\"durations\"", "{\"profiles\": {}, \"durations\"", "travel.profiles.van.profiles: unknown field")]
    [InlineData("[25, 0]", "[-25, 0]", "travel.profiles.van.durations[1][0]: must not be negative")]
    [InlineData("[25, 0]", "[25]", "travel.profiles.van.durations[1]: has 1 entries for 2 locations")]
    [InlineData("\"traffic\"", "\"tolls\": [[0, -1], [0, 0]], \"traffic\"", "travel.tolls[0][1]: must not be negative")]
    [InlineData("\"traffic\"", "\"tolls\": [[0, 1], [null, 0]], \"traffic\"", "travel.tolls[1][0]: must be a price")]
    [InlineData("[0, \"07:00\"]", "[420, \"07:00\"]", "travel.traffic.from[1]: periods overlap")]
    [InlineData("[1, 0.5]", "[1, 0]", "travel.traffic.speeds[1]: must be greater than 0")]
    [InlineData("[1, 0.5]", "[1]", "travel.traffic.speeds: has 1 entry, but from has 2")]
    [InlineData("[1, 0.5]", "[[1, 1], [1, 2]]", "travel.traffic.roadClasses: is missing")]
    [InlineData("[1, 0.5]", "[[1, 1]], \"roadClasses\": [[0, 1], [0, 0]]", "roadClasses[0][1]: must be a whole number from 0 to 0")]
    [InlineData("10, \"location\": 1", "10, \"location\": 2", "customers[0].location: 2 is past the matrix travel.profiles.van.dur")]
    [InlineData("10, \"location\": 1", "10, \"location\": -1", "customers[0].location: must not be negative")]
    [InlineData("10, \"location\": 1", "10", "customers[0].location: is missing, and the place's position, 2, is past the matrix")]
    [InlineData(Customer, "\"window\": [1, 2], \"windows\": [[1, 2]]", "customers[0].windows: cannot be combined with window")]
    [InlineData(Customer, "\"windows\": []", "customers[0].windows: needs at least one")]
    [InlineData(Customer, "\"windows\": [1, 2]", "customers[0].windows[0]: must be [ready, due], not 1")]
    [InlineData(Customer, "\"vehicles\": [1, 2]", "customers[0].vehicles[1]: unknown vehicle \"2\"")]
    [InlineData(Customer, "\"serviceByVehicle\": {\"2\": 5}", "customers[0].serviceByVehicle.2: unknown vehicle")]
    [InlineData(Customer, "\"setupByVehicle\": {\"1\": -5}", "customers[0].setupByVehicle.1: must not be negative")]
    [InlineData(Customer, "\"returns\": [1, 2]", "customers[0].returns: has 2 entries, but capacity has 1")]
    [InlineData(Customer, "\"priority\": -1", "customers[0].priority: must not be negative")]
    [InlineData("\"depots\"", "\"together\": [[10, 12]], \"depots\"", "together[0][1]: unknown customer \"12\"")]
    public void Faults_are_named_by_path(string passage, string replacement, string expected)
    {
        Assert.Contains(passage, Day);
        Assert.Contains(expected, Refusal(Day.Replace(passage, replacement)));
    }

    [Fact]
    public void More_than_sixteen_breaks_are_refused() => Assert.Contains(
        "vehicles[0].breaks: has 17 entries, over the limit of 16",
        Refusal(Day.Replace(Lunch, Lunch + string.Concat(Enumerable.Range(1, 16).Select(id => $"}}, {{\"id\": {id}, \"duration\": 1")))));

    [Theory]
    [InlineData("\"depots\"", "\"uncertainty\": {\"demand\": {}}", "random demands")]
    [InlineData("\"depots\"", "\"splitProducts\": true", "splitProducts")]
    [InlineData("\"depots\"", "\"service\": \"pickup\"", "\"service\": \"pickup\"")]
    [InlineData(Vehicle, "\"floor\": {\"length\": 1, \"width\": 1}", "vehicles that have a floor")]
    public void Returns_are_refused_with_what_they_cannot_be_combined_with(string before, string field, string name) => Assert.Contains(
        $"customers[0].returns: returns cannot be combined with {name}",
        Refusal(Day.Replace(Customer, "\"returns\": 1").Replace(before, $"{field}, {before}")));

    [Theory]
    [InlineData(Customer, "\"skills\": [3, \"gas\"]", "f: customers[0].skills: no vehicle has the skill \"gas\", so \"10\" cannot")]
    [InlineData(Lunch, "\"always\": false", "f: vehicles[0].breaks[0]: break \"lunch\" has no window")]
    [InlineData(Vehicle, Vehicle + ", \"openEnd\": true, \"endDepot\": 7", "f: vehicles[0].endDepot: with openEnd")]
    public void A_field_that_cannot_do_what_was_meant_gets_a_warning_with_its_place(string passage, string replacement, string expected)
    {
        List<string> warnings = [];
        Read(Day.Replace(passage, replacement).Replace("[300, 400]", "[300, 900]"), new() { Warning = warnings.Add });

        Assert.Single(warnings, warning => warning.StartsWith(expected, StringComparison.Ordinal));
    }

    [Fact]
    public void A_rounding_given_as_an_option_holds_for_every_profile()
    {
        string text = Day.Replace("{\"durations\"", "{\"rounding\": \"tenths\", \"durations\"");
        Assert.Equal(Rounding.Nearest, Read(text, new() { Rounding = Rounding.Nearest }).Travel.For("van").Rounding);
    }

    [Fact]
    public void Each_period_of_a_problem_with_matrices_is_valid_even_without_customers()
    {
        Problem week = Read("""
            {"depots": [{"id": "d"}], "vehicles": [{"id": "v", "capacity": 1}], "customers": [{"id": "a"}, {"id": "b"}],
             "travel": {"durations": [[0, 1, 2], [3, 0, 4], [5, 6, 0]]},
             "periods": [{"id": 1, "demands": {"b": 1}}, {"id": 2, "demands": {}}]}
            """);

        Assert.All(week.Periods, period => Assert.Null(Record.Exception(() => ProblemValidator.Validate(week.InPeriod(period)))));
        Assert.Equal(5, new Network(week.InPeriod(week.Periods[0])).Distance(1, 0));
    }
}
