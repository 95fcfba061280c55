using Islands.Routing.Loading;

namespace Islands.Search.Loading;

/// <summary>
/// Packs routes of one trip for one island. A route gets little effort at first, and more each time that it has been wanted often enough
/// to pay for that. Answers depend on earlier questions, but never on time.
/// </summary>
internal sealed class LoadingCache
{
    private const int Attempts = 6;
    private const int FillSteps = 50;
    private const int EffortGrowth = 5;
    private const double FirstEffortPerPiece = 6;
    private const double EffortPerQuery = 30;

    private readonly Instance _instance;
    private readonly Packer _packer;
    private readonly LoadingAnswers _answers;
    private readonly ulong[] _tags;
    private readonly ulong[] _floorTags;
    private readonly long[] _pieces;
    private readonly List<int> _customers = [];

    // By attempt and by how full the floor is: the effort that was spent, and the loadings that it found.
    private readonly (double Effort, double Found)[,] _yield = new (double, double)[Attempts, FillSteps + 1];

    /// <param name="instance">The problem.</param>
    /// <param name="generationSize">Half the most that is remembered, counted in placed items of 32 bytes.</param>
    public LoadingCache(Instance instance, int generationSize = 1 << 19)
    {
        _instance = instance;
        _packer = new Packer(instance.Problem);
        _answers = new LoadingAnswers(generationSize);
        _pieces = [.. instance.Visits.Select((visit, node) =>
            node < instance.FirstVisit ? 0 : instance.Problem.Customers[visit.Customer].Items.Sum(item => (long)item.Count))];
        _tags = [.. _pieces.Select((pieces, node) => pieces == 0 ? 0 : Rng.Derive(1, (ulong)node) | 1)];
        Dictionary<Floor, int> floors = [];
        _floorTags = [.. instance.TypeOf.Select(type => type.Vehicle.Floor is not { } floor ? 0
            : Rng.Derive(2, (ulong)(floors.TryAdd(floor, type.Index) ? type.Index : floors[floor])) | 1)];
    }

    /// <summary>How many routes it remembers.</summary>
    public int Count => _answers.Count;

    /// <summary>The effort that packing has taken so far.</summary>
    public long Spent { get; private set; }

    /// <summary>Where the route's items stand, or null if no way was found. Only for a type with a floor.</summary>
    /// <param name="type">The vehicle.</param>
    /// <param name="stops">The visits in driving order.</param>
    /// <param name="before">A route whose loading will do if the route is that route less some visits.</param>
    public PlacedItem[]? Pack(VehicleType type, ReadOnlySpan<int> stops, WorkingRoute? before = null)
    {
        ulong key = Key(type, stops);
        LoadingAnswer answer = _answers.FindOrAdd(key);
        bool forward = IsForward(stops);
        if (answer.Fits)
        {
            return (forward ? answer.Forward : answer.Backward)
                ?? _answers.Keep(answer, forward, Mirrored((answer.Forward ?? answer.Backward)!));
        }

        answer.Wanted++;
        PlacedItem[]? loading = Inherit(type, stops, before) ?? Attempt(type, stops, answer, key);
        return loading is null ? null : _answers.Keep(answer, forward, loading);
    }

    /// <summary>Spends the most effort on each route, and remembers what it finds.</summary>
    public void PackThoroughly(StoredRoute[] routes, Func<bool> mustStop)
    {
        foreach (StoredRoute route in routes.TakeWhile(_ => !mustStop()))
        {
            if (_packer.Pack(route.Type, Customers(route.Stops), Packer.Thorough, seed: 0) is { Length: > 0 } loading)
            {
                Remember(_instance.TypeOf[route.Type], route.Stops, loading);
            }
        }
    }

    /// <summary>Takes note of a loading that came with a route.</summary>
    public void Remember(VehicleType type, ReadOnlySpan<int> stops, PlacedItem[] loading) =>
        _answers.Keep(_answers.FindOrAdd(Key(type, stops)), IsForward(stops), loading);

    /// <summary>Whether the route has failed before. One that is due for another attempt is let through at times.</summary>
    public bool Refuses(VehicleType type, ReadOnlySpan<int> stops)
    {
        if (_answers.Find(Key(type, stops)) is not { Fits: false } answer)
        {
            return false;
        }

        return answer.Failures >= Attempts || (++answer.Wanted & 3) != 0 || !IsDue(answer, Measure(type, stops));
    }

    /// <summary>
    /// A sum over neighbouring stops with items, so a route and its reverse share a key, as do vehicles with like floors.
    /// Other routes share one with a chance of about one in 2^60, and the verifier has the last word.
    /// </summary>
    private ulong Key(VehicleType type, ReadOnlySpan<int> stops)
    {
        ulong floor = _floorTags[type.Index], previous = floor, key = 0;
        foreach (int stop in stops)
        {
            if (_tags[stop] is not 0 and ulong tag)
            {
                key += previous * tag;
                previous = tag;
            }
        }

        return Rng.Mix(key + (previous * floor));
    }

    private bool IsForward(ReadOnlySpan<int> stops)
    {
        int first = 0, last = stops.Length - 1;
        while (first < last && (_tags[stops[first]] == 0 || _tags[stops[last]] == 0))
        {
            (first, last) = _tags[stops[first]] == 0 ? (first + 1, last) : (first, last - 1);
        }

        return first >= last || stops[first] < stops[last];
    }

    private PlacedItem[]? Attempt(VehicleType type, ReadOnlySpan<int> stops, LoadingAnswer answer, ulong key)
    {
        if (answer.Failures >= Attempts)
        {
            return null;
        }

        // A customer alone is packed just as it was when it was judged servable, so that the two never disagree.
        ReadOnlySpan<int> customers = Customers(stops);
        if (customers.Length <= 1)
        {
            answer.Failures = Attempts;
            return _packer.Pack(type.Index, customers, Packer.Thorough, seed: 0);
        }

        Bulk bulk = Measure(type, stops);
        if (!IsDue(answer, bulk))
        {
            return null;
        }

        PlacedItem[]? loading = _packer.Pack(type.Index, customers, Effort(answer, bulk), key + (ulong)answer.Failures);
        ref (double Effort, double Found) yield = ref _yield[answer.Failures, bulk.Fill];
        yield = (yield.Effort + _packer.Spent, yield.Found + (loading is null ? 0 : 1));
        Spent += _packer.Spent;
        (answer.Failures, answer.Wanted) = (_packer.Impossible ? Attempts : answer.Failures + 1, 0);
        return loading;
    }

    /// <summary>Whether a route was asked for often enough to pay the mean effort per loading found, among routes as full.</summary>
    private bool IsDue(LoadingAnswer answer, Bulk bulk)
    {
        (double spent, double found) = _yield[answer.Failures, bulk.Fill];
        double price = (spent + Effort(answer, bulk)) / (found + 1);

        // A first attempt has a head start that grows with the cargo, so only routes that seldom fit have to wait for it.
        double headStart = answer.Failures == 0 ? bulk.Pieces * (bulk.Pieces + 20) / 2 : 0;
        return answer.Wanted * (EffortPerQuery + headStart) >= price;
    }

    private static int Effort(LoadingAnswer answer, Bulk bulk) =>
        (int)Math.Min(Packer.Thorough, FirstEffortPerPiece * bulk.Pieces * Math.Pow(EffortGrowth, answer.Failures));

    private Bulk Measure(VehicleType type, ReadOnlySpan<int> stops)
    {
        double area = 0, pieces = 0;
        foreach (int stop in stops)
        {
            area += _instance.Demands(stop)[^1];
            pieces += _pieces[stop];
        }

        return new Bulk((int)Math.Min(FillSteps, FillSteps * area / type.TripCapacities[^1]), pieces);
    }

    private ReadOnlySpan<int> Customers(ReadOnlySpan<int> stops)
    {
        _customers.Clear();
        foreach (int stop in stops)
        {
            if (_tags[stop] != 0)
            {
                _customers.Add(_instance.Visits[stop].Customer);
            }
        }

        return CollectionsMarshal.AsSpan(_customers);
    }

    /// <summary>Taking items off a loading leaves a loading, on any floor that is no smaller.</summary>
    private PlacedItem[]? Inherit(VehicleType type, ReadOnlySpan<int> stops, WorkingRoute? before)
    {
        if (before is not { Loading: { } loading, Type.Vehicle.Floor: { } old }
            || type.Vehicle.Floor is not { } floor || floor.Length < old.Length || floor.Width < old.Width)
        {
            return null;
        }

        bool same = true, reversed = true;
        int last = -1;
        (int first, int end) = _instance.HasReloads
            ? _instance.TripAt(before.Stops, Math.Max(0, before.Stops.IndexOf(stops[0])))
            : (0, before.Count);
        ReadOnlySpan<int> trip = before.Stops[first..end];
        foreach (int stop in stops)
        {
            if (_tags[stop] != 0)
            {
                int position = trip.IndexOf(stop);
                (same, reversed) = (same && position > last, reversed && (last < 0 || position < last));
                if ((last = position) < 0 || !(same || reversed))
                {
                    return null;
                }
            }
        }

        _ = Customers(stops);
        PlacedItem[] kept = Array.FindAll(loading, item => _customers.Contains(item.Customer));
        return same ? kept : Mirrored(kept);
    }

    /// <summary>The loading of the reversed route: the same one, seen from the other end.</summary>
    private PlacedItem[] Mirrored(PlacedItem[] loading)
    {
        double end = loading.Length == 0 ? 0 : loading.Max(DoorSide);
        return Array.ConvertAll(loading, placed => placed with { Y = Math.Round(end - DoorSide(placed), 10) });

        double DoorSide(PlacedItem placed)
        {
            Item item = _instance.Problem.Customers[placed.Customer].Items[placed.Item];
            return placed.Y + (placed.Rotated ? item.Width : item.Length);
        }
    }

    /// <summary>How full the floor is, in <see cref="FillSteps"/>, and of how many pieces.</summary>
    private readonly record struct Bulk(int Fill, double Pieces);
}
