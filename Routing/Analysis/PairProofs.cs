namespace Islands.Routing;

/// <summary>Proofs that no vehicle can carry a shipment.</summary>
internal static class PairProofs
{
    public static string Name(Shipment shipment) => $"the shipment from {shipment.Pickup} to {shipment.Delivery}";
}
