using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Fields that are valid but can hardly do what was meant. They get a warning with their place, as a fault would.</summary>
internal static class IdleFields
{
    private const int MostNamed = 10;

    public static IEnumerable<InputException> Of(Problem problem) =>
    [
        // Each query takes longer to compile than to run, so it is skipped where its field is not used.
        .. problem.Customers.Any(customer => customer.Skills.Count > 0) ? UnknownSkills(problem).Take(MostNamed) : [],
        .. problem.Vehicles.Any(vehicle => vehicle.Breaks.Count > 0) ? BreaksNeverNeeded(problem).Take(1) : [],
        .. problem.Vehicles.Any(vehicle => vehicle.OpenEnd) ? EndDepotsNeverReached(problem).Take(1) : [],
    ];

    private static IEnumerable<InputException> UnknownSkills(Problem problem)
    {
        string[] offered = [.. problem.Vehicles.SelectMany(vehicle => vehicle.Skills).Distinct()];
        HashSet<string> known = [.. offered];
        return
            from entry in problem.Customers.Index()
            where entry.Item.Skills.Count > 0
            from skill in entry.Item.Skills.Distinct()
            where !known.Contains(skill)
            group entry.Index by skill into askers
            let others = askers.Count() > 1 ? $" and {Count(askers.Count() - 1, "other")}" : ""
            select new Field("customers", askers.First()).Error("skills", $"no vehicle has the skill \"{askers.Key}\", so "
                + $"\"{problem.Customers[askers.First()].Id}\"{others} cannot be served"
                + (offered.Length > 0 ? $"; the fleet has {Some(offered)}." : "."));
    }

    private static IEnumerable<InputException> BreaksNeverNeeded(Problem problem) =>
        from vehicle in problem.Vehicles.Index()
        from pause in vehicle.Item.Breaks.Index()
        where pause.Item is { Always: false, Windows.Count: 0 }
        select new Field($"vehicles[{vehicle.Index}].breaks", pause.Index).Error(
            "", $"break \"{pause.Item.Id}\" has no window, so no route needs it; give it one, or \"always\": true.");

    private static IEnumerable<InputException> EndDepotsNeverReached(Problem problem) =>
        from vehicle in problem.Vehicles.Index()
        where vehicle.Item.OpenEnd && problem.EndDepotOf(vehicle.Item) != problem.DepotOf(vehicle.Item)
        select new Field("vehicles", vehicle.Index).Error(
            "endDepot", "with openEnd the route ends at its last customer, so only this depot's closing time counts.");
}
