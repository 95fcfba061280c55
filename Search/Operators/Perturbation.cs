namespace Islands.Search.Operators;

/// <summary>Random changes to the ruined routes of a trial, of kinds that greedy insertion never makes.</summary>
internal sealed class Perturbation(SearchContext context)
{
    private readonly Instance _instance = context.Instance;
    private readonly Solution _solution = context.Solution;
    private readonly RouteRewriter _rewriter = context.Rewriter;
    private readonly Rng _rng = context.Rng;
    private readonly bool _mixedFleet = context.Instance.Types.Length > 1;
    private readonly TripMoves? _trips = context.Instance.HasReloads ? new(context) : null;
    private readonly JunctionMoves? _junctions = context.Instance.Features.HasFlag(Features.StopOrder) ? new(context) : null;
    private readonly double _tailRate =
        double.Lerp(Parameters.Ruin.TailRate, Parameters.Ruin.TailRateWithPairs, context.Instance.Scales.Paired);
    private readonly bool _mayReverse = (context.Instance.Features & (Features.Shipments | Features.StopOrder)) == 0;
    private readonly bool _directionMatters = context.Instance.Features.HasFlag(Features.ScheduleCosts)
        || context.Instance.Scenarios is not null || context.Instance.IsScheduled
        || context.Instance.Types.Any(type => type.End != type.Start || !type.Roads.IsSymmetric);

    /// <summary>Mostly does nothing. The visits that it removes go into <paramref name="unassigned"/>.</summary>
    public void Apply(List<int> unassigned)
    {
        WorkingRoute route = _solution.AnyTouched(_rng);
        if (_mixedFleet && _rng.Chance(Parameters.Ruin.RandomTypeRate))
        {
            context.FleetChoice.Randomise(route);
        }
        else if (_mixedFleet && _rng.Chance(Parameters.Ruin.CommonTypeRate))
        {
            MoveToOneType(unassigned);
            return;
        }

        if (_trips?.Apply(route) == true)
        {
            return;
        }

        if (_rng.Chance(Parameters.Ruin.EmptyRate) && IsShort(route))
        {
            _solution.Remove(route, 1, route.Count, unassigned);
        }
        else if (_junctions is not null && _rng.Chance(Parameters.Ruin.JunctionRate))
        {
            _junctions.Apply(route);
        }
        else if (_rng.Chance(_tailRate))
        {
            ExchangeTails(route, _solution.AnyTouched(_rng));
        }
        else if (_directionMatters && _mayReverse && _rng.Chance(Parameters.Ruin.ReverseRate) && route.Count > 1)
        {
            _rewriter.Copy(route).Reverse();
            _rewriter.Apply(route);
        }
    }

    /// <summary>Removes the visits that another vehicle or another tail has put on a route that may not serve them.</summary>
    public void RemoveBarred(List<int> unassigned)
    {
        foreach (int slot in _solution.Touched)
        {
            WorkingRoute route = _solution[slot];
            for (int p = route.Count; p > 0 && route.Value.Violation[Rule.Skills] > 0; p--)
            {
                if (!route.Type.MayServe(route.Nodes[p]))
                {
                    _solution.Remove(route, p, 1, unassigned);
                }
            }
        }
    }

    /// <summary>Sometimes puts a request on a new route or at a random position, for the others to gather around.</summary>
    public bool PlaceAtRandom(int request)
    {
        if (_rng.Chance((_mixedFleet ? 3 : 1) * Parameters.Recreate.OpenRate) && AnyType() is var type && _solution.CanOpen(type))
        {
            return context.Inserter.Apply(request, new Insertion(0, null, 0, type) { Node = AnyAlternative(request) });
        }

        // Simulation, packing, a shortcut or a schedule may favour a position that looks dear, so every position needs some chance.
        return (context.Deferred.IsNeeded || _instance.Roads.HasShortcuts || _instance.IsScheduled)
            && _rng.Chance(Parameters.Recreate.RandomPositionRate)
            && _solution.Touched.Length > 0 && _solution.AnyTouched(_rng) is { Count: > 0 } route
            && context.Inserter.Apply(request, AnyPlace(route, request));
    }

    private Insertion AnyPlace(WorkingRoute route, int request)
    {
        int after = _rng.Next(route.Count + 1);
        int later = _instance.Requests.Partner(request) > 0 ? _rng.Next(_instance.FirstTrip(route.Stops[after..]).Length + 1) : 0;
        return new Insertion(0, route, after, route.Type) { DeliveryAfter = after + later, Node = AnyAlternative(request) };
    }

    private int AnyAlternative(int request) =>
        _instance.Requests.AlternativesOf(request) is [_, ..] list ? list[_rng.Next(list.Length)] : 0;

    private static bool IsShort(WorkingRoute route) => route.Count > 0 && route.Count <= Parameters.Ruin.MostEmptied;

    private VehicleType AnyType() => _instance.Types[_rng.Next(_instance.Types.Length)];

    /// <summary>
    /// Puts all ruined routes on one type, with a route more or fewer if their load then calls for it. One vehicle at a time,
    /// the way from two large vehicles to three small ones leads through plans too dear to accept.
    /// </summary>
    private void MoveToOneType(List<int> unassigned)
    {
        VehicleType type = AnyType();
        double excess = _instance.Demand(CollectionsMarshal.AsSpan(unassigned));
        foreach (int slot in _solution.Touched)
        {
            if (_solution[slot] is { Count: > 0 } route)
            {
                _solution.Replace(route, _solution.HasSpare(type) && type.MayServe(route.Stops) ? type : route.Type, route.Stops);
                excess += route.Loads[0] - route.Type.Capacity;
            }
        }

        if (excess > 0 && _solution.CanOpen(type) && unassigned.Count > 0)
        {
            int at = _rng.Next(unassigned.Count);
            _solution.Open(type, [unassigned[at]]);
            unassigned.RemoveAt(at);
        }
        else if (_solution.AnyTouched(_rng) is var spare && IsShort(spare) && excess + spare.Type.Capacity <= 0)
        {
            _solution.Remove(spare, 1, spare.Count, unassigned);
        }
    }

    /// <summary>Cuts at the gaps that the removal left. Windows seldom allow a reversal, so with them the exchange is straight.</summary>
    private void ExchangeTails(WorkingRoute a, WorkingRoute b)
    {
        if (a == b || a.Count == 0 || b.Count == 0)
        {
            return;
        }

        bool crossed = !_instance.HasWindows && _mayReverse && _rng.Chance(0.5);
        if (context.Rents.AreCharged)
        {
            // Few cuts of two full routes leave both near their capacity, and a load is quicker to add up than a route to rebuild.
            double most = a.Type.Capacity + context.Rents.RoomRefunded, all = a.Loads[0] + b.Loads[0];
            double aHead = _instance.Demand(a.Stops[..a.LastGap]), bHead = _instance.Demand(b.Stops[..b.LastGap]);
            bool Fits(double load) => load <= most && all - load <= most;
            bool straightFits = Fits(aHead + b.Loads[0] - bHead), crossedFits = !_instance.HasWindows && _mayReverse && Fits(aHead + bHead);
            if (!straightFits && !crossedFits)
            {
                return;
            }

            crossed = crossedFits && (crossed || !straightFits);
        }

        TailExchange.Write(_rewriter, a.Stops, a.LastGap, b.Stops, b.LastGap, crossed);
        _rewriter.Apply(a, b);
    }
}
