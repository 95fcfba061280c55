namespace Islands.Search.Campaigns;

/// <summary>How far a problem lets annealers share a plan.</summary>
/// <param name="Divisible">Whether they can share one at all.</param>
/// <param name="Parts">The most that it may be cut into.</param>
/// <param name="Routes">About how many a plan has.</param>
internal sealed record TeamLimits(bool Divisible, int Parts, double Routes)
{
    public static TeamLimits For(Instance instance, Topology topology)
    {
        // Parts could not agree on serving all pieces of an order or none, nor on one route for mates that they both may choose.
        bool divisible = topology != Topology.None && instance.Problem is { MinProfit: null, Objectives: [not Objective.LongestRoute] }
            && instance.Requests is { HasPieces: false } and not { HasMates: true, HasAlternatives: true };
        double routes = ExpectedRoutes(instance);
        CooperationParameters tuned = Parameters.Cooperation;
        double parts = Math.Min(instance.Servable.Length / tuned.LeastVisitsPerPart, routes / tuned.LeastRoutesPerPart);
        return new(divisible, divisible ? (int)Math.Max(1, parts) : 1, routes);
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
