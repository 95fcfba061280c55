namespace Islands.Search.Tests;

/// <summary>
/// The optimum of a tiny problem by enumeration. The verifier prices every route, so no arithmetic of the search is trusted.
/// </summary>
internal sealed class BruteForce
{
    private readonly Problem _problem;
    private readonly (int Customer, int Product)[] _visits;

    // By vehicle type, then by set of visits: the cheapest route.
    private readonly double[][] _routes;

    private BruteForce(Problem problem)
    {
        _problem = problem;
        _visits = [.. problem.Customers.Index().SelectMany(customer =>
            (problem.SplitProducts ? Enumerable.Range(0, problem.LoadKinds) : [-1]).Select(product => (customer.Index, product)))];
        _routes = [.. problem.Vehicles.Select(vehicle =>
        {
            double[] cheapest = [.. Enumerable.Repeat(double.PositiveInfinity, 1 << _visits.Length)];
            Extend(vehicle, [], 0, cheapest);
            return cheapest;
        })];
    }

    /// <summary>The best plan of drivable routes, also where none serves everyone or reaches <c>minProfit</c>.</summary>
    public static Rank Optimum(Problem problem) =>
        new BruteForce(problem).Best(0, 0, [.. problem.Vehicles.Select(vehicle => vehicle.Count ?? int.MaxValue)], 0);

    private Rank Best(int visit, int served, int[] idle, double profit)
    {
        if (visit == _visits.Length)
        {
            return new Rank(0, Math.Max(0, (_problem.MinProfit ?? 0) - profit), 0);
        }

        IReadOnlyList<double> prizes = _problem.Customers[_visits[visit].Customer].Prize;
        double prize = prizes?[Math.Max(0, _visits[visit].Product)] ?? 0;
        if (((served >> visit) & 1) == 1)
        {
            return Best(visit + 1, served, idle, profit + prize);
        }

        Rank best = Best(visit + 1, served, idle, profit);
        best = prizes is not null ? best with { Score = best.Score + (_problem.MinProfit is null ? prize : 0) } : best with
        {
            Missing = best.Missing + 1,
            MissedPriority = best.MissedPriority + _problem.Customers[_visits[visit].Customer].Priority,
        };
        for (int set = 1 << visit; set < 1 << _visits.Length; set += 2 << visit)
        {
            for (int type = 0; type < idle.Length; type++)
            {
                if ((set & served) == 0 && idle[type] > 0 && double.IsFinite(_routes[type][set]) && !Parts(set, served))
                {
                    idle[type]--;
                    Rank rest = Best(visit + 1, served | set, idle, profit + prize);
                    rest = rest with { Score = rest.Score + _routes[type][set] };
                    best = rest.Beats(best) ? rest : best;
                    idle[type]++;
                }
            }
        }

        return best;
    }

    /// <summary>Whether a list of <c>together</c> has customers in both sets of visits.</summary>
    private bool Parts(int set, int others)
    {
        bool Meets(IReadOnlyList<string> ids, int visits) =>
            _visits.Where((_, bit) => ((visits >> bit) & 1) == 1).Any(visit => ids.Contains(_problem.Customers[visit.Customer].Id));
        return _problem.Together.Any(ids => Meets(ids, set) && Meets(ids, others));
    }

    private void Extend(Vehicle vehicle, int[] order, int set, double[] cheapest)
    {
        foreach (int visit in Enumerable.Range(0, _visits.Length).Except(order))
        {
            int[] longer = [.. order, visit];
            cheapest[set | (1 << visit)] = Math.Min(cheapest[set | (1 << visit)], Price(vehicle, longer));
            Extend(vehicle, longer, set | (1 << visit), cheapest);
        }
    }

    private double Price(Vehicle vehicle, int[] order)
    {
        var stops = new List<Stop>();
        foreach ((int customer, int product) in order.Select(visit => _visits[visit]))
        {
            string id = _problem.Customers[customer].Id;
            int[] earlier = stops.Count > 0 && stops[^1].Customer == id ? [.. stops[^1].Products] : [];
            stops.RemoveRange(stops.Count - earlier.Length, earlier.Length);
            stops.Add(new Stop { Customer = id, Products = product < 0 ? null : [.. earlier, product] });
        }

        // With every customer optional and no floor on profit, only the route's own faults count.
        double[] noPrize = new double[_problem.SplitProducts ? 2 : 1];
        Problem lenient = _problem with { MinProfit = 0, Customers = [.. _problem.Customers.Select(one => one with { Prize = noPrize })] };
        Plan Drive(double? departure) =>
            Evaluator.Evaluate(lenient, new Plan { Routes = [new Route { Vehicle = vehicle.Id, Stops = stops, Departure = departure }] });
        static double Cost(Plan plan) => plan.Feasible ? plan.Totals.Cost : double.PositiveInfinity;

        double cost = Cost(Drive(null));
        return double.IsFinite(cost) && !vehicle.FixedStart && vehicle.WaitCost + vehicle.DurationCost > 0
            ? Bends(vehicle, Drive(_problem.HoursOf(vehicle).Ready).Routes[0]).Select(bend => Cost(Drive(bend))).Append(cost).Min()
            : cost;
    }

    /// <summary>With plain windows, cost is linear between the departures at which an arrival meets a window's end or a limit.</summary>
    private IEnumerable<double> Bends(Vehicle vehicle, Route earliest)
    {
        var bends = new List<double> { earliest.End - (vehicle.MaxDuration ?? double.PositiveInfinity) };
        double waited = 0;
        foreach (Stop stop in earliest.Stops)
        {
            Customer customer = _problem.Customers.First(other => other.Id == stop.Customer);
            double busy = stop.Arrival - earliest.Departure.Value - waited;
            bends.AddRange([customer.Ready - busy, customer.Due - busy]);
            waited += stop.Start.Value - stop.Arrival;
        }

        return bends.Where(bend => bend > earliest.Departure && double.IsFinite(bend));
    }
}
