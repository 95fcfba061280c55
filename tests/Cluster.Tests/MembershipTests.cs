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
