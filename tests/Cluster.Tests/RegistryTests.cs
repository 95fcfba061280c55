namespace Islands.Cluster.Tests;

/// <summary>The queue, and the expiry of ended campaigns.</summary>
public sealed class RegistryTests : ClusterTest
{
    private EmbeddedSettings Server => new() { Threads = 1, StateDirectory = StateFolder, ResumeInterrupted = true };

    [Fact]
    public async Task Queued_campaigns_outlast_a_restart_and_start_in_their_order()
    {
        CampaignRequest waiting = Endless("ils") with { MaxRunning = 1, MayWait = true };
        CampaignService service = await EmbedAsync(Server);
        string[] ids = [await service.StartAsync(waiting), await service.StartAsync(waiting), await service.StartAsync(waiting),
            await service.StartAsync(Counted(100, "ils") with { MaxRunning = 1, MayWait = true })];
        Task<CampaignPhase[]> PhasesAsync() => Task.WhenAll(ids.Select(async id => (await service.StatusAsync(id)).State));

        await service.DisposeAsync();
        service = await EmbedAsync(Server);

        Assert.Equal([CampaignPhase.Running, CampaignPhase.Queued, CampaignPhase.Queued, CampaignPhase.Queued], await PhasesAsync());
        Assert.Null(await service.ResultAsync(ids[1]));
        Assert.Equal((await service.StatusAsync(ids[1])).Progress.Elapsed, (await service.StatusAsync(ids[1])).Progress.Elapsed);

        // A request that may not wait does not pass those that do.
        await service.StopAsync(ids[0]);
        await Assert.ThrowsAsync<CampaignLimitException>(() => service.StartAsync(waiting with { MayWait = false }));
        await SearchingAsync(service, ids[1]);
        await service.StopAsync(ids[2]);
        Assert.Equal([CampaignPhase.Stopped, CampaignPhase.Running, CampaignPhase.Stopped, CampaignPhase.Queued], await PhasesAsync());

        Task<CampaignStatus> lastSeen = service.WatchAsync(ids[3], TimeSpan.FromHours(1)).LastAsync().AsTask();
        await service.DeleteAsync(ids[1]);
        Assert.Equal(CampaignPhase.Finished, (await lastSeen.WaitAsync(Poll.Timeout)).State);
        Assert.True((await service.ResultAsync(ids[3])).Feasible);

        await service.ResumeAsync(ids[2], maxRunning: 1);
        await SearchingAsync(service, ids[2]);
    }

    [Fact]
    public async Task Only_campaigns_that_ended_long_enough_ago_expire()
    {
        CampaignService service = await EmbedAsync(Server);
        string running = await service.StartAsync(Request(Scatter.Of(60), new SolveOptions { Time = TimeSpan.FromHours(1) }));
        string old = await service.StartAsync(Counted(100, "ils")), recent = await service.StartAsync(Counted(100, "ils"));
        await Task.WhenAll(new[] { old, recent }.Select(id => UntilAsync(service, id, status => status.State == CampaignPhase.Finished)));
        await service.DisposeAsync();
        using (SqliteBlobs blobs = new(StateFolder))
        {
            CheckpointSlot<Registry> slot = new(new DurableCheckpoints(blobs), RecordKey.Registry);
            await slot.WriteAsync(new Registry([.. (await slot.ReadAsync()).Campaigns
                .Select(entry => entry.Id == running ? entry : entry.EndedAt(DateTimeOffset.UtcNow.AddDays(entry.Id == old ? -8 : -6)))]));
        }

        service = await EmbedAsync(Server);
        service.ExpireAfter(TimeSpan.FromDays(7));

        Assert.Equal([recent, running], await ListedAsync(2));
        await Assert.ThrowsAsync<CampaignNotFoundException>(() => service.StatusAsync(old));

        await service.StartAsync(Counted(100, "ils"));
        service.ExpireAfter(TimeSpan.Zero);
        Assert.Equal([running], await ListedAsync(1));

        async Task<IEnumerable<string>> ListedAsync(int count) =>
            (await Poll.UntilAsync(() => service.ListAsync(), listed => listed.Count == count, "expiry")).Select(status => status.Id);
    }
}
