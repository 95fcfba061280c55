namespace Islands.Routing;

/// <summary>Walks routes at mean values, and reads their times, figures and broken rules off the timeline. One per thread.</summary>
internal sealed class RouteVerifier(Problem problem, Network network)
{
    private readonly Timeline _timeline = new(problem, network);

    /// <summary>Adds the rules that the route breaks to <paramref name="faults"/>.</summary>
    public CheckedRoute Check(Route route, int vehicleIndex, int[] customers, List<string> faults)
    {
        var vehicle = problem.Vehicles[vehicleIndex];
        _timeline.SetRoute(vehicle, problem.DepotOf(vehicle), customers);
        _timeline.Walk(route.Departure ?? DepartureChoice.For(_timeline, problem.Uncertainty));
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

        return given with
        {
            Stops = stops,
            Departure = _timeline.Departure,
            End = _timeline.End.Times.Leave,
            Load = loads.Peak,
            FailureProbability = null,
        };
    }

    private RouteTotals Totals(LoadProfile loads)
    {
        double distance = 0, waiting = 0, lateness = 0, lateCost = 0, onTime = 0;
        foreach (ref readonly var activity in _timeline.Activities)
        {
            distance += activity.Leg.Distance;
            waiting += activity.Times.Waiting;
            if (activity.Kind == ActivityKind.Visit)
            {
                lateness += activity.Times.Lateness;
                lateCost += activity.Times.Lateness * activity.Times.LateCost;
                onTime += activity.Times.IsOnTime ? 1 : 0;
            }
        }

        double overtime = _timeline.End.Times.Lateness;
        return new(_timeline.Vehicle, distance, Litres(loads), waiting, lateness, lateCost, overtime, onTime, FailureCost: 0);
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
