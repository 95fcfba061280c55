namespace Islands.Routing;

/// <summary>Picks the departure of a route that is given without one.</summary>
internal static class DepartureChoice
{
    /// <summary>Standard deviations of the first leg's time that a departure allows for where waiting is free.</summary>
    private const double SafetyDeviations = 4;

    /// <summary>
    /// As late as removes waiting without adding lateness; later still only where the duration limit needs it.
    /// It walks the timeline from the depot's opening to find out.
    /// </summary>
    public static double For(Timeline timeline, Uncertainty? uncertainty)
    {
        var (vehicle, opens) = (timeline.Vehicle, timeline.Depot.Ready);
        if (vehicle.FixedStart)
        {
            return opens;
        }

        // The longest delays that add no lateness, and that break no hard window. Waiting before a stop absorbs a delay.
        double harmless = double.PositiveInfinity, allowed = double.PositiveInfinity, waiting = 0;
        timeline.Walk(opens);
        foreach (ref readonly var visit in timeline.Visits)
        {
            double spare = waiting + Math.Max(0, visit.Times.Due - visit.Times.Arrival);
            harmless = Math.Min(harmless, spare);
            allowed = visit.Times.IsHard ? Math.Min(allowed, spare) : allowed;
            waiting += visit.Times.Waiting;
        }

        if (uncertainty is not null && vehicle.WaitCost == 0)
        {
            // On random days waiting is a buffer, so where it is free only the wait before the first stop is removed.
            var first = timeline.Visits[0];
            double slowFirstLeg = first.Leg.Duration * (1 + (SafetyDeviations * uncertainty.TravelCv));
            harmless = Math.Clamp(first.Times.Ready - opens - slowFirstLeg, 0, harmless);
        }

        double needed = timeline.End.Times.Leave - opens - (vehicle.MaxDuration ?? double.PositiveInfinity);
        return opens + Math.Min(waiting, Math.Max(harmless, Math.Min(needed, allowed)));
    }
}
