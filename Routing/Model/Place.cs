namespace Islands.Routing;

/// <summary>What depots and customers have in common.</summary>
public abstract record Place
{
    /// <summary>Unique among depots, or among customers.</summary>
    public required string Id { get; init; }

    /// <summary>Position on a plane.</summary>
    public double? X { get; init; }

    /// <summary>Position on a plane.</summary>
    public double? Y { get; init; }

    /// <summary>Latitude in degrees.</summary>
    public double? Lat { get; init; }

    /// <summary>Longitude in degrees.</summary>
    public double? Lon { get; init; }

    /// <summary>A depot's opening hours, or when service at a customer may start.</summary>
    public TimeWindow? Window { get; init; }

    /// <summary>Its row in the matrices, so that places can share one. Null means its position, depots first.</summary>
    public int? Location { get; init; }

    /// <summary>When its first window opens.</summary>
    internal virtual double Ready => Window?.Ready ?? 0;

    /// <summary>When its last window closes.</summary>
    internal virtual double Due => Window?.Due ?? double.PositiveInfinity;
}

/// <summary>Where vehicles start, reload and end.</summary>
public sealed record Depot : Place
{
    /// <summary>The time that a reload takes here. It starts within the depot's hours.</summary>
    public double Service { get; init; }
}

/// <summary>A span of time.</summary>
/// <param name="Ready">Its start.</param>
/// <param name="Due">Its end.</param>
public readonly record struct TimeWindow(double Ready, double Due)
{
    internal static TimeWindow Always => new(0, double.PositiveInfinity);

    /// <summary>The same moments as windows that are in order and do not touch.</summary>
    internal static TimeWindow[] Merge(IEnumerable<TimeWindow> windows)
    {
        var merged = new List<TimeWindow>();
        foreach (var window in windows.OrderBy(window => window.Ready))
        {
            if (merged is [.., var last] && window.Ready <= last.Due)
            {
                merged[^1] = last with { Due = Math.Max(last.Due, window.Due) };
            }
            else
            {
                merged.Add(window);
            }
        }

        return [.. merged];
    }
}
