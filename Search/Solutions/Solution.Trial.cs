namespace Islands.Search.Solutions;

/// <summary>The pricing, keeping and undoing of a trial.</summary>
internal sealed partial class Solution
{
    private readonly bool[] _isTouched = new bool[instance.MostSlots];
    private readonly List<int> _touched = [];

    // The touched routes as they were, in the same order. Undoing swaps the objects, so nothing is copied twice.
    private readonly List<WorkingRoute> _backups = [];
    private readonly List<(int Node, int From)> _moves = [];
    private Tally _totals;
    private Tally _committed;

    /// <summary>The slots of the routes that this trial has edited.</summary>
    public ReadOnlySpan<int> Touched => CollectionsMarshal.AsSpan(_touched);

    public double Profit => _totals.Profit;

    /// <summary>How far the profit is under <c>minProfit</c>, with the trial's edits.</summary>
    public double Shortfall => ShortfallAt(_totals.Profit);

    /// <summary>As of the last commit. Its score differs from a <see cref="Candidate"/>'s by a constant.</summary>
    public Rank Rank =>
        new(_committed.Missing, ShortfallAt(_committed.Profit), _committed.Routes + _committed.Omissions, _committed.MissedPriority);

    /// <summary>Whether the trial leaves as many visits served, for the same prizes and priority.</summary>
    public bool ServesAsBefore => _totals.Served == _committed.Served && Math.Abs(_totals.Profit - _committed.Profit) < Excess.Tolerance
        && Math.Abs(_totals.MissedPriority - _committed.MissedPriority) < Excess.Tolerance;

    public bool IsTouched(int slot) => _isTouched[slot];

    public WorkingRoute AnyTouched(Rng rng) => _routes[_touched[rng.Next(_touched.Count)]];

    /// <summary>A route's score with its penalties.</summary>
    public double Price(WorkingRoute route) => costs.Price(route.Value) + route.ExpectedExtra + (costs.Penalties[Rule.Risk] * route.Risk);

    /// <summary>What the trial has added to the price of the routes, at mean values.</summary>
    public double RouteChange()
    {
        double change = 0;
        for (int i = 0; i < _touched.Count; i++)
        {
            change += Price(_routes[_touched[i]]) - Price(_backups[i]);
        }

        return change;
    }

    /// <summary>What the trial has added to any measure of the routes. Not for the hot loop.</summary>
    public double Change(Func<WorkingRoute, double> measure) =>
        _touched.Select((slot, i) => measure(_routes[slot]) - measure(_backups[i])).Sum();

    /// <summary>What the trial has added to the routes' rent, if no more than <paramref name="room"/> on each earns any.</summary>
    public double RentChange(double room)
    {
        double change = 0;
        for (int i = 0; rents.AreCharged && i < _touched.Count; i++)
        {
            change += rents.Of(_routes[_touched[i]], room) - rents.Of(_backups[i], room);
        }

        return change;
    }

    /// <summary>Whether the trial adds less than the allowance to the plan's price. It simulates and packs only while it may.</summary>
    public bool IsWithin(double allowance)
    {
        if ((RouteCount < Active.Count && !MayClose())
            || (instance.Requests.CanSplit && FindSplitVisit() >= 0))
        {
            return false;
        }

        double change = RouteChange() + RentChange(rents.RoomRefunded) + _totals.Omissions - _committed.Omissions
            + (costs.Omissions is not null ? _totals.Guidance - _committed.Guidance
                : costs.Missed(_totals.Missing - _committed.Missing, _totals.MissedPriority - _committed.MissedPriority))
            + (costs.Penalties[Rule.Profit] * (Shortfall - ShortfallAt(_committed.Profit)));
        return deferred.IsNeeded ? PassesDeferredChecks(allowance - change) : change < allowance;
    }

    /// <summary>Keeps the trial if it is within the allowance, and undoes it otherwise.</summary>
    public bool CommitIfWithin(double allowance) => CommitIf(IsWithin(allowance));

    /// <summary>Ends the trial. It may be kept only if <see cref="IsWithin"/> was true.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool CommitIf(bool kept)
    {
        if (kept)
        {
            Commit();
        }
        else
        {
            Rollback();
        }

        return kept;
    }

    public bool CommitIfCheaper() => CommitIfWithin(-costs.LeastGain);

    /// <summary>Keeps the trial whatever it costs, less any request that it has split.</summary>
    public void ForceCommit()
    {
        UnassignSplitRequests();
        if (deferred.IsNeeded)
        {
            PassesDeferredChecks(double.PositiveInfinity);
        }

        Commit();
    }

    /// <summary>Keeps a trial for which <see cref="IsWithin"/> was true.</summary>
    public void Commit()
    {
        for (int i = 0; i < _touched.Count; i++)
        {
            WorkingRoute route = _routes[_touched[i]], before = _backups[i];
            _totals.Routes += route.Value.Score + route.ExpectedExtra - before.Value.Score - before.ExpectedExtra;
            rents.Assess(route, route.Rent.Multiplier);
            Active.Set(route.Slot, route.Count > 0);
            Violating.Set(route.Slot, route.Violates);
            Changed.Set(route.Slot, true);
        }

        if (_totals.Missing + MissingVisits.Count > 0)
        {
            foreach ((int node, _) in _moves)
            {
                int counted = instance.Requests.IsSpare(node) ? instance.Requests.First(node) : node;
                MissingVisits.Set(counted, IsOpen(node) && !instance.Visits[node].Optional);
            }
        }

        _committed = _totals;
        EndTrial();
    }

    public void Rollback()
    {
        for (int i = 0; i < _touched.Count; i++)
        {
            WorkingRoute tried = _routes[_touched[i]], before = _backups[i];
            CountVehicle(tried.Type, tried.Count > 0 ? -1 : 0);
            CountVehicle(before.Type, before.Count > 0 ? 1 : 0);
            (_routes[before.Slot], _backups[i]) = (before, tried);
            NoteRoom(before);
        }

        Span<(int Node, int From)> moves = CollectionsMarshal.AsSpan(_moves);
        for (int i = moves.Length - 1; i >= 0; i--)
        {
            _slotOf[moves[i].Node] = moves[i].From;
        }

        _totals = _committed;
        EndTrial();
    }

    /// <summary>
    /// Closing a half-empty route saves more than its load costs as overload elsewhere. But where that load cannot be placed,
    /// the penalty must rise until a route is opened again, and the plan gets much worse meanwhile.
    /// </summary>
    private bool ClosesNeededRoute()
    {
        double spilled = 0;
        for (int i = 0; i < _touched.Count; i++)
        {
            spilled += _routes[_touched[i]].Value.Violation[Rule.Capacity] - _backups[i].Value.Violation[Rule.Capacity];
        }

        return spilled > Parameters.Rent.MostDemandsSpilled * instance.Scales.Demand[0]
            || Excess.Over(_load, RouteCount * instance.Types[0].Capacity) > 0;
    }

    private bool MayClose() => !KeepsRoutes && !(ClosesOnlyIfFeasible && Violates()) && !(rents.AreCharged && ClosesNeededRoute());

    private bool Violates()
    {
        bool violates = Violating.Count > 0 || (costs.Omissions is not null && _totals.Missing > 0);
        foreach (int slot in Touched)
        {
            violates |= _routes[slot].Violates;
        }

        return violates;
    }

    /// <summary>Simulates and then packs the touched routes, and gives up as soon as they have used up the margin.</summary>
    private bool PassesDeferredChecks(double margin)
    {
        double possibleSaving = 0;
        for (int i = 0; i < _touched.Count; i++)
        {
            // Uncertainty seldom makes a route cheaper than at mean values. Where it did, it may do so again.
            possibleSaving += 2 * double.MaxNative(-_backups[i].ExpectedExtra, 0);
            WorkingRoute route = _routes[_touched[i]];
            margin += route.ExpectedExtra + (costs.Penalties[Rule.Risk] * route.Risk);
            (route.ExpectedExtra, route.Risk) = (0, 0);
        }

        for (int i = 0; deferred.Simulates && i < _touched.Count; i++)
        {
            WorkingRoute route = _routes[_touched[i]];
            if (margin + possibleSaving <= 0)
            {
                return false;
            }

            if (route.Count > 0)
            {
                (Figures expected, route.Risk) = deferred.Expect(route.Type, route.Stops);
                route.ExpectedExtra = costs.Score(expected, instance.CountVisits(route.Stops)) - route.Value.Score;
                margin -= route.ExpectedExtra + (costs.Penalties[Rule.Risk] * route.Risk);
            }
        }

        for (int i = 0; deferred.Loadings is { } loadings && i < _touched.Count && margin > 0; i++)
        {
            WorkingRoute route = _routes[_touched[i]];
            bool needsLoading = route.Count > 0 && route.Type.Vehicle.Floor is not null;
            bool hasArea = Excess.Over(route.Loads[^1], route.Type.Capacities[^1]) == 0;
            route.Loading = needsLoading && hasArea ? loadings.Pack(route.Type, route.Stops, _backups[i]) : null;
            if (needsLoading && route.Loading is null)
            {
                route.Risk += 1;
                margin -= costs.Penalties[Rule.Risk];
            }
        }

        return margin > 0;
    }

    private double ShortfallAt(double profit) => instance.Problem.MinProfit is { } least ? Excess.Over(least, profit) : 0;

    private void Touch(WorkingRoute route)
    {
        if (_isTouched[route.Slot])
        {
            return;
        }

        if (_backups.Count == _touched.Count)
        {
            _backups.Add(new WorkingRoute(instance, pricer.NewCache(), route.Slot));
        }

        _backups[_touched.Count].CopyFrom(route);
        _touched.Add(route.Slot);
        _isTouched[route.Slot] = true;
    }

    private void EndTrial()
    {
        foreach (int slot in Touched)
        {
            _isTouched[slot] = false;
            if (_routes[slot].Count == 0)
            {
                _freeSlots.Push(slot);
            }
        }

        _touched.Clear();
        _moves.Clear();
    }

    private struct Tally
    {
        public int Served, Missing;
        public double Profit, Omissions, Routes, MissedPriority, Guidance;
    }
}
