using Islands.Routing;
using Islands.Search.Campaigns;

namespace Islands.Grains;

/// <summary>
/// One prepared problem per campaign in this process. It lives for as long as a grain or a caller holds it, and for a short
/// while after its last use, since a result is usually asked for just after a campaign ends.
/// </summary>
internal sealed class ProblemCache : IDisposable
{
    private static readonly TimeSpan Linger = TimeSpan.FromSeconds(30);

    private readonly ICheckpointStore _store;
    private readonly Dictionary<string, Entry> _entries = [];
    private readonly Timer _sweeper;

    public ProblemCache(ICheckpointStore store)
    {
        _store = store;
        _sweeper = new Timer(_ => Sweep(), null, Linger, Linger);
    }

    /// <summary>Hands over a problem that need not be read from the store, or keeps it a while longer.</summary>
    public void Keep(string campaign, SearchProblem problem)
    {
        lock (_entries)
        {
            _entries[campaign] = new Entry(Task.FromResult(problem));
        }
    }

    public Task<SearchProblem> GetAsync(string campaign, long seed)
    {
        lock (_entries)
        {
            Task<SearchProblem> problem = _entries.GetValueOrDefault(campaign)?.Find() ?? LoadAsync(campaign, seed);
            _entries[campaign] = new Entry(problem);
            return problem;
        }
    }

    public void Dispose() => _sweeper.Dispose();

    private Task<SearchProblem> LoadAsync(string campaign, long seed) => Task.Run(async () =>
    {
        Problem? problem = await _store.ReadProblemAsync(campaign);
        return new SearchProblem(problem ?? throw CheckpointFormat.Damaged(RecordKey.Problem(campaign), "it is missing"), seed);
    });

    private void Sweep()
    {
        lock (_entries)
        {
            foreach ((string campaign, Entry entry) in _entries)
            {
                if (!entry.Age())
                {
                    _entries.Remove(campaign);
                }
            }
        }
    }

    private sealed class Entry(Task<SearchProblem> loading)
    {
        private Task<SearchProblem>? _held = loading;
        private WeakReference<SearchProblem>? _shared;
        private bool _fresh = true;

        public Task<SearchProblem>? Find() =>
            _held is { IsFaulted: false } ? _held
            : _shared is not null && _shared.TryGetTarget(out SearchProblem? problem) ? Task.FromResult(problem)
            : null;

        /// <summary>Lets go of the problem at the second sweep. False once it is gone.</summary>
        public bool Age()
        {
            if (!_fresh && _held is { IsCompletedSuccessfully: true })
            {
                _shared = new(_held.Result);
                _held = null;
            }

            _fresh = false;
            return Find() is not null;
        }
    }
}
