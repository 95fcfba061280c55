namespace Islands.Coordinator;

/// <summary>Settings laid over a problem, also where its format cannot state them. Null leaves a setting as it is.</summary>
/// <param name="Objectives">What to optimise.</param>
/// <param name="TravelCv">Standard deviation over mean of travel times.</param>
/// <param name="ServiceCv">The same for service times.</param>
/// <param name="DemandCv">The same for demands, which become normal.</param>
/// <param name="LateCost">The price of lateness at customers that have a window and no price of their own.</param>
internal sealed record Adjustments(
    IReadOnlyList<Objective>? Objectives,
    double? TravelCv = null,
    double? ServiceCv = null,
    double? DemandCv = null,
    double? LateCost = null)
{
    /// <summary>Takes a valid problem and returns one.</summary>
    public Problem ApplyTo(Problem problem)
    {
        if (Objectives is null && (TravelCv ?? ServiceCv ?? DemandCv ?? LateCost) is null)
        {
            return problem;
        }

        Problem adjusted = problem with
        {
            Objectives = Objectives ?? problem.Objectives,
            Customers = LateCost is null ? problem.Customers : [.. problem.Customers.Select(Soften)],
            Uncertainty = (TravelCv ?? ServiceCv ?? DemandCv) is null ? problem.Uncertainty : Randomise(problem.Uncertainty ?? new()),
        };
        ProblemValidator.Validate(adjusted);
        return adjusted;
    }

    private Customer Soften(Customer customer) =>
        customer is { HasWindow: true, LateCost: null } ? customer with { LateCost = LateCost } : customer;

    private Uncertainty Randomise(Uncertainty given) => given with
    {
        TravelCv = TravelCv ?? given.TravelCv,
        ServiceCv = ServiceCv ?? given.ServiceCv,
        Demand = DemandCv is null ? given.Demand : DemandDistribution.Normal,
        DemandCv = DemandCv ?? given.DemandCv,
    };
}
