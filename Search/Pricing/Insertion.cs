namespace Islands.Search.Pricing;

/// <summary>A place for a request: after a position of a route, or alone on a new one, with the vehicle type to use.</summary>
internal record struct Insertion(double Price, WorkingRoute? Route, int After, VehicleType? Type)
{
    /// <summary>For a shipment: the position, as the route is now, that the delivery follows. It is never before the pickup's.</summary>
    public int DeliveryAfter { get; init; }

    /// <summary>The alternative or the piece that goes there, or 0 for the request's first visit.</summary>
    public int Node { get; init; }

    /// <summary>The reload that makes the request a trip of its own, or 0. It follows the request, except at a route's end.</summary>
    public int Reload { get; init; }

    /// <summary>The route's stops with a visit and its partner put here, written into a buffer that grows as needed.</summary>
    public readonly ReadOnlySpan<int> Stops(int node, int partner, ref int[] buffer)
    {
        ReadOnlySpan<int> stops = Route is null ? [] : Route.Stops;
        buffer = buffer.Length >= stops.Length + 3 ? buffer : new int[2 * (stops.Length + 3)];
        int count = 0, second = Math.Max(After, DeliveryAfter);
        Append(stops[..After], buffer, ref count);
        Append(Reload > 0 && After == stops.Length ? [Reload, node] : [node], buffer, ref count);
        Append(stops[After..second], buffer, ref count);
        Append(partner > 0 ? [partner] : [], buffer, ref count);
        Append(Reload > 0 && After < stops.Length ? [Reload] : [], buffer, ref count);
        Append(stops[second..], buffer, ref count);
        return buffer.AsSpan(0, count);
    }

    private static void Append(ReadOnlySpan<int> stops, int[] buffer, ref int count)
    {
        stops.CopyTo(buffer.AsSpan(count));
        count += stops.Length;
    }
}
