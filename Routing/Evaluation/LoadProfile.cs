namespace Islands.Routing;

/// <summary>
/// What is aboard along a route, per kind of load and at mean demands: the deliveries still to make, plus what has been collected.
/// </summary>
internal sealed class LoadProfile
{
    /// <param name="problem">Says whether goods are delivered or collected.</param>
    /// <param name="route">The stops in driving order.</param>
    /// <param name="customers">The customer of each.</param>
    public LoadProfile(Problem problem, IReadOnlyList<Stop> route, Customer[] customers)
    {
        int stops = route.Count;
        Quantities = [.. route.Select((stop, position) => Quantity(problem, customers[position], stop))];
        HasReturns = Array.Exists(customers, customer => customer.Returns.Count > 0);
        Aboard = [.. Enumerable.Range(0, stops + 1).Select(_ => new double[problem.LoadKinds])];
        Peak = new double[problem.LoadKinds];
        bool collects = problem.Service == ServiceKind.Pickup;
        for (int kind = 0; kind < Peak.Length; kind++)
        {
            // Each part is summed from the end at which it is 0, so that rounding leaves nothing aboard there.
            for (int stop = stops - 1; stop >= 0 && !collects; stop--)
            {
                Aboard[stop][kind] = Aboard[stop + 1][kind] + Quantities[stop][kind];
            }

            double collected = 0;
            Peak[kind] = Aboard[0][kind];
            for (int stop = 0; stop < stops; stop++)
            {
                collected += (collects ? Quantities[stop][kind] : 0) + customers[stop].Return(kind);
                Aboard[stop + 1][kind] += collected;
                Peak[kind] = Math.Max(Peak[kind], Aboard[stop + 1][kind]);
            }
        }
    }

    public bool HasReturns { get; }

    /// <summary>The demand that is met at each stop.</summary>
    public double[][] Quantities { get; }

    /// <summary>The load on the leg into each stop, and last on the leg to the route's end.</summary>
    public double[][] Aboard { get; }

    /// <summary>The most that is aboard on any leg.</summary>
    public double[] Peak { get; }

    public double[] After(int stop) => Aboard[stop + 1];

    /// <summary>The demand that is met at one stop: all of the customer's, or with split products what the stop names.</summary>
    public static double[] Quantity(Problem problem, Customer customer, Stop stop)
    {
        double[] quantity = new double[problem.LoadKinds];
        for (int kind = 0; kind < quantity.Length; kind++)
        {
            quantity[kind] = stop.Products?.Contains(kind) == false ? 0 : customer.MeanDemand(kind);
        }

        return quantity;
    }
}
