namespace Islands.Search.Campaigns;

/// <summary>Gives a timed campaign more islands when it gets more threads than it began with. It never loses one.</summary>
internal static class Growth
{
    /// <summary>The options for the threads that there are now.</summary>
    /// <param name="options">As the campaign began.</param>
    /// <param name="had">How many islands each day has had so far.</param>
    public static SolveOptions Apply(SolveOptions options, int days, int threads, int had)
    {
        // An annealer for each new thread, unless one is waiting for a thread already. A mix without any is repeated.
        IReadOnlyList<string> mix = options.Islands;
        int annealers = mix.Count(kind => kind == IslandKinds.Annealing);
        int PerDay(int count) => (count + days - 1) / days;
        int more = options.Iterations is not null ? 0
            : Math.Min(PerDay(threads - options.Threads), PerDay(threads) - (annealers > 0 ? annealers : mix.Count));
        int added = Math.Max(0, Math.Max(had, Math.Min(mix.Count + more, Defaults.MostIslands / days)) - mix.Count);
        IEnumerable<string> kinds =
            Enumerable.Range(0, added).Select(next => annealers > 0 ? IslandKinds.Annealing : mix[next % mix.Count]);
        return options with { Threads = threads, Islands = [.. mix, .. kinds] };
    }
}
