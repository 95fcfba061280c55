using System.Text;
using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

public sealed class GoodsJsonTests
{
    private const string Day = """
        {
          "name": "goods",
          "depots": [{"id": 0, "x": 0, "y": 0, "service": 15}],
          "vehicles": [{"id": "van", "capacity": 10, "reloadAt": [0], "maxReloads": 2}],
          "customers": [
            {"id": 1, "x": 1, "y": 0}, {"id": 2, "x": 2, "y": 0},
            {"id": "home", "x": 3, "y": 0, "demand": 2}, {"id": "locker", "x": 4, "y": 0, "demand": 2},
            {"id": "site", "x": 5, "y": 0, "demand": 25, "divisible": true, "release": "08:30"}
          ],
          "shipments": [{"pickup": 1, "delivery": 2, "load": 4}],
          "alternatives": [["home", "locker"]]
        }
        """;

    private const string Top = "\"name\": \"goods\"";
    private const string Pickup = "\"x\": 1";
    private const string Site = "\"x\": 5";
    private const string Poisson = "\"uncertainty\": {\"demand\": {\"distribution\": \"poisson\"}}";

    private static string Adding(string after, string fields, string text = Day) => text.Replace(after, $"{after}, {fields}");

    private static Problem Unchecked(string text) => ProblemJsonReader.Read(Encoding.UTF8.GetBytes(text));

    private static string Fault(Problem problem) => Assert.Throws<InputException>(() => ProblemValidator.Validate(problem)).Message;

    [Fact]
    public void Ids_may_be_numbers_and_a_release_a_time_of_day()
    {
        Problem problem = Reading.Of(Day, "").WithoutWarnings().Problem;

        Assert.Equal(("1", "2", "0"), (problem.Shipments[0].Pickup, problem.Shipments[0].Delivery, problem.Vehicles[0].ReloadAt[0]));
        Assert.Equal((510, true), (problem.Customers[4].Release, problem.ClockTimes));
        Assert.Equal(30_600, Read(Adding(Top, "\"inSeconds\": true")).Customers[4].Release);
    }

    [Theory]
    [InlineData("\"pickup\": 1", "\"pickup\": 7", "shipments[0].pickup: unknown customer \"7\"")]
    [InlineData("\"delivery\": 2", "\"delivery\": 1", "shipments[0].delivery: \"1\" is the pickup too")]
    [InlineData("\"delivery\": 2, ", "", "shipments[0].delivery: is required")]
    [InlineData("\"load\": 4}", "\"load\": 4}, {\"pickup\": 2, \"delivery\": 1}", "\"2\" is already used by shipments[0]")]
    [InlineData("\"load\": 4", "\"load\": [4, 1]", "shipments[0].load: has 2 entries, but capacity has 1")]
    [InlineData("\"load\": 4", "\"load\": -4", "shipments[0].load: must not be negative")]
    [InlineData("\"load\": 4", "\"maxRide\": -4", "shipments[0].maxRide: must not be negative")]
    [InlineData("\"load\": 4", "\"prize\": 1e14", "shipments[0].prize: 1E+14 is too large")]
    [InlineData("\"load\": 4", "\"priority\": 1e999", "shipments[0].priority: must be a finite number")]
    [InlineData("\"service\": 15", "\"service\": -1", "depots[0].service: must not be negative")]
    [InlineData("[0]", "[0, 1]", "vehicles[0].reloadAt[1]: unknown depot \"1\"")]
    [InlineData("\"maxReloads\": 2", "\"maxReloads\": -2", "vehicles[0].maxReloads: must not be negative")]
    [InlineData("\"08:30\"", "-1", "customers[4].release: must not be negative")]
    [InlineData("\"locker\"]", "\"locker\"], []", "alternatives[1]: needs at least one customer")]
    [InlineData("\"locker\"]", "\"shop\"]", "alternatives[0][1]: unknown customer \"shop\"")]
    [InlineData("\"locker\"]", "\"home\"]", "alternatives[0][1]: \"home\" is named twice")]
    [InlineData("\"locker\"]", "\"locker\"], [\"home\"]", "alternatives[1][0]: a customer can be in one list of alternatives only")]
    [InlineData("\"locker\"]", "2]", "alternatives[0][1]: \"2\" is an end of a shipment")]
    [InlineData("\"locker\"]", "\"site\"]", "customers[4].divisible: the demand of \"site\" fits no vehicle")]
    [InlineData("\"demand\": 25", "\"demand\": 25e6", "customers[4].demand: the demand of \"site\" needs 2500000 visits")]
    public void Faults_name_their_place(string passage, string replacement, string expected) =>
        Assert.Contains(expected, Refusal(Day.Replace(passage, replacement)));

    [Theory]
    [InlineData(Pickup, "\"demand\": 1", "customers[0].demand: \"1\" is the pickup of a shipment")]
    [InlineData(Pickup, "\"items\": [{\"length\": 1, \"width\": 1}]", "customers[0].items: \"1\" is the pickup of a shipment")]
    [InlineData("\"x\": 2", "\"prize\": 0", "customers[1].prize: \"2\" is the delivery of a shipment")]
    [InlineData("\"x\": 3", "\"prize\": 1", "customers[2].prize: \"home\" is one of a list of alternatives")]
    [InlineData(Top, "\"stopOrder\": \"backhaul\"", "did you mean \"backhauls\"?")]
    [InlineData(Top, "\"periods\": [{\"id\": \"Mon\", \"demands\": {\"2\": 0}}]", "demands.2: period \"Mon\" names \"2\" but not \"1\"")]
    [InlineData(Top, "\"periods\": [{\"id\": \"Mon\", \"demands\": {\"1\": 3, \"2\": 0}}]", "demands.1: \"1\" is an end of a shipment")]
    [InlineData(Top, Poisson, "shipments: shipments cannot be combined with random demands")]
    [InlineData(Top, "\"splitProducts\": true", "shipments cannot be combined with splitProducts")]
    [InlineData(Top, "\"service\": \"pickup\"", "shipments cannot be combined with \"service\": \"pickup\"")]
    [InlineData("\"capacity\": 10", "\"floor\": {\"length\": 1, \"width\": 1}", "cannot be combined with vehicles that have a floor")]
    [InlineData(Top, "\"together\": [[\"site\", 1]]", "dividing it cannot be combined with together")]
    [InlineData(Site, "\"returns\": 1", "dividing it cannot be combined with returns")]
    [InlineData(Site, "\"items\": [{\"length\": 1, \"width\": 1}]", "dividing it cannot be combined with items")]
    public void What_does_not_combine_is_refused_by_name(string after, string fields, string expected) =>
        Assert.Contains(expected, Refusal(Adding(after, fields)));

    [Theory]
    [InlineData(Poisson, "random demands")]
    [InlineData("\"splitProducts\": true", "splitProducts")]
    public void Reloads_and_divided_demands_need_whole_known_loads(string fields, string name)
    {
        Problem problem = Unchecked(Adding(Top, fields)) with { Shipments = [] };
        Problem oneTrip = problem with { Vehicles = [problem.Vehicles[0] with { MaxReloads = 0 }] };

        Assert.StartsWith($"vehicles[0].reloadAt: reloads cannot be combined with {name}", Fault(problem));
        Assert.Contains($"dividing it cannot be combined with {name}", Fault(oneTrip));
        ProblemValidator.Validate(oneTrip with { Vehicles = [oneTrip.Vehicles[0] with { Capacity = [25] }] });
    }

    [Fact]
    public void A_demand_is_divided_or_not_by_each_period()
    {
        string Week(int demand) =>
            Adding(Top, $$$""" "periods": [{"id": "Mon", "demands": {"site": {{{demand}}}}}] """, Adding(Site, "\"returns\": 1"));

        Assert.Single(Read(Week(10)).Periods);
        Assert.Contains("the demand of \"site\" in period \"Mon\" fits no vehicle", Refusal(Week(11)));
    }

    [Fact]
    public void The_option_makes_all_divisible_and_divides_only_what_must_be()
    {
        string text = Adding("\"x\": 4", "\"skills\": [\"key\"]").Replace("\"divisible\": true, ", "");
        Problem problem = Read(text, new ReadOptions { Divisible = true });

        Assert.All(problem.Customers, customer => Assert.True(customer.Divisible));
        Assert.Equal("site", Assert.Single(problem.Customers, problem.Divides).Id);
        Assert.Contains("quantities", Assert.Throws<InputException>(() => ResultFile.CheckFormat(problem, "plan.sol")).Message);
    }

    [Theory]
    [InlineData("\"reloadAt\": [0], ", "", "vehicles[0].maxReloads: without reloadAt, \"van\" never reloads")]
    [InlineData("\"reloadAt\": [0], ", "", "depots[0].service: this is the time that a reload takes")]
    [InlineData(Pickup, $"{Pickup}, \"priority\": 3", "customers[0].priority: \"1\" is an end of a shipment")]
    [InlineData(Top, "\"stopOrder\": \"backhauls\"", "stopOrder: no customer has returns")]
    public void Idle_fields_get_a_warning(string passage, string replacement, string expected) =>
        Reading.Of(Day.Replace(passage, replacement), "").Warns(expected);

    [Fact]
    public void A_reload_depot_that_is_closed_all_shift_gets_a_warning() => Reading.Of(
        Day.Replace("15}", "0}, {\"id\": 1, \"x\": 1, \"y\": 1, \"window\": [0, 60]}").Replace("[0], ", "[1], \"shift\": [90, 900], "), "")
        .Warns("vehicles[0].reloadAt: depot \"1\" is closed while \"van\" works");

    [Fact]
    public void A_plan_gives_its_reloads_and_quantities()
    {
        const string Plan = """{"vehicle": "van", "stops": [{"customer": "site", "reloadBefore": 0, "quantity": 5}]}""";
        static Stop StopOf(string plan, Problem problem) => ReadResult(plan, problem).Plans[0].Routes[0].Stops[0];
        static string Refused(string plan) => Assert.Throws<InputException>(() => StopOf(plan, Read(Day))).Message;

        Assert.Equal("0", StopOf(Plan, Read(Day)).ReloadBefore);
        Assert.Equal([5], StopOf(Plan, Read(Day)).Quantity);
        Assert.Contains("did you mean \"reloadBefore\"", Refused(Plan.Replace("reloadBefore", "reloadbefore")));
        Assert.Contains("stops[0].quantity: must be a number", Refused(Plan.Replace("5", "\"5 kg\"")));

        // Where nothing is divisible, it is another tool's field.
        Assert.Null(StopOf(Plan.Replace("5", "\"5 kg\", \"reload\": true"), Load("bakery.json")).Quantity);
    }
}
