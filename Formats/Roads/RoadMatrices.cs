using Islands.Routing;

namespace Islands.Formats;

/// <summary>Gives a problem the distances and times of OSRM servers: one for the common roads, and one for each profile.</summary>
internal static class RoadMatrices
{
    /// <param name="servers">By profile, with "" for the common roads.</param>
    /// <exception cref="InputException">A profile is unknown, a place has no latitude and longitude, or a server refuses it.</exception>
    /// <exception cref="HttpRequestException">A server cannot be reached, keeps failing, or is not OSRM.</exception>
    public static async Task<Problem> AddAsync(
        Problem problem, Dictionary<string, Uri> servers, Action<string>? notice, CancellationToken cancel)
    {
        Dictionary<Uri, OsrmClient> clients = servers.Values.Distinct().ToDictionary(
            server => server, server => new OsrmClient(server, firstPause: TimeSpan.FromMilliseconds(250), OsrmClient.IntervalFor(server)));
        try
        {
            var byProfile = servers.ToDictionary(entry => entry.Key, entry => clients[entry.Value]);
            return await AddAsync(problem, byProfile, RoadCache.DefaultFolder, notice, cancel).ConfigureAwait(false);
        }
        finally
        {
            clients.Values.ToList().ForEach(client => client.Dispose());
        }
    }

    public static async Task<Problem> AddAsync(
        Problem problem, Dictionary<string, OsrmClient> clients, string cacheFolder, Action<string>? notice, CancellationToken cancel)
    {
        Travel travel = problem.Travel;
        if (clients.Keys.FirstOrDefault(name => name.Length > 0 && !travel.Profiles.ContainsKey(name)) is { } unknown)
        {
            throw new Field("--osrm").Unknown("", "profile", SafeText.Clean(unknown), travel.Profiles.Keys);
        }

        var rows = new RoadRows(problem, HasMatrices(With(travel, clients.ToDictionary(entry => entry.Key, _ => new TravelProfile()))));
        NameBorrowers(problem, clients, notice);
        Dictionary<OsrmClient, Osrm> fetches = clients.GroupBy(entry => entry.Value, entry => entry.Key).ToDictionary(
            names => names.Key,
            names => new Osrm(names.Key, rows.Asked, problem.InSeconds, cacheFolder, Naming(names, notice)));
        await FetchAllAsync([.. fetches.Values], cancel).ConfigureAwait(false);

        var roads = fetches.ToDictionary(entry => entry.Key, entry => RoadsOf(entry.Value.Finish(), rows));
        return rows.Problem with { Travel = With(travel, clients.ToDictionary(entry => entry.Key, entry => roads[entry.Value])) };
    }

    /// <summary>Where one fetch breaks off, all are kept, so that the next try repeats none of them.</summary>
    private static async Task FetchAllAsync(List<Osrm> fetches, CancellationToken cancel)
    {
        try
        {
            foreach (Osrm fetch in fetches)
            {
                await fetch.FetchAsync(cancel).ConfigureAwait(false);
            }
        }
        catch (Exception error) when (error is HttpRequestException or InputException or OperationCanceledException)
        {
            fetches.ForEach(fetch => fetch.Keep());
            throw;
        }
    }

    private static TravelProfile RoadsOf(RoadTable table, RoadRows rows) =>
        new() { Distances = rows.Matrix(table.Distances), Durations = rows.Matrix(table.Durations) };

    /// <summary>Replaces the distances and durations of the named profiles.</summary>
    private static Travel With(Travel travel, Dictionary<string, TravelProfile> roads)
    {
        TravelProfile Replaced(string name, TravelProfile own) =>
            roads.TryGetValue(name, out TravelProfile? given) ? own with { Distances = given.Distances, Durations = given.Durations } : own;

        TravelProfile common = Replaced("", travel.Common);
        return travel with
        {
            Distances = common.Distances,
            Durations = common.Durations,
            Profiles = travel.Profiles.ToDictionary(entry => entry.Key, entry => Replaced(entry.Key, entry.Value)),
        };
    }

    private static bool HasMatrices(Travel travel) => travel.Profiles.Values.Append(travel.Common)
        .Any(roads => (roads.Distances ?? roads.Durations ?? roads.Tolls ?? roads.Traffic?.RoadClasses) is not null);

    private static Action<string>? Naming(IEnumerable<string> profiles, Action<string>? notice) =>
        profiles.Contains("") ? notice : text => notice?.Invoke($"Profile {Wording.Some(profiles)}: {text}");

    /// <summary>Bikes that silently got the times of cars would be late everywhere.</summary>
    private static void NameBorrowers(Problem problem, Dictionary<string, OsrmClient> clients, Action<string>? notice)
    {
        string[] borrowers =
        [
            .. problem.Vehicles.Select(vehicle => vehicle.Profile ?? "").Distinct()
                .Where(name => name.Length == 0 || !(clients.ContainsKey(name) || problem.Travel.Profiles[name].Durations is not null)),
        ];
        string[] named = [.. borrowers.Where(name => name.Length > 0)];
        if (clients.ContainsKey("") && (borrowers.Length > 1 || named.Any(name => problem.Travel.Profiles[name].Speed is not null)))
        {
            notice?.Invoke($"These profiles get the common server's times, whatever their speed: {Wording.Some(named)}. "
                + $"Give a profile its own with --osrm {named[^1]}=URL.");
        }
    }
}
