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
        stops[..After].CopyTo(buffer);
        int count = After, copied = After;
        if (Reload > 0 && After == stops.Length)
        {
            buffer[count++] = Reload;
        }

        buffer[count++] = node;
        if (partner > 0)
        {
            copied = Math.Max(After, DeliveryAfter);
            stops[After..copied].CopyTo(buffer.AsSpan(count));
            count += copied - After;
            buffer[count++] = partner;
        }

        if (Reload > 0 && After < stops.Length)
        {
            buffer[count++] = Reload;
        }

        stops[copied..].CopyTo(buffer.AsSpan(count));
        return buffer.AsSpan(0, count + stops.Length - copied);
    }
}
