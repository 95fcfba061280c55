using System.Numerics;
using System.Runtime.Intrinsics;

namespace Islands.Search.Operators;

/// <summary>Which routes are tried for a visit, besides those that the trial has touched.</summary>
internal enum Scope
{
    Neighbours,
    Everywhere,

    /// <summary>None at all, only a new one.</summary>
    Alone,
}

/// <summary>Greedy insertion: puts an unassigned request, named by its first visit, where it adds least to the plan's price.</summary>
internal sealed partial class Inserter(
    Instance instance, Solution solution, CostModel costs, Pricer pricer, FullEvaluation evaluation, Rng rng)
{
    private readonly CapacityRule _capacity = evaluation.Walk.Capacity;
    private readonly AssignmentRule[] _rules = evaluation.Walk.AssignmentRules;

    // Extras are what a surcharge has beyond one kind of load. Options are what an offer has beyond its surcharge.
    private readonly bool _hasExtras = (instance.Features & Features.Assignment) != 0 || instance.Problem.Uncertainty?.Demand is not null;
    private readonly bool _hasOptions = pricer.HasRelief || instance.Types.Any(type => type.Upgrades.Length > 0);
    private readonly bool _hasRelief = pricer.HasRelief;
    private readonly FailureEstimate? _failures = instance.Problem.Uncertainty?.Demand is null ? null : new(instance, costs);
    private readonly LoadingGuide? _guide =
        evaluation.Deferred.Loadings is { } cache ? new(instance, solution, costs, pricer, cache) : null;

    // By slot, less Solution.Foreign: the search in which the route was last tried.
    private readonly int[] _triedIn = new int[instance.MostSlots - Solution.Foreign];
    private readonly int[] _slots = new int[instance.MostSlots + 1];
    private Offer[] _offers = new Offer[64];
    private int _search;

    /// <summary>How much weight to give the estimated cost of running out of room, when demands are random.</summary>
    public double RiskWeight { get; set; }

    /// <summary>Scales the prizes of optional visits. Above 1, it lets in visits that pay only together.</summary>
    public double PrizeFactor { get; set; } = 1;

    /// <summary>How many places to pack for a visit until one fits. With none, packing waits for the end of the trial.</summary>
    public int PlacesPacked { get; set; }

    /// <summary>False where the visit is better left out.</summary>
    public bool Insert(int node, Scope scope)
    {
        Insertion place = Find(node, scope, []);
        for (int packed = 0; _guide is not null && packed < PlacesPacked && !_guide.Fits(node, place); packed++)
        {
            place = Find(node, scope, []);
        }

        return Apply(node, place);
    }

    /// <summary>The best place outside the routes in <paramref name="barred"/>. Its type is null where none is worth taking.</summary>
    public Insertion Find(int node, Scope scope, ReadOnlySpan<int> barred)
    {
        Find(node, scope, barred, double.PositiveInfinity, out Insertion best);
        return best;
    }

    /// <summary>The same under a ceiling. It fills the caller's place, since copying one just written is slow.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Find(int node, Scope scope, ReadOnlySpan<int> barred, double ceiling, out Insertion best)
    {
        best = default;
        if (instance.Requests.HasGroups)
        {
            best.Price = double.MinNative(WorthOfGroup(node), ceiling);
            FindForGroup(node, scope, barred, ref best);
            return;
        }

        best.Price = double.MinNative(WorthOfVisit(node), ceiling);
        Improve(node, scope, barred, 0, ref best);
    }

    /// <summary>The best place on a route of its own.</summary>
    public Insertion FindAlone(int node)
    {
        var best = new Insertion(WorthOfGroup(node), null, 0, null);
        FindForGroup(node, Scope.Alone, [], ref best);
        return best;
    }

    /// <summary>False where there is no place, or none for the other pieces of a divided order.</summary>
    public bool Apply(int node, in Insertion insertion)
    {
        if (insertion.Type is null)
        {
            return false;
        }

        if (instance.Requests.HasGroups || insertion.Reload > 0)
        {
            return ApplyToGroup(node, insertion);
        }

        Retype(Put(node, insertion), insertion.Type);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WorkingRoute Put(int node, in Insertion insertion)
    {
        if (insertion.Route is null)
        {
            return solution.Open(insertion.Type!, [node]);
        }

        solution.Insert(insertion.Route, node, insertion.After);
        return insertion.Route;
    }

    private void Retype(WorkingRoute route, VehicleType type)
    {
        if (type != route.Type)
        {
            solution.Replace(route, type, route.Stops);
        }
    }

    /// <summary>For one visit, with its partner unless that is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Improve(int node, Scope scope, ReadOnlySpan<int> barred, int partner, ref Insertion best)
    {
        _triedIn[Solution.Unassigned - Solution.Foreign] = _triedIn[0] = ++_search;
        int count = 0;
        foreach (int slot in barred)
        {
            List(slot, 0);
        }

        if (instance.Requests.HasMates && solution.SlotOfMates(node) is not Solution.Unassigned and int bound)
        {
            Try(List(bound, 0), node, ref best);
            return;
        }

        foreach (int slot in solution.Touched)
        {
            count = List(slot, count);
        }

        Try(count, node, ref best);
        TryAlone(node, ref best);
        if (scope == Scope.Neighbours)
        {
            count = ListNear(node, 0);
            Try(partner > 0 ? ListNear(partner, count) : count, node, ref best);
        }

        if (scope == Scope.Everywhere || (scope == Scope.Neighbours && best.Price >= costs.Unserved))
        {
            Try(ListAllWithRoom(instance.Nodes[node].Demand, best.Price), node, ref best);
        }
    }

    /// <summary>The most that serving a visit may cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double WorthOfVisit(int node)
    {
        if (!instance.HasOptional || !instance.Visits[node].Optional)
        {
            return costs.Omissions?[node] ?? costs.Unserved;
        }

        ref readonly Visit visit = ref instance.Visits[node];
        return PrizeFactor * (costs.OmissionCost(visit) + (costs.Penalties[Rule.Profit] * Math.Min(visit.Prize, solution.Shortfall)));
    }

    /// <summary>Adds a slot to the list unless this search has had it, without a branch to mispredict. Returns the new length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int List(int slot, int count)
    {
        ref int triedIn = ref _triedIn[slot - Solution.Foreign];
        _slots[count] = slot;
        count += triedIn != _search ? 1 : 0;
        triedIn = _search;
        return count;
    }

    /// <summary>
    /// The routes of the nearest visits. Repeats are filtered by one bit per slot modulo 64, without touching memory. Of two
    /// routes that share a bit only the nearer is tried, which is rare, and slots are assigned anew each round.
    /// </summary>
    private int ListNear(int node, int count)
    {
        ReadOnlySpan<int> neighbours = instance.Neighbours.Of(node, Parameters.Recreate.NeighboursTried), slots = solution.Slots;
        ulong seen = 0, firsts = 0;
        for (int i = 0; i < neighbours.Length; i++)
        {
            int slot = slots[neighbours[i]];
            firsts |= ((~seen >> slot) & 1) << i;
            seen |= 1UL << slot;
        }

        for (; firsts != 0; firsts &= firsts - 1)
        {
            count = List(slots[neighbours[BitOperations.TrailingZeroCount(firsts)]], count);
        }

        return count;
    }

    /// <summary>Most routes are too full to beat the price so far, and a vector of their room rules them out sixteen at a time.</summary>
    private int ListAllWithRoom(double demand, double price)
    {
        ReadOnlySpan<float> room = solution.Room;
        double least = (demand * (1 - 1e-6)) - (price / costs.Penalties[Rule.Capacity]) - Excess.Tolerance;
        var needed = Vector512.Create((float)double.MaxNative(least, -1));
        int count = 0;
        for (int first = 0; first < room.Length; first += 64)
        {
            ulong roomy = 0;
            for (int at = first; at < Math.Min(room.Length, first + 64); at += Vector512<float>.Count)
            {
                roomy |= Vector512.GreaterThanOrEqual(Vector512.Create(room[at..]), needed).ExtractMostSignificantBits() << (at - first);
            }

            for (; roomy != 0; roomy &= roomy - 1)
            {
                count = List(first + BitOperations.TrailingZeroCount(roomy), count);
            }
        }

        return count;
    }

    /// <summary>Tries the listed routes whose surcharge alone does not rule them out.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Try(int listed, int node, ref Insertion best)
    {
        if (_offers.Length < listed)
        {
            _offers = new Offer[2 * listed];
        }

        bool plain = !_hasExtras && !_hasOptions && instance.Nodes[node].Bulk == 0;
        int count = plain ? MakeOffers(listed, node, best.Price, true) : MakeOffers(listed, node, best.Price, false);
        if (_goods is not null)
        {
            ChooseWithGoods(_offers.AsSpan(0, count), node, ref best);
        }
        else
        {
            Choose(_offers.AsSpan(0, count), node, ref best);
        }
    }

    /// <summary>For a visit without a partner, on the trips that the routes have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Choose(Span<Offer> offers, int node, ref Insertion best)
    {
        if (_guide is not null)
        {
            ChooseWithGuide(offers, node, ref best);
        }
        else if (offers.Length > 0)
        {
            pricer.Choose(offers, solution.Routes, node, ref best);
        }
    }

    /// <summary>Returns how many are under the ceiling. Inlined as plain, it makes no call and so keeps its numbers in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MakeOffers(int listed, int node, double ceiling, bool plain)
    {
        (WorkingRoute[] routes, VehicleRates[] rates, Offer[] offers) = (solution.Routes, costs.Rates, _offers);
        double demand = instance.Nodes[node].Demand, bulk = instance.Nodes[node].Bulk, penalty = costs.Penalties[Rule.Capacity];
        int count = 0;
        foreach (int slot in _slots.AsSpan(0, listed))
        {
            WorkingRoute route = routes[slot];
            ref Offer offer = ref offers[count];
            (offer.Slot, offer.Type) = (slot, route.Type.Index);
            offer.Surcharge = Surcharge(route, route.Type, node, demand, penalty, !plain && _hasExtras);
            if (!plain && bulk > 0)
            {
                offer.Surcharge += costs.BulkRate * double.MinNative(bulk, Excess.Over(route.Bulk + bulk, route.Type.Capacity));
            }

            if (!plain && MayUpgrade(route, offer.Surcharge, ceiling))
            {
                Upgrade(route, node, ceiling, ref offer);
            }

            (double rate, double relief) = plain || !_hasRelief ? (rates[route.Type.Index].LeastDistance, 0) : pricer.Floor(route, node);
            (offer.Rate, offer.Offset) = ((float)rate, (float)(offer.Surcharge - relief));
            count += (offer.Surcharge - relief < ceiling ? 1 : 0) & (route.Count > 0 ? 1 : 0);
        }

        return count;
    }

    /// <summary>Each route's best position goes to the guide, which knows of routes whose items do not fit.</summary>
    private void ChooseWithGuide(Span<Offer> offers, int node, ref Insertion best)
    {
        for (int i = 0; i < offers.Length; i++)
        {
            var place = new Insertion(best.Price, null, 0, null);
            pricer.Choose(offers.Slice(i, 1), solution.Routes, node, ref place);
            if (place.Route is not null)
            {
                _guide!.Consider(node, place, ref best);
            }
        }
    }

    /// <summary>One branch for both conditions, since each alone is hard to predict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayUpgrade(WorkingRoute route, double surcharge, double ceiling)
    {
        (double fixedRate, double distanceRate) = costs.LeastUpgrades[route.Type.Index];
        return double.MinNative(surcharge, ceiling - (fixedRate + (distanceRate * route.Distance))) > 0;
    }

    /// <summary>Offers a larger vehicle where that is cheaper than the overload.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Upgrade(WorkingRoute route, int node, double ceiling, ref Offer offer)
    {
        ref readonly VehicleRates now = ref costs.Rates[route.Type.Index];
        double demand = instance.Nodes[node].Demand, penalty = costs.Penalties[Rule.Capacity];
        foreach (VehicleType larger in route.Type.Upgrades)
        {
            ref readonly VehicleRates then = ref costs.Rates[larger.Index];
            double change = then.Fixed - now.Fixed + ((then.Distance - now.Distance) * route.Distance);
            if (change < ceiling && solution.HasSpare(larger)
                && (change += Surcharge(route, larger, node, demand, penalty, _hasExtras)) < offer.Surcharge)
            {
                (offer.Type, offer.Surcharge) = (larger.Index, change);
            }
        }
    }

    /// <summary>What a visit adds to a route's price at any position, with the route on the given type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Surcharge(WorkingRoute route, VehicleType type, int node, double demand, double penalty, bool extras)
    {
        double overload = extras ? _capacity.Violation(type, route.Loads, node) : Excess.Over(route.Loads[0] + demand, type.Capacity);
        return ((penalty + route.Rent.OverloadRate) * (overload - route.Value.Violation[Rule.Capacity])) + (route.Rent.Rate * demand)
            + (extras ? RulesAndRisk(route, type, node) : 0);
    }

    private double RulesAndRisk(WorkingRoute route, VehicleType type, int node)
    {
        double surcharge = RiskWeight > 0 && _failures is not null ? RiskWeight * _failures.PriceOfAdding(type, route.Loads[0], node) : 0;
        foreach (AssignmentRule rule in _rules)
        {
            double retyping = type == route.Type ? 0 : rule.Violation(type, route.Stops) - route.Value.Violation[rule.Name];
            surcharge += costs.Penalties[rule.Name] * (retyping + rule.Increase(type, route.Stops, node));
        }

        return surcharge;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TryAlone(int node, ref Insertion best)
    {
        double roundTrip = instance.Nodes[node].RoundTrip;
        if (costs.Cheapest.Fixed + (costs.Cheapest.LeastDistance * roundTrip) < best.Price)
        {
            TryEachType(node, roundTrip, ref best);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void TryEachType(int node, double roundTrip, ref Insertion best)
    {
        ReadOnlySpan<int> stops = instance.Requests.Partner(node) is > 0 and int partner ? [node, partner] : [node];
        foreach (VehicleType type in instance.Types)
        {
            ref readonly VehicleRates rates = ref costs.Rates[type.Index];
            if (rates.Fixed + (rates.LeastDistance * roundTrip) < best.Price && solution.CanOpen(type)
                && pricer.Price(type, stops, best.Price) is var price && price < best.Price)
            {
                best = new Insertion(price, null, 0, type);
            }
        }
    }
}
