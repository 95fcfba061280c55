using System.Runtime.CompilerServices;
using Islands.Grains;
using Islands.Routing;
using Islands.Search;
using Islands.Search.Campaigns;
using Stopwatch = System.Diagnostics.Stopwatch;

namespace Islands.Silo;

/// <summary>
/// Campaigns on an embedded silo or a cluster. Thread-safe. Any call may throw <see cref="UnreachableException"/> or
/// <see cref="CheckpointException"/>, and one that takes an id <see cref="CampaignNotFoundException"/>.
/// </summary>
internal sealed partial class CampaignService
{
    private const int IdLength = 12;
    private const int ListedAtOnce = 16;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan WatchTimeout = TimeSpan.FromMinutes(2);

    private readonly VerifiedResults _results = new();

    /// <summary>Gives the id. Throws InputException, CampaignLimitException, StorageFullException, IdempotencyConflictException.</summary>
    public async Task<string> StartAsync(CampaignRequest request, CancellationToken cancel = default)
    {
        long start = Stopwatch.GetTimestamp();
        Problem problem = request.Problem.Problem;
        int threads = (await SilosAsync(cancel)).Sum(silo => silo.Threads);
        SolveOptions options = Campaign.Resolve(problem, request.Options with { Threads = threads });

        string fresh = Guid.NewGuid().ToString("N")[^IdLength..];
        (string id, bool queued) = await CallAsync(
            () => Registry.Admit(fresh, request.IdempotencyKey, request.Fingerprint, request.MaxRunning, request.MayWait), cancel);
        ICampaignGrain campaign = CampaignOf(id);
        if (id != fresh && await CallAsync(campaign.Phase, CancellationToken.None) is not null)
        {
            return id;
        }

        // From here on cancellation is ignored. If this process dies, a repeat of the request completes the start.
        await StoreProblemAsync(id, problem);
        if (_embedded is not null && request.Problem.Seed == options.Seed)
        {
            _problems.Keep(id, request.Problem);
        }

        Payload<CampaignDefinition> definition = Payload.Of(new CampaignDefinition(problem.Name, DateTimeOffset.UtcNow, options));
        await CallAsync(
            () => campaign.Create(definition, request.AlreadySpent + Stopwatch.GetElapsedTime(start), queued), CancellationToken.None);
        return id;
    }

    public Task<CampaignStatus> StatusAsync(string id, CancellationToken cancel = default) =>
        StatusAsync(id, TimeSpan.Zero, untilResult: false, cancel);

    /// <summary>Newest first. One whose checkpoint cannot be read is listed as failed.</summary>
    public async Task<IReadOnlyList<CampaignStatus>> ListAsync(CancellationToken cancel = default)
    {
        List<CampaignStatus> listed = [];
        foreach (string[] ids in (await CallAsync(() => Registry.List(), cancel)).Chunk(ListedAtOnce))
        {
            listed.AddRange((await Task.WhenAll(ids.Select(FindAsync))).OfType<CampaignStatus>());
        }

        return listed;

        async Task<CampaignStatus?> FindAsync(string id)
        {
            try
            {
                return await StatusAsync(id, cancel);
            }
            catch (CampaignNotFoundException)
            {
                return null;
            }
            catch (CheckpointException error)
            {
                return new CampaignStatus { Id = id, State = CampaignPhase.Failed, Error = error.Message };
            }
        }
    }

    /// <summary>
    /// The status now, after each interval, and the moment that the campaign has ended, which ends the stream. It outlasts a
    /// cluster's failover.
    /// </summary>
    public async IAsyncEnumerable<CampaignStatus> WatchAsync(
        string id, TimeSpan interval, [EnumeratorCancellation] CancellationToken cancel = default)
    {
        CampaignStatus status = await StatusAsync(id, cancel);
        yield return status;
        while (!status.State.HasEnded())
        {
            long start = Stopwatch.GetTimestamp();
            do
            {
                TimeSpan left = interval - Stopwatch.GetElapsedTime(start);
                Task<CampaignStatus> Next() => StatusAsync(id, left < LongestWait ? left : LongestWait, untilResult: false, cancel);
                status = await (_embedded is null ? Calls.RetryAsync(Next, WatchTimeout, cancel) : Next());
            }
            while (!status.State.HasEnded() && Stopwatch.GetElapsedTime(start) < interval);

            yield return status;
        }
    }

    public async Task<Problem> ProblemAsync(string id, CancellationToken cancel = default)
    {
        CampaignStatus status = await StatusAsync(id, cancel);
        return (await _problems.GetAsync(id, status.Options.Seed).WaitAsync(cancel)).Problem;
    }

    /// <summary>The verified result so far. Waits for a running campaign's first round; null if queued, or ended without one.</summary>
    public async Task<Result?> ResultAsync(string id, CancellationToken cancel = default)
    {
        CampaignStatus status = await StatusAsync(id, cancel);
        while (status is { State: CampaignPhase.Running, ResultVersion: 0 })
        {
            status = await StatusAsync(id, LongestWait, untilResult: true, cancel);
        }

        return status.ResultVersion == 0 ? null : await _results.GetAsync(id, status.ResultVersion, VerifyAsync).WaitAsync(cancel);

        async Task<Result> VerifyAsync()
        {
            CampaignArchive archive = (await CallAsync(() => CampaignOf(id).Archive(), _leaving.Token)).Read();
            return Outcome.Verify(await _problems.GetAsync(id, archive.Seed), archive.State!);
        }
    }

    public async Task<IReadOnlyList<TracePoint>> TraceAsync(string id, CancellationToken cancel = default) =>
        (await CallAsync(() => CampaignOf(id).Trace(), cancel)).Read().Points;

    public async Task<CampaignImprovements> ImprovementsAsync(string id, CancellationToken cancel = default) =>
        (await CallAsync(() => CampaignOf(id).Improvements(), cancel)).Read();

    /// <summary>Returns once the islands have reported their plans and those are stored. Leaves an ended campaign as it is.</summary>
    public async Task<CampaignStatus> StopAsync(string id, CancellationToken cancel = default)
    {
        while (true)
        {
            // Asked again each time, in case the coordinator has moved meanwhile.
            await CallAsync(() => CampaignOf(id).Stop(), cancel);
            if (await StatusAsync(id, LongestWait, untilResult: false, cancel) is var status && status.State.HasEnded())
            {
                return status;
            }
        }
    }

    /// <summary>
    /// Goes on with a stopped or failed campaign. Leaves any other as it is. Throws CampaignLimitException.
    /// </summary>
    public async Task<CampaignStatus> ResumeAsync(string id, int maxRunning = int.MaxValue, CancellationToken cancel = default)
    {
        CampaignStatus status = await StatusAsync(id, cancel);
        if (status.State is not (CampaignPhase.Stopped or CampaignPhase.Failed))
        {
            return status;
        }

        await CallAsync(() => Registry.Readmit(id, maxRunning), cancel);
        await CallAsync(() => CampaignOf(id).Resume(), cancel);
        return await StatusAsync(id, cancel);
    }

    /// <summary>Stops the campaign and removes all that is stored of it.</summary>
    public async Task DeleteAsync(string id, CancellationToken cancel = default)
    {
        if (!(await CallAsync(() => Registry.List(), cancel)).Contains(id))
        {
            throw NotFound(id);
        }

        await CallAsync(() => CampaignOf(id).Delete(), cancel);
        await CallAsync(() => Registry.Remove(id), CancellationToken.None);
    }

    /// <summary>Evaluates plans, with the scenarios spread over all silos.</summary>
    public async Task<Result> EvaluateAsync(Problem problem, Result plans, long? scenarios, long seed, CancellationToken cancel = default)
    {
        EvaluationOptions options = new() { Scenarios = scenarios, Seed = seed, Threads = 1 };
        EvaluationJob job = await Task.Run(() => EvaluationJob.Prepare(problem, plans, options, cancel), cancel);
        if (job.Batches == 0)
        {
            return job.Checked;
        }

        SimulationOrder order = new(problem, job.Checked, job.Scenarios, seed);
        return job.Finish(await new DistributedEvaluation(_grains, SilosAsync, order, job.Batches).RunAsync(cancel));
    }

    private static bool IsId(string text) => text.Length == IdLength && text.All(char.IsAsciiHexDigitLower);

    private static CampaignNotFoundException NotFound(string id) =>
        new(IsId(id) ? $"There is no campaign {id}." : $"There is no such campaign: an id is {IdLength} hexadecimal digits.");

    /// <summary>A problem that would itself fill the storage is taken out again.</summary>
    private async Task StoreProblemAsync(string id, Problem problem)
    {
        Task writing = _store.WriteProblemAsync(id, problem);
        await writing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        try
        {
            await _room.RequireAsync();
        }
        catch (StorageFullException error)
        {
            await _store.DeleteCampaignAsync(id);
            await CallAsync(() => Registry.Remove(id), CancellationToken.None);
            throw new StorageFullException($"This problem does not fit. With it, {error.Message}");
        }

        await writing;
    }

    private ICampaignGrain CampaignOf(string id) => IsId(id) ? _grains.GetGrain<ICampaignGrain>(id) : throw NotFound(id);

    private async Task<CampaignStatus> StatusAsync(string id, TimeSpan wait, bool untilResult, CancellationToken cancel) =>
        (await CallAsync(() => CampaignOf(id).Status(wait, untilResult), cancel)).Read();
}
