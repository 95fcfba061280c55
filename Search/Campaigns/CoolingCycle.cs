namespace Islands.Search.Campaigns;

/// <summary>The cycle from hot to cold that suits a problem.</summary>
/// <param name="Effort">The iterations per visit up to which one long cycle beats several short ones.</param>
/// <param name="Hottest">The temperature at which it starts.</param>
internal sealed record CoolingCycle(double Effort, double Hottest)
{
    public static CoolingCycle For(Instance instance)
    {
        AnnealingParameters tuned = Parameters.Annealing;
        if (!Rents.Suit(instance))
        {
            return new(tuned.LongestCycle, tuned.Hottest);
        }

        // Under rent a plan settles early, and the smaller it is, the more one cycle's outcome differs from the next one's.
        int[] visits = instance.Servable;
        double effort = instance is { HasWindows: false, Scenarios: null }
            ? Math.Clamp(tuned.CyclePerVisit * visits.Length, tuned.ShortestCycle, tuned.LongestCycle)
            : tuned.LongestCycle;

        // Where a few bulky visits make up the load, they decide the layout, and the legs between them are longer than typical.
        double share = visits.Sum(node => instance.Nodes[node].Bulk) / Math.Max(1e-9, instance.Demand(visits));
        double rarity = (double)visits.Length / Math.Max(1, visits.Count(node => instance.Nodes[node].Bulk > 0));
        return new(effort, tuned.Hottest * double.Lerp(1, Math.Min(rarity, tuned.MostBulkyStride), share));
    }
}
