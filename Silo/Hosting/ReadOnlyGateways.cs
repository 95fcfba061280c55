using Orleans.Messaging;

namespace Islands.Silo;

/// <summary>
/// Lists the silos' gateways for a client. Orleans's own list writes to Redis first, so it fails just when campaigns must be deleted to
/// make room. It also opens a further connection at each attempt.
/// </summary>
internal sealed class ReadOnlyGateways(IMembershipTable table) : IGatewayListProvider
{
    public static readonly TimeSpan Refresh = TimeSpan.FromSeconds(1);

    private readonly Lazy<Task> _opening = new(() => table.InitializeMembershipTableAsync(tryInitTableVersion: false));

    public TimeSpan MaxStaleness => Refresh;

    public bool IsUpdatable => true;

    public Task InitializeGatewayListProvider() => _opening.Value;

    /// <summary>A silo that is two heartbeats behind another is left out, well before the others declare it dead.</summary>
    public async Task<IList<Uri>> GetGateways()
    {
        MembershipEntry[] silos = [.. (await table.ReadAllAsync()).Members.Select(row => row.Item1)
            .Where(silo => silo is { Status: SiloStatus.Active, ProxyPort: not 0 })];
        DateTime? oldest = silos.Max(silo => (DateTime?)silo.IAmAliveTime) - (2 * ClusterProtocol.Heartbeat);
        return [.. silos.Where(silo => silo.IAmAliveTime >= oldest)
            .Select(silo => SiloAddress.New(silo.SiloAddress.Endpoint.Address, silo.ProxyPort, silo.SiloAddress.Generation))
            .Select(gateway => gateway.ToGatewayUri())];
    }
}
