namespace Islands.Search.Pricing;

/// <summary>
/// A rough price for the risk of filling a vehicle when demands are random. It only steers insertion, which at mean values
/// would fill every vehicle, only for the simulation to reject the result.
/// </summary>
internal sealed class FailureEstimate
{
    private const int Steps = 256;

    private readonly Instance _instance;
    private readonly CostModel _costs;
    private readonly Uncertainty _uncertainty;

    // By vehicle type, then by load in steps up to the most that it may be given.
    private readonly float[][] _chances;

    public FailureEstimate(Instance instance, CostModel costs)
    {
        (_instance, _costs, _uncertainty) = (instance, costs, instance.Problem.Uncertainty!);
        IReadOnlyList<Customer> customers = instance.Problem.Customers;
        double variancePerUnit = customers.Sum(Variance) / Math.Max(1e-9, customers.Sum(customer => customer.MeanDemand(0)));
        _chances = [.. instance.TypeOf.Select(type => Enumerable.Range(0, Steps + 1).Select(step =>
        {
            // The logistic curve with this slope is within 0.01 of the normal distribution.
            double load = type.Capacity * step / Steps;
            double deviations = (load - type.Vehicle.Capacity[0]) / Math.Sqrt((variancePerUnit * load) + 1e-12);
            return (float)(1 / (1 + Math.Exp(-1.702 * deviations)));
        }).ToArray())];
    }

    public double PriceOfAdding(VehicleType type, double load, int node)
    {
        ref readonly Node visit = ref _instance.Nodes[node];
        double before = Chance(type, load), after = Chance(type, load + visit.Demand), limit = _uncertainty.MaxFailureProbability ?? 1;
        double drive = _uncertainty.Recourse == Recourse.Abandon ? 0 : _costs.Rates[type.Index].Distance * visit.RoundTrip;
        double perFailure = drive + (_costs.Weights.Operating * _uncertainty.FailureCost) + _costs.Weights.OnTime;
        return (perFailure * (after - before))
            + (_costs.Penalties[Rule.Risk] * (Excess.Over(after, limit) - Excess.Over(before, limit)));
    }

    private double Chance(VehicleType type, double load) => _chances[type.Index][Math.Clamp((int)(load / type.Capacity * Steps), 0, Steps)];

    private double Variance(Customer customer)
    {
        double mean = customer.MeanDemand(0);
        return (customer.DemandRange, customer.DemandSamples, _uncertainty.Demand) switch
        {
            ({ } range, _, _) => (Math.Pow(range.High - (double)range.Low + 1, 2) - 1) / 12,
            (_, { } samples, _) => samples.Average(sample => (sample - mean) * (sample - mean)),
            (_, _, DemandDistribution.Poisson) => mean,
            (_, _, DemandDistribution.Normal) => Math.Pow(_uncertainty.DemandCv * mean, 2),
            _ => 0,
        };
    }
}
