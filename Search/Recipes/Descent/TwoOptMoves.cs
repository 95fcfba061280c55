namespace Islands.Search.Recipes.Descent;

internal enum Join
{
    /// <summary>Reverses the run between two cuts of one route.</summary>
    Reversed,

    /// <summary>Each route's head takes the other's tail.</summary>
    Straight,

    /// <summary>Head is joined to head, and tail to tail.</summary>
    Crossed,

    /// <summary>The tail goes to a vehicle of its own.</summary>
    Parted,
}

/// <summary>Cuts the routes in two slots after a position each, and joins the ends another way.</summary>
/// <param name="Join">How the ends are joined.</param>
/// <param name="A">The first slot.</param>
/// <param name="I">The cut of the first route.</param>
/// <param name="B">The second slot, which may be the first.</param>
/// <param name="J">The cut of the second route.</param>
/// <param name="Bound">About the least by which it can change the plan's price.</param>
internal readonly record struct TwoOpt(Join Join, int A, int I, int B, int J, double Bound = 0);

/// <summary>The 2-opt neighbourhood of a plan, taken as one route that passes the depot between routes.</summary>
internal sealed class TwoOptMoves(SearchContext context)
{
    private const int Near = 12;

    private readonly Instance _instance = context.Instance;
    private readonly Solution _solution = context.Solution;
    private readonly CostModel _costs = context.Costs;
    private readonly RouteRewriter _rewriter = context.Rewriter;
    private readonly Positions _positions = new(context.Instance, context.Solution);
    private readonly List<(TwoOpt, double)> _found = [];
    private readonly PriorityQueue<TwoOpt, double> _queue = new();

    /// <summary>The moves that join one of the visits to a neighbour or a depot without overloading, by change in distance cost.</summary>
    public PriorityQueue<TwoOpt, double> Around(ReadOnlySpan<int> visits)
    {
        _positions.Update();
        _found.Clear();
        foreach (int u in visits)
        {
            if (_solution.SlotOf(u) >= 0)
            {
                ListMovesOf(u);
            }
        }

        _queue.Clear();
        _queue.EnqueueRange(_found);
        return _queue;
    }

    /// <summary>The two edges that a move deletes, then the two that it adds.</summary>
    public (int Low, int High)[] Edges(in TwoOpt move)
    {
        static (int, int) Edge(int from, int to) => (Math.Min(from, to), Math.Max(from, to));
        WorkingRoute a = _solution[move.A], b = _solution[move.B];
        (int aEnd, int aNext) = (a.Nodes[move.I], a.Nodes[move.I + 1]);
        (int bEnd, int bNext) = move.Join == Join.Parted ? (a.Type.Start, a.Type.End) : (b.Nodes[move.J], b.Nodes[move.J + 1]);
        bool reverses = move.Join is Join.Reversed or Join.Crossed;
        return [Edge(aEnd, aNext), Edge(bEnd, bNext), Edge(aEnd, reverses ? bEnd : bNext), Edge(aNext, reverses ? bNext : bEnd)];
    }

    /// <summary>The change in price at mean values, counting what uncertainty adds to the old routes as saved.</summary>
    public double MeanChange(in TwoOpt move)
    {
        WriteOut(move);
        double price = _rewriter.Price(_solution[move.A].Type, _rewriter.First) + _rewriter.Price(_solution[move.B].Type, _rewriter.Second);
        return price - Before(move);
    }

    /// <summary>Makes the move and leaves its trial open. Returns the change in price, or infinity from the limit up.</summary>
    public double Try(in TwoOpt move, double limit)
    {
        WriteOut(move);
        WorkingRoute a = _solution[move.A], b = _solution[move.B];
        double change = -Before(move);
        _rewriter.Apply(a, a == b ? null : b);
        if (move.Join == Join.Parted)
        {
            _solution.Open(a.Type, CollectionsMarshal.AsSpan(_rewriter.Second));
        }

        if (!_solution.IsWithin(limit))
        {
            return double.PositiveInfinity;
        }

        foreach (int slot in _solution.Touched)
        {
            change += _solution.Price(_solution[slot]);
        }

        return change;
    }

    private void ListMovesOf(int u)
    {
        int a = _solution.SlotOf(u), i = _positions.Of(u), count = _solution[a].Count;
        Add(new TwoOpt(Join.Reversed, a, 0, a, i));
        Add(new TwoOpt(Join.Reversed, a, i, a, count));
        if (i < count && _solution.CanOpen(_solution[a].Type))
        {
            Add(new TwoOpt(Join.Parted, a, i, a, 0));
        }

        ReadOnlySpan<int> near = _instance.Neighbours.Of(u, Near);
        foreach (int v in near)
        {
            int b = _solution.SlotOf(v), j = _positions.Of(v);
            if (b >= 0 && b != a)
            {
                Add(new TwoOpt(Join.Straight, a, i, b, j - 1));
            }

            // These moves are the same from either end, so only one end lists them.
            if (b >= 0 && (u < v || !_instance.Neighbours.Of(v, Near).Contains(u)))
            {
                (Join join, int first, int second) = a == b ? (Join.Reversed, Math.Min(i, j), Math.Max(i, j)) : (Join.Crossed, i, j);
                Add(new TwoOpt(join, a, first, b, second));
                Add(new TwoOpt(join, a, first - 1, b, second - 1));
            }
        }
    }

    private void Add(in TwoOpt move)
    {
        if (move.Join == Join.Reversed && move.J - move.I < 2)
        {
            return;
        }

        WorkingRoute a = _solution[move.A], b = _solution[move.B];
        double bound = BoundAfter(move, a, b);
        if (bound < _costs.Unserved)
        {
            double now = _costs.Bound(a.Type, a.Count, a.Distance, 0) + (a == b ? 0 : _costs.Bound(b.Type, b.Count, b.Distance, 0));
            _found.Add((move with { Bound = bound - Before(move) }, bound - now));
        }
    }

    private double BoundAfter(in TwoOpt move, WorkingRoute a, WorkingRoute b)
    {
        Cut i = _positions.At(a, move.I), j = _positions.At(b, move.J), end = _positions.At(a, a.Count);
        double Leg(in Piece first, in Piece second) => a.Type.Distance(first.End, second.End);
        return move.Join switch
        {
            Join.Reversed => _costs.Bound(a.Type, a.Count,
                a.Distance - a.Legs[move.I] - a.Legs[move.J] + Leg(i.Head(a), j.Head(a)) + Leg(i.Tail(a), j.Tail(a)), load: 0),
            Join.Parted =>
                TailExchange.Bound(_costs, a.Type, i.Head(a), end.Tail(a)) + TailExchange.Bound(_costs, a.Type, j.Head(a), i.Tail(a)),
            _ => TailExchange.Bound(_costs, a, i, b, j, move.Join == Join.Crossed),
        };
    }

    private double Before(in TwoOpt move) =>
        _solution.Price(_solution[move.A]) + (move.A == move.B ? 0 : _solution.Price(_solution[move.B]));

    private void WriteOut(in TwoOpt move)
    {
        WorkingRoute a = _solution[move.A];
        if (move.Join == Join.Reversed)
        {
            _rewriter.Copy(a).Reverse(move.I, move.J - move.I);
        }
        else
        {
            ReadOnlySpan<int> b = move.Join == Join.Parted ? [] : _solution[move.B].Stops;
            TailExchange.Write(_rewriter, a.Stops, move.I, b, move.J, move.Join == Join.Crossed);
        }
    }
}
