using Microsoft.Extensions.Logging.Console;
using OpenTelemetry.Metrics;

namespace Islands.Silo;

/// <summary>The logs, metrics and probes that silos and the HTTP API have alike.</summary>
internal static class OperationsWiring
{
    /// <summary>One JSON object a line on standard error. <c>ISLANDS_LOG_LEVEL</c> sets how much.</summary>
    public static void AddJsonLogs(this ILoggingBuilder logging)
    {
        bool set = Enum.TryParse(Environment.GetEnvironmentVariable("ISLANDS_LOG_LEVEL"), ignoreCase: true, out LogLevel level);
        logging.ClearProviders()
            .SetMinimumLevel(set ? level : LogLevel.Warning)
            .AddFilter("Islands", set ? level : LogLevel.Information)

            // At every start these advise against settings that are chosen on purpose, or report a stall that did not happen.
            .AddFilter("Orleans.Runtime.Silo", LogLevel.Error)
            .AddFilter("Orleans.Runtime.Watchdog", LogLevel.Error)
            .AddFilter("Orleans.Hosting.ReminderOptionsValidator", LogLevel.Error)
            .AddJsonConsole(json =>
            {
                json.UseUtcTimestamp = true;
                json.TimestampFormat = "O";
            });
        logging.Services.Configure<ConsoleLoggerOptions>(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
    }

    /// <summary>Collects the product's metrics and the runtime's.</summary>
    public static IServiceCollection AddIslandsMetrics(this IServiceCollection services)
    {
        services.AddOpenTelemetry().WithMetrics(metrics => metrics.AddMeter("Islands", "System.Runtime").AddPrometheusExporter());
        return services;
    }

    /// <summary>Maps <c>/metrics</c>, <c>/healthz</c> (it needs no restart) and <c>/readyz</c> (it can do its work).</summary>
    public static void MapHealthAndMetrics(
        this IEndpointRouteBuilder routes, Func<bool> isAlive, Func<CancellationToken, Task<bool>> isReady)
    {
        routes.MapPrometheusScrapingEndpoint();
        routes.MapGet("/healthz", context => AnswerAsync(context, isAlive(), "ok", "dead"));
        routes.MapGet("/readyz", async context => await AnswerAsync(context, await isReady(context.RequestAborted), "ready", "not ready"));
    }

    private static Task AnswerAsync(HttpContext context, bool holds, string yes, string no)
    {
        context.Response.StatusCode = holds ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        return context.Response.WriteAsync($"{(holds ? yes : no)}\n");
    }
}
