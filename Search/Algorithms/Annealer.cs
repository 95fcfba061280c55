namespace Islands.Search.Algorithms;

/// <summary>
/// The <c>ils</c> island: ruin, recreate, and accept by simulated annealing. The coordinator holds its plan between rounds
/// and sets its temperature, which lets several islands anneal the parts of one plan.
/// </summary>
internal sealed class Annealer : IAlgorithm
{
    private const int Batch = 64;

    private readonly SearchContext _context;
    private readonly Solution _solution;
    private readonly Rng _rng;
    private readonly BestSnapshot _best;
    private readonly PenaltyControl _control;
    private readonly FrontCollector? _front;
    private TemperatureRange _temperature;
    private int _centre;

    // The penalties to go back to after a strict round.
    private ByRule? _suspended;

    public Annealer(SearchContext context, AnnealerMemory? memory)
    {
        (_context, _solution, _rng) = (context, context.Solution, context.Rng);
        _best = new BestSnapshot(_solution);
        _control = new PenaltyControl(context.Costs, tolerated: 0.5, gain: 0.004, patience: 50, memory?.Streaks);
        _front = context.Instance.Problem.Objectives.Count > 1 ? new FrontCollector(context) : null;
        if (memory is null)
        {
            // Starting high keeps the plan feasible while the penalties adapt.
            context.Costs.Penalties = context.Costs.Moderate * 10;
        }
    }

    public void Begin(Assignment assignment)
    {
        (_temperature, _centre) = (assignment.Temperature, -1);
        _suspended = assignment.Strict ? _context.Costs.Penalties : null;
        _context.Costs.Penalties = assignment.Strict ? _context.Costs.Strict : _context.Costs.Penalties;
        if (!assignment.Strict && !_context.Deferred.Simulates)
        {
            _context.Rents.Charge(Ramp(_temperature.From, Parameters.Rent.WholeRefund));
        }

        _solution.Load(assignment.Start ?? [], assignment.Part);
        _solution.MostRoutes = assignment.MostRoutes ?? int.MaxValue;
        _best.Reset();
        _front?.Reset(assignment.Front);
    }

    public long Advance(long wanted, double fraction)
    {
        int[] members = _solution.Members;
        if (members.Length == 0)
        {
            return Math.Min(wanted, 1 << 20);
        }

        double level = _temperature.At(fraction), temperature = _context.Costs.Unit * level;
        bool rented = _context.Rents.AreCharged;
        if (rented)
        {
            _context.Rents.Charge(Ramp(level, Parameters.Rent.WholeRefund));
        }

        int trials = (int)Math.Min(wanted, Batch), done = 0;
        ReadOnlySpan<int> seeds = members.Length < Parameters.Annealing.LeastForLocalSeeds ? members : NextNeighbourhood(members);
        do
        {
            int seed = seeds[_rng.Next(seeds.Length)];
            seed = _context.PickSeed(_solution.SlotOf(seed) == Solution.Foreign ? members[_rng.Next(members.Length)] : seed);
            if (rented && _solution.SlotOf(seed) is >= 0 and var slot)
            {
                _context.Rents.Learn(_solution[slot]);
            }

            if (_context.RuinAndRecreate.Try(seed, -temperature * Math.Log(1 - _rng.NextDouble())))
            {
                _best.Update();
                _front?.Collect();
            }
        }
        while (++done < trials && !(_context.Deferred.IsNeeded && _context.MustStop));

        if (_suspended is null)
        {
            double overloaded = Math.Min(Parameters.Rent.ShareOverloaded * _solution.RouteCount, Parameters.Rent.MostOverloaded);
            _control.Observe(_solution, rented ? overloaded * Ramp(level, Parameters.Rent.Loosest) : null);
        }

        return done;
    }

    public Candidate? Finish()
    {
        Candidate current = _context.Capture();
        bool rented = _context.Rents.AreCharged;
        _context.Rents.Waive();
        if (_best.Exists)
        {
            _context.Elites.Offer(_context.Evaluation.Plan(_best.ToStored(), _solution.Members));
        }
        else if (rented && current.Violation[Rule.Time] + current.Violation[Rule.Distance] == 0)
        {
            // A large plan has some overload for most of a run. A repaired copy gives an early stop something to report.
            _context.Elites.Offer(_context.Construction.Complete());
        }

        _context.Costs.Penalties = _suspended ?? _context.Costs.Penalties;
        return current;
    }

    public Memory Save() => new AnnealerMemory(_control.Streaks);

    /// <summary>On a large plan, a few batches stay in one neighbourhood, so that its routes and lists are in the cache.</summary>
    private ReadOnlySpan<int> NextNeighbourhood(int[] members)
    {
        _centre = _centre < 0 || _rng.Chance(Parameters.Annealing.JumpRate) ? members[_rng.Next(members.Length)] : _centre;
        return _context.Instance.Neighbours.Of(_centre);
    }

    /// <summary>From 0 at the finishing temperature to 1 at <paramref name="whole"/>, on a logarithmic scale.</summary>
    private static double Ramp(double level, double whole) =>
        Math.Clamp(Math.Log(level / Parameters.Rent.Finishing) / Math.Log(whole / Parameters.Rent.Finishing), 0, 1);
}
