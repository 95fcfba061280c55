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
        .. problem.Vehicles.Any(vehicle => vehicle.MaxReloads > 0) ? ReloadsWithoutDepot(problem).Take(1) : [],
        .. problem.Vehicles.Any(vehicle => vehicle.Reloads) ? ReloadDepotsNeverOpen(problem).Take(1) : [],
        .. problem.Depots.Any(depot => depot.Service > 0) ? DepotServiceWithoutReloads(problem).Take(1) : [],
        .. problem.Shipments.Count > 0 ? PrioritiesOfEnds(problem).Take(1) : [],
        .. problem.StopOrder != StopOrder.Any ? StopOrderWithoutReturns(problem) : [],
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

    private static IEnumerable<InputException> ReloadsWithoutDepot(Problem problem) =>
        from vehicle in problem.Vehicles.Index()
        where vehicle.Item is { MaxReloads: > 0, ReloadAt.Count: 0 }
        select new Field("vehicles", vehicle.Index).Error(
            "maxReloads", $"without reloadAt, \"{vehicle.Item.Id}\" never reloads; name the depots at which it may.");

    private static IEnumerable<InputException> ReloadDepotsNeverOpen(Problem problem)
    {
        var depots = problem.Depots.ToDictionary(depot => depot.Id);
        return
            from vehicle in problem.Vehicles.Index()
            where vehicle.Item.Reloads
            let hours = problem.HoursOf(vehicle.Item)
            from depot in vehicle.Item.ReloadAt.Select(id => depots[id])
            where depot.Due < hours.Ready || (depot.Ready > hours.Due && vehicle.Item.OvertimeCost is null)
            select new Field("vehicles", vehicle.Index).Error(
                "reloadAt", $"depot \"{depot.Id}\" is closed while \"{vehicle.Item.Id}\" works, {Span(problem, hours)}.");
    }

    private static IEnumerable<InputException> DepotServiceWithoutReloads(Problem problem)
    {
        HashSet<string> used = [.. problem.Vehicles.SelectMany(vehicle => vehicle.ReloadAt)];
        return
            from depot in problem.Depots.Index()
            where depot.Item.Service > 0 && !used.Contains(depot.Item.Id)
            select new Field("depots", depot.Index).Error(
                "service", $"this is the time that a reload takes, and no vehicle has \"{depot.Item.Id}\" in its reloadAt.");
    }

    private static IEnumerable<InputException> PrioritiesOfEnds(Problem problem)
    {
        HashSet<string> ends = [.. problem.Shipments.SelectMany(shipment => new[] { shipment.Pickup, shipment.Delivery })];
        return
            from customer in problem.Customers.Index()
            where customer.Item.Priority > 0 && ends.Contains(customer.Item.Id)
            select new Field("customers", customer.Index).Error(
                "priority", $"\"{customer.Item.Id}\" is an end of a shipment, whose priority counts instead; give it there.");
    }

    private static IEnumerable<InputException> StopOrderWithoutReturns(Problem problem) =>
        problem.Customers.Any(customer => customer.Returns.Any(load => load > 0))
            ? []
            : [new InputException("stopOrder", "no customer has returns, so stops may come in any order.")];
}
