using Islands.Routing.Loading;
using Islands.Routing.Simulation;
using static Islands.Routing.PlanVerifier;
using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>
/// Proofs that a customer cannot be served by any plan. A null answer proves nothing.
/// Not safe to share between threads.
/// </summary>
internal sealed class Serviceability
{
    /// <summary>A reason gives the obstacles of at most this many types of vehicle.</summary>
    private const int NamedTypes = 4;

    private readonly Problem _problem;
    private readonly Approach[] _fleet;
    private readonly PairProofs _pairs;
    private readonly Dictionary<int, bool> _delivers = [];
    private readonly double _loadFactor;
    private readonly Lazy<FleetBounds> _bounds;
    private readonly Lazy<GroupConflicts> _groups;
    private SimulationModel? _model;
    private int _lastAble;

    public Serviceability(Problem problem, Network network)
    {
        VehicleView[] fleet = Array.FindAll(VehicleView.All(problem, network), view => view.Type.Count != 0);
        var reach = fleet.GroupBy(view => view.Roads).ToDictionary(profile => profile.Key, profile => new Reach(problem, [.. profile]));
        double lastRelease = problem.Customers.Select(customer => customer.Release).DefaultIfEmpty().Max();
        (_problem, _fleet) = (problem, Array.ConvertAll(fleet, view => new Approach(problem, view, reach[view.Roads], lastRelease)));
        Orders = new(problem);
        _pairs = new(problem, Orders, _fleet);
        _loadFactor = problem.Uncertainty?.LoadFactor ?? 1;
        (_bounds, _groups) = (new(() => new(problem, this)), new(() => new(problem, Orders)));
    }

    public Orders Orders { get; }

    /// <summary>Proofs about the fleet as a whole.</summary>
    public FleetBounds Fleet => _bounds.Value;

    /// <summary>Proofs about customers that belong together.</summary>
    public GroupConflicts Groups => _groups.Value;

    /// <summary>The reason that all types of a fleet share, or else those of the first few of <paramref name="types"/>.</summary>
    public static string ByType(Approach[] types, int typesInFleet, Func<Approach, string> why)
    {
        string first = why(types[0]);
        return types.Length == typesInFleet && types.Skip(1).All(type => why(type) == first)
            ? first
            : string.Join("; ", types.Take(NamedTypes).Select(type => $"with vehicle {type.Type.Id}, {why(type)}"))
                + (typesInFleet > Math.Min(NamedTypes, types.Length) ? "; and no other type can either" : "");
    }

    /// <summary>The products that may come on different vehicles. Empty where the customer is served as a whole.</summary>
    public int[] SeparateProducts(Customer customer) => _problem.SplitProducts ? ProductsOf(customer) : [];

    /// <summary>Whether it only has returns, which under backhauls are collected after some delivery.</summary>
    public bool NeedsDeliveryFirst(int customer) => _problem.StopOrder == StopOrder.Backhauls
        && _problem.Customers[customer].Returns.Any(load => load > 0) && ProductsOf(_problem.Customers[customer]).Length == 0;

    /// <summary>
    /// Why no vehicle can bring the customer all of <paramref name="products"/>, or everything where that is null.
    /// Both ends of a shipment get the same answer.
    /// </summary>
    public string? WhyUnservable(int customer, int[]? products = null)
    {
        if (Orders.ShipmentOf(customer) is not { } shipment)
        {
            return WhyUnservableAlone(customer, products);
        }

        int pickup = PickupOf(customer);
        string? why = WhyUnservableAlone(pickup, null) is { } atPickup ? $"at its pickup: {atPickup}"
            : WhyUnservableAlone(Orders.PartnerOf(pickup), null) is { } atDelivery ? $"at its delivery: {atDelivery}"
            : _pairs.MayBeCarried(pickup) ? null : $"as a whole: {_pairs.WhyNotCarried(pickup)}";
        return why is null ? null : $"{PairProofs.Name(shipment)} fails {why}";
    }

    /// <summary>
    /// Whether no proof rules out one product or, with -1, all that the customer asks for: for an end of a shipment that is the whole
    /// shipment, and for a divided customer all of its visits.
    /// </summary>
    public bool MayBeServed(int customer, int product)
    {
        if (Orders.IsDivided(customer))
        {
            return WhyUnservableAlone(customer, null) is null;
        }

        return product >= 0 ? AnyVehicleMay(customer, product, product + 1)
            : AnyVehicleMay(customer, 0, _problem.LoadKinds) && (Orders.ShipmentOf(customer) is null
                || (AnyVehicleMay(Orders.PartnerOf(customer), 0, _problem.LoadKinds) && _pairs.MayBeCarried(PickupOf(customer))));
    }

    private int PickupOf(int end) => Orders.IsPickup(end) ? end : Orders.PartnerOf(end);

    private string? WhyUnservableAlone(int index, int[]? products)
    {
        // Each kind of a divided demand may come on other vehicles.
        var (customer, divided) = (_problem.Customers[index], Orders.IsDivided(index));
        products ??= divided ? ProductsOf(customer) : SeparateProducts(customer);
        foreach (int product in products)
        {
            if (!AnyVehicleMay(index, product, product + 1))
            {
                return WhyNoVehicle(index, product, product + 1);
            }

            if (divided && WhyTooMuchInAll(customer, product) is { } why)
            {
                return why;
            }
        }

        return products.Length > 0 || AnyVehicleMay(index, 0, _problem.LoadKinds) ? null : WhyNoVehicle(index, 0, _problem.LoadKinds);
    }

    /// <summary>
    /// Whether some type may be able to make one visit with the kinds of load from <paramref name="firstKind"/> up to
    /// <paramref name="endKind"/>.
    /// </summary>
    private bool AnyVehicleMay(int index, int firstKind, int endKind)
    {
        // Most customers pass on the direct way with some vehicle, often the one that the last customer passed with.
        // Ways through other customers are only searched for the rest.
        var customer = _problem.Customers[index];
        var visit = new VisitTerms(customer);
        foreach (bool direct in (ReadOnlySpan<bool>)[true, false])
        {
            for (int tried = 0; tried < _fleet.Length; tried++, _lastAble = (_lastAble + 1) % _fleet.Length)
            {
                var type = _fleet[_lastAble];
                if (AccessRule.IsKept(customer, type.Type) && OverloadedKind(index, type.Type, firstKind, endKind) is null
                    && (direct ? type.PassesDirectly(index, visit) : type.MayGetThere(index, visit))
                    && WhyUnfit(index, type.View) is null)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private int[] ProductsOf(Customer customer) =>
        [.. Enumerable.Range(0, _problem.LoadKinds).Where(kind => customer.MeanDemand(kind) > 0)];

    /// <summary>For a visit that <see cref="AnyVehicleMay"/> rules out.</summary>
    private string WhyNoVehicle(int index, int firstKind, int endKind)
    {
        if (_fleet.Length == 0)
        {
            return "the fleet has no vehicles";
        }

        var customer = _problem.Customers[index];
        if (AccessRule.WhyNoVehicle(customer, _fleet.Select(type => type.Type)) is { } barred)
        {
            return barred;
        }

        for (int kind = firstKind; kind < endKind; kind++)
        {
            var largest = _fleet.MaxBy(type => type.Type.Capacity[kind])!.Type;
            if (OverloadedKind(index, largest, kind, kind + 1) is not null)
            {
                return Overload(customer, largest, kind, "largest capacity") + AdviceToDivide(index);
            }
        }

        // Of a large fleet, the types that have most to tell: those that may serve the customer, and miss a limit by least.
        var visit = new VisitTerms(customer);
        var types = _fleet.Length <= NamedTypes ? _fleet : [.. _fleet.Where(type => AccessRule.IsKept(customer, type.Type))
            .OrderBy(type => type.TooFar(index, visit)?.Excess ?? double.PositiveInfinity)];
        string Why(Approach type) => AccessRule.Breach(customer, type.Type) is { } breach ? $"it {breach}"
            : OverloadedKind(index, type.Type, firstKind, endKind) is { } kind ? Overload(customer, type.Type, kind, "capacity")
            : type.TooFar(index, visit)?.Describe(_problem) ?? WhyUnfit(index, type.View)!;

        return ByType(types, _fleet.Length, Why) + AdviceToDivide(index);
    }

    /// <summary>Empty unless the demand fits no vehicle, and the customer is of a kind that can be divided.</summary>
    private string AdviceToDivide(int index)
    {
        var customer = _problem.Customers[index];
        bool helps = customer is { Divisible: false, Items.Count: 0 } && !customer.Returns.Any(load => load > 0)
            && _problem is { SplitProducts: false, Uncertainty: null or { Demand: null } }
            && _problem.Divides(customer with { Divisible = true })
            && Orders.AlternativesOf(index) is null && !_problem.Together.Any(group => group.Contains(customer.Id))
            && ProductsOf(customer).All(kind => Array.Exists(_fleet, type => type.Type.Capacity[kind] > 0 && customer.Admits(type.Type)));
        return helps ? "; \"divisible\": true or --divisible shares it among several visits" : "";
    }

    private string? WhyTooMuchInAll(Customer customer, int kind)
    {
        double most = FleetBounds.MostCarried(_problem.Vehicles.Where(customer.Admits), kind), demand = customer.MeanDemand(kind);
        return demand > (most * (1 + Slack)) + Slack
            ? $"demand {Number(demand)}{OfProduct(_problem, kind)} exceeds what all vehicles that may serve it can carry, {Number(most)}"
            : null;
    }

    /// <summary>The first kind of load of which the customer's demand or returns do not fit. A divided demand fits any room.</summary>
    private int? OverloadedKind(int index, Vehicle type, int firstKind, int endKind)
    {
        var customer = _problem.Customers[index];
        for (int kind = firstKind; kind < endKind; kind++)
        {
            if (Math.Max(customer.MeanDemand(kind), customer.Return(kind)) > (type.Capacity[kind] * _loadFactor) + Slack
                && !(Orders.IsDivided(index) && type.Capacity[kind] > 0))
            {
                return kind;
            }
        }

        return null;
    }

    private string Overload(Customer customer, Vehicle type, int kind, string limit)
    {
        var (demand, returns, product) = (customer.MeanDemand(kind), customer.Return(kind), OfProduct(_problem, kind));
        return (demand >= returns ? $"demand {Number(demand)}{product} exceeds" : $"returns of {Number(returns)}{product} exceed")
            + $" the {limit}, {Number(type.Capacity[kind])}" + (_loadFactor == 1 ? "" : $", times loadFactor {Number(_loadFactor)}");
    }

    private string? WhyUnfit(int customer, VehicleView view) =>
        WhyTooRisky(customer, view) ?? WhyTooBulky(customer, view) ?? WhyNoDeliveryFirst(customer, view);

    private string? WhyNoDeliveryFirst(int customer, VehicleView view)
    {
        if (!NeedsDeliveryFirst(customer))
        {
            return null;
        }

        if (!_delivers.TryGetValue(view.Index, out bool delivers))
        {
            delivers = _delivers[view.Index] = _problem.Customers.Index().Any(other => AccessRule.IsKept(other.Item, view.Type)
                && ProductsOf(other.Item).Length > 0
                && (Orders.IsDivided(other.Index) || OverloadedKind(other.Index, view.Type, 0, _problem.LoadKinds) is null));
        }

        return delivers ? null
            : "it only has returns, so with stopOrder backhauls it must follow a delivery, but the vehicle can make none";
    }

    /// <summary>A demand that exceeds a whole load fails every route that it is on.</summary>
    private string? WhyTooRisky(int customer, VehicleView view)
    {
        if (_problem.Uncertainty is not { Demand: not null } uncertainty)
        {
            return null;
        }

        int place = _problem.Depots.Count + customer;
        bool hasRecourse = uncertainty.Recourse == Recourse.Abandon
            ? view.Type.OpenEnd || view.Leg(place, view.EndDepot).HasRoad
            : view.Leg(place, view.Depot).HasRoad && view.Leg(view.Depot, place).HasRoad;
        if (hasRecourse && uncertainty.MaxFailureProbability is null)
        {
            return null;
        }

        var law = (_model ??= new SimulationModel(_problem)).Sites[customer].Demand!;
        double capacity = view.Type.Capacity[0];
        if (law.Most <= capacity + Slack)
        {
            return null;
        }

        return !hasRecourse ? $"its demand can exceed the capacity, {Number(capacity)}, and there is no road between it and the depot"
            : law.Above(capacity + Slack) is var chance && chance > uncertainty.MaxFailureProbability + Slack
                ? $"its demand alone exceeds the capacity, {Number(capacity)}, on {Percent(chance)} of days, "
                    + $"but maxFailureProbability allows {Percent(uncertainty.MaxFailureProbability!.Value)}"
            : null;
    }

    private string? WhyTooBulky(int customer, VehicleView view) =>
        _problem.Customers[customer].Items.Count > 0 && view.Type.Floor is not null
            ? LoadingRules.WhyUnloadable(_problem, customer, view.Index)
            : null;
}
