namespace Islands.Search.Instances;

/// <summary>
/// What the inner loops read about a depot or a visit, kept together so that it costs one cache miss.
/// A visit is a customer, one product of a customer whose products may be split, or one piece of a divided order.
/// </summary>
internal readonly record struct Node
{
    /// <summary>Of the first kind of load.</summary>
    public double Demand { get; init; }

    /// <summary>Its demand if that is bulky, and 0 otherwise; see <see cref="Instance.BulkyDemand"/>.</summary>
    public double Bulk { get; init; }

    public double Ready { get; init; }

    /// <summary>The hard end of the window; infinite where the window is soft or absent.</summary>
    public double Deadline { get; init; }

    public double Service { get; init; }

    /// <summary>The shortest route that serves this visit alone, capped where that needs a missing or closed road.</summary>
    public double RoundTrip { get; init; }

    /// <summary>Position for the vector scan, near the origin so that single precision is enough.</summary>
    public float X { get; init; }

    public float Y { get; init; }

    /// <summary>Its place in <see cref="Roads"/>. Products or pieces of one customer share it.</summary>
    public int Location { get; init; }
}

/// <summary>The rest of what is known about a visit.</summary>
internal readonly record struct Visit
{
    /// <summary>Index into the problem's customers.</summary>
    public int Customer { get; init; }

    /// <summary>The one kind of load that it hands over, or -1 for all of them.</summary>
    public int Product { get; init; }

    public bool Optional { get; init; }

    public double Prize { get; init; }

    /// <summary>The end of the window, hard or soft.</summary>
    public double Due { get; init; }

    public double LateCost { get; init; }

    /// <summary>Demand summed over all kinds of load, which is what burns fuel.</summary>
    public double Weight { get; init; }

    /// <summary>The same for <see cref="Instance.Collected"/>.</summary>
    public double CollectedWeight { get; init; }

    /// <summary>Whether it has returns. A shipment's load is none.</summary>
    public bool HasReturns { get; init; }

    public double Release { get; init; }

    /// <summary>What leaving it out takes from a plan's priority. 0 for an optional visit.</summary>
    public double Priority { get; init; }
}
