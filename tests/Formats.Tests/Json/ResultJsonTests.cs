using System.Text.Json.Nodes;
using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

public sealed class ResultJsonTests
{
    private static readonly Problem Bakery = Load("bakery.json");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_field_of_a_result_is_written_and_read(bool periods)
    {
        Plan plan = Full.Plan;
        Route route = plan.Routes[0];
        object[] parts = [plan, plan.Totals, plan.Costs, plan.Risk, plan.StandardErrors, route, route.Stops[0], route.Loading[0]];
        var result = new Result { Problem = "p", Seed = long.MaxValue };
        result = periods
            ? result with { Periods = [new("Mon", [plan]), new("Tue", [])] }
            : result with { Plans = [plan, new Plan { Routes = [] }] };

        Assert.Empty(parts.SelectMany(part => Leaves.Unset(part)));
        Leaves.AssertSame(result, ReadResult(Written(result, Bakery, ".json"), Bakery.AllDivisible()));
        Leaves.AssertSame(result, ResultJson.Read(Bytes(stream => ResultJson.Write(result, stream))));
    }

    [Fact]
    public void Every_part_of_a_result_that_holds_routes_reads_back()
    {
        Problem week = Bakery.AllDivisible() with { Periods = [new("Mon", new Dictionary<string, IReadOnlyList<double>>())] };
        var whole = new Result { Periods = [new("Mon", [Full.Plan])] };
        JsonNode periods = JsonNode.Parse(Written(whole, week, ".json"))["periods"], plans = periods[0]["plans"];
        void AssertReads(Result expected, params JsonNode[] parts) =>
            Assert.All(parts, part => Leaves.AssertSame(expected, ReadResult(part.ToJsonString(), week)));

        AssertReads(whole, periods, periods[0]);
        AssertReads(new Result { Plans = [Full.Plan] }, plans, plans[0]);
        AssertReads(ResultOf(Full.Plan.Routes[0]), plans[0]["routes"], plans[0]["routes"][0]);
    }

    [Theory]
    [InlineData("""{"routes": [{"vehicle": "1", "stops": [{"customer": "7"}]}]}""")]
    [InlineData("""{"cost": 3, "stops": 1, "routes": [{"vehicle": "1", "stops": [{"customer": "7"}]}]}""")]
    [InlineData("""{"id": "run 4", "plans": [{"cost": 3, "routes": [{"vehicle": "1", "stops": [{"customer": "7"}]}]}]}""")]
    [InlineData("""{"plans": [{"routes": [{"vehicle": 1, "colour": "red", "stops": [{"customer": 7}]}]}], "solver": "another"}""")]
    [InlineData("""{"routes": [{"vehicle": "1", "stops": [{"customer": "7", "start": "08:30", "load": {"kg": 1}, "leaves": 3}]}]}""")]
    [InlineData("""{"routes": [{"vehicle": "1", "stops": [{"customer": "7", "notes": "ring twice"}]}]}""")]
    public void A_plan_needs_only_vehicles_and_customers(string text) =>
        Leaves.AssertSame(ResultOf(RouteOf("1", "7")), ReadResult(text, Bakery));

    [Theory]
    [InlineData("""{"formatVersion": 2, "plans": []}""", "formatVersion: version 2 is newer")]
    [InlineData(
        """{"routes": [{"vehicle": "1", "departur": 3, "stops": []}]}""", "routes[0].departur: unknown field; did you mean \"departure\"?")]
    [InlineData("""{"plans": [{"routes": [{"stops": []}]}]}""", "plans[0].routes[0].vehicle: is required")]
    [InlineData("""[{"stops": []}]""", "[0].vehicle: is required")]
    [InlineData("[3]", "[0]: must be an object")]
    [InlineData("{}", "needs exactly one of")]
    [InlineData("[]", "must be an object")]
    public void Faults_are_named(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => ReadResult(text, Bakery)).Message);
}
