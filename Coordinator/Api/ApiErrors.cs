using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;

namespace Islands.Coordinator;

/// <summary>Answers every failure with RFC 9457 problem details. A defect's details go to the log alone.</summary>
internal sealed partial class ApiErrors(ServerSettings settings, ILogger<ApiErrors> logger)
{
    public async Task AnswerAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= 400 and var status })
            {
                await WriteAsync(
                    context, status, $"there is no route {context.Request.Method} {context.Request.Path}; /openapi/v1.json lists them");
            }
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // Nobody is left to answer.
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            (int status, string detail) = Explain(error);
            await WriteAsync(context, status, detail, error as InputException);
        }
    }

    private static Task WriteAsync(HttpContext context, int status, string detail, InputException? input = null)
    {
        HttpResponse response = context.Response;
        response.StatusCode = status;
        if (status == StatusCodes.Status401Unauthorized)
        {
            response.Headers.WWWAuthenticate = "Bearer";
        }
        else if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
        {
            response.Headers.RetryAfter = "5";
        }

        ProblemDetails problem =
            new() { Type = "about:blank", Title = ReasonPhrases.GetReasonPhrase(status), Status = status, Detail = detail };
        if (input is { Place.Length: > 0 })
        {
            problem.Extensions["place"] = input.Place;
        }

        if (input is not null && FaultList.Of(input).Select(fault => fault.Message).ToArray() is { Length: > 1 } faults)
        {
            problem.Extensions["faults"] = faults;
        }

        return response.WriteAsJsonAsync(problem, ApiJson.Options, "application/problem+json");
    }

    private (int Status, string Detail) Explain(Exception error)
    {
        int? status = error switch
        {
            ApiException refusal => refusal.Status,
            BadHttpRequestException refusal => refusal.StatusCode,
            InputException => StatusCodes.Status400BadRequest,
            CampaignNotFoundException => StatusCodes.Status404NotFound,
            IdempotencyConflictException => StatusCodes.Status422UnprocessableEntity,
            CampaignLimitException => StatusCodes.Status429TooManyRequests,
            StorageFullException => StatusCodes.Status507InsufficientStorage,
            CheckpointException => StatusCodes.Status500InternalServerError,
            UnreachableException => StatusCodes.Status503ServiceUnavailable,
            _ => null,
        };
        switch (status)
        {
            case null:
                LogDefect(error);
                return (StatusCodes.Status500InternalServerError, "internal error; the server's log has the details");
            case StatusCodes.Status413PayloadTooLarge:
                return (status.Value, $"the request is over this server's limit of {settings.MaxBodyMebibytes} MiB");
            default:
                return (status.Value, error.Message);
        }
    }

    [LoggerMessage(LogLevel.Error, "A request failed")]
    private partial void LogDefect(Exception error);
}
