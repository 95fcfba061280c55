using System.Text.RegularExpressions;

namespace Islands.Cluster.Tests;

public sealed class MembershipTests : ClusterTest
{
    [Fact]
    public async Task Plans_and_figures_are_the_same_embedded_on_one_silo_and_on_two()
    {
        CampaignRequest request = Counted(3000, "ils", "ils", "ga", "ils");
        (Problem uncertain, Result plan) = Scatter.Uncertain(30);
        string figures = Json(Evaluator.Evaluate(uncertain, plan, new EvaluationOptions { Scenarios = 50_001, Seed = 3 }));
        string plans = Json(await SolveAsync(await EmbedAsync(new EmbeddedSettings { Threads = 2 }), request));
        await Cluster.StartRedisAsync();

        for (int silos = 1; silos <= 2; silos++)
        {
            await Cluster.StartSiloAsync();
            CampaignService service = await ConnectAsync(silos);

            Assert.Equal(plans, Json(await SolveAsync(service, request)));
            Assert.Equal(silos, (await service.ListAsync())[0].Islands.DistinctBy(island => island.Silo).Count());
            Assert.Equal(figures, Json(await service.EvaluateAsync(uncertain, plan, scenarios: 50_001, seed: 3)));
        }
    }

    [Fact]
    public async Task A_silo_that_joins_takes_its_share_and_one_that_is_told_to_stop_hands_over()
    {
        await Cluster.StartRedisAsync();
        SiloProcess first = await Cluster.StartSiloAsync();
        CampaignService service = await ConnectAsync(silos: 1);
        string id = await service.StartAsync(Endless("ils", "ils", "ils", "ga"));
        await SearchingAsync(service, id);

        SiloProcess second = await Cluster.StartSiloAsync();
        CampaignStatus shared = await UntilAsync(service, id, status => status.Islands.Count(island => island.Silo == second.Name) == 2);
        Assert.Equal(0, await first.Process.TerminateAsync());

        await UntilAsync(
            service,
            id,
            status => status.Islands.Zip(shared.Islands)
                .All(pair => pair.First.Silo == second.Name && pair.First.Iterations > pair.Second.Iterations),
            shared.BestCost);
        Assert.Contains("has left", first.Process.Output, StringComparison.Ordinal);
        Assert.All(first.Process.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries),
            line => System.Text.Json.Nodes.JsonNode.Parse(line));

        await service.DeleteAsync(id);
        Assert.Null(await Blobs.ReadAsync(RecordKey.Problem(id)));
        Assert.Null(await Blobs.ReadAsync(RecordKey.Island(id, 0)));
    }

    [Fact]
    public async Task A_silo_that_joins_a_campaign_of_one_island_gets_a_new_one()
    {
        await Cluster.StartRedisAsync();
        await Cluster.StartSiloAsync();
        CampaignService service = await ConnectAsync(silos: 1);
        string id = await service.StartAsync(Endless("ils"));
        CampaignStatus before = await SearchingAsync(service, id);

        await Cluster.StartSiloAsync();

        await UntilAsync(
            service,
            id,
            status => status.Islands is [{ Silo: { } one }, { Silo: { } other, Iterations: > 0 }] && one != other,
            before.BestCost);
    }

    [Fact]
    public async Task A_client_that_waits_for_a_silo_opens_no_further_connections()
    {
        await Cluster.StartRedisAsync();
        CampaignService service = Owned(CampaignService.Connect(Settings));
        async Task<int> CountAsync(string section, string pattern) =>
            int.TryParse(Regex.Match(await Cluster.AskRedisAsync("INFO", section), pattern).Groups[1].Value, out int count) ? count : 0;

        // Each attempt reads the membership table.
        await Poll.UntilAsync(() => CountAsync("commandstats", @"hgetall:calls=(\d+)"), reads => reads >= 8, "attempts to connect");

        Assert.InRange(await CountAsync("clients", @"connected_clients:(\d+)"), 2, 5);
        await Poll.UntilAsync(() => service.IsReadyAsync(), ready => !ready, "Redis to answer, and no silo");
    }

    [Fact]
    public async Task Nothing_joins_while_a_silo_of_the_first_release_lives()
    {
        await Cluster.StartRedisAsync();
        await ListOldSiloAsync(1, SiloStatus.Active, DateTime.UtcNow.AddHours(1));
        ChildProcess silo = Cluster.Run("islands-silo", "--redis", Cluster.RedisAddress, "--silo-port", "0", "--gateway-port", "0");
        CampaignService service = Owned(CampaignService.Connect(Settings));

        var refusal = await Assert.ThrowsAsync<UnreachableException>(() => service.ListAsync());

        Assert.Equal(3, await silo.ExitAsync());
        Assert.All([refusal.Message, silo.Output], said => Assert.Matches("a silo of an earlier release.* Stop every silo", said));

        // One has left, and one was killed.
        await ListOldSiloAsync(1, SiloStatus.Dead, DateTime.UtcNow.AddHours(1));
        await ListOldSiloAsync(2, SiloStatus.Active, DateTime.UtcNow.AddMinutes(-1));
        await Cluster.StartSiloAsync();
        Assert.Empty(await RetryAsync(() => service.ListAsync()));

        // The fields of its row that count, as that release writes them.
        Task ListOldSiloAsync(int generation, SiloStatus status, DateTime heartbeat) => Cluster.AskRedisAsync(
            "HSET", "islands/members/islands", "Version", "2", $"127.0.0.1:11111@{generation}",
            $$"""{"Status":{{(int)status}},"IAmAliveTime":"{{heartbeat:O}}"}""");
    }

    [Fact]
    public async Task A_silo_refuses_a_port_that_another_has()
    {
        await Cluster.StartRedisAsync();
        SiloProcess first = await Cluster.StartSiloAsync();

        ChildProcess second = Cluster.Run(
            "islands-silo", "--redis", Cluster.RedisAddress, "--silo-port", first.Name.Split(':')[1], "--gateway-port", "0");

        Assert.Equal(2, await second.ExitAsync());
        Assert.StartsWith("error: --silo-port: cannot listen", second.Output.Trim(), StringComparison.Ordinal);
    }
}
