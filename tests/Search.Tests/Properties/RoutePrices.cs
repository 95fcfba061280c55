namespace Islands.Search.Tests;

/// <summary>What the verifier charges one vehicle for an order of visits, at its best reloads and departure.</summary>
internal sealed class RoutePrices(Problem problem, Vehicle vehicle)
{
    // With every customer optional and no floor on profit, only a route's own faults count.
    private readonly Problem _lenient = problem with
    {
        MinProfit = 0,
        Alternatives = [],
        Shipments = [.. problem.Shipments.Select(shipment => shipment with { Prize = 0 })],
        Customers = [.. problem.Customers.Select(one => problem.Shipments.Any(pair => pair.Pickup == one.Id || pair.Delivery == one.Id)
            ? one
            : one with { Prize = new double[problem.SplitProducts ? 2 : 1] })],
    };

    public double Cheapest((int Customer, int Part)[] order)
    {
        string[] ids = [.. order.Select(visit => problem.Customers[visit.Customer].Id)];
        bool Follows(Shipment pair) =>
            ids.Contains(pair.Pickup) == ids.Contains(pair.Delivery) && ids.IndexOf(pair.Pickup) <= ids.IndexOf(pair.Delivery);
        return !problem.Shipments.All(Follows) ? double.PositiveInfinity
            : Reloads(order.Length).Where(reloads => !(reloads.Count(depot => depot is not null) > vehicle.MaxReloads))
                .Min(reloads => Price(Stops(order, reloads)));
    }

    /// <summary>For each stop, the depot before it or null.</summary>
    private IEnumerable<string[]> Reloads(int stops) => stops == 1 ? [[null]]
        : Reloads(stops - 1).SelectMany(earlier => vehicle.ReloadAt.Append(null).Select(depot => (string[])[.. earlier, depot]));

    private List<Stop> Stops((int Customer, int Part)[] order, string[] reloads)
    {
        var stops = new List<Stop>();
        foreach (((int customer, int part), string reload) in order.Zip(reloads))
        {
            string id = problem.Customers[customer].Id;
            if (stops.Count == 0 || stops[^1].Customer != id || reload is not null)
            {
                stops.Add(new Stop { Customer = id, ReloadBefore = reload });
            }

            stops[^1] = part < 0 ? stops[^1]
                : problem.SplitProducts ? stops[^1] with { Products = [.. stops[^1].Products ?? [], part] }
                : stops[^1] with { Quantity = [.. Enumerable.Repeat(1 + (stops[^1].Quantity?[0] ?? 0), problem.LoadKinds)] };
        }

        return stops;
    }

    private double Price(List<Stop> stops)
    {
        Plan Drive(double? departure) =>
            Evaluator.Evaluate(_lenient, new Plan { Routes = [new Route { Vehicle = vehicle.Id, Stops = stops, Departure = departure }] });

        // One route alone need not bring all of a divided order.
        static double Cost(Plan plan) =>
            plan.Violations.All(fault => !fault.StartsWith("route", StringComparison.Ordinal)) ? plan.Totals.Cost : double.PositiveInfinity;

        double cost = Cost(Drive(null));
        return double.IsFinite(cost) && !vehicle.FixedStart && vehicle.WaitCost + vehicle.DurationCost > 0
            ? Bends(Drive(problem.HoursOf(vehicle).Ready).Routes[0]).Select(bend => Cost(Drive(bend))).Append(cost).Min()
            : cost;
    }

    /// <summary>With plain windows, cost is linear between the departures at which an arrival meets a window's end or a limit.</summary>
    private IEnumerable<double> Bends(Route earliest)
    {
        var bends = new List<double> { earliest.End - (vehicle.MaxDuration ?? double.PositiveInfinity) };
        double waited = 0;
        foreach (Stop stop in earliest.Stops)
        {
            Customer customer = problem.Customers.First(other => other.Id == stop.Customer);
            double busy = stop.Arrival - earliest.Departure.Value - waited;
            bends.AddRange([customer.Ready - busy, customer.Due - busy]);
            waited += stop.Start.Value - stop.Arrival;
        }

        return bends.Where(bend => bend > earliest.Departure && double.IsFinite(bend));
    }
}
