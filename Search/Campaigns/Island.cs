using System.Diagnostics;

namespace Islands.Search.Campaigns;

/// <summary>One island's search, run a slice at a time. Use it from one thread at a time.</summary>
internal sealed class Island(SearchProblem problem, IslandSpec spec, IslandState? stored = null)
{
    private readonly StopSignal _roundEnd = new();
    private IslandState? _state = stored;
    private Assignment _assignment = Assignment.Rest(0, spec.Index);
    private IAlgorithm? _own;
    private Annealer? _atMeanValues;
    private IAlgorithm? _running;
    private SearchContext? _context;
    private Findings _findings;
    private Candidate[] _elites = [];
    private bool _started, _done;
    private long _begunAt;
    private long _iterations = stored?.Iterations ?? 0;
    private long _iterationsBefore;
    private TimeSpan _overrun;

    /// <inheritdoc cref="Assignment.KeepsThread"/>
    public bool KeepsThread => _assignment.KeepsThread;

    /// <summary>Starts the round's clock. Cheap.</summary>
    public void Begin(Assignment assignment)
    {
        _iterations = Math.Max(_iterations, assignment.IterationsDone);
        (_assignment, _begunAt, _iterationsBefore) = (assignment, Stopwatch.GetTimestamp(), _iterations);
        (_started, _done, _findings, _elites, _running) = (false, assignment.Job == Job.Rest, default, [], null);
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
        (_done, _overrun, _elites) = (true, TimeSpan.Zero, [.. context.Elites.Plans]);
        if (_assignment.FreesMemory)
        {
            (_state, _context, _own, _atMeanValues, _running) = (Save(), null, null, null, null);
        }

        return false;
    }

    /// <summary>Once, after <see cref="Advance"/> has returned false. It holds the round's best plan, also after cancellation.</summary>
    public IslandReport Report()
    {
        var report = (IslandReport)Counted(new IslandReport(_assignment.Round, spec.Index, _elites, _findings));

        // An island that waits for its next turn holds no plan.
        (_assignment, _elites, _findings) = (Assignment.Rest(_assignment.Round, spec.Index), [], default);
        return report;
    }

    /// <summary>Between rounds.</summary>
    public IslandState Save() => (IslandState)Counted(new IslandState(
        _context?.Rng.State ?? _state?.Random ?? 0,
        _context?.Costs.Penalties ?? _state?.Penalties,
        _own?.Save() ?? _state?.Memory,
        _atMeanValues?.Save() ?? _state?.MeanValueMemory));

    private IslandCounts Counted(IslandCounts record) => record with
    {
        Iterations = _iterations,
        Scenarios = (_state?.Scenarios ?? 0) + (_context?.Deferred.ScenariosRun ?? 0),
        MigrantsAccepted = _context?.MigrantsAccepted ?? _state?.MigrantsAccepted ?? 0,
    };

    private SearchContext MakeContext()
    {
        var context = new SearchContext(problem.Day(spec.Period), Rng.Derive((ulong)problem.Seed, (ulong)spec.Index));
        if (_state is { Penalties: { } penalties })
        {
            (context.Rng.State, context.MigrantsAccepted, context.Costs.Penalties) = (_state.Random, _state.MigrantsAccepted, penalties);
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
                _running = _atMeanValues ??= new Annealer(context, (AnnealerMemory?)_state?.MeanValueMemory);
                break;
            case Job.Breed:
                _running = new Breeder(context, (Annealer)(_own ??= IslandKinds.Create(spec.Kind, context, _state?.Memory)));
                break;
            default:
                _running = _own ??= IslandKinds.Create(spec.Kind, context, _state?.Memory);
                break;
        }

        _running.Begin(_assignment);
    }

    private double Fraction() => _assignment.UntilIterations is { } until
        ? (double)(_iterations - _iterationsBefore) / (until - _iterationsBefore)
        : Stopwatch.GetElapsedTime(_begunAt) / _assignment.Duration!.Value;
}
