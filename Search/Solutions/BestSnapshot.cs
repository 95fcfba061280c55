using Islands.Routing.Loading;

namespace Islands.Search;

/// <summary>The best drivable state of a solution since it was loaded. A new best copies only the trips that have changed.</summary>
internal sealed class BestSnapshot(Solution solution)
{
    private readonly List<Kept> _kept = [];
    private Standing _standing = Standing.Worst;

    public bool Exists => _standing != Standing.Worst;

    /// <summary>Call after loading the solution.</summary>
    public void Reset()
    {
        _kept.ForEach(kept => kept.Stops.Clear());
        _standing = Standing.Worst;
        Update();
    }

    public void Update()
    {
        if (solution.Violating.Count > 0 || !solution.Standing.Beats(_standing))
        {
            return;
        }

        _standing = solution.Standing;
        foreach (int slot in solution.Changed.Items)
        {
            while (_kept.Count <= slot)
            {
                _kept.Add(new Kept());
            }

            Trip trip = solution[slot];
            Kept kept = _kept[slot];
            kept.Stops.Clear();
            kept.Stops.AddRange(trip.Stops);
            (kept.Type, kept.Loading, kept.Scarcity) = (trip.Type.Index, trip.Loading, (float)trip.Rent.Scarcity);
        }

        solution.Changed.Clear();
    }

    public Tour[] ToTours() =>
        [.. _kept.Where(kept => kept.Stops.Count > 0).Select(kept => new Tour(kept.Type, [.. kept.Stops], kept.Loading, kept.Scarcity))];

    private sealed class Kept
    {
        public List<int> Stops { get; } = [];

        public int Type { get; set; }

        public PlacedItem[]? Loading { get; set; }

        public float Scarcity { get; set; }
    }
}
