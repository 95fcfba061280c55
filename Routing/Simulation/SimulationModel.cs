using MathNet.Numerics.Distributions;

namespace Islands.Routing.Simulation;

/// <summary>What the simulation needs of a customer.</summary>
/// <param name="HasWindow">Whether it can be reached early or late.</param>
/// <param name="IsPlain">Whether a route through it can be <see cref="RouteProfile.IsPlain"/>.</param>
/// <param name="MeanDemand">Of the first kind of load.</param>
/// <param name="Collected">What comes aboard, all kinds together: returns and a shipment. Negative at a shipment's delivery.</param>
/// <param name="IsDivided">Whether several visits share its demand.</param>
/// <param name="Demand">Null where demands are certain.</param>
internal readonly record struct Site(bool HasWindow, bool IsPlain, double MeanDemand, double Collected, bool IsDivided, Law? Demand);

/// <summary>A one-day problem's randomness as flat, read-only data that threads share.</summary>
internal sealed class SimulationModel
{
    private const int LargestPoissonTable = 2000;
    private const int WidestRangeTable = 2000;
    private const int PartsWithOwnRows = 128;

    /// <summary>Up to this cv the floor at 0 hardly matters, so that sums of normal demands are normal.</summary>
    private const double UnflooredCv = 0.3;

    public SimulationModel(Problem problem)
    {
        Uncertainty = problem.Uncertainty ?? new();
        RandomDemand = Uncertainty.Demand is not null;
        (VehicleTypes, Visits) = (problem.Vehicles.Count, VisitTerms.All(problem));

        var byMean = new Dictionary<double, Law>();
        var byRange = new Dictionary<DemandRange, Law>();
        Law LawOf(Customer customer) => (customer, customer.MeanDemand(0)) switch
        {
            ({ DemandRange: { } range }, _) => byRange.GetValueOrDefault(range) ?? (byRange[range] = Within(range)),
            ({ DemandSamples: { } samples }, _) => TableLaw.Of(samples),
            (_, var mean) => byMean.GetValueOrDefault(mean) ?? (byMean[mean] = Around(mean)),
        };

        var orders = new Orders(problem);

        // Restocking can undo the skipping of a setup, so that the work at a stop differs from day to day.
        Sites = [.. problem.Customers.Select((customer, index) => new Site(
            HasWindow: customer.Ready > 0 || double.IsFinite(customer.Due),
            IsPlain: Visits[problem.Depots.Count + index].Windows is null
                && !(Restocks && (customer.Setup > 0 || customer.SetupByVehicle.Count > 0)),
            customer.MeanDemand(0),
            customer.Returns.Sum() + ((orders.IsPickup(index) ? 1 : -1) * (orders.ShipmentOf(index)?.Load.Sum() ?? 0)),
            orders.IsDivided(index),
            RandomDemand ? LawOf(customer) : null))];
        RowOwners = Sites.Length + (Array.Exists(Sites, site => site.IsDivided) ? PartsWithOwnRows : 0);

        // Noise is only drawn where it changes more than the means of driving and working, which are known.
        bool timed = problem.Customers.Any(customer => customer.HasWindow) || problem.Vehicles.Any(type =>
            type.OvertimeCost > 0 || type.Breaks.Count > 0 || type.Rest is not null || PricesTime(type) || type.Reloads
            || problem.Travel.For(type.Profile).Traffic is not null);
        (TravelMean, ServiceMean) = (MeanOfNoise(Uncertainty.TravelCv), MeanOfNoise(Uncertainty.ServiceCv));
        TravelNoise = timed && Uncertainty.TravelCv > 0 ? BellLaw.Noise(Uncertainty.TravelCv) : null;
        ServiceNoise = timed && Uncertainty.ServiceCv > 0 ? BellLaw.Noise(Uncertainty.ServiceCv) : null;
        HasClosedForm = !Restocks && problem.Customers.All(customer => customer is { DemandRange: null, DemandSamples: null })
            && Uncertainty is { Demand: DemandDistribution.Poisson }
                or { Demand: DemandDistribution.Normal, DemandCv: > 0 and <= UnflooredCv };
    }

    public Uncertainty Uncertainty { get; }

    public Site[] Sites { get; }

    /// <summary>A <see cref="ScenarioSet"/> has rows for each customer, and then for each <see cref="OwnerOfPart"/>.</summary>
    public int RowOwners { get; }

    /// <summary>By place.</summary>
    public VisitTerms[] Visits { get; }

    public int VehicleTypes { get; }

    /// <summary>The expected time of a leg over its planned time. The floor at 0 puts it above 1, as it does for service.</summary>
    public double TravelMean { get; }

    public double ServiceMean { get; }

    public Law? TravelNoise { get; }

    public Law? ServiceNoise { get; }

    public bool RandomDemand { get; }

    public bool Restocks => Uncertainty.Recourse == Recourse.Restock;

    public bool Abandons => Uncertainty.Recourse == Recourse.Abandon;

    public bool HasChanceConstraint => RandomDemand && Uncertainty.MaxFailureProbability is not null;

    /// <summary>Whether the law of any sum of demands is known; see <see cref="ClosedForm"/>.</summary>
    public bool HasClosedForm { get; }

    public static bool PricesTime(Vehicle type) => type.DurationCost + type.DrivingCost + type.ServiceCost > 0;

    /// <summary>Visits to divided customers are numbered, and take their noise from these rows, so that each has its own.</summary>
    public int OwnerOfPart(int part) => Sites.Length + (part % PartsWithOwnRows);

    private static double MeanOfNoise(double cv) => cv > 0 ? Normal.CDF(0, 1, 1 / cv) + (cv * Normal.PDF(0, 1, 1 / cv)) : 1;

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
