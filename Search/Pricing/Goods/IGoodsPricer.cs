namespace Islands.Search.Pricing;

/// <summary>What placing a shipment or a new trip needs of a pricer that supports <see cref="Features.Goods"/>.</summary>
internal interface IGoodsPricer
{
    /// <summary>Improves <paramref name="best"/> with the cheapest place for both ends of a shipment, if that is cheaper.</summary>
    void ChoosePair(Span<Offer> offers, WorkingRoute[] routes, int pickup, ref Insertion best);

    /// <summary>The earliest time of leaving a position, and the latest of reaching it.</summary>
    (double Earliest, double Latest) Slack(WorkingRoute route, int position);

    /// <summary>Writes the least that a visit adds after each position, the surcharge aside. Returns the least of them.</summary>
    /// <param name="ceiling">A bound of this or more may be given as infinite.</param>
    float Bound(in Offer offer, WorkingRoute[] routes, int node, double ceiling, Span<float> bounds);

    /// <summary>Walks on from a pickup's position, and prices the delivery at each later one that its bound allows.</summary>
    void TryDeliveries(in Offer offer, WorkingRoute route, in PairBounds pair, int after, ref Insertion best);

    /// <summary>The price from which a place is of no interest.</summary>
    double Ceiling(in Insertion best);
}
