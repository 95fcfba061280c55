namespace Islands.Routing.Simulation;

/// <summary>
/// Prices routes under uncertainty for the search: exactly where that is cheap, since a search overfits any sample, and on the
/// shared scenarios otherwise. It allocates nothing once its buffers have grown. One per island.
/// </summary>
internal sealed class RouteSimulator
{
    /// <summary>Multiplications per stop up to which following the exact distribution is about as quick as simulating.</summary>
    private const long ExactEffort = 12_000;

    /// <summary>
    /// Standard errors added to a sampled chance of failing, so that a route that keeps its limit here keeps it on fresh days.
    /// </summary>
    private const double ChanceMargin = 3;

    private static readonly RouteExpectation Undrivable = new(double.PositiveInfinity, double.PositiveInfinity, 0, 0, 0, 1);

    private readonly ScenarioSet _scenarios;
    private readonly SimulationModel _model;
    private readonly RouteProfile _route;
    private readonly Timetable _timetable;
    private readonly ExactMethods _exact;
    private readonly VectorKernel _kernel = new();

    public RouteSimulator(Problem problem, Network network, ScenarioSet scenarios)
    {
        (_scenarios, _model) = (scenarios, scenarios.Model);
        _route = new RouteProfile(problem, VehicleView.All(problem, network), _model);
        _timetable = new Timetable(_route);
        _exact = new ExactMethods(_model);
    }

    /// <summary>Days driven so far, each route counted. Exact answers add none.</summary>
    public long ScenariosRun { get; private set; }

    /// <summary>
    /// A route's expected figures; all 0 without customers. The cost is infinite where a leg has no road, or where a shortage is
    /// possible at a stop that has no road to the depot. Hard limits are not judged.
    /// Under restocking without windows, fuel or a chance constraint only the cost is worked out: the distance is as planned,
    /// and the chance of failing is 0.
    /// </summary>
    /// <param name="vehicle">An index into the problem's vehicles.</param>
    /// <param name="customers">
    /// Indexes into the problem's customers, in driving order. An entry <c>~depot</c> between two of them is a reload at that depot,
    /// where the new trip waits for its releases. A divided customer stands once for each visit.
    /// </param>
    /// <param name="loads">
    /// For each entry, the mean demand that is met there, all kinds together; for a divided customer, that visit's quantity.
    /// It is 0 at the ends of shipments, whose loads are read from the problem as returns are, and is ignored at a reload.
    /// </param>
    /// <param name="departure">When the vehicle leaves, which is not before the first trip's release.</param>
    /// <param name="breaks">Its breaks and rests, in any order. They keep their starts on every day.</param>
    public RouteExpectation Expect(
        int vehicle, ReadOnlySpan<int> customers, ReadOnlySpan<double> loads, double departure, ReadOnlySpan<RouteBreak> breaks = default)
    {
        if (customers.IsEmpty)
        {
            return default;
        }

        _route.Load(vehicle, customers, loads, departure, breaks);
        if (!_route.Drivable || _route.StrandedAt >= 0)
        {
            return Undrivable;
        }

        if (_model.Restocks)
        {
            bool costOnly = !_route.Timed && _route.Vehicle.Fuel is null && !_model.HasChanceConstraint;
            double cost = _exact.Recursion.Solve(_route, withPolicy: !costOnly);
            if (costOnly)
            {
                return new(_route.Vehicle.FixedCost + cost, _route.Distance, 0, 0, customers.Length, 0);
            }
        }

        var means = Means();
        var totals = _route.Totals(means);
        return new(totals.Cost, totals.Distance, totals.Fuel, totals.Lateness, totals.OnTime, means.Failed);
    }

    private RouteMeans Means()
    {
        if (_route.Timed)
        {
            return Simulate();
        }

        if (!_model.RandomDemand)
        {
            return new() { OnTime = _route.Legs.Length };
        }

        if (_route.Vehicle.Fuel is null && _exact.ClosedForm.TryMeans(_route, out var means))
        {
            return means;
        }

        return _model.Restocks || LoadDistribution.Suits(_route, ExactEffort) ? _exact.Distribution.Means(_route) : Simulate();
    }

    private RouteMeans Simulate()
    {
        ScenariosRun += _scenarios.Count;
        _timetable.Update(_scenarios);
        var means = _kernel.Means(_timetable, _scenarios);
        if (_model.HasChanceConstraint)
        {
            means.Failed = _exact.FailureProbability(_route) ?? Cautious(means.Failed);
        }

        return means;
    }

    /// <summary>The upper end of Wilson's interval, or 0 where the greatest demands all fit.</summary>
    private double Cautious(double share)
    {
        double most = 0;
        foreach (ref readonly var leg in _route.Legs)
        {
            most += _model.Sites[leg.Customer].Demand!.Most;
        }

        double weight = ChanceMargin * ChanceMargin / _scenarios.Count;
        double bound = (share + (weight / 2) + Math.Sqrt((weight * share * (1 - share)) + (weight * weight / 4))) / (1 + weight);
        return most <= _route.Capacity + PlanVerifier.Slack ? 0 : Math.Min(1, bound);
    }
}
