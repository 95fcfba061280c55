using Islands.Routing.Loading;

namespace Islands.Search.Solutions;

/// <summary>The best drivable state of a solution since it was loaded. A new best copies only the routes that have changed.</summary>
internal sealed class BestSnapshot(Solution solution)
{
    // By slot.
    private readonly List<(int Type, List<int> Stops, PlacedItem[]? Loading, float Multiplier)> _kept = [];
    private Rank _rank = Rank.Worst;

    public bool Exists => _rank != Rank.Worst;

    /// <summary>Call after loading the solution.</summary>
    public void Reset()
    {
        _kept.ForEach(kept => kept.Stops.Clear());
        _rank = Rank.Worst;
        Update();
    }

    public void Update()
    {
        if (solution.Violating.Count > 0 || !solution.Rank.Beats(_rank))
        {
            return;
        }

        _rank = solution.Rank;
        foreach (int slot in solution.Changed.Items)
        {
            while (_kept.Count <= slot)
            {
                _kept.Add((0, [], null, 1));
            }

            WorkingRoute route = solution[slot];
            List<int> stops = _kept[slot].Stops;
            stops.Clear();
            stops.AddRange(route.Stops);
            _kept[slot] = (route.Type.Index, stops, route.Loading, (float)route.Rent.Multiplier);
        }

        solution.Changed.Clear();
    }

    public StoredRoute[] ToStored() => [.. _kept.Where(kept => kept.Stops.Count > 0)
        .Select(kept => new StoredRoute(kept.Type, [.. kept.Stops], kept.Loading, kept.Multiplier))];
}
