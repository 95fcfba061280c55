using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

public sealed class VroomShipmentTests
{
    private const string Jobs = """ "jobs": [{"id": 1, "location_index": 1}], """;

    private const string Day = $$$"""
        {
          "vehicles": [{"id": 1, "start_index": 0, "end_index": 0, "capacity": [4, 5], "skills": [7], "type": "senior",
                        "steps": [{"type": "pickup", "id": 1}, {"type": "delivery", "id": 1}]}],
          {{{Jobs}}}
          "shipments": [
            {"amount": [1, 2], "skills": [7], "priority": 9,
             "pickup": {"id": 1, "location_index": 1, "setup": 3, "setup_per_type": {"senior": 2}, "description": "Mill Lane"},
             "delivery": {"id": 1, "location_index": 2, "service": 6, "service_per_type": {"senior": 4}, "time_windows": [[0, 90]]}},
            {"pickup": {"id": 2, "location_index": 2}, "delivery": {"id": 3, "location_index": 1}}
          ],
          "matrix": [[0, 10, 50], [50, 0, 10], [10, 50, 0]]
        }
        """;

    private static IEnumerable<string> Stops(Result result) => result.Plans[0].Routes[0].Stops.Select(stop => stop.Customer);

    [Fact]
    public void A_shipment_becomes_two_customers_that_share_its_skills()
    {
        Problem problem = Read(Day), expected = Read("""
            {
              "depots": [{"id": "at-0", "location": 0}],
              "vehicles": [{"id": 1, "capacity": [4, 5]}],
              "customers": [
                {"id": "job-1", "location": 1},
                {"id": "pickup-1", "location": 1, "skills": [7], "setup": 3, "setupByVehicle": {"1": 2},
                 "notes": {"description": "Mill Lane"}},
                {"id": "delivery-1", "location": 2, "skills": [7], "service": 6, "serviceByVehicle": {"1": 4}, "window": [0, 90]},
                {"id": "pickup-2", "location": 2}, {"id": "delivery-3", "location": 1}
              ],
              "shipments": [{"pickup": "pickup-1", "delivery": "delivery-1", "load": [1, 2], "priority": 9},
                            {"pickup": "pickup-2", "delivery": "delivery-3"}],
              "travel": {"durations": [[0, 10, 50], [50, 0, 10], [10, 50, 0]]}
            }
            """);

        Leaves.AssertSame(expected.Customers, problem.Customers);
        Leaves.AssertSame(expected.Shipments, problem.Shipments);
        Leaves.AssertSame(expected.Customers.Skip(1), Read(Day.Replace(Jobs, "")).Customers);
    }

    [Fact]
    public void Its_ends_are_steps_of_input_and_output()
    {
        const string Output = """
            {"summary": {}, "unassigned": [], "routes": [{"vehicle": 1, "steps": [
              {"type": "start", "arrival": 0}, {"type": "pickup", "id": 2}, {"type": "job", "id": 1}, {"type": "delivery", "id": 3}]}]}
            """;

        Assert.Equal(["pickup-1", "delivery-1"], Stops(ReadResult(Day, Read(Day))));
        Assert.Equal(["pickup-2", "job-1", "delivery-3"], Stops(ReadResult(Output, Read(Day))));
    }

    [Fact]
    public void Times_for_a_type_that_no_vehicle_has_get_a_note() => Assert.Contains(
        "No vehicle has these types, so their setup and service times are not used: \"senior\".",
        Reading.Of(Day.Replace("\"type\": \"senior\"", "\"type\": \"Senior\""), "").Notes);

    [Theory]
    [InlineData("[1, 2]", "[1]", "shipments[0].amount: has 1 entry, but the first capacity has 2")]
    [InlineData("[1, 2]", "[1, -2]", "shipments[0].amount[1]: must not be negative")]
    [InlineData("\"priority\": 9", "\"priority\": -9", "shipments[0].priority: must not be negative")]
    [InlineData("[7], \"priority", "[\"\"], \"priority", "shipments[0].skills[0]: must not be empty")]
    [InlineData("\"setup\": 3", "\"setup\": -3", "shipments[0].pickup.setup: must not be negative")]
    [InlineData("\"setup\": 3", "\"amount\": [1, 1]", "shipments[0].pickup.amount: belongs to the shipment")]
    [InlineData("[[0, 90]]", "[[95, 90]]", "shipments[0].delivery.time_windows[0]: closes at 90")]
    [InlineData("\"id\": 3", "\"id\": 1", "[1].delivery.id: duplicate id: \"delivery-1\" is already used by shipments[0].delivery")]
    [InlineData(", \"delivery\": {\"id\": 3, \"location_index\": 1}", "", "shipments[1].delivery: is required")]
    [InlineData("\"delivery\", \"id\": 1", "\"delivery\", \"id\": 2", "vehicles[0].steps[1].id: no delivery has the id \"2\"")]
    public void Faults_are_named_in_its_own_terms(string passage, string replacement, string expected) =>
        Assert.Contains(expected, Refusal(Day.Replace(passage, replacement)));
}
