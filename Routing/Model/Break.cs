namespace Islands.Routing;

/// <summary>A pause that a driver takes wherever the vehicle is. Driving and waiting stop for it; service does not.</summary>
public sealed record Break
{
    /// <summary>Unique among the vehicle's breaks, and not <c>rest</c>.</summary>
    public required string Id { get; init; }

    /// <summary>How long it lasts.</summary>
    public required double Duration { get; init; }

    /// <summary>When it may start. Empty means at any time.</summary>
    public IReadOnlyList<TimeWindow> Windows { get; init; } = [];

    /// <summary>Needed on every route, not only on one that leaves before its first window opens and ends after its last closes.</summary>
    public bool Always { get; init; }

    /// <summary>Its windows in order; at least one.</summary>
    internal TimeWindow[] Starts => Windows.Count == 0 ? [TimeWindow.Always] : TimeWindow.Merge(Windows);
}

/// <summary>A limit on driving without a pause. Any break that is long enough counts as a rest.</summary>
/// <param name="AfterDriving">The most driving between two rests.</param>
/// <param name="Duration">The length of a rest.</param>
public sealed record Rest(double AfterDriving, double Duration)
{
    /// <summary>The id of a rest among a route's breaks.</summary>
    internal const string Id = "rest";
}
