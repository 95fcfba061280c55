using System.Diagnostics;
using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;

namespace Islands.Coordinator;

/// <summary>
/// Requests to a server's /v1 routes. A server that has never answered fails at once; one that has is given time to come back.
/// Every failure is an <see cref="ApiException"/>.
/// </summary>
internal sealed class ServerConnection : IDisposable
{
    public static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly HttpClient _http;
    private bool _hasAnswered;

    public ServerConnection(Uri server, string? token)
    {
        Address = server.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped).TrimEnd('/');
        SocketsHttpHandler handler =
            new() { ConnectTimeout = TimeSpan.FromSeconds(10), AllowAutoRedirect = false, UseProxy = !server.IsLoopback };
        _http = new(handler) { BaseAddress = new Uri($"{Address}/v1/"), Timeout = Timeout.InfiniteTimeSpan };
        _http.DefaultRequestHeaders.Authorization = token is null ? null : new AuthenticationHeaderValue("Bearer", token);
    }

    public string Address { get; }

    /// <summary>Returns once the headers are in, for a stream.</summary>
    public Task<HttpResponseMessage> OpenAsync(string path, CancellationToken cancel) =>
        SendAsync(() => new(HttpMethod.Get, path), HttpCompletionOption.ResponseHeadersRead, Patience, cancel);

    public Task<byte[]> GetAsync(string path, CancellationToken cancel) => ReadAsync(() => new(HttpMethod.Get, path), Patience, cancel);

    public Task<byte[]> PostAsync(string path, object? body, CancellationToken cancel, TimeSpan? timeout = null)
    {
        byte[] json = body is null ? [] : JsonSerializer.SerializeToUtf8Bytes(body, ApiJson.Options);
        string key = Guid.NewGuid().ToString();

        // The idempotency key makes a retry harmless. With 100-continue, a body that is too large gets 413 and not a broken pipe.
        HttpRequestMessage Request()
        {
            HttpRequestMessage request = new(HttpMethod.Post, path) { Content = new ByteArrayContent(json) };
            request.Content.Headers.ContentType = new("application/json");
            request.Headers.Add("Idempotency-Key", key);
            request.Headers.ExpectContinue = json.Length > 1 << 16;
            return request;
        }

        return ReadAsync(Request, timeout ?? Patience, cancel);
    }

    public T Parse<T>(ReadOnlySpan<byte> json)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json, ApiJson.Options) ?? throw new JsonException();
        }
        catch (JsonException error)
        {
            throw new ApiException(StatusCodes.Status502BadGateway, $"{Address} does not answer like an Islands server", error);
        }
    }

    public void Dispose() => _http.Dispose();

    private async Task<byte[]> ReadAsync(Func<HttpRequestMessage> request, TimeSpan timeout, CancellationToken cancel)
    {
        using HttpResponseMessage response = await SendAsync(request, HttpCompletionOption.ResponseContentRead, timeout, cancel);
        return await response.Content.ReadAsByteArrayAsync(cancel);
    }

    private async Task<HttpResponseMessage> SendAsync(
        Func<HttpRequestMessage> request, HttpCompletionOption completion, TimeSpan timeout, CancellationToken cancel)
    {
        long began = Stopwatch.GetTimestamp();
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                using HttpRequestMessage message = request();
                HttpResponseMessage response = await SendOnceAsync(message, completion, timeout, cancel);
                _hasAnswered = true;
                return response;
            }
            catch (ApiException error)
                when (error.Status is >= 502 and <= 504 && _hasAnswered && Stopwatch.GetElapsedTime(began) < Patience)
            {
                if (attempt == 0 && !Screen.Error.IsTerminal)
                {
                    Screen.Error.Line($"{error.Message}; trying again for {Durations.Show(Patience)}");
                }

                await Task.Delay(Pause, cancel);
            }
        }
    }

    private async Task<HttpResponseMessage> SendOnceAsync(
        HttpRequestMessage request, HttpCompletionOption completion, TimeSpan timeout, CancellationToken cancel)
    {
        using CancellationTokenSource limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(timeout);
        try
        {
            HttpResponseMessage response = await _http.SendAsync(request, completion, limit.Token);
            if (response.IsSuccessStatusCode)
            {
                return response;
            }

            using (response)
            {
                throw await RefusalAsync(response, limit.Token);
            }
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException && !cancel.IsCancellationRequested)
        {
            string cause = error is HttpRequestException ? error.GetBaseException().Message : "no answer in time";
            throw new ApiException(StatusCodes.Status503ServiceUnavailable, $"cannot reach {Address}: {cause}", error);
        }
    }

    private async Task<ApiException> RefusalAsync(HttpResponseMessage response, CancellationToken cancel)
    {
        int status = (int)response.StatusCode;
        if (response.StatusCode == HttpStatusCode.Unauthorized)
        {
            return new(status, $"{Address} refused the request: set ISLANDS_TOKEN to the server's token");
        }

        return response.Content.Headers.ContentType?.MediaType == "application/problem+json"
            ? new(status, $"{Address}: {Parse<Refusal>(await response.Content.ReadAsByteArrayAsync(cancel)).Detail}")
            : new(status == StatusCodes.Status413PayloadTooLarge ? status : StatusCodes.Status502BadGateway,
                $"{Address} answered {status} {response.ReasonPhrase}");
    }

    private sealed record Refusal(string? Detail);
}
