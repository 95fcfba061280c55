using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Web;

namespace Islands.Formats.Tests;

/// <summary>
/// OSRM's table service on loopback. A trip is 1,000 m per degree of longitude, and 500 m more westwards, at 10 m/s.
/// Latitude 1 is an island, and latitude 2 is on no road.
/// </summary>
internal sealed class OsrmStandIn : IAsyncDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _serving;

    public OsrmStandIn()
    {
        _listener.Start();
        _serving = Task.Run(ServeAsync);
    }

    public Uri Address => new($"http://{_listener.LocalEndpoint}");

    public int MaxTableSize { get; init; } = 100;

    /// <summary>Answers that come before any proper one.</summary>
    public Queue<(int Status, string Body)> Troubles { get; } = [];

    /// <summary>Requests past this number get status 500.</summary>
    public int FailsAfter { get; set; } = int.MaxValue;

    public List<string> Requests { get; } = [];

    /// <summary>The timestamp of each request.</summary>
    public List<long> Arrivals { get; } = [];

    public static double Metres(double fromLon, double toLon) => (1000 * Math.Abs(toLon - fromLon)) + (toLon < fromLon ? 500 : 0);

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _serving.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _listener.Dispose();
        _stop.Dispose();
    }

    private static (int, string) Error(string code) => (400, JsonSerializer.Serialize(new { code }));

    private async Task ServeAsync()
    {
        while (true)
        {
            using TcpClient client = await _listener.AcceptTcpClientAsync(_stop.Token);
            using var reader = new StreamReader(client.GetStream());
            string target = (await reader.ReadLineAsync(_stop.Token)).Split(' ')[1];
            while (await reader.ReadLineAsync(_stop.Token) is { Length: > 0 })
            {
            }

            Requests.Add(target);
            Arrivals.Add(Stopwatch.GetTimestamp());
            (int status, string body) = Troubles.Count > 0 ? Troubles.Dequeue()
                : Requests.Count > FailsAfter ? (500, "")
                : Answer(new Uri(Address, target));
            string response = $"HTTP/1.1 {status} -\r\nContent-Length: {body.Length}\r\nConnection: close\r\n\r\n{body}";
            await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(response), _stop.Token);
        }
    }

    private (int, string) Answer(Uri request)
    {
        if (request.AbsolutePath.Split('/') is not ["", "table", "v1", _, var list])
        {
            return Error("InvalidUrl");
        }

        double[][] points =
        [
            .. list.Split(';').Select(point => point.Split(',').Select(part => double.Parse(part, CultureInfo.InvariantCulture)).ToArray()),
        ];
        var query = HttpUtility.ParseQueryString(request.Query);
        double[][] Chosen(string name) => query[name] is { } indices
            ? [.. indices.Split(';').Select(index => points[int.Parse(index, CultureInfo.InvariantCulture)])]
            : points;

        double[][] sources = Chosen("sources"), destinations = Chosen("destinations");
        double?[][] metres =
            [.. sources.Select(from => destinations.Select(to => from[1] == to[1] ? Metres(from[0], to[0]) : (double?)null).ToArray())];
        return points.Length < 2 ? Error("InvalidOptions")
            : sources.Length * destinations.Length > MaxTableSize * MaxTableSize ? Error("TooBig")
            : points.Any(point => point[1] == 2) ? Error("NoSegment")
            : (200, JsonSerializer.Serialize(new
            {
                code = "Ok",
                durations = metres.Select(row => row.Select(cell => cell / 10)),
                distances = query["annotations"]?.Contains("distance") == true ? metres : null,
                sources = sources.Select(location => new { location, distance = 4.2 }),
            }));
    }
}
