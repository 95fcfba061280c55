namespace Islands.Search.Campaigns;

/// <summary>Groups annealers into teams. The members of a team work on the parts of one plan.</summary>
internal static class Teams
{
    /// <summary>As few teams as the problem's size allows.</summary>
    public static int[][] Form(int[] annealers, Instance instance, Topology topology)
    {
        // Parts could not agree on serving all pieces of an order or none, nor on one route for mates that they both may choose.
        bool divisible = topology != Topology.None && instance.Problem is { MinProfit: null, Objectives: [not Objective.LongestRoute] }
            && instance.Requests is { HasPieces: false } and not { HasMates: true, HasAlternatives: true };
        double routes = instance.Demand([.. instance.Servable.Where(node => !instance.Requests.IsSpare(node))])
            / Math.Max(1e-9, instance.Types.Max(type => type.Capacity));

        // With windows or limits, routes end long before they are full.
        bool limited = instance.HasWindows
            || (instance.Features & (Features.Deadlines | Features.MaxDistance | Features.MaxDuration)) != 0;
        routes = Math.Min(Math.Max(routes, limited ? instance.Servable.Length / 50.0 : 0), instance.Types.Sum(type => (double)type.Count));
        CooperationParameters tuned = Parameters.Cooperation;
        double parts = Math.Min(instance.Servable.Length / tuned.LeastVisitsPerPart, routes / tuned.LeastRoutesPerPart);
        int largest = divisible ? (int)Math.Max(1, parts) : 1;
        int teams = (annealers.Length + largest - 1) / largest;
        return [.. Enumerable.Range(0, teams)
            .Select(team => annealers[(team * annealers.Length / teams)..((team + 1) * annealers.Length / teams)])];
    }

    /// <summary>Who hears from whom, among <paramref name="count"/> islands or teams.</summary>
    public static IEnumerable<int> Sources(this Topology topology, int listener, int count) => topology switch
    {
        Topology.Ring when count > 1 => [(listener + count - 1) % count],
        Topology.Complete => Enumerable.Range(0, count).Where(source => source != listener),
        _ => [],
    };
}
