using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Checks the drivers' hours, breaks and rests, once the places and roads are known to be sound.</summary>
internal static class ShiftValidator
{
    public static void Validate(Problem problem)
    {
        Network? network = null;
        Dictionary<Network, double> longestLegs = [];
        for (int index = 0; index < problem.Vehicles.Count; index++)
        {
            var (field, vehicle) = (new Field("vehicles", index), problem.Vehicles[index]);
            CheckHours(problem, field, vehicle);
            field.AtMost("breaks", vehicle.Breaks.Count, Limits.Breaks, "breaks");
            for (int position = 0; position < vehicle.Breaks.Count; position++)
            {
                CheckBreak(problem, new Field($"vehicles[{index}].breaks", position), vehicle);
            }

            if (vehicle.Rest is { } rest)
            {
                Network roads = (network ??= new(problem)).Of(vehicle);
                double longest = longestLegs.TryGetValue(roads, out double known) ? known : longestLegs[roads] = LongestLeg(problem, roads);
                CheckRest(field, rest, longest / vehicle.SpeedFactor);
            }
        }
    }

    private static void CheckHours(Problem problem, Field field, Vehicle vehicle)
    {
        field.Window(problem, "shift", vehicle.Shift);
        if (vehicle is { Shift: null, EndDepot: null })
        {
            return;
        }

        Depot start = problem.Depots[problem.DepotOf(vehicle)], end = problem.Depots[problem.EndDepotOf(vehicle)];
        string Opens() => $"depot \"{start.Id}\" opens at {Time(problem, start.Ready)}";
        string Closes() => $"depot \"{end.Id}\" closes at {Time(problem, end.Due)}";
        if (end.Due < start.Ready)
        {
            throw field.Error("endDepot", $"{Closes()}, before {Opens()}");
        }

        if (vehicle.Shift is { } shift && (shift.Due < start.Ready || shift.Ready > end.Due))
        {
            throw field.Error("shift", $"lies outside the depot's hours: it runs {Span(problem, shift)}, "
                + $"but {(shift.Due < start.Ready ? Opens() : Closes())}");
        }
    }

    private static void CheckBreak(Problem problem, Field field, Vehicle vehicle)
    {
        Break pause = vehicle.Breaks[field.Index];
        field.Name("id", pause.Id);
        if (pause.Id == Rest.Id)
        {
            throw field.Error("id", $"\"{Rest.Id}\" is what plans call a rest after driving; give the break another id");
        }

        if (vehicle.Breaks.Take(field.Index).Any(earlier => earlier.Id == pause.Id))
        {
            throw field.Error("id", $"duplicate id: this vehicle already has a break \"{pause.Id}\"");
        }

        field.Amount("duration", pause.Duration);
        string name = pause.Windows.Count == 1 ? "window" : "windows";
        field.Window(problem, name, pause.Windows is [var only] ? only : null);
        field.Windows(problem, name, pause.Windows);

        // With overtime a route may run into a break after its shift.
        TimeWindow hours = problem.HoursOf(vehicle);
        if (!pause.Starts.Any(window => window.Due >= hours.Ready && (window.Ready <= hours.Due || vehicle.OvertimeCost is not null)))
        {
            string starts = string.Join(" or ", pause.Starts.Take(3).Select(window => Span(problem, window)));
            throw field.Error(name, $"break \"{pause.Id}\" lies outside {(vehicle.Shift is null ? "the depot's hours" : "the shift")}: "
                + $"it may start {starts}, but the vehicle works {Span(problem, hours)}");
        }
    }

    private static void CheckRest(Field field, Rest rest, double longestLeg)
    {
        field.Positive("rest.afterDriving", rest.AfterDriving);
        field.Positive("rest.duration", rest.Duration);
        if (longestLeg > Limits.RestsPerLeg * rest.AfterDriving)
        {
            throw field.Error("rest.afterDriving", $"a leg that takes {Number(longestLeg)} would need more than {Limits.RestsPerLeg} "
                + $"rests, one after every {Number(rest.AfterDriving)}; give it in the unit of the travel times, "
                + "and write null where there is no road");
        }
    }

    /// <summary>In the slowest traffic. Between coordinates it is taken from the first depot, which is at least half the longest.</summary>
    private static double LongestLeg(Problem problem, Network roads)
    {
        double normal = roads.Travel.Durations?.Range.Greatest ?? (roads.Travel.Distances?.Range.Greatest * roads.Pace)
            ?? Enumerable.Range(0, problem.Depots.Count + problem.Customers.Count).Max(place => roads.Duration(0, place));
        return normal / (roads.Travel.Traffic?.Speeds.Min(speeds => speeds.Min()) ?? 1);
    }
}
