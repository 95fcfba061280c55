namespace Islands.Search.Recipes.Engine;

/// <summary>Randomised travelling salesman tours through all visits, for a split to cut into routes.</summary>
internal sealed class StartingTours(SearchContext context, ChildBuilder builder)
{
    private const int DistrictSize = 1000;
    private const double SecondNearestRate = 0.1;
    private const double FarnessNoise = 0.3;
    private const int AnnealingTrialsPerVisit = 200;
    private const int LongestReversal = 50;

    private readonly Instance _instance = context.Instance;
    private readonly Rng _rng = context.Rng;

    // The constructions take quadratic time, so a large problem is toured one district after another.
    private readonly int[][] _districts =
        [.. context.Instance.Neighbours.SpatialOrder.Intersect(context.Instance.Servable).Chunk(DistrictSize)];

    public int[] Random() => Shuffled(_instance.Servable);

    /// <summary>From a random visit to the nearest one left, or now and then to the second nearest.</summary>
    public int[] NearestNeighbour() => ByDistrict(visits =>
    {
        int[] order = Shuffled(visits);
        void BringNearest(int from, int place)
        {
            int nearest = Enumerable.Range(place, order.Length - place).MinBy(i => _instance.Distance(from, order[i]));
            (order[place], order[nearest]) = (order[nearest], order[place]);
        }

        for (int place = 1; place < order.Length - 1; place++)
        {
            BringNearest(order[place - 1], place);
            if (_rng.Chance(SecondNearestRate))
            {
                BringNearest(order[place - 1], place + 1);
                (order[place], order[place + 1]) = (order[place + 1], order[place]);
            }
        }

        return order;
    });

    /// <summary>Inserts the visit that is about the farthest from the tour where it adds least, until none is left.</summary>
    public int[] FarthestInsertion() => ByDistrict(visits =>
    {
        int depot = _instance.Types[_rng.Next(_instance.Types.Length)].Start;
        List<int> tour = [depot, depot];
        double[] noise = [.. visits.Select(_ => 1 + (FarnessNoise * _rng.NextDouble()))];
        double[] farness = [.. visits.Select((node, i) => noise[i] * _instance.Distance(depot, node))];
        while (tour.Count < visits.Length + 2)
        {
            int farthest = Array.IndexOf(farness, farness.Max()), node = visits[farthest];
            tour.Insert(Enumerable.Range(1, tour.Count - 1).MinBy(i => Detour(tour[i - 1], node, tour[i])), node);
            farness[farthest] = -1;
            for (int i = 0; i < visits.Length; i++)
            {
                farness[i] = Math.Min(farness[i], noise[i] * _instance.Distance(node, visits[i]));
            }
        }

        return [.. tour[1..^1]];
    });

    /// <summary>A farthest-insertion tour after simulated annealing with 2-opt moves.</summary>
    public int[] Annealed()
    {
        int[] order = FarthestInsertion();
        long trials = order.Length < 4 ? 0 : (long)AnnealingTrialsPerVisit * order.Length;
        var temperature = new TemperatureRange(0.3, 0.02);
        for (long trial = 0; trial < trials && (trial % 1024 != 0 || !context.MustStop); trial++)
        {
            int i = _rng.Next(order.Length - 3), j = i + 2 + _rng.Next(Math.Min(LongestReversal, order.Length - 3 - i));
            double change = _instance.Distance(order[i], order[j]) + _instance.Distance(order[i + 1], order[j + 1])
                - _instance.Distance(order[i], order[i + 1]) - _instance.Distance(order[j], order[j + 1]);
            if (change < -_instance.Scales.Leg * temperature.At((double)trial / trials) * Math.Log(1 - _rng.NextDouble()))
            {
                Array.Reverse(order, i + 1, j - i);
            }
        }

        builder.Work += trials / 60;
        return order;
    }

    /// <summary>Joins the orders that a construction gives to each district. Once time is up, districts stay as they are.</summary>
    public int[] ByDistrict(Func<int[], int[]> construct)
    {
        builder.Work += _districts.Sum(visits => (long)visits.Length * visits.Length) / 500;
        return [.. _districts.SelectMany(visits => context.MustStop ? visits : construct(visits))];
    }

    private int[] Shuffled(int[] visits)
    {
        int[] order = [.. visits];
        _rng.Shuffle<int>(order);
        return order;
    }

    private double Detour(int from, int node, int to) =>
        _instance.Distance(from, node) + _instance.Distance(node, to) - _instance.Distance(from, to);
}
