using System.Collections.Concurrent;

namespace Islands.Grains;

/// <summary>Asks the active silos how many threads and islands they have.</summary>
internal sealed class SiloSurvey(IClusterMembershipService membership, ILocalSiloDetails self, IGrainFactory grains, GrainSettings settings)
{
    private static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan KnownTimeout = TimeSpan.FromMilliseconds(300);

    private readonly ConcurrentDictionary<IslandGrain, string> _hosted = new();

    public SiloAddress Self => self.SiloAddress;

    public int HostedIslands => _hosted.Count;

    /// <summary>Changes whenever a silo joins, leaves or dies.</summary>
    public long Version => membership.CurrentSnapshot.Version.Value;

    private IEnumerable<SiloAddress> Others => membership.CurrentSnapshot.Members.Keys.Where(silo => IsActive(silo) && !silo.Equals(Self));

    public static string NameOf(SiloAddress silo) => silo.Endpoint.ToString();

    public bool IsActive(SiloAddress silo) => membership.CurrentSnapshot.GetSiloStatus(silo) == SiloStatus.Active;

    public ISiloGrain GrainOf(SiloAddress silo) => grains.GetGrain<ISiloGrain>(silo.ToParsableString());

    public void AddIsland(IslandGrain island, string campaign) => _hosted[island] = campaign;

    public void RemoveIsland(IslandGrain island) => _hosted.TryRemove(island, out _);

    public SiloLoad Describe(string campaign) => new(Self, settings.Threads, _hosted.Count(island => island.Value != campaign));

    /// <summary>A silo that is slow to answer is taken from <paramref name="known"/>, or else left out. Never empty.</summary>
    public async Task<SiloLoad[]> TakeAsync(string campaign, IReadOnlyList<SiloLoad> known)
    {
        SiloLoad?[] loads = await Task.WhenAll(Others.Select(AskAsync));
        return [.. loads.OfType<SiloLoad>().Append(Describe(campaign)).OrderBy(load => load.Address)];

        // A grain on the wrong silo answers for that one and then moves, so a second call is worth making.
        async Task<SiloLoad?> AskAsync(SiloAddress silo)
        {
            ISiloGrain grain = GrainOf(silo);
            SiloLoad? last = known.FirstOrDefault(load => load.Address.Equals(silo));
            Task<SiloLoad> answer = HintedPlacement.On(silo, async () =>
                await grain.Describe(campaign) is var load && load.Address.Equals(silo) ? load : await grain.Describe(campaign));
            await answer.OrAfter(last is null ? CallTimeout : KnownTimeout);
            return answer.IsCompletedSuccessfully && answer.Result.Address.Equals(silo) ? answer.Result : last;
        }
    }

    /// <summary>For a grain whose key ends with its silo's address: moves it there, if that is another active silo. True if so.</summary>
    public bool MigrateIfMisplaced(IGrainBase grain)
    {
        string named = grain.GrainContext.GrainId.Key.ToString().Split('/')[^1];
        if (Others.FirstOrDefault(silo => silo.ToParsableString() == named) is not { } intended)
        {
            return false;
        }

        HintedPlacement.Migrate(grain, intended);
        return true;
    }
}
