using System.ComponentModel;

namespace Islands.Coordinator;

/// <summary>How a campaign stands, as the HTTP API gives it and the terminal shows it. Names here are a promise to users.</summary>
internal sealed record CampaignView
{
    public required string Id { get; init; }

    [Description("The problem's name.")]
    public string Name { get; init; } = "";

    public required CampaignPhase State { get; init; }

    public DateTimeOffset Created { get; init; }

    [Description("Why it failed.")]
    public string? Error { get; init; }

    [Description("The time limit in seconds.")]
    public double? TimeLimit { get; init; }

    [Description("The limit on each island's iterations.")]
    public long? IterationLimit { get; init; }

    public long Seed { get; init; }

    public Topology Topology { get; init; }

    [Description("Seconds searched so far.")]
    public double Elapsed { get; init; }

    [Description("The share of the budget used, from 0 to 1.")]
    public double Fraction { get; init; }

    [Description("The cost of the cheapest feasible plan, summed over periods. Null until there is one.")]
    public double? BestCost { get; init; }

    [Description("The objective values of each plan in the archive (of the first period).")]
    public IReadOnlyList<IReadOnlyList<double>> Front { get; init; } = [];

    [Description("The share of a fixed box of objective space that the front dominates. Null with one objective.")]
    public double? Hypervolume { get; init; }

    [Description("Rises whenever the result changes. 0 until there is one.")]
    public long ResultVersion { get; init; }

    public IReadOnlyList<IslandView> Islands { get; init; } = [];

    [Description("The new best plans so far, by what made them.")]
    public IReadOnlyList<SourceView> Improvements { get; init; } = [];

    public static CampaignView Of(CampaignStatus status) => new()
    {
        Id = status.Id,
        Name = status.Name,
        State = status.State,
        Created = status.Created,
        Error = status.Error,
        TimeLimit = status.Options.Time?.TotalSeconds,
        IterationLimit = status.Options.Iterations,
        Seed = status.Options.Seed,
        Topology = status.Options.Topology,
        Elapsed = status.Progress.Elapsed.TotalSeconds,
        Fraction = status.Progress.Fraction,
        BestCost = status.BestCost,
        Front = status.Progress.Front,
        Hypervolume = status.Progress.Hypervolume,
        ResultVersion = status.ResultVersion,
        Islands = [.. status.Islands.Select((island, index) => IslandView.Of(island, status.Progress.Islands.ElementAtOrDefault(index)))],
        Improvements = [.. status.Improvements.Select(total => new SourceView(total.Source, total.Plans, total.Saving))],
    };
}

/// <summary>How one island stands, and where.</summary>
internal sealed record IslandView(
    string Kind,
    [property: Description("The address of its silo. Null until it has started.")] string? Silo,
    [property: Description("The period that it plans, where the problem has periods.")] string? Period,
    long Iterations,
    [property: Description("Route-days simulated.")] long Scenarios,
    double? BestCost,
    long MigrantsSent,
    long MigrantsAccepted)
{
    public static IslandView Of(IslandStatus island, IslandProgress? progress) => new(
        island.Kind,
        island.Silo,
        island.Period,
        island.Iterations,
        progress?.Scenarios ?? 0,
        island.BestCost,
        progress?.MigrantsSent ?? 0,
        progress?.MigrantsAccepted ?? 0);
}
