namespace Islands.Routing;

/// <summary>A shipment that is picked up and then delivered on one trip.</summary>
/// <param name="Shipment">What is carried.</param>
/// <param name="Pickup">The index of its pickup among the timeline's activities.</param>
/// <param name="Delivery">That of its delivery.</param>
internal readonly record struct Ride(Shipment Shipment, int Pickup, int Delivery)
{
    public static Ride[] AllOn(Timeline timeline, Orders orders)
    {
        var rides = new List<Ride>();
        var aboard = new Dictionary<int, int>();
        for (int index = 0; index < timeline.Calls.Length; index++)
        {
            ref readonly var call = ref timeline.Calls[index];
            int customer = timeline.IndexOf(call);
            if (call.Kind != ActivityKind.Visit)
            {
                aboard.Clear();
            }
            else if (orders.IsPickup(customer))
            {
                aboard[customer] = index;
            }
            else if (orders.ShipmentOf(customer) is { } shipment && aboard.Remove(orders.PartnerOf(customer), out int pickup))
            {
                rides.Add(new(shipment, pickup, index));
            }
        }

        return [.. rides];
    }
}
