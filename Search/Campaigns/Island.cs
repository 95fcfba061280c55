using System.Diagnostics;

namespace Islands.Search.Campaigns;

/// <summary>One island's search, run a slice at a time. Use it from one thread at a time.</summary>
internal sealed class Island(SearchProblem problem, IslandSpec spec, IslandState? state = null)
{
    private readonly StopSignal _roundEnd = new();
    private Assignment _assignment = new(0, spec.Index, null) { Job = Job.Rest };
    private IAlgorithm? _own;
    private Annealer? _atMeanValues;
    private IAlgorithm? _running;
    private SearchContext? _context;
    private Findings _findings;
    private bool _started, _done;
    private long _begunAt;
    private long _iterations = state?.Iterations ?? 0;
    private long _iterationsBefore;
    private TimeSpan _overrun;

    /// <summary>Starts the round's clock. Cheap.</summary>
    public void Begin(Assignment assignment)
    {
        (_assignment, _begunAt, _iterationsBefore) = (assignment, Stopwatch.GetTimestamp(), _iterations);
        (_started, _done, _findings, _running) = (false, assignment.Job == Job.Rest, default, null);
        _roundEnd.Set(assignment.Duration);
    }

    /// <summary>Searches for about one slice. False once the assignment is done, or cancelled. Slicing never changes the plans.</summary>
    public bool Advance(TimeSpan slice, CancellationToken cancel)
    {
        _roundEnd.Cancel = cancel;
        _done |= !_started && _assignment.Job != Job.Construct && _roundEnd.IsSet;
        if (_done)
        {
            return false;
        }

        long sliceStart = Stopwatch.GetTimestamp();
        SearchContext context = _context ??= MakeContext();
        context.Stop.Cancel = cancel;
        if (!_started)
        {
            Start(context);
        }

        // What a long step overruns is taken from the next turns, so that shares of a thread hold.
        TimeSpan turn = (slice < _assignment.Slice ? slice : _assignment.Slice) - _overrun;
        long until = _assignment.UntilIterations ?? long.MaxValue;
        while (_running is not null && _iterations < until && !_roundEnd.IsSet)
        {
            if (Stopwatch.GetElapsedTime(sliceStart) is var used && used >= turn)
            {
                _overrun = used - turn;
                return true;
            }

            _iterations += _running.Advance(until - _iterations, Fraction());
        }

        _findings = _running?.Finish() ?? _findings;
        (_done, _overrun) = (true, TimeSpan.Zero);
        return false;
    }

    /// <summary>After <see cref="Advance"/> has returned false. It holds the round's best plan, also after cancellation.</summary>
    public IslandReport Report() =>
        (IslandReport)Counted(new IslandReport(_assignment.Round, spec.Index, _started ? [.. _context!.Elites.Plans] : [], _findings));

    /// <summary>Between rounds.</summary>
    public IslandState Save() => (IslandState)Counted(new IslandState(
        _context?.Rng.State ?? state?.Random ?? 0,
        _context?.Costs.Penalties ?? state?.Penalties,
        _own?.Save() ?? state?.Memory,
        _atMeanValues?.Save() ?? state?.MeanValueMemory));

    private IslandCounts Counted(IslandCounts record) => record with
    {
        Iterations = _iterations,
        Scenarios = (state?.Scenarios ?? 0) + (_context?.Deferred.ScenariosRun ?? 0),
        MigrantsAccepted = _context?.MigrantsAccepted ?? state?.MigrantsAccepted ?? 0,
    };

    private SearchContext MakeContext()
    {
        var context = new SearchContext(problem.Day(spec.Period), Rng.Derive((ulong)problem.Seed, (ulong)spec.Index));
        if (state is { Penalties: { } penalties })
        {
            (context.Rng.State, context.MigrantsAccepted, context.Costs.Penalties) = (state.Random, state.MigrantsAccepted, penalties);
        }

        return context;
    }

    private void Start(SearchContext context)
    {
        _started = true;
        context.Stop.Set(_assignment.TimeLeft - Stopwatch.GetElapsedTime(_begunAt));
        context.Elites.Clear();
        context.Deferred.AtMeanValues = _assignment.Job == Job.SearchAtMeanValues;
        if (context.Costs.Weights != _assignment.Weights)
        {
            context.Costs.Use(_assignment.Weights);
        }

        if (_assignment.Weights.Longest > 0)
        {
            StoredRoute[]? plan = _assignment.Start ?? _assignment.Front.MinBy(known => _assignment.Weights.Score(known.Figures))?.Routes;
            double Duration(StoredRoute route) =>
                context.Evaluation.Walk.Drive(context.Instance.TypeOf[route.Type], route.Stops).Figures.Longest;
            context.Costs.LongestRoute = plan?.Select(Duration).DefaultIfEmpty().Max() ?? 0;
        }

        switch (_assignment.Job)
        {
            case Job.Construct:
                _findings = new(context.Construction.Build(_assignment.Start));
                context.Elites.Offer(_findings.Current!);
                return;
            case Job.SearchAtMeanValues:
                _running = _atMeanValues ??= new Annealer(context, (AnnealerMemory?)state?.MeanValueMemory);
                break;
            case Job.Breed:
                _running = new Breeder(context, (Annealer)(_own ??= IslandKinds.Create(spec.Kind, context, state?.Memory)));
                break;
            default:
                _running = _own ??= IslandKinds.Create(spec.Kind, context, state?.Memory);
                break;
        }

        _running.Begin(_assignment);
    }

    private double Fraction() => _assignment.UntilIterations is { } until
        ? (double)(_iterations - _iterationsBefore) / (until - _iterationsBefore)
        : Stopwatch.GetElapsedTime(_begunAt) / _assignment.Duration!.Value;
}
