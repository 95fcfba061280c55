namespace Islands.Search.Campaigns;

/// <summary>Folds the reports of one day's islands into its state, always in the islands' order.</summary>
internal sealed class RoundMerger(Instance instance, SolveOptions options, Lazy<FullEvaluation> evaluation, PlannedRound round)
{
    private const int RoundsBeforeBox = 3;

    private readonly Weights _weights = Weights.For(instance.Problem.Objectives[0], instance.Scales);
    private readonly Archive _archive = new(instance, plans: round.State.Archive);

    // Only populations take in emigrants.
    private readonly bool _keepsEmigrants = options.Islands.Any(kind => kind != IslandKinds.Annealing);

    /// <summary>What has improved the archive, and the cost of its cheapest feasible plan afterwards.</summary>
    public List<(string Source, double? Cost, double Saving)> Gains { get; } = [];

    /// <summary>A null report is an island that did not answer. The state keeps its archive's array if nothing improved it.</summary>
    public DayState Merge(IslandReport?[] reports)
    {
        (DayState state, Teams teams) = (round.State, round.Teams);
        Candidate?[] currentPlans = [.. state.CurrentPlans];
        Candidate? meanPlan = state.MeanPlan;
        IslandRecord[] islands = [.. state.Islands.Zip(reports, Count)];
        List<Candidate> finished = [];
        int[]? finders = null;
        var merger = new TeamMerger(instance, teams, evaluation, round.Assignments, reports);

        IEnumerable<int[]> others = Enumerable.Range(0, reports.Length).Except(teams.Members.SelectMany(members => members))
            .Where(island => round.Assignments[island].Job != Job.Rest).Select(island => new[] { island });
        foreach ((int group, int[] members) in teams.Members.Concat(others).Index())
        {
            Assignment assignment = round.Assignments[members[0]];
            TeamOutcome outcome = merger.Merge(members);
            Candidate[] elites = [.. outcome.Elites.Select(elite => elite.Plan)];
            islands[members[0]] = islands[members[0]] with { TeamPenalties = outcome.Penalties ?? islands[members[0]].TeamPenalties };
            if (outcome.Current is not null && assignment.Relaxation != Relaxation.None
                && (group < teams.Members.Length || teams.Members.Length == 0))
            {
                currentPlans[Math.Min(group, currentPlans.Length - 1)] = outcome.Current;
            }

            if (assignment.Job == Job.SearchAtMeanValues)
            {
                meanPlan = Candidate.Best([meanPlan, .. elites], assignment.Weights);
                continue;
            }

            bool gained = outcome.Elites.Aggregate(false, (any, elite) => Offer(elite.Plan, elite.Island) || any);
            finished.AddRange(round.Finishes ? elites : []);
            finders = gained ? members : finders;
            foreach (int member in members)
            {
                islands[member] = Credit(islands[member], elites, gained);
            }
        }

        if (finders?.ToHashSet() is { } found)
        {
            islands = [.. islands.Select((island, place) => island with { FoundBest = found.Contains(place) })];
        }

        Candidate[] archive = Gains.Count > 0 ? [.. _archive.Plans] : state.Archive;
        double[][]? box = state.Box ?? Box(archive);
        PooledRoute[] sampled = [.. reports.SelectMany(report => report?.Findings.Routes ?? [])];
        Stock stock = new Breeding(instance, _weights).Add(state.Stock, sampled, round.Finishes ? [.. finished, .. archive] : []);
        state = state with { Archive = archive, MeanPlan = meanPlan, Box = box, Stock = stock };
        return state with { CurrentPlans = currentPlans, Islands = islands };
    }

    private static IslandRecord Count(IslandRecord island, IslandReport? report) => report is null ? island : island with
    {
        RoundIterations = report.Iterations > island.Iterations ? report.Iterations - island.Iterations : island.RoundIterations,
        Iterations = Math.Max(island.Iterations, report.Iterations),
        Scenarios = Math.Max(island.Scenarios, report.Scenarios),
        MigrantsAccepted = Math.Max(island.MigrantsAccepted, report.MigrantsAccepted),
    };

    private string SourceOf(int island) => round.Assignments[island] switch
    {
        { Job: Job.Construct } => Sources.Construction,
        { Job: Job.Breed, Pool: var pool } => pool.Length > 0 ? Sources.Pool : Sources.Crossover,
        { Focus: not null } => Sources.Patching,
        { Part: not null } => Sources.Parts,
        _ => options.Islands[island] == IslandKinds.Annealing ? Sources.Annealing : options.Islands[island],
    };

    private bool Offer(Candidate plan, int island)
    {
        // Recombining is work for every visit, which a large team on a large plan would have to wait for.
        bool affordable = round.Assignments[island].Parts <= 2 || instance.Servable.Length <= Parameters.Breeding.MostVisits;
        Candidate? child = affordable && options.Topology != Topology.None && Recombination.Suits(instance) && plan.IsFeasible
            && _archive.Plans is [{ IsFeasible: true } best]
            ? new Recombination(instance, _weights).Combine(best, plan)
            : null;
        bool taken = Keep(plan, SourceOf(island));
        return (child is not null && Keep(child, Sources.Recombination)) || taken;
    }

    private bool Keep(Candidate plan, string source)
    {
        if (!_archive.Offer(plan))
        {
            return false;
        }

        double? before = Gains.Count > 0 ? Gains[^1].Cost : Candidate.Cheapest(round.State.Archive);
        double? after = Candidate.Cheapest(_archive.Plans);
        Gains.Add((source, after, (before - after) ?? 0));
        return true;
    }

    private IslandRecord Credit(IslandRecord island, Candidate[] elites, bool gained) => island with
    {
        BestCost = ((double?[])[island.BestCost, Candidate.Cheapest(elites)]).Min(),
        Emigrant = _keepsEmigrants ? Candidate.Best([island.Emigrant, .. elites], _weights) : null,
        Latest = Candidate.Best(elites, _weights)?.RankBy(_weights) ?? Rank.Worst,
        SuccessRate = double.Lerp(gained ? 1 : 0, island.SuccessRate, Parameters.Cooperation.SuccessMemory),
    };

    /// <summary>The box of the hypervolume. It is fixed after a few rounds, with a margin, so that later volumes compare.</summary>
    private double[][]? Box(Candidate[] archive)
    {
        IReadOnlyList<Objective> objectives = instance.Problem.Objectives;
        if (objectives.Count == 1 || archive.Length == 0 || !archive[0].IsFeasible || round.Assignments[0].Round < RoundsBeforeBox)
        {
            return null;
        }

        double[][] points = FrontGeometry.Losses(archive, objectives);
        double[] least = FrontGeometry.Least(points), greatest = FrontGeometry.Greatest(points);
        double[] margins =
            [.. least.Zip(greatest, (low, high) => Math.Max(1e-9, Math.Max(high - low, 0.5 * Math.Max(Math.Abs(low), Math.Abs(high)))))];
        return [[.. least.Zip(margins, (low, margin) => low < 0 ? low - margin : Math.Max(0, low - margin))],
            [.. greatest.Zip(margins, (high, margin) => high + margin)]];
    }
}
