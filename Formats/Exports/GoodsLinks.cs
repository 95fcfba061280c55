using Islands.Routing;

namespace Islands.Formats;

/// <summary>Finds the customers that belong to one: the other end of its shipment, and its alternatives.</summary>
internal sealed class GoodsLinks
{
    private readonly Dictionary<string, ShipmentEnd> _ends = [];
    private readonly Dictionary<string, string[]> _alternatives = [];

    /// <param name="period">Only the alternatives that it names count.</param>
    public GoodsLinks(Problem problem, string? period)
    {
        foreach (Shipment shipment in problem.Shipments)
        {
            (_ends[shipment.Pickup], _ends[shipment.Delivery]) = (new(shipment, IsPickup: true), new(shipment, IsPickup: false));
        }

        Period? day = problem.Periods.FirstOrDefault(each => each.Id == period);
        foreach (IReadOnlyList<string> list in problem.Alternatives)
        {
            string[] ids = [.. list.Where(id => day?.Demands.ContainsKey(id) != false)];
            Array.ForEach(ids, id => _alternatives[id] = ids);
        }
    }

    public ShipmentEnd? EndAt(string customer) => _ends.GetValueOrDefault(customer);

    public string[] AlternativesTo(string customer) =>
        _alternatives.TryGetValue(customer, out string[]? ids) ? [.. ids.Where(id => id != customer)] : [];
}

/// <summary>The pickup or the delivery of a shipment.</summary>
internal sealed record ShipmentEnd(Shipment Shipment, bool IsPickup)
{
    public string Name => IsPickup ? "pickup" : "delivery";

    /// <summary>The id of the customer at the other end.</summary>
    public string Other => IsPickup ? Shipment.Delivery : Shipment.Pickup;
}
