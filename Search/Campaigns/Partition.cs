namespace Islands.Search.Campaigns;

/// <summary>Divides a plan into groups of neighbouring routes that islands can improve at the same time, and joins them again.</summary>
internal static class Partition
{
    /// <summary>Parts of about equal size. Every call cuts elsewhere, so that no boundary lasts.</summary>
    public static (StoredRoute[] Routes, Part Part)[] Divide(StoredRoute[] routes, int count, Instance instance, Rng rng)
    {
        var groups = new List<StoredRoute[]>();
        Bisect(routes, count, instance, rng, groups);

        bool complete = !instance.HasReloads && routes.Sum(route => route.Stops.Length) == instance.Servable.Length;
        List<int>[]? unassigned = complete ? null : ShareUnassigned(groups, instance, rng);
        int[][] fleets = ShareFleet(groups, instance, rng);
        return [.. groups.Select((group, part) => (group, new Part([.. unassigned?[part] ?? []], fleets[part])))];
    }

    /// <summary>The plan that the parts make together. Parts are only used where there is no <c>minProfit</c> to fall short of.</summary>
    public static Candidate Join(Candidate[] parts)
    {
        Candidate totals = parts.Aggregate((a, b) => new Candidate(
            [], a.Figures + b.Figures, a.Violation + b.Violation, a.Missing + b.Missing, a.Shortfall, a.MissedPriority + b.MissedPriority));
        return totals with { Routes = [.. parts.SelectMany(part => part.Routes)] };
    }

    private static List<int>[] ShareUnassigned(List<StoredRoute[]> groups, Instance instance, Rng rng)
    {
        int[] partOf = [.. Enumerable.Repeat(-1, instance.Nodes.Length)];
        foreach ((int part, StoredRoute[] group) in groups.Index())
        {
            Array.ForEach(group, route => Array.ForEach(route.Stops, node => partOf[node] = part));
        }

        // An unassigned visit goes with the rest of its request, with a mate that has a part, or with the nearest neighbour that has one.
        List<int>[] unassigned = [.. groups.Select(_ => new List<int>())];
        Requests requests = instance.Requests;
        foreach (int node in instance.Servable.Where(node => partOf[node] < 0))
        {
            int[] relatives = [.. requests.AlternativesOf(node), .. requests.Partner(node) is > 0 and int partner ? (int[])[partner] : []];
            int part = relatives.Concat(requests.MatesOf(node)).Concat(instance.Neighbours.Of(node).ToArray())
                .Select(other => partOf[other]).FirstOrDefault(part => part >= 0, -1);
            partOf[node] = part < 0 ? rng.Next(groups.Count) : part;
            unassigned[partOf[node]].Add(node);
        }

        return unassigned;
    }

    /// <summary>Sorts routes by which of two random visits they lie nearer to, which needs distances but no coordinates.</summary>
    private static void Bisect(StoredRoute[] routes, int count, Instance instance, Rng rng, List<StoredRoute[]> groups)
    {
        if (count == 1 || routes.Length == 0)
        {
            groups.AddRange(Enumerable.Repeat(routes, count));
            return;
        }

        int AnyVisit() => routes[rng.Next(routes.Length)].Stops is var stops ? stops[rng.Next(stops.Length)] : 0;
        int near = AnyVisit(), far = AnyVisit();
        double Side(StoredRoute route) => Enumerable.Range(1, 4).Select(fifth => route.Stops[route.Stops.Length * fifth / 5])
            .Sum(node => instance.Distance(near, node) - instance.Distance(far, node));
        StoredRoute[] sorted = [.. routes.OrderBy(Side)];
        long wanted = (long)routes.Sum(route => route.Stops.Length) * (count / 2) / count;
        int cut = 0;
        for (; cut < sorted.Length && wanted > sorted[cut].Stops.Length / 2; cut++)
        {
            wanted -= sorted[cut].Stops.Length;
        }

        Bisect(sorted[..cut], count / 2, instance, rng, groups);
        Bisect(sorted[cut..], count - (count / 2), instance, rng, groups);
    }

    /// <summary>Each part keeps the vehicles that it uses, and the idle ones are dealt out.</summary>
    private static int[][] ShareFleet(List<StoredRoute[]> groups, Instance instance, Rng rng)
    {
        int[][] fleets = [.. groups.Select(group => group.Used(instance))];
        foreach (VehicleType type in instance.Types)
        {
            int idle = type.Count - fleets.Sum(fleet => fleet[type.Index]), first = rng.Next(groups.Count);
            for (int i = 0; i < groups.Count; i++)
            {
                fleets[(first + i) % groups.Count][type.Index] += (idle / groups.Count) + (i < idle % groups.Count ? 1 : 0);
            }
        }

        return fleets;
    }
}
