namespace Islands.Routing.Simulation;

/// <summary>The way into one stop, and between that stop and the depot. A missing road has length 0 and its flag cleared.</summary>
internal struct Leg
{
    public int Customer;
    public double Distance, Duration;

    // Only filled where demands are random.
    public double ToDepot, ToDepotTime, FromDepot, FromDepotTime;
    public bool CanLeave, CanReturn;

    /// <summary>Planned distance up to this stop.</summary>
    public double Driven;

    /// <summary>Set by <see cref="RestockRecursion"/>: go by the depot after this stop if less than this is left.</summary>
    public int RestockBelow;

    /// <summary>The best policy is not a threshold, which can happen where the way by the depot is shorter than the direct one.</summary>
    public bool IrregularPolicy;
}

/// <summary>
/// A route's <see cref="Timeline"/>, with what recourse adds to it, for the simulation and the exact methods.
/// It can take one route after another.
/// </summary>
internal sealed class RouteProfile(Problem problem, Network network, SimulationModel model)
{
    private readonly bool _symmetric = problem.Travel is { Distances: null, Durations: null };
    private readonly Timeline _timeline = new(problem, network);
    private readonly int _firstCustomer = problem.Depots.Count;
    private Leg[] _legs = [];
    private bool[] _policy = [];
    private int _stops;
    private int _vehicle = -1;
    private double _departure;

    /// <summary>With certain demands, distance times load aboard.</summary>
    private double _haul;

    public SimulationModel Model => model;

    public Timeline Timeline => _timeline;

    public Span<Leg> Legs => _legs.AsSpan(0, _stops);

    public int VehicleIndex => _vehicle;

    public Vehicle Vehicle { get; private set; } = problem.Vehicles[0];

    /// <summary>All compartments together.</summary>
    public double Capacity { get; private set; }

    /// <summary>When overtime starts; never, where it costs nothing.</summary>
    public double Closes { get; private set; }

    public double Distance { get; private set; }

    /// <summary>The last leg; 0 on an open route.</summary>
    public double HomeDistance => _timeline.End.Leg.Distance;

    public double HomeTime => _timeline.End.Leg.Duration;

    /// <summary>Whether any figure depends on the clock.</summary>
    public bool Timed { get; private set; }

    /// <summary>Whether every planned leg has a road.</summary>
    public bool Drivable { get; private set; }

    /// <summary>The first stop where a shortage is possible but its recourse has no road, or -1.</summary>
    public int StrandedAt { get; private set; }

    /// <summary>Every stop's <see cref="Policy"/>, one after another.</summary>
    public ReadOnlySpan<bool> Policies => _policy;

    /// <summary>Whether to restock after a stop, by what is left. Written by <see cref="RestockRecursion"/>.</summary>
    public Span<bool> Policy(int stop)
    {
        int levels = (int)Capacity + 1;
        if (_policy.Length < (long)_stops * levels)
        {
            _policy = new bool[(long)_legs.Length * levels];
        }

        return _policy.AsSpan(stop * levels, levels);
    }

    public void Load(int vehicle, ReadOnlySpan<int> customers, ReadOnlySpan<double> loads, double departure)
    {
        int depot = model.Depots[vehicle];
        if (vehicle != _vehicle)
        {
            (_vehicle, Vehicle) = (vehicle, problem.Vehicles[vehicle]);
            Closes = Vehicle.OvertimeCost > 0 ? problem.Depots[depot].Due : double.PositiveInfinity;
            Capacity = 0;
            for (int kind = 0; kind < Vehicle.Capacity.Count; kind++)
            {
                Capacity += Vehicle.Capacity[kind];
            }
        }

        if (_legs.Length < customers.Length)
        {
            _legs = new Leg[Math.Max(customers.Length, 2 * _legs.Length)];
        }

        _timeline.SetRoute(Vehicle, depot, customers);
        (_stops, _departure, StrandedAt) = (customers.Length, departure, -1);
        bool timed = double.IsFinite(Closes), drivable = _timeline.End.Leg.HasRoad;
        double driven = 0, load = 0, loadTimesDriven = 0;
        var visits = _timeline.Visits;
        for (int stop = 0; stop < visits.Length; stop++)
        {
            ref var leg = ref _legs[stop];
            ref readonly var planned = ref visits[stop].Leg;
            (leg.Customer, leg.Distance, leg.Duration) = (customers[stop], planned.Distance, planned.Duration);
            leg.Driven = driven += leg.Distance;
            drivable &= planned.HasRoad;
            timed |= model.Sites[leg.Customer].HasWindow;
            load += loads[stop];
            loadTimesDriven += loads[stop] * driven;
        }

        (Distance, Timed, Drivable) = (driven + HomeDistance, timed, drivable);
        _haul = problem.Service == ServiceKind.Pickup ? (load * Distance) - loadTimesDriven : loadTimesDriven;
        if (model.RandomDemand)
        {
            MeasureDepotLegs(depot);
        }
    }

    /// <summary>Gives the timeline its times. The exact methods need none, so <see cref="Load"/> leaves this out.</summary>
    public void Walk() => _timeline.Walk(_departure);

    /// <summary>How much longer the route is when abandoned at this stop.</summary>
    public double AbandonedExtra(in Leg leg) => leg.Driven + AbandonedHome(leg) - Distance;

    public double AbandonedHome(in Leg leg) => Vehicle.OpenEnd ? 0 : leg.ToDepot;

    public RouteTotals Totals(in RouteMeans means)
    {
        double distance = Distance + means.ExtraDistance, litres = 0;
        if (Vehicle.Fuel is { } fuel)
        {
            double haul = !model.RandomDemand ? _haul
                : problem.Service == ServiceKind.Pickup ? (Capacity * distance) - means.RoomDistance
                : means.RoomDistance;
            litres = (fuel.Empty * distance) + (Capacity > 0 ? (fuel.Full - fuel.Empty) * haul / Capacity : 0);
        }

        double failureCost = model.Uncertainty.FailureCost * means.Failures;
        return new(Vehicle, distance, litres, means.Waiting, means.Lateness, means.LateCost, means.Overtime, means.OnTime, failureCost);
    }

    private void MeasureDepotLegs(int depot)
    {
        double mostSoFar = 0;
        for (int stop = 0; stop < _stops; stop++)
        {
            ref var leg = ref _legs[stop];
            int location = _firstCustomer + leg.Customer;
            (leg.RestockBelow, leg.IrregularPolicy) = (0, false);
            (leg.ToDepot, leg.ToDepotTime, leg.CanLeave) = network.Leg(location, depot);
            if (_symmetric)
            {
                (leg.CanReturn, leg.FromDepot, leg.FromDepotTime) = (true, leg.ToDepot, leg.ToDepotTime);
                continue;
            }

            (leg.FromDepot, leg.FromDepotTime, leg.CanReturn) = network.Leg(depot, location);
            mostSoFar += model.Sites[leg.Customer].Demand!.Most;
            bool hasRecourse = model.Abandons ? Vehicle.OpenEnd || leg.CanLeave : leg.CanLeave && leg.CanReturn;
            if (!hasRecourse && StrandedAt < 0 && mostSoFar > Capacity + PlanVerifier.Slack)
            {
                StrandedAt = stop;
            }
        }
    }
}
