namespace Islands.Search.Campaigns;

/// <summary>A problem prepared for search. Preparation is lazy, heavy and thread-safe; share one per process and campaign.</summary>
internal sealed class SearchProblem(Problem problem, long seed)
{
    private readonly Lazy<Instance>[] _days = problem.Periods.Count == 0
        ? [new(() => new Instance(problem, (ulong)seed))]
        : [.. problem.Periods.Select(period => new Lazy<Instance>(() => new Instance(problem.InPeriod(period), (ulong)seed)))];

    public Problem Problem => problem;

    public long Seed => seed;

    public int Days => _days.Length;

    public Instance Day(int period) => _days[period].Value;

    /// <summary>Does the preparation now, for example while a silo starts.</summary>
    public void Prepare() => Array.ForEach(_days, day => _ = day.Value);
}
