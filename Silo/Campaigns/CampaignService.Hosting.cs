using Islands.Grains;

namespace Islands.Silo;

// Starting, connecting and leaving.
internal sealed partial class CampaignService : IAsyncDisposable
{
    private static readonly TimeSpan ClusterTimeout = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan EmbeddedTimeout = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan ProbeTimeout = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource _leaving = new();
    private readonly IHost _host;
    private readonly EmbeddedSettings? _embedded;
    private readonly Task _connected;
    private readonly IGrainFactory _grains;
    private readonly ICheckpointStore _store;
    private readonly ProblemCache _problems;
    private readonly StorageRoom _room;

    private CampaignService(IHost host, EmbeddedSettings? embedded)
    {
        _host = host;
        _embedded = embedded;
        _grains = _host.Services.GetRequiredService<IGrainFactory>();
        _store = _host.Services.GetRequiredService<ICheckpointStore>();
        _problems = _host.Services.GetRequiredService<ProblemCache>();
        _room = _host.Services.GetRequiredService<StorageRoom>();
        _connected = _embedded is null ? Task.Run(() => _host.StartAsync(_leaving.Token)) : Task.CompletedTask;
    }

    private IRegistryGrain Registry => _grains.GetGrain<IRegistryGrain>(0);

    /// <summary>Returns at once and starts on another thread, so read the problem meanwhile.</summary>
    public static Task<CampaignService> StartEmbeddedAsync(EmbeddedSettings settings) => Task.Run(async () =>
    {
        CampaignService service = new(await EmbeddedSilo.StartAsync(settings), settings);
        if (settings.ResumeInterrupted)
        {
            // What a reminder does for a cluster.
            service.RepeatAsync(() => service.Registry.Reconcile()).Ignore();
        }

        return service;
    });

    /// <summary>Returns at once and keeps connecting; until then the service is not ready, and unreachable.</summary>
    /// <exception cref="Routing.InputException">The address or a certificate cannot be used.</exception>
    public static CampaignService Connect(ClusterSettings settings, Action<ILoggingBuilder>? logging = null) =>
        new(ClusterHosting.BuildClient(settings, logging), embedded: null);

    /// <summary>
    /// Whether a silo answers, or the storage has failed since it first answered. Its outage must not take every server out of
    /// service: they still answer for running campaigns, and say what is wrong. One with a wrong password never gets ready.
    /// </summary>
    public async Task<bool> IsReadyAsync(CancellationToken cancel = default)
    {
        Task storage = _store.PingAsync();
        Task? silo = _connected.IsCompletedSuccessfully ? _grains.GetGrain<ISiloGrain>("any").Describe("") : null;
        await Task.WhenAll(storage, silo ?? Task.CompletedTask).WaitAsync(cancel).OrAfter(ProbeTimeout);
        return silo?.IsCompletedSuccessfully == true
            || (!storage.IsCompletedSuccessfully && _host.Services.GetService<RedisBlobs>() is { IsUnproven: false });
    }

    /// <summary>From now on, deletes the campaigns that ended at least so long ago.</summary>
    public void ExpireAfter(TimeSpan age) => RepeatAsync(() => CallAsync(() => Registry.Expire(age), _leaving.Token)).Ignore();

    /// <summary>The active silos.</summary>
    public Task<SiloLoad[]> SilosAsync(CancellationToken cancel = default) => _embedded is null
        ? CallAsync(() => _grains.GetGrain<ISiloGrain>("any").Survey(), cancel)
        : Task.FromResult<SiloLoad[]>([_host.Services.GetRequiredService<SiloSurvey>().Describe("")]);

    /// <summary>Stores what is running, if there is a state folder; otherwise it does not wait for the silo.</summary>
    public async ValueTask DisposeAsync()
    {
        if (_leaving.IsCancellationRequested)
        {
            return;
        }

        await _leaving.CancelAsync();
        Task left = Task.Run(async () =>
        {
            using CancellationTokenSource timeout = new(StopTimeout);
            await _connected.OrAfter(ProbeTimeout);
            await _host.StopAsync(timeout.Token).OrAfter(StopTimeout);
            _host.Dispose();
        });
        await left.OrAfter(_embedded is { StateDirectory: null } ? TimeSpan.Zero : 2 * StopTimeout);
    }

    /// <summary>Every few seconds until the service leaves, whether or not the call fails.</summary>
    private async Task RepeatAsync(Func<Task> call)
    {
        using PeriodicTimer timer = new(RecoveryGrain.Period);
        do
        {
            await call().OrAfter(ClusterTimeout);
        }
        while (await timer.WaitForNextTickAsync(_leaving.Token));
    }

    /// <summary>The call must get its grain itself, which a client can do only once it is connected.</summary>
    private async Task<T> CallAsync<T>(Func<Task<T>> call, CancellationToken cancel)
    {
        await ConnectedAsync(cancel);
        return _embedded is null ? await Calls.RetryAsync(call, ClusterTimeout, cancel) : await LocalAsync();

        // Within a process only a timeout is worth another try: what the storage refuses once, it refuses again.
        async Task<T> LocalAsync()
        {
            long deadline = Environment.TickCount64 + (long)EmbeddedTimeout.TotalMilliseconds;
            while (true)
            {
                try
                {
                    return await call().WaitAsync(cancel);
                }
                catch (TimeoutException) when (Environment.TickCount64 < deadline)
                {
                }
                catch (Exception error) when (error is TimeoutException or OrleansException)
                {
                    throw new UnreachableException($"The embedded silo does not answer: {error.Message}");
                }
            }
        }
    }

    private Task<bool> CallAsync(Func<Task> call, CancellationToken cancel) => CallAsync(
        async () =>
        {
            await call();
            return true;
        },
        cancel);

    private async Task ConnectedAsync(CancellationToken cancel)
    {
        if (_connected.IsCompletedSuccessfully)
        {
            return;
        }

        Task storage = _store.PingAsync();
        storage.Ignore();
        await _connected.WaitAsync(cancel).OrAfter(ClusterTimeout / 2);
        cancel.ThrowIfCancellationRequested();
        if (!_connected.IsCompletedSuccessfully)
        {
            await storage.WaitAsync(cancel);
            await ClusterProtocol.RequireAloneAsync(
                _host.Services.GetRequiredService<ClusterSettings>(), _host.Services.GetRequiredService<RedisBlobs>());
            throw new UnreachableException("No silo answers. Check that islands-silo is running, with the same Redis and TLS settings.");
        }
    }
}
