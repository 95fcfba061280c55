using static Islands.Routing.PlanVerifier;
using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Proofs that the whole fleet is too small for a day. A null answer proves nothing.</summary>
internal sealed class FleetBounds
{
    private readonly Problem _problem;
    private readonly Serviceability _proofs;
    private readonly Vehicle[] _fleet;
    private readonly Customer[] _required;

    public FleetBounds(Problem problem, Serviceability proofs)
    {
        (_problem, _proofs) = (problem, proofs);
        _fleet = [.. problem.Vehicles.Where(type => type.Count != 0)];
        _required = [.. problem.Customers.Where(customer => customer.Prize is null)];
        Shortage = FindCapacityShortage() ?? FindStopShortage() ?? FindTimeShortage();
    }

    /// <summary>Says so where all vehicles together lack the room, the stops or the time for the required customers.</summary>
    public string? Shortage { get; }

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
                within += _proofs.WhyUnservable(index) is null ? customer.Prize!.Sum() : 0;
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

    /// <summary>Fills the whole fleet's room with the best-paying loads, the last one in part.</summary>
    private double MostProfitCarried()
    {
        var kinds = Enumerable.Range(0, _problem.LoadKinds).ToArray();
        var loads = _problem.Customers.Where(customer => customer.Prize is not null).SelectMany(customer => _problem.SplitProducts
            ? _proofs.SeparateProducts(customer).Select(product => (Load: customer.MeanDemand(product), Prize: customer.Prize![product]))
            : [(Load: kinds.Sum(customer.MeanDemand), Prize: customer.Prize!.Sum())]);
        double room = kinds.Sum(FleetCapacity), profit = 0;
        foreach (var (load, prize) in loads.Where(entry => entry.Prize > 0).OrderBy(entry => entry.Load / entry.Prize))
        {
            profit += load <= room ? prize : prize * room / load;
            room = Math.Max(0, room - load);
        }

        return profit;
    }

    private double FleetCapacity(int kind) => (_problem.Uncertainty?.LoadFactor ?? 1) * _fleet.Where(type => type.Capacity[kind] > 0)
        .Sum(type => type.Capacity[kind] * (type.Count ?? double.PositiveInfinity));

    private string? FindCapacityShortage()
    {
        for (int kind = 0; kind < _problem.LoadKinds; kind++)
        {
            double demand = _required.Sum(customer => customer.MeanDemand(kind));
            double returns = _required.Sum(customer => customer.Return(kind)), needed = Math.Max(demand, returns);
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
        int needed = _required.Length;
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
        double needed = double.IsFinite(available) ? _required.Sum(VisitTerms.LeastService) : 0;
        return _fleet.Length > 0 && needed > available + Slack
            ? $"the fleet's working hours come to {Number(available)} in all, but service alone takes {Number(needed)}, "
                + "so some must be left out"
            : null;
    }
}
