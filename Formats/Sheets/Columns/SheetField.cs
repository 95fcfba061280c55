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

    /// <summary>A row may have none or several, in columns such as "Window 2 start".</summary>
    public bool Repeats { get; init; }
}

/// <summary>The two ways to give a span of time: its ends in a column each, or both in one.</summary>
internal sealed record WindowFields(SheetField Ready, SheetField Due, SheetField Window)
{
    public SheetField[] All => [Ready, Due, Window];
}

/// <summary>The fields of one kind of break. Its name is the break's id.</summary>
internal sealed class BreakFields(string name)
{
    public string Name => name;

    public SheetField Duration { get; } = new($"{name}.duration", Content.Duration) { Repeats = true };

    public SheetField Always { get; } = new($"{name}.always", Content.Flag) { Repeats = true };

    public WindowFields Times { get; } = new(
        new($"{name}.from", Content.TimeOfDay) { Repeats = true },
        new($"{name}.until", Content.TimeOfDay) { Repeats = true },
        new($"{name}.window", Content.Window) { Repeats = true });

    public SheetField[] All => [Duration, Always, .. Times.All];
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
    public static readonly SheetField Ready = new("ready", Content.TimeOfDay) { Repeats = true };
    public static readonly SheetField Due = new("due", Content.TimeOfDay) { Repeats = true };
    public static readonly SheetField Window = new("window", Content.Window) { Repeats = true };
    public static readonly WindowFields Times = new(Ready, Due, Window);
    public static readonly SheetField LateCost = new("lateCost", Content.Number);
    public static readonly SheetField Prize = new("prize", Content.List);
    public static readonly SheetField Items = new("items", Content.Text);
    public static readonly SheetField DemandRange = new("demandRange", Content.Text);
    public static readonly SheetField DemandSamples = new("demandSamples", Content.List);
    public static readonly SheetField Skills = new("skills", Content.Text);
    public static readonly SheetField Vehicles = new("vehicles", Content.Text);
    public static readonly SheetField Setup = new("setup", Content.Duration);
    public static readonly SheetField Returns = new("returns", Content.List);
    public static readonly SheetField Together = new("together", Content.Text);
    public static readonly SheetField Priority = new("priority", Content.Text);

    /// <summary>The same text in two rows makes them the pickup and the delivery of one shipment.</summary>
    public static readonly SheetField Shipment = new("shipment", Content.Text);
    public static readonly SheetField MaxRide = new("maxRide", Content.Duration);
    public static readonly SheetField Release = new("release", Content.TimeOfDay);
    public static readonly SheetField Divisible = new("divisible", Content.Flag);
    public static readonly SheetField Alternatives = new("alternatives", Content.Text);

    /// <summary>A priority that counts the other way: 1 is the most urgent.</summary>
    public static readonly SheetField PriorityRank = new("priorityRank", Content.Number);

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
    public static readonly SheetField EndDepot = new("endDepot", Content.Text);
    public static readonly SheetField OpenStart = new("openStart", Content.Flag);
    public static readonly SheetField MaxDriving = new("maxDriving", Content.Duration);
    public static readonly SheetField DurationCost = new("durationCost", Content.Number);
    public static readonly SheetField DrivingCost = new("drivingCost", Content.Number);
    public static readonly SheetField ServiceCost = new("serviceCost", Content.Number);
    public static readonly SheetField Profile = new("profile", Content.Text);
    public static readonly SheetField Speed = new("speed", Content.Number);
    public static readonly SheetField SpeedFactor = new("speedFactor", Content.Number);
    public static readonly SheetField RestAfter = new("rest.afterDriving", Content.Duration);
    public static readonly SheetField RestDuration = new("rest.duration", Content.Duration);
    public static readonly SheetField ReloadAt = new("reloadAt", Content.Text);
    public static readonly SheetField MaxReloads = new("maxReloads", Content.Number);
    public static readonly SheetField MaxTrips = new("maxTrips", Content.Number);
    public static readonly BreakFields Lunch = new("lunch");
    public static readonly BreakFields OtherBreak = new("break");

    public static readonly WindowFields Shift =
        new(new("shift.start", Content.TimeOfDay), new("shift.end", Content.TimeOfDay), new("shift", Content.Window));
}
