namespace Islands.Search.Instances;

/// <summary>
/// A request is what the search inserts, removes and gives to a part: one visit, or a group of visits that one route makes
/// in a given order or that none makes. Its first visit stands for it, and carries its prize. Mates are looser: those of
/// them that are served share a route, in any order.
/// </summary>
internal sealed class Requests
{
    // By node, and empty where there are none.
    private readonly int[]?[] _groups = [];
    private readonly int[]?[] _mates = [];

    public Requests(int nodes, IEnumerable<int[]> groups, IEnumerable<int[]> together)
    {
        foreach (int[] mates in together.Where(mates => mates.Length > 1))
        {
            _mates = HasMates ? _mates : new int[nodes][];
            Array.ForEach(mates, node => _mates[node] = _mates[node] is { } others ? [.. others.Union(mates)] : mates);
        }

        foreach (int[] group in groups)
        {
            _groups = HasGroups ? _groups : new int[nodes][];
            Array.ForEach(group, node => _groups[node] = group);
        }
    }

    public bool HasGroups => _groups.Length > 0;

    public bool HasMates => _mates.Length > 0;

    /// <summary>Whether an edit can part visits that belong together.</summary>
    public bool CanSplit => HasGroups || HasMates;

    /// <summary>The visits that a visit shares its route with if they are served, itself included; or none.</summary>
    public int[] MatesOf(int node) => HasMates ? _mates[node] ?? [] : [];

    /// <summary>The visits of a visit's request in order, or none where it is a request by itself.</summary>
    public int[] GroupOf(int node) => HasGroups ? _groups[node] ?? [] : [];

    public int First(int node) => GroupOf(node) is [var first, ..] ? first : node;
}
