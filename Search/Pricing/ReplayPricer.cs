namespace Islands.Search.Pricing;

/// <summary>
/// For schedule costs on routes that leave when their depot opens. An insertion replays the clock from the change, until waiting
/// absorbs the delay or the price passes the cutoff.
/// </summary>
internal sealed class ReplayPricer(Instance instance, CostModel costs, RouteWalk walk, Rng rng) : WalkPricer(instance, costs, walk, rng)
{
    public new const Features Supports = WindowPricer.Supports | Features.MaxDuration | Features.ScheduleCosts;

    private readonly bool _clockMatters = instance.HasWindows || instance.SplitsProducts
        || instance.Types.Any(type => double.IsFinite(type.Closes) || double.IsFinite(type.MaxDuration));

    public override RouteCache NewCache() => new ReplayCache();

    public override double InsertionPrice(WorkingRoute route, int node, int after, double cutoff)
    {
        VehicleType type = route.Type;
        ref readonly VehicleRates rates = ref Costs.Rates[type.Index];
        ReadOnlySpan<Prefix> prefixes = ((ReplayCache)route.Cache!).Prefixes;
        ref readonly Prefix before = ref prefixes[after], end = ref prefixes[route.Count + 1];
        int previous = route.Nodes[after];
        double legIn = type.Distance(previous, node), leg = type.Distance(node, route.Nodes[after + 1]);
        double detour = legIn + leg - route.Legs[after], weight = Instance.Visits[node].Weight;
        double loadDistance = type.CarriesHome
            ? (detour * before.Weight) + (weight * (leg + end.Distance - prefixes[after + 1].Distance))
            : (detour * (end.Weight - before.Weight)) + (weight * (before.Distance + legIn));
        double price = (rates.Distance * detour) + (rates.LoadDistance * loadDistance) + DistancePenalty(route, detour);
        if (!_clockMatters)
        {
            return price;
        }

        Node[] nodes = Instance.Nodes;
        double clock = before.Start, timeWarp = before.TimeWarp, penalty = Costs.Penalties[Rule.Time];
        double score = before.Score + Advance(type, nodes[previous], node, legIn, rates, ref clock, ref timeWarp);
        for (int p = after + 1; ; leg = route.Legs[p], node = route.Nodes[p++])
        {
            score += Advance(type, nodes[node], route.Nodes[p], leg, rates, ref clock, ref timeWarp);
            double delay = clock - prefixes[p].Start;
            double soFar = price + (score - prefixes[p].Score) + (penalty * (timeWarp - prefixes[p].TimeWarp));

            // From here on a delay can save nothing but waiting, and no more of that than the delay itself.
            if (delay == 0 || p > route.Count || (delay > 0 && soFar - (rates.Wait * delay) >= cutoff))
            {
                return soFar;
            }
        }
    }

    protected override void Update(WorkingRoute route, int firstChanged, int lastChanged)
    {
        (Node[] nodes, VehicleType type, var cache) = (Instance.Nodes, route.Type, (ReplayCache)route.Cache!);
        ref readonly VehicleRates rates = ref Costs.Rates[type.Index];
        Span<Prefix> prefixes = cache.Prefixes;
        prefixes[0] = new Prefix(type.Opens, 0, 0, 0, 0, 0);
        for (int p = Math.Max(firstChanged, 1); p <= route.Count + 1; p++)
        {
            Prefix before = prefixes[p - 1];
            int stop = route.Nodes[p];
            double clock = before.Start, timeWarp = before.TimeWarp;
            double score = Advance(type, nodes[route.Nodes[p - 1]], stop, route.Legs[p - 1], rates, ref clock, ref timeWarp) + before.Score;
            double distance = before.Distance + route.Legs[p - 1], weight = Instance.Visits[stop].Weight;
            prefixes[p] = new Prefix(clock, score, timeWarp, distance, before.Weight + weight, before.LoadDistance + (weight * distance));
        }

        if (Instance.HasWindows)
        {
            cache.Update(nodes, route, firstChanged, lastChanged);
            RateDelays(route, cache);
        }

        Prefix end = prefixes[route.Count + 1];
        double loadDistance = type.LoadDistance(end.Weight, end.Distance, end.LoadDistance);
        route.Value.Score = Costs.Score(type, end.Distance) + (rates.LoadDistance * loadDistance) + end.Score;
        route.Value.Violation[Rule.Time] = end.TimeWarp;
        route.Value.Violation[Rule.Distance] = DistanceRule.Violation(type, end.Distance);
    }

    /// <summary>A delay reaches every stop up to the first wait or hard window, and costs at each one that is late already.</summary>
    private void RateDelays(WorkingRoute route, ReplayCache cache)
    {
        double rate = cache.Prefixes[route.Count + 1].Start > route.Type.Closes ? Costs.Rates[route.Type.Index].Overtime : 0;
        double latest = double.PositiveInfinity;
        (Node[] nodes, Visit[] visits, Prefix[] prefixes, int[] stops) = (Instance.Nodes, Instance.Visits, cache.Prefixes, route.Nodes);
        (cache.DelayRates[route.Count + 1], cache.LatestOnTime[route.Count + 1]) = ((float)rate, (float)latest);
        for (int p = route.Count; p > 0; p--)
        {
            ref readonly Node node = ref nodes[stops[p]];
            ref readonly Visit visit = ref visits[stops[p]];
            bool hard = node.Deadline < double.PositiveInfinity, late = prefixes[p].Start > visit.Due;
            rate = hard || prefixes[p].Start <= node.Ready ? 0 : rate + (late ? LateRate(visit.LateCost) : 0);
            latest = hard ? double.PositiveInfinity : double.MinNative(
                latest - route.Type.Time(node, nodes[stops[p + 1]], route.Legs[p]), late ? double.PositiveInfinity : visit.Due);
            (cache.DelayRates[p], cache.LatestOnTime[p]) = ((float)rate, (float)latest);
        }
    }

    /// <summary>Moves the clock to the start of the next service, or to the route's end. Returns the score of the arrival.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Advance(VehicleType type, in Node from, int to, double leg, in VehicleRates rates, ref double clock, ref double timeWarp)
    {
        ref readonly Node node = ref Instance.Nodes[to];
        if (from.Location == node.Location)
        {
            return Costs.Weights.OnTime;
        }

        clock += type.Time(from, node, leg);
        if (to == type.End)
        {
            Arrival end = TimeRule.Arrive(ref clock, type.Opens, type.Closes, type.Deadline);
            timeWarp = TimeRule.Violation(type, timeWarp + end.TimeWarp, clock - type.Opens);
            return rates.Overtime * end.Lateness;
        }

        ref readonly Visit visit = ref Instance.Visits[to];
        Arrival arrival = TimeRule.Arrive(ref clock, node.Ready, visit.Due, node.Deadline);
        timeWarp += arrival.TimeWarp;
        return !arrival.IsLate ? rates.Wait * arrival.Waiting
            : ((arrival.Time - visit.Due) * LateRate(visit.LateCost)) + Costs.Weights.OnTime;
    }
}
