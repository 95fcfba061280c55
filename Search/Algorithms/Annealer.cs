namespace Islands.Search.Algorithms;

/// <summary>
/// The <c>ils</c> island: ruin, recreate, and accept by simulated annealing. The coordinator holds its plan between rounds
/// and sets its temperature, which lets several islands anneal one plan.
/// </summary>
internal sealed class Annealer(SearchContext context, AnnealerMemory? memory) : IAlgorithm
{
    private const int Batch = 64;

    private readonly Solution _solution = context.Solution;
    private readonly Rng _rng = context.Rng;
    private readonly BestSnapshot _best = new(context.Solution);
    private readonly PenaltyControl _control = new(context.Costs, tolerated: 0.5, gain: 0.004, patience: 50, memory?.Streaks);
    private readonly FrontCollector? _front =
        context.Instance.Problem.Objectives is [_, _, ..] or [Objective.LongestRoute] ? new(context) : null;
    private bool _hasRun = memory is not null;
    private TemperatureRange _temperature;
    private int _centre;
    private double _mostOverloaded;
    private Focus? _focus;
    private int[]? _seeds;
    private RouteSampler? _sampler;
    private PatchCollector? _patches;
    private Relaxation _relaxation;
    private RequestBank? _bank = memory?.Bank is { } bank ? new(context, bank.Use, bank) : null;

    // The penalties to go back to after a strict round.
    private ByRule? _suspended;

    public void Begin(Assignment assignment)
    {
        // Starting high keeps the plan feasible while the penalties adapt.
        ByRule adapted = assignment.Penalties ?? (_hasRun ? context.Costs.Penalties : context.Costs.Moderate * 10);
        (_temperature, _centre, _hasRun) = (assignment.Temperature, -1, true);
        (_relaxation, _focus) = (assignment.Relaxation, assignment.Focus);
        _mostOverloaded = Math.Min(Parameters.Rent.MostOverloaded, Parameters.Rent.MostOverloadedInPlan / assignment.Parts);
        _bank = _relaxation is not (Relaxation.Elimination or Relaxation.Bank) ? null
            : _bank?.Use == _relaxation ? _bank
            : new(context, _relaxation);
        (_suspended, context.Costs.Penalties) = _relaxation is Relaxation.Penalties or Relaxation.Selection
            ? ((ByRule?)null, adapted)
            : (adapted, context.Costs.Strict);
        context.Costs.Omissions = _relaxation == Relaxation.Selection ? OmissionPrices.For(context.Instance, context.Costs) : _bank?.Prices;
        if (_relaxation == Relaxation.Penalties && !context.Deferred.Simulates)
        {
            context.Rents.Charge(Ramp(_temperature.From, Parameters.Rent.WholeRefund));
        }

        _solution.Load(assignment.Start ?? [], assignment.Part);
        _solution.MostRoutes = assignment.MostRoutes ?? int.MaxValue;
        _solution.KeepsRoutes = assignment.KeepsRoutes;
        _solution.ClosesOnlyIfFeasible = _relaxation != Relaxation.Selection && RouteElimination.Suits(context.Instance);
        _best.Reset();
        _front?.Reset(assignment.Front);
        _seeds = _focus?.Seeds(_solution, context.Instance) ?? assignment.Seeds;
        _sampler = assignment.Samples > 0 ? new(_solution, assignment.Samples, _seeds) : null;
        if (_focus is not null)
        {
            // All who share the routes take the same step now and none in the round, so that their gains compare.
            Steer(_temperature.From, Parameters.Patching.RoundWeight);
            _patches = new PatchCollector(context, assignment.Start!);
        }
    }

    public long Advance(long wanted, double fraction)
    {
        int[] members = _solution.Members;
        if (members.Length == 0)
        {
            return Math.Min(wanted, 1 << 20);
        }

        double level = _temperature.At(fraction), temperature = context.Costs.Unit * level * (_bank?.Damping ?? 1);
        bool rented = context.Rents.AreCharged;
        if (rented)
        {
            context.Rents.Charge(Ramp(level, Parameters.Rent.WholeRefund));
        }

        int trials = (int)Math.Min(wanted, Batch), done = 0;
        ReadOnlySpan<int> seeds = _seeds
            ?? (members.Length < Parameters.Annealing.LeastForLocalSeeds ? members : NextNeighbourhood(members));
        do
        {
            if (_relaxation == Relaxation.Elimination)
            {
                RouteElimination.Step(_solution);
            }

            int seed = seeds[_rng.Next(seeds.Length)];
            seed = _bank?.Step(seed) ?? seed;
            seed = _solution.SlotOf(seed) == Solution.Foreign ? members[_rng.Next(members.Length)] : seed;
            seed = _focus is null ? context.PickSeed(seed) : seed;
            if (rented && _focus is null && _solution.SlotOf(seed) is >= 0 and var slot)
            {
                context.Rents.Learn(_solution[slot]);
            }

            if (context.RuinAndRecreate.Try(seed, -temperature * Math.Log(1 - _rng.NextDouble())))
            {
                _best.Update();
                _front?.Collect();
            }
        }
        while (++done < trials && !(context.Deferred.IsNeeded && context.MustStop));

        if (_focus is null)
        {
            Steer(level, weight: 1);
        }

        _sampler?.Observe(fraction);
        return done;
    }

    public Findings Finish()
    {
        Findings findings = _focus is null ? new(context.Capture()) : new(null, _patches!.Collect());
        findings = findings with { Penalties = _suspended ?? context.Costs.Penalties, Routes = _sampler?.Finish() };
        context.Rents.Waive();
        context.Costs.Omissions = null;
        if (_focus?.HandsInBest != false)
        {
            HandInBest();
        }

        context.Costs.Penalties = _suspended ?? context.Costs.Penalties;
        return findings;
    }

    public Memory Save() => new AnnealerMemory(_control.Streaks, _bank?.Save());

    private void HandInBest()
    {
        if (_best.Exists)
        {
            context.Elites.Offer(context.Evaluation.Plan(_best.ToStored(), _solution.Members));
        }

        // A plan may break some rule for most of a run, and one part that does would keep the whole from the archive.
        // At finite prices, a remote visit may be left out although it fits.
        if (!_best.Exists || _relaxation == Relaxation.Selection)
        {
            context.Elites.Offer(context.Construction.Complete());
        }
    }

    private void Steer(double level, double weight)
    {
        if (_suspended is null)
        {
            double overloaded = Math.Min(Parameters.Rent.ShareOverloaded * _solution.RouteCount, _mostOverloaded);
            _control.Observe(_solution, context.Rents.AreCharged ? overloaded * Ramp(level, Parameters.Rent.Loosest) : null, weight);
        }
    }

    /// <summary>On a large plan, a few batches stay in one neighbourhood, so that its routes and lists are in the cache.</summary>
    private ReadOnlySpan<int> NextNeighbourhood(int[] members)
    {
        _centre = _centre < 0 || _rng.Chance(Parameters.Annealing.JumpRate) ? members[_rng.Next(members.Length)] : _centre;
        return context.Instance.Neighbours.Of(_centre);
    }

    /// <summary>From 0 at the finishing temperature to 1 at <paramref name="whole"/>, on a logarithmic scale.</summary>
    private static double Ramp(double level, double whole) =>
        Math.Clamp(Math.Log(level / Parameters.Rent.Finishing) / Math.Log(whole / Parameters.Rent.Finishing), 0, 1);
}
