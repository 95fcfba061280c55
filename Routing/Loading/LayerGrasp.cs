using System.Runtime.InteropServices;

namespace Islands.Routing.Loading;

/// <summary>
/// Reactive GRASP on maximal spaces: choose a space, put a block of like items in its corner, repeat. A promising pattern
/// loses its last blocks and is refilled greedily. Its work grows with the number of lots, not of pieces, so it suits pallets and crates.
/// </summary>
internal sealed class LayerGrasp(Cargo cargo, Rng rng)
{
    private const int Greeds = 9;

    private readonly MaximalSpaces _spaces = new(cargo);
    private readonly List<Layer> _pattern = [];
    private readonly List<Layer> _candidates = [];
    private readonly double[] _packedSum = new double[Greeds];
    private readonly int[] _tries = new int[Greeds];
    private int[] _left = [];
    private double _packed;
    private double _best;
    private double _worst;

    /// <summary>Forgets what was learned on the last cargo.</summary>
    public void Reset()
    {
        Array.Clear(_packedSum);
        Array.Clear(_tries);
        (_best, _worst) = (0, double.MaxValue);
    }

    /// <summary>One construction without randomness, always into the deepest space.</summary>
    public bool Greedy(bool bestFit)
    {
        KeepFirst(0);
        return Complete(new Rules(LargestSpace: false, bestFit, Greed: 1));
    }

    /// <summary>Randomised constructions until one holds everything or the steps run out.</summary>
    public bool Search()
    {
        while (cargo.Steps > 0)
        {
            int greed = DrawGreed();
            KeepFirst(0);
            if (Complete(new Rules(rng.Chance(0.1), rng.Chance(0.5), (greed + 1.0) / (Greeds + 1))))
            {
                return true;
            }

            (_best, _worst) = (Math.Max(_best, _packed), Math.Min(_worst, _packed));
            _packedSum[greed] += _packed;
            _tries[greed]++;
            if (_packed >= (_best + _worst) / 2)
            {
                KeepFirst((int)(_pattern.Count * (0.1 + (0.6 * rng.NextDouble()))));
                if (Complete(new Rules(LargestSpace: false, rng.Chance(0.5), Greed: 1)))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>The reactive part: sizes of the candidate list that have packed more are drawn more often.</summary>
    private int DrawGreed()
    {
        Span<double> upTo = stackalloc double[Greeds];
        double sum = 0;
        for (int greed = 0; greed < Greeds; greed++)
        {
            double merit = _tries[greed] < 3 || _best <= _worst ? 1 : ((_packedSum[greed] / _tries[greed]) - _worst) / (_best - _worst);
            upTo[greed] = sum += 0.01 + (merit * merit * merit * merit);
        }

        double drawn = rng.NextDouble() * sum;
        int chosen = 0;
        while (chosen < Greeds - 1 && upTo[chosen] < drawn)
        {
            chosen++;
        }

        return chosen;
    }

    private void KeepFirst(int layers)
    {
        ReadOnlySpan<Lot> lots = cargo.Lots;
        if (_left.Length < lots.Length)
        {
            _left = new int[2 * lots.Length];
        }

        for (int lot = 0; lot < lots.Length; lot++)
        {
            _left[lot] = lots[lot].Count;
        }

        _packed = 0;
        _spaces.Reset();
        cargo.Steps -= 30 + (2 * lots.Length);
        CollectionsMarshal.SetCount(_pattern, layers);
        int stage = 0;
        foreach (Layer layer in _pattern)
        {
            if (lots[layer.Lot].Stage != stage)
            {
                stage = lots[layer.Lot].Stage;
                _spaces.KeepVisible();
            }

            Occupy(layer);
        }
    }

    private bool Complete(Rules rules)
    {
        ReadOnlySpan<Lot> lots = cargo.Lots;
        for (int first = 0, end = 0; first < lots.Length; first = end)
        {
            long pieces = 0;
            for (; end < lots.Length && lots[end].Stage == lots[first].Stage; end++)
            {
                pieces += _left[end];
            }

            // An unfinished stage keeps the spaces that the door cannot reach: one customer's items do not block each other.
            if (pieces > 0 && (_pattern.Count == 0 || lots[_pattern[^1].Lot].Stage != lots[first].Stage))
            {
                _spaces.KeepVisible();
            }

            while (pieces > 0)
            {
                if (ChooseSpace(first, end, rules.LargestSpace) is not { } space)
                {
                    return false;
                }

                Layer layer = ChooseLayer(first, end, space, rules);
                _pattern.Add(layer);
                Occupy(layer);
                pieces -= layer.Across * layer.Along;
            }
        }

        WriteSpots();
        return true;
    }

    private Space? ChooseSpace(int first, int end, bool largest)
    {
        Space? chosen = null;
        double least = double.MaxValue;
        ReadOnlySpan<Lot> lots = cargo.Lots;
        cargo.Steps -= 2 * _spaces.All.Length;
        foreach (ref readonly Space space in _spaces.All)
        {
            double rank = largest ? -space.Width * space.Length : space.Near + (1e-6 * Math.Min(space.Left, cargo.Width - space.Right));
            for (int at = first; at < end && rank < least; at++)
            {
                ref readonly Lot lot = ref lots[at];
                cargo.Steps--;
                if (_left[at] > 0 && ((lot.Width <= space.Width && lot.Length <= space.Length)
                    || (lot.Turns && lot.Length <= space.Width && lot.Width <= space.Length)))
                {
                    (chosen, least) = (space, rank);
                }
            }
        }

        return chosen;
    }

    private Layer ChooseLayer(int first, int end, in Space space, Rules rules)
    {
        _candidates.Clear();
        for (int lot = first; lot < end; lot++)
        {
            if (_left[lot] > 0)
            {
                AddLayers(lot, turned: false, space, rules);
                if (cargo.Lots[lot].Turns)
                {
                    AddLayers(lot, turned: true, space, rules);
                }
            }
        }

        Span<Layer> candidates = CollectionsMarshal.AsSpan(_candidates);
        double best = double.MinValue, worst = double.MaxValue;
        foreach (ref Layer layer in candidates)
        {
            (best, worst) = (Math.Max(best, layer.Merit), Math.Min(worst, layer.Merit));
        }

        // The list is cut by merit, and now and then not at all; otherwise the worse of two candidates would never be tried.
        bool greedy = rules.Greed >= 1;
        double cut = !greedy && rng.Chance(0.5 * (1 - rules.Greed)) ? worst : best - ((1 - rules.Greed) * (best - worst));
        int listed = 0;
        foreach (Layer layer in candidates)
        {
            if (layer.Merit >= cut)
            {
                candidates[listed++] = layer;
            }
        }

        cargo.Steps -= 10 + (6 * candidates.Length);
        return candidates[greedy ? 0 : rng.Next(listed)];
    }

    /// <summary>Whole rows across the space; by chance also whole columns, a single row, and a block of any size.</summary>
    private void AddLayers(int lot, bool turned, in Space space, Rules rules)
    {
        (double width, double length) = cargo.Lots[lot].Size(turned);
        if (width > space.Width || length > space.Length)
        {
            return;
        }

        int left = _left[lot];
        int across = (int)Math.Clamp(space.Width / width, 1, left), along = (int)Math.Clamp(space.Length / length, 1, left);
        Add(across, Math.Min(along, left / across), space);
        if (left > 1 && rules.Greed < 1)
        {
            int some = 1 + rng.Next(across);
            Add(Math.Min(across, left / along), along, space);
            Add(across, 1, space);
            Add(some, 1 + rng.Next(Math.Min(along, left / some)), space);
        }

        void Add(int columns, int rows, in Space space)
        {
            double wide = columns * width, deep = rows * length;
            double spareWidth = space.Width - wide, spareLength = space.Length - deep;
            double merit = rules.BestFit ? -Math.Min(spareWidth, spareLength) - (1e-3 * Math.Max(spareWidth, spareLength)) : wide * deep;
            double x = space.Left <= cargo.Width - space.Right ? space.Left : Math.Max(space.Left, space.Right - wide - cargo.Tolerance);
            _candidates.Add(new Layer(lot, turned, columns, rows, new Space(x, space.Near, x + wide, space.Near + deep), merit));
        }
    }

    private void Occupy(in Layer layer)
    {
        _spaces.Occupy(layer.Place);
        _left[layer.Lot] -= layer.Across * layer.Along;
        _packed += layer.Place.Width * layer.Place.Length;
    }

    private void WriteSpots()
    {
        cargo.Spots.Clear();
        foreach (Layer layer in _pattern)
        {
            (double width, double length) = cargo.Lots[layer.Lot].Size(layer.Turned);
            for (int piece = 0; piece < layer.Across * layer.Along; piece++)
            {
                (int row, int column) = Math.DivRem(piece, layer.Across);
                cargo.Spots.Add(new Spot(layer.Lot, layer.Place.Left + (column * width), layer.Place.Near + (row * length), layer.Turned));
            }
        }
    }

    /// <summary>The deepest or the largest space; the largest or the best-fitting layer; greed from 0 (any) to 1 (the best).</summary>
    private readonly record struct Rules(bool LargestSpace, bool BestFit, double Greed);

    private readonly record struct Layer(int Lot, bool Turned, int Across, int Along, Space Place, double Merit);
}
