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
    private int[] _customers = [];
    private double[] _loads = [];

    public RouteWalk Walk { get; } = new(instance);

    /// <summary>Ignores uncertainty, to find the plan that a solver of mean values would give.</summary>
    public bool AtMeanValues { get; set; }

    public bool Simulates => _simulator is not null && !AtMeanValues;

    /// <summary>Whether routes have any value beyond their schedule.</summary>
    public bool IsNeeded => Simulates || Loadings is not null;

    public LoadingCache? Loadings { get; } = instance.HasLoading ? new(instance) : null;

    public long ScenariosRun => _simulator?.ScenariosRun ?? 0;

    /// <summary>A route's identity. Two routes share one with a chance of one in 2^64, and the verifier has the last word.</summary>
    public static ulong Key(int type, ReadOnlySpan<int> stops)
    {
        ulong key = (ulong)type + 1;
        foreach (int stop in stops)
        {
            key = (ulong.RotateLeft(key, 29) ^ (uint)stop) * 0x9E3779B97F4A7C15;
        }

        return Rng.Mix(key);
    }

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
        return (
            Figures.OfRoute(type.Vehicle, operating, expected.Fuel, expected.Lateness, expected.OnTime),
            Excess.Over(expected.FailureProbability, _failureLimit));
    }

    private RouteExpectation Simulate(VehicleType type, ReadOnlySpan<int> stops)
    {
        ulong key = Key(type.Index, stops);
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
            if (count == 0 || _customers[count - 1] != visit.Customer)
            {
                (_customers[count], _loads[count]) = (visit.Customer, 0);
                count++;
            }

            _loads[count - 1] += visit.Weight;
        }

        double departure = Walk.Departures.Choose(type, stops);
        cached = (key, _simulator!.Expect(type.Index, _customers.AsSpan(0, count), _loads.AsSpan(0, count), departure));
        return cached.Value;
    }
}
