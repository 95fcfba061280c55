using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Text.Json;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>One request at a time to OSRM's table service, repeated while the failure may pass.</summary>
/// <param name="server">The server's root, or its <c>/table/v1/PROFILE</c>. A query, such as a key, goes with every request.</param>
/// <param name="firstPause">The wait before the first retry; it doubles each time.</param>
/// <param name="interval">The least time from one answer to the next request.</param>
internal sealed class OsrmClient(Uri server, TimeSpan firstPause, TimeSpan interval) : IDisposable
{
    private const int Attempts = 5;
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    /// <summary>The demo server's domains. Its usage policy allows one request a second.</summary>
    private static readonly string[] PublicDomains = [".project-osrm.org", ".openstreetmap.de"];

    private readonly string _service = ServiceOf(server);
    private readonly HttpClient _http = new(new SocketsHttpHandler { ConnectTimeout = TimeSpan.FromSeconds(5) })
    {
        Timeout = TimeSpan.FromSeconds(30),
        MaxResponseContentBufferSize = 16 << 20,
        DefaultRequestHeaders = { { "User-Agent", "islands" } },
    };

    private long? _lastAnswer;

    public Uri Server => server;

    public TimeSpan Interval => interval;

    public static TimeSpan IntervalFor(Uri server) =>
        PublicDomains.Any(domain => $".{server.Host.TrimEnd('.')}".EndsWith(domain, StringComparison.OrdinalIgnoreCase))
            ? TimeSpan.FromSeconds(1)
            : TimeSpan.Zero;

    public async Task<OsrmTable> TableAsync(Place[] sources, Place[] destinations, CancellationToken cancel)
    {
        Uri request = RequestFor(sources, destinations);
        for (int attempt = 1; ; attempt++)
        {
            TimeSpan pause = firstPause * (1 << (attempt - 1));
            string failure;
            try
            {
                using HttpResponseMessage response = await SendAsync(request, cancel).ConfigureAwait(false);
                if ((int)response.StatusCode is not (408 or 429 or >= 500))
                {
                    byte[] body = await response.Content.ReadAsByteArrayAsync(cancel).ConfigureAwait(false);
                    return Parse(response.StatusCode, body, sources.Length, destinations.Length);
                }

                pause = response.Headers.RetryAfter?.Delta ?? pause;
                failure = $"status {(int)response.StatusCode}";
            }
            catch (HttpRequestException error) when (error.StatusCode is null)
            {
                failure = error.Message;
            }
            catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
            {
                failure = "no answer in time";
            }

            if (attempt == Attempts)
            {
                throw new HttpRequestException($"The OSRM server at {server.Authority} failed {Attempts} times: {SafeText.Clean(failure)}");
            }

            await Task.Delay(pause < LongestPause ? pause : LongestPause, cancel).ConfigureAwait(false);
        }
    }

    public void Dispose() => _http.Dispose();

    private static string ServiceOf(Uri server)
    {
        if (!server.IsAbsoluteUri || server.Scheme is not ("http" or "https"))
        {
            throw new InputException("--osrm", "must be an http or https address");
        }

        string root = server.GetLeftPart(UriPartial.Path).TrimEnd('/');
        return root.Contains("/table/v1/", StringComparison.Ordinal) ? root : $"{root}/table/v1/driving";
    }

    private static double?[][] ReadTable(JsonElement table, int rows, int columns)
    {
        static double? Cell(JsonElement cell) => cell.ValueKind == JsonValueKind.Null ? null : cell.GetDouble();

        double?[][] values = [.. table.EnumerateArray().Select(row => row.EnumerateArray().Select(Cell).ToArray())];
        return values.Length == rows && values.All(row => row.Length == columns) ? values : throw new FormatException();
    }

    private static double[] ReadMoves(JsonElement answer, string side) => answer.TryGetProperty(side, out JsonElement points)
        ? [.. points.EnumerateArray().Select(point => point.TryGetProperty("distance", out JsonElement gap) ? gap.GetDouble() : 0)]
        : [];

    private async Task<HttpResponseMessage> SendAsync(Uri request, CancellationToken cancel)
    {
        // A timer may fire a little early.
        while (_lastAnswer is { } last && interval - Stopwatch.GetElapsedTime(last) is { Ticks: > 0 } wait)
        {
            await Task.Delay(wait + TimeSpan.FromMilliseconds(1), cancel).ConfigureAwait(false);
        }

        try
        {
            return await _http.GetAsync(request, cancel).ConfigureAwait(false);
        }
        finally
        {
            _lastAnswer = Stopwatch.GetTimestamp();
        }
    }

    private Uri RequestFor(Place[] sources, Place[] destinations)
    {
        // The service wants two coordinates at least.
        bool shared = sources.Length > 1 && sources.SequenceEqual(destinations);
        IEnumerable<string> points = (shared ? sources : sources.Concat(destinations))
            .Select(place => string.Create(CultureInfo.InvariantCulture, $"{place.Lon:0.######},{place.Lat:0.######}"));
        string from = string.Join(';', Enumerable.Range(0, sources.Length));
        string to = string.Join(';', Enumerable.Range(sources.Length, destinations.Length));
        string block = shared ? "" : $"&sources={from}&destinations={to}", extra = server.Query.Length > 1 ? $"&{server.Query[1..]}" : "";
        return new Uri($"{_service}/{string.Join(';', points)}?annotations=duration,distance{block}{extra}");
    }

    private OsrmTable Parse(HttpStatusCode status, byte[] body, int rows, int columns)
    {
        if (status is HttpStatusCode.RequestUriTooLong or HttpStatusCode.RequestEntityTooLarge)
        {
            return new OsrmTable("TooBig");
        }

        try
        {
            using var document = JsonDocument.Parse(body);
            JsonElement answer = document.RootElement;
            string code = answer.GetProperty("code").GetString() ?? throw new FormatException();
            return code != "Ok"
                ? new OsrmTable(code) { Message = answer.TryGetProperty("message", out JsonElement message) ? message.ToString() : "" }
                : new OsrmTable(code)
                {
                    Metres = ReadTable(answer.GetProperty("distances"), rows, columns),
                    Seconds = ReadTable(answer.GetProperty("durations"), rows, columns),
                    SourceMoves = ReadMoves(answer, "sources"),
                    DestinationMoves = ReadMoves(answer, "destinations"),
                };
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new HttpRequestException(
                $"The answer of {server.Authority} (status {(int)status}) is not an OSRM table of distances and durations.", error, status);
        }
    }
}

/// <summary>An answer of the table service. It has tables where <paramref name="Code"/> is <c>Ok</c>; null marks a missing road.</summary>
internal sealed record OsrmTable(string Code)
{
    public string Message { get; init; } = "";

    public double?[][] Metres { get; init; } = [];

    public double?[][] Seconds { get; init; } = [];

    /// <summary>The metres by which each source was moved to be on a road.</summary>
    public double[] SourceMoves { get; init; } = [];

    public double[] DestinationMoves { get; init; } = [];
}
