namespace Islands.Search.Instances;

/// <summary>Turns customers into visits, in the customers' order, with each visit's loads.</summary>
internal sealed class VisitList
{
    private readonly Problem _problem;
    private readonly Orders _orders;
    private readonly bool _hasLoading, _collects;
    private readonly Dictionary<int, double> _listPriority = [];

    // By kind of load, of the customer who is being added.
    private readonly double[] _demand, _collected;

    /// <param name="first">The number of the first visit. The entries before it are empty.</param>
    public VisitList(Problem problem, Orders orders, int first, bool hasLoading, bool collects)
    {
        (_problem, _orders, _hasLoading, _collects) = (problem, orders, hasLoading, collects);
        (_demand, _collected) = (new double[problem.LoadKinds], new double[collects ? problem.LoadKinds : 0]);

        // A list of alternatives is served or not as a whole, so all of its members have its greatest priority.
        foreach (int[] list in orders.Alternatives)
        {
            double priority = list.Max(orders.PriorityOf);
            Array.ForEach(list, member => _listPriority[member] = priority);
        }

        int kinds = problem.LoadKinds + (hasLoading ? 1 : 0);
        (Visits, Demands) = ([.. new Visit[first]], [.. new double[first * kinds]]);
        Collected = collects ? [.. Demands] : [];
        FirstOf = new int[problem.Customers.Count + 1];
        for (int customer = 0; customer < problem.Customers.Count; customer++)
        {
            FirstOf[customer] = Visits.Count;
            AddCustomer(customer);
        }

        FirstOf[^1] = Visits.Count;
    }

    public List<Visit> Visits { get; }

    /// <summary>By visit and kind of load, floor area last.</summary>
    public List<double> Demands { get; }

    /// <summary>The same for returns and shipments. Empty unless they were asked for.</summary>
    public List<double> Collected { get; }

    /// <summary>By customer, and once more for the end of the list.</summary>
    public int[] FirstOf { get; }

    private void AddCustomer(int index)
    {
        Customer customer = _problem.Customers[index];
        ReadLoads(index);
        bool optional = _orders.IsOptional(index);
        var whole = new Visit
        {
            Customer = index,
            Product = -1,
            Optional = optional,
            Prize = _problem.SplitProducts ? customer.Prize?.Where((_, kind) => _demand[kind] > 0).Sum() ?? 0 : _orders.PrizeOf(index),
            Due = customer.Due,
            LateCost = customer.LateCost ?? 0,
            CollectedWeight = _collected.Sum(),
            HasReturns = customer.Returns.Sum() > 0,
            Release = customer.Release,
            Priority = optional ? 0 : _listPriority.GetValueOrDefault(index, _orders.PriorityOf(index)),
        };

        // Items are not tied to products, and an alternative is chosen as one visit, so such customers get everything from one vehicle.
        bool staysWhole = (_hasLoading && customer.Items.Count > 0) || _orders.AlternativesOf(index) is not null;
        if (_problem.SplitProducts && _demand.Length > 1 && _demand.Sum() > 0 && !staysWhole)
        {
            foreach (int product in Enumerable.Range(0, _demand.Length).Where(kind => _demand[kind] > 0))
            {
                double[] own = [.. _demand.Select((demand, kind) => kind == product ? demand : 0)];
                Add(whole with { Product = product, Prize = customer.Prize?[product] ?? 0 }, own);
            }
        }
        else if (_orders.IsDivided(index))
        {
            // The first piece of an order stands for the customer. The others are served with it, and count for nothing.
            foreach ((int piece, double[] own) in Division.Pieces(_problem, customer).Index())
            {
                Add(piece == 0 ? whole : whole with { Optional = true, Prize = 0, Priority = 0 }, own);
            }
        }
        else
        {
            Add(whole, _demand);
        }
    }

    private void ReadLoads(int index)
    {
        Customer customer = _problem.Customers[index];
        for (int kind = 0; kind < _demand.Length; kind++)
        {
            _demand[kind] = customer.MeanDemand(kind);
        }

        for (int kind = 0; kind < _collected.Length; kind++)
        {
            double shipped = _orders.ShipmentOf(index)?.Amount(kind) ?? 0;
            _collected[kind] = customer.Return(kind) + (_orders.IsPickup(index) ? shipped : -shipped);
        }
    }

    private void Add(Visit visit, double[] demands)
    {
        Visits.Add(visit with { Weight = demands.Sum() });
        Demands.AddRange(demands);
        Collected.AddRange(_collected);
        if (_hasLoading)
        {
            Demands.Add(_problem.Customers[visit.Customer].Items.Sum(item => item.Length * item.Width * item.Count));
            Collected.AddRange(_collects ? [0.0] : []);
        }
    }
}
