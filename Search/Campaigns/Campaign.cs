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

    // By day and place in the mix: the island's index.
    private readonly int[][] _indices;
    private readonly Lazy<FullEvaluation>[] _evaluations;
    private CampaignState _state;
    private PlannedRound[] _planned = [];
    private long? _plannedIterations;

    /// <param name="options">As the campaign began. They must have been through <see cref="Resolve"/>.</param>
    /// <param name="threads">How many it has now, if that may have changed.</param>
    public Campaign(SearchProblem problem, SolveOptions options, CampaignState? state = null, int? threads = null)
    {
        int began = options.Islands.Count;
        options = Growth.Apply(options, problem.Days, threads ?? options.Threads, had: state?.Days[0].Islands.Length ?? began);
        (_problem, _options) = (problem, options);

        // Added islands come after all others, so that no index changes.
        int IndexOf(int day, int place) => place < began ? (day * began) + place : (place * problem.Days) + day;
        IEnumerable<int> days = Enumerable.Range(0, problem.Days);
        _indices = [.. days.Select(day => options.Islands.Select((_, place) => IndexOf(day, place)).ToArray())];
        Islands = [.. days.SelectMany(day => _indices[day].Zip(options.Islands, (index, kind) => new IslandSpec(index, kind, day)))
            .OrderBy(spec => spec.Index)];

        TeamLimits[] limits = [.. days.Select(day => TeamLimits.For(problem.Day(day), options.Topology))];
        Turns[] turns = [.. days.Select(day => new Turns(options, problem.Days, limits[day], problem.Day(day).Nodes.Length))];
        _budget = new Budget(
            options, Islands.Count - turns.Sum(day => day.Waiting), problem.Problem.Customers.Count, problem.Problem.Objectives.Count > 1);
        _planners = [.. days.Select(day => new RoundPlanner(problem.Day(day), options, _budget, limits[day], turns[day],
            PlanMapping.Starting(options.From, problem, day), Rng.Derive(~(ulong)problem.Seed, (ulong)day)))];
        _evaluations = [.. days.Select(day => new Lazy<FullEvaluation>(() => new(problem.Day(day))))];

        // Another release, or other threads, may have formed other teams.
        state ??= new(0, 0, [.. days.Select(_ => new DayState([], [], [], []))], []);
        DayState Fitted(DayState saved, int day) => saved with
        {
            CurrentPlans = [.. Enumerable.Range(0, _planners[day].TeamsIn(0).Plans).Select(saved.CurrentPlans.ElementAtOrDefault)
                .Select(plan => problem.Day(day).CanServe(plan?.GiantTour() ?? []) ? plan : null)],
            Islands = [.. options.Islands.Select((_, place) => saved.Islands.ElementAtOrDefault(place) ?? new IslandRecord(Rank.Worst))],
        };
        _state = state with { Days = [.. state.Days.Select(Fitted)] };
    }

    public IReadOnlyList<IslandSpec> Islands { get; }

    public IReadOnlyList<TracePoint> Trace => _state.Trace;

    /// <summary>The threads that its rounds are planned for.</summary>
    public int Threads => _options.Threads;

    /// <summary>Checks the options and fills in the default time and islands.</summary>
    /// <exception cref="InputException">An option cannot be used.</exception>
    public static SolveOptions Resolve(Problem problem, SolveOptions options) => Defaults.Apply(problem, options);

    /// <summary>False until every day has a plan, however little time there is.</summary>
    public bool IsFinished(TimeSpan elapsed) =>
        _state.Days.All(day => day.Archive.Length > 0) && _budget.IsSpent(elapsed, _state.Iterations);

    /// <summary>One assignment per island. After a restore, call it again for a round that was not merged.</summary>
    public IReadOnlyList<Assignment> NextRound(TimeSpan elapsed)
    {
        Teams[] teams = [.. _planners.Select(planner => planner.TeamsIn(_state.Round))];
        bool patches = teams.Zip(_state.Days).Any(day => day.First.Patch && !day.Second.Cooling.BreedsNext);
        int plans = teams.Sum(day => day.Members.Length) + Islands.Count(spec => spec.Kind != IslandKinds.Annealing);
        Round round = _budget.Next(_state.Round, elapsed, _state.Iterations, patches, plans);
        _plannedIterations = round.Template.UntilIterations;
        _planned = [.. _planners.Select((planner, day) => planner.Plan(_state.Days[day], round))];
        return [.. ByIsland(day => _planned[day].Assignments).Select((assignment, island) => assignment with { Island = island })];
    }

    /// <summary>Ends the round. A null report is an island that rested or did not answer. True if the archive changed.</summary>
    public bool Merge(IReadOnlyList<IslandReport?> reports, TimeSpan elapsed)
    {
        long iterations = _plannedIterations ?? _state.Iterations;
        Improvements improvements = _state.Improvements;
        var days = new DayState[_planned.Length];
        foreach ((int day, PlannedRound round) in _planned.Index())
        {
            var merger = new RoundMerger(_problem.Day(day), _options, _evaluations[day], round);
            days[day] = merger.Merge([.. _indices[day].Select(island => reports[island])]);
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
            Islands = [.. Islands.Zip(ByIsland(day => _state.Days[day].Islands), Progress)],
        };
    }

    /// <summary>Cheap: the state is immutable.</summary>
    public CampaignState Save() => _state;

    /// <summary>Puts what each day has by place in the mix into the order of the islands.</summary>
    private T[] ByIsland<T>(Func<int, T[]> ofDay)
    {
        var all = new T[Islands.Count];
        foreach ((int island, T item) in _indices.SelectMany((indices, day) => indices.Zip(ofDay(day))))
        {
            all[island] = item;
        }

        return all;
    }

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
        IslandRecord[] before = ByIsland(day => _state.Days[day].Islands), after = ByIsland(day => days[day].Islands);
        double? Cost(IslandRecord[] of, IslandSpec spec) => Reported(spec.Period, of[spec.Index].BestCost);
        TracePoint[] trace = [.. _state.Trace, .. Islands.Where(spec => Cost(after, spec) != Cost(before, spec))
            .Select(spec => new TracePoint(elapsed.TotalSeconds, spec.Index, spec.Kind, Cost(after, spec)!.Value))];
        return trace.Length <= MostTracePoints + Islands.Count ? trace
            : [.. trace.GroupBy(point => point.Island).SelectMany(points => points.Reverse().Where((_, age) => age % 2 == 0))
                .OrderBy(point => point.Seconds)];
    }
}
