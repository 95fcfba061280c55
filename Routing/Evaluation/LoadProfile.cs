namespace Islands.Routing;

/// <summary>
/// What is aboard along a route, per kind of load and at mean demands: the trip's deliveries still to make, what it has collected,
/// and the shipments between their ends.
/// </summary>
internal sealed class LoadProfile
{
    private readonly double[][] _before, _after;

    /// <param name="problem">Says whether goods are delivered or collected.</param>
    /// <param name="route">The stops in driving order.</param>
    /// <param name="customers">The customer of each.</param>
    /// <param name="shipments">For each, the shipment that it is an end of. Null where there are none.</param>
    public LoadProfile(Problem problem, IReadOnlyList<Stop> route, Customer[] customers, Shipment?[]? shipments = null)
    {
        Quantities = [.. route.Select((stop, position) => Quantity(problem, customers[position], stop))];
        (_before, _after, Peak) = (new double[route.Count][], new double[route.Count][], new double[problem.LoadKinds]);
        bool collects = problem.Service == ServiceKind.Pickup;
        foreach (var trip in Trips.Of(route))
        {
            var (first, end) = (trip.Start.Value, trip.End.Value);
            for (int stop = first; stop < end; stop++)
            {
                (_before[stop], _after[stop]) = (stop == first ? new double[Peak.Length] : _after[stop - 1], new double[Peak.Length]);
            }

            for (int kind = 0; kind < Peak.Length; kind++)
            {
                // Each part is summed from the end at which it is 0, so that rounding leaves nothing aboard there.
                for (int stop = end - 1; stop >= first && !collects; stop--)
                {
                    _before[stop][kind] = _after[stop][kind] + Quantities[stop][kind];
                }

                double collected = 0;
                for (int stop = first; stop < end; stop++)
                {
                    collected += (collects ? Quantities[stop][kind] : 0) + customers[stop].Return(kind);
                    _after[stop][kind] += collected;
                }
            }

            if (shipments is not null)
            {
                AddShipments(trip, customers, shipments);
            }
        }

        for (int stop = 0; stop < route.Count; stop++)
        {
            for (int kind = 0; kind < Peak.Length; kind++)
            {
                Peak[kind] = Math.Max(Peak[kind], Math.Max(_before[stop][kind], _after[stop][kind]));
            }
        }
    }

    /// <summary>The demand that is met at each stop.</summary>
    public double[][] Quantities { get; }

    /// <summary>The most that is aboard on any leg.</summary>
    public double[] Peak { get; }

    /// <summary>The demand that is met at one stop: its quantity, the products that it names, or else all of the customer's.</summary>
    public static double[] Quantity(Problem problem, Customer customer, Stop stop)
    {
        double[] quantity = new double[problem.LoadKinds];
        for (int kind = 0; kind < quantity.Length; kind++)
        {
            quantity[kind] = stop.Products?.Contains(kind) == false ? 0
                : stop.Quantity?.ElementAtOrDefault(kind) ?? customer.MeanDemand(kind);
        }

        return quantity;
    }

    /// <summary>The load on the leg into a stop. At a trip's first stop, that is what the trip leaves with.</summary>
    public double[] Before(int stop) => _before[stop];

    public double[] After(int stop) => _after[stop];

    /// <summary>One that is not delivered stays aboard to the trip's end, and one that was not picked up takes nothing off.</summary>
    private void AddShipments(Range trip, Customer[] customers, Shipment?[] shipments)
    {
        var aboard = new List<Shipment>();
        for (int stop = trip.Start.Value; stop < trip.End.Value; stop++)
        {
            if (shipments[stop] is { } own)
            {
                aboard.RemoveAll(other => ReferenceEquals(other, own));
                if (own.Pickup == customers[stop].Id)
                {
                    aboard.Add(own);
                }
            }

            for (int kind = 0; kind < Peak.Length; kind++)
            {
                _after[stop][kind] += aboard.Sum(shipment => shipment.Amount(kind));
            }
        }
    }
}
