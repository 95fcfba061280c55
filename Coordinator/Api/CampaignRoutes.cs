using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Islands.Coordinator;

/// <summary>The routes under /v1/campaigns.</summary>
/// <param name="service">Where the campaigns run.</param>
/// <param name="settings">The server's limits.</param>
/// <param name="stopping">Ends event streams, which would otherwise hold up the server's shutdown.</param>
internal sealed class CampaignRoutes(CampaignService service, ServerSettings settings, CancellationToken stopping)
{
    private const int LongestKey = 255;

    private static readonly TimeSpan EventInterval = TimeSpan.FromMilliseconds(500);

    private static readonly Dictionary<string, string> MediaTypes = new()
    {
        ["json"] = "application/json",
        ["csv"] = "text/csv; charset=utf-8",
        ["xlsx"] = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        ["geojson"] = "application/geo+json",
        ["sol"] = "text/plain; charset=utf-8",
        ["html"] = "text/html; charset=utf-8",
    };

    public void Map(RouteGroupBuilder routes)
    {
        routes.MapPost("", StartAsync).WithName("startCampaign").WithSummary("Start a campaign").Takes<CampaignBody>("application/json");
        routes.MapGet("", ListAsync).WithName("listCampaigns").WithSummary("Every campaign, newest first");
        routes.MapGet("/{id}", StatusAsync).WithName("getCampaign").WithSummary("How a campaign stands");
        routes.MapGet("/{id}/events", EventsAsync).WithName("watchCampaign")
            .WithSummary("Its status twice a second, until it has ended");
        routes.MapGet("/{id}/result", ResultAsync).WithName("getResult").Produces<JsonElement>()
            .WithSummary($"The result so far, in a format of {string.Join(", ", MediaTypes.Keys)}");
        routes.MapGet("/{id}/problem", ProblemAsync).WithName("getProblem").Produces<JsonElement>()
            .WithSummary("Its problem; matrices=false leaves out the travel matrices");
        routes.MapGet("/{id}/trace", TraceAsync).WithName("getTrace").WithSummary("Each island's best cost over time");
        routes.MapGet("/{id}/improvements", ImprovementsAsync).WithName("getImprovements")
            .WithSummary("Its new best plans in order of time, each with what made it; older ones are thinned out");
        routes.MapPost("/{id}/stop", StopAsync).WithName("stopCampaign").WithSummary("Stop it, and keep its result");
        routes.MapPost("/{id}/resume", ResumeAsync).WithName("resumeCampaign").WithSummary("Go on with a stopped or failed campaign");
        routes.MapDelete("/{id}", DeleteAsync).WithName("deleteCampaign").WithSummary("Stop it, and remove all that is stored of it");
    }

    private async Task<Accepted<CampaignView>> StartAsync(
        HttpRequest request, [FromHeader(Name = "Idempotency-Key")] string? key, CancellationToken cancel)
    {
        if (key is { Length: > LongestKey })
        {
            throw new InputException("Idempotency-Key", $"is longer than {LongestKey} characters");
        }

        ReadOnlyMemory<byte> body = await RequestReader.BodyAsync(request);
        CampaignRequest campaign = JsonInput.Parse(body, RequestReader.Campaign) with
        {
            IdempotencyKey = string.IsNullOrEmpty(key) ? null : key,
            Fingerprint = Convert.ToHexString(SHA256.HashData(body.Span)),
            MaxRunning = settings.MaxCampaigns,
        };
        string id = await service.StartAsync(campaign, cancel);
        return TypedResults.Accepted($"/v1/campaigns/{id}", await StatusAsync(id, cancel));
    }

    private async Task<IEnumerable<CampaignView>> ListAsync(CancellationToken cancel) =>
        (await service.ListAsync(cancel)).Select(CampaignView.Of);

    private async Task<CampaignView> StatusAsync(string id, CancellationToken cancel) =>
        CampaignView.Of(await service.StatusAsync(id, cancel));

    private Task<IReadOnlyList<TracePoint>> TraceAsync(string id, CancellationToken cancel) => service.TraceAsync(id, cancel);

    private async Task<IEnumerable<ImprovementView>> ImprovementsAsync(string id, CancellationToken cancel) =>
        ImprovementView.Of(await service.ImprovementsAsync(id, cancel));

    private async Task<CampaignView> StopAsync(string id, CancellationToken cancel) => CampaignView.Of(await service.StopAsync(id, cancel));

    private async Task<CampaignView> ResumeAsync(string id, CancellationToken cancel) =>
        CampaignView.Of(await service.ResumeAsync(id, settings.MaxCampaigns, cancel));

    private async Task<NoContent> DeleteAsync(string id, CancellationToken cancel)
    {
        await service.DeleteAsync(id, cancel);
        return TypedResults.NoContent();
    }

    private async Task<IResult> ProblemAsync(string id, bool? matrices, CancellationToken cancel)
    {
        Problem problem = await service.ProblemAsync(id, cancel);
        Problem shown = matrices == false ? problem with { Travel = problem.Travel.WithoutMatrices() } : problem;
        return Results.Bytes(ApiJson.ToBytes(stream => ProblemJson.Write(shown, stream)), MediaTypes["json"]);
    }

    private async Task<IResult> ResultAsync(string id, string? format, CancellationToken cancel)
    {
        format ??= "json";
        if (!MediaTypes.TryGetValue(format, out string? mediaType))
        {
            throw new InputException("format", $"must be one of {string.Join(", ", MediaTypes.Keys)}");
        }

        Result result = await service.ResultAsync(id, cancel)
            ?? throw new ApiException(StatusCodes.Status409Conflict, "the campaign is queued, or ended before it had a plan");
        if (format == "json")
        {
            return Results.Bytes(ApiJson.ToBytes(stream => ResultJson.Write(result, stream)), mediaType);
        }

        Problem problem = await service.ProblemAsync(id, cancel);
        if (format == "html")
        {
            IReadOnlyList<TracePoint> trace = await service.TraceAsync(id, cancel);
            return Results.Bytes(ApiJson.ToBytes(stream => HtmlReport.Write(stream, problem, result, trace, [], tileUrl: null)), mediaType);
        }

        return Results.Bytes(
            ApiJson.ToBytes(stream => ResultFile.Write(result, problem, stream, format)), mediaType, $"plan-{id}.{format}");
    }

    private async Task<ServerSentEventsResult<CampaignView>> EventsAsync(string id, HttpResponse response, CancellationToken cancel)
    {
        // An unknown id must fail before the response starts, so that it gets status 404.
        await service.StatusAsync(id, cancel);
        response.Headers["X-Accel-Buffering"] = "no";
        return TypedResults.ServerSentEvents(WatchAsync(id, cancel));
    }

    /// <summary>An error ends the stream. The client connects again, and then gets the error as a status.</summary>
    private async IAsyncEnumerable<SseItem<CampaignView>> WatchAsync(string id, [EnumeratorCancellation] CancellationToken cancel)
    {
        using CancellationTokenSource either = CancellationTokenSource.CreateLinkedTokenSource(cancel, stopping);
        await using IAsyncEnumerator<CampaignStatus> statuses =
            service.WatchAsync(id, EventInterval, either.Token).GetAsyncEnumerator(either.Token);
        while (await HasNextAsync())
        {
            yield return new(CampaignView.Of(statuses.Current));
        }

        async Task<bool> HasNextAsync()
        {
            try
            {
                return await statuses.MoveNextAsync();
            }
            catch (Exception error)
                when (error is OperationCanceledException or UnreachableException or CampaignNotFoundException or CheckpointException)
            {
                return false;
            }
        }
    }
}
