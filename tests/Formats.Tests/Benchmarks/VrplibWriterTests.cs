using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

public sealed class VrplibWriterTests
{
    [Theory]
    [InlineData("\"count\": 2", "\"maxStops\": 3", "maxStops")]
    [InlineData("\"count\": 2", "\"skills\": [\"crane\"]", "skills")]
    [InlineData("\"demand\": 9", "\"skills\": [\"crane\"]", "skills")]
    [InlineData("\"count\": 2", "\"shift\": [300, 600]", "shift")]
    [InlineData("\"count\": 2", "\"openStart\": true", "openStart")]
    [InlineData("\"count\": 2", "\"maxDriving\": 9", "maxDriving")]
    [InlineData("\"count\": 2", "\"durationCost\": 1", "durationCost")]
    [InlineData("\"count\": 2", "\"drivingCost\": 1", "drivingCost")]
    [InlineData("\"count\": 2", "\"serviceCost\": 1", "serviceCost")]
    [InlineData("\"count\": 2", "\"speedFactor\": 2", "speedFactor")]
    [InlineData("\"count\": 2", "\"breaks\": [{\"id\": 1, \"duration\": 5}]", "breaks")]
    [InlineData("\"count\": 2", "\"rest\": {\"afterDriving\": 9, \"duration\": 5}", "rest")]
    [InlineData("\"demand\": 9", "\"divisible\": true", "divisible")]
    [InlineData("\"demand\": 9", "\"setup\": 1", "setup")]
    [InlineData("\"demand\": 9", "\"serviceByVehicle\": {\"van\": 1}", "serviceByVehicle")]
    [InlineData("\"demand\": 9", "\"setupByVehicle\": {\"van\": 1}", "setupByVehicle")]
    [InlineData("\"demand\": 9", "\"priority\": 1", "priority")]
    [InlineData("\"name\": \"bakery\"", "\"together\": [[\"hotel\"]]", "together")]
    public void A_rule_that_the_format_lacks_is_refused_by_name(string passage, string replacement, string name)
    {
        Problem problem = Read(Edited("bakery.json", passage, replacement));

        Assert.Contains(name, Assert.Throws<InputException>(() => VrplibWriter.Write(problem, Stream.Null)).Message);
    }

    [Fact]
    public void Fields_of_the_roads_and_of_several_depots_are_refused_by_name()
    {
        Problem problem = ProblemJsonReader.Read(System.Text.Encoding.UTF8.GetBytes(Full.ProblemText));
        string refusal = Assert.Throws<InputException>(() => VrplibWriter.Write(problem, Stream.Null)).Message;

        Assert.All(["endDepot", "profile", "windows", "tolls", "traffic"], name => Assert.Contains($" {name},", refusal));
    }

    [Fact]
    public void Shared_locations_are_written_out()
    {
        Problem problem = Read("""
            {"depots": [{"id": "d", "location": 1}], "vehicles": [{"id": "v", "capacity": 1}], "travel": {"durations": [[0, 3], [4, 0]]},
             "customers": [{"id": "a", "location": 0}, {"id": "b", "location": 0}]}
            """);

        Assert.Contains("EDGE_WEIGHT_SECTION\n0 4 4\n3 0 0\n3 0 0\n", Written(stream => VrplibWriter.Write(problem, stream)));
    }

    [Fact]
    public void A_sol_file_is_refused_where_it_would_lose_breaks() => Assert.Contains(
        "cannot hold the times of breaks",
        Assert.Throws<InputException>(() => SolFormat.CheckHolds(
            Read(Edited("bakery.json", "\"count\": 2", "\"breaks\": [{\"id\": 1, \"duration\": 5, \"always\": true}]")))).Message);
}
