using System.Runtime.CompilerServices;

namespace Islands.Routing.Simulation;

/// <summary>
/// The way into one stop, and between that stop and the depot: the end depot where routes are abandoned, otherwise the start depot.
/// A missing road has length 0 and its flag cleared.
/// </summary>
internal struct Leg
{
    public int Customer;

    /// <summary>Whose rows hold the noise of its times: the customer's, unless that is divided.</summary>
    public int Owner;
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
/// <param name="firstPart">The number of its first visit to a divided customer; see <see cref="SimulationModel.OwnerOfPart"/>.</param>
internal sealed class RouteProfile(Problem problem, VehicleView[] fleet, SimulationModel model, int firstPart = 0)
{
    private readonly Timeline _timeline = new(problem, model.Visits, fleet[0]);
    private readonly int _firstCustomer = problem.Depots.Count;
    private Leg[] _legs = [];
    private bool[] _policy = [];
    private int _stops;
    private int _vehicle = -1;
    private double _departure;
    private bool _isPlainVehicle;

    /// <summary>With certain demands, distance times load aboard.</summary>
    private double _haul;

    public SimulationModel Model => model;

    public Timeline Timeline => _timeline;

    public Span<Leg> Legs => _legs.AsSpan(0, _stops);

    public int VehicleIndex => _vehicle;

    public Vehicle Vehicle { get; private set; } = problem.Vehicles[0];

    /// <summary>All compartments together.</summary>
    public double Capacity { get; private set; }

    /// <summary>What is left counts as a shortage below this, in single precision.</summary>
    public float Shortage => -(float)(PlanVerifier.Slack + (Capacity * 5e-7));

    /// <summary>When overtime starts; never, where it costs nothing.</summary>
    public double Closes { get; private set; }

    public double Distance { get; private set; }

    /// <summary>The last leg; 0 on an open route.</summary>
    public double HomeDistance => _timeline.End.Leg.Distance;

    public double HomeTime => _timeline.End.Leg.Duration;

    /// <summary>Whether any figure depends on the clock, or the route is not plain.</summary>
    public bool Timed { get; private set; }

    /// <summary>
    /// Whether the route has no reloads, breaks, traffic, gaps between windows or prices of time, and its recourse changes no toll
    /// or setup.
    /// </summary>
    public bool IsPlain { get; private set; }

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

    /// <summary>Takes a route as <see cref="RouteSimulator.Expect"/> describes it.</summary>
    public void Load(
        int vehicle, ReadOnlySpan<int> customers, ReadOnlySpan<double> loads, double departure, ReadOnlySpan<RouteBreak> breaks = default)
    {
        var view = fleet[vehicle];
        if (vehicle != _vehicle)
        {
            (_vehicle, Vehicle) = (vehicle, view.Type);
            Closes = Vehicle.OvertimeCost > 0 ? view.Hours.Due : double.PositiveInfinity;
            _isPlainVehicle = !SimulationModel.PricesTime(Vehicle) && view.Roads.Travel.Traffic is null
                && !(model.RandomDemand && view.Roads.Travel.Tolls is not null);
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

        _timeline.SetRoute(view, customers);
        if (!breaks.IsEmpty)
        {
            _timeline.SetBreaks(breaks);
        }

        (_departure, StrandedAt) = (departure, -1);
        MeasureLegs(customers, loads, _isPlainVehicle && breaks.IsEmpty && _timeline.Reloads == 0);
        if (model.RandomDemand)
        {
            MeasureDepotLegs(view);
        }
    }

    /// <summary>Gives the timeline its times. The exact methods need none, so <see cref="Load"/> leaves this out.</summary>
    public void Walk() => _timeline.Walk(_departure);

    /// <summary>How much longer the route is when abandoned at this stop.</summary>
    public double AbandonedExtra(in Leg leg) => leg.Driven + AbandonedHome(leg) - Distance;

    public double AbandonedHome(in Leg leg) => Vehicle.OpenEnd ? 0 : leg.ToDepot;

    /// <summary>Its times hold only after <see cref="Walk"/>. The cost of a plain route does not depend on them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

        // Only the general kernel adds up the noise that it draws.
        double driving = (_timeline.Driving + means.ExtraDriving) * (IsPlain || model.TravelNoise is null ? model.TravelMean : 1);
        double working = (_timeline.Working + means.ExtraWorking) * (IsPlain || model.ServiceNoise is null ? model.ServiceMean : 1);
        return new(Vehicle)
        {
            Distance = distance,
            Fuel = litres,
            Tolls = _timeline.Tolls + means.ExtraTolls,
            Driving = driving,
            Working = working,
            Waiting = means.Waiting,
            Duration = driving + working + means.Waiting + _timeline.Resting,
            Lateness = means.Lateness,
            LateCost = means.LateCost,
            Overtime = means.Overtime,
            OnTime = means.OnTime,
            FailureCost = model.Uncertainty.FailureCost * means.Failures,
        };
    }

    private void MeasureLegs(ReadOnlySpan<int> customers, ReadOnlySpan<double> loads, bool plain)
    {
        bool timed = double.IsFinite(Closes), drivable = _timeline.End.Leg.HasRoad, collects = problem.Service == ServiceKind.Pickup;
        double driven = 0, tripStart = 0, haul = 0, collected = 0;
        int stops = 0, part = firstPart;
        var calls = _timeline.Calls;
        for (int entry = 0, call = 0; entry < customers.Length; entry++)
        {
            ref readonly var planned = ref calls[call++].Leg;
            driven += planned.Distance;
            drivable &= planned.HasRoad;
            haul += collected * planned.Distance;
            if (customers[entry] < 0)
            {
                // The release that follows has no leg.
                (tripStart, collected, call) = (driven, 0, call + 1);
                continue;
            }

            ref var leg = ref _legs[stops++];
            ref readonly var site = ref model.Sites[customers[entry]];
            (leg.Customer, leg.Distance, leg.Duration, leg.Driven) = (customers[entry], planned.Distance, planned.Duration, driven);
            leg.Owner = site.IsDivided ? model.OwnerOfPart(part++) : leg.Customer;
            (timed, plain) = (timed | site.HasWindow, plain & site.IsPlain);
            collected += site.Collected + (collects ? loads[entry] : 0);
            haul += collects ? 0 : loads[entry] * (driven - tripStart);
        }

        (_stops, _haul) = (stops, haul + (collected * HomeDistance));
        (Distance, Timed, IsPlain, Drivable) = (driven + HomeDistance, timed || !plain, plain, drivable);
    }

    private void MeasureDepotLegs(VehicleView view)
    {
        int depot = model.Abandons ? view.EndDepot : view.Depot;
        bool symmetric = !view.Roads.HasMatrix;
        double mostSoFar = 0;
        for (int stop = 0; stop < _stops; stop++)
        {
            ref var leg = ref _legs[stop];
            int location = _firstCustomer + leg.Customer;
            (leg.RestockBelow, leg.IrregularPolicy) = (0, false);
            (leg.ToDepot, leg.ToDepotTime, leg.CanLeave) = view.Leg(location, depot);
            if (symmetric)
            {
                (leg.CanReturn, leg.FromDepot, leg.FromDepotTime) = (true, leg.ToDepot, leg.ToDepotTime);
                continue;
            }

            (leg.FromDepot, leg.FromDepotTime, leg.CanReturn) = view.Leg(depot, location);
            mostSoFar += model.Sites[leg.Customer].Demand!.Most;
            bool hasRecourse = model.Abandons ? Vehicle.OpenEnd || leg.CanLeave : leg.CanLeave && leg.CanReturn;
            if (!hasRecourse && StrandedAt < 0 && mostSoFar > Capacity + PlanVerifier.Slack)
            {
                StrandedAt = stop;
            }
        }
    }
}
