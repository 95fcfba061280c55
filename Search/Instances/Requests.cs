namespace Islands.Search.Instances;

/// <summary>
/// A request is what the search inserts, removes and gives to a part: one visit, or a group of visits that one route makes
/// in a given order or that none makes. Its first visit stands for it, and carries its prize.
/// </summary>
internal sealed class Requests
{
    // By node, and empty where there are no groups.
    private readonly int[]?[] _groups = [];

    public Requests(int nodes, IEnumerable<int[]> groups)
    {
        foreach (int[] group in groups)
        {
            _groups = HasGroups ? _groups : new int[nodes][];
            Array.ForEach(group, node => _groups[node] = group);
        }
    }

    public bool HasGroups => _groups.Length > 0;

    /// <summary>The visits of a visit's request in order, or none where it is a request by itself.</summary>
    public int[] GroupOf(int node) => HasGroups ? _groups[node] ?? [] : [];

    public int First(int node) => GroupOf(node) is [var first, ..] ? first : node;
}
