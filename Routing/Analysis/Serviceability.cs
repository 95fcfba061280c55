using Islands.Routing.Loading;
using Islands.Routing.Simulation;
using static Islands.Routing.PlanVerifier;
using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>
/// Proofs that a customer, or a whole day, cannot be served by any plan. A null answer proves nothing.
/// Not safe to share between threads.
/// </summary>
internal sealed class Serviceability
{
    private readonly Problem _problem;
    private readonly Reach _reach;
    private readonly (int Index, Vehicle Type, int Depot)[] _fleet;
    private readonly double _loadFactor;
    private readonly Lazy<string?> _fleetShortage;
    private SimulationModel? _model;
    private int _lastAble;

    public Serviceability(Problem problem, Network network)
    {
        _problem = problem;
        _reach = new Reach(problem, network);
        _fleet = [.. problem.Vehicles.Select((type, index) => (index, type, problem.DepotOf(type))).Where(entry => entry.type.Count != 0)];
        _loadFactor = problem.Uncertainty?.LoadFactor ?? 1;
        _fleetShortage = new(() => FindFleetShortage() ?? FindStopShortage());
    }

    /// <summary>Says so where all vehicles together cannot carry what the required customers need, or stop at them all.</summary>
    public string? FleetShortage => _fleetShortage.Value;

    /// <summary>The products that may come on different vehicles. Empty where the customer is served as a whole.</summary>
    public int[] SeparateProducts(Customer customer) =>
        _problem.SplitProducts ? [.. Enumerable.Range(0, _problem.LoadKinds).Where(kind => customer.MeanDemand(kind) > 0)] : [];

    /// <summary>Why no vehicle can bring the customer all of <paramref name="products"/>, or everything where that is null.</summary>
    public string? WhyUnservable(int customer, int[]? products = null)
    {
        products ??= SeparateProducts(_problem.Customers[customer]);
        return products.Length == 0
            ? WhyNoVehicle(customer, 0, _problem.LoadKinds)
            : products.Select(product => WhyNoVehicle(customer, product, product + 1)).FirstOrDefault(why => why is not null);
    }

    /// <summary>Whether <see cref="WhyUnservable"/> has no answer, for one product or, with -1, for all. Quick where it has none.</summary>
    public bool MayBeServed(int customer, int product)
    {
        // Most customers pass on the direct way with some vehicle, often the one that the last customer passed with.
        var (firstKind, endKind) = product < 0 ? (0, _problem.LoadKinds) : (product, product + 1);
        for (int tried = 0; tried < _fleet.Length; tried++, _lastAble = (_lastAble + 1) % _fleet.Length)
        {
            var (index, type, depot) = _fleet[_lastAble];
            if (SkillRule.IsKept(_problem.Customers[customer], type) && (WhyTooHeavy(customer, type, firstKind, endKind)
                ?? WhyWayFails(customer, type, depot, _reach.Direct(depot, customer))
                ?? WhyTooRisky(customer, type, depot) ?? WhyTooBulky(customer, index)) is null)
            {
                return true;
            }
        }

        return WhyUnservable(customer, product < 0 ? null : [product]) is null;
    }

    public string? WhyProfitIsOutOfReach()
    {
        if (_problem.MinProfit is not { } wanted)
        {
            return null;
        }

        double offered = 0, within = 0;
        foreach (var (index, customer) in _problem.Customers.Index().Where(entry => entry.Item.Prize is not null))
        {
            if (!_problem.SplitProducts)
            {
                offered += customer.Prize!.Sum();
                within += WhyUnservable(index) is null ? customer.Prize!.Sum() : 0;
            }

            foreach (int product in SeparateProducts(customer))
            {
                offered += customer.Prize![product];
                within += WhyUnservable(index, [product]) is null ? customer.Prize[product] : 0;
            }
        }

        string outOfReach = $"minProfit {Number(wanted)} is out of reach";
        return offered < wanted - Slack ? $"{outOfReach}: all prizes together come to {Number(offered)}"
            : within < wanted - Slack ? $"{outOfReach}: the prizes of customers that can be served come to {Number(within)}"
            : MostProfitCarried() is var most && most < wanted - Slack
                ? $"{outOfReach}: the fleet has room for prizes of at most {Number(most)}"
            : null;
    }

    /// <summary>Fills the whole fleet's room with the best-paying loads, the last one in part.</summary>
    private double MostProfitCarried()
    {
        var kinds = Enumerable.Range(0, _problem.LoadKinds).ToArray();
        var loads = _problem.Customers.Where(customer => customer.Prize is not null).SelectMany(customer => _problem.SplitProducts
            ? SeparateProducts(customer).Select(product => (Load: customer.MeanDemand(product), Prize: customer.Prize![product]))
            : [(Load: kinds.Sum(customer.MeanDemand), Prize: customer.Prize!.Sum())]);
        double room = kinds.Sum(FleetCapacity), profit = 0;
        foreach (var (load, prize) in loads.Where(entry => entry.Prize > 0).OrderBy(entry => entry.Load / entry.Prize))
        {
            profit += load <= room ? prize : prize * room / load;
            room = Math.Max(0, room - load);
        }

        return profit;
    }

    private double FleetCapacity(int kind) => _loadFactor * _fleet.Where(entry => entry.Type.Capacity[kind] > 0)
        .Sum(entry => entry.Type.Capacity[kind] * (entry.Type.Count ?? double.PositiveInfinity));

    private string? FindFleetShortage()
    {
        for (int kind = 0; kind < _problem.LoadKinds; kind++)
        {
            double needed = _problem.Customers.Where(customer => customer.Prize is null).Sum(customer => customer.MeanDemand(kind));
            if (FleetCapacity(kind) is var capacity && needed > capacity + Slack)
            {
                return $"the fleet's total capacity is {Number(capacity)}{OfProduct(_problem, kind)}, "
                    + $"but customers need {Number(needed)}, so some must be left out";
            }
        }

        return null;
    }

    private string? FindStopShortage()
    {
        double allowed = _fleet.Where(entry => entry.Type.MaxStops != 0)
            .Sum(entry => (entry.Type.MaxStops ?? double.PositiveInfinity) * (entry.Type.Count ?? double.PositiveInfinity));
        int needed = _problem.Customers.Count(customer => customer.Prize is null);
        return _fleet.Length > 0 && needed > allowed
            ? $"maxStops allows the fleet {Count((long)allowed, "stop")} in all, but customers need {needed}, so some must be left out"
            : null;
    }

    /// <summary>
    /// Why no type can make one visit with the kinds of load from <paramref name="firstKind"/> up to <paramref name="endKind"/>.
    /// </summary>
    private string? WhyNoVehicle(int customer, int firstKind, int endKind)
    {
        List<(string Vehicle, string Why)>? refusals = null;
        foreach (var (index, type, depot) in _fleet)
        {
            string? why = WhyUnskilled(customer, type) ?? WhyTooHeavy(customer, type, firstKind, endKind)
                ?? WhyTooFar(customer, type, depot) ?? WhyTooRisky(customer, type, depot) ?? WhyTooBulky(customer, index);
            if (why is null)
            {
                return null;
            }

            (refusals ??= []).Add((type.Id, why));
        }

        if (refusals is null)
        {
            return "the fleet has no vehicles";
        }

        if (SkillRule.WhyNoVehicle(_problem.Customers[customer], _fleet.Select(entry => entry.Type)) is { } unskilled)
        {
            return unskilled;
        }

        for (int kind = firstKind; kind < endKind; kind++)
        {
            double demand = _problem.Customers[customer].MeanDemand(kind), largest = _fleet.Max(entry => entry.Type.Capacity[kind]);
            if (demand > (largest * _loadFactor) + Slack)
            {
                return $"demand {Number(demand)}{OfProduct(_problem, kind)} exceeds the largest capacity, {Capacity(largest)}";
            }
        }

        return refusals.TrueForAll(refusal => refusal.Why == refusals[0].Why)
            ? refusals[0].Why
            : string.Join("; ", refusals.Take(4).Select(refusal => $"with vehicle {refusal.Vehicle}, {refusal.Why}"))
                + (refusals.Count > 4 ? "; and no other type can either" : "");
    }

    private string Capacity(double capacity) => Number(capacity) + (_loadFactor == 1 ? "" : $", times loadFactor {Number(_loadFactor)}");

    private string? WhyUnskilled(int customer, Vehicle type) =>
        SkillRule.Breach(_problem.Customers[customer], type) is { } breach ? $"it {breach}" : null;

    private string? WhyTooHeavy(int customer, Vehicle type, int firstKind, int endKind)
    {
        for (int kind = firstKind; kind < endKind; kind++)
        {
            if (_problem.Customers[customer].MeanDemand(kind) is var demand && demand > (type.Capacity[kind] * _loadFactor) + Slack)
            {
                return $"demand {Number(demand)}{OfProduct(_problem, kind)} exceeds the capacity, {Capacity(type.Capacity[kind])}";
            }
        }

        return null;
    }

    /// <summary>A demand that exceeds a whole load fails every route that it is on.</summary>
    private string? WhyTooRisky(int customer, Vehicle type, int depot)
    {
        if (_problem.Uncertainty is not { Demand: not null } uncertainty)
        {
            return null;
        }

        var (there, back) = _reach.Direct(depot, customer);
        bool hasRecourse = uncertainty.Recourse == Recourse.Abandon ? type.OpenEnd || back.HasRoad : back.HasRoad && there.HasRoad;
        if (hasRecourse && uncertainty.MaxFailureProbability is null)
        {
            return null;
        }

        var law = (_model ??= new SimulationModel(_problem)).Sites[customer].Demand!;
        double capacity = type.Capacity[0];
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

    private string? WhyTooBulky(int customer, int vehicle) =>
        _problem.Customers[customer].Items.Count > 0 && _problem.Vehicles[vehicle].Floor is not null
            ? LoadingRules.WhyUnloadable(_problem, customer, vehicle)
            : null;

    /// <summary>Most customers pass on the direct way; ways through other customers are only searched for the rest.</summary>
    private string? WhyTooFar(int customer, Vehicle type, int depot) =>
        WhyWayFails(customer, type, depot, _reach.Direct(depot, customer)) is null
            ? null
            : WhyWayFails(customer, type, depot, _reach.Shortest(depot, customer));

    private string? WhyWayFails(int customer, Vehicle type, int depotIndex, OutAndBack way)
    {
        var depot = _problem.Depots[depotIndex];
        var (there, back) = (way.Out, type.OpenEnd ? PlannedLeg.None : way.Back);
        if (!there.HasRoad || !back.HasRoad)
        {
            return there.HasRoad ? $"no road leads from it to depot {depot.Id}" : $"no road leads to it from depot {depot.Id}";
        }

        var clock = new RouteClock(depot.Ready);
        var visit = clock.Visit(there, _problem.Customers[customer]);
        if (visit.BreaksHardLimit)
        {
            return $"its window closes at {Time(_problem, visit.Due)}, but no vehicle can arrive before {Time(_problem, visit.Arrival)}";
        }

        if (clock.End(back, type, depot) is { BreaksHardLimit: true } end)
        {
            return $"a route that serves it cannot end before {Time(_problem, end.Arrival)}, "
                + $"but the window of depot {depot.Id} closes at {Time(_problem, end.Due)}";
        }

        // A vehicle that may leave later need not wait.
        double duration = there.Duration + (type.FixedStart ? visit.Waiting : 0) + visit.Work + back.Duration;
        return WhyOverLimit("distance", there.Distance + back.Distance, "maxDistance", type.MaxDistance)
            ?? WhyOverLimit("duration", duration, "maxDuration", type.MaxDuration)
            ?? WhyOverLimit("stop count", 1, "maxStops", type.MaxStops);
    }

    private static string? WhyOverLimit(string figure, double least, string name, double? limit) =>
        least > limit + Slack ? $"serving it takes a {figure} of at least {Number(least)}, but {name} is {Number(limit!.Value)}" : null;
}
