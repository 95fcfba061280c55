using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Says why one plan leaves customers out.</summary>
/// <param name="problem">The one-day problem.</param>
/// <param name="serviceability">Its proofs.</param>
/// <param name="visits">How often the plan visits each customer.</param>
/// <param name="shortOfProfit">Whether the plan misses minProfit.</param>
internal sealed class UnservedReasons(Problem problem, Serviceability serviceability, int[] visits, bool shortOfProfit)
{
    private readonly Orders _orders = serviceability.Orders;
    private readonly double _highestPriorityServed = Enumerable.Range(0, visits.Length).Where(index => visits[index] > 0)
        .Select(serviceability.Orders.PriorityOf).DefaultIfEmpty().Max();

    public static string Listed(int[] products) => $"product{(products.Length > 1 ? "s" : "")} {string.Join(", ", products)}";

    /// <param name="index">The customer's.</param>
    /// <param name="products">What is missing, where the customer gets the rest.</param>
    public Unserved For(int index, int[]? products)
    {
        var customer = problem.Customers[index];
        string reason = serviceability.WhyUnservable(index, products) is { } obstacle ? $"cannot be served: {obstacle}{Alternatives(index)}"
            : _orders.IsOptional(index) ? WhyNotWorthIt(index, products)
            : $"not found in the time: {WhyNoPlace(index)}{Alternatives(index)}";
        return new(customer.Id, reason + (products is null ? "" : $" ({Listed(products)})")) { Notes = customer.Notes };
    }

    private string Alternatives(int index) =>
        visits[index] == 0 && _orders.AlternativesOf(index)?.Where(other => other != index).ToArray() is [_, ..] others
            ? $"; none of its alternatives is served either: {Some(others.Select(other => problem.Customers[other].Id))}"
            : "";

    /// <summary>"it", or the shipment that the customer is an end of.</summary>
    private string Subject(int index) => _orders.ShipmentOf(index) is { } shipment ? PairProofs.Name(shipment) : "it";

    private string WhyNoPlace(int index)
    {
        if (serviceability.Groups.WhyNotAllServed(index) is { } conflict)
        {
            return conflict;
        }

        double priority = _orders.PriorityOf(index);
        var partners = serviceability.Groups.PartnersOf(index).Where(other => visits[other] > 0).Select(id => problem.Customers[id].Id);
        return (serviceability.Fleet.Shortage ?? $"the plan has no place for {Subject(index)}, though there may be one")
            + (partners.Any() ? $"; it must share the route of {Some(partners)}" : "")
            + (serviceability.NeedsDeliveryFirst(index) ? "; stopOrder is backhauls, so it must follow a delivery on its trip" : "")
            + (_orders.IsDivided(index) ? "; it takes several visits, and is served wholly or not at all" : "")
            + (priority < _highestPriorityServed ? $"; its priority is {Number(priority)}, and higher ones come first" : "");
    }

    private string WhyNotWorthIt(int index, int[]? products)
    {
        // With split products, a product that has no demand has no prize.
        var (customer, shipment) = (problem.Customers[index], _orders.ShipmentOf(index));
        string prize = Number(shipment?.Prize ?? (problem.SplitProducts
            ? (products ?? serviceability.SeparateProducts(customer)).Sum(product => customer.Prize![product])
            : customer.Prize!.Sum()));
        return (shortOfProfit, problem.MinProfit, shipment) switch
        {
            (true, _, _) => $"not found in the time: the plan has no place for {Subject(index)}, "
                + $"though its prize of {prize} would count towards minProfit",
            (_, not null, null) => $"optional: minProfit is reached without its prize of {prize}",
            (_, not null, _) => $"optional: minProfit is reached without {Subject(index)} and its prize of {prize}",
            (_, _, null) => $"optional: no visit was found that is worth its prize of {prize}",
            _ => $"optional: no place was found for {Subject(index)} that is worth its prize of {prize}",
        };
    }
}
