using Islands.Routing;

namespace Islands.Search;

/// <summary>Folds the reports of one day's islands into its state, always in the islands' order.</summary>
internal sealed class RoundMerger(Instance instance, int[][] teams, Topology topology)
{
    private const double MeritMemory = 0.95;
    private const int RoundsBeforeBox = 3;

    private readonly Weights _weights = Weights.For(instance.Problem.Objectives[0], instance.Scales);
    private readonly Archive _archive = new(instance);

    /// <summary>A null report is an island that did not answer. The state keeps its archive's array if nothing improved it.</summary>
    public DayState Merge(PlannedRound round, IslandReport?[] reports)
    {
        DayState state = round.State;
        _archive.Restore(state.Archive);
        Candidate?[] walkers = [.. state.Walkers];
        Candidate? meanPlan = state.MeanPlan;
        IslandRecord[] islands = [.. state.Islands.Zip(reports, Count)];
        bool improved = false;

        IEnumerable<int[]> loners = Enumerable.Range(0, reports.Length).Except(teams.SelectMany(members => members))
            .Select(island => new[] { island });
        foreach ((int group, int[] members) in teams.Concat(loners).Index())
        {
            Assignment assignment = round.Assignments[members[0]];
            (Candidate? walker, Candidate[] elites) = assignment.Part is null
                ? (reports[members[0]]?.Walker, reports[members[0]]?.Elites ?? [])
                : JoinParts(members, round.Assignments, reports);
            if (walker is not null && !assignment.Strict && (group < teams.Length || teams.Length == 0))
            {
                walkers[Math.Min(group, walkers.Length - 1)] = walker;
            }

            if (assignment.Job == Job.SearchAtMeanValues)
            {
                meanPlan = Best([meanPlan, .. elites], assignment.Weights);
                continue;
            }

            bool gained = elites.Aggregate(false, (any, plan) => Offer(plan) || any);
            improved |= gained;
            islands = gained ? [.. islands.Select(island => island with { Champion = false })] : islands;
            foreach (int member in members)
            {
                islands[member] = Credit(islands[member], elites, gained);
            }
        }

        Candidate[] archive = improved ? [.. _archive.Plans] : state.Archive;
        return state with
        {
            Archive = archive,
            MeanPlan = meanPlan,
            Walkers = walkers,
            Islands = islands,
            Box = state.Box ?? Box(archive, round.Assignments[0].Round)
        };
    }

    private static IslandRecord Count(IslandRecord island, IslandReport? report) => report is null ? island : island with
    {
        Pace = report.Iterations > island.Iterations ? report.Iterations - island.Iterations : island.Pace,
        Iterations = Math.Max(island.Iterations, report.Iterations),
        Scenarios = Math.Max(island.Scenarios, report.Scenarios),
        MigrantsAccepted = Math.Max(island.MigrantsAccepted, report.MigrantsAccepted),
    };

    private static Candidate? Best(IEnumerable<Candidate?> plans, Weights weights) =>
        plans.OfType<Candidate>().Aggregate((Candidate?)null,
            (best, plan) => best is null || plan.StandingBy(weights).Beats(best.StandingBy(weights)) ? plan : best);

    private bool Offer(Candidate plan)
    {
        Candidate? child = topology != Topology.None && Recombination.Suits(instance) && plan.IsFeasible
            && _archive.Plans is [{ IsFeasible: true } best]
            ? new Recombination(instance, _weights).Combine(best, plan)
            : null;
        return _archive.Offer(child ?? plan);
    }

    private IslandRecord Credit(IslandRecord island, Candidate[] elites, bool gained) => island with
    {
        BestCost = elites.Where(plan => plan.IsFeasible).Select(plan => (double?)plan.Figures.Cost()).Append(island.BestCost).Min(),
        Emigrant = Best([island.Emigrant, .. elites], _weights),
        Latest = Best(elites, _weights)?.StandingBy(_weights) ?? Standing.Worst,
        Merit = (MeritMemory * island.Merit) + (gained ? 1 - MeritMemory : 0),
        Champion = gained || island.Champion,
    };

    /// <summary>A part that was not worked on stays as it was handed out.</summary>
    private (Candidate? Walker, Candidate[] Elites) JoinParts(int[] members, Assignment[] assignments, IslandReport?[] reports)
    {
        var walkers = new List<Candidate>();
        var bests = new List<Candidate>();
        foreach (int member in members)
        {
            Candidate walker = reports[member]?.Walker ?? Untouched(assignments[member]);
            walkers.Add(walker);
            bests.Add(reports[member]?.Elites.FirstOrDefault() ?? walker);
        }

        Candidate best = Partition.Join(bests);
        return (Partition.Join(walkers), best.IsDrivable ? [best] : []);
    }

    private Candidate Untouched(Assignment assignment) => Appraiser.For(instance, assignment.Job == Job.SearchAtMeanValues)
        .Plan(assignment.Start!, [.. assignment.Start!.SelectMany(tour => tour.Stops), .. assignment.Part!.Loose]);

    /// <summary>
    /// Fixed once the front has a few rounds behind it, with room on all sides, so that later volumes compare.
    /// </summary>
    private double[][]? Box(Candidate[] archive, int round)
    {
        IReadOnlyList<Objective> objectives = instance.Problem.Objectives;
        if (objectives.Count == 1 || archive.Length == 0 || !archive[0].IsFeasible || round < RoundsBeforeBox)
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
