namespace Islands.Search.Tests;

/// <summary>
/// The optimum of a tiny problem by enumeration. The verifier prices every route, so no arithmetic of the search is trusted.
/// </summary>
internal sealed class BruteForce
{
    private readonly Problem _problem;

    // A part is a product, or one unit of a divided order; -1 is the whole customer.
    private readonly (int Customer, int Part)[] _visits;

    // By vehicle type, then by set of visits: the cheapest route.
    private readonly double[][] _routes;

    private BruteForce(Problem problem)
    {
        _problem = problem;
        _visits = [.. problem.Customers.Index().SelectMany(one => Parts(problem, one.Item).Select(part => (one.Index, part)))];
        _routes = [.. problem.Vehicles.Select(vehicle =>
        {
            double[] cheapest = [.. Enumerable.Repeat(double.PositiveInfinity, 1 << _visits.Length)];
            Extend(new RoutePrices(problem, vehicle), [], 0, cheapest);
            return cheapest;
        })];
    }

    /// <summary>The best plan of drivable routes, also where none serves everyone or reaches <c>minProfit</c>.</summary>
    public static Rank Optimum(Problem problem) =>
        new BruteForce(problem).Best(0, 0, [.. problem.Vehicles.Select(vehicle => vehicle.Count ?? int.MaxValue)]);

    public static Rank RankOf(Problem problem, Plan plan)
    {
        bool IsServed(Customer customer, int part) => plan.Routes.SelectMany(route => route.Stops)
            .Any(stop => stop.Customer == customer.Id && (part < 0 || stop.Products?.Contains(part) != false));
        return Coverage(problem, IsServed) with { Score = plan.Totals.Cost };
    }

    /// <summary>As in the search, an alternative gets all its products at one stop.</summary>
    private static IEnumerable<int> Parts(Problem problem, Customer customer) =>
        problem.Alternatives.Any(list => list.Contains(customer.Id)) ? [-1]
        : problem.SplitProducts ? Enumerable.Range(0, problem.LoadKinds)
        : problem.Divides(customer) ? Enumerable.Range(0, (int)customer.Demand[0])
        : [-1];

    /// <summary>The rank of a plan that makes these visits at no cost. The worst, if it may not make just these.</summary>
    private static Rank Coverage(Problem problem, Func<Customer, int, bool> isServed)
    {
        (int missing, double priority, double profit, double missedPrizes) = (0, 0, 0, 0);
        void Count(bool served, double? prize, double ownPriority)
        {
            (missing, priority) = served || prize is not null ? (missing, priority) : (missing + 1, priority + ownPriority);
            (profit, missedPrizes) = served ? (profit + (prize ?? 0), missedPrizes) : (profit, missedPrizes + (prize ?? 0));
        }

        foreach (Customer one in problem.Customers.Where(one => !problem.Alternatives.Any(list => list.Contains(one.Id))))
        {
            int[] parts = [.. Parts(problem, one)];
            if (problem.Shipments.FirstOrDefault(pair => pair.Pickup == one.Id || pair.Delivery == one.Id) is { } shipment)
            {
                Count(isServed(one, -1), shipment.Prize / 2, shipment.Priority);
            }
            else if (!problem.SplitProducts && parts.Any(part => isServed(one, part) != isServed(one, parts[0])))
            {
                return Rank.Worst;
            }
            else
            {
                int[] counted = problem.SplitProducts ? parts : parts[..1];
                Array.ForEach(counted, part => Count(isServed(one, part), one.Prize?[Math.Max(0, part)], one.Priority));
            }
        }

        foreach (Customer[] list in problem.Alternatives.Select(ids => problem.Customers.Where(one => ids.Contains(one.Id)).ToArray()))
        {
            if (list.Count(one => isServed(one, -1)) > 1)
            {
                return Rank.Worst;
            }

            Count(list.Any(one => isServed(one, -1)), null, list.Max(one => one.Priority));
        }

        return new Rank(missing, Math.Max(0, (problem.MinProfit ?? 0) - profit), problem.MinProfit is null ? missedPrizes : 0, priority);
    }

    private Rank Best(int visit, int served, int[] idle)
    {
        if (visit == _visits.Length)
        {
            bool IsServed(Customer customer, int part) =>
                ((served >> _visits.IndexOf((_problem.Customers.TakeWhile(one => one.Id != customer.Id).Count(), part))) & 1) == 1;
            return Coverage(_problem, IsServed);
        }

        Rank best = Best(visit + 1, served, idle);
        for (int set = 1 << visit; set < 1 << _visits.Length; set += 2 << visit)
        {
            for (int type = 0; type < idle.Length; type++)
            {
                if ((set & served) == 0 && idle[type] > 0 && double.IsFinite(_routes[type][set]) && !PartsMates(set, served))
                {
                    idle[type]--;
                    Rank rest = Best(visit + 1, served | set, idle);
                    rest = rest with { Score = rest.Score + _routes[type][set] };
                    best = rest.Beats(best) ? rest : best;
                    idle[type]++;
                }
            }
        }

        return best;
    }

    /// <summary>Whether a list of <c>together</c> has customers in both sets of visits.</summary>
    private bool PartsMates(int set, int others)
    {
        bool Meets(IReadOnlyList<string> ids, int visits) =>
            _visits.Where((_, bit) => ((visits >> bit) & 1) == 1).Any(visit => ids.Contains(_problem.Customers[visit.Customer].Id));
        return _problem.Together.Any(ids => Meets(ids, set) && Meets(ids, others));
    }

    private void Extend(RoutePrices prices, int[] order, int set, double[] cheapest)
    {
        foreach (int visit in Enumerable.Range(0, _visits.Length).Except(order))
        {
            // The units of an order are all alike, so they come in one order.
            (int customer, int part) = _visits[visit];
            if (_problem.SplitProducts || !order.Any(other => _visits[other].Customer == customer && _visits[other].Part > part))
            {
                int[] longer = [.. order, visit];
                double price = prices.Cheapest([.. longer.Select(at => _visits[at])]);
                cheapest[set | (1 << visit)] = Math.Min(cheapest[set | (1 << visit)], price);
                Extend(prices, longer, set | (1 << visit), cheapest);
            }
        }
    }
}
