using System.Diagnostics;
using Islands.Search;
using Islands.Search.Algorithms;
using Islands.Search.Campaigns;
using Microsoft.Extensions.Logging;

namespace Islands.Grains;

/// <summary>The parts of a silo that a coordinator works with.</summary>
internal sealed record CampaignServices(
    ICheckpointStore Store,
    ProblemCache Problems,
    SiloSurvey Survey,
    OrderDelivery Delivery,
    IGrainFactory Grains,
    SiloMetrics Metrics,
    GrainSettings Settings,
    ILogger<CampaignGrain> Log);

/// <summary>
/// A campaign from its start or resumption until it ends or its coordinator leaves. It runs on the grain's scheduler and hands
/// all heavy work to other threads, so that status calls never wait for it.
/// </summary>
internal sealed class CampaignRun(string id, SolveOptions options, CheckpointWriter writer, CampaignServices services)
{
    private static readonly TimeSpan StragglerDelay = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan StragglerGrace = TimeSpan.FromMilliseconds(600);
    private static readonly TimeSpan StopGrace = TimeSpan.FromSeconds(3);

    /// <summary>A stop waits longer for a construction round, since there is no plan before it.</summary>
    private static readonly TimeSpan ConstructionGrace = TimeSpan.FromSeconds(60);

    private readonly Guid _run = Guid.NewGuid();
    private readonly TimeSpan _usedBefore = writer.Latest.Elapsed;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly IslandDispatcher _islands = new(id, options.Seed, services);
    private OpenRound? _round;
    private string? _failure;
    private bool _constructing;
    private bool _stopping;
    private bool _abandoned;

    public TimeSpan Elapsed => _usedBefore + _clock.Elapsed;

    /// <summary>Where the islands are now; null before they are known.</summary>
    public IReadOnlyList<string?>? Silos => _islands.Specs.Count > 0 ? _islands.SiloNames : null;

    private bool IsAborted => _abandoned || writer.Closed || _failure is not null;

    /// <summary>Ends the current round early, and the run once the islands' reports are merged.</summary>
    public void Stop()
    {
        _stopping = true;
        _round?.EndAfter(TimeSpan.Zero, _constructing ? ConstructionGrace : StopGrace);
    }

    /// <summary>Ends the run at once and leaves the campaign stored as running, for another coordinator to take up.</summary>
    public void Abandon()
    {
        _abandoned = true;
        _round?.EndAfter(TimeSpan.Zero, TimeSpan.Zero);
    }

    /// <summary>For a campaign that is being deleted.</summary>
    public Task ReleaseIslandsAsync() => _islands.ReleaseAllAsync(checkpoint: false);

    public void Accept(RoundId round, Payload<IslandReport> report)
    {
        if (_round?.Id == round)
        {
            _round.Accept(SiloMetrics.Coordinating(report.Read));
        }
    }

    public void Fail(RoundId round, string error)
    {
        if (round.Run == _run)
        {
            _failure ??= error;
            _round?.EndAfter(TimeSpan.Zero, TimeSpan.Zero);
        }
    }

    /// <summary>Never throws. Ends when the outcome is stored and the islands are released.</summary>
    public async Task RunAsync()
    {
        using CampaignGauges gauges = services.Metrics.Track(writer);
        services.Log.CampaignRunning(id, gauges.Slot, _usedBefore);
        SearchProblem problem;
        Campaign campaign;
        try
        {
            await _islands.RetargetAsync();
            _islands.WarmUp(new RoundId(_run, 0), options.Islands.Count);
            problem = await LoadProblemAsync();
            (CampaignState? state, int threads) = (writer.Latest.State, _islands.Threads);
            campaign = await Task.Run(() => new Campaign(problem, options, state, threads));
        }
        catch (Exception error)
        {
            // The stored state may be the cause, so it is not overwritten.
            services.Log.CampaignFailed(id, error);
            await writer.FlushAsync();
            writer.Announce(CampaignPhase.Failed, Explain(error));
            return;
        }

        bool finished = false;
        try
        {
            finished = await RunRoundsAsync(problem, campaign);
        }
        catch (Exception error)
        {
            services.Log.CampaignFailed(id, error);
            _failure = Explain(error);
        }

        _clock.Stop();
        if (!_abandoned && !writer.Closed)
        {
            services.Problems.Keep(id, problem);
            CampaignPhase phase = _failure is not null ? CampaignPhase.Failed : finished ? CampaignPhase.Finished : CampaignPhase.Stopped;
            await ConcludeAsync(phase);
        }
    }

    private static string Explain(Exception error) => error is CheckpointException ? error.Message : $"The search failed: {error.Message}";

    private async Task<SearchProblem> LoadProblemAsync()
    {
        while (true)
        {
            try
            {
                return await services.Problems.GetAsync(id, options.Seed);
            }
            catch (UnreachableException) when (!_abandoned)
            {
                await Task.Delay(TimeSpan.FromSeconds(1));
            }
        }
    }

    /// <summary>True if the budget is used up.</summary>
    private async Task<bool> RunRoundsAsync(SearchProblem problem, Campaign campaign)
    {
        IReadOnlyList<Assignment>? assignments = await Task.Run(() => PlanRound(campaign));
        for (long number = 0; assignments is not null; number++)
        {
            _islands.Specs = campaign.Islands;
            _constructing = assignments.Any(assignment => assignment.Job == Job.Construct);
            if (IsAborted || (_stopping && (!_constructing || number > 0)))
            {
                return false;
            }

            _round = new OpenRound(new RoundId(_run, number), assignments, _islands);
            SetDeadline(_round, assignments);
            IslandReport?[] reports = await _round.RunAsync();
            if (IsAborted)
            {
                return false;
            }

            await _islands.RetargetAsync();
            (CampaignCheckpoint before, int threads) = (writer.Latest with { Silos = _islands.SiloNames }, _islands.Threads);
            (CampaignCheckpoint after, campaign, assignments) = await Task.Run(() => SiloMetrics.Coordinating(() =>
            {
                CampaignCheckpoint merged = Merge(campaign, reports, before);
                Campaign next = threads == campaign.Threads ? campaign : new Campaign(problem, options, campaign.Save(), threads);
                return (merged, next, PlanRound(next));
            }));
            SiloMetrics.CountRound(before.Progress, after.Progress, _round.Missing);
            writer.Offer(after);
        }

        return true;
    }

    private IReadOnlyList<Assignment>? PlanRound(Campaign campaign) => campaign.IsFinished(Elapsed) ? null : campaign.NextRound(Elapsed);

    private void SetDeadline(OpenRound next, IReadOnlyList<Assignment> assignments)
    {
        if (_stopping)
        {
            Stop();
        }

        // A construction without a duration is to be finished whatever the limit.
        if (options.Time is not { } limit || assignments.Any(assignment => assignment is { Job: Job.Construct, Duration: null }))
        {
            return;
        }

        TimeSpan left = limit - Elapsed;
        TimeSpan duration = !_constructing && assignments.Max(assignment => assignment.Duration) is { } longest ? longest * 1.25 : left;

        // Handing in a large part takes a while, and large parts have long rounds.
        TimeSpan grace = StragglerGrace + (options.Iterations is null ? 0.1 * duration : TimeSpan.Zero);
        next.EndAfter((duration < left ? duration : left) + StragglerDelay, _constructing ? null : grace);
    }

    private CampaignCheckpoint Merge(Campaign campaign, IslandReport?[] reports, CampaignCheckpoint before)
    {
        TimeSpan elapsed = Elapsed;
        bool improved = campaign.Merge(reports, elapsed);
        return before with
        {
            Elapsed = elapsed,
            ResultVersion = before.ResultVersion + (improved || before.State is null ? 1 : 0),
            Progress = campaign.Progress(elapsed),
            State = campaign.Save(),
        };
    }

    private async Task ConcludeAsync(CampaignPhase phase)
    {
        // A caller that sees the stop may end the process, so the islands store their state first. A finished campaign needs none.
        if (phase != CampaignPhase.Finished)
        {
            await _islands.ReleaseAllAsync(checkpoint: true);
        }

        writer.Offer(writer.Latest with { Phase = phase, Error = _failure, Elapsed = Elapsed });
        await writer.FlushAsync();
        services.Log.CampaignEnded(id, phase, writer.Latest.Progress.BestCost, _failure);
        if (phase == CampaignPhase.Finished && !writer.Closed)
        {
            await _islands.ReleaseAllAsync(checkpoint: false);
            IEnumerable<RecordKey> states = Enumerable.Range(0, writer.Latest.Silos.Count).Select(index => RecordKey.Island(id, index));
            await Task.WhenAll(states.Select(services.Store.DeleteAsync)).OrAfter(StopGrace);
        }
    }
}
