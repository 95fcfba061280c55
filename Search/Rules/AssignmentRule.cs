namespace Islands.Search.Rules;

/// <summary>A rule on which visits a vehicle has, whatever their order. The walk and every pricer apply it as it stands here.</summary>
internal abstract class AssignmentRule(Rule name)
{
    public Rule Name => name;

    /// <summary>Those that a problem has.</summary>
    public static AssignmentRule[] Of(Instance instance) =>
    [
        .. instance.Features.HasFlag(Features.MaxStops) ? [new MaxStopsRule(instance)] : Array.Empty<AssignmentRule>(),
        .. instance.Features.HasFlag(Features.Skills) ? [new SkillsRule(instance)] : Array.Empty<AssignmentRule>(),
    ];

    public abstract double Violation(VehicleType type, ReadOnlySpan<int> stops);

    /// <summary>The least that one more visit, with its partner, adds to the violation, at any position.</summary>
    public abstract double Increase(VehicleType type, ReadOnlySpan<int> stops, int node);
}
