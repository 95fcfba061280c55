namespace Islands.Search.Solutions;

/// <summary>A set of small numbers, with constant-time changes and random picks. Its memory follows the largest that it has held.</summary>
internal sealed class IndexSet
{
    private int[] _items = [];

    // An item's place in the list plus one, so that 0 means absent.
    private int[] _places = [];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Items => _items.AsSpan(0, Count);

    public bool Contains(int item) => PlaceOf(item) > 0;

    public int Pick(Rng rng) => _items[rng.Next(Count)];

    public void Set(int item, bool present)
    {
        int place = PlaceOf(item);
        if (present && place == 0)
        {
            if (item >= _places.Length)
            {
                Grow(2 * (item + 1));
            }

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

    private int PlaceOf(int item) => (uint)item < (uint)_places.Length ? _places[item] : 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int bound)
    {
        Array.Resize(ref _items, bound);
        Array.Resize(ref _places, bound);
    }
}
