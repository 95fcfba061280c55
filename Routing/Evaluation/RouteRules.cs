using static Islands.Routing.PlanVerifier;
using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>The hard rules that are read off a route's timeline. Breaches are added to <paramref name="faults"/>.</summary>
internal sealed class RouteRules(Problem problem, Timeline timeline, List<string> faults)
{
    private Vehicle Vehicle => timeline.Vehicle;

    private VehicleView View => timeline.View;

    public void Check(in RouteTotals totals, int stops)
    {
        CheckRoads();
        CheckDeparture();
        CheckWindows();
        CheckAccess();
        new BreakRules(problem, timeline, faults).Check();
        CheckLimit("distance", totals.Distance, "maxDistance", Vehicle.MaxDistance);
        CheckLimit("duration", timeline.Duration, "maxDuration", Vehicle.MaxDuration);
        CheckLimit("driving time", timeline.Driving, "maxDriving", Vehicle.MaxDriving);
        CheckLimit("stop count", stops, "maxStops", Vehicle.MaxStops);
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

    private void CheckDeparture()
    {
        var (departure, earliest) = (timeline.Departure, timeline.EarliestDeparture);
        if (departure < earliest - Slack)
        {
            faults.Add($"departure at {At(departure)} is before {Opening(Describe(View.Depot))}, at {At(earliest)}");
        }
        else if (Vehicle.FixedStart && departure > earliest + Slack)
        {
            faults.Add($"departure is at {At(departure)}, but fixedStart means leaving when {Opening("the depot")}, at {At(earliest)}");
        }
    }

    /// <summary>What sets the earliest departure.</summary>
    private string Opening(string depot)
    {
        foreach (ref readonly var call in timeline.Calls)
        {
            if (timeline.Release > View.Hours.Ready && timeline.TermsOf(call).Release == timeline.Release)
            {
                return $"the goods of {Describe(call.Location)} are released";
            }
        }

        return View.StartsWithShift ? "the shift begins" : $"{depot} opens";
    }

    private void CheckWindows()
    {
        foreach (ref readonly var visit in timeline.Calls)
        {
            if (visit.Times is { BreaksHardLimit: true, Arrival: var arrival, Start: var start, Due: var due })
            {
                string closing = $"its {(timeline.TermsOf(visit).Windows is null ? "" : "last ")}window closes at {At(due)}";
                string place = Describe(visit.Location) + (visit.Kind == ActivityKind.Reload ? " to reload" : "");
                faults.Add(arrival > due + Slack
                    ? $"arrives late at {place}: at {At(arrival)}, but {closing}"
                    : $"starts late at {place}: at {At(start)}, after a break, but {closing}");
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
        foreach (ref readonly var visit in timeline.Calls)
        {
            if (visit.Kind == ActivityKind.Visit && AccessRule.Breach(timeline.CustomerOf(visit), Vehicle) is { } breach)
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
