using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Islands.Cluster.Tests;

public sealed class SecurityTests : ClusterTest
{
    [Fact]
    public async Task With_tls_and_a_password_only_members_get_in()
    {
        TlsFiles member = Issue("member");
        TlsFiles stranger = Issue("stranger") with { Authority = member.Authority };
        await Cluster.StartRedisAsync(
            "--port", "0", "--tls-port", $"{Cluster.RedisPort}", "--tls-cert-file", member.Certificate, "--tls-key-file", member.Key,
            "--tls-auth-clients", "no", "--requirepass", "open, sesame");
        Cluster.Environment["ISLANDS_REDIS_PASSWORD"] = "open, sesame";
        Cluster.Environment["ISLANDS_REDIS_CA"] = member.Authority;
        Cluster.Environment["ISLANDS_TLS_CERT"] = member.Certificate;
        Cluster.Environment["ISLANDS_TLS_KEY"] = member.Key;
        Cluster.Environment["ISLANDS_TLS_CA"] = member.Authority;
        await Cluster.StartSiloAsync();
        await Cluster.StartSiloAsync();

        CampaignService service = await ConnectAsync(silos: 2);
        Assert.True((await SolveAsync(service, Counted(200, "ils", "ils"))).Feasible);

        string[] refusals = await Task.WhenAll(
            RefusalAsync(Settings with { Tls = null }),
            RefusalAsync(Settings with { Tls = stranger }),
            RefusalAsync(Settings with { RedisPassword = "barley" }),
            RefusalAsync(Settings with { RedisAuthority = Issue("other").Authority }));
        Assert.StartsWith("No silo answers", refusals[0], StringComparison.Ordinal);
        Assert.StartsWith("No silo answers", refusals[1], StringComparison.Ordinal);
        Assert.Contains("password", refusals[2], StringComparison.Ordinal);
        Assert.Contains("certificate", refusals[3], StringComparison.Ordinal);
        Assert.DoesNotContain("sesame", Cluster.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_cause_of_a_refusal_is_named_though_the_handshake_outlasts_every_command()
    {
        TlsFiles files = Issue("redis");
        await Cluster.StartRedisAsync(
            "--port", "0", "--tls-port", $"{Cluster.RedisPort}", "--tls-cert-file", files.Certificate, "--tls-key-file", files.Key,
            "--tls-auth-clients", "no", "--requirepass", "sesame");
        using SlowProxy slow = new(Cluster.RedisPort, TimeSpan.FromSeconds(12));
        ClusterSettings right = new(slow.Address) { RedisAuthority = files.Authority, RedisPassword = "sesame" };
        Cluster.Environment["ISLANDS_REDIS_CA"] = files.Authority;
        Cluster.Environment["ISLANDS_REDIS_PASSWORD"] = "barley";
        ChildProcess silo = Cluster.Run("islands-silo", "--redis", slow.Address, "--silo-port", "0", "--gateway-port", "0");

        string[] refusals = await Task.WhenAll(
            RefusalAsync(right with { RedisPassword = "barley" }),
            RefusalAsync(right with { RedisPassword = null }),
            RefusalAsync(right with { RedisAuthority = Issue("other").Authority }));

        Assert.EndsWith("refuses the password.", refusals[0], StringComparison.Ordinal);
        Assert.EndsWith("refuses the password.", refusals[1], StringComparison.Ordinal);
        Assert.EndsWith("trusted certificate.", refusals[2], StringComparison.Ordinal);
        Assert.Equal(3, await silo.ExitAsync());
        Assert.Equal($"error: Redis at {slow.Address} refuses the password.", silo.Output.Trim());
    }

    [Fact]
    public async Task A_silo_whose_redis_is_down_says_so()
    {
        (await Cluster.StartRedisAsync()).Kill();
        ChildProcess silo = Cluster.Run("islands-silo", "--redis", Cluster.RedisAddress, "--silo-port", "0", "--gateway-port", "0");

        Assert.Equal(3, await silo.ExitAsync());
        Assert.Equal($"error: Redis at {Cluster.RedisAddress} does not answer.", silo.Output.Trim());
    }

    private async Task<string> RefusalAsync(ClusterSettings settings) =>
        (await Assert.ThrowsAsync<UnreachableException>(() => Owned(CampaignService.Connect(settings)).ListAsync())).Message;

    /// <summary>A new authority, and a certificate from it for loopback.</summary>
    private TlsFiles Issue(string name)
    {
        DateTimeOffset now = DateTimeOffset.UtcNow;
        using ECDsa authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        CertificateRequest root = new($"CN={name} authority", authorityKey, HashAlgorithmName.SHA256);
        root.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using X509Certificate2 authority = root.CreateSelfSigned(now.AddDays(-2), now.AddDays(2));

        using ECDsa key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        CertificateRequest leaf = new($"CN={name}", key, HashAlgorithmName.SHA256);
        SubjectAlternativeNameBuilder names = new();
        names.AddIpAddress(IPAddress.Loopback);
        leaf.CertificateExtensions.Add(names.Build());
        using X509Certificate2 certificate = leaf.Create(authority, now.AddDays(-1), now.AddDays(1), [1]);

        return new TlsFiles(
            Save("crt", certificate.ExportCertificatePem()),
            Save("key", key.ExportPkcs8PrivateKeyPem()),
            Save("ca", authority.ExportCertificatePem()));

        string Save(string extension, string pem)
        {
            string path = Path.Combine(Cluster.Folder, $"{name}.{extension}");
            File.WriteAllText(path, pem);
            return path;
        }
    }
}
