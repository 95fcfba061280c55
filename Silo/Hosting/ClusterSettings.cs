using Islands.Routing;

namespace Islands.Silo;

/// <summary>How silos and their clients find and trust each other.</summary>
/// <param name="Redis">Such as <c>host:6379</c> or <c>rediss://host:6380</c>.</param>
internal sealed record ClusterSettings(string Redis)
{
    public string? RedisPassword { get; init; }

    /// <summary>A PEM file with the authority that signed Redis's certificate. It turns TLS on.</summary>
    public string? RedisAuthority { get; init; }

    /// <summary>Keeps apart clusters that share a Redis.</summary>
    public string Name { get; init; } = "islands";

    /// <summary>Turns on mutual TLS between silos and clients.</summary>
    public TlsFiles? Tls { get; init; }

    /// <summary>Completes a Redis address from the <c>ISLANDS_*</c> variables.</summary>
    /// <exception cref="InputException">A variable cannot be used.</exception>
    public static ClusterSettings FromEnvironment(string redis, Func<string, string?>? environment = null)
    {
        environment ??= Environment.GetEnvironmentVariable;
        string? Read(string name) => environment(name) is { Length: > 0 } value ? value : null;
        string? ExistingFile(string name) =>
            Read(name) is not { } path ? null : File.Exists(path) ? path : throw new InputException(name, $"there is no file {path}");

        string name = Read("ISLANDS_CLUSTER_NAME") ?? "islands";
        if (!name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_'))
        {
            throw new InputException("ISLANDS_CLUSTER_NAME", "use only letters, digits, - and _");
        }

        return new ClusterSettings(redis)
        {
            Name = name,
            RedisPassword = Read("ISLANDS_REDIS_PASSWORD"),
            RedisAuthority = ExistingFile("ISLANDS_REDIS_CA"),
            Tls = (ExistingFile("ISLANDS_TLS_CERT"), ExistingFile("ISLANDS_TLS_KEY"), ExistingFile("ISLANDS_TLS_CA")) switch
            {
                (null, null, null) => null,
                ({ } certificate, { } key, { } authority) => new TlsFiles(certificate, key, authority),
                _ => throw new InputException(
                    "ISLANDS_TLS_CERT", "mutual TLS needs all of ISLANDS_TLS_CERT, ISLANDS_TLS_KEY and ISLANDS_TLS_CA"),
            },
        };
    }

    /// <summary>Leaves out the address and the password, which a record would print.</summary>
    public override string ToString() => Name;
}

/// <summary>The PEM files of this process's certificate, its key, and the authority that signs every member's.</summary>
internal sealed record TlsFiles(string Certificate, string Key, string Authority);
