using System.Text.Json;

namespace Islands.Cluster.Tests;

/// <summary>A test with processes of its own. If it fails, their logs are in its output.</summary>
[Collection("One at a time, since the silos of one test already want every core")]
public abstract class ClusterTest : IAsyncDisposable
{
    private readonly List<CampaignService> _services = [];
    private RedisBlobs _blobs;

    internal LocalCluster Cluster { get; } = new(AppContext.BaseDirectory);

    internal ClusterSettings Settings => ClusterSettings.FromEnvironment(Cluster.RedisAddress, Cluster.Environment.GetValueOrDefault);

    /// <summary>What the silos have stored, read and written directly.</summary>
    internal RedisBlobs Blobs => _blobs ??= new RedisBlobs(Settings);

    internal DurableCheckpoints Store => new(Blobs);

    internal string StateFolder => Path.Combine(Cluster.Folder, "state");

    public async ValueTask DisposeAsync()
    {
        if (TestContext.Current.TestState?.Result == TestResult.Failed)
        {
            TestContext.Current.TestOutputHelper?.WriteLine(Cluster.Output);
        }

        await Task.WhenAll(_services.Select(service => service.DisposeAsync().AsTask()));
        _blobs?.Dispose();
        Cluster.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static CampaignRequest Request(Problem problem, SolveOptions options) =>
        new(new SearchProblem(problem, options.Seed), options);

    /// <summary>A campaign that outlasts any test, with rounds of 2 s.</summary>
    internal static CampaignRequest Endless(params string[] islands) =>
        Request(Scatter.Of(150), new SolveOptions { Time = TimeSpan.FromMinutes(5), Islands = islands });

    internal static CampaignRequest Counted(long iterations, params string[] islands) =>
        Request(Scatter.Of(60), new SolveOptions { Iterations = iterations, Seed = 7, Islands = islands });

    internal static string Json(object value) => JsonSerializer.Serialize(value, Payload.JsonOptions);

    /// <summary>Repeats a call that a failover or a busy machine makes time out.</summary>
    internal static Task<T> RetryAsync<T>(Func<Task<T>> call) => Calls.RetryAsync(call, Poll.Timeout, CancellationToken.None);

    /// <summary>Waits out failovers, and fails the moment that a reported best cost is worse than an earlier one.</summary>
    internal static async Task<CampaignStatus> UntilAsync(
        CampaignService service, string id, Func<CampaignStatus, bool> holds, double? best = null) =>
        await Poll.UntilAsync(
            async () =>
            {
                CampaignStatus status = await RetryAsync(() => service.StatusAsync(id));
                Assert.True(best is null || status.BestCost <= best, $"The best cost went from {best} to {status.BestCost}.");
                best = status.BestCost;
                return status;
            },
            status => holds(status) || (status.State == CampaignPhase.Failed ? throw new InvalidOperationException(status.Error) : false),
            "a status");

    internal static Task<CampaignStatus> SearchingAsync(CampaignService service, string id) =>
        UntilAsync(service, id, status => status.BestCost is not null && status.Islands.All(island => island.Iterations > 0));

    internal static async Task<Result> SolveAsync(CampaignService service, CampaignRequest request)
    {
        string id = await service.StartAsync(request);
        await UntilAsync(service, id, status => status.State == CampaignPhase.Finished);
        return await service.ResultAsync(id);
    }

    internal async Task<CampaignService> EmbedAsync(EmbeddedSettings settings) => Owned(await CampaignService.StartEmbeddedAsync(settings));

    internal async Task<CampaignService> ConnectAsync(int silos)
    {
        CampaignService service = Owned(CampaignService.Connect(Settings));
        await Poll.UntilAsync(() => service.IsReadyAsync(), ready => ready, "the client to connect");
        await Poll.UntilAsync(() => RetryAsync(() => service.SilosAsync()), active => active.Length == silos, "the silos");
        return service;
    }

    internal CampaignService Owned(CampaignService service)
    {
        _services.Add(service);
        return service;
    }
}
