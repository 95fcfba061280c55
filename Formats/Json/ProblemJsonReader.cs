using System.Text.Json;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>Checks the shape of a JSON problem. The validator checks its values.</summary>
internal static class ProblemJsonReader
{
    public static readonly string[] ProblemFields =
    [
        "name", "depots", "vehicles", "customers", "travel", "service", "splitProducts", "minProfit", "periods", "uncertainty",
        "objectives", "clockTimes", "numberedVehicles", "formatVersion", "$schema",
    ];

    public static readonly string[] DepotFields = ["id", "x", "y", "lat", "lon", "window"];

    public static readonly string[] CustomerFields =
        [.. DepotFields, "demand", "service", "lateCost", "prize", "items", "demandRange", "demandSamples", "skills", "notes"];

    public static readonly string[] VehicleFields =
    [
        "id", "count", "depot", "capacity", "fixedCost", "distanceCost", "waitCost", "overtimeCost", "maxDistance", "maxDuration",
        "maxStops", "fixedStart", "openEnd", "fuel", "floor", "skills",
    ];

    private static readonly string[] ItemFields = ["length", "width", "count", "rotate"];

    private static readonly string[] UncertaintyFields =
        ["travel", "service", "demand", "loadFactor", "recourse", "failureCost", "maxFailureProbability", "splitOnFailure"];

    public static Problem Read(ReadOnlyMemory<byte> utf8) => JsonInput.Parse(utf8, ReadProblem);

    public static Problem ReadProblem(JsonInput value)
    {
        JsonNames.CheckVersion(value, ProblemJson.FormatVersion);
        if (value.Element.TryGetProperty("plans", out _) || value.Element.TryGetProperty("routes", out _))
        {
            throw value.Error("this is a plan, where a problem was expected");
        }

        var fields = new JsonFields(value, ProblemFields);
        var problem = new Problem
        {
            Name = fields["name"]?.Text() ?? "",
            Depots = fields.Required("depots").List(ReadDepot, Limits.Depots),
            Vehicles = fields.Required("vehicles").List(ReadVehicle, Limits.VehicleTypes),
            Customers = fields.Required("customers").List(ReadCustomer, Limits.Customers),
            Service = (ServiceKind)(fields["service"]?.Choice(JsonNames.Services) ?? 0),
            SplitProducts = fields["splitProducts"]?.Flag() ?? false,
            ClockTimes = fields["clockTimes"]?.Flag() ?? false,
            MinProfit = fields["minProfit"]?.Number(),
            Periods = fields["periods"]?.List(ReadPeriod) ?? [],
            Uncertainty = fields["uncertainty"] is { } uncertainty ? ReadUncertainty(uncertainty) : null,
            Objectives = fields["objectives"]?.List(name => (Objective)name.Choice(JsonNames.Objectives)) ?? [Objective.Cost],
        };
        return problem with
        {
            Travel = fields["travel"] is { } travel ? ReadTravel(travel, problem.Depots.Count + problem.Customers.Count) : problem.Travel,
            NumberedVehicles = fields["numberedVehicles"] is { } numbered ? ReadNumbering(numbered, problem) : null,
        };
    }

    private static string[] ReadNumbering(JsonInput value, Problem problem)
    {
        HashSet<string> types = [.. problem.Vehicles.Select(vehicle => vehicle.Id)];
        return value.List(
            entry => types.TryGetValue(entry.Text(), out string? id)
                ? id
                : throw entry.Error($"no vehicle has the id {SafeText.Quote(entry.Text())}"),
            FileLimits.NumberedVehicles);
    }

    private static Depot ReadDepot(JsonInput value)
    {
        var fields = new JsonFields(value, DepotFields);
        return Located(new Depot { Id = fields.Required("id").Text() }, fields);
    }

    private static T Located<T>(T place, JsonFields fields)
        where T : Place => place with
        {
            X = fields["x"]?.Number(),
            Y = fields["y"]?.Number(),
            Lat = fields["lat"]?.Number(),
            Lon = fields["lon"]?.Number(),
            Window = ReadWindow(fields["window"]),
        };

    private static Customer ReadCustomer(JsonInput value)
    {
        var fields = new JsonFields(value, CustomerFields);
        return Located(new Customer { Id = fields.Required("id").Text() }, fields) with
        {
            Demand = fields["demand"]?.Amounts() ?? [],
            Service = fields["service"]?.Number() ?? 0,
            LateCost = fields["lateCost"]?.Number(),
            Prize = fields["prize"]?.Amounts(),
            Items = fields["items"]?.List(ReadItem) ?? [],
            DemandRange = fields["demandRange"]?.Pair("[low, high]") is var (low, high) ? new DemandRange(low.Whole(), high.Whole()) : null,
            DemandSamples = fields["demandSamples"]?.List(sample => sample.Number()),
            Skills = fields["skills"]?.List(skill => skill.Text()) ?? [],
            Notes = NotesJson.Read(fields["notes"]),
        };
    }

    private static TimeWindow? ReadWindow(JsonInput? value) => value?.Pair("[ready, due]") is var (ready, due)
        ? new TimeWindow(ready.Number(), due.IsNull || due.Number() >= JsonNames.Never ? double.PositiveInfinity : due.Number())
        : null;

    private static Item ReadItem(JsonInput value)
    {
        var fields = new JsonFields(value, ItemFields);
        return new Item(
            fields.Required("length").Number(),
            fields.Required("width").Number(),
            fields["count"]?.Whole() ?? 1,
            fields["rotate"]?.Flag() ?? false);
    }

    private static Vehicle ReadVehicle(JsonInput value)
    {
        var fields = new JsonFields(value, VehicleFields);
        return new Vehicle
        {
            Id = fields.Required("id").Text(),
            Count = fields["count"]?.Whole(),
            Depot = fields["depot"]?.Text(),
            Capacity = fields.Required("capacity").Amounts(),
            FixedCost = fields["fixedCost"]?.Number() ?? 0,
            DistanceCost = fields["distanceCost"]?.Number() ?? 1,
            WaitCost = fields["waitCost"]?.Number() ?? 0,
            OvertimeCost = fields["overtimeCost"]?.Number(),
            MaxDistance = fields["maxDistance"]?.Number(),
            MaxDuration = fields["maxDuration"]?.Number(),
            MaxStops = fields["maxStops"]?.Whole(),
            FixedStart = fields["fixedStart"]?.Flag() ?? false,
            OpenEnd = fields["openEnd"]?.Flag() ?? false,
            Fuel = fields["fuel"] is { } fuel ? ReadFuel(fuel) : null,
            Floor = fields["floor"] is { } floor ? ReadFloor(floor) : null,
            Skills = fields["skills"]?.List(skill => skill.Text()) ?? [],
        };
    }

    private static Fuel ReadFuel(JsonInput value)
    {
        var fields = new JsonFields(value, ["empty", "full", "price", "co2"]);
        var fuel = new Fuel(fields.Required("empty").Number(), fields.Required("full").Number());
        return fuel with { Price = fields["price"]?.Number() ?? fuel.Price, Co2 = fields["co2"]?.Number() ?? fuel.Co2 };
    }

    private static Floor ReadFloor(JsonInput value)
    {
        var fields = new JsonFields(value, ["length", "width"]);
        return new Floor(fields.Required("length").Number(), fields.Required("width").Number());
    }

    private static Period ReadPeriod(JsonInput value)
    {
        var fields = new JsonFields(value, ["id", "demands"]);
        Dictionary<string, IReadOnlyList<double>> demands = [];
        foreach ((string customer, JsonInput demand) in fields.Required("demands").Members())
        {
            if (!demands.TryAdd(customer, demand.Amounts()))
            {
                throw demand.Error("is given twice");
            }
        }

        return new Period(fields.Required("id").Text(), demands);
    }

    private static Travel ReadTravel(JsonInput value, int locations)
    {
        var fields = new JsonFields(value, ["distances", "durations", "rounding", "speed", "roadFactor"]);
        return new Travel
        {
            Distances = ReadMatrix(fields["distances"], locations),
            Durations = ReadMatrix(fields["durations"], locations),
            Rounding = (Rounding)(fields["rounding"]?.Choice(JsonNames.Roundings) ?? 0),
            Speed = fields["speed"]?.Number(),
            RoadFactor = fields["roadFactor"]?.Number() ?? new Travel().RoadFactor,
        };
    }

    private static TravelMatrix? ReadMatrix(JsonInput? value, int size) => value is null ? null : JsonMatrix.Read(value, size);

    private static Uncertainty ReadUncertainty(JsonInput value)
    {
        var fields = new JsonFields(value, UncertaintyFields);
        (DemandDistribution? law, double spread) = ReadDemandLaw(fields["demand"]);
        return new Uncertainty
        {
            TravelCv = ReadSpread(fields["travel"]),
            ServiceCv = ReadSpread(fields["service"]),
            Demand = law,
            DemandCv = spread,
            LoadFactor = fields["loadFactor"]?.Number() ?? 1,
            Recourse = (Recourse)(fields["recourse"]?.Choice(JsonNames.Recourses) ?? 0),
            FailureCost = fields["failureCost"]?.Number() ?? 0,
            MaxFailureProbability = fields["maxFailureProbability"]?.Number(),
            SplitOnFailure = fields["splitOnFailure"]?.Flag() ?? true,
        };
    }

    private static double ReadSpread(JsonInput? value) => value is null ? 0 : new JsonFields(value, ["cv"]).Required("cv").Number();

    private static (DemandDistribution? Law, double Cv) ReadDemandLaw(JsonInput? value)
    {
        if (value is null)
        {
            return (null, 0);
        }

        var fields = new JsonFields(value, ["distribution", "cv"]);
        DemandDistribution law = fields["distribution"]?.Choice(["poisson", "normal"]) switch
        {
            null => DemandDistribution.PerCustomer,
            0 => DemandDistribution.Poisson,
            _ => DemandDistribution.Normal,
        };
        return law == DemandDistribution.Normal ? (law, fields.Required("cv").Number())
            : fields["cv"] is { } cv ? throw cv.Error("applies only where the distribution is \"normal\"")
            : (law, 0);
    }
}
