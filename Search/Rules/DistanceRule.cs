namespace Islands.Search.Rules;

/// <summary><see cref="Rule.Distance"/>: the distance limit. A missing road is longer than any limit, so it breaks this rule.</summary>
internal static class DistanceRule
{
    public static double Violation(VehicleType type, double distance) => Excess.Over(distance, type.MaxDistance);
}
