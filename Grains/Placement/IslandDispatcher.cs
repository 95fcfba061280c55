using Islands.Search.Algorithms;
using Islands.Search.Campaigns;

namespace Islands.Grains;

/// <summary>Makes a coordinator's calls to its islands, tracks their silos, and moves them as silos come and go.</summary>
internal sealed class IslandDispatcher(string campaign, long seed, CampaignServices services)
{
    private static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(5);

    private readonly SiloSurvey _survey = services.Survey;

    // Every island that this run has called, with its silo once it has answered.
    private readonly Dictionary<int, SiloAddress?> _locations = [];
    private Dictionary<int, SiloAddress> _targets = [];
    private SiloLoad[] _silos = [];
    private Task<SiloLoad[]>? _nextSurvey;
    private long _surveyedVersion = long.MinValue;
    private long _nextSurveyAt;
    private long _nextMoveAt;

    /// <summary>The campaign's islands, which may grow in number between rounds.</summary>
    public IReadOnlyList<IslandSpec> Specs { get; set; } = [];

    /// <summary>The cluster's search threads, as of the last <see cref="RetargetAsync"/>.</summary>
    public int Threads => _silos.Sum(silo => silo.Threads);

    public string?[] SiloNames
    {
        get
        {
            Dictionary<SiloAddress, string> names =
                _locations.Values.OfType<SiloAddress>().Distinct().ToDictionary(silo => silo, SiloSurvey.NameOf);
            return [.. Specs.Select(spec => _locations.GetValueOrDefault(spec.Index) is { } silo ? names[silo] : null)];
        }
    }

    /// <summary>Brings the islands' intended places up to date. It waits only when the cluster's members have changed.</summary>
    public async Task RetargetAsync()
    {
        if (_surveyedVersion != _survey.Version)
        {
            _surveyedVersion = _survey.Version;
            Adopt(await _survey.TakeAsync(campaign, _silos));
        }
        else if (_nextSurvey is { IsCompleted: true })
        {
            Adopt(await _nextSurvey);
        }
        else if (Environment.TickCount64 >= _nextSurveyAt)
        {
            _nextSurvey ??= _survey.TakeAsync(campaign, _silos);
        }
    }

    /// <summary>Has the silos that will get one of so many islands prepare the problem, while the first plan is made.</summary>
    public void WarmUp(RoundId round, int islands)
    {
        foreach (SiloAddress silo in IslandBalancer.Plan(new SiloAddress?[Math.Min(islands, Threads)], _silos).Distinct())
        {
            DeliverAsync(silo, round, []).Ignore();
        }
    }

    /// <summary>Shares out the islands that work in a round, and sends one message to each silo. Gives each island's call.</summary>
    public Dictionary<int, Task> Assign(RoundId round, Assignment[] work)
    {
        if (work.Length != _targets.Count || !work.All(assignment => _targets.ContainsKey(assignment.Island)))
        {
            Balance([.. work.Select(assignment => assignment.Island)]);
        }

        bool mayMove = Environment.TickCount64 >= _nextMoveAt;
        return work.GroupBy(assignment => _targets[assignment.Island])
            .Select(silo => (Work: silo, Call: DeliverAsync(silo.Key, round, [.. silo.Select(assignment => Order(assignment, mayMove))])))
            .SelectMany(batch => batch.Work, (batch, assignment) => (assignment.Island, batch.Call))
            .ToDictionary();
    }

    public Task ResendAsync(RoundId round, Assignment assignment) =>
        DeliverAsync(_targets[assignment.Island], round, [Order(assignment, mayMove: false)]);

    public Task<bool> PollAsync(RoundId round, int index, bool interrupt) =>
        HintedPlacement.On(_targets[index], () => Island(index).Poll(round, interrupt));

    /// <summary>An island that does not answer in time is left behind, and its silo frees it when it has been idle.</summary>
    public Task ReleaseAllAsync(bool checkpoint) =>
        Task.WhenAll(_locations.Keys.Select(index => Island(index).Release(checkpoint))).OrAfter(CallTimeout);

    private IIslandGrain Island(int index) => services.Grains.GetGrain<IIslandGrain>(index, campaign);

    private IslandOrder Order(Assignment assignment, bool mayMove)
    {
        int index = assignment.Island;
        _locations.TryAdd(index, null);
        bool moves = mayMove && _locations[index] is { } silo && !silo.Equals(_targets[index]) && _survey.IsActive(silo);
        return new IslandOrder(seed, Specs[index], assignment, moves);
    }

    private async Task DeliverAsync(SiloAddress silo, RoundId round, IslandOrder[] orders)
    {
        OrderBatch batch = new(campaign, seed, orders);
        SiloAddress?[] homes = await (silo.Equals(_survey.Self)
            ? Task.Run(() => services.Delivery.DeliverAsync(silo, round, batch))
            : HintedPlacement.On(silo, () => _survey.GrainOf(silo).Deliver(silo, round, Payload.Of(batch).Written())));
        foreach ((IslandOrder order, SiloAddress? home) in orders.Zip(homes))
        {
            _locations[order.Spec.Index] = home ?? _locations[order.Spec.Index];

            // After a move has failed, the islands search on for a while where they are.
            _nextMoveAt = order.Moves && !silo.Equals(home) ? Environment.TickCount64 + (long)CallTimeout.TotalMilliseconds : _nextMoveAt;
        }
    }

    private void Balance(int[] working) =>
        _targets = working.Zip(IslandBalancer.Plan([.. working.Select(_locations.GetValueOrDefault)], _silos)).ToDictionary();

    private void Adopt(SiloLoad[] loads)
    {
        (_silos, _nextSurvey) = (loads, null);
        Balance([.. _targets.Keys]);

        // With jitter, or all campaigns would see the same idle silo and move there together.
        _nextSurveyAt = Environment.TickCount64 + Random.Shared.Next(5_000, 15_000);
    }
}
