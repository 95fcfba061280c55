namespace Islands.Search.Recipes.Inheritance;

/// <summary>
/// The resultant local search heuristic (RLSH). The next visit is the one with the least blend of its distance and of the
/// room that its demand leaves in an empty vehicle, so that near and large visits come first.
/// </summary>
internal sealed class Resultant(SearchContext context, ChildBuilder builder)
{
    private const double LeastDistanceWeight = 0.5;
    private const int LongestAdjusted = 200;

    private readonly Instance _instance = context.Instance;
    private readonly Solution _solution = context.Solution;
    private readonly double _capacity = Math.Max(1e-9, context.Instance.Types.Max(type => type.Capacity));

    /// <summary>Orders visits route by route, going back to the depot whenever the next one does not fit.</summary>
    public int[] Construct(int[] visits)
    {
        int[] order = [.. visits];
        Arrange(order, _instance.Types[context.Rng.Next(_instance.Types.Length)].Start, _capacity);
        return order;
    }

    /// <summary>Inserts the unassigned requests in order of their resultants, and adjusts the routes that change.</summary>
    public void Repair()
    {
        double weight = DrawWeight();
        int depot = _instance.Types[0].Start;
        int[] requests = [.. _solution.UnassignedRequests().OrderBy(node => Of(depot, node, weight))];
        _solution.Changed.Clear();
        foreach (int node in requests.TakeWhile(_ => !context.MustStop))
        {
            _ = context.Inserter.Insert(node, Scope.Neighbours) && _solution.CommitIfWithin(0);
        }

        builder.Work += requests.Length / 6;
        AdjustChanged();
    }

    /// <summary>Puts each changed route in the order of its resultants, where that is cheaper.</summary>
    public void AdjustChanged()
    {
        foreach (int slot in _solution.Changed.Items.ToArray())
        {
            WorkingRoute route = _solution[slot];
            if (route.Count is > 1 and <= LongestAdjusted && !context.MustStop)
            {
                Arrange(CollectionsMarshal.AsSpan(context.Rewriter.Copy(route)), route.Type.Start, double.PositiveInfinity);
                context.Rewriter.ApplyIfCheaper(route);
            }
        }
    }

    /// <summary>Routes from the best to the worst: short for their number of visits, and full.</summary>
    public IEnumerable<StoredRoute> BestFirst(StoredRoute[] routes)
    {
        double weight = DrawWeight();
        return routes.OrderBy(route =>
        {
            VehicleType type = _instance.TypeOf[route.Type];
            double distance = route.Stops.Prepend(type.Start).Zip(route.Stops.Append(type.End), type.Distance).Sum();
            return Blend(distance / (route.Stops.Length + 1), _instance.Demand(route.Stops) / Math.Max(1e-9, type.Capacity), weight);
        });
    }

    private void Arrange(Span<int> order, int depot, double capacity)
    {
        double weight = DrawWeight(), load = 0;
        for (int place = 0, from = depot; place < order.Length;)
        {
            int next = place;
            double least = double.PositiveInfinity;
            for (int i = place; i < order.Length; i++)
            {
                if (Of(from, order[i], weight) is var resultant && resultant < least)
                {
                    (next, least) = (i, resultant);
                }
            }

            load += _instance.Nodes[order[next]].Demand;
            if (load > capacity && from != depot)
            {
                (from, load) = (depot, 0);
                continue;
            }

            (order[place], order[next]) = (order[next], order[place]);
            from = order[place++];
        }
    }

    /// <summary>The weight of distance varies from use to use, which keeps a population diverse.</summary>
    private double DrawWeight() => LeastDistanceWeight + ((1 - LeastDistanceWeight) * context.Rng.NextDouble());

    private double Of(int from, int node, double weight) =>
        Blend(_instance.Distance(from, node), _instance.Nodes[node].Demand / _capacity, weight);

    private double Blend(double distance, double fill, double weight) =>
        (weight * distance / _instance.Scales.RoundTrip) + ((1 - weight) * (1 - fill));
}
