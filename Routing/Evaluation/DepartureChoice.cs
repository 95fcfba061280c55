namespace Islands.Routing;

/// <summary>Picks a missing departure where the scheduler is not needed.</summary>
internal static class DepartureChoice
{
    /// <summary>Standard deviations of the first leg's time that a departure allows for where waiting is free.</summary>
    private const double SafetyDeviations = 4;

    /// <summary>
    /// As late as removes waiting without adding lateness; later still only where the duration limit needs it.
    /// It walks the timeline from the earliest departure to find out.
    /// </summary>
    public static double For(Timeline timeline, Uncertainty? uncertainty)
    {
        var (vehicle, opens) = (timeline.Vehicle, timeline.EarliestDeparture);
        if (vehicle.FixedStart)
        {
            return opens;
        }

        // The longest delays that add no lateness, and that break no hard window. Waiting before a stop absorbs a delay.
        double harmless = double.PositiveInfinity, allowed = double.PositiveInfinity, waiting = 0;
        timeline.Walk(opens);
        foreach (ref readonly var visit in timeline.Calls)
        {
            double spare = waiting + Math.Max(0, visit.Times.Due - visit.Times.Arrival);
            harmless = Math.Min(harmless, spare);
            allowed = visit.Times.IsHard ? Math.Min(allowed, spare) : allowed;
            waiting += visit.Times.Idle;
        }

        if (uncertainty is not null && vehicle.WaitCost + vehicle.DurationCost == 0)
        {
            // On random days waiting is a buffer, so where it is free only the wait before the first stop is removed.
            var first = timeline.Calls[0];
            double slowFirstLeg = first.Leg.Duration * (1 + (SafetyDeviations * uncertainty.TravelCv));
            harmless = Math.Clamp(first.Times.Ready - opens - slowFirstLeg, 0, harmless);
        }

        double needed = timeline.End.Times.Leave - opens - (vehicle.MaxDuration ?? double.PositiveInfinity);
        return opens + Math.Min(waiting, Math.Max(harmless, Math.Min(needed, allowed)));
    }

    /// <summary>Breaks at given times pin the route's clock, so only a wait before the first stop is removed, on certain days.</summary>
    public static double WithGivenBreaks(Timeline timeline, Uncertainty? uncertainty)
    {
        double opens = timeline.EarliestDeparture;
        timeline.Walk(opens);
        var first = timeline.Calls[0];
        if (timeline.Vehicle.FixedStart || uncertainty is not null || timeline.Breaks[0].StopsBefore == 0)
        {
            return opens;
        }

        var (start, driving) = (first.Times.Start, first.Leg.Duration);
        return first.Times.Idle > 0 ? timeline.TrafficOf(first)?.Departure(start, driving) ?? start - driving : opens;
    }
}
