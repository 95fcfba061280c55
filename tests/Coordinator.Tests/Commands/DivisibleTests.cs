using static Islands.Coordinator.Tests.Samples;

namespace Islands.Coordinator.Tests;

public sealed class DivisibleTests(OpenServer open) : IClassFixture<OpenServer>, IDisposable
{
    private const string Site = """
        {"depots": [{"id": "yard", "x": 0, "y": 0}], "vehicles": [{"id": "tipper", "capacity": 10, "reloadAt": ["yard"]}],
         "customers": [{"id": "site", "x": 3, "y": 4, "demand": 15}]}
        """;

    private const string TwoTrips = """
        {"vehicle": "tipper", "stops": [{"customer": "site", "quantity": 10}, {"customer": "site", "quantity": 5, "reloadBefore": "yard"}]}
        """;

    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Fact]
    public async Task The_flag_lets_visits_share_a_demand_and_convert_keeps_it()
    {
        _desk.Write("site.json", Site);
        _desk.Write("plan.json", TwoTrips);
        await _desk.RunAsync("evaluate site.json plan.json", status: 1);
        await _desk.RunAsync("convert site.json --divisible --out divisible.json");

        Assert.Equal(20, Cost((await _desk.RunAsync("evaluate site.json plan.json --divisible")).Json));
        Assert.Equal(20, Cost((await _desk.RunAsync("evaluate divisible.json plan.json")).Json));
        Assert.Single((await _desk.RunAsync("inspect site.json --json")).Json["obstacles"]!.AsArray());
        JsonNode inspection = (await _desk.RunAsync("inspect site.json --json --divisible")).Json;
        Assert.Equal((0, 1), (inspection["obstacles"]!.AsArray().Count, (int)inspection["dividedCustomers"]!));
    }

    [Fact]
    public async Task The_api_has_it_as_an_option_and_a_form_field()
    {
        string body = $$"""{"problem": {{Site}}, "plan": {{TwoTrips}}, "options": {"divisible": true} }""";
        JsonNode result = await open.Server.JsonAsync("POST /v1/evaluations", 200, body);
        Assert.Equal((20, true), (Cost(result), (bool)result["plans"]![0]!["feasible"]!));

        static MultipartFormDataContent Form(string divisible) =>
            new() { { new StringContent(Site), "file", "site.json" }, { new StringContent(divisible), "divisible" } };
        JsonNode upload = await open.Server.JsonAsync("POST /v1/problems", 200, Form("true"));
        Assert.True((bool)upload["problem"]!["customers"]![0]!["divisible"]!);
        Assert.Equal("divisible", (string?)(await open.Server.JsonAsync("POST /v1/problems", 400, Form("often")))["place"]);
    }
}
