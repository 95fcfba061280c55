using Islands.Grains;
using Islands.Routing.Simulation;
using Stopwatch = System.Diagnostics.Stopwatch;

namespace Islands.Silo;

/// <summary>
/// Runs one evaluation's batches on all silos. Each silo has workers that ask for batches at their own pace, so a fast silo does
/// more, a new one joins in, and what a dead one had is run again. The sums do not depend on who ran what.
/// </summary>
internal sealed class DistributedEvaluation(
    IGrainFactory grains,
    Func<CancellationToken, Task<SiloLoad[]>> survey,
    SimulationOrder order,
    long batches)
{
    private static readonly TimeSpan CallLength = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan SurveyInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan StallTimeout = TimeSpan.FromMinutes(1);

    private readonly string _id = Guid.NewGuid().ToString("N");
    private readonly BatchQueue _queue = new(batches);
    private readonly Dictionary<SiloAddress, Task> _silos = [];
    private int _workers;

    /// <exception cref="UnreachableException">No batch has come back for a minute.</exception>
    public async Task<SimulationSums> RunAsync(CancellationToken cancel)
    {
        using CancellationTokenSource ending = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        try
        {
            await StartWorkersAsync(ending.Token);
            (long Counted, long At) progress = (0, Stopwatch.GetTimestamp());
            while (true)
            {
                await _queue.Complete.OrAfter(SurveyInterval);
                cancel.ThrowIfCancellationRequested();
                if (_queue.Complete.IsCompleted)
                {
                    return await _queue.Complete;
                }

                progress = _queue.Counted > progress.Counted ? (_queue.Counted, Stopwatch.GetTimestamp()) : progress;
                if (Stopwatch.GetElapsedTime(progress.At) > StallTimeout)
                {
                    throw new UnreachableException("No silo has simulated anything for a minute.");
                }

                try
                {
                    await StartWorkersAsync(ending.Token);
                }
                catch (UnreachableException)
                {
                    // The silos may be back before the timeout is used up.
                }
            }
        }
        finally
        {
            await ending.CancelAsync();
            Task.WhenAll(_silos.Keys.Select(silo => GrainOn(silo).Release())).Ignore();
        }
    }

    private ISimulationGrain GrainOn(SiloAddress silo) => grains.GetGrain<ISimulationGrain>($"{_id}/{silo.ToParsableString()}");

    /// <summary>Starts workers for every silo that is new, or whose workers have ended.</summary>
    private async Task StartWorkersAsync(CancellationToken ending)
    {
        SiloLoad[] silos = await survey(ending);
        _workers = silos.Sum(WorkersOf);
        foreach (SiloLoad silo in silos.Where(silo => _silos.GetValueOrDefault(silo.Address) is null or { IsCompleted: true }))
        {
            if (_silos.GetValueOrDefault(silo.Address) is { Exception.InnerException: { } error } failed && !Calls.IsTransient(error))
            {
                await failed;
            }

            _silos[silo.Address] = RunSiloAsync(silo, ending);
        }
    }

    /// <summary>One more than its threads, so that none idles while an answer travels.</summary>
    private static int WorkersOf(SiloLoad silo) => silo.Threads + 1;

    private async Task RunSiloAsync(SiloLoad silo, CancellationToken ending)
    {
        ISimulationGrain grain = GrainOn(silo.Address);
        await HintedPlacement.On(silo.Address, async () =>
        {
            await grain.Prepare(Payload.Of(order));
            return true;
        });

        using CancellationTokenSource broken = CancellationTokenSource.CreateLinkedTokenSource(ending);
        await Task.WhenAll(Enumerable.Range(0, WorkersOf(silo)).Select(_ => RunWorkerAsync(grain, broken)));
    }

    /// <summary>A worker that fails ends its silo's other workers, so that the silo is prepared and started afresh.</summary>
    private async Task RunWorkerAsync(ISimulationGrain grain, CancellationTokenSource broken)
    {
        long wanted = 1;
        while (!broken.IsCancellationRequested && _queue.Lease(wanted, _workers) is { } range)
        {
            long start = Stopwatch.GetTimestamp();
            SimulationSums? sums = null;
            try
            {
                sums = (await grain.Run(range.First, range.Count))?.Read();
            }
            finally
            {
                _queue.Return(range, sums);
                if (sums is null)
                {
                    await broken.CancelAsync();
                }
            }

            wanted = (long)Math.Clamp(range.Count * (CallLength / Stopwatch.GetElapsedTime(start)), 1, 8 * range.Count);
        }
    }
}
