namespace Islands.Routing;

/// <summary>Proofs, from roads and times alone, that one type of vehicle cannot get to a customer or carry a shipment.</summary>
/// <param name="problem">The one-day problem.</param>
/// <param name="view">The type.</param>
/// <param name="reach">The ways on its roads.</param>
/// <param name="lastRelease">The latest of any customer.</param>
internal sealed class Approach(Problem problem, VehicleView view, Reach reach, double lastRelease)
{
    /// <summary>Where a trip may begin.</summary>
    private readonly int[] _loadsAt = [view.Depot, .. view.ReloadDepots.Where(depot => depot != view.Depot)];

    /// <summary>A release on the first trip puts off even a fixed start.</summary>
    private readonly bool _leavesAtOpening = view.Type.FixedStart && lastRelease <= view.Hours.Ready;

    /// <summary>The ways that a bound takes into account.</summary>
    private enum Ways
    {
        /// <summary>No driving at all. A type that fails even so, as where its shift misses the window, needs no search.</summary>
        None,

        /// <summary>The direct legs. Passing on them shows that there is no proof, and failing proves nothing.</summary>
        Direct,

        Any,
    }

    public VehicleView View => view;

    public Vehicle Type => view.Type;

    public bool PassesDirectly(int customer, in VisitTerms visit) => Alone(customer, visit, Ways.Direct).FindObstacle(problem) is null;

    public bool MayGetThere(int customer, in VisitTerms visit) =>
        Alone(customer, visit, Ways.None).FindObstacle(problem) is null && Alone(customer, visit, Ways.Any).FindObstacle(problem) is null;

    public Obstacle? TooFar(int customer, in VisitTerms visit) => PassesDirectly(customer, visit) ? null
        : Alone(customer, visit, Ways.Any).FindObstacle(problem) ?? Alone(customer, visit, Ways.None).FindObstacle(problem);

    public bool CarriesDirectly(Shipment shipment, int pickup, int delivery) => OnTheRide(shipment, pickup, delivery, Ways.Direct) is null;

    /// <summary>What keeps the type from serving a delivery after its pickup.</summary>
    public Obstacle? TooFarApart(Shipment shipment, int pickup, int delivery) =>
        CarriesDirectly(shipment, pickup, delivery) ? null : OnTheRide(shipment, pickup, delivery, Ways.Any);

    private RoundTrip Alone(int customer, in VisitTerms visit, Ways ways) => Alone(customer, visit, ways, visit.Release);

    private RoundTrip Alone(int customer, in VisitTerms visit, Ways ways, double release)
    {
        var there = Type.OpenStart ? default : Between(view.Depot, customer, outward: true, ways);
        var fromLoading = there;
        for (int index = 1; index < _loadsAt.Length && release > 0; index++)
        {
            fromLoading = Way.Least(fromLoading, Between(_loadsAt[index], customer, outward: true, ways));
        }

        return new(view, visit, Work(customer, visit, ways), (there, Back(customer, ways)), ways == Ways.None ? null : reach.BestTraffic)
        {
            LeavesAtOpening = _leavesAtOpening,
            Release = release,
            LastStretch = (release, fromLoading),
        };
    }

    private Obstacle? OnTheRide(Shipment shipment, int pickup, int delivery, Ways ways)
    {
        VisitTerms first = new(problem.Customers[pickup]), second = new(problem.Customers[delivery]);
        var toPickup = Alone(pickup, first, ways, Math.Max(first.Release, second.Release));
        if (toPickup.FindObstacle(problem) is { } atPickup)
        {
            return atPickup with { End = "pickup" };
        }

        var ride = Between(problem.Depots.Count + pickup, delivery, outward: true, ways);
        if (!ride.HasRoad)
        {
            return new(ObstacleKind.NoRoadBetweenEnds);
        }

        var thereAndBack = (toPickup.Through + ride, Back(delivery, ways));
        var toDelivery = new RoundTrip(view, second, Work(delivery, second, ways), thereAndBack, reach.BestTraffic)
        {
            LeavesAtOpening = _leavesAtOpening,
            LastStretch = (toPickup.EarliestLeave, ride),
            Stops = 2,
        };
        double driving = toDelivery.LeastTime(ride);
        double waiting = first.IsHard ? second.Ready - (first.Due + first.Service(Type) + first.Setup(Type)) : 0;
        if (shipment.MaxRide is { } limit && Math.Max(driving, waiting) > limit + (2 * PlanVerifier.Slack))
        {
            return driving >= waiting ? new(ObstacleKind.MaxRide, driving, limit) : new(ObstacleKind.WindowsApart, waiting, limit);
        }

        return toDelivery.FindObstacle(problem) is { } atDelivery ? atDelivery with { End = "delivery" } : null;
    }

    private Way Back(int customer, Ways ways) => Type.OpenEnd ? default : Between(view.EndDepot, customer, outward: false, ways);

    private Way Between(int place, int customer, bool outward, Ways ways) => ways switch
    {
        Ways.None => default,
        Ways.Direct => reach.Direct(place, customer, outward),
        _ => reach.Shortest(place, customer, outward),
    };

    private double Work(int customer, in VisitTerms visit, Ways ways)
    {
        double setup = visit.Setup(Type);
        bool skips = ways == Ways.None || (ways == Ways.Any && setup > 0 && MaySkipSetup(customer));
        return visit.Service(Type) + (skips ? 0 : setup);
    }

    private bool MaySkipSetup(int customer) =>
        Array.Exists(_loadsAt, depot => view.Roads.SamePlace(depot, problem.Depots.Count + customer)) || reach.SharesPlace(customer);
}
