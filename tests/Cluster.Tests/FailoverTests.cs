using System.Net;
using System.Text.Json.Nodes;

namespace Islands.Cluster.Tests;

public sealed class FailoverTests : ClusterTest
{
    /// <summary>More iterations than an island could do, so one that reports them has read them from its checkpoint.</summary>
    private const long Marker = 1_000_000_000_000;

    [Fact]
    public async Task The_islands_of_a_killed_silo_go_on_from_their_checkpoints()
    {
        await Cluster.StartRedisAsync();
        SiloProcess[] silos = [await Cluster.StartSiloAsync(), await Cluster.StartSiloAsync()];
        CampaignService service = await ConnectAsync(silos: 2);
        string id = await service.StartAsync(Endless("ils", "ils", "ils", "ga"));
        await SearchingAsync(service, id);
        CampaignStatus before = await UntilAsync(
            service, id, status => silos.All(silo => status.Islands.Count(island => island.Silo == silo.Name) == 2));

        // The harder case: the coordinator dies too.
        SiloProcess victim = silos.Single(silo => silo.HasCoordinated(id));
        SiloProcess survivor = silos.Single(silo => silo != victim);
        int[] orphans = [.. Enumerable.Range(0, 4).Where(index => before.Islands[index].Silo == victim.Name)];
        await Task.WhenAll(orphans.Select(index =>
            Poll.UntilAsync(() => Blobs.ReadAsync(RecordKey.Island(id, index)), stored => stored is not null, "an island's checkpoint")));
        string counted = await service.StartAsync(Counted(50_000, "ils", "ils"));
        (Problem uncertain, Result plan) = Scatter.Uncertain(30);
        Task<Result> evaluation = service.EvaluateAsync(uncertain, plan, scenarios: 1_000_000, seed: 3);
        using ApiClient metrics = new(victim.Http);
        await Poll.UntilAsync(() => metrics.MetricsAsync(victim.Http),
            page => page.Sum("islands_scenarios_total") > 0 || evaluation.IsCompleted, "batches");
        double? best = (await service.StatusAsync(id)).BestCost;

        // The survivor is paused, so that it cannot read the checkpoints before they are marked.
        await survivor.Process.SignalAsync("STOP");
        victim.Process.Kill();
        await Task.WhenAll(orphans.Select(index => MarkAsync(RecordKey.Island(id, index))));
        await survivor.Process.SignalAsync("CONT");

        await UntilAsync(
            service,
            id,
            status => status.Islands.All(island => island.Silo == survivor.Name)
                && orphans.All(index => status.Islands[index].Iterations > Marker),
            best);
        await RetryAsync(() => service.StopAsync(id));
        Assert.InRange((await service.ResultAsync(id)).Cost, 0, best.Value + 1e-6);
        await UntilAsync(service, counted, status => status.State == CampaignPhase.Finished);
        Assert.True((await service.ResultAsync(counted)).Feasible);
        Assert.Equal(Json(Evaluator.Evaluate(uncertain, plan, new EvaluationOptions { Scenarios = 1_000_000, Seed = 3 })),
            Json(await evaluation));
    }

    [Fact]
    public async Task A_frozen_silo_loses_its_islands_and_ends_itself_when_it_thaws()
    {
        await Cluster.StartRedisAsync();
        SiloProcess[] silos = [await Cluster.StartSiloAsync(), await Cluster.StartSiloAsync()];
        CampaignService service = await ConnectAsync(silos: 2);
        string id = await service.StartAsync(Request(Scatter.Of(2000), Endless("ils", "ils").Options));
        CampaignStatus before = await SearchingAsync(service, id);
        SiloProcess frozen = silos.First(silo => silo.HasCoordinated(id));

        await frozen.Process.SignalAsync("STOP");
        CampaignStatus after = await UntilAsync(
            service, id, status => status.Islands.All(island => island.Silo is { } name && name != frozen.Name), before.BestCost);
        await frozen.Process.SignalAsync("CONT");

        Assert.NotEqual(0, await frozen.Process.ExitAsync());
        await UntilAsync(service, id, status => status.Islands[0].Iterations > after.Islands[0].Iterations, after.BestCost);
    }

    [Fact]
    public async Task A_campaign_resumes_unaided_when_all_silos_restart_on_new_ports()
    {
        await Cluster.StartRedisAsync();
        SiloProcess[] old = [await Cluster.StartSiloAsync(), await Cluster.StartSiloAsync()];
        CampaignService service = await ConnectAsync(silos: 2);
        string id = await service.StartAsync(Endless("ils", "ils"));
        CampaignStatus before = await SearchingAsync(service, id);

        Array.ForEach(old, silo => silo.Process.Kill());
        SiloProcess[] fresh = await Task.WhenAll(Cluster.StartSiloAsync(), Cluster.StartSiloAsync());

        // No client asks for the campaign until it is searching again.
        using ApiClient metrics = new(fresh[0].Http);
        await Poll.UntilAsync(() => metrics.MetricsAsync(fresh.Select(silo => silo.Http)),
            page => page.Sum("islands_iterations_total") > 0, "iterations");
        await UntilAsync(service, id, status => fresh.All(silo => status.Islands.Any(island => island.Silo == silo.Name)), before.BestCost);
    }

    [Fact]
    public async Task Nothing_that_was_reported_is_lost_when_redis_is_down_for_20_seconds()
    {
        ChildProcess redis = await Cluster.StartRedisAsync();
        SiloProcess silo = await Cluster.StartSiloAsync();
        CampaignService service = await ConnectAsync(silos: 1);
        string id = await service.StartAsync(Request(Scatter.Of(2000), Endless("ils").Options));
        await SearchingAsync(service, id);

        redis.Kill();
        Task outage = Task.Delay(TimeSpan.FromSeconds(20));
        using ApiClient probes = new(silo.Http);
        await probes.UntilProbeAsync(new Uri(silo.Http, "/readyz"), HttpStatusCode.ServiceUnavailable);
        Assert.True(await service.IsReadyAsync());
        await silo.Process.SaysAsync("was not stored");
        CampaignStatus told = await service.StatusAsync(id);
        await outage;

        // The search has gone on, but what it found cannot be stored, and so is not published.
        Assert.Equal(told.ResultVersion, (await service.StatusAsync(id)).ResultVersion);
        await Cluster.StartRedisAsync();
        var stored = await RetryAsync(() => Store.ReadAsync<CampaignCheckpoint>(RecordKey.Coordinator(id)));
        Assert.True(stored.Value.Progress.BestCost <= told.BestCost);
        await UntilAsync(service, id, status => status.Progress.Islands[0].Iterations > told.Progress.Islands[0].Iterations, told.BestCost);
        Assert.Equal(CampaignPhase.Stopped, (await RetryAsync(() => service.StopAsync(id))).State);
        await probes.UntilProbeAsync(new Uri(silo.Http, "/readyz"), HttpStatusCode.OK);
    }

    [Fact]
    public async Task A_campaign_outlives_the_api_that_started_it()
    {
        await Cluster.StartRedisAsync();
        await Cluster.StartSiloAsync();
        (ChildProcess server, Uri url) = await Cluster.StartApiAsync();
        using ApiClient first = new(url);
        string id = await first.StartAsync(Scatter.Of(150), 3600, ["ils"]);
        JsonNode before = await Poll.UntilAsync(() => first.StatusAsync(id), status => status["bestCost"] is not null, "a plan");

        server.Kill();
        using ApiClient second = new((await Cluster.StartApiAsync()).Url);

        JsonNode after = await second.StatusAsync(id);
        Assert.Equal("running", (string)after["state"]);
        Assert.True((double)after["elapsed"] > (double)before["elapsed"]);
        JsonNode result = await second.GetAsync($"/v1/campaigns/{id}/result");
        Assert.InRange((double)result["plans"][0]["totals"]["cost"], 1, (double)before["bestCost"] + 1e-6);
    }

    [Fact]
    public async Task A_local_run_resumes_after_it_is_killed()
    {
        string problem = Path.Combine(Cluster.Folder, "problem.json");
        Formats.ProblemFile.Save(Scatter.Of(150), problem);
        ChildProcess solve = Cluster.Run("islands", "solve", problem, "--time", "10m", "--threads", "1", "--state", StateFolder);
        CampaignCheckpoint stored = await Poll.UntilAsync(() => Task.FromResult(Peek()),
            checkpoint => checkpoint?.Progress.BestCost is not null, "a plan");
        await Assert.ThrowsAsync<UnreachableException>(() => EmbedAsync(new EmbeddedSettings { StateDirectory = StateFolder }));

        solve.Kill();
        CampaignService service = await EmbedAsync(new EmbeddedSettings { Threads = 1, StateDirectory = StateFolder });

        CampaignStatus found = Assert.Single(await service.ListAsync());
        Assert.Equal(CampaignPhase.Stopped, found.State);
        Assert.Equal(Peek().Elapsed, found.Progress.Elapsed);
        await service.ResumeAsync(found.Id);
        await UntilAsync(service, found.Id, status => status.Islands[0].Iterations > found.Islands[0].Iterations, stored.Progress.BestCost);

        // Reads beside the process that holds the folder.
        CampaignCheckpoint Peek()
        {
            try
            {
                using Microsoft.Data.Sqlite.SqliteConnection database =
                    new($"Data Source={StateFolder}/{SqliteBlobs.FileName};Mode=ReadOnly;Pooling=false");
                database.Open();
                using Microsoft.Data.Sqlite.SqliteCommand select = new("SELECT content FROM records WHERE name = 'coordinator'", database);
                return select.ExecuteScalar() is byte[] content
                    ? CheckpointFormat.Decode<CampaignCheckpoint>(RecordKey.Registry, content)
                    : null;
            }
            catch (Microsoft.Data.Sqlite.SqliteException)
            {
                return null;
            }
        }
    }

    /// <summary>Tries again if the dead silo's last write arrives between the read and the write.</summary>
    private Task<bool> MarkAsync(RecordKey key)
    {
        CheckpointSlot<IslandState> slot = new(Store, key);
        return Poll.UntilAsync(
            () => RetryAsync(async () => await slot.WriteAsync(await slot.ReadAsync() with { Iterations = Marker })),
            written => written,
            "the mark");
    }
}
