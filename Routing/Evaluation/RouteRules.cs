using static Islands.Routing.PlanVerifier;
using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>The hard rules of one route. Each reads the timeline or the loads, and adds breaches to <paramref name="faults"/>.</summary>
internal sealed class RouteRules(Problem problem, Timeline timeline, LoadProfile loads, List<string> faults)
{
    private Vehicle Vehicle => timeline.Vehicle;

    private VehicleView View => timeline.View;

    public void Check(in RouteTotals totals)
    {
        CheckRoads();
        CheckCapacity();
        CheckDeparture();
        CheckWindows();
        CheckAccess();
        new BreakRules(problem, timeline, faults).Check();
        CheckLimit("distance", totals.Distance, "maxDistance", Vehicle.MaxDistance);
        CheckLimit("duration", timeline.Duration, "maxDuration", Vehicle.MaxDuration);
        CheckLimit("driving time", timeline.Driving, "maxDriving", Vehicle.MaxDriving);
        CheckLimit("stop count", timeline.Visits.Length, "maxStops", Vehicle.MaxStops);
    }

    private void CheckRoads()
    {
        foreach (ref readonly var activity in timeline.Activities)
        {
            if (!activity.Leg.HasRoad)
            {
                faults.Add($"there is no road from {Describe(activity.From)} to {Describe(activity.Location)}");
            }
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
                // Without returns the fullest leg is the first or the last, which needs no saying.
                int leg = Array.FindIndex(loads.Aboard, aboard => aboard[kind] == load);
                string where = leg > 0 && loads.HasReturns ? $" after {Describe(timeline.Visits[leg - 1].Location)}" : "";
                faults.Add($"load {Number(load)}{OfProduct(problem, kind)}{where} exceeds the capacity, {Number(capacity)}"
                    + (factor == 1 ? "" : $", times loadFactor {Number(factor)}"));
            }
        }
    }

    private void CheckDeparture()
    {
        var (departure, earliest) = (timeline.Departure, View.Hours.Ready);
        if (departure < earliest - Slack)
        {
            string opening = View.StartsWithShift ? "the shift begins" : $"{Describe(View.Depot)} opens";
            faults.Add($"departure at {At(departure)} is before {opening}, at {At(earliest)}");
        }
        else if (Vehicle.FixedStart && departure > earliest + Slack)
        {
            string opening = View.StartsWithShift ? "the shift begins" : "the depot opens";
            faults.Add($"departure is at {At(departure)}, but fixedStart means leaving when {opening}, at {At(earliest)}");
        }
    }

    private void CheckWindows()
    {
        foreach (ref readonly var visit in timeline.Visits)
        {
            if (visit.Times is { BreaksHardLimit: true, Arrival: var arrival, Start: var start, Due: var due })
            {
                string closing = $"its {(timeline.TermsOf(visit).Windows is null ? "" : "last ")}window closes at {At(due)}";
                faults.Add(arrival > due + Slack
                    ? $"arrives late at {Describe(visit.Location)}: at {At(arrival)}, but {closing}"
                    : $"starts late at {Describe(visit.Location)}: at {At(start)}, after a break, but {closing}");
            }
        }

        if (timeline.End.Times is { BreaksHardLimit: true } end)
        {
            string closing = View.EndsWithShift ? "the shift ends" : $"{Describe(View.EndDepot)} closes";
            faults.Add($"ends late: at {At(end.Start)}, but {closing} at {At(end.Due)}");
        }
    }

    private void CheckAccess()
    {
        foreach (ref readonly var visit in timeline.Visits)
        {
            if (AccessRule.Breach(timeline.CustomerOf(visit), Vehicle) is { } breach)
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
