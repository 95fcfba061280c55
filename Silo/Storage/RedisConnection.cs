using System.Globalization;
using System.Net;
using System.Net.Security;
using Islands.Routing;
using StackExchange.Redis;

namespace Islands.Silo;

/// <summary>Turns a Redis address and the settings around it into connection options.</summary>
internal static class RedisConnection
{
    private const int DefaultPort = 6379;

    /// <summary>Takes <c>host</c>, <c>host:port</c> or <c>redis[s]://[[user]:password@]host[:port][/database]</c>.</summary>
    /// <exception cref="InputException">The address is none of these. The message never repeats it, as it may hold a password.</exception>
    public static ConfigurationOptions Options(ClusterSettings settings)
    {
        string address = settings.Redis.Contains("://", StringComparison.Ordinal) ? settings.Redis : $"redis://{settings.Redis}";
        int database = 0;
        if (!Uri.TryCreate(address, UriKind.Absolute, out Uri? uri)
            || uri is not { Scheme: "redis" or "rediss", Host.Length: > 0, Port: not 0, Query: "" }
            || (uri.AbsolutePath.Length > 1
                && !int.TryParse(uri.AbsolutePath.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out database)))
        {
            throw new InputException("--redis", "expected host:port, or redis[s]://[user:password@]host:port[/database]");
        }

        int port = uri.Port < 0 ? DefaultPort : uri.Port;
        EndPoint endpoint = IPAddress.TryParse(uri.DnsSafeHost, out IPAddress? ip)
            ? new IPEndPoint(ip, port)
            : new DnsEndPoint(uri.DnsSafeHost, port);
        string[] credentials = [.. uri.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString)];
        ConfigurationOptions options = new()
        {
            EndPoints = { endpoint },
            DefaultDatabase = database,
            User = credentials is [{ Length: > 0 } user, _] ? user : null,
            Password = settings.RedisPassword ?? (credentials[^1] is { Length: > 0 } password ? password : null),
            Ssl = uri.Scheme == "rediss" || settings.RedisAuthority is not null,
            SslHost = uri.DnsSafeHost,
            AbortOnConnectFail = false,
            ReconnectRetryPolicy = new LinearRetry(1000),
            KeepAlive = 10,
        };
        options.CertificateValidation += CertificateValidation(settings);
        return options;
    }

    /// <summary>Null where the machine's own trust store decides.</summary>
    public static RemoteCertificateValidationCallback? CertificateValidation(ClusterSettings settings) =>
        settings.RedisAuthority is { } authority ? Authority.Load("ISLANDS_REDIS_CA", authority).SignedForHost : null;
}
