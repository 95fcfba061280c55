namespace Islands.Routing.Simulation;

/// <summary>The ways to a route's expectations that need no scenarios, with their scratch space. One per thread.</summary>
internal sealed class ExactMethods(SimulationModel model)
{
    /// <summary>Multiplications per stop allowed for an exact chance of failing. It is high, since a hard limit depends on it.</summary>
    private const long ChanceEffort = 300_000;

    public RestockRecursion Recursion { get; } = new();

    public LoadDistribution Distribution { get; } = new();

    public ClosedForm ClosedForm { get; } = new(model);

    /// <summary>Null where no exact method suits the route. Under restocking the route must hold its policy.</summary>
    public double? FailureProbability(RouteProfile route) => ClosedForm.FailureProbability(route)
        ?? (model.Restocks || LoadDistribution.Suits(route, ChanceEffort) ? Distribution.FailureProbability(route) : null);
}
