using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Checks one type of vehicle. Its driver's hours are left to <see cref="ShiftValidator"/>.</summary>
internal static class VehicleValidator
{
    public static void Validate(Problem problem, Field field, Vehicle vehicle, Dictionary<string, int> depots)
    {
        field.Between("count", vehicle.Count, 0, Limits.Vehicles);
        if (vehicle.Depot is { } depot && !depots.ContainsKey(depot))
        {
            throw field.Unknown("depot", "depot", depot, depots.Keys);
        }

        if (vehicle.EndDepot is { } endDepot && !depots.ContainsKey(endDepot))
        {
            throw field.Unknown("endDepot", "depot", endDepot, depots.Keys);
        }

        for (int index = 0; index < vehicle.ReloadAt.Count; index++)
        {
            if (vehicle.ReloadAt[index] is var id && (id is null || !depots.ContainsKey(id)))
            {
                throw field.Unknown($"reloadAt[{index}]", "depot", id, depots.Keys);
            }
        }

        if (vehicle.Profile is { } profile && !problem.Travel.Profiles.ContainsKey(profile))
        {
            field.Name("profile", profile);
            throw problem.Travel.Profiles.Count > 0
                ? field.Unknown("profile", "profile", profile, problem.Travel.Profiles.Keys)
                : field.Error("profile", $"unknown profile \"{profile}\"; add it to travel.profiles");
        }

        if (vehicle.Capacity.Count == 0)
        {
            throw field.Error("capacity", "needs a number, or a list with one entry per kind of load");
        }

        field.AtMost("capacity", vehicle.Capacity.Count, Limits.LoadKinds, "kinds of load");
        if (vehicle.Capacity.Count != problem.LoadKinds)
        {
            throw field.Error("capacity", $"has {Entries(vehicle.Capacity)}, but vehicles[0].capacity has {problem.LoadKinds}; "
                + "give every type one entry per kind of load, with 0 for what it cannot carry");
        }

        field.Amounts("capacity", vehicle.Capacity);
        field.Amount("fixedCost", vehicle.FixedCost);
        field.Amount("distanceCost", vehicle.DistanceCost);
        field.Amount("waitCost", vehicle.WaitCost);
        field.Amount("durationCost", vehicle.DurationCost);
        field.Amount("drivingCost", vehicle.DrivingCost);
        field.Amount("serviceCost", vehicle.ServiceCost);
        field.Amount("overtimeCost", vehicle.OvertimeCost);
        field.Amount("maxDistance", vehicle.MaxDistance);
        field.Amount("maxDuration", vehicle.MaxDuration);
        field.Amount("maxDriving", vehicle.MaxDriving);
        field.Divisor("speedFactor", vehicle.SpeedFactor);
        field.Amount("maxStops", vehicle.MaxStops);
        field.Amount("maxReloads", vehicle.MaxReloads);
        field.Skills(vehicle.Skills);
        field.Amount("fuel.empty", vehicle.Fuel?.Empty);
        field.Amount("fuel.full", vehicle.Fuel?.Full);
        field.Amount("fuel.price", vehicle.Fuel?.Price);
        field.Amount("fuel.co2", vehicle.Fuel?.Co2);
        if (vehicle.Fuel is { } fuel && Math.Max(fuel.Empty, fuel.Full) * fuel.Price > Limits.Magnitude)
        {
            throw field.Error("fuel.price", $"gives a cost per unit of distance above {Number(Limits.Magnitude)}; use larger units");
        }

        field.Positive("floor.length", vehicle.Floor?.Length);
        field.Positive("floor.width", vehicle.Floor?.Width);
    }
}
