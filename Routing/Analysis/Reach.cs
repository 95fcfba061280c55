namespace Islands.Routing;

/// <summary>The way from a depot to a customer, and back.</summary>
internal readonly record struct OutAndBack(PlannedLeg Out, PlannedLeg Back);

/// <summary>
/// Lower bounds on the way to a customer and back. With a matrix or with rounding, a way through other customers can be shorter
/// than the direct one, or be the only one.
/// </summary>
internal sealed class Reach(Problem problem, Network network)
{
    /// <summary>Up to this many customers, rounded distances are searched like a matrix.</summary>
    private const int SearchedCustomers = 2000;

    private readonly Dictionary<int, OutAndBack[]> _shortest = [];

    public OutAndBack Direct(int depot, int customer)
    {
        int location = problem.Depots.Count + customer;
        return new(network.Leg(depot, location), network.Leg(location, depot));
    }

    /// <summary>No route reaches the customer with less distance or time; each of the four figures is bounded by itself.</summary>
    public OutAndBack Shortest(int depot, int customer)
    {
        if (problem.Travel is { Distances: null, Durations: null } travel
            && (travel.Rounding == Rounding.None || problem.Customers.Count > SearchedCustomers))
        {
            // Rounding can save up to one step on each leg; allow for a long route of such legs.
            double step = travel.Rounding switch { Rounding.Nearest => 0.5, Rounding.Tenths => 0.1, _ => 0 };
            double distance = Math.Max(0, Direct(depot, customer).Out.Distance - (100 * step));
            var leg = new PlannedLeg(distance, distance * network.Pace, HasRoad: true);
            return new(leg, leg);
        }

        if (!_shortest.TryGetValue(depot, out var ways))
        {
            ways = [.. Bounds(depot, outward: true).Zip(Bounds(depot, outward: false), (there, back) => new OutAndBack(there, back))];
            _shortest[depot] = ways;
        }

        return ways[customer];
    }

    private IEnumerable<PlannedLeg> Bounds(int depot, bool outward)
    {
        double[] distances = Search(depot, outward, timed: false), durations = Search(depot, outward, timed: true);
        return distances.Zip(durations, (distance, duration) =>
            double.IsFinite(distance) ? new PlannedLeg(distance, duration, HasRoad: true) : PlannedLeg.NoRoad);
    }

    /// <summary>
    /// Dijkstra's algorithm over customers only, since a route passes no depot. Passing a customer takes its service time.
    /// </summary>
    private double[] Search(int depot, bool outward, bool timed)
    {
        int first = problem.Depots.Count;
        double[] best = new double[problem.Customers.Count];
        Array.Fill(best, double.PositiveInfinity);
        int[] open = [.. Enumerable.Range(0, best.Length)];
        (int location, double spent) = (depot, 0);
        for (int left = open.Length; left > 0 && double.IsFinite(spent); left--)
        {
            int nearest = 0;
            for (int slot = 0; slot < left; slot++)
            {
                int customer = open[slot];
                var (from, to) = outward ? (location, first + customer) : (first + customer, location);
                if (network.Leg(from, to) is { HasRoad: true } leg)
                {
                    best[customer] = Math.Min(best[customer], spent + (timed ? leg.Duration : leg.Distance));
                }

                nearest = best[customer] < best[open[nearest]] ? slot : nearest;
            }

            int reached = open[nearest];
            open[nearest] = open[left - 1];
            (location, spent) = (first + reached, best[reached] + (timed ? problem.Customers[reached].Service : 0));
        }

        return best;
    }
}
