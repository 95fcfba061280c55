using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Islands.Routing.Loading;

/// <summary>
/// Exact search for a few pieces. It decides, pair by pair, which piece is left of or deeper than the other, and keeps for each
/// axis the least distance between any two pieces that follows. It tries no coordinates, so the sizes may be any numbers.
/// </summary>
internal sealed class PairSearch(Cargo cargo)
{
    public const int MostPieces = 23;

    private const int Stride = MostPieces + 1;
    private const int MostPairs = MostPieces * (MostPieces - 1) / 2;

    private readonly int[] _lot = new int[MostPieces];
    private readonly bool[] _turned = new bool[MostPieces];
    private readonly double[] _width = new double[MostPieces];
    private readonly double[] _length = new double[MostPieces];
    private readonly List<Level> _levels = [];
    private int _pieces;
    private int _stride;
    private int _axis;
    private double _strict;

    private enum Side
    {
        Left,
        Right,
        Deeper,
        Doorwards,
    }

    /// <summary>True with a loading, false if there is none, null if the steps ran out.</summary>
    public bool? Search()
    {
        _pieces = 0;
        for (int lot = 0; lot < cargo.Lots.Length; lot++)
        {
            _lot.AsSpan(_pieces, cargo.Lots[lot].Count).Fill(lot);
            _pieces += cargo.Lots[lot].Count;
        }

        _stride = (_pieces + Vector<double>.Count) / Vector<double>.Count * Vector<double>.Count;
        _axis = _stride * (_pieces + 1);
        _strict = cargo.Tolerance / 64;
        return Turn(0) ? true : cargo.Steps > 0 ? false : null;
    }

    /// <summary>Tries each way of turning the pieces from this one on. Of like pieces the turned ones come last.</summary>
    private bool Turn(int piece)
    {
        if (piece == _pieces)
        {
            return Start() && Branch(0);
        }

        Lot lot = cargo.Lots[_lot[piece]];
        if (piece == 0 || _lot[piece - 1] != _lot[piece] || !_turned[piece - 1])
        {
            (_turned[piece], _width[piece], _length[piece]) = (false, lot.Width, lot.Length);
            if (Turn(piece + 1))
            {
                return true;
            }
        }

        (_turned[piece], _width[piece], _length[piece]) = (true, lot.Length, lot.Width);
        return lot.Turns && cargo.Steps > 0 && Turn(piece + 1);
    }

    private bool Start()
    {
        Level root = LevelAt(0);
        int corner = _pieces, largest = 0;
        root.Open = 0;
        for (int a = 0; a <= _pieces; a++)
        {
            double across = a == corner ? 0 : _width[a] - cargo.Width, along = a == corner ? 0 : _length[a] - cargo.Length;
            root.Least.AsSpan(a * _stride, _stride).Fill(across);
            root.Least.AsSpan(_axis + (a * _stride), _stride).Fill(along);
            root.Least[(a * _stride) + a] = root.Least[_axis + (a * _stride) + a] = 0;
        }

        for (int a = 0; a < _pieces; a++)
        {
            largest = _width[a] * _length[a] > _width[largest] * _length[largest] ? a : largest;
            for (int b = a + 1; b < _pieces; b++)
            {
                bool like = _lot[a] == _lot[b] && _turned[a] == _turned[b];
                bool either = !like && cargo.Lots[_lot[a]].Stage == cargo.Lots[_lot[b]].Stage;
                root.Pairs[root.Open++] = new Pair((byte)a, (byte)b, either);
                if (like && b == a + 1)
                {
                    Require(root, _axis, a, b, 0);
                }
            }
        }

        // Left and right can be swapped in any loading, so one piece may be kept to the left half.
        cargo.Steps -= 2 * root.Open;
        return Require(root, 0, largest, corner, (_width[largest] - cargo.Width) / 2);
    }

    private bool Branch(int depth)
    {
        Level level = LevelAt(depth);
        while (cargo.Steps > 0 && Propagate(level, out Pair pair, out Side side))
        {
            if (level.Open == 0)
            {
                WriteSpots(level);
                return true;
            }

            Level next = LevelAt(depth + 1);
            level.Least.AsSpan(0, 2 * _axis).CopyTo(next.Least);
            level.Pairs.AsSpan(0, next.Open = level.Open).CopyTo(next.Pairs);
            cargo.Steps -= 8 + (_axis / 16);
            (int axis, int before, int after, double size) = Meaning(pair, side);
            if (Require(next, axis, before, after, size) && Branch(depth + 1))
            {
                return true;
            }

            if (!Require(level, axis, after, before, _strict - size))
            {
                break;
            }
        }

        return false;
    }

    /// <summary>Settles every pair with one choice left, and names the tightest of the rest. False if a pair has no choice.</summary>
    private bool Propagate(Level level, out Pair tightest, out Side roomiest)
    {
        ReadOnlySpan<double> x = level.Least.AsSpan(0, _axis), y = level.Least.AsSpan(_axis, _axis);
        Span<Pair> pairs = level.Pairs;
        double[] width = _width, length = _length;
        double graze = _strict / 4, perWidth = 1 / cargo.Width, perLength = 1 / cargo.Length;
        int stride = _stride;
        (tightest, roomiest) = (default, default);
        for (bool changed = true; changed;)
        {
            changed = false;
            int open = 0;
            double least = double.MaxValue;
            cargo.Steps -= 2 * level.Open;
            foreach (Pair pair in pairs[..level.Open])
            {
                int a = pair.A, b = pair.B, ab = (a * stride) + b, ba = (b * stride) + a;
                double wa = width[a] - graze, wb = width[b] - graze, la = length[a] - graze, lb = length[b] - graze;
                if (x[ab] >= wa || x[ba] >= wb || y[ab] >= la || (pair.EitherDeeper && y[ba] >= lb))
                {
                    continue;
                }

                double left = (-x[ba] - wa) * perWidth, right = (-x[ab] - wb) * perWidth;
                double deeper = (-y[ba] - la) * perLength, doorwards = pair.EitherDeeper ? (-y[ab] - lb) * perLength : -1;
                int choices = (left >= 0 ? 1 : 0) + (right >= 0 ? 1 : 0) + (deeper >= 0 ? 1 : 0) + (doorwards >= 0 ? 1 : 0);
                if (choices == 0)
                {
                    return false;
                }

                double room = double.MaxNative(double.MaxNative(left, right), double.MaxNative(deeper, doorwards));
                if (choices > 1)
                {
                    pairs[open++] = pair;
                    double rank = (room + 0.05) * choices / (wa * la * wb * lb);
                    if (rank >= least)
                    {
                        continue;
                    }

                    (least, tightest) = (rank, pair);
                }

                Side side = room == left ? Side.Left : room == right ? Side.Right : room == deeper ? Side.Deeper : Side.Doorwards;
                if (choices > 1)
                {
                    roomiest = side;
                    continue;
                }

                (int axis, int before, int after, double size) = Meaning(pair, side);
                changed = true;
                if (!Require(level, axis, before, after, size))
                {
                    return false;
                }
            }

            level.Open = open;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Axis, int Before, int After, double Size) Meaning(Pair pair, Side side) => side switch
    {
        Side.Left => (0, pair.A, pair.B, _width[pair.A]),
        Side.Right => (0, pair.B, pair.A, _width[pair.B]),
        Side.Deeper => (_axis, pair.A, pair.B, _length[pair.A]),
        _ => (_axis, pair.B, pair.A, _length[pair.B]),
    };

    /// <summary>Requires one piece to start at least this far past another, and propagates that to all pairs. False if it cannot.</summary>
    private bool Require(Level level, int axis, int before, int after, double distance)
    {
        Span<double> least = level.Least.AsSpan(axis, _axis);
        int stride = _stride, vectors = stride / Vector<double>.Count;
        if (least[(after * stride) + before] + distance > _strict / 2)
        {
            return false;
        }

        Span<Vector<double>> rows = MemoryMarshal.Cast<double, Vector<double>>(least);
        ReadOnlySpan<Vector<double>> onward = rows.Slice(after * vectors, vectors);
        for (int from = 0; from <= _pieces; from++)
        {
            double through = least[(from * stride) + before] + distance;
            if (from != after && through > least[(from * stride) + after])
            {
                Span<Vector<double>> row = rows.Slice(from * vectors, vectors);
                for (int at = 0; at < row.Length; at++)
                {
                    row[at] = Vector.MaxNative(row[at], onward[at] + new Vector<double>(through));
                }
            }
        }

        cargo.Steps -= 4 + _pieces;
        return true;
    }

    /// <summary>Pushes each piece towards the corner as far as the decided pairs let it, which gives plain sums of sizes.</summary>
    private void WriteSpots(Level level)
    {
        Span<double> x = stackalloc double[_pieces], y = stackalloc double[_pieces];
        Compact(level.Least.AsSpan(0, _axis), _width, x);
        Compact(level.Least.AsSpan(_axis, _axis), _length, y);
        cargo.Spots.Clear();
        for (int piece = 0; piece < _pieces; piece++)
        {
            cargo.Spots.Add(new Spot(_lot[piece], x[piece], y[piece], _turned[piece]));
        }
    }

    private void Compact(ReadOnlySpan<double> least, double[] size, Span<double> start)
    {
        Span<int> order = stackalloc int[_pieces];
        for (int piece = 0; piece < _pieces; piece++)
        {
            (order[piece], start[piece]) = (piece, least[(_pieces * _stride) + piece]);
        }

        start.Sort(order);
        for (int at = 0; at < _pieces; at++)
        {
            int after = order[at];
            start[after] = 0;
            foreach (int before in order[..at])
            {
                if (least[(before * _stride) + after] >= size[before] - (_strict / 4))
                {
                    start[after] = Math.Max(start[after], start[before] + size[before]);
                }
            }
        }
    }

    private Level LevelAt(int depth)
    {
        if (depth == _levels.Count)
        {
            _levels.Add(new Level());
        }

        return _levels[depth];
    }

    /// <summary>Two pieces, A of the same stage as B or of a deeper one.</summary>
    private readonly record struct Pair(byte A, byte B, bool EitherDeeper);

    private sealed class Level
    {
        /// <summary>For x and then y: the least value of [to] - [from], by rows of from. The last piece is the floor's corner.</summary>
        public double[] Least { get; } = new double[2 * Stride * Stride];

        /// <summary>The first <see cref="Open"/> of these may still collide.</summary>
        public Pair[] Pairs { get; } = new Pair[MostPairs];

        public int Open { get; set; }
    }
}
