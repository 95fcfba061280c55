using System.Collections.ObjectModel;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>
/// Turns VROOM's input into a problem: a vehicle into a type of one, and a task into the customer <c>job-ID</c>, <c>pickup-ID</c> or
/// <c>delivery-ID</c>. Jobs come first, then both ends of each shipment.
/// </summary>
internal sealed class VroomReader
{
    private static readonly string[] InputFields = ["vehicles", "jobs", "shipments", "matrices", "matrix"];

    private static readonly string[] TaskFields =
        ["id", "description", "location", "location_index", "setup", "service", "setup_per_type", "service_per_type", "time_windows"];

    private static readonly string[] ShipmentFields = ["pickup", "delivery", "amount", "skills", "priority"];
    private static readonly string[] JobFields = [.. TaskFields, .. ShipmentFields];

    private static readonly string[] VehicleFields =
    [
        "id", "profile", "description", "start", "start_index", "end", "end_index", "capacity", "costs", "skills", "type", "time_window",
        "breaks", "speed_factor", "max_tasks", "max_travel_time", "max_distance", "steps",
    ];

    private readonly JsonTimes _times = new(inSeconds: true);
    private readonly SortedSet<string> _unused = new(StringComparer.Ordinal);
    private readonly SortedSet<string> _absentTypes = new(StringComparer.Ordinal);
    private readonly Dictionary<string, IReadOnlyDictionary<string, double>> _timesByText = [];
    private readonly JsonFields[] _vehicles, _jobs, _shipments;
    private readonly ILookup<string?, string> _vehiclesOfType;
    private readonly VroomRoads _roads;
    private readonly int _loadKinds;
    private bool _hasDescribedBreak;

    private VroomReader(JsonInput value)
    {
        JsonFields input = Open(value, InputFields);
        _vehicles = input.Required("vehicles").List(vehicle => Open(vehicle, VehicleFields), Limits.VehicleTypes);
        if (_vehicles.Length == 0)
        {
            throw input.Error("vehicles", "needs at least one vehicle");
        }

        _shipments = input["shipments"]?.List(shipment => Open(shipment, ShipmentFields), Limits.Shipments) ?? [];
        _jobs = (_shipments.Length > 0 ? input["jobs"] : input.Required("jobs"))?.List(job => Open(job, JobFields), Limits.Customers) ?? [];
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

    /// <param name="type">job, pickup or delivery.</param>
    public static string TaskId(string type, JsonInput id) => $"{type}-{id.Id()}";

    private static string[] Skills(JsonFields owner) => owner["skills"]?.List(skill => skill.Id()) ?? [];

    private Problem ReadProblem(ReadOptions options)
    {
        Vehicle[] vehicles = [.. _vehicles.Select(ReadVehicle)];
        List<Customer> customers = [.. _jobs.Select(ReadJob)];
        List<Shipment> shipments = [];
        foreach (JsonFields shipment in _shipments)
        {
            Customer pickup = ReadEnd(shipment, "pickup"), delivery = ReadEnd(shipment, "delivery");
            customers.AddRange(pickup, delivery);
            shipments.Add(new Shipment
            {
                Pickup = pickup.Id,
                Delivery = delivery.Id,
                Load = Load(shipment["amount"]),
                Priority = shipment["priority"]?.Number() ?? 0,
            });
        }

        if (_vehicles.Any(vehicle => vehicle["description"] is not null) || _hasDescribedBreak)
        {
            options.Note("Results name vehicles and breaks by their ids, so their descriptions are not used.");
        }

        if (_unused.Count > 0)
        {
            options.Note($"Not used, since VROOM's input has no such field: {Wording.Some(_unused)}.");
        }

        if (_absentTypes.Count > 0)
        {
            options.Note($"No vehicle has these types, so their setup and service times are not used: {Wording.Some(_absentTypes)}.");
        }

        var problem = new Problem { Depots = [], Vehicles = vehicles, Customers = customers, Shipments = shipments, InSeconds = true };
        return _roads.Complete(problem, options);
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

        return ReadTask("job", job) with
        {
            Demand = Load(job["delivery"] ?? job["amount"]),
            Returns = Load(job["pickup"]) is var returns && returns.Any(load => load != 0) ? returns : [],
            Skills = Skills(job),
            Priority = job["priority"]?.Number() ?? 0,
        };
    }

    private Customer ReadEnd(JsonFields shipment, string end)
    {
        JsonInput task = shipment.Required(end);
        return ShipmentFields.Select(task.Member).FirstOrDefault(shared => shared is { IsNull: false }) is { } misplaced
            ? throw misplaced.Error("belongs to the shipment, not to one of its ends")
            : ReadTask(end, Open(task, TaskFields)) with { Skills = Skills(shipment) };
    }

    private Customer ReadTask(string type, JsonFields task)
    {
        var customer = new Customer
        {
            Id = TaskId(type, task.Required("id")),
            Setup = task["setup"]?.Number() ?? 0,
            Service = task["service"]?.Number() ?? 0,
            SetupByVehicle = ByVehicle(task["setup_per_type"]),
            ServiceByVehicle = ByVehicle(task["service_per_type"]),
            Notes = task["description"]?.Text() is { Length: > 0 } text
                ? new Dictionary<string, string> { ["description"] = text }
                : ReadOnlyDictionary<string, string>.Empty,
        };
        TimeWindow[] windows = _times.Windows(task["time_windows"]);
        customer = windows is [var only] ? customer with { Window = only } : customer with { Windows = windows };
        return _roads.Place(customer, task, "location");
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

    /// <summary>Tasks with the same times share them, since each has an entry for every vehicle of the types that it names.</summary>
    private IReadOnlyDictionary<string, double> ByVehicle(JsonInput? byType)
    {
        if (byType is null)
        {
            return ReadOnlyDictionary<string, double>.Empty;
        }

        string text = byType.Element.GetRawText();
        if (_timesByText.TryGetValue(text, out var known))
        {
            return known;
        }

        var times = byType.ByName(time => time.Number() is >= 0 and var length ? length : throw time.Error("must not be negative"));
        _absentTypes.UnionWith(times.Keys.Where(type => !_vehiclesOfType.Contains(type)));
        return _timesByText[text] = times
            .SelectMany(entry => _vehiclesOfType[entry.Key].Select(id => (Id: id, Time: entry.Value)))
            .DistinctBy(entry => entry.Id)
            .ToDictionary();
    }
}
