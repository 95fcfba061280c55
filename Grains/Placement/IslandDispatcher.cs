using Islands.Search.Algorithms;
using Islands.Search.Campaigns;

namespace Islands.Grains;

/// <summary>Makes a coordinator's calls to its islands, tracks their silos, and moves them as silos come and go.</summary>
internal sealed class IslandDispatcher(
    string campaign,
    long seed,
    IReadOnlyList<IslandSpec> specs,
    SiloSurvey survey,
    IGrainFactory grains)
{
    private static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(5);

    private readonly IIslandGrain[] _islands = [.. specs.Select(spec => grains.GetGrain<IIslandGrain>(spec.Index, campaign))];
    private readonly SiloAddress?[] _locations = new SiloAddress?[specs.Count];
    private SiloAddress[] _targets = [];
    private SiloLoad[] _silos = [];
    private Task<SiloLoad[]>? _nextSurvey;
    private long _surveyedVersion = long.MinValue;
    private long _nextSurveyAt;
    private long _nextMoveAt;

    public string?[] SiloNames => [.. _locations.Select(silo => silo is null ? null : SiloSurvey.NameOf(silo))];

    /// <summary>Brings the islands' intended places up to date. It waits only when the cluster's members have changed.</summary>
    public async Task RetargetAsync()
    {
        if (_surveyedVersion != survey.Version)
        {
            _surveyedVersion = survey.Version;
            Adopt(await survey.TakeAsync(campaign, _silos));
        }
        else if (_nextSurvey is { IsCompleted: true })
        {
            Adopt(await _nextSurvey);
        }
        else if (Environment.TickCount64 >= _nextSurveyAt)
        {
            _nextSurvey ??= survey.TakeAsync(campaign, _silos);
        }
    }

    /// <summary>Between rounds: moves each island that is not on its intended silo.</summary>
    public async Task RebalanceAsync()
    {
        await RetargetAsync();
        if (Environment.TickCount64 < _nextMoveAt || !Misplaced().Any())
        {
            return;
        }

        _targets = IslandBalancer.Plan(_locations, _silos);
        await Task.WhenAll(Misplaced().Select(index => _islands[index].MoveTo(_targets[index]))).OrAfter(CallTimeout);

        // If the islands could not move, say while the storage is down, they search on for a while where they are.
        _nextMoveAt = Environment.TickCount64 + (long)CallTimeout.TotalMilliseconds;
    }

    public async Task AssignAsync(RoundId round, Assignment assignment)
    {
        int index = assignment.Island;
        Payload<IslandOrder> order = Payload.Of(new IslandOrder(seed, specs[index], assignment));
        _locations[index] = await HintedPlacement.On(_targets[index], () => _islands[index].Assign(round, order));
    }

    public Task<bool> PollAsync(RoundId round, int index, bool interrupt) =>
        HintedPlacement.On(_targets[index], () => _islands[index].Poll(round, interrupt));

    /// <summary>An island that does not answer in time is left behind, and its silo frees it when it has been idle.</summary>
    public Task ReleaseAllAsync(bool checkpoint) =>
        Task.WhenAll(_islands.Select(island => island.Release(checkpoint))).OrAfter(CallTimeout);

    private IEnumerable<int> Misplaced() =>
        Enumerable.Range(0, _islands.Length)
            .Where(index => _locations[index] is { } silo && !silo.Equals(_targets[index]) && survey.IsActive(silo));

    private void Adopt(SiloLoad[] loads)
    {
        _silos = loads;
        _targets = IslandBalancer.Plan(_locations, _silos);
        _nextSurvey = null;

        // With jitter, or all campaigns would see the same idle silo and move there together.
        _nextSurveyAt = Environment.TickCount64 + Random.Shared.Next(5_000, 15_000);
    }
}
