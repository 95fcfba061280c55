using Islands.Routing.Scheduling;

namespace Islands.Routing;

/// <summary>Works out the departure and the breaks that a route is given without. One per thread.</summary>
internal sealed class ScheduleChoice(Problem problem)
{
    private readonly Scheduler _scheduler = new(problem);

    /// <summary>Sets the breaks of a timeline that holds the route's stops, and returns the departure.</summary>
    public double Complete(Timeline timeline, Route given, Ride[] rides)
    {
        timeline.SetBreaks([.. given.Breaks ?? []]);
        bool placesBreaks = given.Breaks is null && timeline.View.HasBreaksOrRest;
        if (!placesBreaks && given.Departure is { } departure)
        {
            return departure;
        }

        if (given.Breaks is { Count: > 0 })
        {
            return DepartureChoice.WithGivenBreaks(timeline, problem.Uncertainty);
        }

        bool goodsBindTimes = timeline.Reloads > 0 || timeline.Release > 0 || rides.Any(ride => ride.Shipment.MaxRide is not null);
        if (!placesBreaks && !goodsBindTimes && !timeline.HasTrafficOrSeveralWindows())
        {
            return DepartureChoice.For(timeline, problem.Uncertainty);
        }

        Describe(timeline, rides);
        var terms = new DriverTerms(problem, placesBreaks ? timeline.Vehicle : timeline.Vehicle with { Breaks = [], Rest = null });
        var schedule = _scheduler.At(terms, given.Departure ?? _scheduler.Best(terms).Departure);
        timeline.SetBreaks(_scheduler.Breaks(schedule));
        return schedule.Departure;
    }

    private void Describe(Timeline timeline, Ride[] rides)
    {
        var steps = _scheduler.Begin(timeline.Calls.Length, timeline.Release);
        for (int index = 0; index < steps.Length; index++)
        {
            ref readonly var activity = ref timeline.Activities[index];
            ref var step = ref steps[index];
            var speeds = activity.Kind == ActivityKind.Release ? null : timeline.View.Roads.Speeds(activity.From, activity.Location);
            step = new() { Driving = activity.Leg.Duration, Speeds = speeds };
            if (activity.Kind != ActivityKind.End)
            {
                ref readonly var visit = ref timeline.TermsOf(activity);
                (step.Ready, step.Due, step.Windows) = (visit.Ready, visit.Due, visit.Windows);
                (step.IsHard, step.LateCost, step.Work) = (visit.IsHard, visit.LateCost, timeline.WorkOf(activity));
            }
        }

        foreach (var (shipment, pickup, delivery) in rides)
        {
            if (shipment.MaxRide is { } limit)
            {
                (steps[delivery].RideSteps, steps[delivery].MaxRide) = (delivery - pickup, limit);
            }
        }
    }
}
