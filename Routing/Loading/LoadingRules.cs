using static System.FormattableString;

namespace Islands.Routing.Loading;

/// <summary>The rules of the load floor. The check of a loading shares no code with the packer.</summary>
internal static class LoadingRules
{
    private const double Slack = 1e-6;

    /// <summary>What is wrong with the loadings of the route's trips, each fault once. Nothing for a vehicle without a floor.</summary>
    public static IReadOnlyList<string> Violations(Problem problem, Vehicle vehicle, Route route)
    {
        if (vehicle.Floor is not { } floor)
        {
            return [];
        }

        // An item of a customer who is not on the route is judged with the first trip.
        Stop[][] trips = [.. Trips.Of(route.Stops).Select(trip => route.Stops.Take(trip).ToArray()).DefaultIfEmpty([])];
        var tripsOf = trips.SelectMany((stops, trip) => stops.Select(stop => (stop.Customer, Trip: trip))).Distinct()
            .ToLookup(visit => visit.Customer, visit => visit.Trip);
        var loadings = (route.Loading ?? []).ToLookup(placed => tripsOf[placed.Customer].FirstOrDefault());
        return [.. trips.SelectMany((stops, trip) => OfTrip(problem, floor, stops, loadings[trip])).Distinct()];
    }

    /// <summary>Why this customer alone cannot be loaded on this type of vehicle, or null if it can.</summary>
    public static string? WhyUnloadable(Problem problem, int customer, int vehicle)
    {
        IReadOnlyList<Item> items = problem.Customers[customer].Items;
        if (problem.Vehicles[vehicle].Floor is not { } floor || items.Count == 0)
        {
            return null;
        }

        // A problem of one customer keeps the packer's set-up small, since this is asked for every customer.
        var packer = new Packer(problem with { Customers = [problem.Customers[customer]] });
        if (packer.Pack(vehicle, [0], Packer.Thorough, seed: 0) is not null)
        {
            return null;
        }

        string where = Invariant($"the {floor.Length} x {floor.Width} floor of vehicle {problem.Vehicles[vehicle].Id}");
        for (int index = 0; index < items.Count; index++)
        {
            Item item = items[index];
            bool fitsTurned = item.Width <= floor.Length + Slack && item.Length <= floor.Width + Slack;
            if ((item.Length > floor.Length + Slack || item.Width > floor.Width + Slack) && !(item.Rotate && fitsTurned))
            {
                string hint = fitsTurned ? "; it would with \"rotate\": true" : "";
                return Invariant($"item {index} ({item.Length} x {item.Width}) does not fit {where}{hint}");
            }
        }

        long pieces = items.Sum(item => (long)item.Count);
        if (pieces > Packer.MostPieces)
        {
            return Invariant($"its {pieces} items are more than the {Packer.MostPieces} that can be placed on one floor");
        }

        double share = items.Sum(item => item.Length * item.Width * item.Count) / (floor.Length * floor.Width);
        return packer.Impossible
            ? Invariant($"its {pieces} items cannot share {where} (they cover {100 * share:0.#}% of its area)")
            : Invariant($"no way was found for its {pieces} items to share {where} (they cover {100 * share:0.#}% of its area)");
    }

    private static IEnumerable<string> OfTrip(Problem problem, Floor floor, IEnumerable<Stop> stops, IEnumerable<Placement> loading)
    {
        // Turn 0 must be nearest to the door: the first delivery, or the last pickup.
        IEnumerable<Stop> fromDoor = problem.Service == ServiceKind.Pickup ? stops.Reverse() : stops;
        Dictionary<string, int> turns = [];
        foreach (Stop stop in fromDoor)
        {
            turns.TryAdd(stop.Customer, turns.Count);
        }

        Customer[] customers = [.. problem.Customers.Where(customer => turns.ContainsKey(customer.Id)).DistinctBy(customer => customer.Id)];
        Dictionary<string, IReadOnlyList<Item>> items = customers.ToDictionary(customer => customer.Id, customer => customer.Items);
        List<string> faults = [];
        List<Box> boxes = [];
        foreach (Placement placed in loading)
        {
            if (!items.TryGetValue(placed.Customer, out IReadOnlyList<Item>? own))
            {
                faults.Add($"the loading holds an item of customer {placed.Customer}, who is not on the route");
            }
            else if (placed.Item < 0 || placed.Item >= own.Count)
            {
                faults.Add($"the loading holds {Name(placed)}, who has no such item");
            }
            else
            {
                Item item = own[placed.Item];
                (double across, double along) = placed.Rotated ? (item.Length, item.Width) : (item.Width, item.Length);
                var box = new Box(placed, turns[placed.Customer], placed.X + across, placed.Y + along);
                boxes.Add(box);
                if (placed.Rotated && !item.Rotate)
                {
                    faults.Add($"{Name(placed)} is turned, but may not be");
                }

                if (!(placed.X >= -Slack && placed.Y >= -Slack && box.Right <= floor.Width + Slack && box.Far <= floor.Length + Slack))
                {
                    faults.Add($"{Name(placed)} is off the floor");
                }
            }
        }

        return faults.Concat(Miscounts(customers, boxes)).Concat(Collisions(boxes));
    }

    private static IEnumerable<string> Miscounts(Customer[] customers, List<Box> boxes)
    {
        var held = boxes.CountBy(box => (box.Placed.Customer, box.Placed.Item)).ToDictionary();
        foreach (Customer customer in customers)
        {
            for (int item = 0; item < customer.Items.Count; item++)
            {
                int count = held.GetValueOrDefault((customer.Id, item)), wanted = customer.Items[item].Count;
                if (count != wanted)
                {
                    yield return Invariant($"the loading holds {count} of item {item} of customer {customer.Id}, not {wanted}");
                }
            }
        }
    }

    private static IEnumerable<string> Collisions(List<Box> boxes)
    {
        Box[] byLeft = [.. boxes.OrderBy(box => box.Placed.X)];
        HashSet<(int, int, int, int, bool)> told = [];
        for (int at = 0; at < byLeft.Length; at++)
        {
            for (int next = at + 1; next < byLeft.Length && byLeft[at].Right - byLeft[next].Placed.X > Slack; next++)
            {
                (Box early, Box late) = byLeft[at].Turn <= byLeft[next].Turn ? (byLeft[at], byLeft[next]) : (byLeft[next], byLeft[at]);
                bool overlap = Math.Min(early.Far, late.Far) - Math.Max(early.Placed.Y, late.Placed.Y) > Slack;
                bool blocks = early.Turn < late.Turn && late.Placed.Y > early.Placed.Y;
                if ((overlap || blocks) && byLeft[next].Right - byLeft[next].Placed.X > Slack
                    && told.Add((early.Turn, early.Placed.Item, late.Turn, late.Placed.Item, overlap)))
                {
                    yield return overlap
                        ? $"{Name(early.Placed)} overlaps {Name(late.Placed)}"
                        : $"{Name(late.Placed)} stands between the door and {Name(early.Placed)}";
                }
            }
        }
    }

    private static string Name(Placement placed) => Invariant($"item {placed.Item} of customer {placed.Customer}");

    private sealed record Box(Placement Placed, int Turn, double Right, double Far);
}
