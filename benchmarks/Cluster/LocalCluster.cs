using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace Islands.Benchmarks;

/// <summary>A running silo, by the name that statuses give it.</summary>
internal sealed record SiloProcess(ChildProcess Process, string Name, Uri Http)
{
    public bool HasCoordinated(string campaign) => Process.Output.Contains($"Campaign {campaign} runs here", StringComparison.Ordinal);
}

/// <summary>Real processes on loopback: a redis-server with an append-only file, silos, and API servers.</summary>
/// <param name="programs">The folder with islands.dll and islands-silo.dll.</param>
internal sealed class LocalCluster(string programs) : IDisposable
{
    private static readonly string Dotnet = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet"));

    private readonly List<ChildProcess> _children = [];

    public string Folder { get; } = Directory.CreateTempSubdirectory("islands-cluster-").FullName;

    public int RedisPort { get; } = FreePort();

    public string RedisAddress => $"127.0.0.1:{RedisPort}";

    /// <summary>The one that was started last.</summary>
    public ChildProcess? Redis { get; private set; }

    /// <summary>Variables for the programs that start from now on.</summary>
    public Dictionary<string, string> Environment { get; } = [];

    /// <summary>What all of them have written.</summary>
    public string Output => string.Join("\n----\n", _children.Select(child => child.Output));

    public static int FreePort()
    {
        using Socket probe = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        probe.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)probe.LocalEndPoint!).Port;
    }

    /// <summary>Every call uses the same port and files.</summary>
    public async Task<ChildProcess> StartRedisAsync(params string[] settings)
    {
        ChildProcess redis = Redis = Start(
            "redis-server",
            ["--bind", "127.0.0.1", "--port", $"{RedisPort}", "--dir", Folder, "--save", "",
                "--appendonly", "yes", "--appendfsync", "always", .. settings]);
        await redis.SaysAsync("Ready to accept connections");
        return redis;
    }

    /// <summary>What redis-cli prints for a command.</summary>
    public async Task<string> AskRedisAsync(params string[] command)
    {
        ChildProcess cli = Start("redis-cli", ["-h", "127.0.0.1", "-p", $"{RedisPort}", .. command]);
        await cli.ExitAsync();
        return cli.Output.Trim();
    }

    /// <summary>With one thread, on ports of its own.</summary>
    public async Task<SiloProcess> StartSiloAsync()
    {
        ChildProcess silo = Run("islands-silo", "--redis", RedisAddress, "--silo-port", "0", "--gateway-port", "0", "--threads", "1");
        var said = await silo.SaysAsync("""Silo (\S+) has joined .*? (http://[\d.:]+)""");
        return new SiloProcess(silo, said[1].Value, new Uri(said[2].Value));
    }

    /// <summary>A client of the cluster, or else a server with a silo and a state folder of its own.</summary>
    public async Task<(ChildProcess Process, Uri Url)> StartApiAsync(bool embedded = false)
    {
        string[] storage = embedded ? ["--state", Path.Combine(Folder, "server")] : ["--redis", RedisAddress];
        ChildProcess api = Run("islands", ["serve", .. storage, "--http", "http://127.0.0.1:0"]);
        Uri url = new((await api.SaysAsync("""Listening on (http://[\d.:]+)"""))[1].Value);
        using ApiClient client = new(url);
        await client.UntilProbeAsync(new Uri(url, "/readyz"), HttpStatusCode.OK);
        return (api, url);
    }

    /// <summary>So many silos, and a client of an API server before them.</summary>
    public async Task<(SiloProcess[] Silos, ApiClient Api)> StartAsync(int silos)
    {
        var started = new SiloProcess[silos];
        for (int index = 0; index < silos; index++)
        {
            started[index] = await StartSiloAsync();
        }

        return (started, new ApiClient((await StartApiAsync()).Url));
    }

    /// <summary>Starts <c>islands</c> or <c>islands-silo</c>.</summary>
    public ChildProcess Run(string program, params string[] arguments) =>
        Start(Dotnet, [Path.Combine(programs, $"{program}.dll"), .. arguments]);

    public ChildProcess Start(string program, string[] arguments)
    {
        ChildProcess child = new(program, arguments, Environment);
        lock (_children)
        {
            _children.Add(child);
        }

        return child;
    }

    public void Dispose()
    {
        _children.ForEach(child => child.Dispose());
        Directory.Delete(Folder, recursive: true);
    }
}
