namespace Islands.Search.Instances;

/// <summary>Finds the nearest points to a point. The tree is implicit: each range of the array is split at its middle.</summary>
internal sealed class KdTree
{
    private const int LeafSize = 12;

    private readonly Point[] _points;
    private readonly bool[] _splitsOnX;

    public KdTree(Node[] nodes, int[] members)
    {
        _points = Array.ConvertAll(members, node => new Point(nodes[node].X, nodes[node].Y, node));
        _splitsOnX = new bool[_points.Length];
        Build(0, _points.Length);
    }

    /// <summary>All nodes, in an order that keeps near ones together.</summary>
    public IEnumerable<int> Order => _points.Select(point => point.Node);

    /// <summary>Offers <paramref name="nearest"/> every node that may be among the nearest, with its squared distance.</summary>
    public void Search(float x, float y, ref NearestList nearest) => Search(0, _points.Length, x, y, ref nearest);

    private void Search(int from, int to, float x, float y, ref NearestList nearest)
    {
        if (to - from <= LeafSize)
        {
            foreach (Point point in _points.AsSpan(from, to - from))
            {
                nearest.Offer(point.Node, point.SquaredDistanceTo(x, y));
            }

            return;
        }

        int middle = (from + to) / 2;
        Point pivot = _points[middle];
        float beyond = _splitsOnX[middle] ? x - pivot.X : y - pivot.Y;
        Search(beyond < 0 ? from : middle + 1, beyond < 0 ? middle : to, x, y, ref nearest);
        if (beyond * beyond < nearest.Reach)
        {
            nearest.Offer(pivot.Node, pivot.SquaredDistanceTo(x, y));
            Search(beyond < 0 ? middle + 1 : from, beyond < 0 ? to : middle, x, y, ref nearest);
        }
    }

    private void Build(int from, int to)
    {
        if (to - from <= LeafSize)
        {
            return;
        }

        float left = float.MaxValue, right = float.MinValue, bottom = float.MaxValue, top = float.MinValue;
        foreach (Point point in _points.AsSpan(from, to - from))
        {
            (left, right) = (float.MinNative(left, point.X), float.MaxNative(right, point.X));
            (bottom, top) = (float.MinNative(bottom, point.Y), float.MaxNative(top, point.Y));
        }

        int middle = (from + to) / 2;
        _splitsOnX[middle] = right - left >= top - bottom;
        PlaceMedian(from, to - 1, middle, _splitsOnX[middle]);
        Build(from, middle);
        Build(middle + 1, to);
    }

    /// <summary>Hoare's quickselect: puts the median at <paramref name="middle"/>, with the smaller points before it.</summary>
    private void PlaceMedian(int low, int high, int middle, bool onX)
    {
        while (low < high)
        {
            float pivot = _points[middle].Along(onX);
            int up = low, down = high;
            while (up <= down)
            {
                while (_points[up].Along(onX) < pivot)
                {
                    up++;
                }

                while (_points[down].Along(onX) > pivot)
                {
                    down--;
                }

                if (up <= down)
                {
                    (_points[up], _points[down]) = (_points[down], _points[up]);
                    (up, down) = (up + 1, down - 1);
                }
            }

            (low, high) = (down < middle ? up : low, middle < up ? down : high);
        }
    }

    private readonly record struct Point(float X, float Y, int Node)
    {
        public float Along(bool x) => x ? X : Y;

        public float SquaredDistanceTo(float x, float y) => ((X - x) * (X - x)) + ((Y - y) * (Y - y));
    }
}
