namespace Islands.Search.Partitioning;

/// <summary>
/// Looks for a solution of a <see cref="PartitioningProblem"/> under a cutoff. It branches on whether two items share a column (Ryan
/// and Foster, 1981), and first tries the paths that seldom go against the better bound (Harvey and Ginsberg, 1995).
/// </summary>
/// <param name="leastGain">How much each further solution must save.</param>
/// <param name="mostWork">Of <see cref="DualSimplex.Work"/>.</param>
internal sealed class BranchAndBound(PartitioningProblem problem, double cutoff, double leastGain, long mostWork)
{
    private const double Integral = 1e-5;
    private const int PairsTried = 4;
    private const double MostTellingShare = 0.6;

    // Of the columns that the first bound leaves, only the most promising are kept: this many for each row.
    private const int CorePerRow = 8;

    private readonly List<DualSimplex> _levels = [new(problem)];
    private double _cutoff = cutoff - leastGain;
    private int[]? _best;
    private bool _skipped;

    public long Work { get; private set; }

    /// <summary>The columns with items of the best solution found, or null.</summary>
    public int[]? Solve()
    {
        DualSimplex root = _levels[0];
        root.Start();
        _skipped = root.Solve(_cutoff, mostWork);
        double margin = root.Reduced.ToArray().Order().Skip(CorePerRow * problem.Needs.Length).FirstOrDefault(double.PositiveInfinity);
        root.Bar(_ => false, Math.Min(_cutoff, root.Bound + margin + leastGain));
        Work = root.Work;
        for (int discrepancies = 0; _skipped && Work < mostWork; discrepancies++)
        {
            _skipped = false;
            Search(0, discrepancies);
        }

        return _best;
    }

    private void Search(int depth, int discrepancies)
    {
        DualSimplex node = _levels[depth];
        (int Column, double Value)[] used = [.. Enumerable.Range(0, node.Basis.Length).Select(row => (node.Basis[row], node.Values[row]))
            .Where(basic => basic.Item2 > Integral && problem.ItemsOf(basic.Item1).Length > 0)];
        (int Column, double Value)[] fractional = Array.FindAll(used, basic => basic.Value < 1 - Integral);
        if (fractional.Length == 0)
        {
            _best = [.. used.Select(basic => basic.Column)];
            _cutoff = Math.Min(_cutoff, _best.Sum(column => problem.Costs[column])) - leastGain;
            return;
        }

        (Predicate<int> first, Predicate<int> second) =
            OnPair(depth, fractional) ?? OnColumn(fractional.MaxBy(basic => basic.Value).Column);
        bool open = Descend(depth, first);
        if (open)
        {
            Search(depth + 1, discrepancies);
        }

        if (open && discrepancies == 0)
        {
            _skipped = true;
        }
        else if (node.Bound < _cutoff && Descend(depth, second))
        {
            Search(depth + 1, discrepancies - (open ? 1 : 0));
        }
    }

    /// <summary>Solves the next level with more columns barred. False if that rules out a better solution.</summary>
    private bool Descend(int depth, Predicate<int> barred)
    {
        if (_levels.Count == depth + 1)
        {
            _levels.Add(new DualSimplex(problem));
        }

        DualSimplex child = _levels[depth + 1];
        child.Work = Work;
        child.CopyFrom(_levels[depth]);
        child.Bar(barred, _cutoff);
        bool open = child.Solve(_cutoff, mostWork);
        Work = child.Work;
        return open;
    }

    /// <summary>What each side bars, for the pair that raises both bounds most of a few that follow each other in some columns.</summary>
    private (Predicate<int>, Predicate<int>)? OnPair(int depth, (int Column, double Value)[] fractional)
    {
        Dictionary<(int, int), double> shares = [];
        foreach ((int column, double value) in fractional)
        {
            ReadOnlySpan<int> items = problem.ItemsOf(column);
            for (int i = 1; i < items.Length; i++)
            {
                (int, int) pair = (Math.Min(items[i - 1], items[i]), Math.Max(items[i - 1], items[i]));
                shares[pair] = shares.GetValueOrDefault(pair) + value;
            }
        }

        int Holds(int column, (int A, int B) pair) =>
            (problem.ItemsOf(column).Contains(pair.A) ? 1 : 0) + (problem.ItemsOf(column).Contains(pair.B) ? 1 : 0);
        double Rise(Predicate<int> barred) =>
            (Descend(depth, barred) ? _levels[depth + 1].Bound : _cutoff) - _levels[depth].Bound + leastGain;
        ((Predicate<int>, Predicate<int>)? best, double most) = (null, double.NegativeInfinity);
        foreach ((int, int) pair in shares.OrderBy(share => Math.Abs(share.Value - MostTellingShare)).Select(share => share.Key)
            .Where(pair => Array.Exists(fractional, basic => Holds(basic.Column, pair) == 1)).Take(PairsTried))
        {
            Predicate<int> together = column => Holds(column, pair) == 1, apart = column => Holds(column, pair) == 2;
            double joined = Rise(together), parted = Rise(apart);
            if (joined * parted > most)
            {
                (best, most) = (joined < parted ? (together, apart) : (apart, together), joined * parted);
            }
        }

        return best;
    }

    /// <summary>Where columns differ only in their counts.</summary>
    private (Predicate<int>, Predicate<int>) OnColumn(int chosen) =>
        (column => column != chosen && problem.ItemsOf(column).ContainsAny(problem.ItemsOf(chosen)), column => column == chosen);
}
