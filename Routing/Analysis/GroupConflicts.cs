using static Islands.Routing.PlanVerifier;
using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Proofs that no one vehicle can serve all required customers of a <see cref="Problem.Together"/> list.</summary>
internal sealed class GroupConflicts
{
    private readonly Problem _problem;
    private readonly Orders _orders;
    private readonly (int[] Members, string? Conflict)[] _groups;
    private readonly ILookup<int, int> _groupsOf;

    public GroupConflicts(Problem problem, Orders orders)
    {
        (_problem, _orders) = (problem, orders);
        var indexes = problem.Together.Count == 0 ? [] : problem.Customers.Index().ToDictionary(one => one.Item.Id, one => one.Index);
        _groups = [.. problem.Together.Select(ids => ids.Distinct().Select(id => indexes[id]).ToArray()).Select(ids => (ids, Find(ids)))];
        _groupsOf = _groups.SelectMany((group, index) => group.Members.Select(member => (Member: member, Group: index)))
            .ToLookup(entry => entry.Member, entry => entry.Group);
    }

    public IEnumerable<string> All => _groups.Select(group => group.Conflict).OfType<string>();

    public string? WhyNotAllServed(int customer) =>
        _groupsOf[customer].Select(group => _groups[group].Conflict).FirstOrDefault(conflict => conflict is not null);

    public IEnumerable<int> PartnersOf(int customer) =>
        _groupsOf[customer].SelectMany(group => _groups[group].Members).Where(other => other != customer).Distinct();

    private string? Find(int[] members)
    {
        Customer[] required = [.. members.Where(_orders.IsRequired).Select(member => _problem.Customers[member])];
        if (required.Length < 2)
        {
            return null;
        }

        double factor = _problem.Uncertainty?.LoadFactor ?? 1;
        double[] loads = [.. Enumerable.Range(0, _problem.LoadKinds).Select(kind =>
            Math.Max(required.Sum(customer => customer.MeanDemand(kind)), required.Sum(customer => customer.Return(kind))))];
        var allowed = _problem.Vehicles.Where(type => type.Count != 0 && Array.TrueForAll(required, one => AccessRule.IsKept(one, type)));
        var roomy = allowed.Where(type => loads.Zip(type.Capacity)
            .All(kind => kind.First <= ((kind.Second * factor) + Slack) * Math.Min(FleetBounds.MostTrips(type), required.Length)));
        string? why = !allowed.Any() ? "no one vehicle may serve them all"
            : !roomy.Any() ? $"no vehicle that may serve them has room for their load of {string.Join(", ", loads.Select(Number))}"
            : roomy.All(type => type.MaxStops < required.Length) ? $"that takes {required.Length} stops, more than maxStops allows"
            : null;
        return why is null ? null
            : $"customers {Some(required.Select(one => one.Id))} belong together, but {why}, so some must be left out";
    }
}
