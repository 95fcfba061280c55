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
        Aboard = new double[stops + 1][];

        // Summed from the end at which the vehicle is empty, so that rounding leaves nothing aboard there.
        bool collects = problem.Service == ServiceKind.Pickup;
        double[] aboard = Aboard[collects ? 0 : stops] = new double[problem.LoadKinds];
        for (int step = 0; step < stops; step++)
        {
            int stop = collects ? step : stops - 1 - step;
            aboard = Aboard[collects ? stop + 1 : stop] = Sum(aboard, Quantities[stop]);
        }

        Peak = aboard;
    }

    /// <summary>What changes hands at each stop.</summary>
    public double[][] Quantities { get; }

    /// <summary>The load on the leg into each stop, and last on the leg to the route's end.</summary>
    public double[][] Aboard { get; }

    /// <summary>The most that is aboard on any leg.</summary>
    public double[] Peak { get; }

    public double[] After(int stop) => Aboard[stop + 1];

    /// <summary>What changes hands at one stop: the customer's demand, or with split products those that the stop names.</summary>
    public static double[] Quantity(Problem problem, Customer customer, Stop stop)
    {
        double[] quantity = new double[problem.LoadKinds];
        for (int kind = 0; kind < quantity.Length; kind++)
        {
            quantity[kind] = stop.Products?.Contains(kind) == false ? 0 : customer.MeanDemand(kind);
        }

        return quantity;
    }

    private static double[] Sum(double[] first, double[] second)
    {
        double[] sum = new double[first.Length];
        for (int kind = 0; kind < sum.Length; kind++)
        {
            sum[kind] = first[kind] + second[kind];
        }

        return sum;
    }
}
