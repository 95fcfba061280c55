namespace Islands.Search.Recipes.Descent;

/// <summary>
/// Ismail and Irhamah's tabu search. Each iteration makes the best 2-opt move, uphill too, that neither adds nor deletes an edge
/// that was moved lately; a tabu move is allowed if it gives a new best plan. A run is made in short stretches, and can
/// be saved between them.
/// </summary>
internal sealed class TabuSearch(SearchContext context, ChildBuilder builder, TabuMemory? memory)
{
    private const int Iterations = 100;
    private const int Stretch = 10;

    // Moves are tried from the shortest. These bound how many are priced, and how many of those are also simulated or packed.
    private const int MostPriced = 150;
    private const int MostChecked = 12;

    // On a larger problem, a stretch stays among one visit's neighbours.
    private const int MostVisitsScanned = 200;

    private readonly TwoOptMoves _moves = new(context);
    private readonly Dictionary<(int Low, int High), int> _tabuUntil =
        (memory?.Edges ?? []).ToDictionary(edge => (edge.Low, edge.High), edge => edge.Until);
    private Candidate? _current = memory?.Current, _best = memory?.Best;
    private int _iteration = memory?.Iteration ?? 0;

    public TabuMemory? Save() => _current is null ? null : new TabuMemory(_current, _best!, _iteration,
        [.. _tabuUntil.OrderBy(tabu => tabu.Key).Select(tabu => new TabuEdge(tabu.Key.Low, tabu.Key.High, tabu.Value))]);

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
        builder.Load(_best!.Routes);
        return builder.Finish();
    }

    private void RunStretch()
    {
        Solution solution = context.Solution;
        builder.Load(_current!.Routes);
        int[] members = solution.Members;
        ReadOnlySpan<int> visits = members.Length <= MostVisitsScanned
            ? members
            : context.Instance.Neighbours.Of(members[context.Rng.Next(members.Length)]);
        double aboveBest = context.Price(_current) - context.Price(_best!);
        int end = _iteration + Stretch;
        for (; _iteration < end && !context.MustStop && Choose(visits, -aboveBest - context.Costs.LeastGain) is { } move; _iteration++)
        {
            Forbid(move, visits.Length);
            aboveBest += _moves.Try(move, double.PositiveInfinity);
            solution.Commit();
            if (aboveBest < -context.Costs.LeastGain && solution.Violating.Count == 0)
            {
                (_best, aboveBest) = (context.Capture(), 0);
                context.Elites.Offer(_best);
            }
        }

        // Where no move was allowed, the rest of the stretch passes, and tenures run out.
        (_current, _iteration) = (context.Capture(), end);
    }

    /// <summary>The best move allowed. A tabu move must change the price by less than <paramref name="aspiration"/>.</summary>
    private TwoOpt? Choose(ReadOnlySpan<int> visits, double aspiration)
    {
        PriorityQueue<TwoOpt, double> queue = _moves.Around(visits);
        bool boundsHold = context.Instance.Roads.IsSymmetric && context.Instance.Types.Length == 1;
        TwoOpt? best = null;
        double least = context.Costs.Unserved / 2;
        int priced = 0, checkedFully = 0;
        while (priced < MostPriced && checkedFully < MostChecked && queue.TryDequeue(out TwoOpt move, out _))
        {
            if (boundsHold && move.Bound >= least)
            {
                // With capacity alone, bounds are exact and in the queue's order.
                priced += !context.Instance.HasSchedule && !context.Deferred.IsNeeded ? MostPriced : 0;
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
                checkedFully += context.Deferred.IsNeeded && !tabu ? 1 : 0;
                double change = _moves.Try(move, limit);
                context.Solution.Rollback();
                (best, least) = change < limit ? (move, change) : (best, least);
            }
        }

        builder.Work += 1 + (visits.Length / 3) + checkedFully;
        return best;
    }

    private bool IsTabu(in TwoOpt move) => Array.Exists(_moves.Edges(move), edge => _tabuUntil.GetValueOrDefault(edge, -1) >= _iteration);

    /// <summary>For n visits, each edge stays as it is for n/3 iterations, give or take up to n/5.</summary>
    private void Forbid(in TwoOpt move, int visits)
    {
        foreach ((int, int) edge in _moves.Edges(move).Where(edge => edge.High >= context.Instance.FirstVisit))
        {
            _tabuUntil[edge] = _iteration + (int)Math.Ceiling((visits / 3.0) + (visits / 5.0 * ((2 * context.Rng.NextDouble()) - 1)));
        }
    }
}
