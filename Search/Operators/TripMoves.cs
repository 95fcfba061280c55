namespace Islands.Search.Operators;

/// <summary>Random changes to the trips of a ruined route, around the gap that the removal left.</summary>
internal sealed class TripMoves(SearchContext context)
{
    private readonly Instance _instance = context.Instance;
    private readonly Solution _solution = context.Solution;
    private readonly RouteRewriter _rewriter = context.Rewriter;
    private readonly Rng _rng = context.Rng;

    private static TripParameters Tuned => Parameters.Trips;

    /// <summary>False if it has done nothing.</summary>
    public bool Apply(WorkingRoute route)
    {
        double draw = _rng.NextDouble();
        return route.Count > 0 && ((draw -= Tuned.SplitRate) < 0 ? Split(route)
            : (draw -= Tuned.JoinRate) < 0 ? Join(route, again: false)
            : (draw -= Tuned.ShiftRate) < 0 ? Join(route, again: true)
            : (draw -= Tuned.RelocateRate) < 0 ? Relocate(route)
            : draw < Tuned.ExchangeRate && ExchangeLaterTrips(route));
    }

    private bool Split(WorkingRoute route) => Reload(route, route.LastGap);

    private bool Reload(WorkingRoute route, int after)
    {
        if (route.Type.MaxReloads == 0)
        {
            return false;
        }

        _rewriter.Copy(route).Insert(after, AnyReload(route.Type));
        _rewriter.Apply(route);
        return true;
    }

    /// <summary>Takes out a reload next to the gap's trip. It may come back a few stops away, and at another depot.</summary>
    private bool Join(WorkingRoute route, bool again)
    {
        (int first, int end) = _instance.TripAt(route.Stops, route.LastGap);
        int at = end == route.Count || (first > 0 && _rng.Chance(0.5)) ? first - 1 : end;
        if (at < 0)
        {
            return false;
        }

        _solution.Remove(route, at + 1, 1);
        return !again || Reload(route, Math.Clamp(at - 2 + _rng.Next(5), 0, route.Count));
    }

    /// <summary>Moves the gap's trip to its best place among the trips of a random route, or to an idle vehicle.</summary>
    private bool Relocate(WorkingRoute route)
    {
        (int first, int end) = _instance.TripAt(route.Stops, route.LastGap);
        Span<int> trip = stackalloc int[Math.Min(end - first, Tuned.MostMoved)];
        VehicleType idle = _instance.Types[_rng.Next(_instance.Types.Length)];
        bool opens = _solution.CanOpen(idle) && _rng.Next(_solution.RouteCount + 1) == 0;
        WorkingRoute target = _solution[_solution.Active.Pick(_rng)];
        if (!route.Stops[first..end].TryCopyTo(trip) || trip.Length == target.Count
            || (!opens && (target.Count == 0 || target.Type.MaxReloads == 0)))
        {
            return false;
        }

        _solution.Remove(route, first + 1, trip.Length);
        if (opens)
        {
            _solution.Open(idle, trip);
            return true;
        }

        (double least, int best, int reload) = (double.PositiveInfinity, 0, AnyReload(target.Type));
        for (int at = 0; at <= target.Count + 1; at += at <= target.Count ? _instance.FirstTrip(target.Stops[at..]).Length + 1 : 1)
        {
            Write(target, at, trip, reload);
            double price = target == route && at == first ? least
                : context.Pricer.Price(target.Type, CollectionsMarshal.AsSpan(_rewriter.First), least);
            (least, best) = price < least ? (price, at) : (least, best);
        }

        Write(target, best, trip, reload);
        _rewriter.Apply(target);
        return true;
    }

    /// <summary>Writes the route with a trip that starts at an index of its stops, or comes last if the index is past them.</summary>
    private void Write(WorkingRoute route, int at, ReadOnlySpan<int> trip, int reload)
    {
        List<int> stops = _rewriter.Copy(route);
        stops.Insert(Math.Min(at, route.Count), reload);
        stops.InsertRange(at, trip);
    }

    /// <summary>Two vehicles exchange the rest of their days, from the end of the gap's trip and from a random trip of the other.</summary>
    private bool ExchangeLaterTrips(WorkingRoute route)
    {
        WorkingRoute other = _solution[_solution.Active.Pick(_rng)];
        if (other == route || other.Count == 0 || route.Type.MaxReloads == 0 || other.Type.MaxReloads == 0)
        {
            return false;
        }

        int end = _instance.TripAt(route.Stops, route.LastGap).End;
        (int otherFirst, int otherEnd) = _instance.TripAt(other.Stops, _rng.Next(other.Count));
        int cut = _rng.Chance(0.5) ? otherFirst : otherEnd;
        TailExchange.Write(_rewriter, route.Stops, end, other.Stops, cut, crossed: false);

        // Where a reload is there already, the solution drops one of the two.
        _rewriter.First.Insert(end, AnyReload(route.Type));
        _rewriter.Second.Insert(cut, AnyReload(other.Type));
        _rewriter.Apply(route, other);
        return true;
    }

    private int AnyReload(VehicleType type) => type.Reloads[_rng.Next(type.Reloads.Length)];
}
