namespace Islands.Search.Campaigns;

/// <summary>What a team has made of its plan in a round.</summary>
/// <param name="Current">The plan that it goes on from, if there is a new one.</param>
/// <param name="Elites">Its best plans, each with the member that stands for it.</param>
/// <param name="Penalties">The mean of its members'.</param>
internal sealed record TeamOutcome(Candidate? Current, (Candidate Plan, int Island)[] Elites, ByRule? Penalties = null);

/// <summary>Puts the reports of a team's members together. What a missing report would have changed stays as it was handed out.</summary>
internal sealed class TeamMerger(
    Instance instance, Teams teams, Lazy<FullEvaluation> evaluation, Assignment[] assignments, IslandReport?[] reports)
{
    private SearchContext? _repairs;

    public TeamOutcome Merge(int[] members)
    {
        ByRule[] used = [.. FindingsOf(members).Select(found => found.Penalties).OfType<ByRule>()];
        ByRule? penalties = used.Length == 0 ? null : ByRule.From(rule => Math.Exp(used.Average(one => Math.Log(one[rule]))));
        if (assignments[members[0]] is { Part: null, Focus: null })
        {
            // Members that eliminate routes each have the whole plan. The team goes on from the one that got furthest.
            return new(
                FindingsOf(members).Select(found => found.Current).OfType<Candidate>().MinBy(plan => (plan.Routes.Length, plan.Missing)),
                [.. members.SelectMany(member => reports[member]?.Elites ?? [], (member, plan) => (plan, member))],
                penalties);
        }

        if (used.Length == 0)
        {
            return new(null, []);
        }

        (Candidate Current, Candidate Best)[] parts = [.. teams.ByPart(members).Select(OfPart)];
        Candidate best = Partition.Join([.. parts.Select(part => part.Best)]);
        return new(Partition.Join([.. parts.Select(part => part.Current)]), best.IsDrivable ? [(best, members[0])] : [], penalties);
    }

    private IEnumerable<Findings> FindingsOf(int[] members) => members.Select(member => reports[member]?.Findings ?? default);

    private (Candidate Current, Candidate Best) OfPart(int[] members)
    {
        (Assignment assignment, IslandReport? first) = (assignments[members[0]], reports[members[0]]);
        Candidate current = first?.Findings.Current ?? Priced(assignment.Focus is null ? assignment.Start! : Patched(members), assignment);
        Candidate? best = Candidate.Best([.. first?.Elites ?? [], current.IsDrivable ? current : null], assignment.Weights);
        return (current, best ?? Repaired(current.Routes, assignment));
    }

    /// <summary>Does what a late member would have done last. Its overloaded routes would keep the others' work from the archive.</summary>
    private Candidate Repaired(StoredRoute[] routes, Assignment assignment)
    {
        _repairs ??= new SearchContext(instance, seed: 0);
        _repairs.Deferred.AtMeanValues = assignment.Job == Job.SearchAtMeanValues;
        _repairs.Costs.Use(assignment.Weights);
        _repairs.Solution.Load(routes, assignment.Part);
        return _repairs.Construction.Complete();
    }

    /// <summary>Rents are learnt here and not by the members, whose gains would otherwise count the change of rent.</summary>
    private StoredRoute[] Patched(int[] members)
    {
        Assignment assignment = assignments[members[0]];
        StoredRoute[] routes = Patching.Apply(assignment, FindingsOf(members).SelectMany(found => found.Patches ?? []), instance);
        return Rents.Suit(instance) ? Array.ConvertAll(routes, route => Rents.AfterRound(route, instance)) : routes;
    }

    private Candidate Priced(StoredRoute[] routes, Assignment assignment)
    {
        evaluation.Value.Deferred.AtMeanValues = assignment.Job == Job.SearchAtMeanValues;
        return evaluation.Value.Plan(routes, assignment.Visits(instance));
    }
}
