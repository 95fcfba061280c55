namespace Islands.Search.Algorithms;

/// <summary>Notes an annealer's drivable routes at even steps through a round, for the pool.</summary>
/// <param name="seeds">Only their routes count, if any are named.</param>
internal sealed class RouteSampler(Solution solution, int samples, int[]? seeds)
{
    private readonly RoutePool _seen = new();
    private int _taken;

    /// <param name="fraction">How much of the round has gone.</param>
    public void Observe(double fraction)
    {
        if (_taken + 1 < fraction * samples)
        {
            Sample();
        }
    }

    public PooledRoute[] Finish()
    {
        Sample();
        return _seen.Best(Parameters.Breeding.SampledStopsPerVisit * solution.Members.Length);
    }

    private void Sample()
    {
        _taken++;
        IEnumerable<int> slots = seeds?.Select(solution.SlotOf).Distinct() ?? solution.Active.Items.ToArray();
        foreach (int slot in slots.Where(slot => slot >= 0 && !solution[slot].Violates))
        {
            _seen.Add(solution[slot]);
        }
    }
}
