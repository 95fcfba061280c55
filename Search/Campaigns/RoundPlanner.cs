namespace Islands.Search.Campaigns;

/// <summary>A round of one day as it was handed out: an assignment per island of the mix, and the state that goes with them.</summary>
/// <param name="Teams">The annealers that work in it.</param>
/// <param name="Finishes">Whether its best plans are cold enough to breed from.</param>
internal sealed record PlannedRound(Assignment[] Assignments, DayState State, Teams Teams, bool Finishes = false);

/// <summary>Decides what each island of one day does next. The same state and round always give the same assignments.</summary>
internal sealed class RoundPlanner(
    Instance instance, SolveOptions options, Budget budget, TeamLimits limits, Turns turns, StoredRoute[]? start, ulong seed)
{
    private const int MostVisitsForOwnStarts = 2000;

    private readonly IReadOnlyList<string> _kinds = options.Islands;
    private readonly int[] _populations =
        [.. Enumerable.Range(0, options.Islands.Count).Where(island => options.Islands[island] != IslandKinds.Annealing)];
    private readonly CoolingCycle _cycle = CoolingCycle.For(instance);
    private readonly Weights _weights = Weights.For(instance.Problem.Objectives[0], instance.Scales);

    // Null where no routes are eliminated.
    private readonly EliminationStage? _elimination = RouteElimination.Suits(instance) ? new(instance) : null;

    private static CooperationParameters Tuned => Parameters.Cooperation;

    private bool SeeksFront => instance.Problem.Objectives.Count > 1;

    /// <summary>The teams differ from round to round only in who has their seats.</summary>
    public Teams TeamsIn(int round) =>
        new(turns.In(round), instance, limits, perCycle: _cycle.Effort * instance.Servable.Length / budget.ExpectedIterations);

    public PlannedRound Plan(DayState state, Round round)
    {
        var rng = new Rng(Rng.Derive(seed, (ulong)round.Number));
        Teams seated = TeamsIn(round.Number);
        state = turns.HandOn(state, round.Number);
        round = round with { Template = round.Template with { Weights = _weights } };
        Assignment[] assignments = [.. Enumerable.Repeat(round.Template with { Job = Job.Rest }, _kinds.Count)];
        if (state.Archive.Length == 0)
        {
            return new PlannedRound(Constructing(assignments, seated), state, seated);
        }

        double meanEnd = instance.Scenarios is null ? 0 : Tuned.MeanValueShare, endsEnd = meanEnd + (SeeksFront ? Tuned.FrontEndsShare : 0);
        double stage = round.From < meanEnd ? meanEnd : round.From < endsEnd ? endsEnd : 1;
        state = state with { Elimination = _elimination?.Progress(state, round) };
        stage = state.Elimination is { IsOver: false } ? _elimination!.End : stage;
        bool atMeanValues = stage == meanEnd;
        if (!atMeanValues && state.Cooling.Stage == meanEnd && Construction.HoldsBack(instance))
        {
            // The plan for mean values has too few routes to go on from.
            state = state with { CurrentPlans = new Candidate?[state.CurrentPlans.Length] };
        }

        int[][] teams = atMeanValues && seated.Members.Length == 0 ? [[0]] : seated.Members;
        bool mayBreed = stage == 1 && state.Archive[0].IsFeasible && Breeding.Suits(instance, options.Topology);
        CoolingCycle cycle = seated.Patch ? _cycle with { Hottest = Parameters.Patching.Heat * _cycle.Hottest } : _cycle;
        CoolingStep step = state.Cooling.Through(round, stage, Effort(state, round, teams), cycle, mayBreed);
        (Cooling cooling, bool breeds) = (step.After, step.RoundsToBreeding == 0);
        var migration = new Migration(options.Topology, _weights, seated.Members);
        state = mayBreed && cooling.Reheats && cooling.Cycle != state.Cooling.Cycle ? Breeding.Reheat(state, rng) : state;
        state = migration.Resample(state, cooling, mayAdopt: stage == 1 && !SeeksFront && !breeds);

        // Beside annealers, a population gets half of an annealer's time at most.
        double bestRate = Math.Max(1e-9, _populations.Concat(turns.In(round.Number)).Max(island => state.Islands[island].SuccessRate))
            * (turns.Seats > 0 ? 2 : 1);
        foreach (int island in _populations)
        {
            assignments[island] = ForPopulation(island, state.Islands[island].SuccessRate / bestRate, state, round);
        }

        FrontTask?[] tasks = [.. teams.Select((_, team) => state.Tasks.ElementAtOrDefault(team))];
        foreach ((int team, int[] members) in teams.Index())
        {
            ByRule? penalties = state.Islands[members[0]].TeamPenalties;
            Assignment common = round.Template with
            {
                Job = atMeanValues ? Job.SearchAtMeanValues : Job.Search,
                Weights = !SeeksFront ? _weights : atMeanValues ? Weights.Cost : EndWeights(team + cooling.Cycle),
                Start = (state.CurrentPlans[team] ?? state.Archive[0]).Routes,
                Temperature = step.Temperature,
                Front = SeeksFront ? state.Archive : [],
                Samples = Breeding.Samples(step, seated.Patch),
                Penalties = turns.AreTaken ? penalties : null,
                FreesMemory = turns.FreesMemory,
            };
            if (SeeksFront && stage == 1 && state.Archive[0].IsFeasible)
            {
                FrontTask task = tasks[team] is { IsDone: false } begun ? begun : FrontTasks.Draw(state.Archive, round, instance, rng);
                common = task.Assign(common, movesPlans: options.Topology != Topology.None);
                tasks[team] = task with { RoundsDone = task.RoundsDone + 1 };
            }

            common = state.Archive[0].IsFeasible || atMeanValues ? common : WhileIncomplete(common, state, team, round);
            common = state.Elimination is null ? common
                : state.Elimination.IsOver ? _elimination!.After(common, state, team)
                : EliminationStage.During(common, state);
            Assignment Breed(int member) => new Breeding(instance, _weights).Assign(
                common with { Allowance = (long)(step.RoundsLeft * Iterations(state, round, member)) }, state, member + round.Number, rng);
            IEnumerable<Assignment> shared = breeds ? members.Select(Breed) : seated.Share(common, members, penalties, rng);
            foreach ((int member, Assignment assignment) in members.Zip(shared))
            {
                assignments[member] = turns.AreTaken ? assignment with { IterationsDone = state.Islands[member].Iterations } : assignment;
            }
        }

        if (round.Number % Tuned.RoundsPerMigration == 0)
        {
            state = migration.SendEmigrants(state, assignments, _kinds);
        }

        return new PlannedRound(assignments, state with { Cooling = cooling, Tasks = tasks }, seated, Finishes: step.RoundsToBreeding <= 1);
    }

    /// <summary>On a small problem each team builds a first plan of its own.</summary>
    private Assignment[] Constructing(Assignment[] assignments, Teams teams)
    {
        bool eachTeam = teams.Members.Length > 0 && instance.Servable.Length <= MostVisitsForOwnStarts;
        TimeSpan? limit = Construction.AlwaysFinishes(instance) ? null : assignments[0].TimeLeft;
        foreach (int island in eachTeam ? teams.Members.Select(team => team[0]) : [0])
        {
            assignments[island] = assignments[island] with { Job = Job.Construct, Start = start, Duration = limit };
        }

        return assignments;
    }

    /// <summary>
    /// Penalties lead to a complete plan if there is one. In case there is none, every third round improves the best partial plan.
    /// Once it is clear that there is none, the search turns to choosing whom to leave out.
    /// </summary>
    private Assignment WhileIncomplete(Assignment common, DayState state, int team, Round round)
    {
        (SelectionParameters tuned, Candidate best) = (Parameters.Selection, state.Archive[0]);
        bool selects = (instance.HasSchedule || instance.HasPriorities) && round.From >= tuned.Patience
            && best.Missing > 1 + (tuned.FewMissing * instance.Servable.Length);
        if (selects ? round.From >= tuned.Polishing : round.Number % 3 == 0)
        {
            return common with { Relaxation = Relaxation.None, Start = best.Routes };
        }

        StoredRoute[]? partial = state.CurrentPlans[team] is { Missing: > 0 } ? common.Start : best.Routes;
        return selects ? common with { Relaxation = Relaxation.Selection, Start = partial } : common;
    }

    /// <summary>Iterations per visit that the first team's plan gets in a round.</summary>
    private double Effort(DayState state, Round round, int[][] teams) =>
        teams.Length == 0 ? 1 : teams[0].Sum(island => Iterations(state, round, island)) / Math.Max(1, instance.Servable.Length);

    /// <summary>What an island can be expected to do in a round.</summary>
    private double Iterations(DayState state, Round round, int island) =>
        round.Template.UntilIterations is not null ? (round.To - round.From) * options.Iterations!.Value
        : state.Islands[island].RoundIterations is > 0 and var done ? done
        : Budget.GuessedSpeed * round.Template.Duration!.Value.TotalSeconds;

    private Weights EndWeights(int turn) =>
        Weights.For(instance.Problem.Objectives[turn % instance.Problem.Objectives.Count], instance.Scales);

    /// <summary>The assignment of an island with a population. Its share of a thread follows how often it improves the archive.</summary>
    private Assignment ForPopulation(int island, double share, DayState state, Round round)
    {
        TimeSpan slice = TimeSpan.FromMilliseconds(Math.Min(20, round.Template.Slice.TotalMilliseconds));
        Assignment assignment = round.Template with { Job = Job.Search, Slice = slice * Math.Max(Tuned.LeastShare, share) };
        if (round.Number == 1 && start is not null)
        {
            assignment = assignment with { Migrants = [state.Archive[0]] };
        }

        if (!SeeksFront)
        {
            return assignment;
        }

        // A population needs several rounds to follow a change of weights.
        var rng = new Rng(Rng.Derive(Rng.Derive(~seed, (ulong)island), (ulong)(round.Number / (2 * Tuned.RoundsPerMigration))));
        FrontTask task = FrontTasks.Draw(state.Archive, round, instance, rng);
        return assignment with { Weights = task.Weights, Front = options.Topology == Topology.None ? [] : state.Archive };
    }
}
