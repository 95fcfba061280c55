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
        var orders = serviceability.Orders;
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
                int times = orders.IsDivided(index) ? Math.Min(1, visits[index]) : visits[index];
                Settle(times, problem.SplitProducts ? 0 : orders.PrizeOf(index), customer, product: null);
                if (times == 0 && !AnotherIsChosen(index))
                {
                    leftOut.Add((index, null));
                }

                continue;
            }

            if (visits[index] == 0 && AnotherIsChosen(index))
            {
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
        ReportRequired(problem, leftOut.FindAll(entry => !orders.IsOptional(entry.Customer)
            && (orders.AlternativesOf(entry.Customer) is null || visits[entry.Customer] > 0)), violations);
        ReportAlternatives(problem, orders.Alternatives.Select(list => Array.FindAll(list, IsNamed)), visits, violations);
        if (shortOfProfit)
        {
            violations.Add($"profit {Number(profit)} is below minProfit, {Number(problem.MinProfit!.Value)}"
                + (serviceability.Fleet.WhyProfitIsOutOfReach() is { } why ? $"; {why}" : ""));
        }

        double priority = Enumerable.Range(0, visits.Length).Where(index => visits[index] > 0).Sum(orders.PriorityOf);
        var reasons = new UnservedReasons(problem, serviceability, visits, shortOfProfit);
        Unserved[] unserved = [.. leftOut.Select(entry => reasons.For(entry.Customer, entry.Products))];
        return new(profit, problem.ChargesMissedPrizes ? missed : 0, priority, unserved);

        bool IsNamed(int customer) => !absent.Contains(problem.Customers[customer].Id);

        bool AnotherIsChosen(int customer) => orders.AlternativesOf(customer)?.Any(other => visits[other] > 0 && IsNamed(other)) == true;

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

    private static void ReportAlternatives(Problem problem, IEnumerable<int[]> lists, int[] visits, List<string> violations)
    {
        string Ids(int[] customers) => Some(customers.Select(customer => problem.Customers[customer].Id));
        foreach (int[] list in lists.Where(list => list.Length > 0))
        {
            int[] served = Array.FindAll(list, customer => visits[customer] > 0);
            if (served.Length != 1)
            {
                violations.Add(served.Length == 0
                    ? $"none of the alternatives {Ids(list)} is served"
                    : $"customers {Ids(served)} are alternatives, so only one of them may be served");
            }
        }
    }

    private static void ReportRequired(Problem problem, List<(int Customer, int[]? Products)> required, List<string> violations)
    {
        violations.AddRange(required.Take(NamedViolations).Select(entry =>
            $"customer {problem.Customers[entry.Customer].Id} is not served"
            + (entry.Products is null ? "" : $" {UnservedReasons.Listed(entry.Products)}")));
        if (required.Count > NamedViolations)
        {
            violations.Add($"not served either: {Count(required.Count - NamedViolations, "more customer")}");
        }
    }
}
