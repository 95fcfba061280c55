namespace Islands.Search.Solutions;

/// <summary>A set of numbers under a fixed bound, with constant-time changes and random picks.</summary>
internal sealed class IndexSet(int bound)
{
    private readonly int[] _items = new int[bound];

    // An item's place in the list plus one, so that 0 means absent.
    private readonly int[] _places = new int[bound];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Items => _items.AsSpan(0, Count);

    public bool Contains(int item) => _places[item] > 0;

    public int Pick(Rng rng) => _items[rng.Next(Count)];

    public void Set(int item, bool present)
    {
        int place = _places[item];
        if (present && place == 0)
        {
            _items[Count] = item;
            _places[item] = ++Count;
        }
        else if (!present && place > 0)
        {
            int last = _items[--Count];
            _items[place - 1] = last;
            _places[last] = place;
            _places[item] = 0;
        }
    }

    public void Clear()
    {
        foreach (int item in Items)
        {
            _places[item] = 0;
        }

        Count = 0;
    }
}
