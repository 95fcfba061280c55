using System.Diagnostics;
using Islands.Search.Algorithms;
using Islands.Search.Campaigns;
using Microsoft.Extensions.Logging;
using Orleans.Placement;

namespace Islands.Grains;

/// <summary>Hosts one <see cref="Island"/>: it runs each assignment on the search pool, and stores a checkpoint now and then.</summary>
[RandomPlacement, GrainType("island")]
internal sealed class IslandGrain(
    ICheckpointStore store,
    ProblemCache problems,
    SearchPool pool,
    SiloSurvey survey,
    ILogger<IslandGrain> log) : Grain, IIslandGrain
{
    private static readonly TimeSpan ShortestRound = TimeSpan.FromMilliseconds(2);

    private readonly CheckpointPace _pace = new(shortestGap: TimeSpan.FromSeconds(5));
    private CheckpointSlot<IslandState> _slot = null!;
    private string _campaign = "";
    private SearchProblem? _problem;
    private Island? _island;
    private RoundWork? _current;
    private Task _working = Task.CompletedTask;
    private Task _storing = Task.CompletedTask;

    private ICampaignGrain Coordinator => GrainFactory.GetGrain<ICampaignGrain>(_campaign);

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        long index = this.GetPrimaryKeyLong(out string? extension);
        _campaign = extension!;
        _slot = new(store, RecordKey.Island(_campaign, index));
        survey.AddIsland(this, _campaign);
        return Task.CompletedTask;
    }

    public override async Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        survey.RemoveIsland(this);

        // An island that is merely idle has lost its campaign, and must not store anything under its name.
        await LeaveAsync(checkpoint: reason.ReasonCode == DeactivationReasonCode.ShuttingDown).OrAfter(TimeSpan.FromSeconds(5));
    }

    public Task<SiloAddress> Assign(RoundId round, Payload<IslandOrder> order)
    {
        if (_current is null || _current.Id.Run != round.Run || _current.Id.Round < round.Round)
        {
            _current?.Interrupt.Cancel();
            _current = new RoundWork(round, order);
            _working = WorkAsync(_working, _current);
        }

        return Task.FromResult(survey.Self);
    }

    public Task<bool> Poll(RoundId round, bool interrupt)
    {
        if (_current is not { } work || work.Id != round)
        {
            return Task.FromResult(false);
        }

        if (interrupt)
        {
            work.Interrupt.Cancel();
        }

        Answer(work);
        return Task.FromResult(true);
    }

    public async Task Release(bool checkpoint)
    {
        await LeaveAsync(checkpoint);
        DeactivateOnIdle();
    }

    public async Task MoveTo(SiloAddress silo)
    {
        if (!silo.Equals(survey.Self))
        {
            await LeaveAsync(checkpoint: true);
            HintedPlacement.Migrate(this, silo);
        }
    }

    private async Task LeaveAsync(bool checkpoint)
    {
        _current?.Interrupt.Cancel();
        _current = null;
        await _working;
        await _storing;
        if (checkpoint && _island is not null)
        {
            await _slot.WriteAsync(await Task.Run(_island.Save));
        }

        _island = null;
        _problem = null;
    }

    /// <summary>Never throws. Assignments run one after another, so that only one thread at a time touches the island.</summary>
    private async Task WorkAsync(Task previous, RoundWork work)
    {
        await previous;
        if (_current != work)
        {
            return;
        }

        try
        {
            IslandOrder order = work.Order!.Read();
            _problem ??= await problems.GetAsync(_campaign, order.Seed);
            IslandState? stored = _island is null ? await _slot.ReadAsync() : null;
            await pool.RunAsync(_campaign, slice => Advance(work, order, stored, slice), order.Assignment.KeepsThread);
            Answer(work);
            if (_storing.IsCompleted && _pace.Remaining <= TimeSpan.Zero)
            {
                _storing = StoreAsync(_island!.Save());
            }
        }
        catch (Exception error) when (error is UnreachableException or OperationCanceledException or ObjectDisposedException)
        {
            // The coordinator finds the assignment lost, and sends it again.
            _current = _current == work ? null : _current;
        }
        catch (Exception error)
        {
            log.IslandFailed(_campaign, error);
            _island = null;
            work.Error = error is CheckpointException ? error.Message : $"An island failed: {error.Message}";
            Answer(work);
        }
    }

    /// <summary>On a search thread.</summary>
    private bool Advance(RoundWork work, IslandOrder order, IslandState? stored, TimeSpan slice)
    {
        if (!work.Begun)
        {
            _island ??= new Island(_problem!, order.Spec, stored);

            // A round ends at the same moment on all islands, however long each had to wait for a thread.
            TimeSpan waited = Stopwatch.GetElapsedTime(work.Received);
            TimeSpan? left = order.Assignment.Duration - waited;
            _island.Begin(order.Assignment with
            {
                Duration = left < ShortestRound ? ShortestRound : left,
                TimeLeft = order.Assignment.TimeLeft - waited,
            });
            work.Begun = true;
        }

        if (_island!.Advance(slice, work.Interrupt.Token))
        {
            return true;
        }

        work.Report = _island.Report();
        return false;
    }

    /// <summary>If the answer is lost, the coordinator's next poll asks for it again.</summary>
    private void Answer(RoundWork work)
    {
        if (_current == work && work.Error is { } error)
        {
            Coordinator.Fail(work.Id, error).Ignore();
        }
        else if (_current == work && work.Report is { } report)
        {
            SubmitAsync(work, report).Ignore();
        }
    }

    /// <summary>An island that waits for its next turn holds no plan.</summary>
    private async Task SubmitAsync(RoundWork work, IslandReport report)
    {
        await Coordinator.SubmitReport(work.Id, Payload.Of(report));
        (work.Order, work.Report) = (null, null);
    }

    private async Task StoreAsync(IslandState state)
    {
        try
        {
            if (!await _pace.TimeAsync(() => _slot.WriteAsync(state)))
            {
                // Another activation has taken over, or the campaign is deleted.
                DeactivateOnIdle();
            }
        }
        catch (Exception error)
        {
            SiloMetrics.CheckpointFailures.Add(1);
            log.CheckpointFailed(_campaign, error.Message);
        }
    }

    /// <summary>One assignment, from its arrival to its answer.</summary>
    private sealed class RoundWork(RoundId round, Payload<IslandOrder> order)
    {
        public RoundId Id => round;

        public Payload<IslandOrder>? Order { get; set; } = order;

        public long Received { get; } = Stopwatch.GetTimestamp();

        public CancellationTokenSource Interrupt { get; } = new();

        public bool Begun { get; set; }

        public IslandReport? Report { get; set; }

        public string? Error { get; set; }
    }
}
