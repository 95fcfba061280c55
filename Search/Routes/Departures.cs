namespace Islands.Search.Routes;

/// <summary>
/// Chooses when a route of the plain walk leaves: late enough to cut waiting, never so late that a hard window is missed,
/// and late for a soft window only where the waiting saved is worth more, or the duration limit demands it.
/// </summary>
internal sealed class Departures(Instance instance)
{
    private readonly Margins _margins = new(instance.Problem);

    // For each soft window: the delay of the departure from which it is missed.
    private readonly List<(double Delay, double LateCost)> _thresholds = [];

    public double Choose(VehicleType type, ReadOnlySpan<int> stops)
    {
        if (type.Vehicle.FixedStart || !instance.HasWindows)
        {
            return type.Opens;
        }

        var state = new WalkState(instance, type, type.Opens);
        double variance = 0, hardSpare = double.PositiveInfinity, safeSpare = double.PositiveInfinity;
        _thresholds.Clear();
        foreach (int stop in stops)
        {
            (int previous, double clock, double waited) = (state.Node, state.Clock, state.Waiting);
            Arrival arrival = state.Step(stop);
            if (instance.SameStop(previous, stop))
            {
                continue;
            }

            // Leaving later by up to the waiting so far does not move this arrival.
            ref readonly Visit visit = ref instance.Visits[stop];
            double deadline = instance.Nodes[stop].Deadline, deviation = (arrival.Time + arrival.TimeWarp - clock) * _margins.TimeCv;
            variance += deviation * deviation;
            double margin = variance > 0 ? _margins.Deviations(type.Terms, visit.LateCost) * Math.Sqrt(variance) : 0;
            double spare = double.MaxNative(waited + double.MaxNative(visit.Due - arrival.Time, 0) - margin, 0);
            hardSpare = double.MinNative(hardSpare, waited + deadline - arrival.Time);
            bool mayBeMissed = _margins.MayTradeLateness && type.Terms.WaitRate > 0 && visit.Due < deadline;
            safeSpare = mayBeMissed ? safeSpare : double.MinNative(safeSpare, spare);
            if (mayBeMissed && visit.LateCost > 0)
            {
                _thresholds.Add((spare, visit.LateCost));
            }
        }

        state.Finish();

        // Waiting that costs nothing is a buffer against random delays, so then only the wait at the first stop is cut.
        ref readonly Node first = ref instance.Nodes[stops[0]];
        double firstLeg = type.Time(instance.Nodes[type.Start], first, type.Distance(type.Start, stops[0]));
        double wanted = _margins.TimeCv > 0 && type.Terms.WaitRate == 0
            ? first.Ready - type.Opens - _margins.WithSpare(firstLeg)
            : Math.Min(safeSpare, BreakEven(type.Terms.WaitRate));
        double needed = state.Clock - type.Opens - type.MaxDuration;
        return type.Opens + Math.Clamp(Math.Max(wanted, needed), 0, Math.Max(0, Math.Min(state.Waiting, hardSpare)));
    }

    /// <summary>The delay from which further delay costs more in lateness than it saves in waiting.</summary>
    private double BreakEven(double waitCost)
    {
        _thresholds.Sort();
        foreach ((double delay, double lateCost) in _thresholds)
        {
            waitCost -= lateCost;
            if (waitCost <= 0)
            {
                return delay;
            }
        }

        return double.PositiveInfinity;
    }
}
