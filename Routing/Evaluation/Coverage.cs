using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Who a plan serves, and the prizes that go with that.</summary>
/// <param name="Profit">Prizes collected.</param>
/// <param name="MissedPrizes">Prizes missed, where they count as a cost.</param>
/// <param name="Priority">The sum of the priorities of the customers that are visited.</param>
/// <param name="Unserved">Customers left out, wholly or in part.</param>
internal sealed record Coverage(double Profit, double MissedPrizes, double Priority, IReadOnlyList<Unserved> Unserved)
{
    /// <summary>Unserved customers past this many share one violation; each still gets its reason.</summary>
    private const int NamedViolations = 100;

    public static Coverage Of(
        Problem problem,
        IReadOnlyList<CheckedRoute> routes,
        IReadOnlySet<string> absent,
        Serviceability serviceability,
        List<string> violations)
    {
        var (visits, deliveries) = CountVisits(problem, routes, violations);
        var leftOut = new List<(int Customer, int[]? Products)>();
        double profit = 0, missed = 0;
        foreach (var (index, customer) in problem.Customers.Index())
        {
            if (absent.Contains(customer.Id))
            {
                if (visits[index] > 0)
                {
                    violations.Add($"customer {customer.Id} is visited, but this period does not name it");
                }

                continue;
            }

            int[] products = serviceability.SeparateProducts(customer);
            if (products.Length == 0)
            {
                double prize = problem.SplitProducts ? 0 : customer.Prize?.Sum() ?? 0;
                Settle(visits[index], prize, customer, product: null);
                if (visits[index] == 0)
                {
                    leftOut.Add((index, null));
                }

                continue;
            }

            int first = index * problem.LoadKinds;
            foreach (int product in products)
            {
                Settle(deliveries[first + product], customer.Prize?[product] ?? 0, customer, product);
            }

            if (Array.FindAll(products, product => deliveries[first + product] == 0) is { Length: > 0 } missing)
            {
                leftOut.Add((index, missing.Length < products.Length ? missing : null));
            }
        }

        bool shortOfProfit = profit < problem.MinProfit - PlanVerifier.Slack;
        ReportRequired(problem, leftOut, violations);
        if (shortOfProfit)
        {
            violations.Add($"profit {Number(profit)} is below minProfit, {Number(problem.MinProfit!.Value)}"
                + (serviceability.Fleet.WhyProfitIsOutOfReach() is { } why ? $"; {why}" : ""));
        }

        double priority = problem.Customers.Where((_, index) => visits[index] > 0).Sum(customer => customer.Priority);
        var reasons = new UnservedReasons(problem, serviceability, visits, shortOfProfit);
        Unserved[] unserved = [.. leftOut.Select(entry => reasons.For(entry.Customer, entry.Products))];
        return new(profit, problem.ChargesMissedPrizes ? missed : 0, priority, unserved);

        void Settle(int times, double prize, Customer customer, int? product)
        {
            profit += times > 0 ? prize : 0;
            missed += times > 0 ? 0 : prize;
            if (times > 1)
            {
                violations.Add($"{(product is null ? "" : $"product {product} of ")}customer {customer.Id} is served {times} times");
            }
        }
    }

    /// <summary>Visits by customer and, with split products, deliveries by customer and product.</summary>
    private static (int[] Visits, int[] Deliveries) CountVisits(
        Problem problem, IReadOnlyList<CheckedRoute> routes, List<string> violations)
    {
        int kinds = problem.LoadKinds;
        int[] visits = new int[problem.Customers.Count], deliveries = new int[problem.SplitProducts ? visits.Length * kinds : 0];
        foreach (var (stop, customer) in routes.SelectMany(route => route.Route.Stops.Zip(route.Customers)))
        {
            visits[customer]++;
            if (problem.SplitProducts)
            {
                foreach (int product in stop.Products ?? Enumerable.Range(0, kinds))
                {
                    deliveries[(customer * kinds) + product]++;
                }
            }
            else if (stop.Products?.Count < kinds)
            {
                violations.Add($"customer {stop.Customer} gets only some of its products, which needs splitProducts");
            }
        }

        return (visits, deliveries);
    }

    private static void ReportRequired(Problem problem, List<(int Customer, int[]? Products)> leftOut, List<string> violations)
    {
        var required = leftOut.FindAll(entry => problem.Customers[entry.Customer].Prize is null);
        violations.AddRange(required.Take(NamedViolations).Select(entry =>
            $"customer {problem.Customers[entry.Customer].Id} is not served"
            + (entry.Products is null ? "" : $" {UnservedReasons.Listed(entry.Products)}")));
        if (required.Count > NamedViolations)
        {
            violations.Add($"not served either: {Count(required.Count - NamedViolations, "more customer")}");
        }
    }
}
