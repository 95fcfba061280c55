using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>A vehicle may serve a customer that allows its type, if it has every skill that the customer asks for.</summary>
internal static class AccessRule
{
    public static bool IsKept(Customer customer, Vehicle vehicle) => HasSkills(customer, vehicle) && IsAllowed(customer, vehicle);

    /// <summary>Words such as <c>needs the skill "crane", which the vehicle lacks</c>, or null where the rule is kept.</summary>
    public static string? Breach(Customer customer, Vehicle vehicle) =>
        !HasSkills(customer, vehicle) ? $"needs {Named([.. customer.Skills.Except(vehicle.Skills)])}, which the vehicle lacks"
        : !IsAllowed(customer, vehicle) ? Allows(customer)
        : null;

    /// <summary>Why no vehicle of the fleet may serve the customer, or null where one may.</summary>
    public static string? WhyNoVehicle(Customer customer, IEnumerable<Vehicle> fleet)
    {
        if (fleet.Any(vehicle => IsKept(customer, vehicle)))
        {
            return null;
        }

        if (!fleet.Any(vehicle => IsAllowed(customer, vehicle)))
        {
            return $"it {Allows(customer)}" + (customer.Vehicles is [] ? "" : ", of which the fleet has none");
        }

        if (fleet.Any(vehicle => HasSkills(customer, vehicle)))
        {
            return $"it {Allows(customer)}, but only others have {Named([.. customer.Skills.Distinct()])}";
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

    private static bool HasSkills(Customer customer, Vehicle vehicle)
    {
        for (int index = 0; index < customer.Skills.Count; index++)
        {
            if (!vehicle.Skills.Contains(customer.Skills[index]))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsAllowed(Customer customer, Vehicle vehicle) => customer.Vehicles?.Contains(vehicle.Id) != false;

    private static string Allows(Customer customer) => customer.Vehicles is { Count: > 0 } types
        ? $"allows only the {(types.Count == 1 ? "vehicle" : "vehicles")} {Some(types)}"
        : "allows no vehicle";

    private static string Named(string[] skills) => $"the {(skills.Length == 1 ? "skill" : "skills")} {Some(skills)}";
}
