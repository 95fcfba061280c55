namespace Islands.Cluster.Tests;

public sealed class CampaignServiceTests : ClusterTest
{
    private static readonly EmbeddedSettings OneThread = new() { Threads = 1 };

    [Fact]
    public async Task Grains_give_the_plans_of_the_library()
    {
        CampaignRequest request = Counted(2000, "ils", "ga");

        Result result = await SolveAsync(await EmbedAsync(OneThread), request);

        Assert.Equal(Json(await Solver.SolveAsync(request.Problem.Problem, request.Options)), Json(result));
    }

    [Fact]
    public async Task A_campaign_stops_resumes_and_is_deleted()
    {
        CampaignService service = await EmbedAsync(OneThread);
        string id = await service.StartAsync(Endless("ils", "ga"));
        await SearchingAsync(service, id);
        Task<CampaignStatus> lastSeen = service.WatchAsync(id, TimeSpan.FromHours(1)).LastAsync().AsTask();

        CampaignStatus stopped = await service.StopAsync(id);

        Assert.Equal(CampaignPhase.Stopped, (await lastSeen.WaitAsync(Poll.Timeout)).State);
        Assert.Equal(stopped.BestCost.Value, (await service.ResultAsync(id)).Cost, 1e-6);
        Assert.NotEmpty(await service.TraceAsync(id));
        Assert.Equal(stopped.Progress.Elapsed, (await service.StopAsync(id)).Progress.Elapsed);

        Assert.Equal(CampaignPhase.Running, (await service.ResumeAsync(id)).State);
        await UntilAsync(service, id, status => status.Islands[0].Iterations > stopped.Islands[0].Iterations, stopped.BestCost);

        await service.DeleteAsync(id);
        Assert.Empty(await service.ListAsync());
        await Assert.ThrowsAsync<CampaignNotFoundException>(() => service.StatusAsync(id));
        await Assert.ThrowsAsync<CampaignNotFoundException>(() => service.DeleteAsync(id));
        await Assert.ThrowsAsync<CampaignNotFoundException>(() => service.StatusAsync("all"));
    }

    [Fact]
    public async Task There_is_a_plan_after_an_immediate_stop_and_with_no_time_left()
    {
        CampaignService service = await EmbedAsync(OneThread);
        string id = await service.StartAsync(Endless("ils"));

        await service.StopAsync(id);

        Assert.True((await service.ResultAsync(id)).Feasible);
        Assert.True((await SolveAsync(service, Endless("ils") with { AlreadySpent = TimeSpan.FromHours(1) })).Feasible);
    }

    [Fact]
    public async Task A_key_starts_one_campaign_and_the_limit_counts_running_ones()
    {
        CampaignService service = await EmbedAsync(OneThread);
        CampaignRequest request = Endless("ils") with { IdempotencyKey = "key", Fingerprint = "a", MaxRunning = 1 };

        string id = Assert.Single((await Task.WhenAll(service.StartAsync(request), service.StartAsync(request))).Distinct());

        await Assert.ThrowsAsync<IdempotencyConflictException>(() => service.StartAsync(request with { Fingerprint = "b" }));
        await Assert.ThrowsAsync<CampaignLimitException>(() => service.StartAsync(request with { IdempotencyKey = null }));
        await service.StopAsync(id);
        string next = await service.StartAsync(request with { IdempotencyKey = null });
        await Assert.ThrowsAsync<CampaignLimitException>(() => service.ResumeAsync(id, maxRunning: 1));
        Assert.Equal([next, id], (await service.ListAsync()).Select(status => status.Id));
    }

    [Fact]
    public async Task A_server_goes_on_with_what_was_running_when_it_left()
    {
        EmbeddedSettings server = OneThread with { StateDirectory = StateFolder, ResumeInterrupted = true };
        CampaignService first = await EmbedAsync(server);
        string id = await first.StartAsync(Endless("ils"));
        CampaignStatus before = await SearchingAsync(first, id);

        await first.DisposeAsync();
        CampaignService second = await EmbedAsync(server);

        await UntilAsync(second, id, status => status.State == CampaignPhase.Running
            && status.Islands[0].Iterations > before.Islands[0].Iterations, before.BestCost);
    }
}
