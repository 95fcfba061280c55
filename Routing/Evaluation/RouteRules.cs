using static Islands.Routing.PlanVerifier;
using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>The hard rules of one route. Each reads the timeline or the loads, and adds breaches to <paramref name="faults"/>.</summary>
internal sealed class RouteRules(Problem problem, Timeline timeline, LoadProfile loads, List<string> faults)
{
    private Vehicle Vehicle => timeline.Vehicle;

    private Depot Depot => timeline.Depot;

    public void Check(in RouteTotals totals)
    {
        CheckRoads();
        CheckCapacity();
        CheckDeparture();
        CheckWindows();
        CheckSkills();
        CheckLimit("distance", totals.Distance, "maxDistance", Vehicle.MaxDistance);
        CheckLimit("duration", timeline.End.Times.Leave - timeline.Departure, "maxDuration", Vehicle.MaxDuration);
        CheckLimit("stop count", timeline.Visits.Length, "maxStops", Vehicle.MaxStops);
    }

    private void CheckRoads()
    {
        int from = timeline.Origin;
        foreach (ref readonly var activity in timeline.Activities)
        {
            if (!activity.Leg.HasRoad)
            {
                faults.Add($"there is no road from {Describe(from)} to {Describe(activity.Location)}");
            }

            from = activity.Location;
        }
    }

    private void CheckCapacity()
    {
        double factor = problem.Uncertainty?.LoadFactor ?? 1;
        for (int kind = 0; kind < loads.Peak.Length; kind++)
        {
            double load = loads.Peak[kind], capacity = Vehicle.Capacity[kind];
            if (load > (capacity * factor) + Slack)
            {
                faults.Add($"load {Number(load)}{OfProduct(problem, kind)} exceeds the capacity, {Number(capacity)}"
                    + (factor == 1 ? "" : $", times loadFactor {Number(factor)}"));
            }
        }
    }

    private void CheckDeparture()
    {
        double departure = timeline.Departure;
        if (departure < Depot.Ready - Slack)
        {
            faults.Add($"departure at {At(departure)} is before depot {Depot.Id} opens, at {At(Depot.Ready)}");
        }
        else if (Vehicle.FixedStart && departure > Depot.Ready + Slack)
        {
            faults.Add($"departure is at {At(departure)}, but fixedStart means leaving when the depot opens, at {At(Depot.Ready)}");
        }
    }

    private void CheckWindows()
    {
        foreach (ref readonly var activity in timeline.Activities)
        {
            if (activity.Times is { BreaksHardLimit: true, Start: var start, Due: var due })
            {
                faults.Add(activity.Kind == ActivityKind.End
                    ? $"ends late: at {At(start)}, but depot {Depot.Id} closes at {At(due)}"
                    : $"arrives late at {Describe(activity.Location)}: at {At(start)}, but its window closes at {At(due)}");
            }
        }
    }

    private void CheckSkills()
    {
        foreach (ref readonly var visit in timeline.Visits)
        {
            if (SkillRule.Breach(timeline.CustomerOf(visit), Vehicle) is { } breach)
            {
                faults.Add($"{Describe(visit.Location)} {breach}");
            }
        }
    }

    private void CheckLimit(string figure, double value, string name, double? limit)
    {
        if (value > limit + Slack)
        {
            faults.Add($"{figure} {Number(value)} exceeds {name}, {Number(limit!.Value)}");
        }
    }

    private string Describe(int location) => location < problem.Depots.Count
        ? $"depot {problem.Depots[location].Id}"
        : $"customer {problem.Customers[location - problem.Depots.Count].Id}";

    private string At(double time) => Time(problem, time);
}
