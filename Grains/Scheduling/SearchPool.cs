namespace Islands.Grains;

/// <summary>
/// A silo's dedicated search threads; on the .NET thread pool the same work would starve grain calls. Jobs run in slices. The
/// group (a campaign or an evaluation) that has had the least time goes next, and within a group the jobs take turns.
/// </summary>
internal sealed class SearchPool : IDisposable
{
    private static readonly TimeSpan LongestSlice = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan ShortestSlice = TimeSpan.FromMilliseconds(2);

    private readonly TimeProvider _time;
    private readonly object _gate = new();
    private readonly Dictionary<string, Group> _groups = [];
    private TimeSpan _virtualTime;
    private TimeSpan _busy;
    private int _jobs;
    private bool _disposed;

    public SearchPool(GrainSettings settings, TimeProvider time)
    {
        _time = time;
        Threads = settings.Threads;
        for (int index = 0; index < Threads; index++)
        {
            new Thread(Work, maxStackSize: 16 << 20) { IsBackground = true, Name = $"search {index}" }.UnsafeStart();
        }
    }

    public int Threads { get; }

    /// <summary>Time spent in slices, summed over the threads.</summary>
    public TimeSpan Busy
    {
        get
        {
            lock (_gate)
            {
                return _busy;
            }
        }
    }

    /// <summary>Calls <paramref name="step"/> with the length of a slice, on one thread at a time, until it returns false.</summary>
    /// <param name="keepsPlace">Whether it goes on before the group's other jobs, so that few of them are under way at once.</param>
    public Task RunAsync(string group, Func<TimeSpan, bool> step, bool keepsPlace = false)
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            if (!_groups.TryGetValue(group, out Group? owner))
            {
                // As in fair queueing, a new group starts at the virtual time, so that it cannot claim the time before it came.
                _groups[group] = owner = new Group(group) { Used = _virtualTime };
            }

            Job job = new(owner, step, keepsPlace);
            owner.Waiting.AddLast(job);
            owner.Jobs++;
            _jobs++;
            Monitor.Pulse(_gate);
            return job.Done.Task;
        }
    }

    /// <summary>The threads end after their current slice, and unfinished jobs are cancelled.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            _disposed = true;
            Monitor.PulseAll(_gate);
        }
    }

    private void Work()
    {
        while (RunSlice())
        {
        }
    }

    private bool RunSlice()
    {
        if (Take(out TimeSpan slice) is not { } job)
        {
            return false;
        }

        long start = _time.GetTimestamp();
        bool more = false;
        try
        {
            more = job.Step(slice);
        }
        catch (Exception error)
        {
            job.Done.SetException(error);
        }

        GiveBack(job, _time.GetElapsedTime(start), more);
        return true;
    }

    private Job? Take(out TimeSpan slice)
    {
        lock (_gate)
        {
            while (true)
            {
                Group? next = null;
                foreach (Group group in _groups.Values)
                {
                    if (group.Waiting.Count > 0 && (next is null || group.Used < next.Used))
                    {
                        next = group;
                    }
                }

                // Slices shorten as jobs outnumber the threads, so that each job has several turns in a short round.
                long ticks = LongestSlice.Ticks * Threads / Math.Max(_jobs, 1);
                slice = TimeSpan.FromTicks(Math.Clamp(ticks, ShortestSlice.Ticks, LongestSlice.Ticks));
                if (next is not null && _disposed)
                {
                    next.TakeFirst().Done.SetCanceled();
                }
                else if (next is not null)
                {
                    _virtualTime = next.Used > _virtualTime ? next.Used : _virtualTime;
                    return next.TakeFirst();
                }
                else if (_disposed)
                {
                    return null;
                }
                else
                {
                    Monitor.Wait(_gate);
                }
            }
        }
    }

    private void GiveBack(Job job, TimeSpan used, bool more)
    {
        lock (_gate)
        {
            _busy += used;
            job.Owner.Used += used;
            if (more)
            {
                // No other thread is woken, so a job that has a core to itself stays there with its caches.
                _ = job.KeepsPlace ? job.Owner.Waiting.AddFirst(job) : job.Owner.Waiting.AddLast(job);
                return;
            }

            _jobs--;
            if (--job.Owner.Jobs == 0)
            {
                _groups.Remove(job.Owner.Name);
            }
        }

        job.Done.TrySetResult();
    }

    private sealed class Group(string name)
    {
        public string Name => name;

        public LinkedList<Job> Waiting { get; } = new();

        public TimeSpan Used { get; set; }

        public int Jobs { get; set; }

        public Job TakeFirst()
        {
            Job first = Waiting.First!.Value;
            Waiting.RemoveFirst();
            return first;
        }
    }

    private sealed record Job(Group Owner, Func<TimeSpan, bool> Step, bool KeepsPlace)
    {
        public TaskCompletionSource Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
