using System.Text;
using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

public sealed class ProblemJsonTests
{
    public static TheoryData<string> Examples =>
    [
        "bakery.json", "formats/corners.vrp", "formats/windows.txt", "formats/floors.txt",
        .. Directory.GetFiles(PathOf("studies"))
            .Where(path => !path.Contains(".plan."))
            .Select(path => $"studies/{Path.GetFileName(path)}"),
    ];

    [Fact]
    public void Every_field_of_the_model_is_read_and_written()
    {
        Problem problem = ProblemJsonReader.Read(Encoding.UTF8.GetBytes(Full.ProblemText));

        TravelProfile bike = problem.Travel.Profiles["bike"];
        Vehicle vehicle = problem.Vehicles[0];
        object[] parts =
        [
            problem, problem.Customers[0], problem.Shipments[0], vehicle, vehicle.Breaks[0], vehicle.Rest,
            problem.Travel, bike, bike.Traffic,
        ];
        Assert.Empty(parts.SelectMany(part => Leaves.Unset(part)).Except([nameof(Vehicle.DistanceCost)]));
        Assert.Equal([nameof(Uncertainty.SplitOnFailure)], Leaves.Unset(problem.Uncertainty));
        Assert.Equal([Objective.Co2, Objective.OnTime, Objective.OperatingCost], problem.Objectives);
        Assert.Equal(
            (Recourse.Abandon, Rounding.Tenths, ServiceKind.Pickup),
            (problem.Uncertainty.Recourse, problem.Travel.Rounding, problem.Service));
        Assert.Equal((double.PositiveInfinity, 4), (problem.Travel.Distances[0, 2], problem.Travel.Distances[2, 0]));
        Assert.Equal((StopOrder.DeliveriesFirst, 3), (problem.StopOrder, problem.Depots[1].Service));
        Leaves.AssertSame(problem, ProblemJsonReader.Read(Encoding.UTF8.GetBytes(JsonOf(problem))));
    }

    [Fact]
    public void Words_follow_their_enumerations()
    {
        Assert.Equal(Enum.GetNames<Objective>(), JsonNames.Objectives, StringComparer.OrdinalIgnoreCase);
        Assert.Equal(Enum.GetNames<Rounding>(), JsonNames.Roundings, StringComparer.OrdinalIgnoreCase);
        Assert.Equal(Enum.GetNames<Recourse>(), JsonNames.Recourses, StringComparer.OrdinalIgnoreCase);
        Assert.Equal(Enum.GetNames<ServiceKind>(), JsonNames.Services, StringComparer.OrdinalIgnoreCase);
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void Examples_survive_a_round_trip(string example)
    {
        Problem problem = Load(example);
        Leaves.AssertSame(problem, Read(JsonOf(problem)));
    }

    [Theory]
    [InlineData("\"demand\": 9", "\"demnad\": 9", "customers[1].demnad: unknown field; did you mean \"demand\"?")]
    [InlineData("\"fixedCost\": 5", "\"fixed_cost\": 5", "vehicles[1].fixed_cost: unknown field; did you mean \"fixedCost\"?")]
    [InlineData("\"demand\": 9", "\"demand\": 9, \"demand\": 1", "customers[1].demand: is given twice")]
    [InlineData("\"demand\": 9", "\"demand\": \"9\"", "customers[1].demand: must be a number or a list of numbers, not the text \"9\"")]
    [InlineData("\"demand\": 9", "\"demand\": -9", "customers[1].demand: must not be negative")]
    [InlineData("\"demand\": 9", "\"demand\": 1e999", "customers[1].demand: must be a finite number")]
    [InlineData("\"demand\": 9", "\"demand\": NaN", "line 11, column 48: invalid JSON at \"NaN")]
    [InlineData("[330, 390]", "[390, 330]", "customers[1].window: closes at 330")]
    [InlineData("[330, 390]", "[330]", "customers[1].window: must be [ready, due], not a list of 1")]
    [InlineData("\"count\": 2", "\"count\": 2.5", "vehicles[0].count: must be a whole number")]
    [InlineData("\"count\": 2", "\"maxStops\": 2.5", "vehicles[0].maxStops: must be a whole number")]
    [InlineData("\"count\": 2", "\"maxStops\": -1", "vehicles[0].maxStops: must not be negative")]
    [InlineData("\"count\": 2", "\"skills\": \"crane\"", "vehicles[0].skills: must be a list")]
    [InlineData("\"demand\": 9", "\"skills\": [\"crane\", \" \"]", "customers[1].skills[1]: must not be empty")]
    [InlineData("\"demand\": 9", "\"notes\": \"ring twice\"", "customers[1].notes: must be an object")]
    [InlineData("\"demand\": 9", "\"notes\": {\"gate\": 12}", "customers[1].notes.gate: must be text in quotation marks")]
    [InlineData("\"demand\": 9", "\"notes\": {\"a\": \"\", \"a\": \"\"}", "customers[1].notes.a: is given twice")]
    [InlineData("\"demand\": 9", "\"notes\": {\"\": \"x\"}", "customers[1].notes: each note needs a name")]
    [InlineData("\"id\": \"hotel\", ", "", "customers[1].id: is required")]
    [InlineData("\"hotel\"", "7.5", "customers[1].id: must be text in quotation marks or a whole number, not 7.5")]
    [InlineData("\"hotel\"", "\"\\ud800\"", "customers[1].id: holds text that is not valid Unicode")]
    [InlineData("\"name\": \"bakery\"", "\"a\\u001b[2J\": 1", "a\uFFFD[2J: unknown field")]
    [InlineData("\"name\": \"bakery\"", "\"objectives\": [\"ontime\"]", "did you mean \"onTime\"?")]
    [InlineData("\"name\": \"bakery\"", "\"future\": 1, \"formatVersion\": 2", "formatVersion: version 2 is newer")]
    [InlineData("\"name\": \"bakery\"", "\"travel\": {\"distances\": [[0]]}", "travel.distances: has 1 rows for 9 locations")]
    [InlineData(
        "\"name\": \"bakery\"", "\"uncertainty\": {\"demand\": {\"distribution\": \"normal\"}}", "uncertainty.demand.cv: is required")]
    public void Faults_are_named_by_path(string passage, string replacement, string expected) =>
        Assert.Contains(expected, Refusal(Edited("bakery.json", passage, replacement)), StringComparison.Ordinal);

    [Fact]
    public void A_file_cut_anywhere_is_called_cut_short()
    {
        string text = Text("bakery.json").TrimEnd();
        Assert.All(Enumerable.Range(1, text.Length - 1), length => Assert.Contains("cut short", Refusal(text[..length])));
    }

    [Fact]
    public void Deep_nesting_is_refused() => Assert.Contains("nested deeper", Refusal("{\"depots\":" + new string('[', 100_000)));

    [Fact]
    public void Swapped_arguments_are_pointed_out()
    {
        Assert.Contains("this is a plan", Refusal(Text("bakery.plan.json")));
        Assert.Contains(
            "this is a problem", Assert.Throws<InputException>(() => ReadResult(Text("bakery.json"), Load("bakery.json"))).Message);
    }
}
