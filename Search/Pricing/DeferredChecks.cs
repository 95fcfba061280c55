using Islands.Routing.Simulation;

namespace Islands.Search.Pricing;

/// <summary>The costly parts of a route's value, asked for last: its expectation under uncertainty, and whether its items fit.</summary>
internal sealed class DeferredChecks(Instance instance)
{
    private const int CachedRoutes = 1 << 16;

    private readonly RouteSimulator? _simulator = instance.Scenarios is { } days ? new(instance.Problem, instance.Network, days) : null;
    private readonly (ulong Key, RouteExpectation Value)[] _expectations =
        new (ulong, RouteExpectation)[instance.Scenarios is null ? 0 : CachedRoutes];
    private readonly double _failureLimit = instance.Problem.Uncertainty?.MaxFailureProbability ?? 1;
    private readonly bool _seeksShortRoutes = instance.Problem.Objectives.Contains(Objective.LongestRoute);
    private int[] _customers = [];
    private double[] _loads = [];

    public RouteWalk Walk { get; } = new(instance);

    /// <summary>Ignores uncertainty, to find the plan that a solver of mean values would give.</summary>
    public bool AtMeanValues { get; set; }

    public bool Simulates => _simulator is not null && !AtMeanValues;

    /// <summary>Whether routes have any value beyond their schedule.</summary>
    public bool IsNeeded => Simulates || Loadings is not null;

    public RouteLoadings? Loadings { get; } = instance.HasLoading ? new(instance) : null;

    public long ScenariosRun => _simulator?.ScenariosRun ?? 0;

    /// <summary>Expected figures, and the violation of <see cref="Rule.Risk"/>. Only while <see cref="Simulates"/>.</summary>
    public (Figures Figures, double Risk) Expect(VehicleType type, ReadOnlySpan<int> stops)
    {
        RouteExpectation expected = Simulate(type, stops);
        if (!double.IsFinite(expected.Cost))
        {
            // The route, or a return to the depot that a shortage may force, needs a missing road.
            return (Walk.Drive(type, stops).Figures, 1);
        }

        double operating = expected.Cost - (expected.Fuel * (type.Vehicle.Fuel?.Price ?? 0));
        double duration = _seeksShortRoutes ? Walk.Drive(type, stops).Figures.Longest : 0;
        return (
            Figures.OfRoute(type.Vehicle, operating, expected.Fuel, expected.Lateness, expected.OnTime) with { Longest = duration },
            Excess.Over(expected.FailureProbability, _failureLimit));
    }

    private RouteExpectation Simulate(VehicleType type, ReadOnlySpan<int> stops)
    {
        ulong key = RouteKey.Of(type.Index, stops);
        ref (ulong Key, RouteExpectation Value) cached = ref _expectations[key % CachedRoutes];
        if (cached.Key == key)
        {
            return cached.Value;
        }

        if (_customers.Length < stops.Length)
        {
            (_customers, _loads) = (new int[2 * stops.Length], new double[2 * stops.Length]);
        }

        int count = 0;
        foreach (int stop in stops)
        {
            ref readonly Visit visit = ref instance.Visits[stop];
            int customer = instance.IsReload(stop) ? ~instance.DepotOf(stop) : visit.Customer;
            if (count == 0 || _customers[count - 1] != customer)
            {
                (_customers[count], _loads[count]) = (customer, 0);
                count++;
            }

            _loads[count - 1] += visit.Weight;
        }

        (double departure, RouteBreak[]? breaks) = Walk.Timetable(type, stops);
        cached = (key, _simulator!.Expect(type.Index, _customers.AsSpan(0, count), _loads.AsSpan(0, count), departure, breaks));
        return cached.Value;
    }
}
