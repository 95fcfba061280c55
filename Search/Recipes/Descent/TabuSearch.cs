namespace Islands.Search.Recipes;

/// <summary>
/// Ismail and Irhamah's tabu search. Each iteration makes the best 2-opt move, uphill too, that neither adds nor deletes an edge
/// that was moved lately; a tabu move is allowed if it gives a new best plan. A run is made in short stretches, and can
/// be saved between them.
/// </summary>
internal sealed class TabuSearch
{
    private const int Iterations = 100;
    private const int Stretch = 10;

    // Moves are tried from the shortest. These bound how many are priced, and how many of those are also simulated or packed.
    private const int MostPriced = 150;
    private const int MostJudged = 12;

    // On a larger problem, a stretch stays among one visit's neighbours.
    private const int MostVisitsScanned = 200;

    private readonly Workbench _bench;
    private readonly Nursery _nursery;
    private readonly TwoOptMoves _moves;
    private readonly Dictionary<(int Low, int High), int> _tabuUntil = [];
    private Candidate? _current;
    private Candidate? _best;
    private int _iteration;

    public TabuSearch(Workbench bench, Nursery nursery, Memory? memory)
    {
        (_bench, _nursery, _moves) = (bench, nursery, new TwoOptMoves(bench));
        if (memory is { Plans: [[var current, var best]] })
        {
            (_current, _best, _iteration) = (current, best, (int)memory.Numbers[0][0]);
            _tabuUntil = memory.Numbers[1].Chunk(3).ToDictionary(entry => ((int)entry[0], (int)entry[1]), entry => (int)entry[2]);
        }
    }

    public Memory Save() => _current is null ? new Memory([], []) : new Memory(
        [[_current, _best!]],
        [[_iteration],
            [.. _tabuUntil.OrderBy(entry => entry.Key).SelectMany(entry => new double[] { entry.Key.Low, entry.Key.High, entry.Value })]]);

    /// <summary>Goes on with the run, or begins one from <paramref name="start"/>. Returns its best plan once it is over.</summary>
    public Candidate? Advance(Func<Candidate> start)
    {
        if (_current is null)
        {
            (_current, _iteration) = (_best = start(), 0);
            _tabuUntil.Clear();
        }

        RunStretch();
        if (_iteration < Iterations)
        {
            return null;
        }

        _current = null;
        _nursery.Load(_best!.Tours);
        return _nursery.Raise();
    }

    private static (int, int) Undirected((int From, int To) edge) => (Math.Min(edge.From, edge.To), Math.Max(edge.From, edge.To));

    private void RunStretch()
    {
        Solution solution = _bench.Solution;
        _nursery.Load(_current!.Tours);
        int[] members = solution.Members;
        ReadOnlySpan<int> visits = members.Length <= MostVisitsScanned
            ? members : _bench.Instance.Neighbours.Of(members[_bench.Rng.Next(members.Length)]);
        double aboveBest = _bench.Price(_current) - _bench.Price(_best!);
        int end = _iteration + Stretch;
        for (; _iteration < end && !_bench.Alarm.HasRung && Choose(visits, -aboveBest - _bench.Rewriter.LeastGain) is { } move; _iteration++)
        {
            Forbid(move, visits.Length);
            aboveBest += _moves.Try(move, double.PositiveInfinity);
            solution.Commit();
            if (aboveBest < -_bench.Rewriter.LeastGain && solution.Violating.Count == 0)
            {
                (_best, aboveBest) = (_bench.Capture(), 0);
                _bench.Elites.Offer(_best);
            }
        }

        // Where no move was allowed, the rest of the stretch passes, and tenures run out.
        (_current, _iteration) = (_bench.Capture(), end);
    }

    /// <summary>The best move allowed. A tabu move must change the price by less than <paramref name="aspiration"/>.</summary>
    private TwoOpt? Choose(ReadOnlySpan<int> visits, double aspiration)
    {
        PriorityQueue<TwoOpt, double> queue = _moves.Around(visits);
        bool boundsHold = _bench.Instance.Roads.IsSymmetric && _bench.Instance.Types.Length == 1;
        TwoOpt? best = null;
        double least = _bench.Tariff.Unserved / 2;
        int priced = 0, judged = 0;
        while (priced < MostPriced && judged < MostJudged && queue.TryDequeue(out TwoOpt move, out _))
        {
            if (boundsHold && move.Bound >= least)
            {
                // With capacity alone, bounds are exact and in the queue's order.
                priced += _bench.Pricer is CapacityPricer && !_bench.Judge.IsNeeded ? MostPriced : 0;
                continue;
            }

            bool tabu = IsTabu(move);
            double limit = tabu ? Math.Min(least, aspiration) : least;
            if (boundsHold && move.Bound >= limit)
            {
                continue;
            }

            priced++;
            if (_moves.MeanChange(move) < limit)
            {
                judged += _bench.Judge.IsNeeded && !tabu ? 1 : 0;
                double change = _moves.Try(move, limit);
                _bench.Solution.Rollback();
                (best, least) = change < limit ? (move, change) : (best, least);
            }
        }

        _nursery.Work += 1 + (visits.Length / 3) + judged;
        return best;
    }

    private bool IsTabu(in TwoOpt move)
    {
        Span<(int, int)> edges = stackalloc (int, int)[4];
        _moves.Edges(move, edges);
        foreach ((int, int) edge in edges)
        {
            if (_tabuUntil.TryGetValue(Undirected(edge), out int until) && until >= _iteration)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>For n visits, each edge stays as it is for n/3 iterations, give or take up to n/5.</summary>
    private void Forbid(in TwoOpt move, int visits)
    {
        Span<(int, int)> edges = stackalloc (int, int)[4];
        _moves.Edges(move, edges);
        foreach ((int From, int To) edge in edges)
        {
            if (Math.Max(edge.From, edge.To) >= _bench.Instance.FirstVisit)
            {
                _tabuUntil[Undirected(edge)] = _iteration
                    + (int)Math.Ceiling((visits / 3.0) + (visits / 5.0 * ((2 * _bench.Rng.NextDouble()) - 1)));
            }
        }
    }
}
