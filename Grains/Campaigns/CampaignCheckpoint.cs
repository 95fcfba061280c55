using Islands.Search;
using Islands.Search.Campaigns;

namespace Islands.Grains;

/// <summary>A coordinator's stored state. It holds all that a status needs, so an ended campaign answers without its problem.</summary>
internal sealed record CampaignCheckpoint
{
    public CampaignPhase Phase { get; init; }

    public string? Error { get; init; }

    /// <summary>The time used. Time while the campaign was stopped or its silo dead is not in it.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>Counts the rounds that changed the archive.</summary>
    public long ResultVersion { get; init; }

    public SolveProgress Progress { get; init; } = new();

    /// <summary>Each island's silo.</summary>
    public IReadOnlyList<string?> Silos { get; init; } = [];

    /// <summary>Null until the first round is merged.</summary>
    public CampaignState? State { get; init; }
}
