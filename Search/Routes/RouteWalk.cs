namespace Islands.Search.Routes;

/// <summary>Defines a route's figures and violations at mean values, under every rule. The fast pricers must agree with it.</summary>
internal sealed class RouteWalk(Instance instance)
{
    private readonly Departures _departures = new(instance);

    public CapacityRule Capacity { get; } = new(instance);

    public AssignmentRule[] AssignmentRules { get; } = AssignmentRule.Of(instance);

    /// <summary>Null where the plain walk knows all of the problem's rules.</summary>
    public ScheduledWalk? Scheduled { get; } = instance.IsScheduled ? new(instance) : null;

    /// <summary>When a route leaves and takes its breaks. The breaks are null for a vehicle that has none to take.</summary>
    public (double Departure, RouteBreak[]? Breaks) Timetable(VehicleType type, ReadOnlySpan<int> stops) =>
        Scheduled?.Timetable(type, stops) ?? (_departures.Choose(type, stops), null);

    public (Figures Figures, ByRule Violation) Drive(VehicleType type, ReadOnlySpan<int> stops)
    {
        if (stops.IsEmpty)
        {
            return default;
        }

        if (Scheduled is not null)
        {
            LegTotals legs = Scheduled.Load(type, stops);
            return Judge(type, stops, legs, Scheduled.Time(type, stops));
        }

        double departure = type.DepartureMatters ? _departures.Choose(type, stops) : type.Opens;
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
            + state.LateCost + ((vehicle.OvertimeCost ?? 0) * overtime) + (vehicle.DurationCost * (state.Clock - departure));
        return (Figures.OfRoute(vehicle, operating, litres, state.Lateness, state.OnTime), violation);
    }

    /// <summary>The same for a route whose legs and schedule are known.</summary>
    public (Figures Figures, ByRule Violation) Judge(VehicleType type, ReadOnlySpan<int> stops, in LegTotals legs, in Schedule schedule)
    {
        ByRule violation = default;
        violation[Rule.Capacity] = Capacity.Violation(type, stops);
        violation[Rule.Time] = Excess.Over(schedule.Violation(type.Terms), 0);
        violation[Rule.Distance] = DistanceRule.Violation(type, legs.Distance);
        CheckAssignment(type, stops, ref violation);
        return (ScheduledWalk.FiguresOf(type, legs, schedule), violation);
    }

    public void CheckAssignment(VehicleType type, ReadOnlySpan<int> stops, ref ByRule violation)
    {
        foreach (AssignmentRule rule in AssignmentRules)
        {
            violation[rule.Name] = rule.Violation(type, stops);
        }
    }
}
