using Islands.Routing;

namespace Islands.Formats;

/// <summary>Road distances (km) and times (minutes) from an OSRM server, asked for in blocks that it accepts.</summary>
internal sealed class Osrm
{
    // A server's default limit. It is halved for as long as the server finds a block too big.
    private const int FirstSide = 100;
    private const double FarFromRoadMetres = 1000;
    private const int MostNamed = 20;

    private readonly OsrmClient _client;
    private readonly Place[] _places;
    private readonly RoadTable _table;
    private int _side = FirstSide;

    private Osrm(OsrmClient client, Place[] places, RoadTable table) => (_client, _places, _table) = (client, places, table);

    /// <summary>The problem with both matrices. Stops without a road to and from a depot are named to <paramref name="notice"/>.</summary>
    /// <exception cref="InputException">The problem has no latitudes and longitudes, or the server refuses it.</exception>
    /// <exception cref="HttpRequestException">The server cannot be reached, keeps failing, or is not OSRM.</exception>
    public static async Task<Problem> AddMatricesAsync(Problem problem, Uri server, Action<string>? notice, CancellationToken cancel)
    {
        using var client = new OsrmClient(server, firstPause: TimeSpan.FromMilliseconds(250), OsrmClient.IntervalFor(server));
        return await AddMatricesAsync(problem, client, RoadCache.DefaultFolder, notice, cancel).ConfigureAwait(false);
    }

    public static async Task<Problem> AddMatricesAsync(
        Problem problem, OsrmClient client, string cacheFolder, Action<string>? notice, CancellationToken cancel)
    {
        Place[] places = [.. problem.Depots, .. problem.Customers];
        string? fault = places.FirstOrDefault(place => place.Lat is null || place.Lon is null) is { } lost
            ? $"needs lat and lon, which {SafeText.Quote(lost.Id)} does not have"
            : places.Length > Limits.MatrixSize ? $"a matrix for {places.Length} locations is over the limit of {Limits.MatrixSize}"
            : null;
        if (fault is not null)
        {
            throw new InputException("--osrm", fault);
        }

        var cache = new RoadCache(cacheFolder, client.Server, places);
        RoadTable? kept = cache.Load(places.Length);
        var roads = new Osrm(client, places, kept ?? new RoadTable(places.Length));
        if (kept is not null)
        {
            notice?.Invoke($"Going on with the {roads.Progress} that an earlier try fetched.");
        }

        if (client.Interval > TimeSpan.Zero && places.Length > FirstSide)
        {
            double requests = Math.Pow(Math.Ceiling(places.Length / (double)FirstSide), 2);
            notice?.Invoke($"This public server allows one request a second, and the whole table takes at least {requests} requests.");
        }

        await roads.FetchAsync(cache, notice, cancel).ConfigureAwait(false);
        roads.Report(problem.Depots.Count, notice);
        return problem with
        {
            Travel = new Travel
            {
                Distances = new TravelMatrix(places.Length, roads._table.Distances),
                Durations = new TravelMatrix(places.Length, roads._table.Durations),
            },
        };
    }

    private string Progress => $"{_table.FetchedLegs} of {_table.Distances.Length} road distances";

    private async Task FetchAsync(RoadCache cache, Action<string>? notice, CancellationToken cancel)
    {
        int[] all = [.. Enumerable.Range(0, _places.Length)];
        try
        {
            await FillAsync(all, all, cancel).ConfigureAwait(false);
        }
        catch (Exception error) when (error is HttpRequestException or InputException or OperationCanceledException)
        {
            if (_table.FetchedLegs > 0)
            {
                notice?.Invoke(cache.Save(_table)
                    ? $"The {Progress} fetched so far are kept in {cache.FilePath}. The same command goes on from there."
                    : $"The {Progress} fetched so far are lost, since {cache.FilePath} cannot be written.");
            }

            throw;
        }

        cache.Delete();
        _table.Complete();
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
                _table.Set(from[row], to[column], metres / 1000, seconds / 60);
            }
        }

        // Where a stop is put depends on the other stops of the request, so every answer counts.
        var moves = from.Zip(answer.SourceMoves).Concat(to.Zip(answer.DestinationMoves));
        _table.Moved.UnionWith(moves.Where(move => move.Second > FarFromRoadMetres).Select(move => move.First));
    }

    private void Report(int depots, Action<string>? notice)
    {
        void Name(string what, int[] locations)
        {
            if (locations.Length > 0)
            {
                string ids = string.Join(", ", locations.Take(MostNamed).Select(location => SafeText.Quote(_places[location].Id)));
                notice?.Invoke($"{what}: {ids}{(locations.Length > MostNamed ? $" and {locations.Length - MostNamed} more" : "")}.");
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
