using Islands.Routing;

namespace Islands.Formats;

/// <summary>The places and matrices of VROOM's input. With matrices a place is a row; without them it is [lon, lat].</summary>
internal sealed class VroomRoads
{
    private const string UsualProfile = "car";
    private const double UsualPerHour = 3600;

    private readonly Dictionary<string, TravelProfile> _matrices = [];
    private readonly OrderedDictionary<string, Depot> _depots = [];

    /// <param name="open">Checks the names of an object's fields.</param>
    public VroomRoads(JsonFields input, Func<JsonInput, string[], JsonFields> open)
    {
        static TravelMatrix? Matrix(JsonInput? value) => value is null ? null : JsonMatrix.Read(value, places: null);

        foreach ((string name, JsonFields fields) in input["matrices"]?.ByName(one => open(one, ["durations", "distances", "costs"])) ?? [])
        {
            _matrices[name] = new TravelProfile
            {
                Durations = Matrix(fields.Required("durations")),
                Distances = Matrix(fields["distances"]),
                Tolls = Matrix(fields["costs"]),
            };
        }

        if (input["matrix"] is { } old)
        {
            _matrices[UsualProfile] = HasMatrices
                ? throw old.Error("is the old name of matrices.car.durations, and cannot be combined with matrices")
                : new TravelProfile { Durations = Matrix(old) };
        }
    }

    /// <summary>In the problem's unit of distance. Between coordinates that is the kilometre.</summary>
    public double Metres => HasMatrices ? 1 : 1000;

    private bool HasMatrices => _matrices.Count > 0;

    /// <summary>The field that says where a place is, such as <c>start_index</c> for <c>start</c>.</summary>
    public string Key(string name) => HasMatrices ? $"{name}_index" : name;

    public string ProfileOf(JsonFields vehicle)
    {
        string profile = vehicle["profile"]?.Id() ?? UsualProfile;
        return !HasMatrices || _matrices.ContainsKey(profile) ? profile : throw vehicle.Error(
            "profile", $"matrices has no profile {SafeText.Quote(profile)}, only {Wording.Some(_matrices.Keys)}; give matrices for "
                + "every profile, or for none");
    }

    /// <summary>The id of the depot at a vehicle's start or end, or null where it has none.</summary>
    public string? DepotAt(JsonFields vehicle, string name)
    {
        if ((vehicle[name] ?? vehicle[$"{name}_index"]) is null)
        {
            return null;
        }

        Depot depot = Place(new Depot { Id = "" }, vehicle, name);
        string id = depot.Location is { } row ? $"at-{row}" : $"at-{Numbers.Join(",", [depot.Lon!.Value, depot.Lat!.Value])}";
        _depots[id] = _depots.GetValueOrDefault(id) is { Lat: not null } known ? known : depot with { Id = id };
        return id;
    }

    public T Place<T>(T place, JsonFields owner, string name)
        where T : Place
    {
        JsonInput given = owner[Key(name)]
            ?? throw owner.Error(Key(name), $"is required where the file has {(HasMatrices ? "matrices" : "no matrices")}");
        if (owner[name]?.Pair("[lon, lat]") is var (lon, lat))
        {
            place = place with { Lon = lon.Number(), Lat = lat.Number() };
        }

        return HasMatrices ? place with { Location = Row(given) }
            : IsOnEarth(place) ? place
            : throw given.Error("must be [lon, lat], with a longitude from -180 to 180 and a latitude from -90 to 90");
    }

    /// <summary>A price or limit that needs real distances. Durations may stand for them only where nothing depends on it.</summary>
    public double? OfDistance(JsonInput? value, string profile) =>
        value?.Number() > 0 && _matrices.GetValueOrDefault(profile) is { Distances: null }
            ? throw value.Error($"needs distances in the matrices of the profile {SafeText.Quote(profile)}")
            : value?.Number();

    /// <summary>The price of an hour's driving. A matrix of costs takes its place.</summary>
    public double PerHour(JsonInput? value, string profile) =>
        _matrices.GetValueOrDefault(profile)?.Tolls is null ? value?.Number() ?? UsualPerHour
        : value is null || value.Number() == UsualPerHour ? 0
        : throw value.Error($"cannot be combined with the matrix of costs of the profile {SafeText.Quote(profile)}");

    /// <summary>Adds the depots that were met, and the roads of the profiles in use.</summary>
    public Problem Complete(Problem problem, ReadOptions options)
    {
        problem = problem with { Depots = [.. _depots.Values.OrderBy(depot => depot.Location)] };
        string[] used = [.. problem.Vehicles.Select(vehicle => vehicle.Profile!).Distinct()];
        if (!HasMatrices)
        {
            options.Note("The file has no matrices, so distances are in km. Without road times from OSRM, vehicles drive at 40 km/h.");
            return problem with { Travel = new() { Profiles = used.ToDictionary(name => name, _ => new TravelProfile()) } };
        }

        Place[] places = [.. problem.Depots, .. problem.Customers];
        bool mapped = places.All(place => place.Lat is not null), onEarth = places.All(IsOnEarth);
        if (!mapped && places.Any(place => place.Lat is not null))
        {
            options.Note("Only some places have coordinates, so none are used.");
        }

        // Beside matrices, coordinates only draw the map. Converted benchmarks have points of a plane there.
        T Drawn<T>(T place)
            where T : Place => !mapped ? place with { Lat = null, Lon = null }
            : onEarth ? place
            : place with { X = place.Lon, Y = place.Lat, Lat = null, Lon = null };

        TravelProfile Roads(string name) =>
            _matrices[name] is { Distances: null } roads && mapped ? roads with { Distances = roads.Durations } : _matrices[name];

        return problem with
        {
            Depots = [.. problem.Depots.Select(Drawn)],
            Customers = [.. problem.Customers.Select(Drawn)],
            Travel = Shared(used.ToDictionary(name => name, Roads)),
        };
    }

    private static bool IsOnEarth(Place place) => place is { Lon: >= -180 and <= 180, Lat: >= -90 and <= 90 };

    /// <summary>A matrix that all profiles have in common is stated once.</summary>
    private static Travel Shared(Dictionary<string, TravelProfile> profiles)
    {
        TravelMatrix? Common(Func<TravelProfile, TravelMatrix?> matrix) =>
            profiles.Values.Select(matrix).Distinct().ToArray() is [var only] ? only : null;

        var travel = new Travel
        {
            Distances = Common(profile => profile.Distances),
            Durations = Common(profile => profile.Durations),
            Tolls = Common(profile => profile.Tolls),
        };
        return travel with
        {
            Profiles = profiles.ToDictionary(entry => entry.Key, entry => new TravelProfile
            {
                Distances = travel.Distances is null ? entry.Value.Distances : null,
                Durations = travel.Durations is null ? entry.Value.Durations : null,
                Tolls = travel.Tolls is null ? entry.Value.Tolls : null,
            }),
        };
    }

    private int Row(JsonInput index)
    {
        int row = index.Whole();
        foreach ((string name, TravelProfile roads) in _matrices)
        {
            int size = new[] { roads.Durations?.Size, roads.Distances?.Size, roads.Tolls?.Size }.Min()!.Value;
            if (row < 0 || row >= size)
            {
                throw index.Error($"{row} is past the matrices of the profile {SafeText.Quote(name)}, "
                    + $"which have {Wording.Count(size, "row")} counted from 0");
            }
        }

        return row;
    }
}
