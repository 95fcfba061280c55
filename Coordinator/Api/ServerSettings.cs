using System.Net;

namespace Islands.Coordinator;

/// <summary>Where the server listens, whom it serves and how much it takes on.</summary>
/// <param name="Address">Port 0 takes a free one.</param>
/// <param name="Token">The bearer token for /v1.</param>
/// <param name="MaxBodyMebibytes">The largest request.</param>
/// <param name="MaxCampaigns">How many campaigns may run at once, and as many evaluations.</param>
internal sealed record ServerSettings(Uri Address, string? Token, int MaxBodyMebibytes, int MaxCampaigns)
{
    public const string DefaultAddress = "http://127.0.0.1:8080";
    public const int DefaultBodyMebibytes = 64;
    public const int DefaultCampaigns = 16;

    public int MaxBodyBytes => MaxBodyMebibytes << 20;

    /// <summary>Only an IP address or localhost: given any other host name, the web server listens on every interface.</summary>
    public IPEndPoint EndPoint => new(
        Address.Host == "localhost" ? IPAddress.Loopback
            : IPAddress.TryParse(Address.Host, out IPAddress? address) ? address
            : throw new InputException("--http", $"'{Address.Host}' must be an IP address or localhost; 0.0.0.0 means every interface"),
        Address.Port);

    public void Check()
    {
        if (Address.Scheme != Uri.UriSchemeHttp || Address.PathAndQuery != "/")
        {
            throw new InputException("--http", "must be http://ADDRESS:PORT; for TLS, put a proxy or an ingress in front");
        }

        if (!IPAddress.IsLoopback(EndPoint.Address) && Token is null)
        {
            throw new InputException("--http",
                $"{Address.Host} is beyond loopback, where anyone could use the server; set ISLANDS_TOKEN to a long secret first");
        }
    }

    /// <summary>Leaves out the token, which a record would print.</summary>
    public override string ToString() => Address.ToString();
}
