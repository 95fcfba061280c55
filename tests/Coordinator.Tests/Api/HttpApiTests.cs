using System.Net.Sockets;
using static Islands.Coordinator.Tests.Samples;

namespace Islands.Coordinator.Tests;

public sealed class HttpApiTests(OpenServer open) : IClassFixture<OpenServer>
{
    private const string Brief = """{"iterations": 200, "islands": ["ils", "ga"], "seed": 4}""";

    private readonly Server _server = open.Server;

    [Fact]
    public async Task A_campaign_streams_its_progress_and_gives_its_result_in_every_format()
    {
        string id = await _server.StartCampaignAsync(Brief);
        string events = await _server.SendAsync($"GET /v1/campaigns/{id}/events", 200);
        JsonNode last = JsonNode.Parse(events.Split('\n').Last(line => line.StartsWith("data: ", StringComparison.Ordinal))[6..])!;
        Assert.Equal("finished", (string?)last["state"]);
        Assert.Equal(CrossOptimum, (double)last["bestCost"]!, 6);
        Assert.Equal(["ils", "ga"], last["islands"]!.AsArray().Select(island => (string?)island!["kind"]));
        Assert.All(last["islands"]!.AsArray(), island => Assert.True((long)island!["iterations"]! > 0 && island["silo"] is not null));

        Assert.Equal(CrossOptimum, Cost(await _server.JsonAsync($"GET /v1/campaigns/{id}/result")), 6);
        (string, string)[] signs = [("csv", "e2"), ("xlsx", "PK"), ("geojson", "Feature"), ("sol", "Route #2"), ("html", "<html")];
        foreach ((string format, string sign) in signs)
        {
            Assert.Contains(sign, await _server.SendAsync($"GET /v1/campaigns/{id}/result?format={format}", 200));
        }

        await _server.SendAsync($"GET /v1/campaigns/{id}/result?format=pdf", 400);
        Assert.Equal("cross", (string?)(await _server.JsonAsync($"GET /v1/campaigns/{id}/problem"))["name"]);
        Assert.NotEmpty((await _server.JsonAsync($"GET /v1/campaigns/{id}/trace")).AsArray());
        Assert.Matches("islands_improvements_total{.*source=\"construction\"", await _server.SendAsync("GET /metrics", 200));
    }

    [Fact]
    public async Task New_best_plans_are_listed_by_period_and_add_up_to_the_totals_of_the_status()
    {
        JsonNode problem = JsonNode.Parse(Cross)!;
        JsonNode PeriodOf(string name, string customer) => JsonNode.Parse($$"""{"id": "{{name}}", "demands": {"{{customer}}": 1} }""")!;
        problem["periods"] = new JsonArray(PeriodOf("mon", "e1"), PeriodOf("tue", "e2"));
        string body = $$"""{"problem": {{problem.ToJsonString()}}, "options": {{Brief}} }""";
        string id = (string)(await _server.JsonAsync("POST /v1/campaigns", 202, body))["id"]!;
        await _server.SendAsync($"GET /v1/campaigns/{id}/events", 200);

        JsonNode status = await _server.JsonAsync($"GET /v1/campaigns/{id}");
        JsonArray plans = (await _server.JsonAsync($"GET /v1/campaigns/{id}/improvements")).AsArray();

        Assert.Equal(["mon construction", "tue construction"], plans.Select(plan => $"{plan!["period"]} {plan["source"]}"));
        Assert.Equal((double)status["bestCost"]!, plans.Sum(plan => (double)plan!["cost"]!), 6);
        Assert.Equal("""[{"source":"construction","plans":2,"saving":0}]""", status["improvements"]!.ToJsonString());
    }

    [Fact]
    public async Task A_campaign_is_stopped_resumed_and_deleted()
    {
        string id = await _server.StartCampaignAsync("""{"time": "1h"}""");
        Assert.True(Cost(await _server.JsonAsync($"GET /v1/campaigns/{id}/result")) >= CrossOptimum - 1e-6);
        Assert.Equal("stopped", (string?)(await _server.JsonAsync($"POST /v1/campaigns/{id}/stop"))["state"]);
        Assert.Equal("running", (string?)(await _server.JsonAsync($"POST /v1/campaigns/{id}/resume"))["state"]);
        Assert.Contains(id, await _server.SendAsync("GET /v1/campaigns", 200));

        await _server.SendAsync($"DELETE /v1/campaigns/{id}", 204);
        Assert.DoesNotContain(id, await _server.SendAsync("GET /v1/campaigns", 200));
        foreach (string route in new[] { "", "/events", "/result", "/problem", "/trace", "/improvements" })
        {
            await _server.SendAsync($"GET /v1/campaigns/{id}{route}", 404);
        }
    }

    [Fact]
    public async Task An_idempotency_key_starts_one_campaign_for_one_request()
    {
        (string, string) key = ("Idempotency-Key", "monday");
        JsonNode[] answers =
            await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => _server.JsonAsync("POST /v1/campaigns", 202, Request(Brief), key)));
        Assert.Single(answers.Select(answer => (string?)answer["id"]).Distinct());
        await _server.SendAsync("POST /v1/campaigns", 422, Request("""{"iterations": 1}"""), key);
    }

    [Theory]
    [InlineData("""{"problem": {"depots": """, "line 1")]
    [InlineData("""{"options": {}}""", "problem: is required")]
    [InlineData("""{"problem": {"depots": [], "vehicles": [], "customer": []}}""", "problem.customer: unknown field")]
    [InlineData("""{"problem": CROSS, "options": {"tme": "1s"}}""", "did you mean \"time\"")]
    [InlineData("""{"problem": CROSS, "options": {"time": "soon"}}""", "options.time")]
    [InlineData("""{"problem": CROSS, "options": {"iterations": -1}}""", "options.iterations")]
    [InlineData("""{"problem": CROSS, "options": {"islands": ["magic"]}}""", "magic")]
    public async Task A_bad_request_is_told_its_place_and_cause(string body, string detail) =>
        Assert.Contains(detail, (string?)(await _server.JsonAsync("POST /v1/campaigns", 400, body.Replace("CROSS", Cross)))["detail"]);

    [Fact]
    public async Task An_upload_becomes_a_problem_with_notices()
    {
        using MultipartFormDataContent form = new()
        {
            { new StringContent(CrossSheet), "file", "stops.csv" },
            { new StringContent("id,capacity\nbike,10"), "fleet", "fleet.csv" },
            { new StringContent("20%"), "travelCv" },
        };
        JsonNode answer = await _server.JsonAsync("POST /v1/problems", 200, form);
        Assert.Equal("bike", (string?)answer["problem"]!["vehicles"]![0]!["id"]);
        Assert.Equal(0.2, (double)answer["problem"]!["uncertainty"]!["travel"]!["cv"]!);
        Assert.Contains("colour", answer["notices"]!.ToJsonString());
        Assert.Equal(4, (int)answer["inspection"]!["customers"]!);
        await _server.SendAsync("POST /v1/problems", 415, Cross);
    }

    [Fact]
    public async Task An_upload_names_every_bad_cell_and_no_flag()
    {
        Task<JsonNode> UploadAsync(string sheet, int status, params string[] columns)
        {
            MultipartFormDataContent form = new() { { new StringContent(sheet), "file", "s.csv" }, { new StringContent("5"), "capacity" } };
            Array.ForEach(columns, column => form.Add(new StringContent(column), "column"));
            return _server.JsonAsync("POST /v1/problems", status, form);
        }

        const string Sheet = "id,type,lat,lon,Dock,Goods\nd,depot,50,8,,\na,,50.1,8,08:00,few\nb,,50.2,8,09:00,lots\n";
        JsonNode doubted = await UploadAsync(Sheet, 200);
        Assert.Contains("to the column settings", (string?)Assert.Single(doubted["inspection"]!["warnings"]!.AsArray()));
        Assert.DoesNotContain("--", doubted["notices"]!.ToJsonString());

        JsonNode refused = await UploadAsync(Sheet, 400, "ready=Dock", "demand=Goods");
        Assert.Equal(("s.csv: row 3, column F (Goods)", 2), ((string?)refused["place"], refused["faults"]!.AsArray().Count));
    }

    [Fact]
    public async Task No_request_makes_the_server_read_a_file_or_call_a_URL()
    {
        open.Desk.Write("cross.json", Cross);
        open.Desk.Write("fleet.csv", "id,capacity\nbike,10");
        using Socket listener = Server.ReservePort(out string url);
        listener.Listen();
        foreach (string place in new[] { open.Desk.PathOf("cross.json"), url })
        {
            await _server.SendAsync("POST /v1/campaigns", 400, $$"""{"problem": "{{place}}"}""");
            await _server.SendAsync("POST /v1/campaigns", 400, Request($$"""{"from": "{{place}}"}"""));
        }

        foreach ((string field, string value) in new[] { ("osrm", url), ("fleet", open.Desk.PathOf("fleet.csv")) })
        {
            using MultipartFormDataContent form =
                new() { { new StringContent(CrossSheet), "file", "stops.csv" }, { new StringContent(value), field } };
            await _server.SendAsync("POST /v1/problems", 400, form);
        }

        Assert.False(listener.Poll(0, SelectMode.SelectRead));
    }

    [Fact]
    public async Task Without_a_token_only_the_servers_own_name_and_pages_are_answered()
    {
        await _server.SendAsync("GET /v1/campaigns", 200, null, ("Origin", _server.Url));
        await _server.SendAsync("GET /v1/campaigns", 200, null, ("Host", "localhost:1234"));
        await _server.SendAsync("GET /v1/campaigns", 403, null, ("Host", "planner.example"));
        await _server.SendAsync("GET /metrics", 403, null, ("Host", "127.0.0.1.example"));
        foreach (string origin in new[] { "https://planner.example", "null", "http://127.0.0.1:1" })
        {
            await _server.SendAsync("POST /v1/campaigns", 403, Request(Brief), ("Origin", origin));
        }
    }

    [Fact]
    public async Task The_OpenAPI_document_has_every_route_and_the_manual_has_them_too()
    {
        JsonObject paths = (await _server.JsonAsync("GET /openapi/v1.json"))["paths"]!.AsObject();
        string[] routes =
            [.. paths.SelectMany(path => path.Value!.AsObject().Select(method => $"{method.Key.ToUpperInvariant()} {path.Key}"))];
        string manual = File.ReadAllText(Path.Join(Desk.Checkout, "docs", "http-api.md"));
        Assert.Equal(13, routes.Count(route => route.Contains("/v1/", StringComparison.Ordinal)));
        Assert.All(routes, route => Assert.Contains($"`{route}`", manual));
        Assert.NotNull(paths["/v1/campaigns"]!["post"]!["requestBody"]);

        await _server.SendAsync("GET /v1/nothing", 404);
        await _server.SendAsync("PUT /v1/campaigns", 405);
        await _server.SendAsync("GET /readyz", 200);
    }

    [Fact]
    public async Task A_server_evaluates_to_the_same_figures_as_the_command_alone()
    {
        open.Desk.Write("cross.json", Cross);
        open.Desk.Write("plan.json", CrossPlan);
        const string Evaluate = "evaluate cross.json plan.json --demand-cv 0.2 --scenarios 50000 --seed 8";
        Assert.Equal((await open.Desk.RunAsync(Evaluate)).Output, (await open.Desk.RunAsync($"{Evaluate} --cluster {_server.Url}")).Output);
    }

    [Fact]
    public async Task A_port_in_use_is_refused_in_words() =>
        Assert.Contains("cannot listen on", (await open.Desk.RunAsync($"serve --http {_server.Url}", status: 2)).Error);
}
