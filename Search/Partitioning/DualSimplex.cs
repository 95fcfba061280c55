using System.Runtime.Intrinsics;

namespace Islands.Search.Partitioning;

/// <summary>
/// The linear relaxation of a <see cref="PartitioningProblem"/>, solved by the dual simplex method with steepest-edge pricing
/// (Forrest and Goldfarb, 1992). Problems have a few hundred rows, so the basis is kept as a dense inverse. A column can be
/// barred at any time, after which a few pivots restore the optimum.
/// </summary>
internal sealed class DualSimplex
{
    private const double Tolerance = 1e-7;
    private const double LeastPivot = 1e-6;

    private readonly PartitioningProblem _problem;
    private readonly int _rows, _stride;
    private readonly double[] _inverse, _norms, _values;

    // By row: the basic column, or -1 for an artificial or barred one, whose value must be 0.
    private readonly int[] _basis;

    // The columns that may enter the basis, and their reduced costs.
    private int[] _free = [];
    private double[] _reduced = [], _pivotRow = [];
    private int _count;

    public DualSimplex(PartitioningProblem problem)
    {
        (_problem, _rows) = (problem, problem.Needs.Length);
        _stride = (_rows + Vector512<double>.Count - 1) / Vector512<double>.Count * Vector512<double>.Count;
        (_inverse, _norms, _values, _basis) = (new double[_rows * _stride], new double[_rows], new double[_rows], new int[_rows]);
    }

    /// <summary>No solution costs less.</summary>
    public double Bound { get; private set; }

    /// <summary>A count of steps of about a nanosecond each, which does not depend on the machine.</summary>
    public long Work { get; set; }

    public ReadOnlySpan<int> Basis => _basis;

    public ReadOnlySpan<double> Values => _values;

    public ReadOnlySpan<double> Reduced => _reduced.AsSpan(0, _count);

    /// <summary>Call once, on a new one. No column has a negative reduced cost if each item is priced at its cheapest share.</summary>
    public void Start()
    {
        double[] prices = [.. Enumerable.Range(0, _rows).Select(row => row < _problem.Items ? double.MaxValue : 0)];
        for (int column = 0; column < _problem.Costs.Length; column++)
        {
            foreach (int item in _problem.ItemsOf(column))
            {
                prices[item] = Math.Min(prices[item], _problem.Costs[column] / _problem.ItemsOf(column).Length);
            }
        }

        Reserve(_count = _problem.Costs.Length);
        for (int row = 0; row < _rows; row++)
        {
            (_inverse[(row * _stride) + row], _norms[row], _values[row], _basis[row]) = (1, 1, _problem.Needs[row], -1);
            Bound += prices[row] * _problem.Needs[row];
        }

        for (int column = 0; column < _count; column++)
        {
            (_free[column], _reduced[column]) = (column, Math.Max(0, _problem.Costs[column] - Sum(prices, column)));
        }
    }

    public void CopyFrom(DualSimplex other)
    {
        Reserve(_count = other._count);
        other._inverse.CopyTo(_inverse, 0);
        other._norms.CopyTo(_norms, 0);
        other._values.CopyTo(_values, 0);
        other._basis.CopyTo(_basis, 0);
        other._free.AsSpan(0, _count).CopyTo(_free);
        other.Reduced.CopyTo(_reduced);
        Bound = other.Bound;
        Work += _inverse.Length / 4;
    }

    /// <summary>Bars the columns named, and those whose reduced cost alone lifts the bound to the cutoff.</summary>
    public void Bar(Predicate<int> barred, double cutoff)
    {
        int kept = 0;
        for (int i = 0; i < _count; i++)
        {
            (_free[kept], _reduced[kept]) = (_free[i], _reduced[i]);
            kept += Bound + _reduced[i] < cutoff && !barred(_free[i]) ? 1 : 0;
        }

        Work += 10 * _count;
        _count = kept;
        for (int row = 0; row < _rows; row++)
        {
            _basis[row] = _basis[row] >= 0 && barred(_basis[row]) ? -1 : _basis[row];
        }
    }

    /// <summary>False if there is no solution under the cutoff, or none was found within the work.</summary>
    public bool Solve(double cutoff, long mostWork)
    {
        while (Bound < cutoff && Work < mostWork)
        {
            int row = LeavingRow();
            if (row < 0)
            {
                return true;
            }

            int entering = Entering(row);
            if (entering < 0)
            {
                return false;
            }

            Pivot(row, entering);
        }

        return false;
    }

    private void Reserve(int columns)
    {
        if (_free.Length < columns)
        {
            (_free, _reduced, _pivotRow) = (new int[columns], new double[columns], new double[columns]);
        }
    }

    private int LeavingRow()
    {
        (int leaving, double steepest) = (-1, 0);
        for (int row = 0; row < _rows; row++)
        {
            double excess = _basis[row] < 0 ? Math.Abs(_values[row]) : -_values[row];
            if (excess > Tolerance && excess * excess > steepest * _norms[row])
            {
                (leaving, steepest) = (row, excess * excess / _norms[row]);
            }
        }

        return leaving;
    }

    /// <summary>The ratio test in two passes (Harris, 1973): of the columns that nearly tie, the one with the largest pivot.</summary>
    private int Entering(int row)
    {
        ReadOnlySpan<double> inverse = _inverse.AsSpan(row * _stride, _stride);
        double sign = Math.Sign(_values[row]), step = double.PositiveInfinity;
        for (int i = 0; i < _count; i++)
        {
            double entry = _pivotRow[i] = sign * Sum(inverse, _free[i]);
            if (_reduced[i] + Tolerance < step * entry && entry > LeastPivot)
            {
                step = (_reduced[i] + Tolerance) / entry;
            }
        }

        (int entering, double largest) = (-1, LeastPivot);
        for (int i = 0; i < _count; i++)
        {
            if (_reduced[i] <= step * _pivotRow[i] && _pivotRow[i] > largest)
            {
                (entering, largest) = (i, _pivotRow[i]);
            }
        }

        Work += (_count + _rows) * (3L + _problem.MeanLength);
        return entering;
    }

    private void Pivot(int row, int entering)
    {
        int column = _free[entering];
        double step = _reduced[entering] / _pivotRow[entering];
        Bound += step * Math.Abs(_values[row]);
        for (int i = 0; i < _count; i++)
        {
            _reduced[i] = double.MaxNative(0, _reduced[i] - (step * _pivotRow[i]));
        }

        // The leaving column takes the entering one's place, unless it is barred.
        (_free[entering], _reduced[entering]) = _basis[row] >= 0 ? (_basis[row], step) : (_free[--_count], _reduced[_count]);
        _basis[row] = column;

        Span<double> pivotRow = _inverse.AsSpan(row * _stride, _stride);
        double pivot = Sum(pivotRow, column);
        foreach (ref double entry in pivotRow)
        {
            entry = Math.Abs(entry) < 1e-12 ? 0 : entry / pivot;
        }

        (_values[row], _norms[row]) = (_values[row] / pivot, _norms[row] / (pivot * pivot));
        for (int other = 0; other < _rows; other++)
        {
            Span<double> otherRow = _inverse.AsSpan(other * _stride, _stride);
            if (other != row && Sum(otherRow, column) is var factor && Math.Abs(factor) > 1e-11)
            {
                _values[other] -= factor * _values[row];
                _norms[other] = Subtract(otherRow, factor, pivotRow);
                Work += _stride / 3;
            }
        }
    }

    /// <summary>Returns the squared length of the result.</summary>
    private static double Subtract(Span<double> from, double factor, ReadOnlySpan<double> row)
    {
        Span<Vector512<double>> to = MemoryMarshal.Cast<double, Vector512<double>>(from);
        ReadOnlySpan<Vector512<double>> of = MemoryMarshal.Cast<double, Vector512<double>>(row);
        Vector512<double> squares = default;
        for (int i = 0; i < to.Length; i++)
        {
            Vector512<double> value = to[i] -= of[i] * factor;
            squares += value * value;
        }

        return Vector512.Sum(squares);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Sum(ReadOnlySpan<double> byRow, int column)
    {
        double sum = 0;
        foreach (int row in _problem.RowsOf(column))
        {
            sum += byRow[row];
        }

        return sum;
    }
}
