using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Says why one plan leaves customers out.</summary>
/// <param name="problem">The one-day problem.</param>
/// <param name="serviceability">Its proofs.</param>
/// <param name="visits">How often the plan visits each customer.</param>
/// <param name="shortOfProfit">Whether the plan misses minProfit.</param>
internal sealed class UnservedReasons(Problem problem, Serviceability serviceability, int[] visits, bool shortOfProfit)
{
    private readonly double _highestPriorityServed = problem.Customers.Where((_, index) => visits[index] > 0)
        .Select(customer => customer.Priority).DefaultIfEmpty().Max();

    public static string Listed(int[] products) => $"product{(products.Length > 1 ? "s" : "")} {string.Join(", ", products)}";

    /// <param name="index">The customer's.</param>
    /// <param name="products">What is missing, where the customer gets the rest.</param>
    public Unserved For(int index, int[]? products)
    {
        var customer = problem.Customers[index];
        string reason = serviceability.WhyUnservable(index, products) is { } obstacle ? $"cannot be served: {obstacle}"
            : customer.Prize is null ? $"not found in the time: {WhyNoPlace(index)}"
            : WhyNotWorthIt(customer, customer.Prize, products);
        return new(customer.Id, reason + (products is null ? "" : $" ({Listed(products)})")) { Notes = customer.Notes };
    }

    private string WhyNoPlace(int index)
    {
        if (serviceability.Groups.WhyNotAllServed(index) is { } conflict)
        {
            return conflict;
        }

        double priority = problem.Customers[index].Priority;
        var partners = serviceability.Groups.PartnersOf(index).Where(other => visits[other] > 0).Select(id => problem.Customers[id].Id);
        return (serviceability.Fleet.Shortage ?? "the plan has no place for it, though there may be one")
            + (partners.Any() ? $"; it must share the route of {Some(partners)}" : "")
            + (priority < _highestPriorityServed ? $"; its priority is {Number(priority)}, and higher ones come first" : "");
    }

    private string WhyNotWorthIt(Customer customer, IReadOnlyList<double> prizes, int[]? products)
    {
        // With split products, a product that has no demand has no prize.
        string prize = Number(problem.SplitProducts
            ? (products ?? serviceability.SeparateProducts(customer)).Sum(product => prizes[product])
            : prizes.Sum());
        return (shortOfProfit, problem.MinProfit) switch
        {
            (true, _) => $"not found in the time: the plan has no place for it, though its prize of {prize} would count towards minProfit",
            (_, not null) => $"optional: minProfit is reached without its prize of {prize}",
            _ => $"optional: no visit was found that is worth its prize of {prize}",
        };
    }
}
