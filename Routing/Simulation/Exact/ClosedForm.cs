using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Islands.Routing.Simulation;

/// <summary>
/// Exact failures where sums of demands have a known law: Poisson, or normal. The k-th round trip falls on the stop where the sum
/// first passes k loads, so a route takes one table look-up per stop. Tables fill as they are used. One per thread.
/// </summary>
internal sealed class ClosedForm(SimulationModel model)
{
    /// <summary>A sum never strays further than this many standard deviations.</summary>
    private const int Reach = 7;

    private const int NormalSteps = 128;
    private const double LargestPoissonCapacity = 1e6;

    /// <summary>Routes of more loads than this are left to the simulation, which bounds the tables.</summary>
    private const int MostLoads = 16;

    private readonly bool _poisson = model.Uncertainty.Demand == DemandDistribution.Poisson;
    private readonly PoissonTable?[] _tables = new PoissonTable?[model.VehicleTypes];

    /// <summary>Everything but the clock and fuel. False where the form does not hold for this route.</summary>
    public bool TryMeans(RouteProfile route, out RouteMeans means)
    {
        means = default;
        if (!Suits(route, out double total, out double totalVariance, out double largest))
        {
            return false;
        }

        // Fetching first drives the same trips as splitting, as long as a second failure is out of the question.
        if (!model.Abandons && !model.Uncertainty.SplitOnFailure
            && total + largest + (Reach * Math.Sqrt(totalVariance)) > 2 * route.Capacity)
        {
            return false;
        }

        double mean = 0, variance = 0;
        foreach (ref readonly var leg in route.Legs)
        {
            double demand = model.Sites[leg.Customer].MeanDemand;
            mean += demand;
            variance += Variance(demand);
            var (failed, trips) = Overflow(route, mean, variance);
            double failures = model.Abandons ? failed : trips;
            means.ExtraDistance += (failures - means.Failures) * (model.Abandons ? route.AbandonedExtra(leg) : leg.ToDepot + leg.FromDepot);
            means.OnTime += model.Abandons ? 1 - failed : 1;
            (means.Failures, means.Failed) = (failures, failed);
        }

        return true;
    }

    public double? FailureProbability(RouteProfile route) =>
        Suits(route, out double mean, out double variance, out _) ? Overflow(route, mean, variance).Failed : null;

    private bool Suits(RouteProfile route, out double mean, out double variance, out double largest)
    {
        (mean, variance, largest) = (0, 0, 0);
        if (!model.HasClosedForm || (_poisson && route.Capacity is < 1 or > LargestPoissonCapacity))
        {
            return false;
        }

        foreach (ref readonly var leg in route.Legs)
        {
            double demand = model.Sites[leg.Customer].MeanDemand;
            mean += demand;
            variance += Variance(demand);
            largest = double.MaxNative(largest, demand);
        }

        return mean <= MostLoads * route.Capacity;
    }

    private double Variance(double mean) => _poisson ? mean : model.Uncertainty.DemandCv * model.Uncertainty.DemandCv * mean * mean;

    /// <summary>The chance that a sum of demands passes the capacity, and the expected number of further loads that it takes.</summary>
    private (double Failed, double Trips) Overflow(RouteProfile route, double mean, double variance)
    {
        if (_poisson)
        {
            return (_tables[route.VehicleIndex] ??= new PoissonTable(route.Capacity)).At(mean);
        }

        double deviation = Math.Sqrt(variance), failed = 0, trips = 0;
        for (int loads = 1; (loads * route.Capacity) - mean < Reach * deviation; loads++)
        {
            double chance = NormalTable.Above(((loads * route.Capacity) - mean) / deviation);
            (failed, trips) = (loads == 1 ? chance : failed, trips + chance);
        }

        return (failed, trips);
    }

    private static class NormalTable
    {
        private static readonly double[] Tails =
            [.. Enumerable.Range(0, (2 * Reach * NormalSteps) + 2).Select(step => Normal.CDF(0, 1, Reach - ((double)step / NormalSteps)))];

        public static double Above(double deviations)
        {
            double place = (double.MaxNative(deviations, -Reach) + Reach) * NormalSteps;
            int step = (int)place;
            return Tails[step] + ((place - step) * (Tails[step + 1] - Tails[step]));
        }
    }

    /// <summary>By mean, in steps of a power of two that is small against the deviation, so that whole means mostly hit an entry.</summary>
    private sealed class PoissonTable(double capacity)
    {
        private readonly double _stepsPerUnit = Math.ScaleB(128, -Math.ILogB(Math.Sqrt(capacity)));
        private (double Failed, double Trips)?[] _entries = [];

        public (double Failed, double Trips) At(double mean)
        {
            double place = mean * _stepsPerUnit, share = place - (int)place;
            var below = Entry((int)place);
            var above = share > 0 ? Entry((int)place + 1) : below;
            return (below.Failed + (share * (above.Failed - below.Failed)), below.Trips + (share * (above.Trips - below.Trips)));
        }

        private (double Failed, double Trips) Entry(int step)
        {
            if (step >= _entries.Length)
            {
                Array.Resize(ref _entries, Math.Max(2 * step, 1024));
            }

            return _entries[step] ??= Compute(step / _stepsPerUnit);
        }

        private (double Failed, double Trips) Compute(double mean)
        {
            double failed = 0, trips = 0;
            for (int loads = 1; mean > 0 && loads * capacity < mean + (Reach * Math.Sqrt(mean)) + 12; loads++)
            {
                double chance = SpecialFunctions.GammaLowerRegularized(Math.Floor((loads * capacity) + PlanVerifier.Slack) + 1, mean);
                (failed, trips) = (loads == 1 ? chance : failed, trips + chance);
            }

            return (failed, trips);
        }
    }
}
