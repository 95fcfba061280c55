using Orleans.Placement;

namespace Islands.Grains;

/// <summary>
/// Keeps the list of campaigns. A campaign is marked as running before it runs and unmarked only after it is seen to have ended,
/// so a crash at any point leaves no running campaign unwatched.
/// </summary>
[RandomPlacement, GrainType("registry")]
internal sealed class RegistryGrain(ICheckpointStore store, StorageRoom room, TimeProvider time) : Grain, IRegistryGrain
{
    // Of the campaigns that wait or have expired, one call takes so many, which keeps it short.
    private const int MostAtOnce = 16;

    /// <summary>How long after its admission a stopped campaign may still be on its way to running.</summary>
    private static readonly TimeSpan ResumeTime = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan UploadTime = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(2);

    private CheckpointSlot<Registry>? _slot;
    private IReadOnlyList<RegistryEntry> _entries = [];

    public async Task<Admission> Admit(string id, string? idempotencyKey, string? fingerprint, int maxRunning, bool mayWait)
    {
        await LoadAsync();
        bool IsSameRequest(RegistryEntry entry) => entry.Id == id || (idempotencyKey is not null && entry.IdempotencyKey == idempotencyKey);
        if (_entries.FirstOrDefault(IsSameRequest) is { } earlier)
        {
            return earlier.Fingerprint == fingerprint
                ? new Admission(earlier.Id, IsQueued: earlier.Waiting is not null)
                : throw new IdempotencyConflictException($"This idempotency key started campaign {earlier.Id}, from a different request.");
        }

        await room.RequireAsync();
        bool waits = await IsAtLimitAsync(id, maxRunning);
        DateTimeOffset now = time.GetUtcNow();
        RegistryEntry added = !waits ? new(id, idempotencyKey, fingerprint, now)
            : mayWait ? new(id, idempotencyKey, fingerprint, null, new QueuePlace(now, maxRunning))
            : throw LimitReached(maxRunning);
        await SaveAsync([.. _entries, added]);
        return new Admission(id, waits);
    }

    public async Task Readmit(string id, int maxRunning)
    {
        await LoadAsync();
        if (await IsAtLimitAsync(id, maxRunning))
        {
            throw LimitReached(maxRunning);
        }

        await SaveAsync([.. _entries.Select(entry => entry.Id == id ? entry.AdmittedAt(time.GetUtcNow()) : entry)]);
    }

    public async Task Remove(string id)
    {
        await LoadAsync();
        await SaveAsync([.. _entries.Where(entry => entry.Id != id)]);
    }

    public async Task<string[]> List()
    {
        await LoadAsync();
        return [.. _entries.Select(entry => entry.Id).Reverse()];
    }

    public async Task Reconcile()
    {
        await LoadAsync();
        room.MeasureAsync().Ignore();
        await ReconcileAsync();
    }

    public async Task Expire(TimeSpan age)
    {
        await LoadAsync();
        DateTimeOffset now = time.GetUtcNow();
        Dictionary<string, Task> deletions = _entries.Where(entry => now - entry.Ended >= age).Take(MostAtOnce)
            .ToDictionary(entry => entry.Id, entry => CampaignOf(entry).Delete());
        await Task.WhenAll(deletions.Values).OrAfter(CallTimeout);
        await SaveAsync([.. _entries
            .Where(entry => deletions.GetValueOrDefault(entry.Id) is not { IsCompletedSuccessfully: true })
            .Select(entry => entry is { Admitted: null, Waiting: null, Ended: null } ? entry.EndedAt(now) : entry)]);
    }

    private static CampaignLimitException LimitReached(int maxRunning) =>
        new($"The limit of {maxRunning} running campaigns is reached. Stop one, or wait for one to finish.");

    private ICampaignGrain CampaignOf(RegistryEntry entry) => GrainFactory.GetGrain<ICampaignGrain>(entry.Id);

    /// <summary>The queue gets any free place first.</summary>
    private async Task<bool> IsAtLimitAsync(string id, int maxRunning) =>
        _entries.Count(entry => entry is not { Admitted: null, Waiting: null } && entry.Id != id) >= maxRunning
        && (await ReconcileAsync()).Count(other => other != id) >= maxRunning;

    /// <summary>Gives the campaigns that count as running.</summary>
    private async Task<List<string>> ReconcileAsync()
    {
        // Those that were admitted come first, since they have their places already.
        (RegistryEntry Entry, Task<CampaignPhase?> Answer)[] calls = [.. _entries.Where(entry => entry.Admitted is not null)
            .Concat(_entries.Where(entry => entry.Waiting is not null).Take(MostAtOnce))
            .Select(entry => (entry, CampaignOf(entry).Phase()))];
        await Task.WhenAll(calls.Select(call => call.Answer)).OrAfter(CallTimeout);

        DateTimeOffset now = time.GetUtcNow();
        Dictionary<string, RegistryEntry?> changes = [];
        List<string> running = [];
        List<RegistryEntry> starting = [];
        foreach ((RegistryEntry entry, Task<CampaignPhase?> answer) in calls)
        {
            CampaignPhase? phase = answer.IsCompletedSuccessfully ? answer.Result : null;
            if (phase?.HasEnded() == true)
            {
                changes[entry.Id] = phase != CampaignPhase.Finished && now - entry.Admitted <= ResumeTime ? entry : entry.EndedAt(now);
            }
            else if (answer.IsCompletedSuccessfully && phase is null && now - (entry.Admitted ?? entry.Waiting?.Since) > UploadTime)
            {
                await store.DeleteCampaignAsync(entry.Id);
                changes[entry.Id] = null;
            }
            else if (answer.Exception?.InnerException is not CheckpointException && !(running.Count >= entry.Waiting?.MaxRunning))
            {
                running.Add(entry.Id);
                changes[entry.Id] = entry.Waiting is null ? entry : entry.AdmittedAt(now);
                starting.AddRange(phase == CampaignPhase.Queued ? [entry] : []);
            }
        }

        await SaveAsync([.. _entries.Select(entry => changes.GetValueOrDefault(entry.Id, entry)).OfType<RegistryEntry>()]);
        await Task.WhenAll(starting.Select(entry => CampaignOf(entry).Launch())).OrAfter(CallTimeout);
        return running;
    }

    private async Task LoadAsync()
    {
        if (_slot is null)
        {
            CheckpointSlot<Registry> opened = new(store, RecordKey.Registry);
            _entries = (await opened.ReadAsync())?.Campaigns ?? [];
            _slot = opened;
        }
    }

    private async Task SaveAsync(IReadOnlyList<RegistryEntry> changed)
    {
        if (changed.SequenceEqual(_entries))
        {
            return;
        }

        // Unless the write is known to have succeeded, the next call reads the list afresh.
        CheckpointSlot<Registry> held = _slot!;
        _slot = null;
        if (!await held.WriteAsync(new Registry(changed)))
        {
            throw new UnreachableException("The list of campaigns has just moved to another silo. Try again.");
        }

        (_slot, _entries) = (held, changed);
    }
}
