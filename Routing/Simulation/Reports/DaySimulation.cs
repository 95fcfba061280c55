namespace Islands.Routing.Simulation;

/// <summary>Scenarios cut into numbered batches. All but the last are full.</summary>
internal readonly record struct Batching(long Scenarios, int Size)
{
    public long Count => (Scenarios + Size - 1) / Size;

    /// <summary>The scenarios in a run of batches.</summary>
    public long Within(long first, long count) => Math.Min(Scenarios, (first + count) * Size) - Math.Min(Scenarios, first * Size);
}

/// <summary>Simulates all plans of one day's problem. Each batch is drawn once, and every plan is driven through it.</summary>
internal sealed class DaySimulation
{
    /// <summary>The batch that scales the histograms. It does not count towards the figures.</summary>
    private const long Pilot = -1;

    private readonly SimulationModel _model;
    private readonly Batching _batching;
    private readonly ulong _seed;
    private readonly bool[] _endsTrip;
    private readonly PlanSimulation[] _plans;

    public DaySimulation(Problem problem, CheckedPlan[] plans, Batching batching, ulong seed, CancellationToken cancellation)
    {
        (_model, _batching, _seed) = (new SimulationModel(problem), batching, seed);
        _endsTrip = new bool[problem.Customers.Count];
        foreach (var route in plans.SelectMany(plan => plan.Routes))
        {
            foreach (var trip in Trips.Of(route.Route.Stops))
            {
                _endsTrip[route.Customers[trip.End.Value - 1]] = true;
            }
        }

        var fleet = VehicleView.All(problem, new Network(problem));
        var (bench, exact) = (new Bench(_model, batching.Size), new ExactMethods(_model));
        bench.Scenarios.Redraw(seed, Pilot, _endsTrip);
        _plans = [.. plans.Select(plan => new PlanSimulation(problem, fleet, plan, bench, exact, cancellation))];
        Counts = _plans.Sum(plan => plan.Counts);
    }

    /// <summary>The day's share of <see cref="SimulationSums.Counts"/>.</summary>
    public int Counts { get; }

    /// <summary>The day's share of <see cref="SimulationSums.Peaks"/>.</summary>
    public int Peaks => _plans.Length * PlanSpread.Bins;

    /// <summary>Simulates on the calling thread until <paramref name="nextBatch"/> gives null.</summary>
    public SimulationSums Run(Func<long?> nextBatch)
    {
        var sums = SimulationSums.Empty(Counts, Peaks);
        Bench? bench = null;
        while (nextBatch() is { } batch)
        {
            bench ??= new Bench(_model, _batching.Size);
            bench.Scenarios.Redraw(_seed, batch, _endsTrip);
            int days = (int)_batching.Within(batch, 1);
            for (int plan = 0, first = 0; plan < _plans.Length; first += _plans[plan++].Counts)
            {
                _plans[plan].Add(bench, days, sums.Counts.AsSpan(first), sums.Peaks.AsSpan(plan * PlanSpread.Bins));
            }
        }

        return sums;
    }

    public Plan[] Finish(ReadOnlySpan<long> counts, ReadOnlySpan<float> peaks)
    {
        var (plans, exact) = (new Plan[_plans.Length], new ExactMethods(_model));
        for (int plan = 0, first = 0; plan < _plans.Length; first += _plans[plan++].Counts)
        {
            plans[plan] = _plans[plan].Finish(counts[first..], peaks[(plan * PlanSpread.Bins)..], _batching.Scenarios, exact);
        }

        return plans;
    }
}
