using Islands.Routing;

namespace Islands.Search;

/// <summary>
/// The <c>ils</c> island: ruin, recreate, and accept by simulated annealing. The coordinator holds its plan between rounds
/// and sets its temperature, which lets several islands anneal the parts of one plan.
/// </summary>
internal sealed class Annealer : IAlgorithm
{
    private const int Batch = 64;
    private const int LeastForLocalSeeds = 4000;
    private const double JumpRate = 0.3;

    // Below the first temperature a plan is finished at its true prices: room earns no rent, and overload is rare.
    // The refund is whole from the second. At the third, the share of routes that may be overloaded is at its greatest.
    private const double Finishing = 0.15;
    private const double WholeRefund = 0.3;
    private const double Loosest = 2;
    private const double ShareOverloaded = 0.3;

    // With more, overload and room drift so far apart that in the end only new routes can take the overload.
    private const double MostOverloaded = 40;

    private readonly Workbench _bench;
    private readonly Solution _solution;
    private readonly Rng _rng;
    private readonly BestSnapshot _best;
    private readonly PenaltyControl _control;
    private readonly FrontWatch? _front;
    private Heat _heat;
    private int _centre;

    // The penalties to go back to after a strict round.
    private Penalties? _suspended;

    public Annealer(Workbench bench, Memory? memory)
    {
        (_bench, _solution, _rng) = (bench, bench.Solution, bench.Rng);
        _best = new BestSnapshot(_solution);
        _control = new PenaltyControl(bench.Tariff, tolerated: 0.5, gain: 0.004, patience: 50);
        _front = bench.Instance.Problem.Objectives.Count > 1 ? new FrontWatch(bench) : null;
        if (memory is not null)
        {
            _control.Restore(memory.Numbers[0]);
        }
        else
        {
            // From above, the plan stays feasible while the penalties find their level.
            bench.Tariff.Penalties = bench.Tariff.Moderate.Times(10);
        }
    }

    public void Begin(Assignment assignment)
    {
        (_heat, _centre) = (assignment.Heat, -1);
        _suspended = assignment.Strict ? _bench.Tariff.Penalties : null;
        _bench.Tariff.Penalties = assignment.Strict ? _bench.Tariff.Strict : _bench.Tariff.Penalties;
        if (!assignment.Strict && !_bench.Judge.Simulates)
        {
            _bench.Rents.Charge(Warmth(_heat.From, WholeRefund));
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

        double heat = _heat.At(fraction), temperature = _bench.Tariff.Unit * heat;
        bool rented = _bench.Rents.AreCharged;
        if (rented)
        {
            _bench.Rents.Charge(Warmth(heat, WholeRefund));
        }

        int trials = (int)Math.Min(wanted, Batch), done = 0;
        ReadOnlySpan<int> seeds = members.Length < LeastForLocalSeeds ? members : NextNeighbourhood(members);
        do
        {
            int seed = seeds[_rng.Next(seeds.Length)];
            seed = _bench.PickSeed(_solution.SlotOf(seed) == Solution.Foreign ? members[_rng.Next(members.Length)] : seed);
            if (rented && _solution.SlotOf(seed) is >= 0 and var slot)
            {
                _bench.Rents.Learn(_solution[slot]);
            }

            if (_bench.RuinAndRecreate.Try(seed, -temperature * Math.Log(1 - _rng.NextDouble())))
            {
                _best.Update();
                _front?.Look();
            }
        }
        while (++done < trials && !(_bench.Judge.IsNeeded && _bench.Alarm.HasRung));

        if (_suspended is null)
        {
            double overloaded = Math.Min(ShareOverloaded * _solution.RouteCount, MostOverloaded);
            _control.Observe(_solution, rented ? overloaded * Warmth(heat, Loosest) : null);
        }

        return done;
    }

    public Candidate? Finish()
    {
        Candidate walker = _bench.Capture();
        bool rented = _bench.Rents.AreCharged;
        _bench.Rents.Waive();
        if (_best.Exists)
        {
            _bench.Elites.Offer(_bench.Appraiser.Plan(_best.ToTours(), _solution.Members));
        }
        else if (rented && walker.Violation is { Time: 0, Distance: 0 })
        {
            // A large plan has some overload for most of a run. A mended copy gives whoever stops early something better than the start.
            _bench.Elites.Offer(_bench.Construction.Complete());
        }

        _bench.Tariff.Penalties = _suspended ?? _bench.Tariff.Penalties;
        return walker;
    }

    public Memory Save() => new([], [_control.Save()]);

    /// <summary>On a large plan, a few batches stay in one neighbourhood, so that its trips and lists are in the cache.</summary>
    private ReadOnlySpan<int> NextNeighbourhood(int[] members)
    {
        _centre = _centre < 0 || _rng.Chance(JumpRate) ? members[_rng.Next(members.Length)] : _centre;
        return _bench.Instance.Neighbours.Of(_centre);
    }

    /// <summary>From 0 where a plan is being finished to 1 at <paramref name="whole"/>, on a logarithmic scale.</summary>
    private static double Warmth(double heat, double whole) => Math.Clamp(Math.Log(heat / Finishing) / Math.Log(whole / Finishing), 0, 1);
}

/// <summary>Temperatures at the start and the end of a round, in multiples of <see cref="Tariff.Unit"/>.</summary>
internal readonly record struct Heat(double From, double To)
{
    public double At(double fraction) => From == 0 ? 0 : From * Math.Pow(To / From, Math.Clamp(fraction, 0, 1));
}
