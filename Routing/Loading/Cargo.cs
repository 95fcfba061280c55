namespace Islands.Routing.Loading;

/// <summary>Like items of one customer. Stage 0 goes in deepest; no piece may stand between the door and one of a higher stage.</summary>
internal readonly record struct Lot(double Width, double Length, bool Turns, int Count, int Stage, int Customer, int Item)
{
    public double Area => Width * Length;

    public double LeastWidth => Turns ? Math.Min(Width, Length) : Width;

    public double LeastLength => Turns ? Math.Min(Width, Length) : Length;

    /// <summary>Whether <see cref="Width"/> and <see cref="Length"/> are the item's turned, since it fits no other way.</summary>
    public bool Turned { get; init; }

    public (double Width, double Length) Size(bool turned) => turned ? (Length, Width) : (Width, Length);
}

/// <summary>A piece of a lot on the floor.</summary>
internal readonly record struct Spot(int Lot, double X, double Y, bool Turned);

/// <summary>One route's packing task, the work left to spend on it, and the answer. Every packing method works on one of these.</summary>
internal sealed class Cargo
{
    private readonly int[] _seenAt;
    private readonly Problem _problem;
    private Lot[] _lots = new Lot[32];
    private int _lotCount;
    private int _stamp;
    private bool _mirrored;

    public Cargo(Problem problem)
    {
        _problem = problem;
        _seenAt = new int[problem.Customers.Count];
    }

    /// <summary>By stage, and within a stage the largest first.</summary>
    public ReadOnlySpan<Lot> Lots => _lots.AsSpan(0, _lotCount);

    /// <summary>The floor's width plus <see cref="Tolerance"/>, so that a plain comparison lets three thirds fit.</summary>
    public double Width { get; private set; }

    /// <summary>The floor's length plus <see cref="Tolerance"/>.</summary>
    public double Length { get; private set; }

    /// <summary>Far above rounding error and well below what the verifier overlooks.</summary>
    public double Tolerance { get; private set; }

    public double Area { get; private set; }

    public long Pieces { get; private set; }

    public int Stages { get; private set; }

    /// <summary>Steps of work left; a step is a few nanoseconds. Methods give up soon after it turns negative.</summary>
    public long Steps { get; set; }

    /// <summary>Where a method that succeeds leaves its loading.</summary>
    public List<Spot> Spots { get; } = [];

    /// <summary>Takes on a route's items. False if one of them fits the floor in no way.</summary>
    public bool Fill(Floor floor, ReadOnlySpan<int> customers)
    {
        Tolerance = Math.Min(2e-7, 1e-9 * Math.Max(floor.Width, floor.Length));
        (Width, Length) = (floor.Width + Tolerance, floor.Length + Tolerance);
        (_lotCount, Area, Pieces, Stages, _mirrored) = (0, 0, 0, 0, false);
        if (++_stamp == int.MaxValue)
        {
            Array.Clear(_seenAt);
            _stamp = 1;
        }

        // From the door inwards, so that a customer who is listed twice counts where first reached.
        bool pickup = _problem.Service == ServiceKind.Pickup;
        for (int stop = 0; stop < customers.Length; stop++)
        {
            int customer = customers[pickup ? customers.Length - 1 - stop : stop];
            if (_seenAt[customer] != _stamp && !AddStage(customer))
            {
                return false;
            }
        }

        ReverseStages();
        return true;
    }

    /// <summary>Swaps the floor's ends: a loading may be easier to find from the door, as one of the reversed route.</summary>
    public void Mirror()
    {
        ReverseStages();
        _mirrored = !_mirrored;
    }

    /// <summary>The <see cref="Spots"/> by the problem's customers and items.</summary>
    public PlacedItem[] Loading()
    {
        var loading = new PlacedItem[Spots.Count];
        double end = 0;
        foreach (Spot spot in Spots)
        {
            end = Math.Max(end, DoorSide(spot));
        }

        for (int at = 0; at < loading.Length; at++)
        {
            Spot spot = Spots[at];
            ref Lot lot = ref _lots[spot.Lot];
            double y = _mirrored ? end - DoorSide(spot) : spot.Y;
            loading[at] = new PlacedItem(lot.Customer, lot.Item, Tidy(spot.X), Tidy(y), spot.Turned != lot.Turned);
        }

        return loading;
    }

    private double DoorSide(Spot spot) => spot.Y + _lots[spot.Lot].Size(spot.Turned).Length;

    /// <summary>Drops the traces of tolerance and rounding: 0.30000000000000004 becomes 0.3.</summary>
    private double Tidy(double coordinate)
    {
        double round = Math.Round(coordinate, 4);
        return Math.Max(0, Math.Abs(round - coordinate) <= 1.5 * Tolerance ? round : coordinate);
    }

    private bool AddStage(int customer)
    {
        _seenAt[customer] = _stamp;
        IReadOnlyList<Item> items = _problem.Customers[customer].Items;
        int first = _lotCount;
        for (int index = 0; index < items.Count; index++)
        {
            Item item = items[index];
            if (item.Count <= 0)
            {
                continue;
            }

            bool straight = item.Width <= Width && item.Length <= Length;
            bool turned = item.Rotate && item.Length <= Width && item.Width <= Length;
            if (!straight && !turned)
            {
                return false;
            }

            if (_lotCount == _lots.Length)
            {
                Array.Resize(ref _lots, 2 * _lotCount);
            }

            Lot lot = straight
                ? new Lot(item.Width, item.Length, turned && item.Width != item.Length, item.Count, Stages, customer, index)
                : new Lot(item.Length, item.Width, false, item.Count, Stages, customer, index) { Turned = true };
            int at = _lotCount++;
            for (; at > first && _lots[at - 1].Area < lot.Area; at--)
            {
                _lots[at] = _lots[at - 1];
            }

            _lots[at] = lot;
            Area += lot.Area * lot.Count;
            Pieces += lot.Count;
        }

        Stages += _lotCount > first ? 1 : 0;
        return true;
    }

    private void ReverseStages()
    {
        Span<Lot> lots = _lots.AsSpan(0, _lotCount);
        lots.Reverse();
        for (int first = 0, end = 0; first < lots.Length; first = end)
        {
            for (int stage = lots[first].Stage; end < lots.Length && lots[end].Stage == stage; end++)
            {
                lots[end] = lots[end] with { Stage = Stages - 1 - stage };
            }

            lots[first..end].Reverse();
        }
    }
}
