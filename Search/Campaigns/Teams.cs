namespace Islands.Search.Campaigns;

/// <summary>Groups annealers into teams. The members of a team work on one plan, each on a part or by <see cref="Patching"/>.</summary>
internal sealed class Teams
{
    /// <param name="annealers">Their places in the mix.</param>
    /// <param name="instance">Decides how many parts a plan has.</param>
    /// <param name="topology">With none, each annealer is a team.</param>
    /// <param name="wanted">How many annealers it takes to give a plan one whole cooling cycle within the budget.</param>
    public Teams(int[] annealers, Instance instance, Topology topology, double wanted)
    {
        // Parts could not agree on serving all pieces of an order or none, nor on one route for mates that they both may choose.
        bool divisible = topology != Topology.None && instance.Problem is { MinProfit: null, Objectives: [not Objective.LongestRoute] }
            && instance.Requests is { HasPieces: false } and not { HasMates: true, HasAlternatives: true };
        int visits = instance.Servable.Length;
        double routes = ExpectedRoutes(instance), parts = Math.Min(visits / Tuned.LeastVisitsPerPart, routes / Tuned.LeastRoutesPerPart);
        int mostParts = divisible ? (int)Math.Max(1, parts) : 1;

        // Patches are lost to collisions, so patching pays only where it puts far more annealers on a plan than parts do.
        double patchers = Math.Min(Math.Min(annealers.Length, wanted), Math.Max(Tuned.LeastPatchers, routes / Tuned.RoutesPerPatcher));
        Patch = divisible && visits >= Tuned.LeastVisitsPatched
            && patchers >= Math.Max(Tuned.LeastPatchers, Tuned.PatchersPerPart * mostParts);
        int count = Patch ? (int)Math.Round(annealers.Length / patchers) : (annealers.Length + mostParts - 1) / mostParts;
        Members = [.. Enumerable.Range(0, count)
            .Select(team => annealers[(team * annealers.Length / count)..((team + 1) * annealers.Length / count)])];
        Parts = Patch ? Math.Clamp(visits / Tuned.VisitsPerPatchedPart, 1, mostParts) : mostParts;
    }

    /// <summary>Places in the mix, by team.</summary>
    public int[][] Members { get; }

    /// <summary>Whether several members share each part.</summary>
    public bool Patch { get; }

    /// <summary>The most parts that a plan is cut into.</summary>
    public int Parts { get; }

    private static CooperationParameters Tuned => Parameters.Cooperation;

    /// <summary>The members of a team, by the part that they work on.</summary>
    public int[][] ByPart(int[] members)
    {
        int count = Math.Min(members.Length, Parts);
        return [.. Enumerable.Range(0, count).Select(part => members[(part * members.Length / count)..((part + 1) * members.Length / count)])];
    }

    private static double ExpectedRoutes(Instance instance)
    {
        double routes = instance.Demand([.. instance.Servable.Where(node => !instance.Requests.IsSpare(node))])
            / Math.Max(1e-9, instance.Types.Max(type => type.Capacity));

        // With windows or limits, routes end long before they are full.
        bool limited = instance.HasWindows
            || (instance.Features & (Features.Deadlines | Features.MaxDistance | Features.MaxDuration)) != 0;
        return Math.Min(Math.Max(routes, limited ? instance.Servable.Length / 50.0 : 0), instance.Types.Sum(type => (double)type.Count));
    }
}
