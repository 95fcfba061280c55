namespace Islands.Search.Instances;

/// <summary>
/// A request is what the search inserts and gives to a part: one visit, the two ends of a shipment, a list of alternatives, or the
/// pieces of a divided order. Its first visit stands for it, and carries its prize. Mates are looser: those of them that are served
/// share a route, in any order.
/// </summary>
internal sealed class Requests
{
    // By node, and empty where the problem has none.
    private readonly int[] _partner;
    private readonly double[] _maxRide;
    private readonly int[]?[] _alternatives = [], _pieces = [], _mates = [];
    private readonly int _nodes;
    private int[] _first = [];

    /// <param name="mayBeServed">Judges each visit alone.</param>
    public Requests(Instance instance, Func<int, bool> mayBeServed)
    {
        Problem problem = instance.Problem;
        _nodes = instance.Nodes.Length;
        bool[] servable = [.. Enumerable.Range(0, _nodes).Select(node => node >= instance.FirstVisit && mayBeServed(node))];
        bool named = problem.Together.Count + problem.Shipments.Count + problem.Alternatives.Count > 0;
        Dictionary<string, int> customers = named ? problem.Customers.Index().ToDictionary(one => one.Item.Id, one => one.Index) : [];
        int[] VisitsOf(IEnumerable<string> ids) => [.. ids.SelectMany(id => instance.VisitsOf(customers[id]))];

        (_partner, _maxRide) = problem.Shipments.Count > 0 ? (new int[_nodes], new double[_nodes]) : ([], []);
        foreach (Shipment shipment in problem.Shipments)
        {
            (int pickup, int delivery) = (VisitsOf([shipment.Pickup])[0], VisitsOf([shipment.Delivery])[0]);
            (_partner[pickup], _partner[delivery], _maxRide[delivery]) = (delivery, pickup, shipment.MaxRide ?? double.PositiveInfinity);
            servable[pickup] = servable[delivery] = servable[pickup] && servable[delivery];
            Lead([pickup, delivery]);
        }

        foreach (int[] members in problem.Alternatives.Select(VisitsOf))
        {
            int[] open = Array.FindAll(members, node => servable[node]) is [_, ..] some ? some : members[..1];
            Lead([.. open.Union(members)]);
            List(ref _alternatives, open);
        }

        foreach (int[] pieces in problem.Customers.Index().Where(customer => problem.Divides(customer.Item))
            .Select(customer => instance.VisitsOf(customer.Index).ToArray()))
        {
            Lead(pieces);
            List(ref _pieces, pieces);
        }

        foreach (int[] visits in problem.Together.Select(VisitsOf))
        {
            List(ref _mates, [.. visits.Union(visits.Select(Partner)).Where(node => servable[node])]);
        }

        Servable = [.. Enumerable.Range(0, _nodes).Where(node => servable[node])];
        (HasAlternatives, HasPieces) = (_alternatives.Length > 0, _pieces.Length > 0);
        (HasMates, HasGroups) = (_mates.Length > 0, _first.Length > 0);
    }

    /// <summary>All visits but those that provably no vehicle can make, and their partners.</summary>
    public int[] Servable { get; }

    public bool HasPairs => _partner.Length > 0;

    public bool HasAlternatives { get; }

    public bool HasPieces { get; }

    public bool HasMates { get; }

    /// <summary>Whether any request is more than one visit.</summary>
    public bool HasGroups { get; }

    /// <summary>Whether an edit can part visits that belong together.</summary>
    public bool CanSplit => HasGroups || HasMates;

    public int First(int node) => HasGroups ? _first[node] : node;

    /// <summary>The other end of a visit's shipment, or 0.</summary>
    public int Partner(int node) => HasPairs ? _partner[node] : 0;

    public bool IsDelivery(int node) => Partner(node) > 0 && _first[node] != node;

    /// <summary>The limit on the ride to a shipment's delivery. Infinite where there is none, and for any other node.</summary>
    public double MaxRide(int node) => IsDelivery(node) ? _maxRide[node] : double.PositiveInfinity;

    /// <summary>Whether it is an alternative other than its list's first. A list counts once among the visits to be made.</summary>
    public bool IsSpare(int node) => HasAlternatives && _first[node] != node && _alternatives[_first[node]] is not null;

    /// <summary>The servable members of a visit's list, itself included; or none.</summary>
    public int[] AlternativesOf(int node) => HasAlternatives ? _alternatives[node] ?? [] : [];

    /// <summary>All pieces of a visit's order; or none.</summary>
    public int[] PiecesOf(int node) => HasPieces ? _pieces[node] ?? [] : [];

    /// <summary>The visits that a visit shares its route with if they are served, itself included; or none.</summary>
    public int[] MatesOf(int node) => HasMates ? _mates[node] ?? [] : [];

    private void Lead(int[] visits)
    {
        _first = _first.Length > 0 ? _first : [.. Enumerable.Range(0, _nodes)];
        Array.ForEach(visits, node => _first[node] = visits[0]);
    }

    private void List(ref int[]?[] lists, int[] visits)
    {
        lists = lists.Length > 0 ? lists : new int[_nodes][];
        foreach (int node in visits)
        {
            lists[node] = lists[node] is { } others ? [.. others.Union(visits)] : visits;
        }
    }
}
