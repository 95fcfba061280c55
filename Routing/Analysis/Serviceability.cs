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
    private readonly (VehicleView View, Reach Reach)[] _fleet;
    private readonly double _loadFactor;
    private readonly Lazy<FleetBounds> _bounds;
    private readonly Lazy<GroupConflicts> _groups;
    private SimulationModel? _model;
    private int _lastAble;

    public Serviceability(Problem problem, Network network)
    {
        VehicleView[] fleet = Array.FindAll(VehicleView.All(problem, network), view => view.Type.Count != 0);
        var reach = fleet.GroupBy(view => view.Roads).ToDictionary(profile => profile.Key, profile => new Reach(problem, [.. profile]));
        (_problem, _fleet) = (problem, Array.ConvertAll(fleet, view => (view, reach[view.Roads])));
        Orders = new(problem);
        _loadFactor = problem.Uncertainty?.LoadFactor ?? 1;
        (_bounds, _groups) = (new(() => new(problem, this)), new(() => new(problem)));
    }

    public Orders Orders { get; }

    /// <summary>Proofs about the fleet as a whole.</summary>
    public FleetBounds Fleet => _bounds.Value;

    /// <summary>Proofs about customers that belong together.</summary>
    public GroupConflicts Groups => _groups.Value;

    /// <summary>The products that may come on different vehicles. Empty where the customer is served as a whole.</summary>
    public int[] SeparateProducts(Customer customer) => _problem.SplitProducts ? ProductsOf(customer) : [];

    /// <summary>Why no vehicle can bring the customer all of <paramref name="products"/>, or everything where that is null.</summary>
    public string? WhyUnservable(int customer, int[]? products = null)
    {
        products ??= SeparateProducts(_problem.Customers[customer]);
        foreach (int product in products)
        {
            if (!MayBeServed(customer, product))
            {
                return WhyNoVehicle(customer, product, product + 1);
            }
        }

        return products.Length > 0 || MayBeServed(customer, -1) ? null : WhyNoVehicle(customer, 0, _problem.LoadKinds);
    }

    /// <summary>Whether no proof rules out one product or, with -1, a visit with all.</summary>
    public bool MayBeServed(int customer, int product) =>
        product < 0 ? AnyVehicleMay(customer, 0, _problem.LoadKinds) : AnyVehicleMay(customer, product, product + 1);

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
                var (view, reach) = _fleet[_lastAble];
                if (AccessRule.IsKept(customer, view.Type) && OverloadedKind(customer, view.Type, firstKind, endKind) is null
                    && (direct ? OnDirectWay(index, visit, view, reach) is null : MayGetThere(index, visit, view, reach))
                    && (WhyTooRisky(index, view) ?? WhyTooBulky(index, view)) is null)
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
        if (AccessRule.WhyNoVehicle(customer, _fleet.Select(entry => entry.View.Type)) is { } barred)
        {
            return barred;
        }

        for (int kind = firstKind; kind < endKind; kind++)
        {
            var largest = _fleet.MaxBy(entry => entry.View.Type.Capacity[kind]).View.Type;
            if (OverloadedKind(customer, largest, kind, kind + 1) is not null)
            {
                return Overload(customer, largest, kind, "largest capacity");
            }
        }

        // Of a large fleet, the types that have most to tell: those that may serve the customer, and miss a limit by least.
        var visit = new VisitTerms(customer);
        var types = _fleet.Length <= NamedTypes ? _fleet : [.. _fleet.Where(entry => AccessRule.IsKept(customer, entry.View.Type))
            .OrderBy(entry => TooFar(index, visit, entry.View, entry.Reach)?.Excess ?? double.PositiveInfinity)];
        string Why((VehicleView View, Reach Reach) entry) => AccessRule.Breach(customer, entry.View.Type) is { } breach ? $"it {breach}"
            : OverloadedKind(customer, entry.View.Type, firstKind, endKind) is { } kind
                ? Overload(customer, entry.View.Type, kind, "capacity")
            : TooFar(index, visit, entry.View, entry.Reach)?.Describe(_problem)
                ?? WhyTooRisky(index, entry.View) ?? WhyTooBulky(index, entry.View)!;

        string first = Why(types[0]);
        return types.Length == _fleet.Length && types.Skip(1).All(entry => Why(entry) == first)
            ? first
            : string.Join("; ", types.Take(NamedTypes).Select(entry => $"with vehicle {entry.View.Type.Id}, {Why(entry)}"))
                + (_fleet.Length > NamedTypes ? "; and no other type can either" : "");
    }

    /// <summary>The first kind of load of which the customer's demand or returns do not fit.</summary>
    private int? OverloadedKind(Customer customer, Vehicle type, int firstKind, int endKind)
    {
        for (int kind = firstKind; kind < endKind; kind++)
        {
            if (Math.Max(customer.MeanDemand(kind), customer.Return(kind)) > (type.Capacity[kind] * _loadFactor) + Slack)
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

    /// <summary>A type that fails with no driving at all, as where its shift misses the window, needs no search of the roads.</summary>
    private bool MayGetThere(int customer, in VisitTerms visit, VehicleView view, Reach reach) =>
        WithoutDriving(visit, view) is null && OnAnyWay(customer, visit, view, reach) is null;

    private Obstacle? TooFar(int customer, in VisitTerms visit, VehicleView view, Reach reach) =>
        OnDirectWay(customer, visit, view, reach) is null ? null : OnAnyWay(customer, visit, view, reach) ?? WithoutDriving(visit, view);

    private Obstacle? WithoutDriving(in VisitTerms visit, VehicleView view) =>
        new RoundTrip(view, visit, visit.Service(view.Type), ways: default, traffic: null).FindObstacle(_problem);

    private Obstacle? OnDirectWay(int customer, in VisitTerms visit, VehicleView view, Reach reach)
    {
        var there = view.Type.OpenStart ? default : reach.Direct(view.Depot, customer, outward: true);
        var back = view.Type.OpenEnd ? default : reach.Direct(view.EndDepot, customer, outward: false);
        double work = visit.Service(view.Type) + visit.Setup(view.Type);
        return new RoundTrip(view, visit, work, (there, back), reach.BestTraffic).FindObstacle(_problem);
    }

    private Obstacle? OnAnyWay(int customer, in VisitTerms visit, VehicleView view, Reach reach)
    {
        var there = view.Type.OpenStart ? default : reach.Shortest(view.Depot, customer, outward: true);
        var back = view.Type.OpenEnd ? default : reach.Shortest(view.EndDepot, customer, outward: false);
        double setup = visit.Setup(view.Type);
        bool maySkip = setup > 0 && (view.Roads.SamePlace(view.Depot, _problem.Depots.Count + customer) || reach.SharesPlace(customer));
        double work = visit.Service(view.Type) + (maySkip ? 0 : setup);
        return new RoundTrip(view, visit, work, (there, back), reach.BestTraffic).FindObstacle(_problem);
    }
}
