using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Who a plan serves, and the prizes that go with that.</summary>
/// <param name="Profit">Prizes collected.</param>
/// <param name="MissedPrizes">Prizes missed, where they count as a cost.</param>
/// <param name="Unserved">Customers left out, wholly or in part.</param>
internal sealed record Coverage(double Profit, double MissedPrizes, IReadOnlyList<Unserved> Unserved)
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
                + (serviceability.WhyProfitIsOutOfReach() is { } why ? $"; {why}" : ""));
        }

        return new(profit, problem.ChargesMissedPrizes ? missed : 0, [.. leftOut.Select(entry => Explain(entry.Customer, entry.Products))]);

        Unserved Explain(int index, int[]? products)
        {
            var customer = problem.Customers[index];
            return new(customer.Id, Reason(problem, serviceability, index, products, shortOfProfit)) { Notes = customer.Notes };
        }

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
            + (entry.Products is null ? "" : $" {Listed(entry.Products)}")));
        if (required.Count > NamedViolations)
        {
            violations.Add($"not served either: {Count(required.Count - NamedViolations, "more customer")}");
        }
    }

    private static string Listed(int[] products) => $"product{(products.Length > 1 ? "s" : "")} {string.Join(", ", products)}";

    /// <param name="products">What is missing, where the customer gets the rest.</param>
    private static string Reason(Problem problem, Serviceability serviceability, int index, int[]? products, bool shortOfProfit)
    {
        var customer = problem.Customers[index];
        string part = products is null ? "" : $" ({Listed(products)})";
        if (serviceability.WhyUnservable(index, products) is { } obstacle)
        {
            return $"cannot be served: {obstacle}{part}";
        }

        if (customer.Prize is not { } prizes)
        {
            string why = serviceability.FleetShortage ?? "the plan has no place for it, though there may be one";
            return $"not found in the time: {why}{part}";
        }

        // With split products, a product that has no demand has no prize.
        string prize = Number(problem.SplitProducts
            ? (products ?? serviceability.SeparateProducts(customer)).Sum(product => prizes[product])
            : prizes.Sum());
        return (shortOfProfit, problem.MinProfit) switch
        {
            (true, _) =>
                $"not found in the time: the plan has no place for it, though its prize of {prize} would count towards minProfit{part}",
            (_, not null) => $"optional: minProfit is reached without its prize of {prize}{part}",
            _ => $"optional: no visit was found that is worth its prize of {prize}{part}",
        };
    }
}
