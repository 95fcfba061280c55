using static Islands.Coordinator.Tests.Samples;

namespace Islands.Coordinator.Tests;

/// <summary>A server with a token and limits, and the commands that talk to it.</summary>
public sealed class GuardedServerTests : IDisposable
{
    private const string Token = "a-token-for-this-test";

    private readonly Desk _desk = new() { Environment = { ["ISLANDS_TOKEN"] = Token } };

    public void Dispose() => _desk.Dispose();

    // The settings are only checked here; nothing listens.
    [Theory]
    [InlineData("http://0.0.0.0:8080")]
    [InlineData("http://[::]:8080")]
    [InlineData("http://192.0.2.1:8080")]
    public void Beyond_loopback_takes_a_token(string address)
    {
        ServerSettings settings = new(new(address), Token: null, 1, 1);
        Assert.Contains("ISLANDS_TOKEN", Assert.Throws<InputException>(settings.Check).Message);
        (settings with { Token = Token }).Check();
    }

    [Fact]
    public async Task The_token_and_the_limits_are_enforced()
    {
        _desk.Environment["ISLANDS_MAX_CAMPAIGNS"] = "1";
        using Server server = await Server.StartAsync(_desk, "--threads 1 --max-body-mb 1");
        await server.SendAsync("POST /v1/campaigns", 413, Request("{}") + new string(' ', 1 << 20), ("Expect", "100-continue"));
        string id = await server.StartCampaignAsync("""{"time": "1h"}""");
        await server.SendAsync("POST /v1/campaigns", 429, Request("{}"));
        await server.SendAsync($"POST /v1/campaigns/{id}/stop", 200, null, ("Host", "planner.example"));

        server.Http.DefaultRequestHeaders.Authorization = null;
        await server.SendAsync("GET /healthz", 200);
        await server.SendAsync("GET /v1/campaigns", 401);
        await server.SendAsync("GET /V1/Campaigns", 401);
        foreach (string wrong in new[] { "Bearer", $"Bearer {Token}x", $"Bearer {Token[..^1]}", $"Basic {Token}" })
        {
            await server.SendAsync($"DELETE /v1/campaigns/{id}", 401, null, ("Authorization", wrong));
        }

        _desk.Environment.Remove("ISLANDS_TOKEN");
        Assert.Contains("ISLANDS_TOKEN", (await _desk.RunAsync($"status --cluster {server.Url}", status: 3)).Error);
    }

    [Fact]
    public async Task A_command_may_wait_in_the_queue_and_ended_campaigns_expire()
    {
        _desk.Write("cross.json", Cross);
        using (Server server = await Server.StartAsync(_desk, "--threads 1 --max-campaigns 1 --state campaigns"))
        {
            string running = await server.StartCampaignAsync("""{"time": "1h", "queue": true}""");
            await server.SendAsync("POST /v1/campaigns", 400, Request("""{"queue": "yes"}"""));
            Assert.Contains("--queue: needs --cluster", (await _desk.RunAsync("solve cross.json --queue", status: 2)).Error);

            using Child solve = _desk.Start($"solve cross.json {Briefly} --queue --cluster {server.Url}");
            string waiting = (await solve.LineAsync("waits in the queue")).Split(' ')[1];
            Assert.Equal("queued", (string?)(await server.JsonAsync($"GET /v1/campaigns/{waiting}"))["state"]);
            await server.SendAsync($"GET /v1/campaigns/{waiting}/result", 409);
            await server.SendAsync($"DELETE /v1/campaigns/{running}", 204);
            Assert.Equal(CrossOptimum, Cost((await solve.ExitAsync()).Expect(0).Json), 6);

            server.Process.Send(Child.Sigterm);
            (await server.Process.ExitAsync()).Expect(0);
        }

        Assert.Contains("--expire-after", (await _desk.RunAsync("serve --expire-after soon", status: 2)).Error);
        using Server expiring = await Server.StartAsync(_desk, "--threads 1 --state campaigns --expire-after 1s");
        using CancellationTokenSource patience = new(expiring.Http.Timeout);
        while ((await expiring.JsonAsync("GET /v1/campaigns")).AsArray().Count > 0)
        {
            await Task.Delay(200, patience.Token);
        }
    }

    [Fact]
    public async Task A_campaign_outlives_its_command_and_its_server()
    {
        _desk.Write("cross.json", Cross);
        string id;
        using (Server first = await Server.StartAsync(_desk, "--threads 1 --state campaigns"))
        {
            Assert.Equal(CrossOptimum, Cost((await _desk.RunAsync($"solve cross.json {Briefly} --cluster {first.Url}")).Json), 6);

            using Child solve = _desk.Start($"solve cross.json --time 1h --cluster {first.Url}");
            id = (await solve.LineAsync("Campaign ")).Split(' ')[1];
            await solve.LineAsync(" best ");
            solve.Send(Child.Sigint);
            Assert.True(Cost((await solve.ExitAsync()).Expect(0).Json) >= CrossOptimum - 1e-6);

            first.Process.Send(Child.Sigterm);
            (await first.Process.ExitAsync()).Expect(0);
        }

        using Server second = await Server.StartAsync(_desk, "--threads 1 --state campaigns");
        _desk.Environment["ISLANDS_CLUSTER"] = second.Url;
        Assert.Matches($"{id} +cross +running", (await _desk.RunAsync("status")).Output);
        Assert.Contains($"{id} has stopped", (await _desk.RunAsync("stop")).Output);
        Assert.Equal("stopped", (string?)(await _desk.RunAsync($"status {id} --json")).Json["state"]);
        Assert.Contains("name one of", (await _desk.RunAsync("result", status: 2)).Error);
        await _desk.RunAsync($"result {id} --out plan.json --report plan.html");
        Assert.True(Cost(_desk.ReadJson("plan.json")) >= CrossOptimum - 1e-6);
        Assert.Contains("<html", _desk.Read("plan.html"));
    }
}
