using Islands.Search;
using Islands.Search.Campaigns;

namespace Islands.Grains;

/// <summary>Where a campaign is in its life.</summary>
internal enum CampaignPhase
{
    Running,
    Finished,
    Stopped,
    Failed,

    /// <summary>It waits for another to end, before it has run.</summary>
    Queued,
}

internal static class CampaignPhases
{
    public static bool HasEnded(this CampaignPhase phase) => phase is not (CampaignPhase.Running or CampaignPhase.Queued);
}

/// <summary>How a campaign stands. Every cost in it belongs to a plan that is already stored.</summary>
internal sealed record CampaignStatus
{
    public required string Id { get; init; }

    /// <summary>The problem's name.</summary>
    public string Name { get; init; } = "";

    public DateTimeOffset Created { get; init; }

    public CampaignPhase State { get; init; }

    /// <summary>Why it failed.</summary>
    public string? Error { get; init; }

    /// <summary>With the default time and islands filled in, and without the plans to start from.</summary>
    public SolveOptions Options { get; init; } = new();

    public SolveProgress Progress { get; init; } = new();

    public IReadOnlyList<IslandStatus> Islands { get; init; } = [];

    /// <summary>Rises whenever the result changes. 0 until there is one.</summary>
    public long ResultVersion { get; init; }

    /// <summary>How many new best plans each source has made.</summary>
    public IReadOnlyList<SourceTotal> Improvements { get; init; } = [];

    public double? BestCost => Progress.BestCost;
}

/// <summary>How one island stands, and where.</summary>
/// <param name="Kind">Its algorithm.</param>
/// <param name="Silo">The address and port of its silo. Null until it has started.</param>
/// <param name="Iterations">Iterations done.</param>
/// <param name="BestCost">The cost of its cheapest feasible plan.</param>
/// <param name="Period">The period that it plans, where the problem has periods.</param>
internal sealed record IslandStatus(string Kind, string? Silo, long Iterations, double? BestCost, string? Period);
