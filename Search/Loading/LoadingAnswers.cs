using Islands.Routing.Loading;

namespace Islands.Search.Loading;

/// <summary>What is known about one order of customers on one floor, driven in either direction.</summary>
internal sealed class LoadingAnswer
{
    /// <summary>The loading for the direction that starts at the lower-numbered end.</summary>
    public PlacedItem[]? Forward { get; set; }

    public PlacedItem[]? Backward { get; set; }

    /// <summary>How many attempts have failed, each with more effort than the last.</summary>
    public int Failures { get; set; }

    /// <summary>How often the route was wanted since the last attempt.</summary>
    public int Wanted { get; set; }

    public bool Fits => Forward is not null || Backward is not null;
}

/// <summary>Answers by route, in bounded memory. Those that were not used since the last change of generation go at the next.</summary>
internal sealed class LoadingAnswers(int generationSize)
{
    /// <summary>An answer takes about as much memory as this many placed items.</summary>
    private const int Overhead = 3;

    private Dictionary<ulong, LoadingAnswer> _young = [];
    private Dictionary<ulong, LoadingAnswer> _old = [];
    private int _size;

    public int Count => _young.Count + _old.Count;

    public LoadingAnswer? Find(ulong key)
    {
        if (!_young.TryGetValue(key, out LoadingAnswer? answer) && _old.Remove(key, out answer))
        {
            Add(key, answer);
        }

        return answer;
    }

    public LoadingAnswer FindOrAdd(ulong key) => Find(key) ?? Add(key, new LoadingAnswer());

    /// <summary>Gives an answer its loading for one direction, and counts the memory.</summary>
    public PlacedItem[] Keep(LoadingAnswer answer, bool forward, PlacedItem[] loading)
    {
        _size += (forward ? answer.Forward : answer.Backward) is null ? loading.Length : 0;
        return forward ? answer.Forward = loading : answer.Backward = loading;
    }

    private LoadingAnswer Add(ulong key, LoadingAnswer answer)
    {
        if (_size >= generationSize)
        {
            (_young, _old, _size) = (_old, _young, 0);
            _young.Clear();
        }

        _size += Overhead + (answer.Forward?.Length ?? 0) + (answer.Backward?.Length ?? 0);
        return _young[key] = answer;
    }
}
