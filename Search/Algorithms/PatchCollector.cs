namespace Islands.Search.Algorithms;

/// <summary>A change to some routes of a plan that holds whatever becomes of the others.</summary>
/// <param name="Replaced">Indices into the routes that were handed out.</param>
/// <param name="Routes">What takes their place.</param>
/// <param name="Gain">How far it lowers the annealer's price, which includes penalties and rent.</param>
internal sealed record Patch(int[] Replaced, StoredRoute[] Routes, double Gain);

/// <summary>Divides all that an annealer has changed in a round into patches, one for each of the <see cref="Regions"/>.</summary>
internal sealed class PatchCollector
{
    private readonly SearchContext _context;
    private readonly Solution _solution;
    private readonly StoredRoute[] _start;
    private readonly double[] _startPrices;

    /// <summary>The solution must have just been loaded from <paramref name="start"/>.</summary>
    public PatchCollector(SearchContext context, StoredRoute[] start)
    {
        (_context, _solution, _start) = (context, context.Solution, start);
        _startPrices = Array.ConvertAll(start, route => Holder(route) is { } loaded ? Price(loaded) : 0);
    }

    public Patch[] Collect()
    {
        bool IsKept(StoredRoute route) =>
            Holder(route) is { } now && now.Type == _context.Instance.TypeOf[route.Type] && now.Stops.SequenceEqual(route.Stops);
        ILookup<bool, int> byKept = Enumerable.Range(0, _start.Length).ToLookup(index => IsKept(_start[index]));
        int[] gone = [.. byKept[false]];
        int[] slots = [.. _solution.Active.Items.ToArray().Except(byKept[true].Select(index => Holder(_start[index])!.Slot))];
        StoredRoute[] routes = [.. gone.Select(index => _start[index]), .. slots.Select(slot => _solution[slot].ToStored())];
        int[] regions = Regions.Of(routes, _context.Instance);
        return [.. Enumerable.Range(0, routes.Length).GroupBy(index => regions[index]).Select(region =>
        {
            int[] replaced = [.. region.Where(index => index < gone.Length).Select(index => gone[index])];
            int[] added = [.. region.Where(index => index >= gone.Length)];
            StoredRoute[] made = [.. added.Select(index => routes[index])];
            double saved = replaced.Sum(index => _startPrices[index]) - added.Sum(index => Price(_solution[slots[index - gone.Length]]));
            return new Patch(replaced, made, saved + WorthServed([.. replaced.Select(index => _start[index])], made));
        })];
    }

    private WorkingRoute? Holder(StoredRoute route) => _solution.SlotOf(route.Stops[0]) is >= 0 and var slot ? _solution[slot] : null;

    private double Price(WorkingRoute route) =>
        _solution.Price(route) + (_context.Rents.AreCharged ? _context.Rents.Of(route, _context.Rents.RoomRefunded) : 0);

    /// <summary>What the visits that are newly served are worth, less those that are newly left out.</summary>
    private double WorthServed(StoredRoute[] before, StoredRoute[] after)
    {
        (Instance instance, CostModel costs) = (_context.Instance, _context.Costs);
        double Worth(int node) => costs.OmissionCost(instance.Visits[node])
            + (costs.Omissions?[node] ?? (instance.Visits[node].Optional ? 0 : costs.Missed(1, instance.Visits[node].Priority)));
        (int[] old, int[] now) = (before.Visits(instance), after.Visits(instance));
        return now.Except(old).Sum(Worth) - old.Except(now).Sum(Worth);
    }
}
