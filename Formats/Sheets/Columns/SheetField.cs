namespace Islands.Formats;

/// <summary>What the cells of a field look like.</summary>
internal enum Content
{
    Text,
    Number,

    /// <summary>A number per kind of load, so it may be spread over numbered columns.</summary>
    List,
    TimeOfDay,
    Duration,
    Window,
    Coordinate,

    /// <summary>A latitude and a longitude.</summary>
    Position,
    Flag,
}

/// <summary>Something that a column can hold. Its name is that of the JSON field, where there is one.</summary>
internal sealed class SheetField(string name, Content content)
{
    /// <summary>A column that the user has set aside as free text.</summary>
    public static readonly SheetField Notes = new("notes", Content.Text);

    public string Name => name;

    public Content Content => content;
}

/// <summary>The fields of a table of stops.</summary>
internal static class StopFields
{
    public static readonly SheetField Id = new("id", Content.Text);
    public static readonly SheetField Type = new("type", Content.Text);
    public static readonly SheetField X = new("x", Content.Coordinate);
    public static readonly SheetField Y = new("y", Content.Coordinate);
    public static readonly SheetField Lat = new("lat", Content.Coordinate);
    public static readonly SheetField Lon = new("lon", Content.Coordinate);
    public static readonly SheetField LatLon = new("latLon", Content.Position);
    public static readonly SheetField LonLat = new("lonLat", Content.Position);
    public static readonly SheetField Demand = new("demand", Content.List);
    public static readonly SheetField Service = new("service", Content.Duration);
    public static readonly SheetField Ready = new("ready", Content.TimeOfDay);
    public static readonly SheetField Due = new("due", Content.TimeOfDay);
    public static readonly SheetField Window = new("window", Content.Window);
    public static readonly SheetField LateCost = new("lateCost", Content.Number);
    public static readonly SheetField Prize = new("prize", Content.List);
    public static readonly SheetField Items = new("items", Content.Text);
    public static readonly SheetField DemandRange = new("demandRange", Content.Text);
    public static readonly SheetField DemandSamples = new("demandSamples", Content.List);
    public static readonly SheetField Skills = new("skills", Content.Text);

    // These three stay notes. They are recognised so that the user can be told what they will not do.
    public static readonly SheetField Address = new("address", Content.Text);
    public static readonly SheetField Date = new("date", Content.Text);
    public static readonly SheetField Status = new("status", Content.Text);
}

/// <summary>The fields of a table of vehicle types.</summary>
internal static class FleetFields
{
    public static readonly SheetField Id = new("id", Content.Text);
    public static readonly SheetField Count = new("count", Content.Number);
    public static readonly SheetField Depot = new("depot", Content.Text);
    public static readonly SheetField Capacity = new("capacity", Content.List);
    public static readonly SheetField FixedCost = new("fixedCost", Content.Number);
    public static readonly SheetField DistanceCost = new("distanceCost", Content.Number);
    public static readonly SheetField WaitCost = new("waitCost", Content.Number);
    public static readonly SheetField OvertimeCost = new("overtimeCost", Content.Number);
    public static readonly SheetField MaxDistance = new("maxDistance", Content.Number);
    public static readonly SheetField MaxDuration = new("maxDuration", Content.Duration);
    public static readonly SheetField MaxStops = new("maxStops", Content.Number);
    public static readonly SheetField Skills = new("skills", Content.Text);
    public static readonly SheetField FixedStart = new("fixedStart", Content.Flag);
    public static readonly SheetField OpenEnd = new("openEnd", Content.Flag);
    public static readonly SheetField Consumption = new("fuel.consumption", Content.Number);
    public static readonly SheetField FuelEmpty = new("fuel.empty", Content.Number);
    public static readonly SheetField FuelFull = new("fuel.full", Content.Number);
    public static readonly SheetField FuelPrice = new("fuel.price", Content.Number);
    public static readonly SheetField FuelCo2 = new("fuel.co2", Content.Number);
    public static readonly SheetField FloorLength = new("floor.length", Content.Number);
    public static readonly SheetField FloorWidth = new("floor.width", Content.Number);
}
