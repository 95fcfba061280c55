using static Islands.Routing.PlanVerifier;
using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>The hard rules on a route's reloads, and on what its trips carry. Breaches are added to <paramref name="faults"/>.</summary>
internal sealed class GoodsRules(Problem problem, Timeline timeline, Route route, LoadProfile loads, List<string> faults)
{
    private readonly Range[] _trips = [.. Trips.Of(route.Stops)];

    private Vehicle Vehicle => timeline.Vehicle;

    public void Check(Customer[] customers, Ride[] rides, Orders orders)
    {
        CheckReloads();
        foreach (var (index, trip) in _trips.Index())
        {
            string onTrip = _trips.Length > 1 ? $" on trip {index + 1}" : "";
            CheckCapacity(trip, onTrip);
            if (problem.StopOrder != StopOrder.Any)
            {
                CheckStopOrder(customers[trip], loads.Quantities[trip], onTrip);
            }
        }

        if (problem.Shipments.Count > 0)
        {
            CheckPairs(rides, orders);
            CheckRideLimits(rides);
        }
    }

    private void CheckReloads()
    {
        foreach (var (position, stop) in route.Stops.Index())
        {
            if (stop.ReloadBefore is not { } depot)
            {
                continue;
            }

            if (position == 0)
            {
                faults.Add($"reloads before its first stop, customer {stop.Customer}, but only a later stop can begin a new trip");
            }
            else if (!Vehicle.ReloadAt.Contains(depot))
            {
                faults.Add($"reloads at depot {depot} before customer {stop.Customer}, but "
                    + (Vehicle.ReloadAt.Count == 0 ? "the vehicle has no reloadAt" : $"reloadAt allows only {Some(Vehicle.ReloadAt)}"));
            }
        }

        if (_trips.Length - 1 > Vehicle.MaxReloads)
        {
            faults.Add($"reload count {_trips.Length - 1} exceeds maxReloads, {Vehicle.MaxReloads}");
        }
    }

    private void CheckCapacity(Range trip, string onTrip)
    {
        double factor = problem.Uncertainty?.LoadFactor ?? 1;
        for (int kind = 0; kind < problem.LoadKinds; kind++)
        {
            // Where goods only come off or only go on, the fullest leg is the first or the last, which needs no saying.
            var (load, where) = (loads.Before(trip.Start.Value)[kind], "");
            for (int stop = trip.Start.Value; stop < trip.End.Value; stop++)
            {
                if (loads.After(stop)[kind] > load)
                {
                    load = loads.After(stop)[kind];
                    where = problem.Service == ServiceKind.Pickup ? "" : $" after customer {route.Stops[stop].Customer}";
                }
            }

            if (load > (Vehicle.Capacity[kind] * factor) + Slack)
            {
                faults.Add($"load {Number(load)}{OfProduct(problem, kind)}{where}{onTrip} exceeds the capacity, "
                    + Number(Vehicle.Capacity[kind]) + (factor == 1 ? "" : $", times loadFactor {Number(factor)}"));
            }
        }
    }

    /// <summary>Only demands and returns count here, and not the ends of shipments.</summary>
    private void CheckStopOrder(Customer[] customers, double[][] quantities, string onTrip)
    {
        int firstCollection = Array.FindIndex(customers, customer => customer.Returns.Any(load => load > 0));
        int lastDelivery = Array.FindLastIndex(quantities, quantity => quantity.Any(load => load > 0));
        if (firstCollection >= 0 && lastDelivery > firstCollection)
        {
            faults.Add($"delivers to customer {customers[lastDelivery].Id} after collecting returns at customer "
                + $"{customers[firstCollection].Id}{onTrip}, but stopOrder is {Name(problem.StopOrder)}");
        }
        else if (firstCollection >= 0 && lastDelivery < 0 && problem.StopOrder == StopOrder.Backhauls)
        {
            faults.Add($"collects returns at customer {customers[firstCollection].Id} and delivers nothing{onTrip}, "
                + "but stopOrder is backhauls");
        }
    }

    private void CheckPairs(Ride[] rides, Orders orders)
    {
        HashSet<int> paired = [.. rides.Select(ride => ride.Pickup), .. rides.Select(ride => ride.Delivery)];
        for (int index = 0; index < timeline.Calls.Length; index++)
        {
            ref readonly var call = ref timeline.Calls[index];
            if (call.Kind == ActivityKind.Visit && !paired.Contains(index) && orders.ShipmentOf(timeline.IndexOf(call)) is { } shipment)
            {
                faults.Add(orders.IsPickup(timeline.IndexOf(call))
                    ? $"the pickup at customer {shipment.Pickup} is not followed on its trip by the delivery at {shipment.Delivery}"
                    : $"the delivery at customer {shipment.Delivery} does not follow the pickup at {shipment.Pickup} on its trip");
            }
        }
    }

    private void CheckRideLimits(Ride[] rides)
    {
        foreach (var (shipment, pickup, delivery) in rides)
        {
            double time = timeline.Calls[delivery].Times.Start - timeline.Calls[pickup].Times.Leave;
            if (time > shipment.MaxRide + Slack)
            {
                faults.Add($"the ride from customer {shipment.Pickup} to {shipment.Delivery} takes {Number(time)}, "
                    + $"but maxRide is {Number(shipment.MaxRide!.Value)}");
            }
        }
    }
}
