namespace Islands.Search.Campaigns;

// These records go between silos and into checkpoints as JSON, so their names are part of the checkpoint format.
// None is changed after it is made, so they are shared within a process without copying.

/// <summary>Which island to build.</summary>
internal sealed record IslandSpec(int Index, string Kind, int Period);

/// <summary>An island's totals since the campaign began.</summary>
internal abstract record IslandCounts
{
    public long Iterations { get; init; }

    public long Scenarios { get; init; }

    public long MigrantsAccepted { get; init; }
}

/// <summary>What an island hands in at the end of a round.</summary>
/// <param name="Elites">The round's best plan, or its front; of the island's part, if it had one.</param>
internal sealed record IslandReport(int Round, int Island, Candidate[] Elites, Findings Findings) : IslandCounts;

/// <summary>All that an island needs to go on.</summary>
/// <param name="Penalties">Null until the island has worked.</param>
/// <param name="MeanValueMemory">Of the annealer that ran at mean values, if one did.</param>
internal sealed record IslandState(ulong Random, ByRule? Penalties, Memory? Memory, Memory? MeanValueMemory) : IslandCounts;

/// <summary>All that a campaign needs to go on, its archive included.</summary>
/// <param name="Round">How many rounds have been merged.</param>
/// <param name="Iterations">The iterations per island that those rounds were given.</param>
/// <param name="Days">One for each period, or just one.</param>
internal sealed record CampaignState(int Round, long Iterations, DayState[] Days, TracePoint[] Trace)
{
    public Improvements Improvements { get; init; } = Improvements.None;
}

/// <summary>The search of one day.</summary>
/// <param name="CurrentPlans">By team of annealers.</param>
/// <param name="Tasks">What each team is doing for a front.</param>
/// <param name="Islands">By the island's place in the mix.</param>
/// <param name="MeanPlan">Under uncertainty, the best plan found for mean values.</param>
/// <param name="Box">The corners of the box in which the hypervolume is measured.</param>
/// <param name="Elimination">Null unless routes are or were being eliminated.</param>
internal sealed record DayState(
    Candidate[] Archive, Candidate?[] CurrentPlans, FrontTask?[] Tasks, IslandRecord[] Islands,
    Cooling Cooling = default, Candidate? MeanPlan = null, double[][]? Box = null, EliminationProgress? Elimination = null)
{
    public Stock Stock { get; init; } = Stock.Empty;
}

/// <summary>What the coordinator knows of an island.</summary>
/// <param name="Latest">How its last round's best plan ranks.</param>
/// <param name="RoundIterations">Iterations in its last round.</param>
/// <param name="PlansAdopted">Plans of other teams that the coordinator moved it to.</param>
/// <param name="Emigrant">Its best plan since it last sent one.</param>
/// <param name="FoundBest">Whether it was the last to improve the archive.</param>
/// <param name="SuccessRate">How often it has lately improved the archive, from 0 to 1.</param>
/// <param name="TeamPenalties">Of the team that it leads.</param>
internal sealed record IslandRecord(
    Rank Latest, long RoundIterations = 0, long MigrantsSent = 0, long PlansAdopted = 0, double? BestCost = null,
    Candidate? Emigrant = null, bool FoundBest = false, double SuccessRate = 1, ByRule? TeamPenalties = null) : IslandCounts;
