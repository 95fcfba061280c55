using System.Net;
using System.Net.Sockets;
using Islands.Grains;
using Islands.Routing;
using Stopwatch = System.Diagnostics.Stopwatch;

namespace Islands.Silo;

/// <summary>One silo of a cluster, with its probes and metrics. It runs until SIGTERM or Ctrl-C, and then hands its work over.</summary>
internal static partial class SiloServer
{
    private static readonly TimeSpan RedisTimeout = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan RedisRetryInterval = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(25);

    public static async Task RunAsync(SiloSettings settings)
    {
        CheckFree("--silo-port", new IPEndPoint(settings.Advertise, settings.SiloPort));
        CheckFree("--gateway-port", new IPEndPoint(settings.Advertise, settings.GatewayPort));

        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().UseUrls(settings.Http?.GetLeftPart(UriPartial.Authority) ?? "http://127.0.0.1:0");
        builder.Logging.AddJsonLogs();
        builder.Services.AddRoutingCore().AddIslandsMetrics().Configure<HostOptions>(host => host.ShutdownTimeout = StopTimeout);
        builder.UseOrleans(silo => silo.JoinCluster(settings));

        await using WebApplication app = builder.Build();
        ILogger log = app.Services.GetRequiredService<ILoggerFactory>().CreateLogger("Islands.Silo");
        ICheckpointStore store = app.Services.GetRequiredService<ICheckpointStore>();
        SiloSurvey survey = app.Services.GetRequiredService<SiloSurvey>();
        ISiloStatusOracle oracle = app.Services.GetRequiredService<ISiloStatusOracle>();
        app.MapHealthAndMetrics(() => oracle.CurrentStatus != SiloStatus.Dead, async _ =>
        {
            Task ping = store.PingAsync();
            await ping.OrAfter(TimeSpan.FromSeconds(2));
            return ping.IsCompletedSuccessfully && survey.IsActive(survey.Self);
        });

        await WaitForAsync(async () =>
        {
            await store.PingAsync();
            await ClusterProtocol.RequireAloneAsync(settings.Cluster, app.Services.GetRequiredService<RedisBlobs>());
        });
        if (settings.Cluster.Tls is null && !IPAddress.IsLoopback(settings.Advertise))
        {
            log.NoMutualTls();
        }

        await app.StartAsync();
        app.Services.GetRequiredService<SiloMetrics>();
        Task registering = StartRecoveryAsync(app.Services.GetRequiredService<IGrainFactory>(), app.Lifetime.ApplicationStopping);
        string name = SiloSurvey.NameOf(survey.Self);
        string http = app.Urls.First();
        log.Joined(name, settings.Threads, http);
        await app.WaitForShutdownAsync();
        registering.Ignore();
        log.Left(name);
    }

    /// <summary>An attempt that is under way at the timeout runs to its end, since its error names the cause.</summary>
    private static async Task WaitForAsync(Func<Task> attempt)
    {
        long start = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                await attempt();
                return;
            }
            catch (UnreachableException) when (Stopwatch.GetElapsedTime(start) < RedisTimeout)
            {
                await Task.Delay(RedisRetryInterval);
            }
        }
    }

    private static Task StartRecoveryAsync(IGrainFactory grains, CancellationToken stopping) =>
        Calls.RetryAsync(grains.GetGrain<IRecoveryGrain>(0).RegisterReminder, Timeout.InfiniteTimeSpan, stopping);

    /// <summary>Orleans reports no error when another silo already listens on the port.</summary>
    private static void CheckFree(string flag, IPEndPoint endpoint)
    {
        try
        {
            using Socket probe = new(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            probe.Bind(endpoint);
        }
        catch (SocketException error)
        {
            throw new InputException(error.SocketErrorCode == SocketError.AddressNotAvailable ? "--advertise" : flag,
                $"cannot listen on {endpoint}: {error.Message}");
        }
    }

    [LoggerMessage(10, LogLevel.Information, "Silo {Silo} has joined with {Threads} threads; probes and metrics are at {Http}")]
    private static partial void Joined(this ILogger log, string silo, int threads, string http);

    [LoggerMessage(11, LogLevel.Information, "Silo {Silo} has left")]
    private static partial void Left(this ILogger log, string silo);

    [LoggerMessage(12, LogLevel.Warning, "Mutual TLS is off, so whoever can reach this silo's ports controls the cluster. "
        + "Set ISLANDS_TLS_CERT, ISLANDS_TLS_KEY and ISLANDS_TLS_CA")]
    private static partial void NoMutualTls(this ILogger log);
}
