using System.Runtime.InteropServices;

namespace Islands.Routing.Loading;

/// <summary>
/// Beam search that pushes pieces in from the door, deepest customer first, flush with an edge of the skyline.
/// After each piece it keeps the partial loadings that waste least floor and leave the most usable skyline.
/// </summary>
internal sealed class SkylineBeam(Cargo cargo, Rng rng)
{
    /// <summary>How many of the coming pieces are considered when judging whether a gap can be filled.</summary>
    private const int Lookahead = 6;

    private readonly PriorityQueue<Move, double> _kept = new();
    private readonly HashSet<double> _scores = [];
    private readonly List<(Spot Spot, int Previous)> _history = [];
    private Generation _now = new();
    private Generation _next = new();
    private Ledge[] _face = new Ledge[64];
    private Ledge[] _walls = new Ledge[64];
    private int _breadth;
    private double _cutoff;
    private double _roughness;
    private double _perLedge;
    private double _perArea;
    private double _hollows;

    /// <summary>One pass that keeps this many partial loadings, with weights drawn afresh so that passes differ.</summary>
    public bool Search(int breadth)
    {
        double meanArea = cargo.Area / cargo.Pieces;
        _breadth = breadth;
        _roughness = 0.06 * (0.5 + rng.NextDouble()) / Math.Sqrt(meanArea);
        _perLedge = 0.13 * (0.5 + rng.NextDouble()) * meanArea;
        _perArea = 0.1 * (0.5 + rng.NextDouble());
        _hollows = 0.9 * (0.5 + rng.NextDouble());
        _history.Clear();
        _now.Clear();
        _now.Ledges.Add(new Ledge(cargo.Width - cargo.Tolerance, 0));
        _now.Loads.Add(new PartLoad(0, 1, 0, 0, -1));
        ReadOnlySpan<Lot> lots = cargo.Lots;
        for (int first = 0, end = 0; first < lots.Length; first = end)
        {
            long pieces = 0;
            for (; end < lots.Length && lots[end].Stage == lots[first].Stage; end++)
            {
                pieces += lots[end].Count;
            }

            _now.StartStage(lots[first..end]);
            for (; pieces > 0; pieces--)
            {
                if (!Advance(first, end, pieces - 1))
                {
                    return false;
                }
            }
        }

        cargo.Spots.Clear();
        for (int at = _now.Loads[0].History; at >= 0; at = _history[at].Previous)
        {
            cargo.Spots.Add(_history[at].Spot);
        }

        cargo.Spots.Reverse();
        return true;
    }

    /// <summary>Adds one piece of the lots from first to end to every partial loading, in every way, and keeps the best.</summary>
    private bool Advance(int first, int end, long piecesAfter)
    {
        ReadOnlySpan<Lot> lots = cargo.Lots;
        var later = WidthSums.None(cargo.Width);
        for (int lot = end, room = (int)Math.Max(0, Lookahead - piecesAfter); lot < lots.Length && room > 0; lot++)
        {
            for (int piece = 0; piece < lots[lot].Count && room > 0; piece++, room--)
            {
                later = later.With(lots[lot]);
            }
        }

        _kept.Clear();
        _scores.Clear();
        _cutoff = double.MaxValue;
        for (int load = 0; load < _now.Loads.Count; load++)
        {
            Span<int> left = _now.Left(load, end - first);
            for (int lot = first; lot < end; lot++)
            {
                if (cargo.Steps < 0)
                {
                    return false;
                }

                if (left[lot - first] > 0)
                {
                    left[lot - first]--;
                    WidthSums sums = WithSmallest(later, lots[first..end], left);
                    left[lot - first]++;
                    TryEdges(load, lot, turned: false, sums);
                    if (lots[lot].Turns)
                    {
                        TryEdges(load, lot, turned: true, sums);
                    }
                }
            }
        }

        _next.Clear();
        foreach ((Move move, _) in _kept.UnorderedItems)
        {
            Make(move, first, end);
        }

        (_now, _next) = (_next, _now);
        return _now.Loads.Count > 0;
    }

    private WidthSums WithSmallest(WidthSums sums, ReadOnlySpan<Lot> lots, ReadOnlySpan<int> left)
    {
        int room = Lookahead;
        for (int lot = lots.Length - 1; lot >= 0 && room > 0; lot--)
        {
            for (int piece = 0; piece < left[lot] && room > 0; piece++, room--)
            {
                sums = sums.With(lots[lot]);
            }
        }

        cargo.Steps -= 6 + (2 * (Lookahead - room));
        return sums;
    }

    /// <summary>Tries the piece against the left and the right end of each ledge.</summary>
    private void TryEdges(int from, int lot, bool turned, in WidthSums sums)
    {
        PartLoad load = _now.Loads[from];
        ReadOnlySpan<Ledge> face = _now.Face(load);
        (double width, double length) = cargo.Lots[lot].Size(turned);
        double graze = cargo.Tolerance, spare = (cargo.Width * cargo.Length) - cargo.Area;
        if (_face.Length < face.Length + 4)
        {
            (_face, _walls) = (new Ledge[2 * (face.Length + 4)], new Ledge[2 * (face.Length + 4)]);
        }

        cargo.Steps -= 2 + (5 * face.Length);
        for (int edge = 0; edge < 2 * face.Length; edge++)
        {
            int at = edge / 2;
            double x = (edge & 1) == 1 ? face[at].Right - width : at == 0 ? 0 : face[at - 1].Right;
            if (x < -graze || x + width > cargo.Width || (load.History < 0 && edge > 0))
            {
                continue;
            }

            while (at > 0 && face[at - 1].Right > x + graze)
            {
                at--;
            }

            double y = 0, beneath = 0, right = x + width;
            for (double left = x; at < face.Length && (left == x || left < right - graze); left = face[at++].Right)
            {
                y = double.MaxNative(y, face[at].Y);
                beneath += face[at].Y * (double.MinNative(right, face[at].Right) - left);
            }

            double lost = load.Lost + (y * width) - beneath, packed = load.Packed + (width * length);
            double score = lost - (_perArea * packed);
            if (y + length <= cargo.Length && lost <= spare && score < _cutoff)
            {
                int ledges = Skyline.Add(face, x, right, y + length, graze, _face);
                Offer(new Move(from, new Spot(lot, x, y, turned), lost, packed), score, _face.AsSpan(0, ledges), sums);
            }
        }
    }

    private void Offer(in Move move, double score, ReadOnlySpan<Ledge> face, in WidthSums sums)
    {
        double level = (move.Lost + move.Packed) / cargo.Width, spread = 0, left = 0, top = 0;
        foreach (Ledge ledge in face)
        {
            spread += (ledge.Right - left) * (ledge.Y - level) * (ledge.Y - level);
            (left, top) = (ledge.Right, double.MaxNative(top, ledge.Y));
        }

        cargo.Steps -= 4 + (2 * face.Length);
        score += (_roughness * spread) + (_perLedge * face.Length);
        if (score >= _cutoff)
        {
            return;
        }

        cargo.Steps -= 4 + (3 * face.Length);
        score += _hollows * Skyline.Unfillable(face, top, sums, _walls);

        // Equal scores are nearly always one load reached in two orders, or its mirror image.
        if (score < _cutoff && _scores.Add((float)score))
        {
            cargo.Steps -= 20;
            if (_kept.Count < _breadth)
            {
                _kept.Enqueue(move, -score);
            }
            else
            {
                _kept.DequeueEnqueue(move, -score);
            }

            if (_kept.Count == _breadth && _kept.TryPeek(out _, out double worst))
            {
                _cutoff = -worst;
            }
        }
    }

    private void Make(in Move move, int first, int end)
    {
        PartLoad load = _now.Loads[move.From];
        Spot spot = move.Spot;
        (double width, double length) = cargo.Lots[spot.Lot].Size(spot.Turned);
        int ledges = Skyline.Add(_now.Face(load), spot.X, spot.X + width, spot.Y + length, cargo.Tolerance, _face);
        _next.Loads.Add(new PartLoad(_next.Ledges.Count, ledges, move.Lost, move.Packed, _history.Count));
        _next.Ledges.AddRange(_face.AsSpan(0, ledges));
        _next.Counts.AddRange(_now.Left(move.From, end - first));
        _next.Counts[^(end - spot.Lot)]--;
        _history.Add((spot, load.History));
        cargo.Steps -= 20 + (2 * ledges);
    }

    /// <summary>Lost is the area wasted behind the skyline; History is the last piece's place in the history, or -1.</summary>
    private readonly record struct PartLoad(int FirstLedge, int Ledges, double Lost, double Packed, int History);

    private readonly record struct Move(int From, Spot Spot, double Lost, double Packed);

    /// <summary>Partial loadings with the same number of pieces.</summary>
    private sealed class Generation
    {
        public List<PartLoad> Loads { get; } = [];

        public List<Ledge> Ledges { get; } = [];

        /// <summary>For each load in turn, the pieces still to place of each lot of the stage.</summary>
        public List<int> Counts { get; } = [];

        public ReadOnlySpan<Ledge> Face(in PartLoad load) => CollectionsMarshal.AsSpan(Ledges).Slice(load.FirstLedge, load.Ledges);

        public Span<int> Left(int load, int lots) => CollectionsMarshal.AsSpan(Counts).Slice(load * lots, lots);

        public void StartStage(ReadOnlySpan<Lot> lots)
        {
            Counts.Clear();
            for (int load = 0; load < Loads.Count; load++)
            {
                foreach (ref readonly Lot lot in lots)
                {
                    Counts.Add(lot.Count);
                }
            }
        }

        public void Clear()
        {
            Loads.Clear();
            Ledges.Clear();
            Counts.Clear();
        }
    }
}
