using System.Runtime.CompilerServices;

namespace Islands.Coordinator;

/// <summary>Campaigns on a silo in this process. It starts in the background as soon as this is made.</summary>
internal sealed class LocalCampaigns(int threads, string? state) : ICampaigns
{
    public Task<CampaignService> Service { get; } = CampaignService.StartEmbeddedAsync(new() { Threads = threads, StateDirectory = state });

    public async Task<CampaignView> StartAsync(Problem problem, SolveOptions options, Func<TimeSpan> spent, CancellationToken cancel)
    {
        SearchProblem prepared = new(problem, options.Seed);

        // The first call that needs the preparation awaits it, and gets any error that it threw.
        _ = Task.Factory.StartNew(prepared.Prepare, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        // The silo starts within moments, so an interrupt waits for it: the user then gets a first plan rather than none.
        CampaignService service = await Service;
        string id = await service.StartAsync(new(prepared, options) { AlreadySpent = spent() }, CancellationToken.None);
        return CampaignView.Of(await service.StatusAsync(id, CancellationToken.None));
    }

    public async IAsyncEnumerable<CampaignView> WatchAsync(string id, [EnumeratorCancellation] CancellationToken cancel)
    {
        TimeSpan interval = TimeSpan.FromMilliseconds(Screen.Error.IsTerminal ? 250 : 500);
        await foreach (CampaignStatus status in (await Service).WatchAsync(id, interval, cancel))
        {
            yield return CampaignView.Of(status);
        }
    }

    public async Task<CampaignView> LeaveAsync(string id)
    {
        Screen.Error.Line(
            "Interrupted: keeping the best plan so far." + (state is null ? "" : $" Go on with: islands resume --state {state}"));
        return CampaignView.Of(await (await Service).StopAsync(id));
    }

    public async Task<Result?> ResultAsync(string id) => await (await Service).ResultAsync(id);

    public async Task<IReadOnlyList<TracePoint>> TraceAsync(string id) => await (await Service).TraceAsync(id);

    /// <summary>A silo that is still starting has nothing to store, and ends with the process.</summary>
    public ValueTask DisposeAsync() => Service.IsCompletedSuccessfully ? Service.Result.DisposeAsync() : ValueTask.CompletedTask;
}
