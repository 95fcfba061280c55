namespace Islands.Grains;

/// <summary>Decides which silo each island of a campaign belongs on.</summary>
internal static class IslandBalancer
{
    /// <summary>
    /// Shares the islands out in proportion to threads. Where that leaves a choice, it evens out the load of all campaigns, and
    /// then moves as few islands as it can.
    /// </summary>
    /// <param name="current">Where each island is now, if anywhere.</param>
    /// <param name="silos">At least one.</param>
    public static SiloAddress[] Plan(IReadOnlyList<SiloAddress?> current, IReadOnlyList<SiloLoad> silos)
    {
        int[] held = [.. silos.Select(silo => current.Count(silo.Address.Equals))];
        int[] quota = new int[silos.Count];
        for (int island = 0; island < current.Count; island++)
        {
            quota[Enumerable.Range(0, silos.Count).MinBy(s => (
                (quota[s] + 1.0) / silos[s].Threads,
                (quota[s] + 1.0 + silos[s].OtherIslands) / silos[s].Threads,
                quota[s] >= held[s]))]++;
        }

        Dictionary<SiloAddress, int> room = silos.Index().ToDictionary(silo => silo.Item.Address, silo => quota[silo.Index]);
        SiloAddress?[] staying = [.. current.Select(silo => silo is not null && room.GetValueOrDefault(silo) > 0 ? Take(silo) : null)];
        return [.. staying.Select(silo => silo ?? Take(room.MaxBy(free => free.Value).Key))];

        SiloAddress Take(SiloAddress silo)
        {
            room[silo]--;
            return silo;
        }
    }
}
