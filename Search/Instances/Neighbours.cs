namespace Islands.Search.Instances;

/// <summary>
/// For each of a set of visits, the nearest others, nearest first. A list is made when it is first asked for, so that a large
/// problem starts at once and its islands share the work. Threads that race to make a list write the same numbers.
/// </summary>
internal sealed class Neighbours
{
    private readonly Instance _instance;
    private readonly int[] _members;
    private readonly KdTree? _tree;
    private readonly int[] _lists;

    // By node: where its list starts, with the bits inverted until the list is made.
    private readonly int[] _starts;

    public Neighbours(Instance instance, int[] members, int longest)
    {
        (_instance, _members) = (instance, members);
        _tree = instance.Roads.IsPlanar ? new KdTree(instance.Nodes, members) : null;
        Length = Math.Clamp(members.Length - 1, 0, longest);
        _lists = GC.AllocateUninitializedArray<int>(members.Length * Length);
        _starts = new int[instance.Nodes.Length];
        for (int row = 0; row < members.Length; row++)
        {
            _starts[members[row]] = ~(row * Length);
        }
    }

    public int Length { get; }

    /// <summary>All visits, in an order that keeps near ones together where there are coordinates.</summary>
    public IEnumerable<int> SpatialOrder => _tree?.Order ?? _members;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Of(int node)
    {
        int start = Volatile.Read(ref _starts[node]);
        return _lists.AsSpan(start < 0 ? Make(node, ~start) : start, Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Of(int node, int most) => Of(node)[..Math.Min(most, Length)];

    private int Make(int node, int start)
    {
        if (Length > 0)
        {
            var nearest = new NearestList(node, stackalloc int[Length], stackalloc float[Length]);
            if (_tree is not null)
            {
                _tree.Search(_instance.Nodes[node].X, _instance.Nodes[node].Y, ref nearest);
            }
            else
            {
                foreach (int other in _members)
                {
                    nearest.Offer(other, (float)Math.Min(_instance.Distance(node, other), _instance.Distance(other, node)));
                }
            }

            nearest.Nodes.CopyTo(_lists.AsSpan(start));
        }

        Volatile.Write(ref _starts[node], start);
        return start;
    }
}

/// <summary>The nearest nodes offered so far, in order, without the node that they are near to.</summary>
internal ref struct NearestList(int self, Span<int> nodes, Span<float> distances)
{
    private readonly Span<int> _nodes = nodes;
    private readonly Span<float> _distances = distances;
    private int _count;

    public readonly ReadOnlySpan<int> Nodes => _nodes;

    /// <summary>Only what is nearer than this can still get in.</summary>
    public float Reach { get; private set; } = float.PositiveInfinity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int node, float distance)
    {
        if (distance >= Reach || node == self)
        {
            return;
        }

        int slot = _count < _nodes.Length ? _count++ : _count - 1;
        for (; slot > 0 && _distances[slot - 1] > distance; slot--)
        {
            (_nodes[slot], _distances[slot]) = (_nodes[slot - 1], _distances[slot - 1]);
        }

        (_nodes[slot], _distances[slot]) = (node, distance);
        Reach = _count == _nodes.Length ? _distances[^1] : Reach;
    }
}
