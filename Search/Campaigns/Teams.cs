namespace Islands.Search.Campaigns;

/// <summary>Groups annealers into teams. The members of a team work on one plan, each on a part or by <see cref="Patching"/>.</summary>
internal sealed class Teams
{
    private readonly Instance _instance;
    private readonly int _mostParts;

    /// <param name="annealers">The places in the mix of those that work in the round.</param>
    /// <param name="perCycle">How many annealers it takes to give a plan one whole cooling cycle within the budget.</param>
    public Teams(int[] annealers, Instance instance, TeamLimits limits, double perCycle)
    {
        ((bool divisible, int parts, double routes), int visits) = (limits, instance.Servable.Length);

        // Patches are lost to collisions, so patching pays only where it puts more annealers on a plan than parts do.
        PatchingParameters tuned = Parameters.Patching;
        double useful = Math.Min(tuned.Cycles * perCycle, Math.Max(tuned.LeastMembers, routes * tuned.MembersPerRoute));
        double size = Math.Min(annealers.Length, useful);
        Patch = divisible && visits >= tuned.LeastVisits && size >= Math.Max(tuned.LeastMembers, tuned.MembersPerPart * parts);
        Members = Divide(annealers, Patch ? (int)Math.Round(annealers.Length / size) : (annealers.Length + parts - 1) / parts);
        (_instance, _mostParts) = (instance, Patch ? Math.Clamp(visits / tuned.VisitsPerPart, 1, parts) : parts);
    }

    /// <summary>Places in the mix, by team.</summary>
    public int[][] Members { get; }

    /// <summary>How many current plans there are. A mix without annealers has one for the search at mean values.</summary>
    public int Plans => Math.Max(1, Members.Length);

    /// <summary>Whether several members share each part.</summary>
    public bool Patch { get; }

    /// <summary>The members of a team, by the part that they work on.</summary>
    public int[][] ByPart(int[] members) => Divide(members, Math.Min(members.Length, _mostParts));

    /// <summary>Turns a team's assignment into one for each of its members, in their order.</summary>
    /// <param name="penalties">Those of its last round.</param>
    public IEnumerable<Assignment> Share(Assignment common, int[] members, ByRule? penalties, Rng rng)
    {
        if (members.Length == 1 || common.Relaxation == Relaxation.Elimination)
        {
            return members.Select(_ => common);
        }

        int[][] groups = ByPart(members);
        IEnumerable<Assignment> parts = groups.Length == 1 ? [common]
            : Partition.Divide(common.Start!, groups.Length, _instance, rng).Select(part => common with
            {
                Start = part.Routes,
                Part = part.Part,
                Parts = groups.Length,
                MostRoutes = common.MostRoutes is null ? null : part.Routes.Length,
            });
        return !Patch ? parts : parts.Zip(groups).SelectMany(
            part => Patching.Spread(part.First.Visits(_instance), part.Second.Length, _instance, rng),
            (part, focus) => part.First with { Focus = focus, Penalties = penalties });
    }

    private static int[][] Divide(int[] islands, int count) =>
        [.. Enumerable.Range(0, count).Select(group => islands[(group * islands.Length / count)..((group + 1) * islands.Length / count)])];
}
