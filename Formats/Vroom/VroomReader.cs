using System.Collections.ObjectModel;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>Turns VROOM's input into a problem: a job into the customer <c>job-ID</c>, and a vehicle into a type of one.</summary>
internal sealed class VroomReader
{
    private static readonly string[] InputFields = ["vehicles", "jobs", "shipments", "matrices", "matrix"];

    private static readonly string[] JobFields =
    [
        "id", "description", "location", "location_index", "setup", "service", "setup_per_type", "service_per_type", "amount", "delivery",
        "pickup", "skills", "priority", "time_windows",
    ];

    private static readonly string[] VehicleFields =
    [
        "id", "profile", "description", "start", "start_index", "end", "end_index", "capacity", "costs", "skills", "type", "time_window",
        "breaks", "speed_factor", "max_tasks", "max_travel_time", "max_distance", "steps",
    ];

    private readonly JsonTimes _times = new(inSeconds: true);
    private readonly SortedSet<string> _unused = new(StringComparer.Ordinal);
    private readonly Dictionary<string, IReadOnlyDictionary<string, double>> _timesByText = [];
    private readonly JsonFields[] _vehicles, _jobs;
    private readonly ILookup<string?, string> _vehiclesOfType;
    private readonly VroomRoads _roads;
    private readonly int _loadKinds;
    private bool _hasDescribedBreak;

    private VroomReader(JsonInput value)
    {
        JsonFields input = Open(value, InputFields);
        if (input["shipments"] is { } shipments && shipments.Length() > 0)
        {
            throw shipments.Error("shipments are not supported; only jobs are");
        }

        _vehicles = input.Required("vehicles").List(vehicle => Open(vehicle, VehicleFields), Limits.VehicleTypes);
        if (_vehicles.Length == 0)
        {
            throw input.Error("vehicles", "needs at least one vehicle");
        }

        _jobs = input.Required("jobs").List(job => Open(job, JobFields), Limits.Customers);
        _vehiclesOfType = _vehicles.ToLookup(vehicle => vehicle["type"]?.Id(), vehicle => vehicle.Required("id").Id());
        _loadKinds = _vehicles.Select(vehicle => vehicle["capacity"]?.Amounts().Length ?? 0).FirstOrDefault(length => length > 0);
        _roads = new VroomRoads(input, Open);
    }

    public static bool Recognises(JsonInput value) =>
        (value.Member("jobs") ?? value.Member("shipments")) is not null && (value.Member("customers") ?? value.Member("depots")) is null;

    public static Source Read(JsonInput value, string name, ReadOptions options)
    {
        var reader = new VroomReader(value);
        Problem problem = reader.ReadProblem(options);
        return new Source(problem, name, VroomPaths.Of(value, problem)) { Steps = VroomSteps.OfInput(value) };
    }

    public static string JobId(JsonInput id) => $"job-{id.Id()}";

    private static string[] Skills(JsonFields owner) => owner["skills"]?.List(skill => skill.Id()) ?? [];

    private Problem ReadProblem(ReadOptions options)
    {
        Vehicle[] vehicles = [.. _vehicles.Select(ReadVehicle)];
        Customer[] customers = [.. _jobs.Select(ReadJob)];
        if (_vehicles.Any(vehicle => vehicle["description"] is not null) || _hasDescribedBreak)
        {
            options.Note("Results name vehicles and breaks by their ids, so their descriptions are not used.");
        }

        if (_unused.Count > 0)
        {
            options.Note($"Not used, since VROOM's input has no such field: {Wording.Some(_unused)}.");
        }

        return _roads.Complete(new Problem { Depots = [], Vehicles = vehicles, Customers = customers, InSeconds = true }, options);
    }

    /// <summary>VROOM passes over fields that it does not know, so files carry their owners' own. A misspelling is still refused.</summary>
    private JsonFields Open(JsonInput value, string[] known)
    {
        _unused.UnionWith(value.Members().Select(member => member.Name).Where(name => !known.Contains(name)));
        return new JsonFields(value, known, open: true);
    }

    private Customer ReadJob(JsonFields job)
    {
        if (job["amount"] is { } amount && (job["delivery"] ?? job["pickup"]) is not null)
        {
            throw amount.Error("is the old name of delivery, and cannot be combined with delivery or pickup");
        }

        var customer = new Customer
        {
            Id = JobId(job.Required("id")),
            Demand = Load(job["delivery"] ?? job["amount"]),
            Returns = Load(job["pickup"]) is var returns && returns.Any(load => load != 0) ? returns : [],
            Setup = job["setup"]?.Number() ?? 0,
            Service = job["service"]?.Number() ?? 0,
            SetupByVehicle = ByVehicle(job["setup_per_type"]),
            ServiceByVehicle = ByVehicle(job["service_per_type"]),
            Skills = Skills(job),
            Priority = job["priority"]?.Number() ?? 0,
            Notes = job["description"]?.Text() is { Length: > 0 } text
                ? new Dictionary<string, string> { ["description"] = text }
                : ReadOnlyDictionary<string, string>.Empty,
        };
        TimeWindow[] windows = _times.Windows(job["time_windows"]);
        customer = windows is [var only] ? customer with { Window = only } : customer with { Windows = windows };
        return _roads.Place(customer, job, "location");
    }

    private Vehicle ReadVehicle(JsonFields vehicle)
    {
        string profile = _roads.ProfileOf(vehicle);
        (string? start, string? end) = (_roads.DepotAt(vehicle, "start"), _roads.DepotAt(vehicle, "end"));
        JsonFields? costs = vehicle["costs"] is { } given ? Open(given, ["fixed", "per_hour", "per_task_hour", "per_km"]) : null;
        return new Vehicle
        {
            Id = vehicle.Required("id").Id(),
            Count = 1,
            Profile = profile,
            Depot = start ?? end ?? throw vehicle.Error($"needs {_roads.Key("start")} or {_roads.Key("end")}"),
            EndDepot = start is null || end == start ? null : end,
            OpenStart = start is null,
            OpenEnd = end is null,
            Capacity = Load(vehicle["capacity"]) is { Length: > 0 } capacity ? capacity : new double[Math.Max(1, _loadKinds)],
            Skills = Skills(vehicle),
            Shift = _times.Window(vehicle["time_window"], "[start, end]"),
            Breaks = vehicle["breaks"]?.List(ReadBreak, Limits.Breaks) ?? [],
            SpeedFactor = vehicle["speed_factor"]?.Number() ?? 1,
            MaxStops = vehicle["max_tasks"]?.Whole(),
            MaxDriving = vehicle["max_travel_time"]?.Number(),
            MaxDistance = _roads.OfDistance(vehicle["max_distance"], profile) / _roads.Metres,
            FixedCost = costs?["fixed"]?.Number() ?? 0,
            DistanceCost = (_roads.OfDistance(costs?["per_km"], profile) ?? 0) / (1000 / _roads.Metres),
            DrivingCost = _roads.PerHour(costs?["per_hour"], profile) / 3600,
            ServiceCost = (costs?["per_task_hour"]?.Number() ?? 0) / 3600,
        };
    }

    private Break ReadBreak(JsonInput value)
    {
        JsonFields pause = Open(value, ["id", "time_windows", "service", "description", "max_load"]);
        _hasDescribedBreak |= pause["description"] is not null;
        return pause["max_load"] is { } limit ? throw limit.Error("max_load is not supported") : new Break
        {
            Id = pause.Required("id").Id(),
            Duration = pause["service"]?.Number() ?? 0,
            Windows = _times.Windows(pause["time_windows"]),
            Always = true,
        };
    }

    private double[] Load(JsonInput? value)
    {
        double[] load = value?.Amounts() ?? [];
        return load.Length == 0 || load.Length == _loadKinds ? load : throw value!.Error(_loadKinds == 0
            ? "needs vehicles that have a capacity"
            : $"has {Wording.Entries(load)}, but the first capacity has {_loadKinds}");
    }

    /// <summary>Jobs with the same times share them, since each has an entry for every vehicle of the types that it names.</summary>
    private IReadOnlyDictionary<string, double> ByVehicle(JsonInput? byType)
    {
        if (byType is null)
        {
            return ReadOnlyDictionary<string, double>.Empty;
        }

        string text = byType.Element.GetRawText();
        return _timesByText.TryGetValue(text, out var known) ? known : _timesByText[text] = byType
            .ByName(time => time.Number() is >= 0 and var length ? length : throw time.Error("must not be negative"))
            .SelectMany(entry => _vehiclesOfType[entry.Key].Select(id => (Id: id, Time: entry.Value)))
            .DistinctBy(entry => entry.Id)
            .ToDictionary();
    }
}
