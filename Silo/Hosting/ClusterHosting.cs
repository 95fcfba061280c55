using Islands.Grains;
using Orleans.Configuration;
using Orleans.Messaging;

namespace Islands.Silo;

/// <summary>Joins silos and clients to a cluster that lives in Redis.</summary>
internal static class ClusterHosting
{
    public static void JoinCluster(this ISiloBuilder silo, SiloSettings settings)
    {
        ClusterSettings cluster = settings.Cluster;
        silo.Services.AddCluster(cluster);
        silo.Services.AddGrainServices(new GrainSettings(settings.Threads, ResumeInterrupted: true));
        silo.Services.AddPlacementDirector<RandomPlacement, HintedPlacement>();
        silo.ConfigureEndpoints(settings.Advertise, settings.SiloPort, settings.GatewayPort);
        silo.UseRedisClustering(redis => redis.ConfigurationOptions = RedisConnection.Options(cluster));
        silo.UseRedisReminderService(redis => redis.ConfigurationOptions = RedisConnection.Options(cluster));
        silo.Configure<ReminderOptions>(reminders =>
        {
            reminders.MinimumReminderPeriod = RecoveryGrain.Period;
            reminders.RefreshReminderListPeriod = TimeSpan.FromSeconds(10);
        });
        silo.Configure<ClusterMembershipOptions>(membership =>
        {
            // Three missed probes make a silo dead. By default a probe waits up to four times as long while the prober is busy, which
            // a searching silo always is. The short heartbeat is what lets new silos start soon after all have died.
            membership.ProbeTimeout = membership.MinProbeTimeout = membership.MaxProbeTimeout = ClusterProtocol.Heartbeat;
            membership.EnableIndirectProbes = false;
            membership.IAmAliveTablePublishTimeout = ClusterProtocol.Heartbeat;
            membership.TableRefreshTimeout = TimeSpan.FromSeconds(5);
            membership.DefunctSiloExpiration = TimeSpan.FromHours(1);
            membership.DefunctSiloCleanupPeriod = TimeSpan.FromMinutes(10);
        });

        // A client leaves a silo that has stalled. Until the silo drops it, it holds back all answers to it, also through other silos.
        silo.Configure<SiloMessagingOptions>(messaging => messaging.ClientDropTimeout = TimeSpan.FromSeconds(1));
        if (cluster.Tls is { } files)
        {
            silo.UseTls(MutualTls.Load(files));
        }
    }

    /// <summary>Starting the host lasts until a silo answers.</summary>
    public static IHost BuildClient(ClusterSettings cluster, Action<ILoggingBuilder>? logging)
    {
        RedisConnection.Options(cluster);
        HostApplicationBuilder builder = GrainHosting.CreateQuietBuilder(logging);
        builder.UseOrleansClient(client =>
        {
            client.Services.AddCluster(cluster);
            client.Services.AddClientServices();
            client.UseRedisClustering(redis => redis.ConfigurationOptions = RedisConnection.Options(cluster));
            client.Services.AddSingleton<IGatewayListProvider, ReadOnlyGateways>();
            client.Configure<GatewayOptions>(gateways => gateways.GatewayListRefreshPeriod = ReadOnlyGateways.Refresh);
            client.UseConnectionRetryFilter(async (_, cancel) =>
            {
                await Task.Delay(TimeSpan.FromSeconds(1), cancel);
                return true;
            });
            if (cluster.Tls is { } files)
            {
                client.UseTls(MutualTls.Load(files));
            }
        });
        return builder.Build();
    }

    private static void AddCluster(this IServiceCollection services, ClusterSettings cluster)
    {
        services.Configure<ClusterOptions>(options =>
            (options.ClusterId, options.ServiceId) = (ClusterProtocol.ClusterId(cluster), cluster.Name));
        services.AddSingleton(cluster).AddSingleton<RedisBlobs>();
        services.AddSingleton<ICheckpointStore>(provider => new DurableCheckpoints(provider.GetRequiredService<RedisBlobs>()));
    }
}
