namespace Islands.Search.Operators;

/// <summary>One trial change to a solution: remove strings, perturb what is left, then insert the requests greedily.</summary>
internal sealed class RuinAndRecreate(SearchContext context)
{
    private readonly Instance _instance = context.Instance;
    private readonly Solution _solution = context.Solution;
    private readonly Rng _rng = context.Rng;
    private readonly StringRemoval _removal = new(context.Instance, context.Solution, context.Rng);
    private readonly Perturbation _perturbation = new(context);
    private readonly InsertionOrder _order = new(context.Instance, context.Rng);
    private readonly AlternativeChoice? _alternatives = context.Instance.Requests.HasAlternatives ? new(context) : null;
    private readonly List<int> _unassigned = [];
    private readonly double _wideRate = Parameters.Recreate.WideRate * Math.Pow(context.Instance.Scales.Selectivity, 2);

    // Whether every visit must be placed, and placing it earns nothing.
    private readonly bool _placesAll = !context.Instance.Problem.Objectives.Contains(Objective.OnTime)
        && context.Instance is { HasOptional: false, HasLoading: false };

    // Whether an insertion never lowers the price, waiting aside, and no change of vehicle follows.
    private readonly bool _insertionsAdd = context.Instance is { Types.Length: 1, Roads.HasShortcuts: false, IsScheduled: false };

    private double[] _leastPrices = [];

    /// <summary>Makes a change around a visit, and keeps it if it raises the plan's price by less than the allowance.</summary>
    public bool Try(int seed, double allowance) => Propose(seed, allowance) && _solution.CommitIfWithin(allowance);

    /// <summary>Makes a change and leaves its trial open. False, with the change undone, if it cannot stay within the allowance.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Propose(int seed, double allowance)
    {
        // Under rent, a large change can be made in small steps. Windows still need the room that long strings free.
        bool rented = context.Rents.AreCharged;
        _unassigned.Clear();
        _removal.Ruin(seed, brief: rented && (!_instance.HasSchedule || _rng.Chance(Parameters.Ruin.BriefRateWithSchedule)), _unassigned);
        if (_solution.Touched.Length > 0)
        {
            _perturbation.Apply(_unassigned);
        }

        if (_instance.Features.HasFlag(Features.Skills))
        {
            _perturbation.RemoveBarred(_unassigned);
        }

        if (_instance.Requests is { HasMates: true } or { HasPieces: true } && _rng.Chance(Parameters.Ruin.MatesRate))
        {
            _solution.UnassignRelatives(_unassigned);
        }

        _solution.UnassignSplitRequests(_unassigned);
        Span<int> requests = CollectionsMarshal.AsSpan(_unassigned);
        _order.Arrange(requests);
        Inserter inserter = context.Inserter;
        bool overrates = _instance.HasOptional && _rng.Chance(Parameters.Recreate.OverrateRate);
        inserter.PrizeFactor = overrates ? 1 / (0.1 + (0.9 * _rng.NextDouble())) : 1;
        inserter.RiskWeight = context.Deferred.Simulates && _rng.Chance(0.75) ? 1.5 * _rng.NextDouble() : 0;
        context.Pricer.Scan.Blinks = true;
        requests = requests.Length > 0 && _perturbation.PlaceAtRandom(requests[0]) ? requests[1..] : requests;

        // Choosing alternatives anew may win back any part of the allowance.
        bool rechooses = _alternatives is not null && _rng.Chance(Parameters.Recreate.RechooseRate);
        inserter.DrawsAlternatives = rechooses && _rng.Chance(Parameters.Recreate.DrawRate);
        bool complete = Recreate(requests, DrawScope(rented), rechooses ? double.PositiveInfinity : allowance);
        foreach (int slot in rechooses ? _solution.Touched : [])
        {
            _alternatives!.Improve(_solution[slot]);
        }

        (inserter.PrizeFactor, inserter.DrawsAlternatives, context.Pricer.Scan.Blinks) = (1, false, false);
        if (!complete)
        {
            _solution.Rollback();
        }
        else if (_instance.Types.Length > 1 && _solution.Touched.Length > 0)
        {
            ChooseVehicles();
        }

        return complete;
    }

    private Scope DrawScope(bool rented)
    {
        if (_solution.RouteCount > Parameters.Recreate.MostRoutesScanned
            || (_instance.IsScheduled && _solution.Members.Length > Parameters.Recreate.MostVisitsSurveyed))
        {
            return Scope.Neighbours;
        }

        // Where capacity is all that binds, few routes have room, and trying them all is as quick as asking the neighbours.
        // Under rent, every route that is nearer the depot would have to be scanned.
        bool plain = !_instance.HasSchedule && _instance.Types.Length == 1;
        bool wide = plain && rented ? _rng.Chance(Parameters.Recreate.WideRate / 2)
            : (plain && _solution.Members.Length <= Parameters.Recreate.MostVisitsScanned) || _rng.Chance(_wideRate);
        return wide ? Scope.Everywhere : Scope.Neighbours;
    }

    /// <summary>Where each further insertion has a known least price, gives up once the allowance is spent. Most trials end so.</summary>
    private bool Recreate(Span<int> requests, Scope scope, double allowance)
    {
        // Serving a visit may replace waiting. A detour may too, but then it must cost more than it saves.
        VehicleType type = _instance.Types[0];
        double waitRate = context.Costs.Rates[type.Index].Wait, left = double.PositiveInfinity, multiplier = 1;
        double[] least = _leastPrices.Length >= requests.Length ? _leastPrices : _leastPrices = new double[2 * requests.Length];

        // Under the scheduler a trial seldom gets cheaper as it goes on, and its insertions are too slow to wait and see.
        bool bounded = _placesAll && !context.Deferred.Simulates && _solution.MissingVisits.Count == 0 && context.Costs.Omissions is null
            && waitRate * type.Roads.Pace <= context.Costs.Rates[type.Index].LeastDistance
            && (_insertionsAdd || (_instance.IsScheduled && _rng.Chance(Parameters.Recreate.HastyRate)));
        if (bounded)
        {
            left = allowance - _solution.RouteChange() - _solution.RentChange(room: double.MaxValue);
            foreach (int slot in _solution.Touched)
            {
                multiplier = double.MinNative(multiplier, _solution[slot].Rent.Multiplier);
            }

            for (int i = 0; i < requests.Length; i++)
            {
                ref readonly Node visit = ref _instance.Nodes[requests[i]];
                least[i] = context.Rents.Least(visit, multiplier) - (waitRate * visit.Service);
                left -= least[i];
            }
        }

        for (int i = 0; i < requests.Length; i++)
        {
            int request = requests[i];
            left += bounded ? least[i] : 0;
            context.Inserter.Find(request, scope, [], left, out Insertion place);
            if (!context.Inserter.Apply(request, place) && left < context.Costs.Unserved)
            {
                return false;
            }

            left -= place.Price;
        }

        return true;
    }

    private void ChooseVehicles()
    {
        // Simulation or packing may need a vehicle that looks too large at mean values.
        if (context.Deferred.IsNeeded && _rng.Chance(0.5))
        {
            return;
        }

        foreach (int slot in _solution.Touched)
        {
            context.FleetChoice.Retype(_solution[slot]);
        }

        if (_solution.Active.Count > 0)
        {
            context.FleetChoice.Trade(_solution.AnyTouched(_rng), _solution[_solution.Active.Pick(_rng)]);
        }
    }
}
