namespace Islands.Search.Pricing;

/// <summary>Shipments, their rides, and releases.</summary>
internal sealed partial class SchedulePricer : IGoodsPricer
{
    private PairSearch Pairs => field ??= new(Instance, this);

    public void ChoosePair(Span<Offer> offers, WorkingRoute[] routes, int pickup, ref Insertion best)
    {
        _found = 0;
        Pairs.Run(offers, routes, pickup, ref best);
        WalkFinalists(pickup, ref best);
    }

    public (double Earliest, double Latest) Slack(WorkingRoute route, int position)
    {
        Gap[] gaps = ((ScheduleCache)route.Cache!).Gaps;
        return (gaps[position].Earliest, position > 0 ? gaps[position - 1].Latest : double.PositiveInfinity);
    }

    public float Bound(in Offer offer, WorkingRoute[] routes, int node, double ceiling, Span<float> bounds)
    {
        WorkingRoute route = routes[offer.Slot];
        var probe = new GapProbe(Instance, Costs, route, node);
        Gap[] gaps = ((ScheduleCache)route.Cache!).Gaps;
        float least = float.PositiveInfinity;
        ceiling -= probe.Sure;
        for (int after = 0, from = Instance.Nodes[route.Type.Start].Location; after < bounds.Length; from = gaps[after++].NextLocation)
        {
            double bound = probe.Bound(gaps[after], from, ceiling);
            bool skips = bound >= ceiling || (Scan.Blinks && _rng.Chance(Parameters.Recreate.BlinkRate));
            least = float.MinNative(least, bounds[after] = skips ? float.PositiveInfinity : (float)(bound + probe.Sure));
        }

        return least;
    }

    public void TryDeliveries(in Offer offer, WorkingRoute route, in PairBounds pair, int after, ref Insertion best)
    {
        (var cache, VehicleType type, int[] stops) = ((ScheduleCache)route.Cache!, route.Type, route.Nodes);
        (int pickup, int delivery, double timePenalty) = (pair.Pickup, pair.Delivery, Costs.Penalties[Rule.Time]);
        double release = double.MaxNative(Instance.Visits[pickup].Release, Instance.Visits[delivery].Release);
        Hop way = type.Hop(stops[after], pickup), onward = type.Hop(pickup, stops[after + 1]);
        LegTotals forPickup = default;
        forPickup.Replace(cache.Hops[after + 1], way, onward);
        double estimate = _frozen?.Estimate(route, cache, pickup, after, way, onward) ?? 0, lateRides = OverRides(cache, after, forPickup);

        // The times of leaving the last stop before the delivery, and the ride up to then without waiting.
        (Timed[] leaves, Timed[] spare, double ride) = (_onRide, _onRideSpare, 0);
        BreakPasses.Forward(Released(route, cache, after, release), leaves, type.Breaks, way, _terms[pickup], isEnd: false);
        for (int p = after, last = pickup; ; last = stops[++p])
        {
            if (offer.Type == type.Index
                && offer.Surcharge + (Costs.Penalties[Rule.Capacity] * cache.Profile!.LeastIncrease(type, pickup, p)) >= Ceiling(best))
            {
                return;
            }

            Hop old = p == after ? onward : cache.Hops[p + 1];
            if (pair.At(after, p) < Ceiling(best) - offer.Surcharge)
            {
                Hop wayIn = type.Hop(last, delivery), wayOut = type.Hop(delivery, stops[p + 1]);
                LegTotals added = forPickup, forDelivery = default;
                added.Replace(old, wayIn, wayOut);
                forDelivery.Replace(old, wayIn, wayOut);
                double late = lateRides + OverRides(cache, p, forDelivery)
                    + Excess.Over(ride + wayIn.Driving, Instance.Requests.MaxRide(delivery));
                double price = DetourPrice(route, added) + (timePenalty * late) + estimate
                    + (_frozen?.Estimate(route, cache, delivery, p, type.Hop(stops[p], delivery), wayOut) ?? 0);
                if (offer.Surcharge + price < Ceiling(best))
                {
                    double surcharge = offer.Surcharge
                        + Unsummed(offer, route, pickup, cache.Profile!.Increase(type, pickup, after, delivery, p));
                    BreakPasses.Forward(leaves, _atVisit, type.Breaks, wayIn, _terms[delivery], isEnd: false);
                    var place = new Insertion(surcharge + price, route, after, Instance.TypeOf[offer.Type]) { DeliveryAfter = p };
                    Judge(place, surcharge, delivery, p, wayOut, ref best);
                }
            }

            double ceiling = Ceiling(best) - offer.Surcharge;
            if (stops[p + 1] < Instance.FirstVisit || pair.After(after, p) >= ceiling)
            {
                return;
            }

            BreakPasses.Forward(leaves, spare, type.Breaks, old, TermsAt(last, stops[p + 1]), isEnd: false);
            (leaves, spare, ride) = (spare, leaves, ride + old.Driving + old.Work);
            double timeWarp = Excess.Over(BreakPasses.Join(leaves, cache.Latest(p + 1), type.Breaks.Length), cache.TimeWarp);
            if (timeWarp + Excess.Over(ride, Instance.Requests.MaxRide(delivery)) is > 0 and var missed && timePenalty * missed >= ceiling)
            {
                return;
            }
        }
    }

    /// <summary>The earliest times of leaving a position if its trip has to wait for this release.</summary>
    private ReadOnlySpan<Timed> Released(WorkingRoute route, ScheduleCache cache, int after, double release)
    {
        if (cache.Profile is not { Trips: [_, ..] trips } || release <= trips[after].Release)
        {
            return cache.Earliest(after);
        }

        (Timed[] leaves, Timed[] spare) = (_released, _releasedSpare);
        cache.Earliest(trips[after].Start).CopyTo(leaves);
        BreakPasses.Hold(leaves, release);
        for (int p = trips[after].Start + 1; p <= after; p++, (leaves, spare) = (spare, leaves))
        {
            BreakPasses.Forward(leaves, spare, route.Type.Breaks, cache.Hops[p], TermsAt(route.Nodes[p - 1], route.Nodes[p]), isEnd: false);
        }

        return leaves;
    }

    /// <summary>How far a detour after a position takes the rides that pass it over their limits, at least.</summary>
    private double OverRides(ScheduleCache cache, int after, in LegTotals added) => Instance.Features.HasFlag(Features.RideLimits)
        ? Excess.Over(added.Driving + added.Work, cache.Gaps[after].RideSlack)
        : 0;

    private void UpdateRides(WorkingRoute route, ScheduleCache cache)
    {
        for (int p = 0; p <= route.Count; p++)
        {
            cache.Gaps[p].RideSlack = float.PositiveInfinity;
            double slack = Instance.Requests.MaxRide(route.Nodes[p]) + cache.Hops[p].Work;
            int first = double.IsFinite(slack) ? route.Nodes.AsSpan(0, p).LastIndexOf(Instance.Requests.Partner(route.Nodes[p])) : -1;
            for (int at = first + 1; first > 0 && at <= p; at++)
            {
                slack -= (cache.Hops[at].Driving * route.Type.LeastTimeFactor * route.Type.Vehicle.SpeedFactor) + cache.Hops[at].Work;
            }

            for (int at = first; first > 0 && at < p; at++)
            {
                cache.Gaps[at].RideSlack = float.MinNative(cache.Gaps[at].RideSlack, (float)(double.MaxNative(slack, 0) / Gap.Shrink));
            }
        }
    }
}
