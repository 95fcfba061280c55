namespace Islands.Search.Operators;

/// <summary>
/// Replaces some routes of a plan by the cheapest pooled routes that serve the same requests. Set partitioning is too hard for a
/// whole plan, so each step solves it for one region.
/// </summary>
internal sealed class PoolSearch(SearchContext context, PooledRoute[] pool)
{
    private readonly Instance _instance = context.Instance;
    private readonly Rng _rng = context.Rng;

    private static BreedingParameters Tuned => Parameters.Breeding;

    /// <summary>The plan's routes after a step, or null if it found nothing better; and the work in iterations.</summary>
    public (StoredRoute[]? Routes, long Iterations) Improve(StoredRoute[] plan, long mostIterations)
    {
        if (plan.Length < 2)
        {
            return (null, Tuned.LeastIterations);
        }

        (StoredRoute[] region, int draws) = Region(plan);
        Dictionary<int, int> rowOf = region.SelectMany(Items).Index().ToDictionary(row => row.Item, row => row.Index);
        PooledRoute[] choices =
        [
            .. region.Select(route => new PooledRoute(route, Score(route), 0)),
            .. pool.Where(pooled => Items(pooled.Route).All(rowOf.ContainsKey) && HoldsMates(pooled.Route))
                .Take(Tuned.ColumnsPerRow * rowOf.Count),
        ];
        long setUp = Tuned.LeastIterations + ((draws + pool.Length + choices.Length) / Tuned.PooledPerIteration);
        if (region.Length < 2 || rowOf.Count > 2 * Tuned.MostRows)
        {
            return (null, setUp);
        }

        // Fixing the number of routes makes the bound far tighter. A type gets a count only if it could run out.
        double draw = _rng.NextDouble();
        int routes = region.Length + (draw < Tuned.FewerRoutesRate ? -1 : draw > 1 - Tuned.MoreRoutesRate ? 1 : 0);
        StoredRoute[] rest = [.. plan.Except(region)];
        int[] idle = rest.Idle(_instance);
        (VehicleType Type, int Count)[] scarce = [.. choices.Select(choice => TypeOf(choice.Route)).Distinct()
            .Select(type => (Type: type, Count: idle[type.Index])).Where(left => left.Count < routes)];
        int[] Rows(StoredRoute route) =>
        [
            .. Items(route).Select(item => rowOf[item]),
            rowOf.Count,
            .. Array.FindIndex(scarce, left => left.Type == TypeOf(route)) is >= 0 and int count ? (int[])[rowOf.Count + 1 + count] : [],
        ];
        var problem = new PartitioningProblem(rowOf.Count, [routes, .. scarce.Select(left => left.Count)],
        [
            .. choices.Select(choice => (Rows(choice.Route), choice.Score / context.Costs.Unit)),
            .. scarce.Select((_, count) => ((int[])[rowOf.Count + 1 + count], 0.0)),
        ]);
        var search = new BranchAndBound(problem, problem.Costs.Take(region.Length).Sum(), leastGain: 1e-4,
            Math.Min(mostIterations, Tuned.PartitioningIterations) * Tuned.WorkPerIteration);
        StoredRoute[]? improved = search.Solve() is { } chosen ? [.. rest, .. chosen.Select(column => choices[column].Route)] : null;
        return (improved, setUp + (search.Work / Tuned.WorkPerIteration));
    }

    /// <summary>A route's visits, with any of a list of alternatives as its first.</summary>
    private int[] Items(StoredRoute route) => _instance is { HasReloads: false, Requests.HasAlternatives: false }
        ? route.Stops
        : [.. route.Stops.Where(node => !_instance.IsReload(node))
            .Select(node => _instance.Requests.IsSpare(node) ? _instance.Requests.First(node) : node)];

    /// <summary>A route may have been sampled while a mate of one of its visits was on no route.</summary>
    private bool HoldsMates(StoredRoute route) =>
        !_instance.Requests.HasMates || route.Stops.SelectMany(_instance.Requests.MatesOf).All(route.Stops.Contains);

    private VehicleType TypeOf(StoredRoute route) => _instance.TypeOf[route.Type];

    private double Score(StoredRoute route) =>
        context.Costs.Score(context.Evaluation.Route(TypeOf(route), route.Stops).Figures, _instance.CountVisits(route.Stops));

    /// <summary>It grows by the routes that pooled routes, drawn at random, link it to.</summary>
    private (StoredRoute[] Routes, int Draws) Region(StoredRoute[] plan)
    {
        var routeOf = new StoredRoute?[_instance.Nodes.Length];
        foreach (StoredRoute route in plan)
        {
            foreach (int item in Items(route))
            {
                routeOf[item] = route;
            }
        }

        List<StoredRoute> region = [plan[_rng.Next(plan.Length)]];
        bool[] isInside = Crossovers.Marks(Items(region[0]), routeOf.Length);
        double wanted = Tuned.LeastRows * Math.Pow((double)Tuned.MostRows / Tuned.LeastRows, _rng.NextDouble());
        (int draws, int rows) = (0, region[0].Stops.Length);
        for (; (rows < wanted || region.Count < 3) && region.Count < plan.Length && draws < Tuned.RegionDraws; draws++)
        {
            int[] items = Items(pool[_rng.Next(pool.Length)].Route);
            int one = items[_rng.Next(items.Length)], other = items[_rng.Next(items.Length)];
            if (isInside[one] && !isInside[other] && routeOf[other] is { } linked)
            {
                region.Add(linked);
                Array.ForEach(Items(linked), item => isInside[item] = true);
                rows += linked.Stops.Length;
            }
        }

        return ([.. region], draws);
    }
}
