using System.Diagnostics;
using Islands.Search;
using Islands.Search.Campaigns;
using Orleans.Concurrency;
using Orleans.Placement;

namespace Islands.Grains;

/// <summary>A campaign's coordinator: it loads what is stored, answers from what is published, and starts and ends runs.</summary>
[Reentrant, RandomPlacement, GrainType("campaign")]
internal sealed class CampaignGrain(CampaignServices services) : Grain, ICampaignGrain
{
    private static readonly TimeSpan StorageTimeout = TimeSpan.FromSeconds(5);

    private Task<Loaded?>? _loading;
    private CampaignRun? _run;
    private Task _running = Task.CompletedTask;

    private string Id => this.GetPrimaryKeyString();

    public override async Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        _run?.Abandon();
        if (_loading is { IsCompletedSuccessfully: true, Result.Writer: var writer })
        {
            await writer.FlushAsync().OrAfter(StorageTimeout);
            writer.CloseAsync().Ignore();
        }
    }

    public async Task Create(Payload<CampaignDefinition> definition, TimeSpan alreadySpent, bool queued)
    {
        long received = Stopwatch.GetTimestamp();
        _loading = CreateAsync(FindAsync());
        await _loading;

        async Task<Loaded?> CreateAsync(Task<Loaded?> finding)
        {
            if (await finding is { } existing)
            {
                return existing;
            }

            CampaignDefinition fixedPart = definition.Read();
            await services.Store.WriteAsync(RecordKey.Definition(Id), fixedPart, WriteClaim.Always);
            CheckpointSlot<CampaignCheckpoint> slot = new(services.Store, RecordKey.Coordinator(Id));
            CampaignCheckpoint first = new() { Elapsed = alreadySpent, Phase = queued ? CampaignPhase.Queued : CampaignPhase.Running };
            if (!await slot.WriteAsync(first))
            {
                return await LoadAsync();
            }

            first = first with { Elapsed = alreadySpent + Stopwatch.GetElapsedTime(received) };
            Loaded created = new(fixedPart, new CheckpointWriter(Id, slot, first, services.Log));
            if (!queued)
            {
                Start(created);
            }

            return created;
        }
    }

    public async Task Launch()
    {
        Loaded campaign = await GetAsync();
        if (campaign.Writer.Latest.Phase == CampaignPhase.Queued)
        {
            campaign.Writer.Offer(campaign.Writer.Latest with { Phase = CampaignPhase.Running });
            Start(campaign);
        }
    }

    public async Task<CampaignPhase?> Phase() => (await FindAsync())?.Writer.Published.Phase;

    public async Task<Payload<CampaignStatus>> Status(TimeSpan wait, bool untilResult)
    {
        long start = Stopwatch.GetTimestamp();
        while (true)
        {
            (CampaignDefinition definition, CheckpointWriter writer) = await GetAsync();
            TimeSpan left = wait - Stopwatch.GetElapsedTime(start);
            if (writer.StorageError is { } cause)
            {
                throw new UnreachableException(cause);
            }

            if (left <= TimeSpan.Zero || writer.Published.Phase.HasEnded() || (untilResult && writer.Published.State is not null))
            {
                return Payload.Of(Describe(definition, writer.Published));
            }

            await writer.Changed.WaitAsync(left);
        }
    }

    public async Task<Payload<CampaignArchive>> Archive()
    {
        (CampaignDefinition definition, CheckpointWriter writer) = await GetAsync();
        CampaignState? state = writer.Published.State is { } whole ? Outcome.Essentials(whole) : null;
        return Payload.Of(new CampaignArchive(writer.Published.ResultVersion, definition.Options.Seed, state));
    }

    public async Task<Payload<CampaignTrace>> Trace() =>
        Payload.Of(new CampaignTrace((await GetAsync()).Writer.Published.State?.Trace ?? []));

    public async Task<Payload<CampaignImprovements>> Improvements()
    {
        CampaignCheckpoint checkpoint = (await GetAsync()).Writer.Published;
        return Payload.Of(new CampaignImprovements(
            checkpoint.State?.Improvements.Latest ?? [], [.. checkpoint.Progress.Islands.Select(island => island.Period).Distinct()]));
    }

    public async Task Stop()
    {
        CheckpointWriter writer = (await GetAsync()).Writer;
        if (writer.Latest.Phase == CampaignPhase.Queued)
        {
            writer.Offer(writer.Latest with { Phase = CampaignPhase.Stopped });
        }

        _run?.Stop();
    }

    public async Task Resume()
    {
        Loaded campaign = await GetAsync();
        CheckpointWriter writer = campaign.Writer;
        if (writer.Latest.Phase is CampaignPhase.Stopped or CampaignPhase.Failed)
        {
            await _running;
        }

        if (writer.Latest.Phase is CampaignPhase.Stopped or CampaignPhase.Failed)
        {
            writer.Offer(writer.Latest with { Phase = CampaignPhase.Running, Error = null });
            Start(campaign);
        }

        await writer.FlushAsync().OrAfter(StorageTimeout);
        if (writer.Latest.Phase == CampaignPhase.Running && writer.Published.Phase != CampaignPhase.Running)
        {
            throw new UnreachableException("The storage does not answer. The campaign goes on as soon as it does.");
        }
    }

    public async Task Delete()
    {
        _loading = DeleteAsync(FindAsync());
        await _loading;
        DeactivateOnIdle();

        async Task<Loaded?> DeleteAsync(Task<Loaded?> finding)
        {
            // A campaign that cannot be read can still be deleted.
            await finding.OrAfter(StorageTimeout);
            if (finding is { IsCompletedSuccessfully: true, Result: { } campaign })
            {
                CampaignRun? last = _run;
                last?.Abandon();
                await Task.WhenAll(campaign.Writer.CloseAsync(), _running).OrAfter(StorageTimeout);
                await (last?.ReleaseIslandsAsync() ?? Task.CompletedTask);
            }

            await services.Store.DeleteCampaignAsync(Id);
            return null;
        }
    }

    public Task SubmitReport(RoundId round, Payload<IslandReport> report)
    {
        _run?.Accept(round, report);
        return Task.CompletedTask;
    }

    public Task Fail(RoundId round, string error)
    {
        _run?.Fail(round, error);
        return Task.CompletedTask;
    }

    private async Task<Loaded> GetAsync() => await FindAsync() ?? throw new CampaignNotFoundException($"There is no campaign {Id}.");

    /// <summary>Reads again after a failure, so a repaired checkpoint is found, and after losing the record to another writer.</summary>
    private Task<Loaded?> FindAsync() =>
        _loading is null or { IsFaulted: true } or { IsCompletedSuccessfully: true, Result: null or { Writer.Closed: true } }
            ? _loading = LoadAsync()
            : _loading;

    private async Task<Loaded?> LoadAsync()
    {
        _run?.Abandon();
        CheckpointSlot<CampaignCheckpoint> slot = new(services.Store, RecordKey.Coordinator(Id));
        if (await slot.ReadAsync() is not { } checkpoint)
        {
            return null;
        }

        RecordKey key = RecordKey.Definition(Id);
        Tagged<CampaignDefinition> definition =
            await services.Store.ReadAsync<CampaignDefinition>(key) ?? throw CheckpointFormat.Damaged(key, "it is missing");
        Loaded campaign = new(definition.Value, new CheckpointWriter(Id, slot, checkpoint, services.Log));
        if (checkpoint.Phase == CampaignPhase.Running && services.Settings.ResumeInterrupted)
        {
            Start(campaign);
        }
        else if (!checkpoint.Phase.HasEnded() && !services.Settings.ResumeInterrupted)
        {
            campaign.Writer.Announce(CampaignPhase.Stopped, error: null);
        }

        return campaign;
    }

    private void Start(Loaded campaign)
    {
        CampaignRun started = _run = new CampaignRun(Id, campaign.Definition.Options, campaign.Writer, services);
        _running = RunAsync();

        async Task RunAsync()
        {
            // Background work does not keep a grain alive.
            DelayDeactivation(TimeSpan.FromDays(3650));
            await started.RunAsync();
            if (_run == started)
            {
                _run = null;
                DelayDeactivation(TimeSpan.Zero);
            }
        }
    }

    private CampaignStatus Describe(CampaignDefinition definition, CampaignCheckpoint checkpoint)
    {
        SolveProgress progress = checkpoint.Progress;
        CampaignRun? live = checkpoint.Phase == CampaignPhase.Running ? _run : null;
        TimeSpan elapsed = live?.Elapsed ?? checkpoint.Elapsed;
        double fraction = definition.Options.Time is { } limit
            ? Math.Clamp(elapsed / limit, Math.Min(progress.Fraction, 1), 1)
            : progress.Fraction;
        IReadOnlyList<string?> silos = live?.Silos ?? checkpoint.Silos;
        IEnumerable<IslandProgress> islands =
            checkpoint.State is null ? definition.Options.Islands.Select(kind => new IslandProgress { Kind = kind }) : progress.Islands;
        return new CampaignStatus
        {
            Id = Id,
            Name = definition.Name,
            Created = definition.Created,
            State = checkpoint.Phase,
            Error = checkpoint.Error,
            Options = definition.Options with { From = null },
            Progress = progress with { Elapsed = elapsed, Fraction = fraction },
            Islands = [.. islands.Select((island, index) =>
                new IslandStatus(island.Kind, silos.ElementAtOrDefault(index), island.Iterations, island.BestCost, island.Period))],
            ResultVersion = checkpoint.ResultVersion,
            Improvements = checkpoint.State?.Improvements.Totals ?? [],
        };
    }

    private sealed record Loaded(CampaignDefinition Definition, CheckpointWriter Writer);
}
