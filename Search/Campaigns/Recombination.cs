namespace Islands.Search.Campaigns;

/// <summary>Takes the better routes of two plans in each of their <see cref="Regions"/>.</summary>
internal sealed class Recombination(Instance instance, Weights weights)
{
    /// <summary>Whether plans are the plain sum of their routes, and routes are cheap to price again.</summary>
    public static bool Suits(Instance instance) =>
        !(instance.Requests.HasMates && (instance.HasOptional || instance.Requests.HasAlternatives))
        && instance.Problem is { MinProfit: null, Uncertainty: null, Objectives: [not Objective.LongestRoute] };

    /// <summary>A feasible plan that is better than both feasible parents, or null if this makes none.</summary>
    public Candidate? Combine(Candidate first, Candidate second)
    {
        StoredRoute[] routes = [.. first.Routes, .. second.Routes];
        int[] regions = Regions.Of(routes, instance);
        bool[] differs = Differences(routes, regions);
        if (differs.Count(region => region) < 2)
        {
            return null;
        }

        var evaluation = new FullEvaluation(instance);

        // By region: how much cheaper the second plan is there.
        double[] gains = new double[routes.Length];
        foreach ((int index, StoredRoute route) in routes.Index().Where(route => differs[regions[route.Index]]))
        {
            double prizes = instance.HasOptional ? route.Stops.Sum(node => instance.Visits[node].Prize) : 0;
            Figures figures = evaluation.Route(instance.TypeOf[route.Type], route.Stops).Figures with { Profit = prizes };
            double score = weights.Score(figures) - (instance.Problem.ChargesMissedPrizes ? weights.Operating * prizes : 0);
            gains[regions[index]] += index < first.Routes.Length ? score : -score;
        }

        double noise = 1e-10 * Math.Abs(weights.Score(first.Figures));
        StoredRoute[] child = [.. routes.Where((_, index) => (index < first.Routes.Length) != (gains[regions[index]] > noise))];
        bool mixed = gains.Any(gain => gain > noise) && gains.Any(gain => gain < -noise);
        return mixed && child.CountBy(route => instance.TypeOf[route.Type]).All(used => used.Value <= used.Key.Count)
            ? evaluation.Plan(child, instance.Servable)
            : null;
    }

    /// <summary>By region: false where it is one route that both plans have, which then needs no price.</summary>
    private static bool[] Differences(StoredRoute[] routes, int[] regions)
    {
        bool[] differs = new bool[routes.Length];
        foreach (IGrouping<int, StoredRoute> region in routes.Index().GroupBy(route => regions[route.Index], route => route.Item))
        {
            differs[region.Key] = region.ToArray() is not [var a, var b] || a.Type != b.Type || !a.Stops.SequenceEqual(b.Stops);
        }

        return differs;
    }
}
