using System.Text.Json;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>Reads and writes a type of vehicle.</summary>
internal static class VehicleJson
{
    public static readonly string[] Fields =
    [
        "id", "count", "depot", "endDepot", "shift", "capacity", "fixedCost", "distanceCost", "waitCost", "durationCost", "drivingCost",
        "serviceCost", "overtimeCost", "maxDistance", "maxDuration", "maxDriving", "maxStops", "fixedStart", "openEnd", "openStart",
        "profile", "speedFactor", "breaks", "rest", "fuel", "floor", "skills", "reloadAt", "maxReloads",
    ];

    public static Vehicle Read(JsonInput value, JsonTimes times)
    {
        var fields = new JsonFields(value, Fields);
        return new Vehicle
        {
            Id = fields.Required("id").Id(),
            Count = fields["count"]?.Whole(),
            Depot = fields["depot"]?.Id(),
            EndDepot = fields["endDepot"]?.Id(),
            Shift = times.Window(fields["shift"], "[earliest departure, latest end]"),
            Capacity = fields.Required("capacity").Amounts(),
            FixedCost = fields["fixedCost"]?.Number() ?? 0,
            DistanceCost = fields["distanceCost"]?.Number() ?? 1,
            WaitCost = fields["waitCost"]?.Number() ?? 0,
            DurationCost = fields["durationCost"]?.Number() ?? 0,
            DrivingCost = fields["drivingCost"]?.Number() ?? 0,
            ServiceCost = fields["serviceCost"]?.Number() ?? 0,
            OvertimeCost = fields["overtimeCost"]?.Number(),
            MaxDistance = fields["maxDistance"]?.Number(),
            MaxDuration = fields["maxDuration"]?.Number(),
            MaxDriving = fields["maxDriving"]?.Number(),
            MaxStops = fields["maxStops"]?.Whole(),
            ReloadAt = fields["reloadAt"]?.List(depot => depot.Id(), Limits.Depots) ?? [],
            MaxReloads = fields["maxReloads"]?.Whole(),
            FixedStart = fields["fixedStart"]?.Flag() ?? false,
            OpenEnd = fields["openEnd"]?.Flag() ?? false,
            OpenStart = fields["openStart"]?.Flag() ?? false,
            Profile = fields["profile"]?.Id(),
            SpeedFactor = fields["speedFactor"]?.Number() ?? 1,
            Breaks = fields["breaks"]?.List(pause => ReadBreak(pause, times), Limits.Breaks) ?? [],
            Rest = fields["rest"] is { } rest ? ReadRest(rest) : null,
            Fuel = fields["fuel"] is { } fuel ? ReadFuel(fuel) : null,
            Floor = fields["floor"] is { } floor ? ReadFloor(floor) : null,
            Skills = fields["skills"]?.List(skill => skill.Id()) ?? [],
        };
    }

    public static void Write(Utf8JsonWriter json, Vehicle vehicle)
    {
        json.WriteString("id", vehicle.Id);
        json.Figure("count", vehicle.Count);
        json.Text("depot", vehicle.Depot);
        json.Text("endDepot", vehicle.EndDepot);
        JsonTimes.Write(json, "shift", vehicle.Shift);
        json.Amounts("capacity", vehicle.Capacity);
        json.Figure("fixedCost", vehicle.FixedCost, unless: 0);
        json.Figure("distanceCost", vehicle.DistanceCost, unless: 1);
        json.Figure("waitCost", vehicle.WaitCost, unless: 0);
        json.Figure("durationCost", vehicle.DurationCost, unless: 0);
        json.Figure("drivingCost", vehicle.DrivingCost, unless: 0);
        json.Figure("serviceCost", vehicle.ServiceCost, unless: 0);
        json.Figure("overtimeCost", vehicle.OvertimeCost);
        json.Figure("maxDistance", vehicle.MaxDistance);
        json.Figure("maxDuration", vehicle.MaxDuration);
        json.Figure("maxDriving", vehicle.MaxDriving);
        json.Figure("maxStops", vehicle.MaxStops);
        json.Texts("reloadAt", vehicle.ReloadAt.Count > 0 ? vehicle.ReloadAt : null);
        json.Figure("maxReloads", vehicle.MaxReloads);
        json.Flag("fixedStart", vehicle.FixedStart);
        json.Flag("openEnd", vehicle.OpenEnd);
        json.Flag("openStart", vehicle.OpenStart);
        json.Text("profile", vehicle.Profile);
        json.Figure("speedFactor", vehicle.SpeedFactor, unless: 1);
        json.Texts("skills", vehicle.Skills.Count > 0 ? vehicle.Skills : null);
        if (vehicle.Breaks.Count > 0)
        {
            json.Objects("breaks", vehicle.Breaks, WriteBreak);
        }

        if (vehicle.Rest is { } rest)
        {
            json.WriteStartObject("rest");
            json.Figure("afterDriving", rest.AfterDriving);
            json.Figure("duration", rest.Duration);
            json.WriteEndObject();
        }

        if (vehicle.Fuel is { } fuel)
        {
            json.WriteStartObject("fuel");
            json.Figure("empty", fuel.Empty);
            json.Figure("full", fuel.Full);
            json.Figure("price", fuel.Price);
            json.Figure("co2", fuel.Co2);
            json.WriteEndObject();
        }

        if (vehicle.Floor is { } floor)
        {
            json.WriteStartObject("floor");
            json.Figure("length", floor.Length);
            json.Figure("width", floor.Width);
            json.WriteEndObject();
        }
    }

    private static Break ReadBreak(JsonInput value, JsonTimes times)
    {
        var fields = new JsonFields(value, ["id", "duration", "window", "windows", "always"]);
        return new Break
        {
            Id = fields.Required("id").Id(),
            Duration = fields.Required("duration").Number(),
            Windows = times.Window(fields["window"]) is not { } only ? times.Windows(fields["windows"])
                : fields["windows"] is { } both ? throw both.Error("cannot be combined with window; give one of them")
                : [only],
            Always = fields["always"]?.Flag() ?? false,
        };
    }

    private static Rest ReadRest(JsonInput value)
    {
        var fields = new JsonFields(value, ["afterDriving", "duration"]);
        return new Rest(fields.Required("afterDriving").Number(), fields.Required("duration").Number());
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

    private static void WriteBreak(Utf8JsonWriter json, Break pause)
    {
        json.WriteString("id", pause.Id);
        json.Figure("duration", pause.Duration);
        if (pause.Windows is [var only])
        {
            JsonTimes.Write(json, "window", only);
        }
        else
        {
            JsonTimes.Write(json, "windows", pause.Windows);
        }

        json.Flag("always", pause.Always);
    }
}
