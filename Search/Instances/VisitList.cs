namespace Islands.Search.Instances;

/// <summary>Turns customers into visits, in the customers' order, with each visit's loads.</summary>
internal sealed class VisitList
{
    private readonly Problem _problem;
    private readonly bool _hasLoading, _collects;
    private readonly Dictionary<string, Shipment> _shipmentOf = [];
    private readonly Dictionary<string, double> _priorityOf = [];

    /// <param name="first">The number of the first visit. The entries before it are empty.</param>
    public VisitList(Problem problem, int first, bool hasLoading, bool collects)
    {
        (_problem, _hasLoading, _collects) = (problem, hasLoading, collects);
        foreach (Shipment shipment in problem.Shipments)
        {
            _shipmentOf[shipment.Pickup] = _shipmentOf[shipment.Delivery] = shipment;
        }

        // A list of alternatives is served or not as a whole, so all of its members have its greatest priority.
        Dictionary<string, Customer> customers = problem.Alternatives.Count > 0 ? problem.CustomersOn(null) : [];
        foreach (IReadOnlyList<string> list in problem.Alternatives)
        {
            double priority = list.Max(id => customers[id].Priority);
            list.ToList().ForEach(id => _priorityOf[id] = priority);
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
        Shipment? shipment = _shipmentOf.GetValueOrDefault(customer.Id);
        bool optional = customer.Prize is not null || shipment?.Prize is not null, picksUp = shipment?.Pickup == customer.Id;
        double[] demands = [.. Enumerable.Range(0, _problem.LoadKinds).Select(customer.MeanDemand)];
        double[] collected = !_collects ? [] : [.. Enumerable.Range(0, _problem.LoadKinds)
            .Select(kind => customer.Return(kind) + ((picksUp ? 1 : -1) * (shipment?.Amount(kind) ?? 0)))];
        IEnumerable<double>? prizes = customer.Prize?.Where((_, kind) => !_problem.SplitProducts || demands[kind] > 0);
        var whole = new Visit
        {
            Customer = index,
            Product = -1,
            Optional = optional,
            Prize = (picksUp ? shipment!.Prize : prizes?.Sum()) ?? 0,
            Due = customer.Due,
            LateCost = customer.LateCost ?? 0,
            CollectedWeight = collected.Sum(),
            HasReturns = customer.Returns.Sum() > 0,
            Release = customer.Release,
            Priority = optional ? 0 : shipment?.Priority ?? _priorityOf.GetValueOrDefault(customer.Id, customer.Priority),
        };

        // Items are not tied to products, so a customer with items gets everything from one vehicle.
        if (_problem.SplitProducts && demands.Length > 1 && demands.Sum() > 0 && !(_hasLoading && customer.Items.Count > 0))
        {
            foreach (int product in Enumerable.Range(0, demands.Length).Where(kind => demands[kind] > 0))
            {
                double[] own = [.. demands.Select((demand, kind) => kind == product ? demand : 0)];
                Add(whole with { Product = product, Prize = customer.Prize?[product] ?? 0 }, own, collected);
            }

            return;
        }

        // The first piece of an order stands for the customer. The others are served with it, and count for nothing.
        foreach ((int piece, double[] own) in (_problem.Divides(customer) ? Division.Pieces(_problem, customer) : [demands]).Index())
        {
            Add(piece == 0 ? whole : whole with { Optional = true, Prize = 0, Priority = 0 }, own, collected);
        }
    }

    private void Add(Visit visit, double[] demands, double[] collected)
    {
        Visits.Add(visit with { Weight = demands.Sum() });
        Demands.AddRange(demands);
        Collected.AddRange(collected);
        if (_hasLoading)
        {
            Demands.Add(_problem.Customers[visit.Customer].Items.Sum(item => item.Length * item.Width * item.Count));
            Collected.AddRange(_collects ? [0.0] : []);
        }
    }
}
