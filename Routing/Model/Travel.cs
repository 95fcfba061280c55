using System.Collections.ObjectModel;

namespace Islands.Routing;

/// <summary>How far and how long it is between locations.</summary>
public sealed record Travel
{
    internal const double UsualRoadFactor = 1.3;

    /// <summary>Null means straight lines or great circles, and without coordinates the durations.</summary>
    public TravelMatrix? Distances { get; init; }

    /// <summary>Null means distance over speed.</summary>
    public TravelMatrix? Durations { get; init; }

    /// <summary>Applies to distances that come from coordinates.</summary>
    public Rounding Rounding { get; init; }

    /// <summary>Null means 1 on a plane, and 40 km/h with latitudes and longitudes.</summary>
    public double? Speed { get; init; }

    /// <summary>Road distance over great-circle distance.</summary>
    public double RoadFactor { get; init; } = UsualRoadFactor;

    /// <summary>A price for each leg driven.</summary>
    public TravelMatrix? Tolls { get; init; }

    /// <summary>How speeds change through the day.</summary>
    public Traffic? Traffic { get; init; }

    /// <summary>By name, what differs for the vehicles of a profile.</summary>
    public IReadOnlyDictionary<string, TravelProfile> Profiles { get; init; } = ReadOnlyDictionary<string, TravelProfile>.Empty;

    /// <summary>The fields that hold for every vehicle whose profile does not replace them.</summary>
    internal TravelProfile Common => new()
    {
        Distances = Distances,
        Durations = Durations,
        Rounding = Rounding == Rounding.None ? null : Rounding,
        Speed = Speed,
        RoadFactor = RoadFactor == UsualRoadFactor ? null : RoadFactor,
        Tolls = Tolls,
        Traffic = Traffic,
    };

    /// <summary>The roads of a profile, or these where it is null. The result has no profiles.</summary>
    internal Travel For(string? profile)
    {
        var own = profile is null ? new TravelProfile() : Profiles[profile];
        return new()
        {
            Distances = own.Distances ?? Distances,
            Durations = own.Durations ?? Durations,
            Rounding = own.Rounding ?? Rounding,
            Speed = own.Speed ?? Speed,
            RoadFactor = own.RoadFactor ?? RoadFactor,
            Tolls = own.Tolls ?? Tolls,
            Traffic = own.Traffic ?? Traffic,
        };
    }

    /// <summary>For a copy of a problem that is only shown, since matrices can be huge.</summary>
    internal Travel WithoutMatrices() => this with
    {
        Distances = null,
        Durations = null,
        Tolls = null,
        Traffic = Traffic?.WithoutMatrices(),
        Profiles = Profiles.ToDictionary(entry => entry.Key, entry => entry.Value.WithoutMatrices()),
    };
}

/// <summary>The fields of <see cref="Travel"/> that differ for some vehicles. Null keeps the common value.</summary>
public sealed record TravelProfile
{
    /// <summary>Replaces <see cref="Travel.Distances"/>.</summary>
    public TravelMatrix? Distances { get; init; }

    /// <summary>Replaces <see cref="Travel.Durations"/>.</summary>
    public TravelMatrix? Durations { get; init; }

    /// <summary>Replaces <see cref="Travel.Rounding"/>.</summary>
    public Rounding? Rounding { get; init; }

    /// <summary>Replaces <see cref="Travel.Speed"/>.</summary>
    public double? Speed { get; init; }

    /// <summary>Replaces <see cref="Travel.RoadFactor"/>.</summary>
    public double? RoadFactor { get; init; }

    /// <summary>Replaces <see cref="Travel.Tolls"/>.</summary>
    public TravelMatrix? Tolls { get; init; }

    /// <summary>Replaces <see cref="Travel.Traffic"/>.</summary>
    public Traffic? Traffic { get; init; }

    internal TravelProfile WithoutMatrices() =>
        this with { Distances = null, Durations = null, Tolls = null, Traffic = Traffic?.WithoutMatrices() };
}

/// <summary>Speeds by the time of day. They change in mid-leg, so leaving later never means arriving earlier.</summary>
public sealed record Traffic
{
    /// <summary>When each period begins, in rising order. The first period's speed also holds earlier.</summary>
    public required IReadOnlyList<double> From { get; init; }

    /// <summary>For each class of road, each period's multiple of the normal speed. One list where there are no classes.</summary>
    public required IReadOnlyList<IReadOnlyList<double>> Speeds { get; init; }

    /// <summary>For each leg, an index into <see cref="Speeds"/>.</summary>
    public TravelMatrix? RoadClasses { get; init; }

    internal Traffic WithoutMatrices() => this with { RoadClasses = null };
}

/// <summary>How a distance between coordinates is rounded.</summary>
public enum Rounding
{
    /// <summary>Full precision.</summary>
    None,

    /// <summary>To a whole number; halves go up.</summary>
    Nearest,

    /// <summary>Truncated to one decimal.</summary>
    Tenths,
}
