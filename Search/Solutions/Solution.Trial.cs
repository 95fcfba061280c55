using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Islands.Search;

/// <summary>The pricing, keeping and undoing of a trial.</summary>
internal sealed partial class Solution
{
    private const double MostDemandsSpilled = 2;

    private readonly bool[] _isTouched;
    private readonly List<int> _touched = [];

    // The touched trips as they were, in the same order. Undoing swaps the objects, so nothing is copied twice.
    private readonly List<Trip> _backups = [];
    private readonly List<(int Node, int From)> _moves = [];
    private Tally _totals;
    private Tally _committed;

    /// <summary>The slots of the trips that this trial has edited.</summary>
    public ReadOnlySpan<int> Touched => CollectionsMarshal.AsSpan(_touched);

    public double Profit => _totals.Profit;

    /// <summary>How far the profit is under <c>minProfit</c>, with the trial's edits.</summary>
    public double Shortfall => ShortfallAt(_totals.Profit);

    /// <summary>As of the last commit. Its score differs from a <see cref="Candidate"/>'s by a constant.</summary>
    public Standing Standing => new(_committed.Missing, ShortfallAt(_committed.Profit), _committed.Routes + _committed.Forfeits);

    public bool IsTouched(int slot) => _isTouched[slot];

    /// <summary>A trip's score with its penalties.</summary>
    public double Price(Trip trip) => _tariff.Price(trip.Value) + trip.Surprise + (_tariff.Penalties.Risk * trip.Risk);

    /// <summary>What the trial has added to the price of the trips, at mean values.</summary>
    public double TripChange()
    {
        double change = 0;
        for (int i = 0; i < _touched.Count; i++)
        {
            change += Price(_trips[_touched[i]]) - Price(_backups[i]);
        }

        return change;
    }

    /// <summary>What the trial has added to the trips' rent, if no more than <paramref name="room"/> on each earns any.</summary>
    public double RentChange(double room)
    {
        double change = 0;
        for (int i = 0; _rents.AreCharged && i < _touched.Count; i++)
        {
            change += Rents.Of(_trips[_touched[i]], room) - Rents.Of(_backups[i], room);
        }

        return change;
    }

    /// <summary>
    /// Whether the trial raises the plan's price by less than <paramref name="allowance"/>. The judge is asked only while it may.
    /// </summary>
    public bool IsWithin(double allowance)
    {
        if (RouteCount < Active.Count && _rents.AreCharged && ClosesNeededTrip())
        {
            return false;
        }

        double change = TripChange() + RentChange(_rents.RoomRefunded) + _totals.Forfeits - _committed.Forfeits
            + (_tariff.Unserved * (_totals.Missing - _committed.Missing))
            + (_tariff.Penalties.Profit * (Shortfall - ShortfallAt(_committed.Profit)));
        return _judge.IsNeeded ? Judge(allowance - change) : change < allowance;
    }

    /// <summary>Keeps the trial if it is within the allowance, and undoes it otherwise.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Conclude(double allowance)
    {
        bool kept = IsWithin(allowance);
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

    /// <summary>Keeps the trial whatever it costs.</summary>
    public void Settle()
    {
        if (_judge.IsNeeded)
        {
            Judge(double.PositiveInfinity);
        }

        Commit();
    }

    /// <summary>Keeps a trial that the judge has seen, through <see cref="IsWithin"/>.</summary>
    public void Commit()
    {
        for (int i = 0; i < _touched.Count; i++)
        {
            Trip trip = _trips[_touched[i]], before = _backups[i];
            _totals.Routes += trip.Value.Score + trip.Surprise - before.Value.Score - before.Surprise;
            _rents.Assess(trip, trip.Rent.Scarcity);
            Active.Set(trip.Slot, trip.Count > 0);
            Violating.Set(trip.Slot, trip.Violates);
            Changed.Set(trip.Slot, true);
        }

        if (_totals.Missing + MissingVisits.Count > 0)
        {
            foreach ((int node, _) in _moves)
            {
                MissingVisits.Set(node, _slotOf[node] == Loose && !_instance.Visits[node].Optional);
            }
        }

        _committed = _totals;
        EndTrial();
    }

    public void Rollback()
    {
        for (int i = 0; i < _touched.Count; i++)
        {
            Trip tried = _trips[_touched[i]], before = _backups[i];
            CountVehicle(tried.Type, tried.Count > 0 ? -1 : 0);
            CountVehicle(before.Type, before.Count > 0 ? 1 : 0);
            (_trips[before.Slot], _backups[i]) = (before, tried);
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
    /// Closing a half-empty trip saves more than its load costs as overload elsewhere. But where that load cannot be placed,
    /// the penalty must rise until a trip is opened again, and the plan is wrecked on the way.
    /// </summary>
    private bool ClosesNeededTrip()
    {
        double spilled = 0;
        for (int i = 0; i < _touched.Count; i++)
        {
            spilled += _trips[_touched[i]].Value.Violation.Load - _backups[i].Value.Violation.Load;
        }

        return spilled > MostDemandsSpilled * _instance.Scales.Demand[0]
            || Violation.Over(_load, RouteCount * _instance.Types[0].Capacity) > 0;
    }

    /// <summary>Simulates and then packs the touched trips, and gives up as soon as they have used up the margin.</summary>
    private bool Judge(double margin)
    {
        double hope = 0;
        for (int i = 0; i < _touched.Count; i++)
        {
            // Uncertainty seldom makes a route cheaper than at mean values. Where it did, it may do so again.
            hope += 2 * double.MaxNative(-_backups[i].Surprise, 0);
            Trip trip = _trips[_touched[i]];
            margin += trip.Surprise + (_tariff.Penalties.Risk * trip.Risk);
            (trip.Surprise, trip.Risk) = (0, 0);
        }

        for (int i = 0; _judge.Simulates && i < _touched.Count; i++)
        {
            Trip trip = _trips[_touched[i]];
            if (margin + hope <= 0)
            {
                return false;
            }

            if (trip.Count > 0)
            {
                (Figures expected, trip.Risk) = _judge.Expect(trip.Type, trip.Stops);
                trip.Surprise = _tariff.Score(expected, trip.Count) - trip.Value.Score;
                margin -= trip.Surprise + (_tariff.Penalties.Risk * trip.Risk);
            }
        }

        for (int i = 0; _judge.Loadings is { } loadings && i < _touched.Count && margin > 0; i++)
        {
            Trip trip = _trips[_touched[i]];
            bool needsLoading = trip.Count > 0 && trip.Type.Vehicle.Floor is not null;
            bool hasArea = Violation.Over(trip.Loads[^1], trip.Type.Capacities[^1]) == 0;
            trip.Loading = needsLoading && hasArea ? loadings.Pack(trip.Type, trip.Stops, _backups[i]) : null;
            if (needsLoading && trip.Loading is null)
            {
                trip.Risk += 1;
                margin -= _tariff.Penalties.Risk;
            }
        }

        return margin > 0;
    }

    private double ShortfallAt(double profit) => _instance.Problem.MinProfit is { } least ? Violation.Over(least, profit) : 0;

    private void Touch(Trip trip)
    {
        if (_isTouched[trip.Slot])
        {
            return;
        }

        if (_backups.Count == _touched.Count)
        {
            _backups.Add(new Trip(_instance, _pricer, trip.Slot));
        }

        _backups[_touched.Count].CopyFrom(trip);
        _touched.Add(trip.Slot);
        _isTouched[trip.Slot] = true;
    }

    private void EndTrial()
    {
        foreach (int slot in Touched)
        {
            _isTouched[slot] = false;
            if (_trips[slot].Count == 0)
            {
                _freeSlots.Push(slot);
            }
        }

        _touched.Clear();
        _moves.Clear();
    }

    private struct Tally
    {
        public int Served;
        public int Missing;
        public double Profit;
        public double Forfeits;
        public double Routes;
    }
}
