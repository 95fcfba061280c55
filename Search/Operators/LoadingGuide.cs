namespace Islands.Search.Operators;

/// <summary>Steers insertions away from routes that are known not to fit, to another position or a vehicle with a larger floor.</summary>
internal sealed class LoadingGuide(Instance instance, Solution solution, CostModel costs, Pricer pricer, RouteLoadings cache)
{
    /// <summary>How many places to pack for a visit whose insertion will be kept whatever it costs.</summary>
    public const int PlacesWorthPacking = 6;

    private int[] _stops = [];

    /// <summary>Replaces <paramref name="best"/> by the offer, or if that will not fit, by a better place on its route that may.</summary>
    public void Consider(int node, in Insertion offer, ref Insertion best)
    {
        (WorkingRoute route, VehicleType type) = (offer.Route!, offer.Type!);
        bool hasRoom = HasRoom(route, type, node);
        if (type.Vehicle.Floor is null || (hasRoom && !cache.Refuses(type, offer.Stops(node, 0, ref _stops))))
        {
            best = offer;
            return;
        }

        double now = costs.Price(route.Value);
        for (int after = 0; hasRoom && after <= route.Count; after++)
        {
            if (after != offer.After)
            {
                Try(route, type, node, after, now, ref best);
            }
        }

        foreach (VehicleType larger in instance.Types)
        {
            bool roomier = larger.Capacities[^1] >= type.Capacities[^1] && larger.Vehicle.Floor != type.Vehicle.Floor;
            if (roomier && (larger.Start, larger.End) == (type.Start, type.End)
                && solution.HasSpare(larger) && HasRoom(route, larger, node))
            {
                Try(route, larger, node, offer.After, now, ref best);
            }
        }
    }

    /// <summary>Packs the route that an insertion would make. After a failure, <see cref="Consider"/> avoids that route.</summary>
    public bool Fits(int node, in Insertion place) =>
        place is not { Route: not null, Type: { Vehicle.Floor: not null } type, Reload: 0 }
        || cache.Pack(type, place.Stops(place.Node > 0 ? place.Node : node, 0, ref _stops)) is not null;

    private void Try(WorkingRoute route, VehicleType type, int node, int after, double now, ref Insertion best)
    {
        var place = new Insertion(0, route, after, type);
        ReadOnlySpan<int> stops = place.Stops(node, 0, ref _stops);
        double price = costs.Price(pricer.Evaluate(type, stops)) - now;
        if (price < best.Price && (type.Vehicle.Floor is null || !cache.Refuses(type, stops)))
        {
            best = place with { Price = price };
        }
    }

    private bool HasRoom(WorkingRoute route, VehicleType type, int node) =>
        Excess.Over(route.Loads[^1] + instance.Demands(node)[^1], type.Capacities[^1]) == 0;
}
