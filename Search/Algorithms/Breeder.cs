namespace Islands.Search.Algorithms;

/// <summary>
/// What an annealer does between cooling cycles: it improves a finished plan with what other plans have. It takes routes from
/// the pool, and edges from a mate. It remembers nothing from round to round.
/// </summary>
internal sealed class Breeder(SearchContext context, Annealer annealer) : IAlgorithm
{
    private readonly Instance _instance = context.Instance;
    private readonly EdgeAssembly _assembly = new(context.Instance, context.Rng);
    private readonly Queue<int[]> _cycles = new();
    private Assignment _assignment = null!;
    private Candidate _plan = null!;
    private PoolSearch? _pool;
    private long _left;

    private static BreedingParameters Tuned => Parameters.Breeding;

    public void Begin(Assignment assignment)
    {
        (_assignment, _plan, _left) = (assignment, context.Evaluation.Plan(assignment.Start!, _instance.Servable), assignment.Allowance);
        _pool = assignment.Pool.Length > 0 ? new PoolSearch(context, assignment.Pool) : null;
        context.MigrantsAccepted += assignment.Migrants.Length;
        _cycles.Clear();
    }

    public long Advance(long wanted, double fraction)
    {
        (StoredRoute[]? routes, long iterations) = _pool?.Improve(_plan.Routes, Math.Max(_left, wanted)) ?? Cross();
        _left -= iterations;
        if (routes is not null && context.Evaluation.Plan(routes, _instance.Servable) is { IsDrivable: true } child
            && child.RankBy(_assignment.Weights).Beats(_plan.RankBy(_assignment.Weights)))
        {
            _plan = child;
            _cycles.Clear();
        }

        return iterations;
    }

    public Findings Finish()
    {
        context.Elites.Clear();
        context.Elites.Offer(_plan);
        return default;
    }

    public Memory Save() => annealer.Save();

    /// <summary>Takes one cycle of edges from a mate, and mends the child by a short, cool anneal where it has changed.</summary>
    private (StoredRoute[]? Routes, long Iterations) Cross()
    {
        if (!_cycles.TryDequeue(out int[]? cycle))
        {
            Candidate mate = _assignment.Migrants[context.Rng.Next(_assignment.Migrants.Length)];
            _assembly.Cycles(_plan.Routes, mate.Routes).ForEach(_cycles.Enqueue);
            return (null, Tuned.LeastIterations + (_instance.Servable.Length / Tuned.VisitsComparedPerIteration));
        }

        int[] changed = _assembly.VisitsOf(cycle);
        int[] seeds = Around(changed, Tuned.SeedNeighbours);
        (StoredRoute[] parents, StoredRoute[] region) = (RoutesOf(changed), RoutesOf(Around(seeds, Tuned.RegionNeighbours)));
        StoredRoute[] rest = [.. _plan.Routes.Except(region)];

        context.Elites.Clear();
        annealer.Begin(_assignment with
        {
            Start = [.. region.Except(parents), .. _assembly.Exchange(parents, cycle)],
            Part = new Part([], rest.Idle(_instance)),
            Seeds = seeds,
            Temperature = new TemperatureRange(Tuned.MendingFrom, Tuned.MendingTo),
        });
        long trials = Tuned.TrialsPerSeed * seeds.Length, done = 0;
        while (done < trials && !context.MustStop)
        {
            done += annealer.Advance(trials - done, (double)done / trials);
        }

        annealer.Finish();
        long setUp = Tuned.LeastIterations + (region.Sum(route => route.Stops.Length) / Tuned.VisitsComparedPerIteration);
        return (context.Elites.Plans is [var mended] ? [.. rest, .. mended.Routes] : null, done + setUp);
    }

    private int[] Around(int[] visits, int neighbours) =>
        [.. visits.SelectMany(node => _instance.Neighbours.Of(node, neighbours).ToArray().Append(node)).Distinct()];

    private StoredRoute[] RoutesOf(int[] visits)
    {
        bool[] marks = Crossovers.Marks(visits, _instance.Nodes.Length);
        return Array.FindAll(_plan.Routes, route => Array.Exists(route.Stops, node => marks[node]));
    }
}
