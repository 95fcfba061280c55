namespace Islands.Routing;

/// <summary>Walks routes at mean values, and reads their times, figures and broken rules off the timeline. One per thread.</summary>
internal sealed class RouteVerifier(Problem problem, VehicleView[] fleet)
{
    private readonly Timeline _timeline = new(problem, VisitTerms.All(problem), fleet[0]);
    private readonly ScheduleChoice _schedule = new(problem);

    /// <summary>Adds the rules that the route breaks to <paramref name="faults"/>.</summary>
    public CheckedRoute Check(Route route, int vehicleIndex, int[] customers, List<string> faults)
    {
        _timeline.SetRoute(fleet[vehicleIndex], customers);
        _timeline.Walk(_schedule.Complete(_timeline, route));
        var loads = new LoadProfile(problem, route.Stops, Array.ConvertAll(customers, customer => problem.Customers[customer]));

        var totals = Totals(loads);
        new RouteRules(problem, _timeline, loads, faults).Check(totals);
        return new(Reported(route, loads), vehicleIndex, customers, Array.ConvertAll(loads.Quantities, Enumerable.Sum), totals);
    }

    private Route Reported(Route given, LoadProfile loads)
    {
        var stops = new Stop[given.Stops.Count];
        for (int position = 0; position < stops.Length; position++)
        {
            ref readonly var visit = ref _timeline.Visits[position];
            stops[position] = given.Stops[position] with
            {
                Arrival = visit.Times.Arrival,
                Start = visit.Times.Start,
                Leave = visit.Times.Leave,
                Load = loads.After(position),
                RestockBelow = null,
                OnTimeProbability = null,
                Notes = _timeline.CustomerOf(visit).Notes,
            };
        }

        static RouteBreak Taken(PlannedBreak pause) => new(pause.Id, pause.Start) { End = pause.End, StopsBefore = pause.StopsBefore };
        var end = _timeline.End.Times;
        return given with
        {
            Stops = stops,
            Departure = _timeline.Departure,
            Breaks = _timeline.View.HasBreaksOrRest ? Array.ConvertAll(_timeline.Breaks.ToArray(), Taken) : null,
            Arrival = end.Idle > 0 ? end.Arrival : null,
            End = end.Leave,
            Load = loads.Peak,
            FailureProbability = null,
        };
    }

    private RouteTotals Totals(LoadProfile loads)
    {
        double distance = 0, lateness = 0, lateCost = 0, onTime = 0;
        foreach (ref readonly var activity in _timeline.Activities)
        {
            distance += activity.Leg.Distance;
            if (activity.Kind == ActivityKind.Visit)
            {
                lateness += activity.Times.Lateness;
                lateCost += activity.Times.Lateness * activity.Times.LateCost;
                onTime += activity.Times.IsOnTime ? 1 : 0;
            }
        }

        return new(_timeline.Vehicle)
        {
            Distance = distance,
            Fuel = Litres(loads),
            Tolls = _timeline.Tolls,
            Driving = _timeline.Driving,
            Working = _timeline.Working,
            Waiting = _timeline.Waiting,
            Duration = _timeline.Duration,
            Lateness = lateness,
            LateCost = lateCost,
            Overtime = _timeline.End.Times.Lateness,
            OnTime = onTime,
        };
    }

    private double Litres(LoadProfile loads)
    {
        if (_timeline.Vehicle.Fuel is not { } fuel)
        {
            return 0;
        }

        double capacity = _timeline.Vehicle.Capacity.Sum(), litres = 0;
        for (int leg = 0; leg < loads.Aboard.Length; leg++)
        {
            double fullness = capacity > 0 ? loads.Aboard[leg].Sum() / capacity : 0;
            litres += _timeline.Activities[leg].Leg.Distance * (fuel.Empty + ((fuel.Full - fuel.Empty) * fullness));
        }

        return litres;
    }
}
