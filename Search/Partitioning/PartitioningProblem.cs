namespace Islands.Search.Partitioning;

/// <summary>
/// Choose columns at the least cost, so that each row is in exactly as many of them as it needs. The first rows are items, which
/// need one. The others are counts. A column lists its items before its counts, and one without items may be chosen many times.
/// </summary>
internal sealed class PartitioningProblem
{
    private readonly int[] _starts, _itemEnds, _rows;

    public PartitioningProblem(int items, int[] counts, IReadOnlyList<(int[] Rows, double Cost)> columns)
    {
        (Items, Needs, Costs) = (items, [.. Enumerable.Repeat(1, items), .. counts], [.. columns.Select(column => column.Cost)]);
        (_starts, _itemEnds, _rows) = (new int[columns.Count + 1], new int[columns.Count], [.. columns.SelectMany(column => column.Rows)]);
        foreach ((int column, (int[] rows, _)) in columns.Index())
        {
            (_starts[column + 1], _itemEnds[column]) = (_starts[column] + rows.Length, _starts[column] + rows.Count(row => row < items));
        }

        MeanLength = _rows.Length / Math.Max(1, columns.Count);
    }

    public int Items { get; }

    public int[] Needs { get; }

    public double[] Costs { get; }

    public int MeanLength { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> RowsOf(int column) => _rows.AsSpan(_starts[column], _starts[column + 1] - _starts[column]);

    public ReadOnlySpan<int> ItemsOf(int column) => _rows.AsSpan(_starts[column], _itemEnds[column] - _starts[column]);
}
