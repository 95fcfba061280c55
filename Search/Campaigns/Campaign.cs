namespace Islands.Search.Campaigns;

/// <summary>
/// The coordinator's logic: it plans rounds, merges reports and keeps the archive. Islands meet only between rounds, and
/// in a fixed order, which is why a run bounded by iterations gives the same plans on any threads or silos. Not thread-safe.
/// </summary>
internal sealed class Campaign
{
    private const int MostTracePoints = 2000;

    private readonly SearchProblem _problem;
    private readonly Budget _budget;
    private readonly RoundPlanner[] _planners;
    private readonly SolveOptions _options;
    private readonly Lazy<FullEvaluation>[] _evaluations;
    private CampaignState _state;
    private PlannedRound[] _planned = [];
    private long? _plannedIterations;

    /// <summary><paramref name="options"/> must have been through <see cref="Resolve"/>.</summary>
    public Campaign(SearchProblem problem, SolveOptions options, CampaignState? state = null)
    {
        (_problem, _options) = (problem, options);
        IEnumerable<int> days = Enumerable.Range(0, problem.Days);
        Islands = [.. days.SelectMany(day => options.Islands.Select((kind, place) => new IslandSpec((day * Mix) + place, kind, day)))];
        _budget = new Budget(options, Islands.Count, problem.Problem.Customers.Count, problem.Problem.Objectives.Count > 1);
        _planners = [.. days.Select(day => new RoundPlanner(problem.Day(day), options, _budget,
            PlanMapping.Starting(options.From, problem, day), Rng.Derive(~(ulong)problem.Seed, (ulong)day)))];
        _evaluations = [.. days.Select(day => new Lazy<FullEvaluation>(() => new(problem.Day(day))))];
        DayState Fresh(RoundPlanner planner) =>
            new([], new Candidate?[planner.Teams.Plans], [], [.. options.Islands.Select(_ => new IslandRecord(Rank.Worst))]);
        DayState Restored(DayState saved, int day) => saved with
        {
            // Another release may have formed other teams.
            CurrentPlans = [.. Enumerable.Range(0, _planners[day].Teams.Plans).Select(saved.CurrentPlans.ElementAtOrDefault)
                .Select(plan => problem.Day(day).CanServe(plan?.GiantTour() ?? []) ? plan : null)],
        };
        _state = state is null ? new(0, 0, [.. _planners.Select(Fresh)], []) : state with { Days = [.. state.Days.Select(Restored)] };
    }

    public IReadOnlyList<IslandSpec> Islands { get; }

    public IReadOnlyList<TracePoint> Trace => _state.Trace;

    /// <summary>How many islands each day has.</summary>
    private int Mix => _options.Islands.Count;

    /// <summary>Checks the options and fills in the default time and islands.</summary>
    /// <exception cref="InputException">An option cannot be used.</exception>
    public static SolveOptions Resolve(Problem problem, SolveOptions options) => Defaults.Apply(problem, options);

    /// <summary>False until every day has a plan, however little time there is.</summary>
    public bool IsFinished(TimeSpan elapsed) =>
        _state.Days.All(day => day.Archive.Length > 0) && _budget.IsSpent(elapsed, _state.Iterations);

    /// <summary>One assignment per island. After a restore, call it again for a round that was not merged.</summary>
    public IReadOnlyList<Assignment> NextRound(TimeSpan elapsed)
    {
        bool patches = _planners.Zip(_state.Days).Any(day => day.First.Teams.Patch && !day.Second.Cooling.BreedsNext);
        Round round = _budget.Next(_state.Round, elapsed, _state.Iterations, patches);
        _plannedIterations = round.Template.UntilIterations;
        _planned = [.. _planners.Select((planner, day) => planner.Plan(_state.Days[day], round))];
        return [.. _planned.SelectMany(day => day.Assignments).Select((assignment, island) => assignment with { Island = island })];
    }

    /// <summary>Ends the round. A null report is an island that did not answer. True if the archive changed.</summary>
    public bool Merge(IReadOnlyList<IslandReport?> reports, TimeSpan elapsed)
    {
        long iterations = _plannedIterations ?? _state.Iterations;
        Improvements improvements = _state.Improvements;
        var days = new DayState[_planned.Length];
        foreach ((int day, PlannedRound round) in _planned.Index())
        {
            var merger = new RoundMerger(_problem.Day(day), _options, _planners[day].Teams, _evaluations[day], round);
            days[day] = merger.Merge([.. reports.Skip(day * Mix).Take(Mix)]);
            improvements = merger.Gains.Aggregate(improvements, (known, gain) =>
                known.With(new Improvement(elapsed.TotalSeconds, day, gain.Source, Reported(day, gain.Cost)), gain.Saving));
        }

        bool changed = days.Zip(_state.Days).Any(pair => pair.First.Archive != pair.Second.Archive);
        _state = new(_state.Round + 1, iterations, days, Traced(days, elapsed)) { Improvements = improvements };
        return changed;
    }

    public SolveProgress Progress(TimeSpan elapsed)
    {
        DayState first = _state.Days[0];
        Candidate[] front = Array.FindAll(first.Archive, plan => plan.IsFeasible && _problem.Day(0).Unservable == 0);
        double[][] points = FrontGeometry.Losses(front, _problem.Problem.Objectives);
        double?[] costs = [.. _state.Days.Select((day, index) => Reported(index, Candidate.Cheapest(day.Archive)))];
        return new SolveProgress
        {
            Elapsed = elapsed,
            Fraction = _budget.Used(elapsed, _state.Iterations),
            BestCost = costs.Contains(null) ? null : costs.Sum(),
            Front = [.. points.Select(point => Array.ConvertAll(point, Math.Abs))],
            Hypervolume = first.Box is [var low, var high] ? FrontGeometry.Hypervolume(points, low, high) : null,
            Islands = [.. Islands.Select(spec => Progress(spec, _state.Days[spec.Period].Islands[spec.Index % Mix]))],
        };
    }

    /// <summary>Cheap: the state is immutable.</summary>
    public CampaignState Save() => _state;

    /// <summary>A cost as the verifier will count it. Null where a required visit cannot be served, so no plan is feasible.</summary>
    private double? Reported(int day, double? cost) => _problem.Day(day).Unservable == 0 ? cost + _problem.Day(day).UnservableCost : null;

    private IslandProgress Progress(IslandSpec spec, IslandRecord island) => new()
    {
        Kind = spec.Kind,
        Period = _problem.Problem.Periods.ElementAtOrDefault(spec.Period)?.Id,
        Iterations = island.Iterations,
        Scenarios = island.Scenarios,
        BestCost = Reported(spec.Period, island.BestCost),
        MigrantsSent = island.MigrantsSent,
        MigrantsAccepted = island.MigrantsAccepted + island.PlansAdopted,
    };

    /// <summary>Adds a point for each island that has improved. A full trace drops every other point, but no island's last.</summary>
    private TracePoint[] Traced(DayState[] days, TimeSpan elapsed)
    {
        double? Cost(DayState[] of, IslandSpec spec) => Reported(spec.Period, of[spec.Period].Islands[spec.Index % Mix].BestCost);
        TracePoint[] trace = [.. _state.Trace, .. Islands.Where(spec => Cost(days, spec) != Cost(_state.Days, spec))
            .Select(spec => new TracePoint(elapsed.TotalSeconds, spec.Index, spec.Kind, Cost(days, spec)!.Value))];
        return trace.Length <= MostTracePoints + Islands.Count ? trace
            : [.. trace.GroupBy(point => point.Island).SelectMany(points => points.Reverse().Where((_, age) => age % 2 == 0))
                .OrderBy(point => point.Seconds)];
    }
}
