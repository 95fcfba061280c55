using System.Collections.ObjectModel;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>Checks the shape of a JSON problem. The validator checks its values.</summary>
internal static class ProblemJsonReader
{
    public static readonly string[] ProblemFields =
    [
        "name", "depots", "vehicles", "customers", "travel", "service", "splitProducts", "minProfit", "periods", "uncertainty",
        "objectives", "together", "shipments", "stopOrder", "alternatives", "clockTimes", "inSeconds", "numberedVehicles", "formatVersion",
        "$schema",
    ];

    public static readonly string[] DepotFields = ["id", "x", "y", "lat", "lon", "location", "window", "service"];

    public static readonly string[] CustomerFields =
    [
        .. DepotFields, "windows", "demand", "returns", "setup", "serviceByVehicle", "setupByVehicle", "lateCost", "prize",
        "priority", "items", "demandRange", "demandSamples", "skills", "vehicles", "notes", "release", "divisible",
    ];

    public static readonly string[] ShipmentFields = ["pickup", "delivery", "load", "maxRide", "prize", "priority"];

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
        bool inSeconds = fields["inSeconds"]?.Flag() ?? false;
        var times = new JsonTimes(inSeconds);
        var problem = new Problem
        {
            Name = fields["name"]?.Text() ?? "",
            Depots = fields.Required("depots").List(depot => ReadDepot(depot, times), Limits.Depots),
            Vehicles = fields.Required("vehicles").List(vehicle => VehicleJson.Read(vehicle, times), Limits.VehicleTypes),
            Customers = fields.Required("customers").List(customer => ReadCustomer(customer, times), Limits.Customers),
            Service = (ServiceKind)(fields["service"]?.Choice(JsonNames.Services) ?? 0),
            SplitProducts = fields["splitProducts"]?.Flag() ?? false,
            InSeconds = inSeconds,
            Together = fields["together"]?.List(Ids) ?? [],
            Shipments = fields["shipments"]?.List(ReadShipment, Limits.Shipments) ?? [],
            StopOrder = (StopOrder)(fields["stopOrder"]?.Choice(JsonNames.StopOrders) ?? 0),
            Alternatives = fields["alternatives"]?.List(Ids) ?? [],
            MinProfit = fields.Number("minProfit"),
            Periods = fields["periods"]?.List(ReadPeriod) ?? [],
            Uncertainty = fields["uncertainty"] is { } uncertainty ? ReadUncertainty(uncertainty) : null,
            Objectives = fields["objectives"]?.List(name => (Objective)name.Choice(JsonNames.Objectives)) ?? [Objective.Cost],
        };
        int? places = problem.HasLocations ? null : problem.Depots.Count + problem.Customers.Count;
        return problem with
        {
            Travel = fields["travel"] is { } travel ? TravelJson.Read(travel, places, times) : problem.Travel,
            ClockTimes = fields["clockTimes"]?.Flag() ?? times.SawClock,
            NumberedVehicles = fields["numberedVehicles"] is { } numbered ? ReadNumbering(numbered, problem) : null,
        };
    }

    private static string[] ReadNumbering(JsonInput value, Problem problem)
    {
        HashSet<string> types = [.. problem.Vehicles.Select(vehicle => vehicle.Id)];
        return value.List(
            entry => types.TryGetValue(entry.Id(), out string? id)
                ? id
                : throw entry.Error($"no vehicle has the id {SafeText.Quote(entry.Id())}"),
            FileLimits.NumberedVehicles);
    }

    private static Depot ReadDepot(JsonInput value, JsonTimes times)
    {
        var fields = new JsonFields(value, DepotFields);
        return new Depot
        {
            Id = fields.Required("id").Id(),
            X = fields.Number("x"),
            Y = fields.Number("y"),
            Lat = fields.Number("lat"),
            Lon = fields.Number("lon"),
            Location = fields["location"]?.Whole(),
            Window = times.Window(fields["window"]),
            Service = fields.Number("service") ?? 0,
        };
    }

    private static Customer ReadCustomer(JsonInput value, JsonTimes times)
    {
        var fields = new JsonFields(value, CustomerFields);

        // Built in one step, because copying a record this large is slow.
        return new Customer
        {
            Id = fields.Required("id").Id(),
            X = fields.Number("x"),
            Y = fields.Number("y"),
            Lat = fields.Number("lat"),
            Lon = fields.Number("lon"),
            Location = fields["location"]?.Whole(),
            Window = times.Window(fields["window"]),
            Demand = fields.Amounts("demand") ?? [],
            Returns = fields.Amounts("returns") ?? [],
            Divisible = fields["divisible"]?.Flag() ?? false,
            Release = fields["release"] is { } release ? times.Time(release) : 0,
            Windows = times.Windows(fields["windows"]),
            Service = fields.Number("service") ?? 0,
            Setup = fields.Number("setup") ?? 0,
            ServiceByVehicle = TimesByVehicle(fields["serviceByVehicle"]),
            SetupByVehicle = TimesByVehicle(fields["setupByVehicle"]),
            Priority = fields.Number("priority") ?? 0,
            LateCost = fields.Number("lateCost"),
            Prize = fields.Amounts("prize"),
            Items = fields["items"]?.List(ReadItem) ?? [],
            DemandRange = fields["demandRange"]?.Pair("[low, high]") is var (low, high) ? new DemandRange(low.Whole(), high.Whole()) : null,
            DemandSamples = fields["demandSamples"]?.List(sample => sample.Number()),
            Skills = fields["skills"] is { } skills ? Ids(skills) : [],
            Vehicles = fields["vehicles"] is { } vehicles ? Ids(vehicles) : null,
            Notes = NotesJson.Read(fields["notes"]),
        };
    }

    private static Shipment ReadShipment(JsonInput value)
    {
        var fields = new JsonFields(value, ShipmentFields);
        return new Shipment
        {
            Pickup = fields.Required("pickup").Id(),
            Delivery = fields.Required("delivery").Id(),
            Load = fields.Amounts("load") ?? [],
            MaxRide = fields.Number("maxRide"),
            Prize = fields.Number("prize"),
            Priority = fields.Number("priority") ?? 0,
        };
    }

    private static string[] Ids(JsonInput list) => list.List(id => id.Id());

    private static IReadOnlyDictionary<string, double> TimesByVehicle(JsonInput? value) =>
        value is null ? ReadOnlyDictionary<string, double>.Empty : value.ByName(time => time.Number(), skipNulls: true);

    private static Item ReadItem(JsonInput value)
    {
        var fields = new JsonFields(value, ItemFields);
        return new Item(
            fields.Required("length").Number(),
            fields.Required("width").Number(),
            fields["count"]?.Whole() ?? 1,
            fields["rotate"]?.Flag() ?? false);
    }

    private static Period ReadPeriod(JsonInput value)
    {
        var fields = new JsonFields(value, ["id", "demands"]);
        return new Period(fields.Required("id").Id(), fields.Required("demands").ByName<IReadOnlyList<double>>(demand => demand.Amounts()));
    }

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
            LoadFactor = fields.Number("loadFactor") ?? 1,
            Recourse = (Recourse)(fields["recourse"]?.Choice(JsonNames.Recourses) ?? 0),
            FailureCost = fields.Number("failureCost") ?? 0,
            MaxFailureProbability = fields.Number("maxFailureProbability"),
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
