using Orleans.Placement;

namespace Islands.Grains;

/// <summary>The stored list of campaigns, oldest first.</summary>
internal sealed record Registry(IReadOnlyList<RegistryEntry> Campaigns);

/// <summary>One campaign of the list.</summary>
/// <param name="Id">Its id.</param>
/// <param name="IdempotencyKey">The key of the request that started it.</param>
/// <param name="Fingerprint">That request's hash.</param>
/// <param name="Admitted">When it was last let in to run. Null once it is seen to have ended.</param>
internal sealed record RegistryEntry(string Id, string? IdempotencyKey, string? Fingerprint, DateTimeOffset? Admitted);

/// <summary>
/// Keeps the list of campaigns. A campaign is marked as running before it runs and unmarked only after it is seen to have ended,
/// so a crash at any point leaves no running campaign unwatched.
/// </summary>
[RandomPlacement, GrainType("registry")]
internal sealed class RegistryGrain(ICheckpointStore store, TimeProvider time) : Grain, IRegistryGrain
{
    /// <summary>How long after its admission a campaign may still be on its way to running.</summary>
    private static readonly TimeSpan ResumeTime = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan UploadTime = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(2);

    private CheckpointSlot<Registry>? _slot;
    private IReadOnlyList<RegistryEntry> _entries = [];

    public async Task<string> Admit(string id, string? idempotencyKey, string? fingerprint, int maxRunning)
    {
        await LoadAsync();
        bool IsSameRequest(RegistryEntry entry) => entry.Id == id || (idempotencyKey is not null && entry.IdempotencyKey == idempotencyKey);
        if (_entries.FirstOrDefault(IsSameRequest) is { } earlier)
        {
            return earlier.Fingerprint == fingerprint
                ? earlier.Id
                : throw new IdempotencyConflictException($"This idempotency key started campaign {earlier.Id}, from a different request.");
        }

        await CheckLimitAsync(id, maxRunning);
        await SaveAsync([.. _entries, new RegistryEntry(id, idempotencyKey, fingerprint, time.GetUtcNow())]);
        return id;
    }

    public async Task Readmit(string id, int maxRunning)
    {
        await LoadAsync();
        await CheckLimitAsync(id, maxRunning);
        await SaveAsync([.. _entries.Select(entry => entry.Id == id ? entry with { Admitted = time.GetUtcNow() } : entry)]);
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
        DateTimeOffset now = time.GetUtcNow();
        HashSet<string> ended = [];
        HashSet<string> neverCreated = [];
        foreach ((RegistryEntry entry, Task<CampaignPhase?> answer) in await CallAdmittedAsync())
        {
            if (HasEnded(answer) && now - entry.Admitted > ResumeTime)
            {
                ended.Add(entry.Id);
            }
            else if (answer is { IsCompletedSuccessfully: true, Result: null } && now - entry.Admitted > UploadTime)
            {
                await store.DeleteCampaignAsync(entry.Id);
                neverCreated.Add(entry.Id);
            }
        }

        if (ended.Count + neverCreated.Count > 0)
        {
            await SaveAsync([.. _entries
                .Where(entry => !neverCreated.Contains(entry.Id))
                .Select(entry => ended.Contains(entry.Id) ? entry with { Admitted = null } : entry)]);
        }
    }

    private static bool HasEnded(Task<CampaignPhase?> answer) =>
        answer is { IsCompletedSuccessfully: true, Result: not (null or CampaignPhase.Running) };

    private async Task CheckLimitAsync(string id, int maxRunning)
    {
        if (_entries.Count(entry => entry.Admitted is not null && entry.Id != id) >= maxRunning
            && (await CallAdmittedAsync()).Count(CountsAsRunning) >= maxRunning)
        {
            throw new CampaignLimitException(
                $"The limit of {maxRunning} running campaigns is reached. Stop one, or wait for one to finish.");
        }

        bool CountsAsRunning((RegistryEntry Entry, Task<CampaignPhase?> Answer) call) =>
            call.Entry.Id != id && !HasEnded(call.Answer) && call.Answer.Exception?.InnerException is not CheckpointException;
    }

    private async Task<(RegistryEntry Entry, Task<CampaignPhase?> Answer)[]> CallAdmittedAsync()
    {
        (RegistryEntry Entry, Task<CampaignPhase?> Answer)[] calls = [.. _entries
            .Where(entry => entry.Admitted is not null)
            .Select(entry => (entry, GrainFactory.GetGrain<ICampaignGrain>(entry.Id).Phase()))];
        await Task.WhenAll(calls.Select(call => call.Answer)).OrAfter(CallTimeout);
        return calls;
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
