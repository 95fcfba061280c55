using System.Net.Sockets;
using Microsoft.AspNetCore.Http.Features;

namespace Islands.Coordinator;

/// <summary>The web server of <c>islands serve</c>.</summary>
internal static class ApiServer
{
    /// <summary>Serves until <paramref name="stop"/> is cancelled.</summary>
    public static async Task RunAsync(ServerSettings settings, CampaignService service, CancellationToken stop)
    {
        await using WebApplication app = Build(settings, service);
        try
        {
            await app.StartAsync(stop);
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            throw new InputException("--http", $"cannot listen on {settings.EndPoint}: {error.GetBaseException().Message}", error);
        }

        Screen.Error.Line($"Listening on {app.Urls.First()}");
        await app.WaitForShutdownAsync(stop);
    }

    private static WebApplication Build(ServerSettings settings, CampaignService service)
    {
        // An empty builder reads no appsettings.json and no ASPNETCORE_ variable, which could open a port behind the check for a token.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(settings.EndPoint);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = settings.MaxBodyBytes;
        });
        builder.Logging.AddJsonLogs();

        // Otherwise the host logs a stack trace for a port in use, before RunAsync reports it.
        builder.Logging.AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
        builder.Services
            .AddRouting()
            .AddIslandsMetrics()
            .AddOpenApi(ApiDocument.Describe)
            .ConfigureHttpJsonOptions(json => ApiJson.Configure(json.SerializerOptions))
            .Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = true)
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(5))

            // Uploads stay in memory: the server touches no file for a request.
            .Configure<FormOptions>(form => form.MultipartBodyLengthLimit = form.MemoryBufferThreshold = settings.MaxBodyBytes);

        WebApplication app = builder.Build();
        AccessGuard guard = new(settings.Token);
        app.Use(new ApiErrors(settings, app.Services.GetRequiredService<ILogger<ApiErrors>>()).AnswerAsync);
        app.Use((context, next) =>
        {
            context.Response.Headers.XContentTypeOptions = "nosniff";
            guard.Check(context.Request);
            return next(context);
        });

        RouteGroupBuilder v1 = app.MapGroup("/v1");
        new CampaignRoutes(service, settings, app.Lifetime.ApplicationStopping).Map(v1.MapGroup("/campaigns").WithTags("Campaigns"));
        new EvaluationRoutes(service, settings).Map(v1);
        ProblemRoutes.Map(v1);
        app.MapOpenApi();
        app.MapDashboard();
        app.MapHealthAndMetrics(isAlive: () => true, service.IsReadyAsync);
        return app;
    }
}
