namespace Islands.Search.Routes;

/// <summary>Defines a route's figures and violations at mean values, under every rule. The fast pricers must agree with it.</summary>
internal sealed class RouteWalk(Instance instance)
{
    public CapacityRule Capacity { get; } = new(instance);

    public AssignmentRule[] AssignmentRules { get; } = AssignmentRule.Of(instance);

    public Departures Departures { get; } = new(instance);

    public (Figures Figures, ByRule Violation) Drive(VehicleType type, ReadOnlySpan<int> stops)
    {
        if (stops.IsEmpty)
        {
            return default;
        }

        double departure = type.DepartureMatters ? Departures.Choose(type, stops) : type.Opens;
        var state = new WalkState(instance, type, departure);
        foreach (int stop in stops)
        {
            state.Step(stop);
        }

        double overtime = state.Finish();
        ByRule violation = default;
        violation[Rule.Capacity] = Capacity.Violation(type, stops);
        violation[Rule.Time] = TimeRule.Violation(type, state.TimeWarp, state.Clock - departure);
        violation[Rule.Distance] = DistanceRule.Violation(type, state.Distance);
        CheckAssignment(type, stops, ref violation);

        Vehicle vehicle = type.Vehicle;
        double litres = (type.LitresPerDistance * state.Distance)
            + (type.LitresPerLoadDistance * type.LoadDistance(state.Weight, state.Distance, state.LoadDistance));
        double operating = vehicle.FixedCost + (vehicle.DistanceCost * state.Distance) + (vehicle.WaitCost * state.Waiting)
            + state.LateCost + ((vehicle.OvertimeCost ?? 0) * overtime);
        return (Figures.OfRoute(vehicle, operating, litres, state.Lateness, state.OnTime), violation);
    }

    public void CheckAssignment(VehicleType type, ReadOnlySpan<int> stops, ref ByRule violation)
    {
        foreach (AssignmentRule rule in AssignmentRules)
        {
            violation[rule.Name] = rule.Violation(type, stops);
        }
    }
}
