namespace Islands.Search.Recipes.Engine;

/// <summary>Ways to choose the survivors. Each returns them best first.</summary>
internal static class Replacement
{
    public static List<Candidate> Ranked(IEnumerable<Candidate> plans, Weights weights) =>
        [.. plans.OrderBy(plan => (plan.MissedPriority, plan.Missing, plan.Shortfall, weights.Score(plan.Figures)))];

    /// <summary>The best plans, without clones. Plans that score the same count as clones, which also catches mirrored routes.</summary>
    public static List<Candidate> BestDistinct(IEnumerable<Candidate> plans, int size, Weights weights)
    {
        var survivors = new List<Candidate>();
        foreach (Candidate plan in Ranked(plans, weights))
        {
            if (survivors.Count < size && (survivors.Count == 0 || survivors[^1].RankBy(weights).Beats(plan.RankBy(weights))))
            {
                survivors.Add(plan);
            }
        }

        return survivors;
    }

    /// <summary>The best newcomers take the places of as many of the worst members, whatever they score.</summary>
    public static List<Candidate> Worst(
        IEnumerable<Candidate> members, IEnumerable<Candidate> newcomers, int size, int replaced, Weights weights) =>
        Ranked([.. Ranked(members, weights).Take(size - replaced), .. Ranked(newcomers, weights).Take(replaced)], weights);

    /// <summary>
    /// Chu and Beasley's rule. A child that differs from every member in at least <paramref name="diversity"/> visits replaces
    /// the worst, if it is better. One that does not gets in by aspiration only: it must beat the worst of the elite and
    /// all the members that it resembles, and replaces those.
    /// </summary>
    public static List<Candidate> Diverse(List<Candidate> members, Candidate child, int size, int elite, int diversity, Weights weights)
    {
        bool Beats(Candidate member) => child.RankBy(weights).Beats(member.RankBy(weights));
        if (members.Count >= size && !Beats(members[^1]))
        {
            return members;
        }

        HashSet<(int, int)> legs = [.. Legs(child)];
        List<Candidate> alike = members.FindAll(member => Differences(legs, member) < diversity);
        bool admitted = alike.Count == 0 || (Beats(members[Math.Min(elite, members.Count) - 1]) && alike.TrueForAll(Beats));
        return admitted ? [.. Ranked([.. members.Except(alike), child], weights).Take(size)] : members;
    }

    /// <summary>How many visits are followed by another one in the two plans.</summary>
    private static int Differences(HashSet<(int, int)> legs, Candidate other) =>
        Math.Max(legs.Count, other.Routes.Sum(route => route.Stops.Length)) - Legs(other).Count(legs.Contains);

    private static IEnumerable<(int, int)> Legs(Candidate plan) =>
        plan.Routes.SelectMany(route => route.Stops.Select((node, i) => (node, i + 1 < route.Stops.Length ? route.Stops[i + 1] : -1)));
}
