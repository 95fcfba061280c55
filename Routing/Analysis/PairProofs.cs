using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Proofs that no one vehicle can carry a shipment, although each end may be served by some.</summary>
internal sealed class PairProofs(Problem problem, Orders orders, Approach[] fleet)
{
    private readonly Dictionary<int, bool> _mayBeCarried = [];

    public static string Name(Shipment shipment) => $"the shipment from {shipment.Pickup} to {shipment.Delivery}";

    public bool MayBeCarried(int pickup)
    {
        if (!_mayBeCarried.TryGetValue(pickup, out bool may))
        {
            // Ways through other customers are only searched where no type passes on the direct ones.
            var (shipment, delivery) = (orders.ShipmentOf(pickup)!, orders.PartnerOf(pickup));
            var able = Allowed(pickup).Where(type => Overload(shipment, type.Type, "capacity") is null);
            may = _mayBeCarried[pickup] = able.Any(type => type.CarriesDirectly(shipment, pickup, delivery))
                || able.Any(type => type.TooFarApart(shipment, pickup, delivery) is null);
        }

        return may;
    }

    /// <summary>For a shipment that <see cref="MayBeCarried"/> rules out.</summary>
    public string WhyNotCarried(int pickup)
    {
        var (shipment, delivery) = (orders.ShipmentOf(pickup)!, orders.PartnerOf(pickup));
        Approach[] allowed = [.. Allowed(pickup)];
        if (allowed.Length == 0)
        {
            return $"no one vehicle may serve both ends: the pickup {Asks(problem.Customers[pickup])}, "
                + $"and the delivery {Asks(problem.Customers[delivery])}";
        }

        for (int kind = 0; kind < problem.LoadKinds; kind++)
        {
            if (Overload(shipment, fleet.MaxBy(type => type.Type.Capacity[kind])!.Type, "largest capacity", kind) is { } overload)
            {
                return overload;
            }
        }

        return Serviceability.ByType(allowed, fleet.Length, type =>
            Overload(shipment, type.Type, "capacity") ?? type.TooFarApart(shipment, pickup, delivery)!.Value.Describe(problem));
    }

    private static string Asks(Customer end) => string.Join(" and ", new[]
    {
        end.Skills.Count > 0 ? $"needs {Some(end.Skills)}" : null,
        end.Vehicles is { } types ? $"allows only {Some(types)}" : null,
    }.OfType<string>());

    private IEnumerable<Approach> Allowed(int pickup) => fleet.Where(type => AccessRule.IsKept(problem.Customers[pickup], type.Type)
        && AccessRule.IsKept(problem.Customers[orders.PartnerOf(pickup)], type.Type));

    private string? Overload(Shipment shipment, Vehicle type, string limit) =>
        Enumerable.Range(0, problem.LoadKinds).Select(kind => Overload(shipment, type, limit, kind)).OfType<string>().FirstOrDefault();

    private string? Overload(Shipment shipment, Vehicle type, string limit, int kind) =>
        shipment.Amount(kind) > type.Capacity[kind] + PlanVerifier.Slack
            ? $"load {Number(shipment.Amount(kind))}{OfProduct(problem, kind)} exceeds the {limit}, {Number(type.Capacity[kind])}"
            : null;
}
