namespace Islands.Search.Operators;

/// <summary>Matches routes with vehicle types, and so with depots.</summary>
internal sealed class FleetChoice(Instance instance, Solution solution, CostModel costs, Pricer pricer, Rng rng)
{
    /// <summary>Gives a route the cheapest idle type for its visits. False if it has that already.</summary>
    public bool Retype(WorkingRoute route)
    {
        VehicleType best = route.Type;
        double least = costs.Price(route.Value) - (1e-9 * costs.Unit);
        foreach (VehicleType type in instance.Types)
        {
            if (route.Count > 0 && type != route.Type && solution.HasSpare(type) && Bound(route, type) < least
                && pricer.Price(type, route.Stops, least) is var price && price < least)
            {
                (best, least) = (type, price);
            }
        }

        if (best == route.Type)
        {
            return false;
        }

        solution.Replace(route, best, route.Stops);
        return true;
    }

    /// <summary>Exchanges the vehicles of two routes if that is cheaper, which is the only way to a type that is all in use.</summary>
    public bool Trade(WorkingRoute first, WorkingRoute second)
    {
        double now = costs.Price(first.Value) + costs.Price(second.Value) - (1e-9 * costs.Unit);
        bool pays = first.Type != second.Type && first.Count > 0 && second.Count > 0
            && Bound(first, second.Type) + Bound(second, first.Type) < now
            && pricer.Price(second.Type, first.Stops, now) is var price && price < now
            && price + pricer.Price(first.Type, second.Stops, now - price) < now;
        if (pays)
        {
            Exchange(first, second);
        }

        return pays;
    }

    /// <summary>Gives a route a random type, whatever it costs: an idle vehicle, or else that of another touched route.</summary>
    public void Randomise(WorkingRoute route)
    {
        VehicleType type = instance.Types[rng.Next(instance.Types.Length)];
        WorkingRoute other = solution.AnyTouched(rng);
        if (route.Count > 0 && solution.HasSpare(type))
        {
            solution.Replace(route, type, route.Stops);
        }
        else if (route.Count > 0 && other.Count > 0 && other.Type != route.Type)
        {
            Exchange(route, other);
        }
    }

    private void Exchange(WorkingRoute first, WorkingRoute second)
    {
        VehicleType type = first.Type;
        solution.Replace(first, second.Type, first.Stops);
        solution.Replace(second, type, second.Stops);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Bound(WorkingRoute route, VehicleType type)
    {
        double distance = route.Distance;
        if (type.Roads != route.Type.Roads)
        {
            distance = 0;
        }
        else if (type.Start != route.Type.Start || type.End != route.Type.End)
        {
            distance += type.Distance(type.Start, route.Nodes[1]) + type.Distance(route.Nodes[route.Count], type.End)
                - route.Legs[0] - route.Legs[route.Count];
        }

        return costs.Bound(type, route.Count, distance, route.Loads[0]);
    }
}
