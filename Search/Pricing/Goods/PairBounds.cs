namespace Islands.Search.Pricing;

/// <summary>
/// Bounds on the price of a shipment in one route, from those of each end alone. A detour to each end costs their sum, and one detour
/// to both no less than the greater. So one pass tells which of the quadratically many places are worth pricing.
/// </summary>
internal readonly ref struct PairBounds
{
    private readonly Span<float> _pickups, _deliveries, _laterDeliveries;

    /// <param name="scratch">As long as the others.</param>
    public PairBounds(int pickup, int delivery, Span<float> pickups, Span<float> deliveries, Span<float> scratch)
    {
        (Pickup, Delivery) = (pickup, delivery);
        _pickups = pickups;
        _deliveries = deliveries;
        _laterDeliveries = scratch;
        float later = float.PositiveInfinity, least = later;
        for (int p = pickups.Length - 1; p >= 0; p--)
        {
            (scratch[p], later) = (later, float.MinNative(later, deliveries[p]));
            float bound = From(p);
            (least, Likeliest) = bound < least ? (bound, p) : (least, Likeliest);
        }
    }

    public int Pickup { get; }

    public int Delivery { get; }

    /// <summary>The position for the pickup with the least bound.</summary>
    public int Likeliest { get; }

    /// <summary>With the two ends after these positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float At(int pickup, int delivery) =>
        pickup == delivery ? float.MaxNative(_pickups[pickup], _deliveries[pickup]) : _pickups[pickup] + _deliveries[delivery];

    /// <summary>With the delivery after any later position than this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float After(int pickup, int delivery) => _pickups[pickup] + _laterDeliveries[delivery];

    /// <summary>With the delivery anywhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float From(int pickup) => float.MinNative(At(pickup, pickup), After(pickup, pickup));
}
