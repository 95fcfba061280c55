using Islands.Routing.Simulation;

namespace Islands.Silo;

/// <summary>A run of an evaluation's batches.</summary>
internal readonly record struct BatchRange(long First, long Count);

/// <summary>Leases an evaluation's batches until each has been counted exactly once. Thread-safe.</summary>
internal sealed class BatchQueue(long batches)
{
    private readonly Stack<BatchRange> _open = new([new BatchRange(0, batches)]);
    private readonly TaskCompletionSource<SimulationSums> _complete = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private SimulationSums? _sums;
    private long _counted;

    /// <summary>The sums of all batches.</summary>
    public Task<SimulationSums> Complete => _complete.Task;

    public long Counted => Interlocked.Read(ref _counted);

    /// <summary>At most <paramref name="wanted"/> batches, and near the end fewer, so that all workers finish together.</summary>
    public BatchRange? Lease(long wanted, int workers)
    {
        lock (_open)
        {
            if (!_open.TryPop(out BatchRange range))
            {
                return null;
            }

            long count = Math.Clamp(Math.Min(wanted, range.Count / workers), 1, range.Count);
            if (count < range.Count)
            {
                _open.Push(new BatchRange(range.First + count, range.Count - count));
            }

            return range with { Count = count };
        }
    }

    /// <summary>Ends a lease. Without sums, the batches go back into the queue.</summary>
    public void Return(BatchRange range, SimulationSums? part)
    {
        lock (_open)
        {
            if (part is null)
            {
                _open.Push(range);
                return;
            }

            _sums = _sums?.Merge(part) ?? part;
            if (Interlocked.Add(ref _counted, range.Count) == batches)
            {
                _complete.SetResult(_sums);
            }
        }
    }
}
