namespace Islands.Routing.Simulation;

/// <summary>What the simulation needs of a customer. <paramref name="Demand"/> is null where demands are certain.</summary>
internal readonly record struct Site(bool HasWindow, double MeanDemand, Law? Demand);

/// <summary>A one-day problem's randomness as flat, read-only data that threads share.</summary>
internal sealed class SimulationModel
{
    private const int LargestPoissonTable = 2000;
    private const int WidestRangeTable = 2000;

    /// <summary>Up to this cv the floor at 0 hardly matters, so that sums of normal demands are normal.</summary>
    private const double UnflooredCv = 0.3;

    public SimulationModel(Problem problem)
    {
        Uncertainty = problem.Uncertainty ?? new();
        RandomDemand = Uncertainty.Demand is not null;
        Depots = [.. problem.Vehicles.Select(problem.DepotOf)];

        var byMean = new Dictionary<double, Law>();
        var byRange = new Dictionary<DemandRange, Law>();
        Law LawOf(Customer customer) => (customer, customer.MeanDemand(0)) switch
        {
            ({ DemandRange: { } range }, _) => byRange.GetValueOrDefault(range) ?? (byRange[range] = Within(range)),
            ({ DemandSamples: { } samples }, _) => TableLaw.Of(samples),
            (_, var mean) => byMean.GetValueOrDefault(mean) ?? (byMean[mean] = Around(mean)),
        };
        Sites = [.. problem.Customers.Select(customer => new Site(
            HasWindow: customer.Ready > 0 || double.IsFinite(customer.Due),
            customer.MeanDemand(0),
            RandomDemand ? LawOf(customer) : null))];

        // Times only show in the figures through windows and overtime.
        bool timed = problem.Customers.Any(customer => customer.Window is not null) || problem.Vehicles.Any(type => type.OvertimeCost > 0);
        TravelNoise = timed && Uncertainty.TravelCv > 0 ? BellLaw.Noise(Uncertainty.TravelCv) : null;
        ServiceNoise = timed && Uncertainty.ServiceCv > 0 ? BellLaw.Noise(Uncertainty.ServiceCv) : null;
        HasClosedForm = !Restocks && problem.Customers.All(customer => customer is { DemandRange: null, DemandSamples: null })
            && Uncertainty is { Demand: DemandDistribution.Poisson }
                or { Demand: DemandDistribution.Normal, DemandCv: > 0 and <= UnflooredCv };
    }

    public Uncertainty Uncertainty { get; }

    public Site[] Sites { get; }

    /// <summary>The depot of each type of vehicle.</summary>
    public int[] Depots { get; }

    public Law? TravelNoise { get; }

    public Law? ServiceNoise { get; }

    public bool RandomDemand { get; }

    public bool Restocks => Uncertainty.Recourse == Recourse.Restock;

    public bool Abandons => Uncertainty.Recourse == Recourse.Abandon;

    public bool HasChanceConstraint => RandomDemand && Uncertainty.MaxFailureProbability is not null;

    /// <summary>Whether the law of any sum of demands is known; see <see cref="ClosedForm"/>.</summary>
    public bool HasClosedForm { get; }

    private Law Within(DemandRange range) =>
        Restocks || range.High - range.Low < WidestRangeTable ? TableLaw.Uniform(range) : new RangeLaw(range);

    private Law Around(double mean) => Uncertainty.Demand switch
    {
        DemandDistribution.Poisson when mean > 0 =>
            Restocks || mean <= LargestPoissonTable ? TableLaw.Poisson(mean) : new BellLaw(mean, Math.Sqrt(mean), floor: 0, poisson: true),
        DemandDistribution.Normal when mean * Uncertainty.DemandCv is > 0 and var deviation =>
            Restocks ? TableLaw.RoundedNormal(mean, deviation) : new BellLaw(mean, deviation, floor: 0),
        _ => TableLaw.Of([mean]),
    };
}
