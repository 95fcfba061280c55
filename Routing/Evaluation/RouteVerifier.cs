namespace Islands.Routing;

/// <summary>Walks routes at mean values, and reads their times, figures and broken rules off the timeline. One per thread.</summary>
internal sealed class RouteVerifier(Problem problem, VehicleView[] fleet, Orders orders)
{
    private readonly Timeline _timeline = new(problem, VisitTerms.All(problem), fleet[0]);
    private readonly ScheduleChoice _schedule = new(problem);

    /// <summary>Adds the rules that the route breaks to <paramref name="faults"/>.</summary>
    public CheckedRoute Check(Route route, int vehicleIndex, int[] customers, List<string> faults)
    {
        _timeline.SetRoute(fleet[vehicleIndex], CheckedRoute.WithReloads(problem, route, customers));
        var rides = problem.Shipments.Count > 0 ? Ride.AllOn(_timeline, orders) : [];
        _timeline.Walk(_schedule.Complete(_timeline, route, rides));
        var visited = Array.ConvertAll(customers, customer => problem.Customers[customer]);
        var shipments = problem.Shipments.Count > 0 ? Array.ConvertAll(customers, orders.ShipmentOf) : null;
        var loads = new LoadProfile(problem, route.Stops, visited, shipments);

        var totals = Totals(loads);
        new GoodsRules(problem, _timeline, route, loads, faults).Check(visited, rides, orders);
        new RouteRules(problem, _timeline, faults).Check(totals, customers.Length);
        return new(Reported(route, loads), vehicleIndex, customers, Array.ConvertAll(loads.Quantities, Enumerable.Sum), totals);
    }

    private Route Reported(Route given, LoadProfile loads)
    {
        var stops = new Stop[given.Stops.Count];
        for (int position = 0, call = 0; position < stops.Length; position++)
        {
            RouteReload? reload = null;
            if (_timeline.Calls[call] is { Kind: ActivityKind.Reload, Times: var loading })
            {
                reload = new(loading.Arrival, loading.Start, loading.Leave, _timeline.Calls[call + 1].Times.Leave, loads.Before(position));
                call += 2;
            }

            ref readonly var visit = ref _timeline.Calls[call++];
            stops[position] = given.Stops[position] with
            {
                Reload = reload,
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
        int served = 0;
        foreach (ref readonly var activity in _timeline.Activities)
        {
            double load = activity.Kind == ActivityKind.Visit ? loads.Before(served++).Sum()
                : served > 0 ? loads.After(served - 1).Sum() : 0;
            litres += activity.Leg.Distance * (fuel.Empty + ((fuel.Full - fuel.Empty) * (capacity > 0 ? load / capacity : 0)));
        }

        return litres;
    }
}
