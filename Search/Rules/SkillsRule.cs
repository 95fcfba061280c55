namespace Islands.Search.Rules;

/// <summary><see cref="Rule.Skills"/>: the visits and reloads of a route that are barred to its vehicle.</summary>
internal sealed class SkillsRule(Instance instance) : AssignmentRule(Rule.Skills)
{
    public override double Violation(VehicleType type, ReadOnlySpan<int> stops)
    {
        int barred = 0;
        foreach (int stop in stops)
        {
            barred += type.MayServe(stop) ? 0 : 1;
        }

        return barred;
    }

    public override double Increase(VehicleType type, ReadOnlySpan<int> stops, int node) =>
        (type.MayServe(node) ? 0 : 1) + (type.MayServe(instance.Requests.Partner(node)) ? 0 : 1);
}
