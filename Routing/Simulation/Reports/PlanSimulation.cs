using static Islands.Routing.Wording;

namespace Islands.Routing.Simulation;

/// <summary>Drives one plan through batches of days, and turns the sums into its expected figures. Threads share it.</summary>
internal sealed class PlanSimulation
{
    private const int Digits = 4;
    private const int RouteCounts = RouteMeans.Figures * Digits;

    /// <summary>Standard errors by which a sampled chance of failing must pass its limit to break the rule.</summary>
    private const double ChanceTolerance = 3;

    private readonly CheckedPlan _plan;
    private readonly SimulationModel _model;
    private readonly Timetable[] _routes;
    private readonly PlanSpread _spread;

    public PlanSimulation(
        Problem problem, VehicleView[] fleet, CheckedPlan plan, Bench pilot, ExactMethods exact, CancellationToken cancellation)
    {
        (_plan, _model) = (plan, pilot.Scenarios.Model);
        int parts = 0;
        _routes = [.. plan.Routes.Select(route =>
        {
            cancellation.ThrowIfCancellationRequested();
            var profile = new RouteProfile(problem, fleet, _model, firstPart: parts);
            parts += route.Customers.Count(customer => _model.Sites[customer].IsDivided);
            int[] customers = CheckedRoute.WithReloads(problem, route.Route, route.Customers);
            double[] loads = CheckedRoute.WithReloads(route.Route, route.Loads, _ => 0);
            profile.Load(route.Vehicle, customers, loads, route.Route.Departure!.Value, [.. route.Route.Breaks ?? []]);
            if (_model.Restocks)
            {
                exact.Recursion.Solve(profile, withPolicy: true);
            }

            var timetable = new Timetable(profile);
            timetable.Update(pilot.Scenarios);
            return timetable;
        })];
        Counts = PlanSpread.Counts + plan.Routes.Sum(route => RouteCounts + route.Customers.Length);
        Drive(pilot, pilot.Scenarios.Count, new long[Counts]);
        _spread = new PlanSpread(pilot.Log, pilot.Scenarios.Count);
    }

    /// <summary>The plan's share of <see cref="SimulationSums.Counts"/>: its spread, and then each route's sums and stops.</summary>
    public int Counts { get; }

    public void Add(Bench bench, int days, Span<long> counts, Span<float> peaks)
    {
        Drive(bench, days, counts);
        _spread.Add(bench.Log, days, counts, peaks);
    }

    public Plan Finish(ReadOnlySpan<long> counts, ReadOnlySpan<float> peaks, long days, ExactMethods exact)
    {
        // The recursion prices distance and failures; with nothing else at stake, sampling would only add noise.
        bool isExact = _model.Restocks && Array.TrueForAll(_routes, route => !route.Route.Timed && route.Route.Vehicle.Fuel is null);
        var routes = new CheckedRoute[_routes.Length];
        var violations = new List<string>();
        var rest = counts[PlanSpread.Counts..];
        double fixedPart = _plan.Coverage.MissedPrizes;
        for (int index = 0; index < routes.Length; index++)
        {
            var (profile, route) = (_routes[index].Route, _plan.Routes[index]);
            var means = isExact ? exact.Distribution.Means(profile) : Read(rest, days);
            double? exactChance = isExact ? means.Failed : _model.HasChanceConstraint ? exact.FailureProbability(profile) : null;
            var stops = new Stop[route.Customers.Length];
            for (int stop = 0; stop < stops.Length; stop++)
            {
                stops[stop] = route.Route.Stops[stop] with
                {
                    OnTimeProbability = (double)rest[RouteCounts + stop] / days,
                    RestockBelow = _model.Restocks ? profile.Legs[stop].RestockBelow : null,
                };
            }

            double? chance = _model.RandomDemand ? exactChance ?? means.Failed : null;
            var reported = route.Route with { Stops = stops, FailureProbability = chance };
            routes[index] = route with { Route = reported, Totals = profile.Totals(means) };
            violations.AddRange(Faults(profile, reported, exactChance is null ? days : null)
                .Select(fault => $"{PlanVerifier.Label(index, reported)}: {fault}"));
            fixedPart += profile.Totals(default).Cost;
            rest = rest[(RouteCounts + stops.Length)..];
        }

        return _plan.With(routes, violations) with
        {
            StandardErrors = isExact ? null : PlanSpread.Errors(counts, days),
            Risk = new(days, fixedPart + PlanSpread.Cost95(counts, peaks, days)),
        };
    }

    private static RouteMeans Read(ReadOnlySpan<long> counts, long days)
    {
        Span<double> sums = stackalloc double[RouteMeans.Figures];
        for (int figure = 0; figure < sums.Length; figure++)
        {
            sums[figure] = FixedPoint.Read(counts.Slice(figure * Digits, Digits));
        }

        return RouteMeans.From(sums, days);
    }

    private IEnumerable<string> Faults(RouteProfile profile, Route route, long? sampledDays)
    {
        if (profile.StrandedAt >= 0)
        {
            string missing = profile.Legs[profile.StrandedAt].CanLeave ? "from the depot back to there" : "from there to the depot";
            yield return $"it can run short at customer {route.Stops[profile.StrandedAt].Customer}, and there is no road {missing}";
        }

        if (route.FailureProbability is { } chance && _model.Uncertainty.MaxFailureProbability is { } limit)
        {
            double tolerance = sampledDays is { } days ? ChanceTolerance * Math.Sqrt(limit * (1 - limit) / days) : PlanVerifier.Slack;
            if (chance > limit + tolerance)
            {
                yield return $"fails on {Percent(chance)} of days, but maxFailureProbability allows {Percent(limit)}";
            }
        }
    }

    private void Drive(Bench bench, int days, Span<long> counts)
    {
        Span<double> sums = stackalloc double[RouteMeans.Figures];
        var rest = counts[PlanSpread.Counts..];
        bench.Log.StartPlan();
        foreach (var route in _routes)
        {
            bench.Log.StartRoute(route.Route);
            bench.Kernel.Sum(route, bench.Scenarios, days, sums, bench.Log);
            for (int figure = 0; figure < sums.Length; figure++)
            {
                FixedPoint.Add(rest.Slice(figure * Digits, Digits), sums[figure]);
            }

            int stops = route.Stops.Length;
            for (int stop = 0; stop < stops; stop++)
            {
                rest[RouteCounts + stop] += bench.Log.DaysOnTime(stop);
            }

            rest = rest[(RouteCounts + stops)..];
        }
    }
}

/// <summary>What one thread needs to simulate batches.</summary>
internal sealed class Bench(SimulationModel model, int batchSize)
{
    public ScenarioSet Scenarios { get; } = new(model, batchSize);

    public DayLog Log { get; } = new(batchSize);

    public VectorKernel Kernel { get; } = new();
}
