using System.Globalization;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Islands.Formats;
using Islands.Routing;

namespace Islands.Benchmarks;

/// <summary>The HTTP API and the metrics, as any client sees them.</summary>
internal sealed class ApiClient(Uri server) : IDisposable
{
    private readonly HttpClient _http =
        new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = server, Timeout = TimeSpan.FromMinutes(10) };

    public static JsonNode[] IslandsOf(JsonNode status) => [.. status["islands"]!.AsArray().OfType<JsonNode>()];

    public static long Iterations(JsonNode status) => IslandsOf(status).Sum(island => (long)island["iterations"]!);

    public static IEnumerable<string> Annealers(int count) => Enumerable.Repeat("ils", count);

    /// <summary>Gives the campaign's id.</summary>
    public Task<string> StartAsync(Problem problem, int seconds, IEnumerable<string> islands) =>
        StartAsync(problem, new { time = $"{seconds}s", islands });

    public async Task<string> StartAsync(Problem problem, object options) =>
        (string)(await PostAsync("/v1/campaigns", new { problem = Json(stream => ProblemJson.Write(problem, stream)), options }))["id"]!;

    /// <summary>The verified result so far, as its file would hold it.</summary>
    public Task<byte[]> ResultAsync(string id) => _http.GetByteArrayAsync($"/v1/campaigns/{id}/result");

    /// <summary>Waits through a failover, until the campaign answers with a status for which the condition holds.</summary>
    public async Task<JsonNode> UntilAsync(string id, Func<JsonNode, bool> holds, string what) =>
        (await Poll.UntilAsync(() => TryStatusAsync(id), status => status is not null && holds(status), what))!;

    /// <summary>Null where the server is down, or answers that the cluster is.</summary>
    public async Task<JsonNode?> TryStatusAsync(string id)
    {
        try
        {
            return await StatusAsync(id);
        }
        catch (HttpRequestException error) when (error.StatusCode is null or HttpStatusCode.ServiceUnavailable)
        {
            return null;
        }
    }

    public Task<JsonNode> StatusAsync(string id) => GetAsync($"/v1/campaigns/{id}");

    public Task<JsonNode> EndAsync(string id) =>
        UntilAsync(id, status => (string?)status["state"] is not ("running" or "queued"), "the end");

    public async Task DeleteAsync(string id) => (await _http.DeleteAsync($"/v1/campaigns/{id}")).EnsureSuccessStatusCode();

    public Task<JsonNode> EvaluateAsync(Problem problem, Result plan, long scenarios) => PostAsync("/v1/evaluations", new
    {
        problem = Json(stream => ProblemJson.Write(problem, stream)),
        plan = Json(stream => ResultJson.Write(plan, stream)),
        options = new { scenarios },
    });

    public async Task<JsonNode> GetAsync(string path) => JsonNode.Parse(await _http.GetStringAsync(path))!;

    public Task UntilProbeAsync(Uri probe, HttpStatusCode status) =>
        Poll.UntilAsync(() => _http.GetAsync(probe), answer => answer.StatusCode == status, $"{status} from {probe}");

    /// <summary>The series of some servers' metrics, each summed over the servers.</summary>
    public async Task<Dictionary<string, double>> MetricsAsync(params IEnumerable<Uri> servers)
    {
        string[] pages = await Task.WhenAll(servers.Select(each => _http.GetStringAsync(new Uri(each, "/metrics"))));
        return pages.SelectMany(page => page.Split('\n'))
            .Where(line => line.Length > 0 && line[0] != '#')
            .GroupBy(line => line[..line.LastIndexOf(' ')], line => line[line.LastIndexOf(' ')..])
            .ToDictionary(series => series.Key, series => series.Sum(value => double.Parse(value, CultureInfo.InvariantCulture)));
    }

    public void Dispose() => _http.Dispose();

    private static JsonNode Json(Action<Stream> write)
    {
        using MemoryStream stream = new();
        write(stream);
        return JsonNode.Parse(stream.ToArray())!;
    }

    private async Task<JsonNode> PostAsync(string path, object body)
    {
        using HttpResponseMessage answer = await _http.PostAsJsonAsync(path, body);
        string text = await answer.Content.ReadAsStringAsync();
        return answer.IsSuccessStatusCode ? JsonNode.Parse(text)! : throw new HttpRequestException(text, null, answer.StatusCode);
    }
}

/// <summary>Reads scraped metrics.</summary>
internal static class Metrics
{
    /// <summary>The sum of a metric's series, or of those with the given <c>kind</c> label.</summary>
    public static double Sum(this Dictionary<string, double> metrics, string name, string? kind = null) => metrics
        .Where(series => series.Key.Split('{')[0] == name)
        .Where(series => kind is null || series.Key.Contains($"kind=\"{kind}\"", StringComparison.Ordinal))
        .Sum(series => series.Value);
}
