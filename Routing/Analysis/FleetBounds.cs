using static Islands.Routing.PlanVerifier;
using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Proofs that the whole fleet is too small for a day. A null answer proves nothing.</summary>
internal sealed class FleetBounds
{
    private readonly Problem _problem;
    private readonly Serviceability _proofs;
    private readonly Vehicle[] _fleet;
    private readonly Orders _orders;

    public FleetBounds(Problem problem, Serviceability proofs)
    {
        (_problem, _proofs) = (problem, proofs);
        _fleet = [.. problem.Vehicles.Where(type => type.Count != 0)];
        _orders = proofs.Orders;
        Shortage = FindCapacityShortage() ?? FindStopShortage() ?? FindTimeShortage();
    }

    /// <summary>Says so where all vehicles together lack the room, the stops or the time for the required customers.</summary>
    public string? Shortage { get; }

    /// <summary>Of one route. Each trip has a stop.</summary>
    public static double MostTrips(Vehicle type) => !type.Reloads ? 1
        : Math.Max(1, Math.Min(type.MaxReloads + 1.0 ?? double.PositiveInfinity, type.MaxStops ?? double.PositiveInfinity));

    /// <summary>The most of one kind of load that these vehicles can take to or from depots, on all their trips.</summary>
    public static double MostCarried(IEnumerable<Vehicle> fleet, int kind) => fleet
        .Where(type => type.Count != 0 && type.Capacity[kind] > 0)
        .Sum(type => type.Capacity[kind] * MostTrips(type) * (type.Count ?? double.PositiveInfinity));

    public string? WhyProfitIsOutOfReach()
    {
        if (_problem.MinProfit is not { } wanted)
        {
            return null;
        }

        double offered = 0, within = 0;
        foreach (var (index, customer) in _problem.Customers.Index().Where(entry => _orders.IsOptional(entry.Index)))
        {
            if (!_problem.SplitProducts)
            {
                offered += _orders.PrizeOf(index);
                within += _proofs.WhyUnservable(index) is null ? _orders.PrizeOf(index) : 0;
            }

            foreach (int product in _proofs.SeparateProducts(customer))
            {
                offered += customer.Prize![product];
                within += _proofs.WhyUnservable(index, [product]) is null ? customer.Prize[product] : 0;
            }
        }

        string outOfReach = $"minProfit {Number(wanted)} is out of reach";
        return offered < wanted - Slack ? $"{outOfReach}: all prizes together come to {Number(offered)}"
            : within < wanted - Slack ? $"{outOfReach}: the prizes of customers that can be served come to {Number(within)}"
            : MostProfitCarried() is var most && most < wanted - Slack
                ? $"{outOfReach}: the fleet has room for prizes of at most {Number(most)}"
            : null;
    }

    /// <summary>Fills the whole fleet's room with the best-paying loads, the last one in part. Shipments can reuse any room.</summary>
    private double MostProfitCarried()
    {
        var kinds = Enumerable.Range(0, _problem.LoadKinds).ToArray();
        var loads = _problem.Customers.Where(customer => customer.Prize is not null).SelectMany(customer => _problem.SplitProducts
            ? _proofs.SeparateProducts(customer).Select(product => (Load: customer.MeanDemand(product), Prize: customer.Prize![product]))
            : [(Load: kinds.Sum(customer.MeanDemand), Prize: customer.Prize!.Sum())]);
        double room = kinds.Sum(FleetCapacity), profit = _problem.Shipments.Sum(shipment => shipment.Prize ?? 0);
        foreach (var (load, prize) in loads.Where(entry => entry.Prize > 0).OrderBy(entry => entry.Load / entry.Prize))
        {
            profit += load <= room ? prize : prize * room / load;
            room = Math.Max(0, room - load);
        }

        return profit;
    }

    private double FleetCapacity(int kind) => (_problem.Uncertainty?.LoadFactor ?? 1) * MostCarried(_fleet, kind);

    /// <summary>The sum of a figure over the required customers, and the least of it in each list of alternatives.</summary>
    private double Needed(Func<Customer, double> figure) =>
        _problem.Customers.Where((_, index) => !_orders.IsOptional(index) && _orders.AlternativesOf(index) is null).Sum(figure)
        + _orders.Alternatives.Sum(list => list.Min(member => figure(_problem.Customers[member])));

    private double FewestVisits(Customer customer) => !_problem.Divides(customer) ? 1 : Enumerable.Range(0, _problem.LoadKinds).Max(kind =>
        _fleet.Where(customer.Admits).Select(type => type.Capacity[kind]).DefaultIfEmpty().Max() is > 0 and var largest
            ? Math.Max(1, Math.Ceiling(customer.MeanDemand(kind) / (largest + (2 * Slack))))
            : 1);

    private string? FindCapacityShortage()
    {
        for (int kind = 0; kind < _problem.LoadKinds; kind++)
        {
            double demand = Needed(customer => customer.MeanDemand(kind));
            double returns = Needed(customer => customer.Return(kind)), needed = Math.Max(demand, returns);
            if (FleetCapacity(kind) is var capacity && needed > capacity + Slack)
            {
                return $"the fleet's total capacity is {Number(capacity)}{OfProduct(_problem, kind)}, "
                    + $"but customers {(demand >= returns ? "need" : "return")} {Number(needed)}, so some must be left out";
            }
        }

        return null;
    }

    private string? FindStopShortage()
    {
        double allowed = _fleet.Where(type => type.MaxStops != 0)
            .Sum(type => (type.MaxStops ?? double.PositiveInfinity) * (type.Count ?? double.PositiveInfinity));
        long needed = double.IsFinite(allowed) ? (long)Needed(FewestVisits) : 0;
        return _fleet.Length > 0 && needed > allowed
            ? $"maxStops allows the fleet {Count((long)allowed, "stop")} in all, but customers need {needed}, so some must be left out"
            : null;
    }

    private string? FindTimeShortage()
    {
        double Hours(Vehicle type) => Math.Min(
            type.MaxDuration ?? double.PositiveInfinity,
            type.OvertimeCost is null && _problem.HoursOf(type) is var (from, until) ? Math.Max(0, until - from) : double.PositiveInfinity);

        double available = _fleet.Where(type => Hours(type) > 0).Sum(type => Hours(type) * (type.Count ?? double.PositiveInfinity));
        double needed = double.IsFinite(available) ? Needed(customer => FewestVisits(customer) * VisitTerms.LeastService(customer)) : 0;
        return _fleet.Length > 0 && needed > available + Slack
            ? $"the fleet's working hours come to {Number(available)} in all, but service alone takes {Number(needed)}, "
                + "so some must be left out"
            : null;
    }
}
