using System.Diagnostics;
using Islands.Routing;
using Islands.Routing.Simulation;
using Orleans.Concurrency;
using Orleans.Placement;

namespace Islands.Grains;

/// <summary>Runs an evaluation's batches on the search pool, where the evaluation has the same share as a campaign.</summary>
[Reentrant, RandomPlacement, GrainType("simulation")]
internal sealed class SimulationGrain(SearchPool pool, SiloSurvey survey) : Grain, ISimulationGrain
{
    private static readonly KeyValuePair<string, object?> Label = new("kind", "evaluation");

    private Task<EvaluationJob>? _preparing;
    private volatile bool _released;

    public Task Prepare(Payload<SimulationOrder> order)
    {
        _preparing ??= Task.Run(() =>
        {
            (Problem problem, Result plans, long scenarios, long seed) = order.Read();
            return EvaluationJob.Prepare(problem, plans, new EvaluationOptions { Scenarios = scenarios, Seed = seed, Threads = 1 });
        });
        return Task.CompletedTask;
    }

    public async Task<Payload<SimulationSums>?> Run(long firstBatch, long batches)
    {
        if (_preparing is null || survey.MigrateIfMisplaced(this))
        {
            return null;
        }

        EvaluationJob job = await _preparing;
        SimulationSums? sums = null;
        long done = 0;
        long step = 1;
        await pool.RunAsync(this.GetPrimaryKeyString(), slice =>
        {
            long start = Stopwatch.GetTimestamp();
            long count = Math.Min(step, batches - done);
            SimulationSums part = job.Run(firstBatch + done, count, threads: 1);
            sums = sums?.Merge(part) ?? part;
            done += count;

            // As many batches as fill a slice at this pace.
            step = (long)Math.Clamp(count * (slice / Stopwatch.GetElapsedTime(start)), 1, 8 * count);
            return done < batches && !_released;
        });
        SiloMetrics.Scenarios.Add(sums!.Scenarios * job.Checked.Days.Sum(plans => plans.Sum(plan => plan.Routes.Count)), Label);
        return done == batches ? Payload.Of(sums) : null;
    }

    public Task Release()
    {
        _released = true;
        DeactivateOnIdle();
        return Task.CompletedTask;
    }
}
