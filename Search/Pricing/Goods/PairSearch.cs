namespace Islands.Search.Pricing;

/// <summary>Finds a shipment's place by a pass over each route for each end, and a short walk from the few pickups that survive.</summary>
internal sealed class PairSearch(Instance instance, IGoodsPricer pricer)
{
    private float[] _bounds = [];

    /// <summary>Has the pricer try each place that the bounds do not rule out.</summary>
    public void Run(Span<Offer> offers, WorkingRoute[] routes, int pickup, ref Insertion best)
    {
        int delivery = instance.Requests.Partner(pickup);
        foreach (ref readonly Offer offer in offers)
        {
            WorkingRoute route = routes[offer.Slot];
            int positions = route.Count + 1;
            _bounds = _bounds.Length >= 3 * positions ? _bounds : new float[6 * positions];
            Span<float> pickups = _bounds.AsSpan(0, positions), deliveries = _bounds.AsSpan(positions, positions);
            double ceiling = pricer.Ceiling(best) - offer.Surcharge;
            if (pricer.Bound(offer, routes, pickup, ceiling, pickups) >= ceiling
                || pricer.Bound(offer, routes, delivery, ceiling, deliveries) >= ceiling)
            {
                continue;
            }

            // The likeliest position goes first, since its price rules out most others.
            var pair = new PairBounds(pickup, delivery, pickups, deliveries, _bounds.AsSpan(2 * positions, positions));
            for (int turn = -1; turn < positions; turn++)
            {
                int after = turn < 0 ? pair.Likeliest : turn;
                if (turn != pair.Likeliest && pair.From(after) < pricer.Ceiling(best) - offer.Surcharge)
                {
                    pricer.TryDeliveries(offer, route, pair, after, ref best);
                }
            }
        }
    }
}
