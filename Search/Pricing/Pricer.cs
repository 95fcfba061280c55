namespace Islands.Search.Pricing;

/// <summary>
/// Prices routes at mean values, as the walk would but faster, for the features that it declares. Pricers are subclasses and not
/// struct type parameters: one virtual call serves a whole scan, the JIT inlines it, and no algorithm has to be generic.
/// </summary>
/// <param name="scanIsExact">Whether the scan's bounds are the prices themselves, in single precision.</param>
internal abstract class Pricer(Instance instance, CostModel costs, RouteWalk walk, Rng rng, bool scanIsExact = false)
{
    private int[] _stops = [];

    public PositionScan Scan { get; } = new(instance, rng);

    protected Instance Instance { get; } = instance;

    protected CostModel Costs { get; } = costs;

    protected RouteWalk Walk { get; } = walk;

    /// <summary>Whether <see cref="Floor"/> can be other than the least distance rate with no relief.</summary>
    public virtual bool HasRelief => Instance.Roads.HasShortcuts && Instance.Features.HasFlag(Features.MaxDistance);

    public virtual RouteCache? NewCache() => null;

    /// <summary>The value of any sequence of visits, from scratch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RouteValue Evaluate(VehicleType type, ReadOnlySpan<int> stops)
    {
        RouteValue value = default;
        if (stops.IsEmpty || Instance.LoadKinds > 1)
        {
            Drive(type, stops, ref value);
            return value;
        }

        Measure(type, stops, ref value);
        Walk.CheckAssignment(type, stops, ref value.Violation);
        return value;
    }

    /// <summary>The price of any visits. A result of <paramref name="cutoff"/> or more only means that it is no less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Price(VehicleType type, ReadOnlySpan<int> stops, double cutoff) =>
        Instance.IsScheduled ? PriceWithCutoff(type, stops, cutoff) : Costs.Price(Evaluate(type, stops));

    /// <summary>
    /// Brings a route's value and cache up to date after an edit. Positions before <paramref name="firstChanged"/> are as they
    /// were; those after <paramref name="lastChanged"/> only moved.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Refresh(WorkingRoute route, int firstChanged, int lastChanged)
    {
        Update(route, firstChanged, lastChanged);
        if (!Instance.HasGoods)
        {
            route.Value.Violation[Rule.Capacity] = Walk.Capacity.Violation(route.Type, route.Loads, route.Type.Start);
        }

        Walk.CheckAssignment(route.Type, route.Stops, ref route.Value.Violation);
    }

    /// <summary>
    /// What it adds to the route's price to put a visit after a position, capacity and assignment rules aside. Any result of
    /// <paramref name="cutoff"/> or more only means that it is no less.
    /// </summary>
    public abstract double InsertionPrice(WorkingRoute route, int node, int after, double cutoff);

    /// <summary>No insertion into the route adds less than its detour times the rate, less the relief.</summary>
    public virtual (double Rate, double Relief) Floor(WorkingRoute route, int node) =>
        (Costs.Rates[route.Type.Index].LeastDistance, MissingRoadRelief(route));

    /// <summary>A detour that replaces a missing road lifts that road's penalty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MissingRoadRelief(WorkingRoute route) =>
        route.Type.Roads.HasShortcuts ? Costs.Penalties[Rule.Distance] * route.Value.Violation[Rule.Distance] : 0;

    /// <summary>Improves <paramref name="best"/> with the cheapest position that the offers have, if that is cheaper.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public virtual void Choose(Span<Offer> offers, WorkingRoute[] routes, int node, ref Insertion best)
    {
        (float bound, int lowest) = Scan.Scan(offers, routes, node, ClockRates(node));
        if (!(bound < best.Price))
        {
            return;
        }

        int chosen = -1;
        foreach (ref readonly Offer other in offers)
        {
            chosen += other.First <= lowest ? 1 : 0;
        }

        // Single precision is enough to choose by. The insertion itself is then measured exactly.
        ref readonly Offer offer = ref offers[chosen];
        if (scanIsExact)
        {
            best = new Insertion(bound, routes[offer.Slot], lowest - offer.First, Instance.TypeOf[offer.Type]);
        }
        else if (Consider(offer, routes[offer.Slot], node, lowest - offer.First, ref best) > bound + (1e-3 * Costs.Unit))
        {
            ConsiderOthers(offers, routes, node, lowest, ref best);
        }
    }

    /// <summary>The part of <see cref="Refresh"/> that depends on the order: the score, the other violations and the cache.</summary>
    protected abstract void Update(WorkingRoute route, int firstChanged, int lastChanged);

    /// <summary>A shortcut for <see cref="Evaluate"/>, given visits and one kind of load. It may leave assignment rules out.</summary>
    protected virtual void Measure(VehicleType type, ReadOnlySpan<int> stops, ref RouteValue value) => Drive(type, stops, ref value);

    /// <summary><see cref="Price"/> where a route is so slow to time that it pays to stop early.</summary>
    protected virtual double PriceWithCutoff(VehicleType type, ReadOnlySpan<int> stops, double cutoff) =>
        Costs.Price(Evaluate(type, stops));

    /// <summary>What the scan should charge for time. Any rate needs a <see cref="WindowCache"/>.</summary>
    protected virtual ClockRates ClockRates(int node) => default;

    /// <summary><see cref="InsertionPrice"/> by a walk of the whole route.</summary>
    protected double WalkedPrice(WorkingRoute route, int node, int after) =>
        WalkedPrice(route, new Insertion(0, route, after, route.Type).Stops(node, 0, ref _stops));

    /// <summary>The same for any other stops in place of the route's.</summary>
    protected double WalkedPrice(WorkingRoute route, ReadOnlySpan<int> stops)
    {
        RouteValue value = Evaluate(route.Type, stops);
        ref readonly ByRule before = ref route.Value.Violation;

        // Capacity and assignment rules are priced apart from this.
        value.Violation[Rule.Capacity] = before[Rule.Capacity];
        foreach (AssignmentRule rule in Walk.AssignmentRules)
        {
            value.Violation[rule.Name] = before[rule.Name];
        }

        return value.Score - route.Value.Score + Costs.Penalties.Of(value.Violation) - Costs.Penalties.Of(before);
    }

    /// <summary>What a longer route adds in penalty for the distance limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected double DistancePenalty(WorkingRoute route, double detour) => Costs.Penalties[Rule.Distance]
        * (DistanceRule.Violation(route.Type, route.Distance + detour) - route.Value.Violation[Rule.Distance]);

    private void Drive(VehicleType type, ReadOnlySpan<int> stops, ref RouteValue value)
    {
        (Figures figures, value.Violation) = Walk.Drive(type, stops);
        value.Score = Costs.Score(figures, Instance.CountVisits(stops));
    }

    private double Consider(in Offer offer, WorkingRoute route, int node, int after, ref Insertion best)
    {
        double price = offer.Surcharge + InsertionPrice(route, node, after, best.Price - offer.Surcharge);
        if (price < best.Price)
        {
            best = new Insertion(price, route, after, Instance.TypeOf[offer.Type]);
        }

        return price;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ConsiderOthers(Span<Offer> offers, WorkingRoute[] routes, int node, int done, ref Insertion best)
    {
        for (int at = Scan.NextBelow(0, best.Price), owner = 0; at >= 0; at = Scan.NextBelow(at + 1, best.Price))
        {
            while (owner + 1 < offers.Length && offers[owner + 1].First <= at)
            {
                owner++;
            }

            if (at != done)
            {
                Consider(offers[owner], routes[offers[owner].Slot], node, at - offers[owner].First, ref best);
            }
        }
    }
}
