using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace Islands.Grains;

/// <summary>
/// Stores a coordinator's checkpoints while the search goes on, skipping those that a newer one replaces.
/// A better plan or a new phase is published to clients only once it is stored.
/// </summary>
internal sealed class CheckpointWriter(string campaign, CheckpointSlot<CampaignCheckpoint> slot, CampaignCheckpoint stored, ILogger log)
{
    private static readonly TimeSpan IdleInterval = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan OutageTimeout = TimeSpan.FromSeconds(10);

    private readonly CheckpointPace _pace = new(shortestGap: TimeSpan.FromSeconds(1));
    private readonly Signal _offered = new();
    private CampaignCheckpoint _stored = stored;
    private Task _writing = Task.CompletedTask;
    private long _storedAt = Stopwatch.GetTimestamp();
    private (long Since, string Cause)? _outage;
    private bool _flushing;

    /// <summary>The newest checkpoint, which may not be stored yet.</summary>
    public CampaignCheckpoint Latest { get; private set; } = stored;

    /// <summary>The newest checkpoint whose archive and phase are stored.</summary>
    public CampaignCheckpoint Published { get; private set; } = stored;

    /// <summary>Raised after each write.</summary>
    public Signal Changed { get; } = new();

    /// <summary>True once nothing more will be stored: the record has another owner or is deleted, or the grain is leaving.</summary>
    public bool Closed { get; private set; }

    public TimeSpan Age => Stopwatch.GetElapsedTime(_storedAt);

    /// <summary>The storage's error, once it has kept a change of phase from being published for a while.</summary>
    public string? StorageError =>
        Latest.Phase != Published.Phase && _outage is { } failure && Stopwatch.GetElapsedTime(failure.Since) > OutageTimeout
            ? failure.Cause
            : null;

    private TimeSpan UntilDue =>
        _flushing || Latest.Phase != _stored.Phase || (_stored.State is null && Latest.State is not null) ? TimeSpan.Zero
        : Latest.ResultVersion != _stored.ResultVersion ? _pace.Remaining
        : IdleInterval - _pace.SinceLast;

    public void Offer(CampaignCheckpoint checkpoint)
    {
        Latest = checkpoint;
        if (MatchesStored(checkpoint))
        {
            Published = checkpoint;
        }

        if (_writing.IsCompleted)
        {
            _writing = WriteAsync();
        }
        else
        {
            _offered.Raise();
        }
    }

    /// <summary>Ends when all that was offered is stored, or the writer is closed.</summary>
    public async Task FlushAsync()
    {
        _flushing = true;
        _offered.Raise();
        await _writing;
        _flushing = false;
    }

    /// <summary>Ends when no write is under way.</summary>
    public Task CloseAsync()
    {
        Closed = true;
        _offered.Raise();
        Changed.Raise();
        return _writing;
    }

    /// <summary>Publishes a new phase without touching what is stored.</summary>
    public void Announce(CampaignPhase phase, string? error)
    {
        Published = Latest = _stored = _stored with { Phase = phase, Error = error };
        Changed.Raise();
    }

    private bool MatchesStored(CampaignCheckpoint checkpoint) =>
        checkpoint.ResultVersion == _stored.ResultVersion && checkpoint.Phase == _stored.Phase;

    private async Task WriteAsync()
    {
        while (!Closed && !ReferenceEquals(Latest, _stored))
        {
            if (UntilDue is { Ticks: > 0 } wait)
            {
                await _offered.WaitAsync(wait);
                continue;
            }

            CampaignCheckpoint next = Latest;
            try
            {
                if (await _pace.TimeAsync(() => slot.WriteAsync(next)))
                {
                    SiloMetrics.CountImprovements(_stored.State?.Improvements, next.State?.Improvements);
                    (_stored, _storedAt, _outage) = (next, Stopwatch.GetTimestamp(), null);
                    Published = MatchesStored(Latest) ? Latest : next;
                }
                else
                {
                    Closed = true;
                }

                Changed.Raise();
            }
            catch (Exception error)
            {
                SiloMetrics.CheckpointFailures.Add(1);
                log.CheckpointFailed(campaign, error.Message);
                _outage = (_outage?.Since ?? Stopwatch.GetTimestamp(), error.Message);
                await Task.Delay(RetryInterval);
            }
        }
    }
}
