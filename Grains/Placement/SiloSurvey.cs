using System.Collections.Concurrent;
using Orleans.Concurrency;
using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace Islands.Grains;

/// <summary>Asks the active silos how many threads and islands they have.</summary>
internal sealed class SiloSurvey(IClusterMembershipService membership, ILocalSiloDetails self, IGrainFactory grains, GrainSettings settings)
{
    private static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<IslandGrain, string> _hosted = new();

    public SiloAddress Self => self.SiloAddress;

    public int HostedIslands => _hosted.Count;

    /// <summary>Changes whenever a silo joins, leaves or dies.</summary>
    public long Version => membership.CurrentSnapshot.Version.Value;

    public static string NameOf(SiloAddress silo) => silo.Endpoint.ToString();

    /// <summary>Makes a call that, if it activates its grain, does so on the given silo.</summary>
    public static async Task<T> On<T>(SiloAddress silo, Func<Task<T>> call)
    {
        // The hint ends with this method, as everything set in an async method's context does.
        RequestContext.Set(IPlacementDirector.PlacementHintKey, silo);
        return await call();
    }

    public bool IsActive(SiloAddress silo) => membership.CurrentSnapshot.GetSiloStatus(silo) == SiloStatus.Active;

    public void AddIsland(IslandGrain island, string campaign) => _hosted[island] = campaign;

    public void RemoveIsland(IslandGrain island) => _hosted.TryRemove(island, out _);

    public SiloLoad Describe(string campaign) => new(Self, settings.Threads, _hosted.Count(island => island.Value != campaign));

    /// <summary>A silo that does not answer is taken from <paramref name="known"/>, or else left out. Never empty.</summary>
    public async Task<SiloLoad[]> TakeAsync(string campaign, IReadOnlyList<SiloLoad> known)
    {
        SiloAddress[] others = [.. membership.CurrentSnapshot.Members.Keys.Where(silo => IsActive(silo) && !silo.Equals(Self))];
        SiloLoad?[] loads = await Task.WhenAll(others.Select(AskAsync));
        return [.. loads.OfType<SiloLoad>().Append(Describe(campaign)).OrderBy(load => load.Address)];

        async Task<SiloLoad?> AskAsync(SiloAddress silo)
        {
            Task<SiloLoad> answer = On(silo, () => grains.GetGrain<ISiloGrain>(silo.ToParsableString()).Describe(campaign));
            await answer.OrAfter(CallTimeout);
            return answer.IsCompletedSuccessfully && answer.Result.Address.Equals(silo)
                ? answer.Result
                : known.FirstOrDefault(load => load.Address.Equals(silo));
        }
    }
}

/// <inheritdoc cref="ISiloGrain"/>
[Reentrant, RandomPlacement, GrainType("silo")]
internal sealed class SiloGrain(SiloSurvey survey) : Grain, ISiloGrain
{
    public Task<SiloLoad> Describe(string campaign)
    {
        if (this.GetPrimaryKeyString() != survey.Self.ToParsableString())
        {
            // Placed before this silo had heard of the intended one. The next call tries again.
            DeactivateOnIdle();
        }

        return Task.FromResult(survey.Describe(campaign));
    }

    public Task<SiloLoad[]> Survey() => survey.TakeAsync("", []);
}
