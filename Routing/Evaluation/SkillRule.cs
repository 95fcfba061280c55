using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>A vehicle may serve a customer only if it has every skill that the customer asks for.</summary>
internal static class SkillRule
{
    public static bool IsKept(Customer customer, Vehicle vehicle) =>
        customer.Skills.Count == 0 || customer.Skills.All(vehicle.Skills.Contains);

    /// <summary>Words such as <c>needs the skill "crane", which the vehicle lacks</c>, or null where the rule is kept.</summary>
    public static string? Breach(Customer customer, Vehicle vehicle) =>
        IsKept(customer, vehicle) ? null : $"needs {Named([.. customer.Skills.Except(vehicle.Skills)])}, which the vehicle lacks";

    /// <summary>Why no vehicle of the fleet has the customer's skills, or null where one does.</summary>
    public static string? WhyNoVehicle(Customer customer, IEnumerable<Vehicle> fleet)
    {
        if (customer.Skills.Count == 0 || fleet.Any(vehicle => IsKept(customer, vehicle)))
        {
            return null;
        }

        string[] offered = [.. fleet.SelectMany(vehicle => vehicle.Skills).Distinct()], missing = [.. customer.Skills.Except(offered)];
        if (missing.Length == 0)
        {
            return $"it needs {Named([.. customer.Skills.Distinct()])}, and no one vehicle has them all";
        }

        // A skill that differs only in case or spaces is the likely cause, so it is listed first.
        var likelyFirst = offered.OrderBy(skill => !skill.Trim().Equals(missing[0].Trim(), StringComparison.OrdinalIgnoreCase));
        return $"it needs {Named(missing)}, which no vehicle has" + (offered.Length > 0 ? $"; the fleet has {Some(likelyFirst)}" : "");
    }

    private static string Named(string[] skills) => $"the {(skills.Length == 1 ? "skill" : "skills")} {Some(skills)}";
}
