namespace Islands.Search;

/// <summary>
/// Takes the best of two plans, region by region. Routes of the two that share a visit belong to one region, so each plan's
/// routes of a region serve the same visits, and either set will do whatever is chosen elsewhere.
/// </summary>
internal sealed class Recombination(Instance instance, Weights weights)
{
    /// <summary>Whether plans are the plain sum of their routes, and routes are cheap to price again.</summary>
    public static bool Suits(Instance instance) => instance.Problem is { MinProfit: null, Uncertainty: null, Objectives.Count: 1 };

    /// <summary>A feasible plan that is better than both feasible parents, or null if this makes none.</summary>
    public Candidate? Combine(Candidate first, Candidate second)
    {
        Tour[] tours = [.. first.Tours, .. second.Tours];
        int[] regions = Regions(tours);
        bool[] differs = Differences(tours, regions);
        if (differs.Count(region => region) < 2)
        {
            return null;
        }

        var appraiser = Appraiser.For(instance);

        // By region: how much cheaper the second plan is there.
        double[] gains = new double[tours.Length];
        foreach ((int index, Tour tour) in tours.Index().Where(tour => differs[regions[tour.Index]]))
        {
            double prizes = instance.HasOptional ? tour.Stops.Sum(node => instance.Visits[node].Prize) : 0;
            Figures figures = appraiser.Route(instance.Types[tour.Type], tour.Stops).Figures with { Profit = prizes };
            double score = weights.Score(figures) - (instance.Problem.ChargesMissedPrizes ? weights.Operating * prizes : 0);
            gains[regions[index]] += index < first.Tours.Length ? score : -score;
        }

        double noise = 1e-10 * Math.Abs(weights.Score(first.Figures));
        Tour[] child = [.. tours.Where((_, index) => (index < first.Tours.Length) != (gains[regions[index]] > noise))];
        bool mixed = gains.Any(gain => gain > noise) && gains.Any(gain => gain < -noise);
        return mixed && child.CountBy(tour => tour.Type).All(used => used.Value <= instance.Types[used.Key].Count)
            ? appraiser.Plan(child, instance.Servable) : null;
    }

    /// <summary>By region: false where it is one route that both plans have, which then needs no price.</summary>
    private static bool[] Differences(Tour[] tours, int[] regions)
    {
        bool[] differs = new bool[tours.Length];
        foreach (IGrouping<int, Tour> region in tours.Index().GroupBy(tour => regions[tour.Index], tour => tour.Item))
        {
            differs[region.Key] = region.ToArray() is not [var a, var b] || a.Type != b.Type || !a.Stops.SequenceEqual(b.Stops);
        }

        return differs;
    }

    /// <summary>For each tour, the index of one tour that stands for its region.</summary>
    private int[] Regions(Tour[] tours)
    {
        int[] parents = [.. Enumerable.Range(0, tours.Length)];
        int Root(int tour)
        {
            while (parents[tour] != tour)
            {
                tour = parents[tour] = parents[parents[tour]];
            }

            return tour;
        }

        int[] seenOn = new int[instance.Nodes.Length];
        Array.Fill(seenOn, -1);
        foreach ((int index, Tour tour) in tours.Index())
        {
            foreach (int node in tour.Stops)
            {
                if (seenOn[node] >= 0)
                {
                    parents[Root(seenOn[node])] = Root(index);
                }

                seenOn[node] = index;
            }
        }

        return [.. Enumerable.Range(0, tours.Length).Select(Root)];
    }
}
