using System.Globalization;
using System.Net;
using Islands.Routing;

namespace Islands.Silo;

/// <summary>The settings of <c>islands-silo</c>. Each comes from its flag, or else from its <c>ISLANDS_*</c> variable.</summary>
internal sealed record SiloSettings(ClusterSettings Cluster, IPAddress Advertise, int SiloPort, int GatewayPort, Uri? Http, int Threads)
{
    public const string Usage = """
        Runs one silo of an Islands cluster.

        Usage: islands-silo --redis ADDRESS [options]

          --redis ADDRESS   host:port, or redis[s]://[user:password@]host:port[/database]
          --silo-port N     Port for other silos; 0 picks a free one (11111)
          --gateway-port N  Port for islands serve; 0 picks a free one (30000)
          --advertise IP    Address to listen on and to be reached at (127.0.0.1)
          --http URL        Where to serve /metrics, /healthz and /readyz (a free port on 127.0.0.1)
          --threads N       Search threads (all cores)
          --version         Show the version
          --help            Show this help

        Each option can also be a variable, such as ISLANDS_SILO_PORT. Only variables set these:

          ISLANDS_REDIS_PASSWORD, ISLANDS_REDIS_CA            Redis's password, and the PEM file of its authority
          ISLANDS_TLS_CERT, ISLANDS_TLS_KEY, ISLANDS_TLS_CA   PEM files for mutual TLS within the cluster
          ISLANDS_CLUSTER_NAME                                Keeps apart clusters that share a Redis (islands)
          ISLANDS_LOG_LEVEL                                   trace, debug, information, warning or error
        """;

    private const int MostThreads = 1024;

    private static readonly string[] Flags = ["--redis", "--silo-port", "--gateway-port", "--advertise", "--http", "--threads"];

    /// <exception cref="InputException">A flag or a variable cannot be used.</exception>
    public static SiloSettings Parse(IReadOnlyList<string> arguments, Func<string, string?> environment)
    {
        Dictionary<string, string> given = ReadFlags(arguments);
        string redis = Read("--redis", text => text, "an address")
            ?? throw new InputException("--redis", "is required, or else ISLANDS_REDIS");
        SiloSettings settings = new(
            ClusterSettings.FromEnvironment(redis, environment),
            Read("--advertise", ParseAddress, "one IP address of this machine") ?? IPAddress.Loopback,
            Port("--silo-port", 11111),
            Port("--gateway-port", 30000),
            Read("--http", ParseUrl, "a URL with an IP address or localhost, such as http://127.0.0.1:9100"),
            Read("--threads", text => Whole(text, 1, MostThreads), $"a whole number from 1 to {MostThreads}")
                ?? Environment.ProcessorCount);
        RedisConnection.Options(settings.Cluster);
        return settings.SiloPort != settings.GatewayPort
            ? settings
            : throw new InputException("--gateway-port", "must differ from --silo-port");

        int Port(string flag, int fallback) =>
            (Read(flag, text => Whole(text, 0, IPEndPoint.MaxPort), "a port from 0 to 65535") ?? fallback) is > 0 and int port
                ? port
                : EmbeddedSilo.FreePort();

        T? Read<T>(string flag, Func<string, T?> parse, string expected)
        {
            string variable = "ISLANDS_" + flag[2..].Replace('-', '_').ToUpperInvariant();
            (string place, string? text) = given.TryGetValue(flag, out string? value) ? (flag, value) : (variable, environment(variable));
            return string.IsNullOrEmpty(text)
                ? default
                : parse(text) ?? throw new InputException(place, $"expected {expected}, not '{text}'");
        }
    }

    private static Dictionary<string, string> ReadFlags(IReadOnlyList<string> arguments)
    {
        Dictionary<string, string> given = [];
        for (int index = 0; index < arguments.Count; index++)
        {
            string[] parts = arguments[index].Split('=', 2);
            if (!Flags.Contains(parts[0]))
            {
                throw new InputException(parts[0], $"is not an option; there are {string.Join(", ", Flags)}");
            }

            string? value = parts.Length == 2 ? parts[1] : arguments.ElementAtOrDefault(++index);
            given[parts[0]] = string.IsNullOrEmpty(value) || Flags.Contains(value)
                ? throw new InputException(parts[0], "needs a value")
                : value;
        }

        return given;
    }

    private static int? Whole(string text, int least, int most) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= least && number <= most
            ? number
            : null;

    private static IPAddress? ParseAddress(string text) =>
        IPAddress.TryParse(text, out IPAddress? address) && !address.Equals(IPAddress.Any) && !address.Equals(IPAddress.IPv6Any)
            ? address
            : null;

    /// <summary>For any other host name the web server would listen on every interface.</summary>
    private static Uri? ParseUrl(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? url) && url is { Scheme: "http", PathAndQuery: "/" } && IsIpOrLocalhost(url)
            ? url
            : null;

    private static bool IsIpOrLocalhost(Uri url) =>
        url is { HostNameType: UriHostNameType.IPv4 or UriHostNameType.IPv6 } or { Host: "localhost", Port: > 0 };
}
