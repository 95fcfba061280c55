namespace Islands.Search.Campaigns;

/// <summary>
/// Moves plans between islands along the topology. Populations take in their neighbours' best plans. Annealers cannot,
/// since a high temperature would undo a finished plan. Instead a team now and then adopts a neighbour's plan of the same phase.
/// </summary>
internal sealed class Migration(Topology topology, Weights weights, int[][] teams)
{
    private static CooperationParameters Tuned => Parameters.Cooperation;

    /// <summary>Sets the plan that each team goes on from.</summary>
    public DayState Resample(DayState state, Cooling cooling, bool mayAdopt)
    {
        double before = state.Cooling.Phase, now = cooling.Phase;
        bool due = now >= Tuned.FirstResampling && (int)(before * Tuned.Resamplings) != (int)(now * Tuned.Resamplings);
        if (!mayAdopt || topology == Topology.None || !due)
        {
            return state;
        }

        Candidate?[] currentPlans = [.. state.CurrentPlans];
        IslandRecord[] islands = [.. state.Islands];
        Rank Best(int team) => state.Islands[teams[team][0]].Latest;
        for (int team = 0; team < teams.Length; team++)
        {
            int leader = team;
            foreach (int source in Sources(team, teams.Length))
            {
                leader = Best(source).Beats(Best(leader)) ? source : leader;
            }

            // Once cold, a team can keep a finished plan whole. The first then polishes the archive's best, if that leads.
            bool fromArchive = team == 0 && now >= Tuned.Cold && state.Archive[0].RankBy(weights).Beats(Best(leader));
            if (leader != team || fromArchive)
            {
                int sender = fromArchive ? Math.Max(0, Array.FindIndex(state.Islands, island => island.FoundBest)) : teams[leader][0];
                int receiver = teams[team][0];
                currentPlans[team] = fromArchive ? state.Archive[0] : state.CurrentPlans[leader];
                islands[sender] = islands[sender] with { MigrantsSent = islands[sender].MigrantsSent + 1 };
                islands[receiver] = islands[receiver] with { PlansAdopted = islands[receiver].PlansAdopted + 1 };
            }
        }

        return state with { CurrentPlans = currentPlans, Islands = islands };
    }

    /// <summary>Gives each population the best of the plans that its neighbours have found since they last sent one.</summary>
    public DayState SendEmigrants(DayState state, Assignment[] assignments, IReadOnlyList<string> kinds)
    {
        IslandRecord[] islands = [.. state.Islands.Select(island => island with { Emigrant = null })];
        for (int island = 0; island < kinds.Count; island++)
        {
            int[] senders = [.. Sources(island, kinds.Count).Where(source => state.Islands[source].Emigrant is not null)];
            if (kinds[island] != IslandKinds.Annealing && assignments[island].Job == Job.Search && senders.Length > 0)
            {
                Rank Offered(int source) => state.Islands[source].Emigrant!.RankBy(assignments[island].Weights);
                int sender = senders.Aggregate((best, other) => Offered(other).Beats(Offered(best)) ? other : best);
                assignments[island] = assignments[island] with { Migrants = [state.Islands[sender].Emigrant!] };
                islands[sender] = islands[sender] with { MigrantsSent = islands[sender].MigrantsSent + 1 };
            }
        }

        return state with { Islands = islands };
    }

    /// <summary>Who hears from whom, among <paramref name="count"/> islands or teams.</summary>
    private IEnumerable<int> Sources(int listener, int count) => topology switch
    {
        Topology.Ring when count > 1 => [(listener + count - 1) % count],
        Topology.Complete => Enumerable.Range(0, count).Where(source => source != listener),
        _ => [],
    };
}
