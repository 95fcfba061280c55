using Islands.Routing;

namespace Islands.Formats;

/// <summary>Road distances (km) and times from one OSRM server, asked for in blocks that it accepts.</summary>
internal sealed class Osrm
{
    // A server's default limit. It is halved for as long as the server finds a block too big.
    private const int FirstSide = 100;
    private const double FarFromRoadMetres = 1000;
    private const int MostNamed = 20;

    private readonly OsrmClient _client;
    private readonly Place[] _places;
    private readonly RoadCache _cache;
    private readonly RoadTable _table;
    private readonly Action<string>? _notice;
    private readonly double _secondsPerUnit;
    private int _side = FirstSide;

    /// <param name="places">One for each row of the table, depots first.</param>
    /// <param name="inSeconds">Gives times in seconds instead of minutes.</param>
    public Osrm(OsrmClient client, Place[] places, bool inSeconds, string cacheFolder, Action<string>? notice)
    {
        (_client, _places, _secondsPerUnit, _notice) = (client, places, inSeconds ? 1 : 60, notice);
        _cache = new RoadCache(cacheFolder, client.Server, places, inSeconds);
        _table = _cache.Load(places.Length) ?? new RoadTable(places.Length);
    }

    private string Progress => $"{_table.FetchedLegs} of {_table.Distances.Length} road distances";

    /// <exception cref="InputException">The server refuses the places.</exception>
    /// <exception cref="HttpRequestException">The server cannot be reached, keeps failing, or is not OSRM.</exception>
    public Task FetchAsync(CancellationToken cancel)
    {
        if (_table.FetchedLegs > 0)
        {
            _notice?.Invoke($"Going on with the {Progress} that an earlier try fetched.");
        }

        if (_client.Interval > TimeSpan.Zero && _places.Length > FirstSide)
        {
            double requests = Math.Pow(Math.Ceiling(_places.Length / (double)FirstSide), 2);
            _notice?.Invoke($"This public server allows one request a second, and the whole table takes at least {requests} requests.");
        }

        int[] all = [.. Enumerable.Range(0, _places.Length)];
        return FillAsync(all, all, cancel);
    }

    /// <summary>Stores what has been fetched, for the next try.</summary>
    public void Keep()
    {
        if (_table.FetchedLegs > 0)
        {
            bool saved = _cache.Save(_table);
            _notice?.Invoke(saved
                ? $"The {Progress} fetched so far are kept in {_cache.FilePath}. The same command goes on from there."
                : $"The {Progress} fetched so far are lost, since {_cache.FilePath} cannot be written.");
        }
    }

    /// <summary>The whole table. Stops without a road to and from a depot are named in a notice.</summary>
    public RoadTable Finish()
    {
        _cache.Delete();
        _table.Complete();
        Report(_places.Count(place => place is Depot));
        return _table;
    }

    private async Task FillAsync(int[] sources, int[] destinations, CancellationToken cancel)
    {
        foreach (int[] from in sources.Chunk(_side))
        {
            foreach (int[] to in destinations.Chunk(_side))
            {
                await FillBlockAsync([.. from.Except(_table.OffRoad)], [.. to.Except(_table.OffRoad)], cancel).ConfigureAwait(false);
            }
        }
    }

    private async Task FillBlockAsync(int[] from, int[] to, CancellationToken cancel)
    {
        int side = Math.Max(from.Length, to.Length);
        if (_table.Has(from, to))
        {
            return;
        }

        if (side <= _side)
        {
            OsrmTable table = await AskAsync(from, to, cancel).ConfigureAwait(false);
            switch (table.Code)
            {
                case "Ok" or "NoTable":
                    Store(table, from, to);
                    return;
                case "TooBig" when side > 1:
                    _side = (side + 1) / 2;
                    break;
                case "NoSegment" when await FindOffRoadAsync([.. from.Union(to)], cancel).ConfigureAwait(false):
                    break;
                default:
                    string refusal = SafeText.Clean($"{table.Code} {table.Message}".Trim());
                    throw new InputException("--osrm", $"the server refused the request: {refusal}");
            }
        }

        await FillAsync(from, to, cancel).ConfigureAwait(false);
    }

    private Task<OsrmTable> AskAsync(int[] from, int[] to, CancellationToken cancel) =>
        _client.TableAsync([.. from.Select(location => _places[location])], [.. to.Select(location => _places[location])], cancel);

    /// <summary>Finds by bisection the locations that the server cannot put on a road, since its message need not say which.</summary>
    private async Task<bool> FindOffRoadAsync(int[] suspects, CancellationToken cancel)
    {
        if (suspects.Length == 1)
        {
            return _table.OffRoad.Add(suspects[0]);
        }

        bool found = false;
        foreach (int[] half in suspects.Chunk((suspects.Length + 1) / 2))
        {
            if ((await AskAsync(half[..1], half, cancel).ConfigureAwait(false)).Code == "NoSegment")
            {
                found |= await FindOffRoadAsync(half, cancel).ConfigureAwait(false);
            }
        }

        return found;
    }

    private void Store(OsrmTable answer, int[] from, int[] to)
    {
        for (int row = 0; row < from.Length; row++)
        {
            for (int column = 0; column < to.Length; column++)
            {
                // Servers give slightly negative values between points on one stretch of road.
                (double metres, double seconds) = answer.Code == "Ok" && answer.Metres[row][column] is { } length
                    && answer.Seconds[row][column] is { } time
                        ? (Math.Max(0, length), Math.Max(0, time))
                        : (double.PositiveInfinity, double.PositiveInfinity);
                _table.Set(from[row], to[column], metres / 1000, seconds / _secondsPerUnit);
            }
        }

        // Where a stop is put depends on the other stops of the request, so every answer counts.
        var moves = from.Zip(answer.SourceMoves).Concat(to.Zip(answer.DestinationMoves));
        _table.Moved.UnionWith(moves.Where(move => move.Second > FarFromRoadMetres).Select(move => move.First));
    }

    private void Report(int depots)
    {
        void Name(string what, int[] locations)
        {
            if (locations.Length > 0)
            {
                string ids = string.Join(", ", locations.Take(MostNamed).Select(location => SafeText.Quote(_places[location].Id)));
                _notice?.Invoke($"{what}: {ids}{(locations.Length > MostNamed ? $" and {locations.Length - MostNamed} more" : "")}.");
            }
        }

        bool IsReachable(int stop) =>
            Enumerable.Range(0, depots).Any(depot => double.IsFinite(_table.Distance(depot, stop) + _table.Distance(stop, depot)));

        Name(
            "Unreachable, with no road to and from a depot",
            [.. Enumerable.Range(depots, _places.Length - depots).Where(stop => !IsReachable(stop))]);
        Name("Depots that are on no road", [.. _table.OffRoad.Where(location => location < depots)]);
        Name("Moved more than 1 km to a road, which may be on another network, as from an island to the mainland", [.. _table.Moved]);
    }
}
