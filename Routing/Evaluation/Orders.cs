namespace Islands.Routing;

/// <summary>What a one-day problem asks for at each customer, by index, once its shipments and alternatives are taken in.</summary>
internal sealed class Orders
{
    private readonly Problem _problem;
    private readonly Dictionary<int, (Shipment Shipment, int Partner, bool IsPickup)> _ends = [];
    private readonly Dictionary<int, int[]> _lists = [];
    private readonly bool[] _divided;

    public Orders(Problem problem)
    {
        _problem = problem;
        var indexes = problem.Shipments.Count + problem.Alternatives.Count == 0
            ? []
            : problem.Customers.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        foreach (var shipment in problem.Shipments)
        {
            var (pickup, delivery) = (indexes[shipment.Pickup], indexes[shipment.Delivery]);
            (_ends[pickup], _ends[delivery]) = ((shipment, delivery, true), (shipment, pickup, false));
        }

        _divided = [.. problem.Customers.Select(problem.Divides)];
        Alternatives = [.. problem.Alternatives.Where(ids => ids.Count > 0)
            .Select(ids => ids.Distinct().Select(id => indexes[id]).ToArray())];
        foreach (int[] list in Alternatives)
        {
            Array.ForEach(list, member => _lists[member] = list);
        }
    }

    public int[][] Alternatives { get; }

    /// <summary>Null where the customer is no end of a shipment.</summary>
    public Shipment? ShipmentOf(int customer) => _ends.GetValueOrDefault(customer).Shipment;

    /// <summary>The other end of the shipment that the customer is an end of.</summary>
    public int PartnerOf(int end) => _ends[end].Partner;

    public bool IsPickup(int customer) => _ends.GetValueOrDefault(customer).IsPickup;

    /// <summary>Whether several visits share its demand.</summary>
    public bool IsDivided(int customer) => _divided[customer];

    /// <summary>The list of alternatives that holds the customer, or null.</summary>
    public int[]? AlternativesOf(int customer) => _lists.GetValueOrDefault(customer);

    /// <summary>Whether it or its shipment has a prize.</summary>
    public bool IsOptional(int customer) => _problem.Customers[customer].Prize is not null || ShipmentOf(customer)?.Prize is not null;

    /// <summary>Whether every feasible plan visits this very customer.</summary>
    public bool IsRequired(int customer) => !IsOptional(customer) && AlternativesOf(customer) is null or [_];

    public double PriorityOf(int customer) => ShipmentOf(customer)?.Priority ?? _problem.Customers[customer].Priority;

    /// <summary>The prize for serving it whole. That of a shipment counts at its pickup.</summary>
    public double PrizeOf(int customer) =>
        IsPickup(customer) ? ShipmentOf(customer)!.Prize ?? 0 : _problem.Customers[customer].Prize?.Sum() ?? 0;
}
