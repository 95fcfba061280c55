using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>The quantities of a divided customer's stops add up to its demand. Any other customer gets its demand in one stop.</summary>
internal static class QuantityRule
{
    public static void Check(Problem problem, Orders orders, IReadOnlyList<CheckedRoute> routes, List<string> violations)
    {
        var stops = routes.SelectMany(route => route.Route.Stops.Zip(route.Customers, (stop, index) => (Stop: stop, Index: index)))
            .Where(visit => visit.Stop.Quantity is not null || orders.IsDivided(visit.Index));
        foreach (var visits in stops.GroupBy(visit => visit.Index, visit => visit.Stop))
        {
            var customer = problem.Customers[visits.Key];
            bool divided = orders.IsDivided(visits.Key);
            for (int kind = 0; kind < problem.LoadKinds; kind++)
            {
                // With split products, the stops that give a quantity need not be those that bring this kind.
                Stop[] bringing = [.. visits.Where(stop => stop.Products?.Contains(kind) != false)];
                double[] parts = Array.ConvertAll(bringing, stop => LoadProfile.Quantity(problem, customer, stop)[kind]);
                double demand = customer.MeanDemand(kind), given = divided ? parts.Sum() : parts.FirstOrDefault(demand);
                if (Math.Abs(given - demand) > (PlanVerifier.Slack * parts.Length) + (1e-12 * demand))
                {
                    string cause = divided || given > demand ? ""
                        : customer.Divisible ? "; only a demand that no vehicle can carry whole is shared"
                        : "; sharing it among visits needs divisible";
                    violations.Add($"customer {customer.Id} gets {Number(given)}{OfProduct(problem, kind)} "
                        + $"{(divided ? "in all" : "at one stop")}, but its demand is {Number(demand)}{cause}");
                }
            }
        }
    }
}
