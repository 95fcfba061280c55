namespace Islands.Routing;

/// <summary>A load that goes from one customer to another. Both ends are served on one trip, pickup first, or neither is.</summary>
public sealed record Shipment
{
    /// <summary>The id of the customer where it is collected, which has no demand or prize of its own.</summary>
    public required string Pickup { get; init; }

    /// <summary>The id of the customer where it is handed over, which has no demand or prize of its own.</summary>
    public required string Delivery { get; init; }

    /// <summary>One entry per kind of load. Empty means none.</summary>
    public IReadOnlyList<double> Load { get; init; } = [];

    /// <summary>A hard limit on the time from leaving the pickup to the start of the delivery.</summary>
    public double? MaxRide { get; init; }

    /// <summary>Makes the shipment optional.</summary>
    public double? Prize { get; init; }

    /// <summary>Counts for each end, in place of the end's own <see cref="Customer.Priority"/>.</summary>
    public double Priority { get; init; }

    internal double Amount(int kind) => kind < Load.Count ? Load[kind] : 0;
}

/// <summary>How deliveries and the collection of returns may follow each other on a trip.</summary>
public enum StopOrder
{
    /// <summary>In any order.</summary>
    Any,

    /// <summary>Nothing is delivered after returns are collected.</summary>
    DeliveriesFirst,

    /// <summary>As <see cref="DeliveriesFirst"/>, and no trip only collects.</summary>
    Backhauls,
}
