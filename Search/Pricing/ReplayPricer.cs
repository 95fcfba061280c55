namespace Islands.Search.Pricing;

/// <summary>
/// For schedule costs on routes that leave when their depot opens. An insertion replays the clock from the change, until waiting
/// absorbs the delay or the price passes the cutoff.
/// </summary>
internal sealed class ReplayPricer(Instance instance, CostModel costs, RouteWalk walk, Rng rng) : WalkPricer(instance, costs, walk, rng)
{
    public const Features Supports = DurationPricer.Supports | Features.ScheduleCosts;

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
        double clock = before.Start + type.Time(nodes[previous], nodes[node], legIn), timeWarp = before.TimeWarp;
        double score = before.Score + Serve(previous, node, rates.Wait, ref clock, ref timeWarp);
        previous = node;
        for (int p = after + 1; ; p++)
        {
            int stop = route.Nodes[p];
            clock += type.Time(nodes[previous], nodes[stop], leg);
            score += p <= route.Count ? Serve(previous, stop, rates.Wait, ref clock, ref timeWarp) : Finish(type, ref clock, ref timeWarp);
            double delay = clock - prefixes[p].Start;
            double soFar = price + (score - prefixes[p].Score) + (Costs.Penalties[Rule.Time] * (timeWarp - prefixes[p].TimeWarp));

            // From here on a delay can save nothing but waiting, and no more of that than the delay itself.
            if (delay == 0 || p > route.Count || (delay > 0 && soFar - (rates.Wait * delay) >= cutoff))
            {
                return soFar;
            }

            (previous, leg) = (stop, route.Legs[p]);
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
            int previous = route.Nodes[p - 1], stop = route.Nodes[p];
            double clock = before.Start + type.Time(nodes[previous], nodes[stop], route.Legs[p - 1]), timeWarp = before.TimeWarp;
            double score = before.Score
                + (p <= route.Count ? Serve(previous, stop, rates.Wait, ref clock, ref timeWarp) : Finish(type, ref clock, ref timeWarp));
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
        for (int p = route.Count + 1; p > 0; p--)
        {
            if (p <= route.Count)
            {
                ref readonly Node node = ref Instance.Nodes[route.Nodes[p]];
                ref readonly Visit visit = ref Instance.Visits[route.Nodes[p]];
                double start = cache.Prefixes[p].Start;
                bool absorbs = start <= node.Ready || double.IsFinite(node.Deadline);
                rate = absorbs ? 0 : rate + (start > visit.Due ? LateRate(visit.LateCost) : 0);
                latest = double.IsFinite(node.Deadline) ? double.PositiveInfinity : double.MinNative(
                    latest - route.Type.Time(node, Instance.Nodes[route.Nodes[p + 1]], route.Legs[p]),
                    start > visit.Due ? double.PositiveInfinity : visit.Due);
            }

            (cache.DelayRates[p], cache.LatestOnTime[p]) = ((float)rate, (float)latest);
        }
    }

    /// <summary>The score of arriving at a stop. Moves the clock to the start of service.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Serve(int previous, int stop, double waitRate, ref double clock, ref double timeWarp)
    {
        Weights weights = Costs.Weights;
        if (Instance.SameStop(previous, stop))
        {
            return weights.OnTime;
        }

        ref readonly Node node = ref Instance.Nodes[stop];
        ref readonly Visit visit = ref Instance.Visits[stop];
        Arrival arrival = TimeRule.Arrive(ref clock, node.Ready, visit.Due, node.Deadline);
        timeWarp += arrival.TimeWarp;
        return arrival.Lateness > 0 ? (arrival.Lateness * LateRate(visit.LateCost)) + weights.OnTime : waitRate * arrival.Waiting;
    }

    private double Finish(VehicleType type, ref double clock, ref double timeWarp)
    {
        Arrival arrival = TimeRule.Arrive(ref clock, type.Opens, type.Closes, type.Deadline);
        timeWarp = TimeRule.Violation(type, timeWarp + arrival.TimeWarp, clock - type.Opens);
        return Costs.Rates[type.Index].Overtime * arrival.Lateness;
    }
}
