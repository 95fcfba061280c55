using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Refuses, by name, the features that do not combine. Each is known to be sound alone.</summary>
internal static class CombinationValidator
{
    public static void Validate(Problem problem)
    {
        string? againstReloads = problem.Uncertainty?.Demand is not null ? "random demands (uncertainty.demand)"
            : problem.SplitProducts ? "splitProducts"
            : null;
        string? againstCollecting = againstReloads
            ?? (problem.Vehicles.Any(vehicle => vehicle.Floor is not null) ? "vehicles that have a floor" : null);
        bool picksUp = problem.Service == ServiceKind.Pickup;
        if ((againstCollecting ?? (picksUp ? "\"service\": \"pickup\"; add them to the demand" : null)) is { } againstReturns
            && IndexOf(problem.Customers, customer => customer.Returns.Any(load => load > 0)) is { } collector)
        {
            throw new Field("customers", collector).Error("returns", $"returns cannot be combined with {againstReturns}");
        }

        if (problem.Shipments.Count > 0 && (againstCollecting ?? (picksUp ? "\"service\": \"pickup\"" : null)) is { } againstShipments)
        {
            throw new InputException("shipments", $"shipments cannot be combined with {againstShipments}");
        }

        if (againstReloads is not null && IndexOf(problem.Vehicles, vehicle => vehicle.Reloads) is { } reloader)
        {
            throw new Field("vehicles", reloader).Error("reloadAt", $"reloads cannot be combined with {againstReloads}");
        }

        if (problem.Customers.Any(customer => customer.Divisible))
        {
            CheckDivided(problem, againstReloads);
        }
    }

    /// <summary>A divisible customer that some vehicle can carry whole is like any other, so only the divided ones are checked.</summary>
    /// <param name="againstAll">What no divided customer can be combined with, if the problem has it.</param>
    private static void CheckDivided(Problem problem, string? againstAll)
    {
        HashSet<string> alternatives = [.. problem.Alternatives.SelectMany(list => list)];
        HashSet<string> together = [.. problem.Together.Where(list => list.Count > 1).SelectMany(list => list)];
        foreach (Period? period in problem.Periods.DefaultIfEmpty())
        {
            double allVisits = 0;
            foreach (var (index, listed) in problem.Customers.Index().Where(entry => entry.Item.Divisible))
            {
                Customer? customer = period is null ? listed
                    : period.Demands.TryGetValue(listed.Id, out var demand) ? listed with { Demand = demand }
                    : null;
                if (customer is null || !problem.Divides(customer))
                {
                    continue;
                }

                var field = new Field("customers", index);
                string subject = $"the demand of \"{customer.Id}\"{(period is null ? "" : $" in period \"{period.Id}\"")}";
                string? other = againstAll ?? (customer.Items.Count > 0 ? "items"
                    : customer.Returns.Any(load => load > 0) ? "returns"
                    : alternatives.Contains(customer.Id) ? "alternatives"
                    : together.Contains(customer.Id) ? "together"
                    : null);
                if (other is not null)
                {
                    throw field.Error("divisible", $"{subject} fits no vehicle, and dividing it cannot be combined with {other}");
                }

                double visits = FewestVisits(problem, customer);
                allVisits += visits;
                if (visits > Limits.VisitsPerCustomer || allVisits > Limits.Customers)
                {
                    throw field.Error("demand", $"{subject} needs {Number(visits)} visits; the limit is {Limits.VisitsPerCustomer} "
                        + $"for one customer and {Limits.Customers} in all, so check that demands and capacities have the same unit");
                }
            }
        }
    }

    /// <summary>A kind of load that no vehicle carries is left out: it makes the customer unservable, not the problem invalid.</summary>
    private static double FewestVisits(Problem problem, Customer customer) => Enumerable.Range(0, problem.LoadKinds).Max(kind =>
        problem.Vehicles.Where(customer.Admits).Max(vehicle => vehicle.Capacity[kind]) is > 0 and var capacity
            ? Math.Ceiling(customer.MeanDemand(kind) / capacity)
            : 0);

    private static int? IndexOf<T>(IReadOnlyList<T> list, Func<T, bool> matches) =>
        list.TakeWhile(entry => !matches(entry)).Count() is var index && index < list.Count ? index : null;
}
