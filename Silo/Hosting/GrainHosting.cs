using Islands.Grains;
using Orleans.Configuration;
using Orleans.Serialization;
using Orleans.Serialization.Configuration;

namespace Islands.Silo;

/// <summary>What every host of the grains, or of a client of them, sets up alike.</summary>
internal static class GrainHosting
{
    /// <summary>A host that reads no configuration file, logs nothing unless asked, and leaves signals to the program.</summary>
    public static HostApplicationBuilder CreateQuietBuilder(Action<ILoggingBuilder>? logging)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, NoSignals>();
        logging?.Invoke(builder.Logging);
        return builder;
    }

    /// <summary>The caller registers the <see cref="ICheckpointStore"/>.</summary>
    public static void AddGrainServices(this IServiceCollection services, GrainSettings settings)
    {
        services.AddClientServices();
        services.AddSingleton(settings);
        services.AddSingleton<SearchPool>();
        services.AddSingleton<SiloSurvey>();
        services.AddSingleton<OrderDelivery>();
        services.AddSingleton<SiloMetrics>();
        services.AddSingleton<CampaignServices>();
        services.Configure<GrainCollectionOptions>(collection =>
        {
            // Frees ended campaigns, and islands that have lost their coordinator.
            collection.CollectionQuantum = TimeSpan.FromSeconds(30);
            collection.CollectionAge = TimeSpan.FromMinutes(2);
        });
    }

    public static void AddClientServices(this IServiceCollection services)
    {
        services.AddSingleton<ProblemCache>();
        services.AddSingleton<StorageRoom>();
        services.AddSingleton<ITypeNameFilter, OwnTypes>();
        services.Configure<TypeManifestOptions>(manifest => manifest.EnableConfigurationAnalysis = false);
    }

    /// <summary>Lets a payload's type name mention the record inside, for which Orleans has no serializer and needs none.</summary>
    private sealed class OwnTypes : ITypeNameFilter
    {
        public bool? IsTypeNameAllowed(string typeName, string assemblyName) =>
            typeName.StartsWith("Islands.", StringComparison.Ordinal) ? true : null;
    }

    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
